//! Lemma 1 of Chou, Queyranne and Simchi-Levi: one fast machine is a relaxation of parallel ones.

use std::collections::{BTreeMap, BTreeSet};

use certopt_check::Number;

use super::Timeline;
use crate::Error;
use crate::engine::lp::form::divided;
use crate::scheduling::Piece;

/// Turns a schedule on machines of these speeds into one on a single machine of their total speed. Each job keeps
/// its mean busy date, starts no earlier and completes no later. Pieces without length are left out.
///
/// Between two neighbouring ends of pieces, each job's work is split into halves that mirror one another. With k
/// pieces on m machines this takes O(k log k + km).
///
/// ```
/// use certopt::scheduling::{Piece, mean_busy_date::mirror};
///
/// let side_by_side = [0, 1].map(|job| Piece::new(job, job, 0.into(), 4.into()));
/// let single = mirror(&[1.into(), 1.into()], &side_by_side)?;
/// let expected = [(0, 0, 1), (1, 1, 3), (0, 3, 4)].map(|(job, start, end)| (job, start.into(), end.into()));
/// assert_eq!(single.pieces, expected);
/// # Ok::<(), certopt::Error>(())
/// ```
pub fn mirror(speeds: &[Number], pieces: &[Piece]) -> Result<Timeline, Error> {
    if !speeds.iter().all(Number::is_positive) {
        return Err(Error::Usage("every speed must be positive".into()));
    }
    if let Some(at) = pieces.iter().position(|piece| piece.machine >= speeds.len() || piece.end < piece.start)
    {
        return Err(Error::Usage(format!("piece {at} has an unknown machine, or ends before it starts")));
    }
    let mut coming: Vec<&Piece> = pieces.iter().filter(|piece| piece.start < piece.end).collect();
    coming.sort_by(|first, second| second.start.cmp(&first.start));
    let points: BTreeSet<&Number> = coming.iter().flat_map(|piece| [&piece.start, &piece.end]).collect();
    let twice = speeds.iter().sum::<Number>() * Number::from(2);
    let (mut running, mut single) = (BTreeMap::<usize, &Piece>::new(), Vec::<(usize, Number, Number)>::new());
    for (&start, &end) in points.iter().zip(points.iter().skip(1)) {
        running.retain(|_, piece| piece.end > *start);
        while let Some(piece) = coming.pop_if(|piece| piece.start == *start) {
            if running.insert(piece.machine, piece).is_some() {
                return Err(Error::Usage(format!(
                    "machine {} has two pieces at time {start}",
                    piece.machine
                )));
            }
        }
        let (mut now, mut halves) = (start.clone(), Vec::new());
        for (&machine, piece) in &running {
            let next = &now + divided(&((end - start) * &speeds[machine]), &twice);
            halves.push((piece.job, std::mem::replace(&mut now, next.clone()), next));
        }
        let mirrored =
            halves.iter().rev().map(|(job, from, to)| (*job, start + end - to, start + end - from));
        for (job, from, to) in halves.iter().cloned().chain(mirrored) {
            match single.last_mut() {
                Some(last) if last.0 == job && last.2 == from => last.2 = to,
                _ => single.push((job, from, to)),
            }
        }
    }
    Ok(Timeline::new(single))
}
