//! Section 5 of Stein and Wagner: a tour along two diagonals and then outwards through nested boxes.
//!
//! The order is that of their Figure 6. Their rules for the headings fail on some small sets, so a dynamic program
//! chooses the heading at each point and the order within each box. It takes O(n) after sorting.

use super::divisions::peel;

/// An axis, and whether the coordinate grows.
type Heading = (usize, bool);
const HEADINGS: [Heading; 4] = [(0, true), (0, false), (1, true), (1, false)];

/// Far more bends than any tour has, and safe to add to.
const NEVER: u32 = u32::MAX / 2;

/// For each segment in turn, a point on its line. The first is vertical. The points' ranks are two permutations.
///
/// It tries the order and the one with a point switched between the diagonals, on all four reflections.
pub(super) fn tour(ranks: &[[usize; 2]]) -> Vec<usize> {
    let mut best: Option<Vec<usize>> = None;
    for flips in [[false, false], [true, false], [false, true], [true, true]] {
        let reflect = |own: &[usize; 2]| {
            [0, 1].map(|axis| if flips[axis] { ranks.len() - 1 - own[axis] } else { own[axis] })
        };
        for groups in orders(&Vec::from_iter(ranks.iter().map(reflect))) {
            let lines = lines_of(ranks, &Layers::new(ranks, groups).fewest_bends());
            if lines.len() <= ranks.len() + 1 {
                return lines;
            }
            best = best.into_iter().chain([lines]).min_by_key(Vec::len);
        }
    }
    best.unwrap_or_default()
}

/// Single points and boxes: the increasing diagonal, the rest of the decreasing one, and then each box from the
/// innermost with the points to its north-west. A second order has the last diagonal point switched.
fn orders(ranks: &[[usize; 2]]) -> Vec<Vec<Vec<usize>>> {
    let (divisions, last) = peel(ranks);
    let (mut pieces, mut boxes) = (vec![Vec::new(); 2], vec![None; 2]);
    for division in divisions.into_iter().rev() {
        pieces[0].extend(division.north_east.into_iter().chain(division.south_west));
        pieces[1].extend(division.south_east);
        if division.boundary.is_some() {
            pieces.push(division.north_west);
            boxes.push(division.boundary);
        } else {
            pieces[1].extend(division.north_west);
        }
    }
    let switched = last.map(|point| {
        let mut other = pieces.clone();
        other.iter_mut().for_each(|piece| piece.retain(|&member| member != point));
        other[usize::from(pieces[0].contains(&point))].push(point);
        other
    });
    let groups = |pieces: Vec<Vec<usize>>| {
        let of_piece = |(mut piece, boundary): (Vec<usize>, &Option<[usize; 4]>)| {
            piece.sort_unstable_by_key(|&point| ranks[point][1]);
            boundary.map(Vec::from).into_iter().chain(piece.into_iter().map(|point| vec![point]))
        };
        pieces.into_iter().zip(&boxes).flat_map(of_piece).collect()
    };
    [pieces].into_iter().chain(switched).map(groups).collect()
}

/// The bends between two points with these headings. `grows` says in which coordinates the second is beyond the first.
fn bends(from: Heading, to: Heading, grows: [bool; 2]) -> u32 {
    let is_ahead = |(axis, direction): Heading| grows[axis] == direction;
    match (from.0 == to.0, from == to) {
        (false, _) if is_ahead(from) && is_ahead(to) => 1,
        (false, _) => 3,
        (true, true) if !is_ahead(from) => 4,
        (true, _) => 2,
    }
}

fn growth(ranks: &[[usize; 2]], from: usize, to: usize) -> [bool; 2] {
    [0, 1].map(|axis| ranks[to][axis] > ranks[from][axis])
}

/// The lines of a tour that passes each point with its heading.
fn lines_of(ranks: &[[usize; 2]], visits: &[(usize, Heading)]) -> Vec<usize> {
    let mut lines = Vec::new();
    for (&(point, heading), &(next, onward)) in visits.iter().zip(visits.iter().cycle().skip(1)) {
        let grows = growth(ranks, point, next);
        let turn = if heading != onward && grows[heading.0] == heading.1 { next } else { point };
        match bends(heading, onward, grows) {
            1 => lines.push(point),
            2 => lines.extend([point, turn]),
            3 => lines.extend([point, point, next]),
            _ => lines.extend([point, point, next, next]),
        }
    }
    lines.rotate_left(usize::from(visits[0].1.0 == 0));
    lines
}

/// The ways through the groups. A node is the last point of some of a group's points.
struct Layers<'a> {
    ranks: &'a [[usize; 2]],
    points: Vec<usize>,
    /// Pairs of nodes, each after all that lead to its first.
    steps: Vec<(u32, u32)>,
    first: Vec<usize>,
    last: Vec<usize>,
    /// The bends by the growth in x and in y, and by the two headings.
    table: [[[[u32; 4]; 4]; 2]; 2],
}

impl<'a> Layers<'a> {
    fn new(ranks: &'a [[usize; 2]], mut groups: Vec<Vec<usize>>) -> Self {
        // The tour is closed, and a single point is the cheapest place to cut it.
        let single = groups.iter().position(|group| group.len() == 1);
        groups.rotate_left(single.unwrap_or_default());
        let table = [false, true]
            .map(|x| [false, true].map(|y| HEADINGS.map(|from| HEADINGS.map(|to| bends(from, to, [x, y])))));
        let mut layers =
            Self { ranks, points: Vec::new(), steps: Vec::new(), first: Vec::new(), last: Vec::new(), table };
        for group in groups {
            // The nodes of each subset of the group.
            let mut nodes = vec![std::mem::take(&mut layers.last)];
            for subset in 1..1_usize << group.len() {
                let mut own = Vec::new();
                for member in (0..group.len()).filter(|member| subset >> member & 1 == 1) {
                    let (node, before) = (layers.points.len(), &nodes[subset ^ 1 << member]);
                    layers.steps.extend(before.iter().map(|&before| (before as u32, node as u32)));
                    layers.first.extend(before.is_empty().then_some(node));
                    layers.points.push(group[member]);
                    own.push(node);
                }
                nodes.push(own);
            }
            layers.last = nodes.pop().unwrap_or_default();
        }
        layers
    }

    fn between(&self, from: usize, to: usize) -> &[[u32; 4]; 4] {
        let [x, y] = growth(self.ranks, self.points[from], self.points[to]);
        &self.table[usize::from(x)][usize::from(y)]
    }

    /// The fewest bends to each node and heading, from one of the first.
    fn costs_from(&self, (node, heading): (usize, usize)) -> Vec<[u32; 4]> {
        let mut costs = vec![[NEVER; 4]; self.points.len()];
        costs[node][heading] = 0;
        for &(from, to) in &self.steps {
            let (before, reached) = (costs[from as usize], &mut costs[to as usize]);
            for (cost, row) in before.into_iter().zip(self.between(from as usize, to as usize)) {
                *reached = std::array::from_fn(|onward| reached[onward].min(cost + row[onward]));
            }
        }
        costs
    }

    /// The cheapest of some nodes, with any heading, from which to go on to a node and heading.
    fn best_before(
        &self,
        nodes: &[usize],
        costs: &[[u32; 4]],
        (to, onward): (usize, usize),
    ) -> (u32, (usize, usize)) {
        let states = nodes.iter().flat_map(|&node| (0..4).map(move |heading| (node, heading)));
        let through = |(node, heading): (usize, usize)| {
            (costs[node][heading] + self.between(node, to)[heading][onward], (node, heading))
        };
        states.map(through).min().expect("a node that is not first has one before it")
    }

    /// Each point in turn, with its heading.
    fn fewest_bends(&self) -> Vec<(usize, Heading)> {
        let starts = self.first.iter().flat_map(|&node| (0..4).map(move |heading| (node, heading)));
        let start =
            starts.min_by_key(|&start| self.best_before(&self.last, &self.costs_from(start), start).0);
        let start = start.expect("there is a point");
        let costs = self.costs_from(start);
        let back = |&state: &(usize, usize)| {
            let into = &self.steps[self.steps.partition_point(|step| (step.1 as usize) < state.0)..];
            let before = Vec::from_iter(
                into.iter().take_while(|step| step.1 as usize == state.0).map(|step| step.0 as usize),
            );
            (!before.is_empty()).then(|| self.best_before(&before, &costs, state).1)
        };
        let states = std::iter::successors(Some(self.best_before(&self.last, &costs, start).1), back);
        let mut visits: Vec<_> =
            states.map(|(node, heading)| (self.points[node], HEADINGS[heading])).collect();
        visits.reverse();
        visits
    }
}
