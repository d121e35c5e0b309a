//! Whether a small clutter is ideal, by enumerating the vertices of its covering polyhedron one row at a time.
//!
//! Fukuda and Prodon, "Double Description Method Revisited". It is exponential. Sets are bit masks.

use certopt_check::Number;
use certopt_check::packing::polyhedron::{MAX_ELEMENTS, MAX_ROWS, MAX_VERTICES};
use certopt_check::pieces::premises::MAX_WORK;

use crate::Error;
use crate::engine::control::Stopped;
use crate::engine::lp::form::divided;
use crate::solve::Control;

pub(super) fn members_of(set: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

pub(super) fn mask(set: impl IntoIterator<Item = usize>) -> u64 {
    set.into_iter().fold(0, |mask, element| mask | 1 << element)
}

/// Refuses more elements than a mask holds. `what` says whose they are.
pub(super) fn require_few(elements: usize, what: &str) -> Result<(), Error> {
    if elements <= MAX_ELEMENTS {
        return Ok(());
    }
    Err(Error::Usage(format!(
        "vertex enumeration is exponential and takes at most {MAX_ELEMENTS} elements, but {what} has {elements}"
    )))
}

pub(super) fn require_within(count: usize, limit: usize, what: &str) -> Result<(), Error> {
    if count <= limit {
        Ok(())
    } else {
        Err(Error::Limit(format!("vertex enumeration has passed its limit of {limit} {what}")))
    }
}

/// The minimal sets, in increasing order.
pub(super) fn minimal_sets(sets: impl IntoIterator<Item = u64>) -> Vec<u64> {
    let mut sets: Vec<u64> = sets.into_iter().collect();
    sets.sort_unstable();
    let mut minimal: Vec<u64> = Vec::new();
    for set in sets {
        minimal.extend(minimal.iter().all(|smaller| smaller & !set != 0).then_some(set));
    }
    minimal
}

/// The members of the minor that deletes and contracts these elements.
pub(super) fn minor(members: &[u64], deleted: u64, contracted: u64) -> Vec<u64> {
    minimal_sets(members.iter().filter(|&member| member & deleted == 0).map(|member| member & !contracted))
}

/// Whether the clutter is ideal. Of the elements that lie in the same members, one is enough.
pub(super) fn is_ideal(members: &[u64], control: &Control) -> Result<bool, Error> {
    let mut columns = std::collections::BTreeSet::new();
    let column = |element: usize| members.iter().map(|member| member >> element & 1 == 1).collect::<Vec<_>>();
    let kept: Vec<usize> = members_of(members.iter().fold(0, |all, member| all | member))
        .filter(|&element| columns.insert(column(element)))
        .collect();
    Ok(fractional_vertex(
        kept.len(),
        &minimal_sets(members.iter().map(|&member| squeezed(member, &kept))),
        control,
    )?
    .is_none())
}

/// The positions in `kept` of the members of `set`.
pub(super) fn squeezed(set: u64, kept: &[usize]) -> u64 {
    mask((0..kept.len()).filter(|&place| set >> kept[place] & 1 == 1))
}

/// A vertex or a ray.
struct Corner {
    /// The coordinates of a vertex, or else the axis of a ray.
    point: Result<Vec<Number>, usize>,
    /// The coordinates at 0, and the rows that it keeps with equality.
    zeros: u64,
    tight: Vec<u64>,
}

impl Corner {
    /// The zeros and tight rows of both, if they are enough for an edge.
    fn shared_with(&self, other: &Self, elements: usize) -> Option<(u64, Vec<u64>)> {
        let (zeros, own, its) = (self.zeros & other.zeros, &self.tight[..], &other.tight[..]);
        let (mut count, mut word) = (zeros.count_ones(), 0);
        while word < own.len() {
            count += (own[word] & its[word]).count_ones();
            word += 1;
        }
        (count as usize + 1 >= elements).then(|| (zeros, own.iter().zip(its).map(|(a, b)| a & b).collect()))
    }
}

/// A fractional vertex of the rows up to some element, which are a minor, unless the clutter is ideal.
///
/// The members are in increasing order. It counts its steps as the checker's replay of them does.
pub(super) fn fractional_vertex(
    elements: usize,
    members: &[u64],
    control: &Control,
) -> Result<Option<Vec<Number>>, Error> {
    require_within(members.len(), MAX_ROWS, "members")?;
    let (all, empty) = (mask(0..elements), vec![0; members.len().div_ceil(64)]);
    let mut corners: Vec<Corner> = (0..elements)
        .map(|axis| Corner { point: Err(axis), zeros: all ^ 1 << axis, tight: empty.clone() })
        .collect();
    corners.push(Corner { point: Ok(vec![Number::ZERO; elements]), zeros: all, tight: empty });
    let (words, mut steps) = ((elements + members.len()) / 64 + 1, 0);
    for (row, &member) in members.iter().enumerate() {
        let slack = |corner: &Corner| match &corner.point {
            Ok(point) => {
                members_of(member & !corner.zeros).map(|element| &point[element]).sum::<Number>()
                    - Number::ONE
            }
            Err(axis) => Number::from(member >> axis & 1),
        };
        let (slacks, mut fresh): (Vec<Number>, _) = (corners.iter().map(slack).collect(), Vec::new());
        steps += 4 * corners.len() * (member.count_ones() as usize + 8);
        let above: Vec<usize> = (0..corners.len()).filter(|&at| slacks[at].is_positive()).collect();
        for (low, below) in corners.iter().enumerate().filter(|&(at, _)| slacks[at].is_negative()) {
            steps += corners.len() * words;
            for &high in &above {
                let Some((zeros, tight)) = below.shared_with(&corners[high], elements) else { continue };
                let third = third_on_face(&corners, zeros, &tight, [low, high]);
                steps += third.unwrap_or(corners.len()) * words;
                if let (None, Ok(from)) = (third, &below.point) {
                    fresh.push(Corner {
                        point: Ok(crossing(from, &corners[high].point, [&slacks[low], &slacks[high]])),
                        zeros,
                        tight,
                    });
                }
            }
            require_within(steps, MAX_WORK, "steps").and(require_within(
                corners.len() + fresh.len(),
                MAX_VERTICES,
                "vertices",
            ))?;
            if control.should_stop() {
                return Err(Stopped.into());
            }
        }
        let mut slacks = slacks.into_iter();
        corners.append(&mut fresh);
        corners.retain_mut(|corner| {
            let slack = slacks.next().unwrap_or_default();
            corner.tight[row / 64] |= u64::from(slack.is_zero()) << (row % 64);
            !slack.is_negative()
        });
        if members.get(row + 1).is_none_or(|next| next.leading_zeros() < member.leading_zeros()) {
            let mut points = corners.iter().filter_map(|corner| corner.point.as_ref().ok());
            if let Some(point) = points.find(|point| !point.iter().all(Number::is_integer)) {
                return Ok(Some(point.clone()));
            }
        }
    }
    Ok(None)
}

/// The first corner with these zeros and tight rows, other than the two that span their face.
fn third_on_face(corners: &[Corner], zeros: u64, tight: &[u64], [low, high]: [usize; 2]) -> Option<usize> {
    // This and `shared_with` are the innermost loops. Iterators make them several times slower in a build without optimisation.
    let mut at = 0;
    while at < corners.len() {
        let other = &corners[at];
        if zeros & !other.zeros == 0
            && at != low
            && at != high
            && tight.iter().zip(&other.tight).all(|(own, its)| own & !its == 0)
        {
            return Some(at);
        }
        at += 1;
    }
    None
}

/// Where the edge from a vertex to another corner crosses the row at which they have these slacks.
fn crossing(from: &[Number], towards: &Result<Vec<Number>, usize>, [low, high]: [&Number; 2]) -> Vec<Number> {
    let mut point = from.to_vec();
    match towards {
        Ok(target) => {
            let share = divided(low, &(low - high));
            point.iter_mut().zip(target).for_each(|(own, target)| *own += (target - &*own) * &share);
        }
        Err(axis) => point[*axis] -= low,
    }
    point
}
