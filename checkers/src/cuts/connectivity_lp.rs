//! The linear relaxation of edge connectivity, certified in its compact form or by cuts. The proof is in
//! `proofs-notes/cuts/connectivity_lp.md`.

use super::min_cut::WeightedShores;
use crate::pieces::edge_flow::{FlowChecker, PrefixFlows};
use crate::pieces::links::weighted;
use crate::pieces::shape::{each, require_cut_graph, require_length, require_within_limit, shore};
use crate::programs::{Constraint, Model, Variable, lp};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most nodes for the compact form, which has about n³/6 variables.
pub const MAX_COMPACT_NODES: usize = 40;

/// The most multipliers on shores, times the edges that each is tried on.
pub const MAX_LOAD_WORK: usize = 1_000_000_000;

data! {
    /// Buy amounts of the edges at the least cost, so that every cut holds a given total.
    pub struct ConnectivityLp {
        /// The number of nodes, at least 2.
        pub nodes: usize,
        /// `[u, v, cost]` for each edge. No cost is negative. A loop lies in no cut.
        pub edges: Vec<(usize, usize, Number)>,
        /// The positive total that every cut must hold.
        pub connectivity: Number,
        /// The largest amount of any one edge. By default there is none.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub upper: Option<Number>,
        /// Whether the cut around each node must hold exactly the connectivity. The default is false.
        #[serde(default)]
        pub regular: bool,
    }
}

record! {
    /// What is bought.
    pub struct Amounts {
        /// The amount of each edge.
        pub amounts: Vec<Number>,
    }
}

data! {
    /// Why the amounts fill every cut, and why nothing cheaper does. Or why nothing does.
    pub enum Certificate {
        /// For the compact LP: the `values` of its further variables, and a `bound` as for `lp`.
        Compact(Compact),
        /// Prefix `flows` within the amounts as for `min-cut`, and `multipliers` on shores.
        Cuts(Cuts),
        /// Infeasible: `[shore, multiplier]` pairs that prove a positive bound when all costs are 0.
        Farkas(WeightedShores),
    }
}

record! {
    /// The primal and the dual side of [`ConnectivityLp::compact_model`].
    pub struct Compact {
        /// The variables that follow the amounts. It is empty if there is no solution.
        pub values: Vec<Number>,
        /// The duals, or a proof that there is no point.
        pub bound: lp::Certificate,
    }
}

record! {
    /// The primal and the dual side of the LP that has a row for every cut.
    pub struct Cuts {
        /// Flows of the connectivity, with the amounts as capacities.
        pub flows: PrefixFlows,
        /// `[shore, multiplier]`. Only that of one node of a regular instance may be negative.
        pub multipliers: WeightedShores,
    }
}

faults! {
    /// How an instance, its amounts or their proof can be wrong.
    pub enum Fault {
        #[error("the connectivity {0} is not positive")]
        Connectivity(Number),
        #[error("the upper bound {0} is negative")]
        NegativeUpper(Number),
        #[error("{edge} has the amount {amount}, which is negative or above the upper bound")]
        Amount { edge: Link, amount: Number },
        #[error("node {node} has the degree {degree} instead of {connectivity}")]
        Degree { node: Label, degree: Number, connectivity: Number },
        #[error("no certificate shows that the amounts fill every cut")]
        Unconfirmed,
        #[error("the flows show only that every cut holds {proven}, instead of {connectivity}")]
        LightCut { proven: Number, connectivity: Number },
        #[error("the multiplier {0} is negative")]
        NegativeMultiplier(Number),
        #[error("{edge} has the load {load}, above its cost {cost}, and no upper bound")]
        Overloaded { edge: Link, load: Number, cost: Number },
        #[error("the multipliers prove only 0 >= {0}, which is no contradiction")]
        NoContradiction(Number),
    }
}

impl ConnectivityLp {
    /// A graph with edges as `(u, v, cost)`, no upper bound and no fixed degrees.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        connectivity: impl Into<Number>,
    ) -> Self {
        Self { nodes, edges: weighted(edges), connectivity: connectivity.into(), upper: None, regular: false }
    }

    /// For a valid instance: a variable for each edge, and a row for the cut around each node.
    pub fn degree_model(&self) -> Model {
        let mut model = Model::new(Sense::Min);
        let degree = Constraint::sum([]).at_least(&self.connectivity);
        let degree = if self.regular { degree.at_most(&self.connectivity) } else { degree };
        model.constraints = vec![degree; self.nodes];
        for (u, v, cost) in &self.edges {
            let edge =
                model.add_variable(cost, Variable { upper: self.upper.clone(), ..Variable::nonnegative() });
            for node in [*u, *v].into_iter().filter(|_| u != v) {
                model.constraints[node].terms.push((edge, Number::ONE));
            }
        }
        model
    }

    /// For a valid instance: the degree model, with the variables and rows (4) to (8) of Carr et al.
    pub fn compact_model(&self) -> Result<Model, Rejection> {
        require_within_limit("nodes", self.nodes, MAX_COMPACT_NODES)?;
        let mut model = self.degree_model();
        let mut pairs: Vec<_> = (0..self.nodes).map(|j| vec![Constraint::sum([]).equal_to(0); j]).collect();
        for (edge, &(u, v, _)) in self.edges.iter().enumerate().filter(|(_, (u, v, _))| u != v) {
            pairs[u.max(v)][u.min(v)].terms.push((edge, -Number::ONE));
        }
        for k in 1..self.nodes {
            let mut degrees = vec![Constraint::sum([]).at_least(0); k];
            degrees.push(Constraint::sum([]).at_least(&self.connectivity));
            for (i, j) in (1..=k).flat_map(|j| (0..j).map(move |i| (i, j))) {
                let range = if j == k { Variable::nonnegative() } else { Variable::free().at_most(0) };
                let term = (model.add_variable(0, range), Number::ONE);
                degrees[i].terms.push(term.clone());
                degrees[j].terms.push(term.clone());
                pairs[j][i].terms.push(term);
            }
            model.constraints.extend(degrees);
        }
        model.constraints.extend(pairs.into_iter().flatten());
        Ok(model)
    }

    /// 5. The bound on `weight` times the cost: the connectivity for each multiplier, less the upper bound for
    ///    each edge's load above its cost.
    fn packing_bound(
        &self,
        weight: &Number,
        multipliers: &WeightedShores,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let work = multipliers.len().saturating_mul(self.edges.len());
        require_within_limit("the multipliers times the edges", work, MAX_LOAD_WORK)?;
        let (mut loads, mut bound) = (vec![Number::ZERO; self.edges.len()], Number::ZERO);
        each("multipliers", multipliers, |(members, multiplier)| {
            let inside = shore("multipliers", members, self.nodes)?;
            let is_free = self.regular && members.len() == 1;
            ensure!(
                is_free || tolerance.at_least(multiplier, &Number::ZERO),
                Fault::NegativeMultiplier(multiplier.clone())
            );
            let crossing =
                loads.iter_mut().zip(&self.edges).filter(|(_, edge)| inside[edge.0] != inside[edge.1]);
            crossing.for_each(|(load, _)| *load += multiplier);
            bound += multiplier * &self.connectivity;
            Ok(())
        })?;
        for (index, (load, (u, v, cost))) in loads.into_iter().zip(&self.edges).enumerate() {
            let (edge, cost) = (Link::edge(index, *u, *v), cost * weight);
            match &self.upper {
                Some(upper) => bound -= upper * (load - cost).max(Number::ZERO),
                None => ensure!(tolerance.at_most(&load, &cost), Fault::Overloaded { edge, load, cost }),
            }
        }
        Ok(bound)
    }
}

impl Problem for ConnectivityLp {
    const NAME: &'static str = "connectivity-lp";
    type Solution = Amounts;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        ensure!(self.connectivity.is_positive(), Fault::Connectivity(self.connectivity.clone()));
        let upper = self.upper.clone().unwrap_or_default();
        ensure!(!upper.is_negative(), Fault::NegativeUpper(upper));
        require_cut_graph(self.nodes, &self.edges)
    }

    fn evaluate(&self, Amounts { amounts }: &Amounts, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each amount is within its bounds, and in a regular instance each degree is the connectivity.
        require_length("amounts", amounts, self.edges.len())?;
        let mut degrees = vec![Number::ZERO; self.nodes];
        for (index, (amount, &(u, v, _))) in amounts.iter().zip(&self.edges).enumerate() {
            let fits = tolerance.at_least(amount, &Number::ZERO)
                && self.upper.as_ref().is_none_or(|upper| tolerance.at_most(amount, upper));
            ensure!(fits, Fault::Amount { edge: Link::edge(index, u, v), amount: amount.clone() });
            [u, v].into_iter().filter(|_| u != v).for_each(|node| degrees[node] += amount);
        }
        for (node, degree) in degrees.into_iter().enumerate().filter(|_| self.regular) {
            let (node, connectivity) = (Label::new(node), self.connectivity.clone());
            ensure!(tolerance.equal(&degree, &connectivity), Fault::Degree { node, degree, connectivity });
        }
        Ok(Number::dot(amounts.iter().zip(self.edges.iter().map(|(_, _, cost)| cost))))
    }

    fn confirm(
        &self,
        Amounts { amounts }: &Amounts,
        certificate: Option<&Certificate>,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        match certificate {
            // 2. With the further values, the amounts are a point of the compact LP.
            Some(Certificate::Compact(Compact { values, .. })) => {
                self.compact_model()?.evaluate(&[&amounts[..], values].concat(), false, tolerance).map(drop)
            }
            // 3. Within the amounts, each prefix flow has at least the connectivity.
            Some(Certificate::Cuts(Cuts { flows, .. })) => {
                let bought: Vec<_> = self.edges.iter().zip(amounts).collect();
                let mut checker =
                    FlowChecker::new(self.nodes, &bought, |(edge, amount)| (edge.0, edge.1, amount));
                let (proven, connectivity) =
                    (checker.least_prefix_flow(flows, tolerance)?, self.connectivity.clone());
                ensure!(tolerance.at_least(&proven, &connectivity), Fault::LightCut { proven, connectivity });
                Ok(())
            }
            _ => Err(Fault::Unconfirmed.into()),
        }
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 4. A bound on the compact LP is a bound.
            Certificate::Compact(Compact { bound, .. }) => bound.bound(&self.compact_model()?, tolerance),
            Certificate::Cuts(cuts) => {
                self.packing_bound(&Number::ONE, &cuts.multipliers, tolerance).map(Bound::Value)
            }
            // 6. A positive bound on 0 times the cost leaves no solution.
            Certificate::Farkas(multipliers) => {
                let bound = self.packing_bound(&Number::ZERO, multipliers, tolerance)?;
                ensure!(bound.is_positive(), Fault::NoContradiction(bound));
                Ok(Bound::Infeasible)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};
    use crate::{Checker, json};

    fn path() -> ConnectivityLp {
        ConnectivityLp::new(3, [(0, 1, 1), (1, 2, 1)], 2)
    }

    #[test]
    fn amounts_must_be_shown_to_fill_every_cut() {
        let confirm = |amounts: [i64; 2], certificate: &str| {
            let (solution, certificate) =
                (Amounts::new(amounts.map(Number::from).into()), json::read(certificate));
            Checker::new(&path())?.value_and_bound(Some(&solution), certificate.ok().as_ref())
        };
        let cuts = r#"{"cuts": {"flows": {"order": [0, 1, 2], "flows": [[[0, -1]], [[1, -2]]]}, "multipliers": []}}"#;
        assert_rejected(confirm([1, 2], cuts), "every cut holds 1, instead of 2");
        assert!(confirm([2, 2], &cuts.replace("-1", "-2")).is_ok());
        assert_rejected(confirm([2, 2], "null"), "no certificate shows");
        assert_rejected(confirm([2, -1], cuts), "edge 1 (1 - 2) has the amount -1");
        let regular = ConnectivityLp { regular: true, ..path() };
        assert_rejected(value(&regular, r#"{"amounts": [2, 2]}"#), "node 1 has the degree 4 instead of 2");
    }

    #[test]
    fn a_load_needs_an_upper_bound_to_pass_its_cost() {
        let capped = |upper: i64| ConnectivityLp { upper: Some(upper.into()), ..path() };
        assert_eq!(bound(&capped(1), r#"{"farkas": [[[0], 1]]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&capped(2), r#"{"farkas": [[[0], 1]]}"#), "only 0 >= 0");
        assert_rejected(bound(&path(), r#"{"farkas": [[[0], 1]]}"#), "the load 1, above its cost 0");
        assert_rejected(bound(&path(), r#"{"farkas": [[[0], -1]]}"#), "-1 is negative");
        assert_rejected(capped(-1).validate(), "the upper bound -1 is negative");
        assert_rejected(ConnectivityLp::new(2, [(0, 1, 1)], 0).validate(), "0 is not positive");
        assert_rejected(ConnectivityLp { nodes: 41, ..path() }.compact_model(), "above the limit of 40");
    }

    #[test]
    fn only_a_tolerance_excuses_a_multiplier_just_below_zero() {
        let rounded = vec![(vec![0], "-1e-17".parse().unwrap())];
        let with = |tolerance| path().packing_bound(&Number::ONE, &rounded, &tolerance);
        assert!(with(Tolerance::new(&"1e-9".parse().unwrap())).is_ok());
        assert_rejected(with(Tolerance::EXACT), "is negative");
    }

    #[test]
    fn many_multipliers_on_many_edges_are_refused() {
        let (pair, farkas) =
            (ConnectivityLp::new(2, vec![(0, 1, 1); 40_000], 1), vec![(vec![0], Number::ONE); 40_000]);
        assert_rejected(
            pair.bound(&Certificate::Farkas(farkas), &Tolerance::EXACT),
            "times the edges: 1600000000",
        );
    }
}
