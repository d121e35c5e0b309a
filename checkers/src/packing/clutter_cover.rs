//! The lightest cover or the lightest member of a clutter. The proof is in `proofs-notes/packing/clutter_cover.md`.

use std::collections::BTreeSet;

use super::clutter::{self, Clutter, Kind, MarkedGraph, Tester};
pub use super::covering::Packing;
use super::covering::{Element, covering_model, packing_value};
use super::keys::clutter_instance;
use crate::matchings::t_join::{self, TJoin};
use crate::pieces::premises::{ARITHMETIC, Work};

use crate::pieces::links::weights;
use crate::pieces::shape::{each, in_range, require_length, require_nonnegative, subset};
use crate::programs::Constraint;
use crate::programs::tree::{self, Step};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Link, Number, Problem, Rejection, Sense, Tolerance, data};

/// A lower bound on the distance of each node, or `None` where no path leads.
pub type Potentials = Vec<Option<Number>>;

clutter_instance! {
    /// Find the lightest set that meets every member of a clutter, or the lightest member.
    pub struct ClutterCover {
        /// For walks and cuts, `[u, v, weight]` for each edge. No weight is negative.
        edges: (usize, usize, Number),
        /// For a port, a column.
        element,
        /// For a port or explicit sets, the weight of each column or element, by default 1. None is negative, and
        /// that of `element` is ignored.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub weights: Option<Vec<Number>>,
        /// Whether the lightest member is wanted, and not the lightest cover.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub blocker: bool,
    }
}

record! {
    /// Some of the elements.
    pub struct Elements {
        /// Their indices.
        pub elements: Vec<usize>,
    }
}

data! {
    /// Why no solution is lighter, or why there is none.
    pub enum Certificate {
        /// `[set, multiplier]` pairs, where each set meets every solution. An empty set shows that there is none.
        Packing(Packing),
        /// For the lightest odd walk: potentials `from_s`, and `[node, potentials]` for the `circuits`.
        Walks(Walks),
        /// For a cover of cuts: potentials `from_s`, and a certificate of `t_join`.
        PathOrJoin(PathOrJoin),
        /// For the lightest explicit set: its position.
        Lightest(usize),
        /// The steps of a branch-and-cut tree with a binary variable for each element. A rule is a set that meets
        /// every solution.
        Tree(Vec<Step<Vec<usize>>>),
    }
}

record! {
    /// Potentials in the double cover, whose node 2v + p is node v after a walk of parity p.
    pub struct Walks {
        /// From `s`.
        pub from_s: Potentials,
        /// From each of some nodes, which include an end of each odd edge.
        pub circuits: Vec<(usize, Potentials)>,
    }
}

record! {
    /// Bounds on both kinds of minimal covers.
    pub struct PathOrJoin {
        /// From `s`.
        pub from_s: Potentials,
        /// For the terminals.
        pub t_join: t_join::Certificate,
    }
}

faults! {
    /// How a solution or a bound can be wrong.
    pub enum Fault {
        #[error("the elements hold no member")]
        NoMember,
        #[error("some member avoids the elements")]
        NoCover,
        #[error("some solution avoids the set")]
        Avoided,
        #[error("this kind of certificate is for another question")]
        WrongKind,
        #[error("the potential of the start is not 0")]
        Start,
        #[error("the potentials rise along {0} by more than its weight")]
        Steep(Link),
        #[error("no circuit starts at an end of the odd {0}")]
        Unwatched(Link),
        #[error("another set is lighter")]
        NotLightest,
    }
}

impl ClutterCover {
    /// Asks for the lightest cover of a clutter, with a weight for each element.
    pub fn new(clutter: Clutter, weights: Vec<Number>) -> Self {
        let weight = |edge: usize| weights.get(edge).cloned().unwrap_or(Number::ONE);
        let keys = Self::stating(clutter, |(edge, &(u, v))| (u, v, weight(edge)));
        Self { weights: keys.edges.is_none().then_some(weights), ..keys }
    }

    /// The weight of an element of a valid instance.
    pub fn weight(&self, element: usize) -> Number {
        match (&self.edges, &self.weights) {
            _ if self.element == Some(element) => Number::ZERO,
            (Some(edges), _) => edges[element].2.clone(),
            (_, weights) => weights.as_ref().map_or(Number::ONE, |weights| weights[element].clone()),
        }
    }

    fn is_solution(
        &self,
        tester: &Tester,
        is_in: impl Fn(usize) -> bool,
        work: &Work,
    ) -> Result<bool, Rejection> {
        Ok(tester.holds_member(|element| is_in(element) == self.blocker, work)? == self.blocker)
    }

    /// The start has 0, and no edge raises a potential by more than its weight. With `is_odd`, in the double cover.
    fn require_potentials(
        &self,
        (graph, is_odd): (&MarkedGraph, Option<&[bool]>),
        start: usize,
        potentials: &Potentials,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let copies = 1 + usize::from(is_odd.is_some());
        require_length("potentials", potentials, copies * graph.nodes)?;
        ensure!(potentials[copies * start] == Some(Number::ZERO), Fault::Start);
        for (edge, &(u, v)) in graph.edges.iter().enumerate() {
            let (weight, turn) = (self.weight(edge), usize::from(is_odd.is_some_and(|is_odd| is_odd[edge])));
            for parity in 0..copies {
                let is_gentle =
                    match (&potentials[copies * u + parity], &potentials[copies * v + (parity ^ turn)]) {
                        (Some(first), Some(second)) => {
                            tolerance.among([first, second]).at_most(&(first - second).abs(), &weight)
                        }
                        (first, second) => first == second,
                    };
                ensure!(is_gentle, Fault::Steep(Link::edge(edge, u, v)));
            }
        }
        Ok(())
    }

    /// 3. The bound is the less of the odd walk from s to t, and the even one with the least odd closed walk.
    fn walks_bound(
        &self,
        graph: &MarkedGraph,
        walks: &Walks,
        tolerance: &Tolerance,
    ) -> Result<Option<Number>, Rejection> {
        let (is_odd, mut is_start) =
            (subset("odd", &graph.marked, graph.edges.len())?, vec![false; graph.nodes]);
        self.require_potentials((graph, Some(&is_odd)), graph.s, &walks.from_s, tolerance)?;
        Work::on("the potentials").spend(&[4 * ARITHMETIC, walks.circuits.len(), graph.edges.len()])?;
        each("circuits", &walks.circuits, |&(start, ref potentials)| {
            in_range(start, graph.nodes)?;
            is_start[start] = true;
            self.require_potentials((graph, Some(&is_odd)), start, potentials, tolerance)
        })?;
        for (edge, (u, v)) in graph.marked.iter().map(|&edge| (edge, graph.edges[edge])) {
            ensure!(is_start[u] || is_start[v], Fault::Unwatched(Link::edge(edge, u, v)));
        }
        let closed =
            walks.circuits.iter().filter_map(|(start, potentials)| potentials[2 * start + 1].as_ref()).min();
        let apart = walks.from_s[2 * graph.t].as_ref().zip(closed).map(|(even, closed)| even + closed);
        Ok(apart.into_iter().chain(walks.from_s[2 * graph.t + 1].clone()).min())
    }
}

impl Problem for ClutterCover {
    const NAME: &'static str = "clutter-cover";
    type Solution = Elements;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes.or(self.clutter().ok().map(|clutter| clutter.elements())).unwrap_or_default()
    }

    fn validate(&self) -> Result<(), Rejection> {
        let clutter = self.clutter()?;
        ensure!(!matches!(clutter, Clutter::Port(_, None)), clutter::Fault::Missing("element"));
        clutter.validate()?;
        self.edges.iter().try_for_each(|edges| require_nonnegative("edges", "weight", weights(edges)))?;
        let Some(weights) = &self.weights else { return Ok(()) };
        ensure!(self.edges.is_none(), clutter::Fault::Foreign("weights"));
        require_length("weights", weights, clutter.elements())?;
        require_nonnegative(
            "weights",
            "weight",
            &(0..weights.len()).map(|element| self.weight(element)).collect::<Vec<_>>(),
        )
    }

    fn evaluate(&self, Elements { elements }: &Elements, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. No member avoids the elements. With `blocker`, they hold one.
        let clutter = self.clutter()?;
        let is_in = subset("elements", elements, clutter.elements())?;
        let fault = if self.blocker { Fault::NoMember } else { Fault::NoCover };
        ensure!(
            self.is_solution(&Tester::new(&clutter), |element| is_in[element], &Work::on("the elements"))?,
            fault
        );
        Ok(elements.iter().map(|&element| self.weight(element)).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let clutter = self.clutter()?;
        let (tester, count) = (Tester::new(&clutter), clutter.elements());
        let weights: Vec<Option<Number>> = (0..count).map(|element| Some(self.weight(element))).collect();
        let work = Work::on("the sets");
        let unavoidable = |set: &[usize]| -> Result<Vec<usize>, Rejection> {
            work.spend(&[count / 8])?;
            let is_in = subset("set", set, count)?;
            ensure!(!self.is_solution(&tester, |element| !is_in[element], &work)?, Fault::Avoided);
            Ok(set.to_vec())
        };
        let least = match (certificate, &clutter, self.blocker) {
            // 2. No solution avoids a packed set, and the loads keep within the weights.
            (Certificate::Packing(packing), ..) => {
                let value =
                    packing_value("packing", packing, &weights, tolerance, unavoidable, Element::Plain)?;
                packing.iter().all(|(set, _)| !set.is_empty()).then_some(value)
            }
            (Certificate::Walks(walks), Clutter::OddWalks(graph), true) => {
                self.walks_bound(graph, walks, tolerance)?
            }
            // 4. The bound is the less of the potential of t and the bound on T-joins.
            (Certificate::PathOrJoin(PathOrJoin { from_s, t_join }), Clutter::Cuts(graph), false) => {
                self.require_potentials((graph, None), graph.s, from_s, tolerance)?;
                let joins =
                    TJoin::new(graph.nodes, self.edges.clone().unwrap_or_default(), graph.marked.clone());
                let of_joins = match joins.bound(t_join, tolerance)? {
                    Bound::Value(value) => Some(value),
                    Bound::Infeasible => None,
                    _ => return Err(Fault::WrongKind.into()),
                };
                of_joins.into_iter().chain(from_s[graph.t].clone()).min()
            }
            // 5. No listed set is lighter than this one.
            (&Certificate::Lightest(position), Clutter::Explicit(_, sets), true) => {
                in_range(position, sets.len())?;
                let weigh = |set: &Vec<usize>| -> Number {
                    BTreeSet::from_iter(set).into_iter().map(|&element| self.weight(element)).sum()
                };
                let least = weigh(&sets[position]);
                ensure!(sets.iter().all(|set| weigh(set) >= least), Fault::NotLightest);
                Some(least)
            }
            // 6. No solution avoids the set of a rule.
            (Certificate::Tree(steps), ..) => {
                return tree::bound(&covering_model(&weights), steps, |set| {
                    Ok(Constraint::sum(unavoidable(set)?).at_least(1))
                });
            }
            _ => return Err(Fault::WrongKind.into()),
        };
        Ok(least.map_or(Bound::Infeasible, Bound::Value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn an_even_path_and_a_far_circuit_make_an_odd_walk() {
        let mut walks: ClutterCover = instance(
            r#"{"family": "odd-walks", "nodes": 3, "edges": [[0, 1, 2], [2, 2, 3]], "odd": [1], "s": 0, "t": 1,
                "blocker": true}"#,
        );
        assert_eq!(value(&walks, r#"{"elements": [0, 1]}"#).unwrap(), 5);
        assert_rejected(value(&walks, r#"{"elements": [0]}"#), "hold no member");
        let good = r#"{"walks": {"from_s": [0, null, 2, null, null, null], "circuits": [[2, [null, null, null, null, 0, 3]]]}}"#;
        assert_eq!(bound(&walks, good).unwrap(), Bound::Value(5.into()));
        assert_limited(100, "the potentials", || bound(&walks, good));
        for (from, to, expected) in [
            ("[0, null, 2", "[1, null, 3", "start is not 0"),
            ("null, 2,", "null, 3,", "rise along edge 0"),
            ("0, 3]", "0, null]", "rise along edge 1"),
            ("[2, [null, null, null, null, 0, 3]]", "", "no circuit starts"),
        ] {
            assert_rejected(bound(&walks, &good.replace(from, to)), expected);
        }
        walks.blocker = false;
        assert_rejected(bound(&walks, good), "another question");
        assert_rejected(value(&walks, r#"{"elements": []}"#), "some member avoids");
    }

    #[test]
    fn packed_sets_meet_every_solution() {
        let mut port = ClutterCover::new(
            Clutter::Port(vec![vec![1, 0, 1], vec![0, 1, 1]], Some(2)),
            vec![Number::ONE; 3],
        );
        let pack = |sets| bound(&port, &format!(r#"{{"packing": {sets}}}"#));
        assert_eq!(pack("[[[0, 1], 1]]").unwrap(), Bound::Value(Number::ONE));
        assert_limited(150, "the sets", || pack("[[[0, 1], 0.5], [[0, 1], 0.25], [[0, 1], 0.25]]"));
        assert_rejected(pack("[[[0, 2], 1]]"), "some solution avoids");
        assert_rejected(pack("[[[], 0]]"), "some solution avoids");
        assert_rejected(pack("[[[0, 1], 2]]"), "element 0 has the load 2");
        assert_rejected(pack("[[[0, 1], -1]]"), "negative");
        port = ClutterCover::new(Clutter::Explicit(2, vec![vec![0, 1], vec![1, 1]]), vec![Number::ONE; 2]);
        port.blocker = true;
        assert_eq!(bound(&port, r#"{"lightest": 1}"#).unwrap(), Bound::Value(Number::ONE));
        assert_rejected(bound(&port, r#"{"lightest": 0}"#), "another set is lighter");
    }
}
