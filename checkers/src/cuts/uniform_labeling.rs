//! Uniform metric labelling, bounded by prices on the edges or by a tree. The proof is in
//! `proofs-notes/cuts/uniform_labeling.md`.

use std::collections::BTreeMap;

use crate::pieces::premises::require_model_size;
use crate::pieces::shape::{
    each, require_count, require_graph, require_indices, require_length, require_nonnegative,
};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Label the nodes at the least cost, paying also for each edge whose ends differ.
    pub struct UniformLabeling {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge. No weight is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// The number of labels.
        pub labels: usize,
        /// For each node, the cost of each label. None is negative, and null forbids the label.
        pub costs: Vec<Vec<Option<Number>>>,
    }
}

record! {
    /// A labelling.
    pub struct Labels {
        /// The label of each node.
        pub labels: Vec<usize>,
    }
}

data! {
    /// Why no labelling is cheaper than the bound, or why there is none.
    pub enum Certificate {
        /// For each edge, a price for each label, which its first end pays to its second. An edge's prices
        /// differ by at most its weight.
        Prices(Vec<Vec<Number>>),
        /// Infeasible: a node that may take no label.
        NoLabel(usize),
        /// The steps of a branch-and-cut tree on the LP with binary label variables.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How a labelling or its bound can be wrong.
    pub enum Fault {
        #[error("node {node} may not take the label {label}")]
        Forbidden { node: Label, label: usize },
        #[error("the prices of {edge} differ by {spread}, which is more than its weight {weight}")]
        Spread { edge: Link, spread: Number, weight: Number },
        #[error("node {0} may take some label")]
        HasLabel(Label),
    }
}

/// An edge whose ends must get the same label if it has no weight.
pub type Tie<'a> = (usize, usize, Option<&'a Number>);

/// Kleinberg and Tardos's LP on valid data. Variable `v * labels + i` is the share of label `i` at node `v`, and
/// is marked as an integer. After a row for each node comes one for each edge and label, whose dual is its price.
pub fn labeling_model(
    labels: usize,
    costs: &[Vec<Option<Number>>],
    edges: &[Tie],
) -> Result<Model, Rejection> {
    require_model_size(&[costs.len() + 3 * edges.len(), labels])?;
    let mut model = Model::new(Sense::Min);
    for row in costs {
        let mut share = |cost: &Option<Number>| {
            model.add_variable(
                cost.clone().unwrap_or_default(),
                Variable::binary().at_most(u8::from(cost.is_some())),
            )
        };
        let shares = Constraint::sum(row.iter().map(&mut share));
        model.add_constraint(shares.equal_to(1));
    }
    for (&(u, v, weight), label) in edges.iter().flat_map(|edge| (0..labels).map(move |label| (edge, label)))
    {
        let rise = [(v * labels + label, 1), (u * labels + label, -1)];
        let row = match weight.map(|weight| model.add_variable(weight, Variable::nonnegative())) {
            Some(drop) => Constraint::new(rise.into_iter().chain([(drop, 1)])).at_least(0),
            None => Constraint::new(rise).equal_to(0),
        };
        model.add_constraint(row);
    }
    Ok(model)
}

/// 2. Each edge has a price for each label, and those differ by at most its weight. Gives, for each node with
///    an edge, what it pays less what it is paid under each label.
pub(super) fn net_payments(
    labels: usize,
    edges: &[Tie],
    prices: &[Vec<Number>],
    tolerance: &Tolerance,
) -> Result<BTreeMap<usize, Vec<Number>>, Rejection> {
    require_length("prices", prices, edges.len())?;
    let mut payments = BTreeMap::new();
    each("prices", edges.iter().zip(prices).enumerate(), |(index, (&(u, v, weight), prices))| {
        require_length("prices", prices, labels)?;
        if let (Some(weight), Some(most), Some(least)) =
            (weight.cloned(), prices.iter().max(), prices.iter().min())
        {
            let (edge, spread) = (Link::edge(index, u, v), most - least);
            ensure!(tolerance.at_most(&spread, &weight), Fault::Spread { edge, spread, weight });
        }
        for (node, sign) in [(u, Number::ONE), (v, -Number::ONE)] {
            let paid = payments.entry(node).or_insert_with(|| vec![Number::ZERO; labels]);
            paid.iter_mut().zip(prices).for_each(|(total, price)| *total += &sign * price);
        }
        Ok(())
    })?;
    Ok(payments)
}

impl UniformLabeling {
    /// The edges, as [`labeling_model`] takes them.
    pub fn ties(&self) -> Vec<Tie<'_>> {
        self.edges.iter().map(|(u, v, weight)| (*u, *v, Some(weight))).collect()
    }

    /// The [`labeling_model`] of a valid instance.
    pub fn model(&self) -> Result<Model, Rejection> {
        labeling_model(self.labels, &self.costs, &self.ties())
    }
}

impl Problem for UniformLabeling {
    const NAME: &'static str = "uniform-labeling";
    type Solution = Labels;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_graph(self.nodes, "edges", self.edges.iter().map(|&(u, v, _)| (u, v)))?;
        require_nonnegative("edges", "weight", self.edges.iter().map(|(_, _, weight)| weight))?;
        require_count("labels", self.labels)?;
        require_length("costs", &self.costs, self.nodes)?;
        each("costs", &self.costs, |row| {
            require_length("costs", row, self.labels)?;
            require_nonnegative("costs", "cost", row.iter().flatten())
        })
    }

    fn evaluate(&self, Labels { labels }: &Labels, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each node has a label that it may take. The value is their cost, and the weight between labels.
        require_length("labels", labels, self.nodes)?;
        require_indices("labels", labels, self.labels)?;
        let cut = self.edges.iter().filter(|&&(u, v, _)| labels[u] != labels[v]);
        let mut value: Number = cut.map(|(_, _, weight)| weight).sum();
        for (node, &label) in labels.iter().enumerate() {
            value +=
                self.costs[node][label].as_ref().ok_or(Fault::Forbidden { node: Label::new(node), label })?;
        }
        Ok(value)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 3. The bound is the sum of each node's least cost with its payments.
            Certificate::Prices(prices) => {
                let payments = net_payments(self.labels, &self.ties(), prices, tolerance)?;
                let least = |(node, row): (usize, &Vec<Option<Number>>)| {
                    let paid =
                        |label: usize| payments.get(&node).map_or(Number::ZERO, |paid| paid[label].clone());
                    row.iter()
                        .enumerate()
                        .filter_map(|(label, cost)| Some(cost.as_ref()? + paid(label)))
                        .min()
                };
                let total: Option<Number> = self.costs.iter().enumerate().map(least).sum();
                Ok(total.map_or(Bound::Infeasible, Bound::Value))
            }
            // 4. A node without a label leaves no labelling.
            &Certificate::NoLabel(node) => {
                require_indices("no_label", &[node], self.nodes)?;
                ensure!(self.costs[node].iter().all(Option::is_none), Fault::HasLabel(Label::new(node)));
                Ok(Bound::Infeasible)
            }
            // 5. The tree bounds the integral points of the model.
            Certificate::Tree(steps) => tree::bound(&self.model()?, steps, NoRule::constraint),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn prices_move_cost_across_an_edge_up_to_its_weight() {
        let pair: UniformLabeling =
            instance(r#"{"nodes": 2, "edges": [[0, 1, 3]], "labels": 2, "costs": [[0, null], [5, 0]]}"#);
        assert_eq!(value(&pair, r#"{"labels": [0, 1]}"#).unwrap(), 3);
        assert_rejected(value(&pair, r#"{"labels": [1, 1]}"#), "node 0 may not take the label 1");
        assert_eq!(bound(&pair, r#"{"prices": [[3, 0]]}"#).unwrap(), Bound::Value(3.into()));
        assert_rejected(
            bound(&pair, r#"{"prices": [[2, -2]]}"#),
            "differ by 4, which is more than its weight 3",
        );
        assert_rejected(bound(&pair, r#"{"no_label": 0}"#), "node 0 may take some label");
    }

    #[test]
    fn a_model_of_many_edges_and_labels_is_refused() {
        let wide = UniformLabeling::new(1, vec![(0, 0, Number::ONE); 2000], 1000, vec![vec![None; 1000]]);
        assert_rejected(bound(&wide, r#"{"tree": []}"#), "about 6001000 coefficients");
    }
}
