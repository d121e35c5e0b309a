//! The keys by which an instance states a clutter.

use super::clutter::Fault;

/// Takes out a key that the family needs.
pub(super) fn take<T>(key: &'static str, value: &mut Option<T>) -> Result<T, Fault> {
    value.take().ok_or(Fault::Missing(key))
}

/// Declares an instance with the keys of a clutter, and then its own. An edge is a tuple that starts with its ends.
macro_rules! clutter_instance {
    ($(#[$attribute:meta])* pub struct $Name:ident {
        #[doc = $edges:literal] edges: $Edge:ty,
        #[doc = $element:literal] element,
        $($(#[doc = $doc:literal])+ #[serde $serde:tt] pub $field:ident: $Type:ty,)*
    }) => {
        $crate::data! {
            $(#[$attribute])*
            pub struct $Name {
                /// The members are the minimal sets of one kind. `odd-walks`: edges with an odd number of odd ones, and
                /// odd degree exactly at `s` and `t`. `st-t-cuts`: cuts around `s`, an odd number of terminals, and not
                /// `t`. `port`: other columns that sum to `element` over GF(2). `explicit`: the `sets`.
                pub family: Kind,
                /// For walks and cuts, the number of nodes.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub nodes: Option<usize>,
                #[doc = $edges]
                #[serde(skip_serializing_if = "Option::is_none")]
                pub edges: Option<Vec<$Edge>>,
                /// For walks, the indices of the odd edges.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub odd: Option<Vec<usize>>,
                /// For cuts, an even number of nodes.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub terminals: Option<Vec<usize>>,
                /// For walks and cuts, a node.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub s: Option<usize>,
                /// Another. For walks it may be the same, which gives the odd circuits.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub t: Option<usize>,
                /// For a port, rows of 0 and 1.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub matrix: Option<Vec<Vec<u8>>>,
                #[doc = $element]
                #[serde(skip_serializing_if = "Option::is_none")]
                pub element: Option<usize>,
                /// For explicit sets, the number of elements.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub elements: Option<usize>,
                /// The explicit sets.
                #[serde(skip_serializing_if = "Option::is_none")]
                pub sets: Option<Vec<Vec<usize>>>,
                $($(#[doc = $doc])+ #[serde $serde] pub $field: $Type,)*
            }
        }

        impl $Name {
            /// The keys of a clutter. `edge` gets the index and the ends of each edge.
            fn stating(clutter: Clutter, edge: impl FnMut((usize, &(usize, usize))) -> $Edge) -> Self {
                let graph = clutter.graph();
                let [nodes, s, t] = graph.map_or([None; 3], |own| [own.nodes, own.s, own.t].map(Some));
                let (family, edges) = (Kind::Port, graph.map(|own| own.edges.iter().enumerate().map(edge).collect()));
                let (odd, terminals, matrix, element, elements, sets) = Default::default();
                let bare = Self {
                    family, nodes, edges, odd, terminals, s, t, matrix, element, elements, sets,
                    $($field: Default::default(),)*
                };
                match clutter {
                    Clutter::OddWalks(graph) => Self { family: Kind::OddWalks, odd: Some(graph.marked), ..bare },
                    Clutter::Cuts(graph) => Self { family: Kind::StTCuts, terminals: Some(graph.marked), ..bare },
                    Clutter::Port(matrix, element) => Self { matrix: Some(matrix), element, ..bare },
                    Clutter::Explicit(count, sets) => {
                        Self { family: Kind::Explicit, elements: Some(count), sets: Some(sets), ..bare }
                    }
                }
            }

            /// The clutter that the keys state, if they are those of their family.
            pub fn clutter(&self) -> Result<Clutter, Rejection> {
                use $crate::packing::keys::take;
                let mut keys = self.clone();
                let mut graph = |key, marked| -> Result<MarkedGraph, Rejection> {
                    let (nodes, edges) = (take("nodes", &mut keys.nodes)?, take("edges", &mut keys.edges)?);
                    let (edges, marked) = (edges.iter().map(|edge| (edge.0, edge.1)).collect(), take(key, marked)?);
                    Ok(MarkedGraph { nodes, edges, marked, s: take("s", &mut keys.s)?, t: take("t", &mut keys.t)? })
                };
                let clutter = match self.family {
                    Kind::OddWalks => Clutter::OddWalks(graph("odd", &mut keys.odd)?),
                    Kind::StTCuts => Clutter::Cuts(graph("terminals", &mut keys.terminals)?),
                    Kind::Port => Clutter::Port(take("matrix", &mut keys.matrix)?, keys.element.take()),
                    Kind::Explicit => {
                        Clutter::Explicit(take("elements", &mut keys.elements)?, take("sets", &mut keys.sets)?)
                    }
                };
                $crate::packing::keys::refuse!(keys: nodes edges odd terminals s t matrix element elements sets);
                Ok(clutter)
            }
        }
    };
}
pub(super) use clutter_instance;

/// Returns a fault if one of these keys is left.
macro_rules! refuse {
    ($keys:ident: $($key:ident)*) => {
        $(ensure!($keys.$key.is_none(), $crate::packing::clutter::Fault::Foreign(stringify!($key)));)*
    };
}
pub(super) use refuse;
