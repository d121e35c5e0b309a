//! Matroids as data. `proofs-notes/matroids/matroid_intersection.md` says why each type is one.

use std::cmp::Reverse;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::keys::{keys, take};
use super::{IndependenceOracle, Scalars, Trusted};
use crate::pieces::nested::under;
use crate::pieces::shape::{
    self, each, in_range, require_count, require_graph, require_indices, require_length, require_within_limit,
};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Number, Rejection};

/// The most elements of a matroid.
pub const MAX_ELEMENTS: usize = 10_000_000;

/// Which sets of the elements `0..elements` are independent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "kebab-case", try_from = "Keys")]
#[non_exhaustive]
pub enum Matroid {
    /// The sets up to some size.
    Uniform {
        /// That size.
        rank: usize,
    },
    /// The sets that keep within the capacity of each block.
    Partition {
        /// Each element is in exactly one.
        blocks: Vec<Vec<usize>>,
        /// One for each block.
        capacities: Vec<usize>,
    },
    /// The sets that keep within the capacity of each listed set.
    Laminar {
        /// Any two are nested or disjoint.
        sets: Vec<Vec<usize>>,
        /// One for each set.
        capacities: Vec<usize>,
    },
    /// The forests of a graph.
    Graphic {
        /// The number of nodes.
        nodes: usize,
        /// The ends of each element.
        edges: Vec<(usize, usize)>,
    },
    /// The sets whose members can take distinct slots.
    Transversal {
        /// The number of slots.
        slots: usize,
        /// The slots that each element may take.
        neighbours: Vec<Vec<usize>>,
    },
    /// The linearly independent sets of vectors.
    Linear {
        /// The field.
        field: Scalars,
        /// The vector of each element. All have the same length.
        columns: Vec<Vec<Number>>,
    },
    /// The sets that a program accepts. See [`Matroid::oracle`].
    Oracle(Trusted<dyn IndependenceOracle>),
}

record! {
    /// Some of the elements.
    pub struct Elements {
        /// Their indices.
        pub elements: Vec<usize>,
    }
}

faults! {
    /// How a matroid can be ill-formed, or a set dependent in it.
    pub enum Fault {
        #[error("element {0} is in no block")]
        NoBlock(Label),
        #[error("element {0} is in two blocks")]
        TwoBlocks(Label),
        #[error("it overlaps set {0}, and neither holds the other")]
        Crossing(usize),
        #[error("the set is dependent in {matroid}: its other members span element {element}")]
        Dependent { matroid: &'static str, element: Label },
    }
}

impl Matroid {
    /// The matroid that a program defines. **The checker trusts it** to keep the matroid axioms.
    pub fn oracle(oracle: impl IndependenceOracle + 'static) -> Self {
        Self::Oracle(Trusted(Arc::new(oracle)))
    }

    /// This is a matroid on `elements` elements. `key` is its own.
    pub(crate) fn validate(&self, key: &'static str, elements: usize) -> Result<(), Rejection> {
        require_within_limit("elements", elements, MAX_ELEMENTS)?;
        under(key, self.require_well_formed(elements))
    }

    /// The elements, and the entries of the lists of sets or slots.
    pub(super) fn size(&self, elements: usize) -> usize {
        match self {
            Self::Partition { blocks: lists, .. }
            | Self::Laminar { sets: lists, .. }
            | Self::Transversal { neighbours: lists, .. } => {
                lists.iter().map(|list| list.len() + 1).sum::<usize>() + elements
            }
            _ => elements,
        }
    }

    fn require_well_formed(&self, elements: usize) -> Result<(), Rejection> {
        match self {
            Self::Uniform { .. } | Self::Oracle(_) => Ok(()),
            Self::Partition { blocks, capacities } => {
                require_length("capacities", capacities, blocks.len())?;
                require_partition(blocks, elements)
            }
            Self::Laminar { sets, capacities } => {
                require_length("capacities", capacities, sets.len())?;
                require_laminar(sets, elements)
            }
            Self::Graphic { nodes, edges } => {
                require_length("edges", edges, elements)?;
                require_graph(*nodes, "edges", edges.iter().copied())
            }
            Self::Transversal { slots, neighbours } => {
                require_count("slots", *slots)?;
                require_length("neighbours", neighbours, elements)?;
                each("neighbours", neighbours, |own| require_indices("neighbours", own, *slots))
            }
            Self::Linear { field, columns } => {
                require_length("columns", columns, elements)?;
                field.require_vectors("columns", columns, columns.first().map_or(0, Vec::len))
            }
        }
    }
}

fn require_partition(blocks: &[Vec<usize>], elements: usize) -> Result<(), Rejection> {
    let mut is_placed = vec![false; elements];
    each("blocks", blocks, |block| {
        block.iter().try_for_each(|&element| {
            in_range(element, elements)?;
            ensure!(!std::mem::replace(&mut is_placed[element], true), Fault::TwoBlocks(Label::new(element)));
            Ok(())
        })
    })?;
    let missing = is_placed.iter().position(|&is_placed| !is_placed);
    missing.map_or(Ok(()), |element| Err(Fault::NoBlock(Label::new(element)).into()))
}

/// From the largest set to the smallest, all members of each must have the same latest set.
fn require_laminar(sets: &[Vec<usize>], elements: usize) -> Result<(), Rejection> {
    each("sets", sets, |set| require_indices("sets", set, elements))?;
    let mut by_size: Vec<usize> = (0..sets.len()).collect();
    by_size.sort_by_key(|&set| Reverse(sets[set].len()));
    let mut latest = vec![None; elements];
    for (step, &set) in by_size.iter().enumerate() {
        let at_set = |fault: Rejection| fault.at_entry("sets", set);
        let holder = sets[set].first().and_then(|&first| latest[first]);
        for &element in &sets[set] {
            let own = latest[element].replace(step);
            ensure!(own != Some(step), at_set(shape::Fault::Repeated(element).into()));
            let other = by_size[own.max(holder).unwrap_or_default()];
            ensure!(own == holder, at_set(Fault::Crossing(other).into()));
        }
    }
    Ok(())
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Uniform,
    Partition,
    Laminar,
    Graphic,
    Transversal,
    Linear,
}

keys! {
    struct Keys(Kind) {
        rank: usize,
        blocks: Vec<Vec<usize>>,
        sets: Vec<Vec<usize>>,
        capacities: Vec<usize>,
        nodes: usize,
        edges: Vec<(usize, usize)>,
        slots: usize,
        neighbours: Vec<Vec<usize>>,
        field: Scalars,
        columns: Vec<Vec<Number>>,
    }
}

impl TryFrom<Keys> for Matroid {
    type Error = String;

    fn try_from(mut keys: Keys) -> Result<Self, String> {
        let matroid = match keys.kind {
            Kind::Uniform => take!(keys, Uniform { rank }),
            Kind::Partition => take!(keys, Partition { blocks, capacities }),
            Kind::Laminar => take!(keys, Laminar { sets, capacities }),
            Kind::Graphic => take!(keys, Graphic { nodes, edges }),
            Kind::Transversal => take!(keys, Transversal { slots, neighbours }),
            Kind::Linear => take!(keys, Linear { field, columns }),
        };
        keys.finish(matroid)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json;
    use crate::testing::assert_rejected;

    #[test]
    fn ill_formed_matroids_are_refused_with_their_place() {
        for (keys, expected) in [
            (r#""partition", "blocks": [[0, 1]], "capacities": [1]"#, "m: element 2 is in no block"),
            (
                r#""partition", "blocks": [[0, 1], [1, 2]], "capacities": [1, 1]"#,
                "blocks[1]: element 1 is in two",
            ),
            (r#""laminar", "sets": [[0, 1], [1, 2]], "capacities": [1, 1]"#, "sets[1]: it overlaps set 0"),
            (r#""laminar", "sets": [[0, 0]], "capacities": [1]"#, "listed twice"),
            (r#""graphic", "nodes": 2, "edges": [[0, 1]]"#, "1 entries instead of 3"),
            (r#""transversal", "slots": 1, "neighbours": [[], [1], []]"#, "neighbours[1]: the index 1"),
            (r#""linear", "field": 9, "columns": [[1], [1], [1]]"#, "9 is not a prime"),
            (r#""linear", "field": 3, "columns": [[1], [0.5], [1]]"#, "1/2 is not an integer"),
            (r#""linear", "field": "Q", "columns": [[1], [], [1]]"#, "columns[1]: there are 0 entries"),
        ] {
            let matroid: Matroid = json::read(&format!(r#"{{"type": {keys}}}"#)).unwrap();
            assert_rejected(matroid.validate("m", 3), expected);
        }
    }

    #[test]
    fn the_type_may_come_last_and_decides_the_keys() {
        let read = |text| json::read::<Matroid>(text).map_err(|error| error.cause().to_owned());
        assert_eq!(read(r#"{"rank": 2, "type": "uniform"}"#), Ok(Matroid::Uniform { rank: 2 }));
        assert_eq!(read(r#"{"type": "uniform"}"#).unwrap_err(), "missing key `rank`");
        let extra = read(r#"{"type": "uniform", "rank": 1, "slots": 1}"#);
        assert_eq!(extra.unwrap_err(), "this `type` has no key `slots`");
        assert!(read(r#"{"type": "oracle"}"#).unwrap_err().contains("unknown name"));
        assert!(
            read(r#"{"type": "linear", "field": 4294967311, "columns": []}"#).unwrap_err().contains("2^32")
        );
    }
}
