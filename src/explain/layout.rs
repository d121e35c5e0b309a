//! Where to draw the nodes: stress majorisation from classical scaling.
//!
//! Gansner, Koren and North, "Graph Drawing by Stress Majorization". The layout crates know nothing of sets of nodes,
//! which must stay together here, nor of given distances.

use super::Point;

const ROUNDS: usize = 60;
/// How much further apart two nodes are drawn when a set holds only one of them.
const SET_GAP: f64 = 0.9;

/// Points whose distances come close to these symmetric ones, with the longest extent from left to right.
pub(crate) fn embed(distances: &[Vec<f64>]) -> Vec<Point> {
    let mut points = classical(distances);
    let unit = distances.iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
    // Nodes that scaling puts on one spot need a direction to part in.
    for (node, point) in points.iter_mut().enumerate() {
        let (sine, cosine) = (node as f64 * 2.4).sin_cos();
        *point = [point[0] + 1e-3 * unit * cosine, point[1] + 1e-3 * unit * sine];
    }
    for node in (0..ROUNDS).flat_map(|_| 0..distances.len()) {
        let (mut total, mut weights) = ([0.0; 2], 0.0);
        for (other, &wanted) in
            points.iter().zip(&distances[node]).filter(|(_, wanted)| **wanted > 1e-9 * unit)
        {
            let (weight, stretch) =
                ((unit / wanted).powi(2), wanted / distance(points[node], *other).max(1e-12 * unit));
            total = [0, 1].map(|axis| {
                total[axis] + weight * (other[axis] + stretch * (points[node][axis] - other[axis]))
            });
            weights += weight;
        }
        if weights > 0.0 {
            points[node] = total.map(|sum| sum / weights);
        }
    }
    points
}

/// The two largest eigenvectors of the centred squared distances, by power iteration.
fn classical(distances: &[Vec<f64>]) -> Vec<Point> {
    let count = distances.len();
    let dot = |first: &[f64], second: &[f64]| first.iter().zip(second).map(|(a, b)| a * b).sum::<f64>();
    let centred = |vector: Vec<f64>| {
        let mean = vector.iter().sum::<f64>() / count as f64;
        vector.into_iter().map(|entry| entry - mean).collect::<Vec<_>>()
    };
    let mut axes: Vec<(Vec<f64>, f64)> = Vec::new();
    for seed in [1.7, 0.9] {
        let (mut vector, mut value) =
            (centred((0..count).map(|node| (seed * (node * node + 1) as f64).sin()).collect()), 0.0);
        for _ in 0..ROUNDS {
            let product = distances
                .iter()
                .map(|row| row.iter().zip(&vector).map(|(d, entry)| -0.5 * d * d * entry).sum());
            vector = centred(product.collect());
            for (earlier, _) in &axes {
                let along = dot(&vector, earlier);
                vector.iter_mut().zip(earlier).for_each(|(entry, other)| *entry -= along * other);
            }
            value = dot(&vector, &vector).sqrt();
            vector.iter_mut().for_each(|entry| *entry /= value.max(f64::MIN_POSITIVE));
        }
        axes.push((vector, value));
    }
    (0..count).map(|node| [0, 1].map(|axis| axes[axis].0[node] * axes[axis].1.sqrt())).collect()
}

pub(super) fn distance(first: Point, second: Point) -> f64 {
    (first[0] - second[0]).hypot(first[1] - second[1])
}

/// Links are about 1 long, the members of a set stay together, and `first` lies left of the centre.
pub(super) fn of_graph(nodes: usize, links: &[[usize; 2]], sets: &[&[usize]], first: usize) -> Vec<Point> {
    let mut distances = vec![vec![f64::INFINITY; nodes]; nodes];
    links.iter().for_each(|&[u, v]| (distances[u][v], distances[v][u]) = (1.0, 1.0));
    (0..nodes).for_each(|node| distances[node][node] = 0.0);
    for (middle, u, v) in (0..nodes.pow(3)).map(|at| (at / nodes / nodes, at / nodes % nodes, at % nodes)) {
        distances[u][v] = distances[u][v].min(distances[u][middle] + distances[middle][v]);
    }
    let across = distances.iter().flatten().copied().filter(|it| it.is_finite()).fold(0.0, f64::max);
    for (u, v) in (0..nodes * nodes).map(|at| (at / nodes, at % nodes)) {
        let borders = sets.iter().filter(|set| set.len() > 1 && set.contains(&u) != set.contains(&v)).count();
        let apart = if distances[u][v].is_finite() { distances[u][v] } else { 0.6 * across + 1.0 };
        distances[u][v] = apart + SET_GAP * (borders as f64).sqrt();
    }
    let mut points = embed(&distances);
    if points[first][0] * nodes as f64 > points.iter().map(|point| point[0]).sum() {
        points.iter_mut().for_each(|point| point[0] = -point[0]);
    }
    points
}

/// Two columns, each sorted to have few crossings with the members of `together` at the top.
pub(super) fn of_two_sides(
    left: usize,
    nodes: usize,
    links: &[[usize; 2]],
    together: &[usize],
) -> Vec<Point> {
    let width = 2.0 + left.max(nodes - left) as f64 / 8.0;
    let mut points: Vec<Point> =
        (0..nodes).map(|node| [if node < left { 0.0 } else { width }, node as f64]).collect();
    for side in (0..8).flat_map(|_| [left..nodes, 0..left]) {
        let height = |node: usize| {
            let near: Vec<f64> = links
                .iter()
                .filter(|ends| ends.contains(&node))
                .map(|&[u, v]| points[u + v - node][1])
                .collect();
            near.iter().sum::<f64>() / near.len().max(1) as f64
        };
        let mut order: Vec<(bool, f64, usize)> =
            side.map(|node| (!together.contains(&node), height(node), node)).collect();
        order.sort_by(|first, second| first.0.cmp(&second.0).then(first.1.total_cmp(&second.1)));
        for (rank, &(.., node)) in order.iter().enumerate() {
            points[node][1] = 0.7 * (rank as f64 - order.len() as f64 / 2.0);
        }
    }
    points
}

/// The corners of the convex hull, in order around it.
pub(super) fn hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|first, second| first[0].total_cmp(&second[0]).then(first[1].total_cmp(&second[1])));
    let mut corners = Vec::new();
    for _ in 0..2 {
        let start = corners.len();
        for &point in &points {
            while corners.len() >= start + 2
                && turn(corners[corners.len() - 2], corners[corners.len() - 1], point) <= 0.0
            {
                corners.pop();
            }
            corners.push(point);
        }
        points.reverse();
    }
    corners
}

fn turn(from: Point, to: Point, point: Point) -> f64 {
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
}

/// How far a point is from a [`hull`], or 0 within it.
pub(super) fn distance_to_hull(corners: &[Point], point: Point) -> f64 {
    let sides = || corners.windows(2).map(|side| (side[0], side[1])).filter(|(from, to)| from != to);
    if sides().count() > 2 && sides().all(|(from, to)| turn(from, to, point) >= 0.0) {
        return 0.0;
    }
    let to_side = |(from, to): (Point, Point)| {
        let along = ((point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]))
            / distance(from, to).powi(2);
        distance(point, [0, 1].map(|axis| from[axis] + along.clamp(0.0, 1.0) * (to[axis] - from[axis])))
    };
    sides().map(to_side).fold(distance(point, corners[0]), f64::min)
}

/// The lines of a shortest tree on the points.
pub(super) fn shortest_tree(points: &[Point]) -> Vec<[Point; 2]> {
    let (mut lines, mut outside) = (vec![[points[0]; 2]], points[1..].to_vec());
    while let Some((from, at)) = (lines.iter().flat_map(|line| (0..outside.len()).map(|at| (line[1], at))))
        .min_by(|first, second| {
            distance(first.0, outside[first.1]).total_cmp(&distance(second.0, outside[second.1]))
        })
    {
        lines.push([from, outside.swap_remove(at)]);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distances_in_the_plane_give_their_points_back() {
        let points: Vec<Point> =
            (0..30).map(|at| [f64::from(at * 37 % 101), f64::from(at * at % 53)]).collect();
        let between = |points: &[Point]| {
            points.iter().map(|&u| points.iter().map(|&v| distance(u, v)).collect()).collect()
        };
        let wanted: Vec<Vec<f64>> = between(&points);
        let found: Vec<Vec<f64>> = between(&embed(&wanted));
        assert!(
            wanted.concat().iter().zip(found.concat()).all(|(wanted, found)| (wanted - found).abs() < 0.1)
        );
    }

    #[test]
    fn a_hull_holds_what_lies_between_its_corners() {
        let square = hull(vec![[0.0, 0.0], [2.0, 2.0], [1.0, 0.5], [0.0, 2.0], [2.0, 0.0]]);
        assert_eq!([[1.0, 1.5], [5.0, 1.0]].map(|point| distance_to_hull(&square, point)), [0.0, 3.0]);
        assert_eq!(distance_to_hull(&hull(vec![[0.0, 0.0], [1.0, 0.0]]), [3.0, 0.0]), 2.0);
    }
}
