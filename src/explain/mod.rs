//! An answer as people take it in: the proof in words, and a picture.
//!
//! A problem only [marks](Marks) what its solution and its witness single out. The graph comes from the instance's
//! [`Structure`](crate::structure::Structure), so nothing here has code for any one problem.

mod dot;
mod layout;
mod marks;
mod svg;
mod text;

use certopt_check::{Claim, Label, Number, Sense};
pub(crate) use layout::embed;
pub use marks::{MarkedLink, MarkedSet, MarkedWork, Marks};

use crate::FloatConversion;
use crate::structure::{Group, Joint, Survey};
use crate::words::{brief, counted};

/// Beyond these sizes a picture shows nothing that a summary does not.
const MOST_NODES: usize = 60;
const MOST_LINKS: usize = 200;
const MOST_MACHINES: usize = 50;
const MOST_PIECES: usize = 1_000;
pub(crate) const MOST_POINTS: usize = 1_000;

pub(crate) type Point = [f64; 2];

/// A solution in the plane.
pub struct Plane {
    /// Where each node lies.
    pub(crate) points: Vec<Point>,
    /// Lines through these corners.
    pub(crate) routes: Vec<Vec<Point>>,
}

impl Plane {
    /// From exact coordinates, which are brought near the unit square first because they may fit no float.
    pub(crate) fn exact(points: &[[Number; 2]], routes: &[Vec<[Number; 2]>]) -> Option<Self> {
        let origin = points.first().filter(|_| points.len() <= MOST_POINTS)?;
        let offset = |point: &[Number; 2]| [0, 1].map(|axis| &point[axis] - &origin[axis]);
        let all = points.iter().chain(routes.iter().flatten());
        let extent = all.flat_map(offset).map(|offset| offset.abs()).max()?;
        let place =
            |point| offset(point).map(|offset| offset.checked_div(&extent).unwrap_or_default().to_f64());
        let routes = routes.iter().map(|route| route.iter().map(place).collect()).collect();
        Some(Self { points: points.iter().map(place).collect(), routes })
    }
}

/// All that is told of one answer. Its texts, and its methods, show nodes by the names that are current.
pub(crate) struct Story<'a> {
    pub(crate) problem: &'static str,
    pub(crate) about: &'static str,
    pub(crate) survey: &'a Survey,
    pub(crate) claim: &'a Claim,
    pub(crate) sense: Option<Sense>,
    pub(crate) shown: Option<String>,
    pub(crate) why: String,
    pub(crate) solution: Marks,
    pub(crate) witness: Marks,
    pub(crate) plane: Option<Plane>,
}

/// What a picture shows below its headline.
enum View<'a> {
    Graph,
    Schedule(&'a [MarkedWork]),
    Plane(&'a Plane),
    Summary,
}

/// A link of the instance, or one that the answer adds.
struct Stroke {
    ends: [usize; 2],
    directed: bool,
    label: String,
    in_solution: bool,
    in_witness: bool,
}

/// Whether the marks of an answer to this instance can be drawn, so that they are worth making.
pub(crate) fn is_small(survey: &Survey) -> bool {
    survey.nodes() <= MOST_NODES && survey.links.len() <= MOST_LINKS
}

impl Story<'_> {
    fn view(&self) -> View<'_> {
        let pieces = &self.solution.schedule;
        let has_marks = [&self.solution, &self.witness].iter().any(|marks| !marks.is_empty());
        if let Some(plane) = &self.plane {
            View::Plane(plane)
        } else if (1..=MOST_PIECES).contains(&pieces.len())
            && pieces.iter().all(|piece| piece.machine < MOST_MACHINES)
        {
            View::Schedule(pieces)
        } else if self.survey.nodes() > 0
            && is_small(self.survey)
            && (has_marks || !self.survey.links.is_empty())
        {
            View::Graph
        } else {
            View::Summary
        }
    }

    fn headline(&self) -> String {
        let numbers = [("value", &self.claim.value), ("bound", &self.claim.bound)];
        let numbers =
            numbers.iter().filter_map(|(key, number)| Some(format!(", {key} {}", brief(number.as_ref()?))));
        format!("{}: {}{}", self.problem, self.claim.status, numbers.collect::<String>())
    }

    /// The paragraphs below a picture, or in its place.
    fn caption(&self) -> Vec<String> {
        let mut paragraphs = Vec::new();
        if matches!(self.view(), View::Summary) {
            paragraphs.extend(
                Some(self.survey.size_in_words())
                    .filter(|size| !size.is_empty())
                    .map(|size| format!("Instance: {size}.")),
            );
            paragraphs.extend(self.shown.iter().map(|shown| format!("Solution: {shown}.")));
        }
        paragraphs.push(self.why.clone());
        let hidden = self.witness.sets.len().saturating_sub(self.drawn_sets().count());
        if hidden > 0 && matches!(self.view(), View::Graph) {
            paragraphs.push(format!("The picture leaves out {}.", counted(hidden, "set")));
        }
        paragraphs
    }

    /// A node by its name. The right side of a bipartite graph follows the left.
    fn name(&self, node: usize) -> String {
        let left = self.survey.size_of(Group::LEFT);
        node.checked_sub(left).map_or(Label::new(node), |right| Label::after(left, right)).to_string()
    }

    /// The numbers that the answer gives a node.
    fn values_at(&self, node: usize) -> impl Iterator<Item = (bool, &Number)> {
        let both = [(true, &self.solution), (false, &self.witness)].into_iter();
        both.flat_map(move |(in_solution, marks)| {
            marks.values.iter().filter(move |it| it.0 == node).map(move |it| (in_solution, &it.1))
        })
    }

    /// The sets of the solution, and those of the witness unless too many of them cross. The flag is for the former.
    fn drawn_sets(&self) -> impl Iterator<Item = (bool, &MarkedSet)> {
        const MOST_CROSSING: usize = 3;
        let crosses = |first: &MarkedSet, second: &MarkedSet| {
            let common = first.nodes.iter().filter(|node| second.nodes.contains(node)).count();
            0 < common && common < first.nodes.len().min(second.nodes.len())
        };
        let (mut kept, mut crossing): (Vec<&MarkedSet>, _) = (Vec::new(), 0);
        for set in self.witness.sets.iter().take(4 * MOST_NODES) {
            let does_cross = kept.iter().any(|other| crosses(set, other));
            crossing += usize::from(does_cross);
            kept.extend((!does_cross || crossing <= MOST_CROSSING).then_some(set));
        }
        self.solution.sets.iter().map(|set| (true, set)).chain(kept.into_iter().map(|set| (false, set)))
    }

    fn strokes(&self) -> Vec<Stroke> {
        let own = self.survey.node_pairs().enumerate().map(|(link, (joint, u, v))| {
            let numbers: Vec<String> =
                self.survey.numbers[self.survey.numbers_of(link)].iter().map(|it| brief(&it.1)).collect();
            Stroke {
                ends: [u, v],
                directed: joint == Joint::Arc,
                label: numbers.join(", "),
                in_solution: false,
                in_witness: false,
            }
        });
        let mut strokes: Vec<Stroke> = own.collect();
        for (in_solution, marks) in [(true, &self.solution), (false, &self.witness)] {
            for link in &marks.links {
                let index = link.index.unwrap_or_else(|| {
                    strokes.push(Stroke {
                        ends: link.ends,
                        directed: false,
                        label: String::new(),
                        in_solution: false,
                        in_witness: false,
                    });
                    strokes.len() - 1
                });
                let stroke = &mut strokes[index];
                *if in_solution { &mut stroke.in_solution } else { &mut stroke.in_witness } = true;
                if let Some(amount) = link.amount.as_ref().map(brief) {
                    stroke.label =
                        if stroke.label.is_empty() { amount } else { format!("{amount} | {}", stroke.label) };
                }
            }
        }
        strokes
    }
}
