//! A graph with its marks: sets behind, then links, nodes and numbers.

use super::canvas::{Canvas, Text};
use super::{BLUE, FAINT, INK, ORANGE, PALE_BLUE, PALE_ORANGE};
use crate::explain::layout::{self, distance};
use crate::explain::{MarkedSet, Point, Story, Stroke};
use crate::structure::Group;
use crate::words::brief;

const RADIUS: f64 = 15.0;
const NAME: f64 = 13.0;
/// Beyond this many links, only the marked ones have their numbers.
const MOST_LABELLED: usize = 45;
/// A bent link is drawn as this many straight pieces.
const SEGMENTS: usize = 16;

fn colours(in_solution: bool) -> (&'static str, &'static str) {
    if in_solution { (BLUE, PALE_BLUE) } else { (ORANGE, PALE_ORANGE) }
}

/// Where the nodes are, and how wide.
struct Nodes {
    centres: Vec<Point>,
    half_widths: Vec<f64>,
}

impl Nodes {
    fn of(story: &Story, strokes: &[Stroke], sets: &[(bool, &MarkedSet)]) -> Self {
        let (count, left) = (story.survey.nodes(), story.survey.size_of(Group::LEFT));
        let links: Vec<[usize; 2]> = strokes.iter().map(|stroke| stroke.ends).collect();
        let sets: Vec<&[usize]> = sets.iter().map(|(_, set)| &set.nodes[..]).collect();
        let half_widths: Vec<f64> = (0..count)
            .map(|node| (Text::plain(NAME).width(&story.name(node)) / 2.0 + 8.0).max(RADIUS))
            .collect();
        let widest = half_widths.iter().copied().fold(RADIUS, f64::max);
        let (points, scale) = if left > 0 {
            (layout::of_two_sides(left, count, &links, &sets.concat()), [85.0 + widest, 85.0])
        } else {
            let anchor = story.survey.anchors.iter().find(|(group, _)| *group == Group::NODES);
            let points = layout::of_graph(count, &links, &sets, anchor.map_or(0, |anchor| anchor.1));
            let nearest = (0..count)
                .flat_map(|u| (0..u).map(move |v| (u, v)))
                .map(|(u, v)| distance(points[u], points[v]))
                .fold(1.0, f64::min);
            let longest =
                strokes.iter().map(|stroke| Text::small(INK).width(&stroke.label)).fold(0.0, f64::max);
            let scale = (75.0 / nearest).max(85.0 + longest).clamp(105.0, 190.0);
            (points, [scale + 1.5 * (widest - RADIUS), scale])
        };
        Self {
            centres: points.iter().map(|point| [point[0] * scale[0], point[1] * scale[1]]).collect(),
            half_widths,
        }
    }

    /// The point just outside a node, in the direction of `towards`.
    fn rim(&self, node: usize, towards: Point) -> Point {
        let centre = self.centres[node];
        let way = [towards[0] - centre[0], towards[1] - centre[1]];
        let beyond = (way[0] / (self.half_widths[node] + 2.0)).hypot(way[1] / (RADIUS + 2.0)).max(1e-9);
        [centre[0] + way[0] / beyond, centre[1] + way[1] / beyond]
    }

    /// The course of a link, which is the one at `rank` among `count` with the same ends.
    fn course(&self, [u, v]: [usize; 2], rank: usize, count: usize) -> Vec<Point> {
        let steps = (0..=SEGMENTS).map(|step| step as f64 / SEGMENTS as f64);
        if u == v {
            let ([x, y], radius) = (self.centres[u], 11.0 + 7.0 * rank as f64);
            let angles = steps.map(|part| 0.6 + part * (std::f64::consts::TAU - 1.2));
            return angles
                .map(|angle| [x + radius * angle.sin(), y - RADIUS - 0.8 * radius + radius * angle.cos()])
                .collect();
        }
        let (from, to) = (self.centres[u.min(v)], self.centres[u.max(v)]);
        let straight = layout::hull(vec![from, to]);
        let is_in_the_way = |node: usize| {
            node != u && node != v && layout::distance_to_hull(&straight, self.centres[node]) < RADIUS + 2.0
        };
        let evasion = if (0..self.centres.len()).any(is_in_the_way) { 64.0 } else { 0.0 };
        let bend = (evasion + 44.0 * (rank as f64 - (count - 1) as f64 / 2.0)) / distance(from, to).max(1.0);
        let control = [
            (from[0] + to[0]) / 2.0 + bend * (to[1] - from[1]),
            (from[1] + to[1]) / 2.0 - bend * (to[0] - from[0]),
        ];
        let (start, end) = (self.rim(u, control), self.rim(v, control));
        let point = |t: f64| {
            [0, 1].map(|axis| {
                (1.0 - t).powi(2) * start[axis] + 2.0 * t * (1.0 - t) * control[axis] + t * t * end[axis]
            })
        };
        steps.map(point).collect()
    }
}

pub(super) fn draw(story: &Story, canvas: &mut Canvas) {
    let (strokes, mut sets) = (story.strokes(), story.drawn_sets().collect::<Vec<_>>());
    let nodes = Nodes::of(story, &strokes, &sets);
    sets.sort_by_key(|(_, set)| set.nodes.len());
    let mut labels = draw_sets(&nodes, &sets, canvas);

    let same_ends = |stroke: &Stroke, other: &Stroke| {
        stroke.ends.iter().all(|end| other.ends.contains(end))
            && other.ends.iter().all(|end| stroke.ends.contains(end))
    };
    let mut order: Vec<usize> = (0..strokes.len()).collect();
    order.sort_by_key(|&at| strokes[at].in_solution || strokes[at].in_witness);
    for at in order {
        let stroke = &strokes[at];
        let [rank, count] = [&strokes[..at], &strokes[..]]
            .map(|others| others.iter().filter(|other| same_ends(stroke, other)).count());
        let course = nodes.course(stroke.ends, rank, count);
        draw_link(stroke, &course, canvas);
        if !stroke.label.is_empty()
            && (strokes.len() <= MOST_LABELLED || stroke.in_solution || stroke.in_witness)
        {
            // Of a few places along the link, the one that is furthest from the other numbers and the nodes.
            let room = |step: usize| {
                labels
                    .iter()
                    .map(|label| label.0)
                    .chain(nodes.centres.iter().copied())
                    .map(|other| distance(other, course[step]))
                    .fold(34.0, f64::min)
            };
            let step = [12, 4, 11, 5, 10, 6, 8]
                .into_iter()
                .max_by(|&first, &second| room(first).total_cmp(&room(second)));
            labels.push((
                course[step.unwrap_or(8)],
                stroke.label.clone(),
                if stroke.in_solution { BLUE } else { "#52606d" },
            ));
        }
    }

    for (node, &centre) in nodes.centres.iter().enumerate() {
        let (is_chosen, is_witness) =
            (story.solution.nodes.contains(&node), story.witness.nodes.contains(&node));
        let fill = if is_chosen {
            PALE_BLUE
        } else if is_witness {
            PALE_ORANGE
        } else {
            "white"
        };
        let (line, width) = if is_witness {
            (ORANGE, 3.0)
        } else if is_chosen {
            (BLUE, 3.0)
        } else {
            (INK, 1.2)
        };
        let (half_width, name) = (nodes.half_widths[node], story.name(node));
        canvas.ellipse(
            centre,
            [half_width, RADIUS],
            &format!(r#"fill="{fill}" stroke="{line}" stroke-width="{width}""#),
            &name,
        );
        canvas.text(centre, &name, Text::plain(NAME));
        for (line, (in_solution, value)) in story.values_at(node).enumerate() {
            labels.push((
                [centre[0], centre[1] + RADIUS + 9.0 + 13.0 * line as f64],
                brief(value),
                colours(in_solution).0,
            ));
        }
    }
    labels.into_iter().for_each(|(at, text, colour)| canvas.text(at, &text, Text::small(colour)));
}

fn draw_link(stroke: &Stroke, course: &[Point], canvas: &mut Canvas) {
    if stroke.in_witness {
        canvas.path(
            &[course],
            &format!(r#"fill="none" stroke="{ORANGE}" stroke-width="9" opacity="0.45""#),
            5.0,
        );
    }
    let (colour, width) = if stroke.in_solution { (BLUE, 3.0) } else { (FAINT, 1.2) };
    let shaft = if stroke.directed { &course[..SEGMENTS] } else { course };
    canvas.path(&[shaft], &format!(r#"fill="none" stroke="{colour}" stroke-width="{width}""#), 2.0);
    if stroke.directed {
        let (before, tip) = (course[SEGMENTS - 2], course[SEGMENTS]);
        let back = [0, 1].map(|axis| (before[axis] - tip[axis]) / distance(before, tip).max(1e-9));
        let barb =
            |side: f64| [tip[0] + 11.0 * back[0] + side * back[1], tip[1] + 11.0 * back[1] - side * back[0]];
        canvas.path(&[[barb(5.0), tip, barb(-5.0)]], &format!(r#"fill="{colour}""#), 1.0);
        canvas.path(&[[course[SEGMENTS - 1], tip]], &format!(r#"stroke="{colour}" stroke-width="1""#), 1.0);
    }
}

/// Draws sets that are sorted by size, each with a wider margin than those within it. Gives the labels of their values.
fn draw_sets(
    nodes: &Nodes,
    sets: &[(bool, &MarkedSet)],
    canvas: &mut Canvas,
) -> Vec<(Point, String, &'static str)> {
    let mut heights: Vec<usize> = Vec::new();
    for (_, set) in sets {
        let within = sets
            .iter()
            .zip(&heights)
            .filter(|((_, other), _)| other.nodes.iter().any(|node| set.nodes.contains(node)));
        heights.push(within.map(|(_, height)| height + 1).max().unwrap_or(0));
    }
    let step = (42.0 / heights.iter().copied().max().unwrap_or(0).max(1) as f64).min(13.0);
    let mut labels = Vec::new();
    for (&(in_solution, set), &height) in sets.iter().zip(&heights).rev() {
        let (margin, (line, fill)) = (RADIUS + 9.0 + step * height as f64, colours(in_solution));
        let across = |node: usize| {
            [-1.0, 1.0].map(|side| {
                [nodes.centres[node][0] + side * (nodes.half_widths[node] - RADIUS), nodes.centres[node][1]]
            })
        };
        let hull = layout::hull(set.nodes.iter().flat_map(|&node| across(node)).collect());
        let is_swallowed = |node: usize| {
            !set.nodes.contains(&node)
                && layout::distance_to_hull(&hull, nodes.centres[node]) < margin + RADIUS / 2.0
        };
        // A hull that would take in a stranger gives way to a tree through the members.
        let parts: Vec<Vec<Point>> = if (0..nodes.centres.len()).any(is_swallowed) {
            let centres: Vec<Point> = set.nodes.iter().map(|&node| nodes.centres[node]).collect();
            layout::shortest_tree(&centres)
                .into_iter()
                .chain(set.nodes.iter().map(|&node| across(node)))
                .map(Vec::from)
                .collect()
        } else {
            vec![hull]
        };
        canvas.faded(|canvas| {
            for (colour, width) in [(line, 2.0 * margin + 3.0), (fill, 2.0 * margin)] {
                canvas.path(
                    &parts,
                    &format!(r#"fill="{colour}" stroke="{colour}" stroke-width="{width:.1}""#),
                    margin + 2.0,
                );
            }
        });
        let top = set
            .nodes
            .iter()
            .map(|&node| nodes.centres[node])
            .min_by(|first, second| first[1].total_cmp(&second[1]));
        labels.extend(
            top.zip(set.value.as_ref()).map(|([x, y], value)| ([x, y - margin - 1.0], brief(value), line)),
        );
    }
    labels
}
