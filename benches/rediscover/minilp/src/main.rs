//! minilp behind the audit protocol.

use std::collections::BTreeMap;

use minilp::{ComparisonOp, Error, OptimizationDirection, Problem};
use serde::Deserialize;

#[derive(Deserialize)]
struct Instance {
    sense: String,
    objective: Vec<f64>,
    offset: f64,
    variables: Vec<Bounded>,
    constraints: Vec<Bounded>,
}

#[derive(Deserialize)]
struct Bounded {
    #[serde(default)]
    terms: Vec<(usize, f64)>,
    lower: Option<f64>,
    upper: Option<f64>,
}

fn solve(instance: &Instance) -> String {
    let is_maximum = instance.sense == "max";
    let mut problem = Problem::new(if is_maximum {
        OptimizationDirection::Maximize
    } else {
        OptimizationDirection::Minimize
    });
    let mut variables = Vec::new();
    for (Bounded { lower, upper, .. }, &cost) in instance.variables.iter().zip(&instance.objective) {
        variables.push(
            problem.add_var(cost, (lower.unwrap_or(f64::NEG_INFINITY), upper.unwrap_or(f64::INFINITY))),
        );
    }
    for Bounded { terms, lower, upper } in &instance.constraints {
        // minilp wants each variable once.
        let mut merged = BTreeMap::new();
        terms.iter().for_each(|&(variable, value)| *merged.entry(variable).or_insert(0.0) += value);
        let terms: Vec<_> =
            merged.into_iter().map(|(variable, value)| (variables[variable], value)).collect();
        let sides = match lower == upper {
            true => vec![(ComparisonOp::Eq, lower)],
            false => vec![(ComparisonOp::Ge, lower), (ComparisonOp::Le, upper)],
        };
        for (relation, side) in sides {
            side.iter().for_each(|&side| problem.add_constraint(&terms, relation, side));
        }
    }
    match problem.solve() {
        Ok(solution) => (solution.objective() + instance.offset).to_string(),
        Err(Error::Infeasible) => "infeasible".into(),
        Err(Error::Unbounded) => "unbounded".into(),
    }
}

fn main() {
    for line in std::io::stdin().lines() {
        println!("{}", solve(&serde_json::from_str(&line.unwrap()).unwrap()));
    }
}
