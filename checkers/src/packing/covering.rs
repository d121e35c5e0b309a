//! Weak duality between meeting some sets and packing them.

use std::fmt::{self, Display};

use crate::pieces::shape::each;
use crate::programs::{Model, Variable};
use crate::rejection::{ensure, faults};
use crate::{Label, Link, Number, Rejection, Sense, Tolerance};

/// `(set, multiplier)` pairs.
pub type Packing = Vec<(Vec<usize>, Number)>;

/// An element in a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Element {
    /// One that has only an index.
    Plain(usize),
    /// A node.
    Node(Label),
    /// An arc.
    Arc(Link),
}

impl Display for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Plain(index) => write!(formatter, "element {index}"),
            Self::Node(node) => write!(formatter, "node {node}"),
            Self::Arc(arc) => arc.fmt(formatter),
        }
    }
}

faults! {
    /// How a packing can be wrong.
    pub enum Fault {
        #[error("the multiplier {0} is negative")]
        Negative(Number),
        #[error("{element} has the load {load}, above its weight {weight}")]
        Overloaded { element: Element, load: Number, weight: Number },
    }
}

/// A binary variable for each element at its weight, which is 0 where that is infinite. There is no row.
pub fn covering_model(weights: &[Option<Number>]) -> Model {
    let mut model = Model::new(Sense::Min);
    for weight in weights {
        model.add_variable(
            weight.clone().unwrap_or_default(),
            Variable::binary().at_most(u8::from(weight.is_some())),
        );
    }
    model
}

/// No multiplier is negative, and no element has a load above its weight. Gives the sum of the multipliers.
///
/// `elements_of` checks a set and gives its elements. `name` puts an element in words.
pub(super) fn packing_value(
    key: &'static str,
    packing: &Packing,
    weights: &[Option<Number>],
    tolerance: &Tolerance,
    elements_of: impl Fn(&[usize]) -> Result<Vec<usize>, Rejection>,
    name: impl Fn(usize) -> Element,
) -> Result<Number, Rejection> {
    let mut loads = vec![Number::ZERO; weights.len()];
    each(key, packing, |(set, multiplier)| {
        ensure!(tolerance.at_least(multiplier, &Number::ZERO), Fault::Negative(multiplier.clone()));
        elements_of(set)?.into_iter().for_each(|element| loads[element] += multiplier);
        Ok(())
    })?;
    for (element, (load, weight)) in loads.into_iter().zip(weights).enumerate() {
        if let Some(weight) = weight.clone().filter(|weight| !tolerance.at_most(&load, weight)) {
            return Err(Fault::Overloaded { element: name(element), load, weight }.into());
        }
    }
    Ok(packing.iter().map(|(_, multiplier)| multiplier).sum())
}
