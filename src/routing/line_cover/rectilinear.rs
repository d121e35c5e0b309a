//! Covers by horizontal and vertical lines, by Hassin and Megiddo, "Approximation Algorithms for Hitting Objects with
//! Straight Lines". The points are the edges between their xs and their ys, and König's theorem applies.

use certopt_check::Number;

use super::Point;
use crate::matchings::bipartite_matching::hopcroft_karp::largest_matching;

/// The distinct values of x and of y in increasing order, and the ranks of each point among those.
pub(in crate::routing) fn ranked(points: &[Point]) -> ([Vec<&Number>; 2], Vec<[usize; 2]>) {
    let mut ranks = vec![[0; 2]; points.len()];
    let values = [0, 1].map(|axis| {
        let mut order = Vec::from_iter(0..points.len());
        order.sort_by_key(|&point| &points[point][axis]);
        let lines = order.chunk_by(|&first, &second| points[first][axis] == points[second][axis]);
        let value = |(rank, line): (usize, &[usize])| {
            line.iter().for_each(|&point| ranks[point][axis] = rank);
            &points[line[0]][axis]
        };
        lines.enumerate().map(value).collect()
    });
    (values, ranks)
}

/// The xs and the ys of a least cover, and as many points of which no two share a line. It takes O(n^1.5).
pub(in crate::routing) fn least_cover(points: &[Point]) -> ([Vec<&Number>; 2], Vec<usize>) {
    let ([xs, ys], ranks) = ranked(points);
    let matching = largest_matching(xs.len(), ys.len(), ranks.iter().map(|&[x, y]| (x, y)));
    let xs =
        xs.into_iter().zip(matching.left_reached).filter_map(|(x, is_reached)| (!is_reached).then_some(x));
    let ys = ys.into_iter().zip(matching.right_reached).filter_map(|(y, is_reached)| is_reached.then_some(y));
    ([xs.collect(), ys.collect()], matching.edges)
}
