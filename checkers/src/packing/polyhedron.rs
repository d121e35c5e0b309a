//! The vertices of {x >= 0 : x(S) >= 1 for each listed S}, by the double description method. The proof is in
//! `proofs-notes/packing/clutter_ideal.md`.

use crate::pieces::premises::Work;
use crate::pieces::shape::require_within_limit;
use crate::rejection::{ensure, faults};
use crate::{Number, Rejection};

/// The most elements.
pub const MAX_ELEMENTS: usize = 64;
/// The most rows.
pub const MAX_ROWS: usize = 4096;
/// The most vertices at any time.
pub const MAX_VERTICES: usize = 100_000;

faults! {
    /// How rows can fail to prove that a clutter is ideal.
    pub enum Fault {
        #[error("the rows have the vertex {0:?}, which is not integral")]
        Fractional(Vec<Number>),
        #[error("the rows have the vertex {0:?}, which misses a member")]
        NoCover(Vec<Number>),
    }
}

/// A vertex, whose last coordinate is 1, or a ray, where it is 0.
struct Generator {
    coordinates: Vec<Number>,
    /// A bit for each inequality that it meets with equality: those on the coordinates, and then the rows.
    tight: Vec<u64>,
}

/// Each vertex of the rows has only 0 and 1, and passes `is_cover`. The rows are sets of `0..elements`.
///
/// A step of `work` looks at 64 inequalities of one vertex or ray.
pub(super) fn require_integral_covers(
    elements: usize,
    rows: &[Vec<usize>],
    work: &Work,
    is_cover: impl Fn(&[bool]) -> Result<bool, Rejection>,
) -> Result<(), Rejection> {
    require_within_limit("the elements of a trace", elements, MAX_ELEMENTS)?;
    require_within_limit("the rows of a trace", rows.len(), MAX_ROWS)?;
    let words = (elements + rows.len()) / 64 + 1;
    let axis = |axis: usize| {
        let mut tight = vec![0; words];
        (0..=elements)
            .filter(|&other| other != axis)
            .for_each(|other| tight[other / 64] |= 1 << (other % 64));
        Generator { coordinates: (0..=elements).map(|other| u8::from(other == axis).into()).collect(), tight }
    };
    let mut generators: Vec<Generator> = (0..=elements).map(axis).collect();
    for (bit, row) in (elements + 1..).zip(rows) {
        let slack = |own: &Generator| {
            row.iter().map(|&at| &own.coordinates[at]).sum::<Number>() - &own.coordinates[elements]
        };
        work.spend(&[4, generators.len(), row.len() + 8])?;
        let slacks: Vec<Number> = generators.iter().map(slack).collect();
        let mut born = Vec::new();
        for cut in (0..slacks.len()).filter(|&at| slacks[at].is_negative()) {
            work.spend(&[slacks.len(), words])?;
            for kept in (0..slacks.len()).filter(|&at| slacks[at].is_positive()) {
                // Two are adjacent if no third is tight wherever both are. That takes a rank that needs this many.
                let shared = generators[cut]
                    .tight
                    .iter()
                    .zip(&generators[kept].tight)
                    .map(|(first, second)| first & second);
                if shared.clone().map(|word| word.count_ones() as usize).sum::<usize>() + 1 < elements {
                    continue;
                }
                let tight: Vec<u64> = shared.collect();
                let is_above = |third: usize| {
                    tight.iter().zip(&generators[third].tight).all(|(both, own)| both & !own == 0)
                };
                let third =
                    (0..slacks.len()).position(|third| third != cut && third != kept && is_above(third));
                work.spend(&[third.unwrap_or(slacks.len()), words])?;
                if third.is_none() {
                    let pairs = generators[cut].coordinates.iter().zip(&generators[kept].coordinates);
                    let sum: Vec<Number> =
                        pairs.map(|(low, high)| low * &slacks[kept] - high * &slacks[cut]).collect();
                    let coordinates = sum
                        .iter()
                        .map(|entry| entry.checked_div(&sum[elements]).unwrap_or_default())
                        .collect();
                    born.push((Generator { coordinates, tight }, Number::ZERO));
                    require_within_limit("the vertices of a trace", slacks.len() + born.len(), MAX_VERTICES)?;
                }
            }
        }
        let left = generators.into_iter().zip(slacks).chain(born).filter(|(_, slack)| !slack.is_negative());
        let marked = |(mut own, slack): (Generator, Number)| {
            own.tight[bit / 64] |= u64::from(slack.is_zero()) << (bit % 64);
            own
        };
        generators = left.map(marked).collect();
    }
    for Generator { mut coordinates, .. } in generators {
        if coordinates.pop() == Some(Number::ONE) {
            ensure!(
                coordinates.iter().all(|entry| *entry == 0 || *entry == 1),
                Fault::Fractional(coordinates)
            );
            ensure!(
                is_cover(&coordinates.iter().map(Number::is_positive).collect::<Vec<_>>())?,
                Fault::NoCover(coordinates)
            );
        }
    }
    Ok(())
}
