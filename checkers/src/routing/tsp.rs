//! The travelling salesman problem, bounded by the subtour LP or by a branch-and-cut tree. The proof is in
//! `proofs-notes/routing/tsp.md`.

use std::collections::BTreeSet;

use crate::pieces::premises::Work;
use crate::pieces::shape::{each, require_ends, require_length, require_square, shore, subset};
use crate::programs::tree::{self, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Find the shortest closed tour that visits each node once.
    pub struct Tsp {
        /// A square matrix on at least 3 nodes, symmetric or not, of any sign. Its diagonal is ignored.
        pub distances: Vec<Vec<Number>>,
    }
}

record! {
    /// A closed tour.
    pub struct Tour {
        /// Each node once, in the order of the visits.
        pub tour: Vec<usize>,
    }
}

data! {
    /// Why no tour is shorter than the bound.
    pub enum Certificate {
        /// Multipliers of the subtour LP: `nodes`, `entering` (only for directed tours) and `sets`.
        Subtour(Multipliers),
        /// `multipliers` as above, some `links`, and a branch-and-cut `tree` on the tours within those links.
        Search(Search),
    }
}

record! {
    /// A dual solution of the subtour LP. Its links are arcs if it has `entering`, and else edges.
    pub struct Multipliers {
        /// For each node, the multiplier of the links that leave it.
        pub nodes: Vec<Number>,
        /// For each node, the multiplier of the arcs that enter it. Only a symmetric matrix may go without.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub entering: Option<Vec<Number>>,
        /// `[nodes, multiplier]` for sets of some nodes, but not all. No multiplier is negative.
        pub sets: Vec<(Vec<usize>, Number)>,
    }
}

record! {
    /// A tree for the tours within some links, and multipliers for all other tours.
    pub struct Search {
        /// They also say whether the links are arcs or edges.
        pub multipliers: Multipliers,
        /// `[u, v]` for each variable of the model. An edge has `u < v`.
        pub links: Vec<(usize, usize)>,
        /// The steps on [`Tsp::model`].
        pub tree: Vec<Step<Rule>>,
    }
}

data! {
    /// A row that every tour keeps.
    pub enum Rule {
        /// A set of some nodes, but not all. A tour has fewer links within it than it has nodes.
        Subtour(Vec<usize>),
    }
}

faults! {
    /// How a bound on tours can be wrong.
    pub enum Fault {
        #[error("the matrix is not symmetric, so the multipliers need `entering`")]
        NotSymmetric,
        #[error("the multiplier {0} is negative")]
        NegativeMultiplier(Number),
    }
}

impl Tsp {
    /// Takes the rows of the matrix.
    pub fn new(distances: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Number>>>) -> Self {
        Self {
            distances: distances.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect(),
        }
    }

    /// Whether a valid instance has each distance the same both ways.
    pub fn is_symmetric(&self) -> bool {
        let matrix = &self.distances;
        (0..matrix.len()).all(|u| (0..u).all(|v| matrix[u][v] == matrix[v][u]))
    }

    /// For links between the nodes of a valid instance: a binary variable for each, and the rows of the degrees.
    /// The row of node `v` is `v`, and that of the arcs that enter it comes after all those.
    pub fn model(&self, links: &[(usize, usize)], directed: bool) -> Model {
        let nodes = self.distances.len();
        let (entering, degree) = if directed { (nodes, 1) } else { (0, 2) };
        let mut model = Model::new(Sense::Min);
        model.constraints = vec![Constraint::sum([]).equal_to(degree); nodes + entering];
        for &(u, v) in links {
            let link = model.add_variable(&self.distances[u][v], Variable::binary());
            for row in [u, entering + v] {
                model.constraints[row].terms.push((link, Number::ONE));
            }
        }
        model
    }

    /// The row of a rule, in the model on these links between the nodes.
    pub fn row(&self, links: &[(usize, usize)], Rule::Subtour(set): &Rule) -> Result<Constraint, Rejection> {
        let inside = shore("subtour", set, self.distances.len())?;
        let within = (0..links.len()).filter(|&link| inside[links[link].0] && inside[links[link].1]);
        Ok(Constraint::sum(within).at_most(set.len() - 1))
    }

    /// The bound of the multipliers on a valid instance, before it is rounded.
    pub fn subtour_bound(&self, multipliers: &Multipliers) -> Result<Number, Rejection> {
        self.price(multipliers, &Tolerance::EXACT, |_, _| {})
    }

    /// Gives the bound of the multipliers, and shows each link to `visit` with its reduced cost.
    fn price(
        &self,
        Multipliers { nodes: leaving, entering, sets }: &Multipliers,
        tolerance: &Tolerance,
        mut visit: impl FnMut((usize, usize), &Number),
    ) -> Result<Number, Rejection> {
        // 2. Each node has its multipliers, and each set is a shore with a multiplier that is not negative.
        let (nodes, directed) = (self.distances.len(), entering.is_some());
        ensure!(directed || self.is_symmetric(), Fault::NotSymmetric);
        let entering = entering.as_ref().unwrap_or(leaving);
        require_length("nodes", leaving, nodes)?;
        require_length("entering", entering, nodes)?;
        let (mut around, mut totals) = (vec![Vec::new(); nodes], vec![Number::ZERO; nodes]);
        each("sets", sets, |entry @ (set, multiplier)| {
            shore("sets", set, nodes)?;
            ensure!(
                tolerance.at_least(multiplier, &Number::ZERO),
                Fault::NegativeMultiplier(multiplier.clone())
            );
            for &node in set {
                around[node].push(entry);
                totals[node] += multiplier;
            }
            Ok(())
        })?;
        // 3. Each multiplier counts as often as a tour must pay it.
        let of_sets: Number = sets.iter().map(|(_, multiplier)| multiplier).sum();
        let mut bound = leaving.iter().chain(entering).sum::<Number>() + &of_sets;
        if !directed {
            bound += of_sets;
        }
        // 4. A link's reduced cost is its distance less the multipliers that it pays. A negative one counts.
        for u in 0..nodes {
            let mut shared = vec![Number::ZERO; nodes];
            for (set, multiplier) in &around[u] {
                set.iter().filter(|&&v| directed || u < v).for_each(|&v| shared[v] += multiplier);
            }
            for v in (0..nodes).filter(|&v| u < v || directed && u != v) {
                let mut paid = &leaving[u] + &entering[v] + &totals[u] - &shared[v];
                if !directed {
                    paid += &totals[v] - &shared[v];
                }
                let reduced_cost = &self.distances[u][v] - paid;
                visit((u, v), &reduced_cost);
                bound += reduced_cost.min(Number::ZERO);
            }
        }
        Ok(bound)
    }

    fn search_bound(
        &self,
        Search { multipliers, links, tree }: &Search,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let nodes = self.distances.len();
        require_ends("links", links.iter().copied(), (nodes, nodes))?;
        // 5. A tour with a link that is not listed also pays the reduced cost of that, if it is positive.
        let (listed, mut least_other) = (links.iter().collect::<BTreeSet<_>>(), None::<Number>);
        let for_all = self.price(multipliers, tolerance, |link, reduced_cost| {
            if !listed.contains(&link) && least_other.as_ref().is_none_or(|least| reduced_cost < least) {
                least_other = Some(reduced_cost.clone());
            }
        })?;
        let for_others = least_other.map(|reduced_cost| reduced_cost + &for_all);
        // 6. The tree bounds the tours within the listed links.
        let model = self.model(links, multipliers.entering.is_some());
        let work = Work::on("the rows of the rules");
        let rule = |rule: &Rule| {
            let row = self.row(links, rule)?;
            work.keep_row(links.len(), row.terms.len()).map(|()| row)
        };
        let for_listed = match tree::bound(&model, tree, rule)? {
            Bound::Value(bound) => Some(bound),
            _ => None,
        };
        Ok(for_others.into_iter().chain(for_listed).min().into_iter().fold(for_all, Ord::max))
    }
}

impl Problem for Tsp {
    const NAME: &'static str = "tsp";
    type Solution = Tour;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.distances.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_square("distances", &self.distances, 3)
    }

    fn evaluate(&self, Tour { tour }: &Tour, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The tour holds each node once, and its value is the sum of its distances.
        require_length("tour", tour, self.distances.len())?;
        subset("tour", tour, self.distances.len())?;
        Ok(tour.iter().zip(tour.iter().cycle().skip(1)).map(|(&u, &v)| &self.distances[u][v]).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let bound = match certificate {
            Certificate::Subtour(multipliers) => self.price(multipliers, tolerance, |_, _| {})?,
            Certificate::Search(search) => self.search_bound(search, tolerance)?,
        };
        // 7. Where all distances are integers, the bound rounds up.
        let is_integral = |(u, row): (usize, &Vec<Number>)| {
            row.iter().enumerate().all(|(v, distance)| u == v || distance.is_integer())
        };
        Ok(Bound::Value(if self.distances.iter().enumerate().all(is_integral) {
            tolerance.ceil(&bound)
        } else {
            bound
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, value};

    /// Two pairs of close nodes. The shortest tour has the length 22.
    fn pairs() -> Tsp {
        Tsp::new([[0, 1, 10, 10], [1, 0, 10, 10], [10, 10, 0, 1], [10, 10, 1, 0]])
    }

    #[test]
    fn a_tour_visits_each_node_once() {
        assert_eq!(value(&pairs(), r#"{"tour": [0, 2, 1, 3]}"#).unwrap(), 40);
        assert_rejected(value(&pairs(), r#"{"tour": [0, 1]}"#), "there are 2 entries");
        assert_rejected(value(&pairs(), r#"{"tour": [0, 1, 0, 1]}"#), "listed twice");
        assert_rejected(Tsp::new([[0, 1], [1, 0]]).validate(), "below the least allowed, 3");
        assert_rejected(Tsp::new([[0, 1]; 3]).validate(), "distances[0]: there are 2 entries");
    }

    #[test]
    fn a_tolerance_excuses_a_multiplier_just_below_zero() {
        let (tsp, text) =
            (pairs(), r#"{"subtour": {"nodes": [0.5, 0.5, 0.5, 0.5], "sets": [[[0, 1], -1e-12]]}}"#);
        assert_rejected(bound(&tsp, text), "is negative");
        let tolerant = crate::Checker::new(&tsp).unwrap().with_tolerance(&"1e-9".parse().unwrap());
        assert_eq!(tolerant.bound(&crate::json::read(text).unwrap()).unwrap(), Bound::Value(4.into()));
    }

    #[test]
    fn multipliers_pay_for_their_excess() {
        let subtour = |tsp: &Tsp, keys: &str| bound(tsp, &format!(r#"{{"subtour": {{{keys}}}}}"#));
        let with_sets =
            |sets: &str| subtour(&pairs(), &format!(r#""nodes": [0.5, 0.5, 0.5, 0.5], "sets": {sets}"#));
        assert_eq!(with_sets("[[[0, 1], 9]]").unwrap(), Bound::Value(22.into()));
        assert_eq!(with_sets("[[[0, 1], 10]]").unwrap(), Bound::Value(20.into()));
        assert_eq!(with_sets("[[[0, 1], 0.1]]").unwrap(), Bound::Value(5.into()));
        assert_rejected(with_sets("[[[0, 1], -1]]"), "the multiplier -1 is negative");
        assert_rejected(with_sets("[[[0, 1, 2, 3], 1]]"), "some nodes, but not all");
        let one_way = Tsp::new([[0, 9, 1], [1, 0, 9], [9, 1, 0]]);
        assert_rejected(subtour(&one_way, r#""nodes": [0, 0, 0], "sets": []"#), "not symmetric");
    }

    #[test]
    fn a_tree_says_nothing_of_links_that_it_leaves_out() {
        let search = r#"{"search": {"multipliers": {"nodes": [0, 0, 0, 0], "sets": []},
            "links": [[0, 2], [1, 2], [1, 3], [0, 3]],
            "tree": [{"leaf": {"weight": 1, "rows": [[0, 10], [1, 10]]}}]}}"#;
        assert_eq!(bound(&pairs(), search).unwrap(), Bound::Value(1.into()));
        let with_rule = search.replace(r#"[{"leaf"#, r#"[{"rule": {"subtour": [0, 2]}}, {"leaf"#);
        assert_limited(100, "the rows of the rules", || bound(&pairs(), &with_rule));
    }
}
