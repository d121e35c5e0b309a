//! The planar subdivisions of Figure 4 of Stein and Wagner.

use super::share_no_line;
use crate::Error;
use crate::routing::line_cover::Point;
use crate::routing::line_cover::rectilinear::ranked;

/// A 4-division or a 9-division. Each region lists the indices of its points, from the outside in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// Points that increase, together with those of the south-west.
    pub north_east: Vec<usize>,
    /// Points that decrease, together with those of the south-east.
    pub north_west: Vec<usize>,
    /// See `north_west`.
    pub south_east: Vec<usize>,
    /// See `north_east`.
    pub south_west: Vec<usize>,
    /// In a 9-division, the 4-box: the points on the west, east, south and north sides of the centre.
    pub boundary: Option<[usize; 4]>,
}

/// The division of some points that share no x and no y, then that of the points inside its centre, and so on. Only
/// the last can be a 4-division. It takes O(n log n).
///
/// ```
/// use certopt::routing::min_bends_tour::divisions;
///
/// let points = [[9, 9], [0, 1], [1, 4], [4, 3], [3, 0], [2, 2]].map(|point| point.map(Into::into));
/// let [outer, inner] = &divisions(&points)?[..] else { unreachable!() };
/// assert_eq!((&outer.north_east[..], outer.boundary), (&[0][..], Some([1, 3, 4, 2])));
/// assert_eq!((&inner.north_west[..], inner.boundary), (&[5][..], None));
/// # Ok::<(), certopt::Error>(())
/// ```
pub fn divisions(points: &[Point]) -> Result<Vec<Division>, Error> {
    if !share_no_line(points) {
        return Err(Error::Usage("a division needs points that share no x and no y".into()));
    }
    Ok(peel(&ranked(points).1).0)
}

/// The divisions of points whose ranks are two permutations, and the last point that went to a corner region.
pub(super) fn peel(ranks: &[[usize; 2]]) -> (Vec<Division>, Option<usize>) {
    let mut orders = [0, 1].map(|axis| {
        let mut order = Vec::from_iter(0..ranks.len());
        order.sort_unstable_by_key(|&point| ranks[point][axis]);
        std::collections::VecDeque::from(order)
    });
    let (mut is_gone, mut divisions, mut current, mut last) =
        (vec![false; ranks.len()], Vec::new(), Division::default(), None);
    loop {
        let [Some([west, east]), Some([south, north])] = orders.each_mut().map(|order| {
            while order
                .pop_front_if(|point| is_gone[*point])
                .or_else(|| order.pop_back_if(|point| is_gone[*point]))
                .is_some()
            {}
            Some([*order.front()?, *order.back()?])
        }) else {
            divisions.extend((current != Division::default()).then_some(current));
            return (divisions, last);
        };
        let (region, corner) = match () {
            () if east == north && west != east => (&mut current.north_east, east),
            () if west == north => (&mut current.north_west, west),
            () if east == south => (&mut current.south_east, east),
            () if west == south => (&mut current.south_west, west),
            () => {
                current.boundary = Some([west, east, south, north]);
                [west, east, south, north].into_iter().for_each(|point| is_gone[point] = true);
                divisions.push(std::mem::take(&mut current));
                continue;
            }
        };
        region.push(corner);
        (is_gone[corner], last) = (true, Some(corner));
    }
}
