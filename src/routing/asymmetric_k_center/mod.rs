//! The k centres from which the farthest node of a digraph is nearest: by Archer, "Two O(log* k)-Approximation
//! Algorithms for the Asymmetric k-Center Problem", or exactly by set covers.
//!
//! After n shortest-path searches, `expanding-front` and `recursive-cover` each decide O(log n) radii, with one LP
//! and O(n³) further steps for each. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::routing::AsymmetricKCenter;
//!
//! let cycle = AsymmetricKCenter::new(13, (0..13).map(|node| (node, (node + 1) % 13, 1)), 3);
//! let mut options = certopt::Options::default();
//! options.exact = true;
//! assert_eq!(certopt::solve_with(&cycle, &options)?.value(), Some(&4.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod augment;
mod decide;
mod distances;

pub use augment::{Augment, two_thirds_cover};
pub use certopt_check::routing::asymmetric_k_center::*;
use certopt_check::{Certified, Number};
use decide::Decision;
use distances::Distances;

use crate::Error;
use crate::engine::mip;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::solve::{Algorithm, Control, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{brief, counted, listed, node_set};

impl Solve for AsymmetricKCenter {
    const ABOUT: &'static str = "at most k centres in a digraph, from which the farthest node is nearest";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "expanding-front",
            about: "covers the fractional centres of an LP greedily, in phases; within a factor 3 log* k + O(1)",
            kind: Kind::Approximate,
            run: |instance, run| approximate(instance, run, Augment::ExpandingFront),
        },
        Algorithm {
            name: "recursive-cover",
            about: "covers them greedily, and then that cover again and again; within a factor 3 log* k + O(1)",
            kind: Kind::Approximate,
            run: |instance, run| approximate(instance, run, Augment::RecursiveCover),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "bisects on the radius, and solves a set cover for each",
            kind: Kind::Search,
            run: search,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let (bound, refutation) = match answer.certificate() {
            Some(Certificate::Radius(Radius { bound, refutation: Some(refutation), .. })) => {
                (brief(bound), refutation)
            }
            Some(Certificate::Sources(sets)) => {
                let sets = listed(sets.iter().map(|set| node_set(set)));
                return format!(
                    "No arc enters any of the sets {sets}. Each needs its own centre, and k is {}.",
                    self.k
                );
            }
            _ => return "The centres reach every node, and no distance is negative.".into(),
        };
        let reason = match refutation {
            Refutation::Capture((chosen, _)) if chosen.len() > self.k => {
                format!(
                    "Each of the nodes {} covers all nodes that cover it, and no two can share a centre",
                    node_set(chosen)
                )
            }
            Refutation::Capture((chosen, weights)) => format!(
                "Beside the centres for {}, the far nodes need 3/2 times the weight {} of a packing of three-step balls",
                counted(chosen.len(), "centre-capturing node"),
                brief(&weights.iter().sum()),
            ),
            Refutation::Packing(weights) => {
                format!("The nodes weigh {}, and no centre covers more than 1", brief(&weights.iter().sum()))
            }
            Refutation::Tree(steps) => {
                format!("A branch-and-cut tree of {} bounds the covers", counted(steps.len(), "step"))
            }
            _ => "The refutation holds".into(),
        };
        format!(
            "Let a node cover those nearer than {bound}. {reason}. So a cover needs more than {}.",
            counted(self.k, "centre")
        )
    }

    fn show(&self, solution: &Centers) -> String {
        node_set(&solution.centers)
    }

    fn mark_solution(&self, solution: &Centers, marks: &mut Marks) {
        marks.choose_nodes(&solution.centers);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Sources(sets) => sets.iter().for_each(|set| marks.set(set)),
            Certificate::Radius(Radius {
                refutation: Some(Refutation::Capture((chosen, weights))), ..
            }) => {
                marks.choose_nodes(chosen);
                marks.values(weights);
            }
            Certificate::Radius(Radius { refutation: Some(Refutation::Packing(weights)), .. }) => {
                marks.values(weights)
            }
            _ => {}
        }
    }
}

/// The best centres so far, and the rank of the least distance that is not refuted.
struct Bracket {
    centers: Vec<usize>,
    lower: usize,
    refutation: Option<Refutation>,
}

impl Bracket {
    /// Bisects until the rank below `lower` is refuted, and `decide` has given centres for `lower` itself. Those need
    /// not be monotone in the rank.
    fn close(
        &mut self,
        distances: &Distances,
        mut upper: usize,
        mut decide: impl FnMut(usize) -> Result<Option<Decision>, Error>,
    ) -> Result<(), Error> {
        while self.lower < upper {
            let middle = self.lower.midpoint(upper);
            match decide(middle)? {
                Some(Decision::Refuted(refutation)) => {
                    (self.lower, self.refutation) = (middle + 1, Some(refutation))
                }
                Some(Decision::Centers(centers)) => {
                    let centers = distances.filled(centers);
                    if distances.radius(&centers) < distances.radius(&self.centers) {
                        self.centers = centers;
                    }
                    upper = middle;
                }
                None => break,
            }
        }
        Ok(())
    }

    fn proposal(mut self, distances: Distances) -> Proposal<AsymmetricKCenter> {
        self.centers.sort_unstable();
        let trees = if self.lower == 0 { Vec::new() } else { distances.trees };
        let radius = Radius::new(distances.values[self.lower].clone(), trees, self.refutation);
        Proposal::new(Centers::new(self.centers), Certificate::Radius(radius))
    }
}

type Proposed = Result<Proposal<AsymmetricKCenter>, Error>;

/// Theorem 1: O(log n) calls of AKC, each with one LP and O(n³) further work. The error is the sets that no arc enters,
/// if there are too many.
fn bisect(
    distances: &Distances,
    augment: Augment,
    control: &Control,
) -> Result<Result<Bracket, Certificate>, Error> {
    let sources = distances.sources();
    if sources.len() > distances.k {
        return Ok(Err(Certificate::Sources(sources)));
    }
    // One centre in each of those sets has at most the largest distance as its radius.
    let centers = distances.filled(sources.iter().map(|set| set[0]).collect());
    let (upper, mut bracket) = (distances.radius(&centers), Bracket { centers, lower: 0, refutation: None });
    bracket.close(distances, upper, |rank| decide::akc(distances, rank, augment, control).map(Some))?;
    Ok(Ok(bracket))
}

fn approximate(instance: &AsymmetricKCenter, run: &Run, augment: Augment) -> Proposed {
    let distances = Distances::of(instance)?;
    let factor = if distances.are_symmetric() { 2 } else { augment.factor(distances.k) };
    Ok(match bisect(&distances, augment, run.control)? {
        Ok(bracket) => bracket.proposal(distances).within_factor(factor),
        Err(sources) => Proposal::infeasible(sources),
    })
}

fn search(instance: &AsymmetricKCenter, run: &Run) -> Proposed {
    let distances = Distances::of(instance)?;
    let mut bracket = match bisect(&distances, Augment::ExpandingFront, run.control)? {
        Ok(bracket) => bracket,
        Err(sources) => return Ok(Proposal::infeasible(sources)),
    };
    bracket.close(&distances, distances.radius(&bracket.centers), |rank| {
        let model = cover_model(instance.nodes, |center, node| distances.ranks[center][node] <= rank);
        let mut finding = mip::solve(&model, Some(vec![Number::ONE; instance.nodes]), None, run.control);
        let chosen = |values: Vec<Number>| {
            Vec::from_iter((0..values.len()).filter(|&node| values[node].is_positive()))
        };
        let refutation = finding.complete_tree().map(Refutation::Tree);
        let centers = finding.values.map(chosen).filter(|centers| centers.len() <= distances.k);
        Ok(centers.map(Decision::Centers).or(refutation.map(Decision::Refuted)))
    })?;
    Ok(bracket.proposal(distances))
}

const ONE_WAY: Family =
    Family::new("one-way", "a directed cycle with a few chords, in which few nodes capture a centre");

impl Generate for AsymmetricKCenter {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, &[ONE_WAY, families::NO_OPTIMUM], families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 14;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut graph = draw.graph(Joint::Arc);
        let (nodes, is_one_way) = (graph.nodes, draw.family.name == ONE_WAY.name);
        if is_one_way {
            graph.links.truncate(nodes / 5);
        }
        if nodes > 1 && (is_one_way || !draw.wants_no_optimum() && draw.one_in(2)) {
            let present = std::collections::BTreeSet::from_iter(graph.links.clone());
            graph.links.extend(
                (0..nodes).map(|node| (node, (node + 1) % nodes)).filter(|arc| !present.contains(arc)),
            );
        }
        let k = if draw.one_in(20) { nodes + draw.below(2) } else { draw.between(1, nodes.isqrt() + 1) };
        Self::new(nodes, draw.weigh(&graph, Sign::Nonnegative), k)
    }
}

impl Structure for AsymmetricKCenter {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.quota(&mut self.k);
        walk.weighted_links(Joint::Arc, &mut self.arcs);
    }
}

impl Exchange for AsymmetricKCenter {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, k) = (content.into_graph()?, import.required_field("k")?);
        Ok(Self::new(graph.nodes, graph.into_arcs(import)?, k))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::weighted(self.nodes, Joint::Arc, &self.arcs).with_field("k", &self.k).into())
    }
}
