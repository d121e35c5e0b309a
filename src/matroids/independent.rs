//! An independent set that grows, and the circuits that other elements close with it.

use std::collections::{HashMap, VecDeque};

use certopt_check::Number;
use certopt_check::matroids::{IndependenceOracle, Matroid, Scalars};

use super::linear::VectorBasis;
use crate::engine::adjacency::Adjacency;
use crate::engine::union_find::UnionFind;

/// An independent set of one matroid. Each method takes an element outside it.
pub(super) trait Independent {
    /// Makes the set empty.
    fn clear(&mut self);

    /// Whether the set stays independent with `element`.
    fn is_free(&mut self, element: usize) -> bool;

    /// Adds a free element.
    fn insert(&mut self, element: usize);

    /// The members that an element which is not free can replace.
    fn circuit(&mut self, element: usize) -> Vec<usize>;

    /// Adds `element` if it is free, and returns whether it was.
    fn try_insert(&mut self, element: usize) -> bool {
        let is_free = self.is_free(element);
        if is_free {
            self.insert(element);
        }
        is_free
    }

    /// Starts again, and takes each element of `order` that is free in its turn.
    fn greedy(&mut self, order: &mut dyn Iterator<Item = usize>) -> Vec<usize> {
        self.clear();
        order.filter(|&element| self.try_insert(element)).collect()
    }
}

/// The empty set of a valid matroid.
pub(super) fn empty_set(matroid: &Matroid, elements: usize) -> Box<dyn Independent + '_> {
    match matroid {
        Matroid::Uniform { rank } => Box::new(Quotas::new(elements, &[(0..elements).collect()], &[*rank])),
        Matroid::Partition { blocks: sets, capacities } | Matroid::Laminar { sets, capacities } => {
            Box::new(Quotas::new(elements, sets, capacities))
        }
        Matroid::Graphic { edges, .. } => Box::new(Forest::new(edges)),
        Matroid::Transversal { neighbours, .. } => Box::new(Seating { neighbours, seated: HashMap::new() }),
        &Matroid::Linear { field, ref columns } => {
            Box::new(Vectors { field, columns, basis: VectorBasis::new(field), members: Vec::new() })
        }
        Matroid::Oracle(oracle) => Box::new(Queries { oracle: &**oracle, members: Vec::new() }),
        _ => unreachable!("both packages know the same matroids"),
    }
}

struct Quotas {
    sets_of: Adjacency<usize>,
    capacities: Vec<usize>,
    members: Vec<Vec<usize>>,
}

impl Quotas {
    fn new(elements: usize, sets: &[Vec<usize>], capacities: &[usize]) -> Self {
        let pairs = (0..).zip(sets).flat_map(|(index, set)| set.iter().map(move |&element| (element, index)));
        let members = vec![Vec::new(); sets.len()];
        Self { sets_of: Adjacency::new(elements, pairs), capacities: capacities.to_vec(), members }
    }

    fn full_sets(&self, element: usize) -> impl Iterator<Item = &Vec<usize>> {
        let sets = self.sets_of.of(element).iter();
        sets.filter(|&&set| self.members[set].len() == self.capacities[set]).map(|&set| &self.members[set])
    }
}

impl Independent for Quotas {
    fn clear(&mut self) {
        self.members.iter_mut().for_each(Vec::clear);
    }

    fn is_free(&mut self, element: usize) -> bool {
        self.full_sets(element).next().is_none()
    }

    fn insert(&mut self, element: usize) {
        self.sets_of.of(element).iter().for_each(|&set| self.members[set].push(element));
    }

    fn circuit(&mut self, element: usize) -> Vec<usize> {
        self.full_sets(element).min_by_key(|members| members.len()).cloned().unwrap_or_default()
    }
}

struct Forest {
    /// On the nodes that some edge has.
    edges: Vec<(usize, usize)>,
    trees: UnionFind,
    incident: Vec<Vec<usize>>,
    /// The depth of each node, and the edge to its parent. Empty when it is out of date.
    rooted: Vec<(usize, usize)>,
}

impl Forest {
    fn new(edges: &[(usize, usize)]) -> Self {
        let mut used: Vec<usize> = edges.iter().flat_map(|&(u, v)| [u, v]).collect();
        used.sort_unstable();
        used.dedup();
        let place = |node| used.partition_point(|&other| other < node);
        let edges = edges.iter().map(|&(u, v)| (place(u), place(v))).collect();
        Self {
            edges,
            trees: UnionFind::new(used.len()),
            incident: vec![Vec::new(); used.len()],
            rooted: Vec::new(),
        }
    }

    fn across(&self, edge: usize, node: usize) -> usize {
        self.edges[edge].0 ^ self.edges[edge].1 ^ node
    }

    fn root(&mut self) {
        self.rooted = vec![(0, usize::MAX); self.incident.len()];
        let mut open: Vec<usize> =
            (0..self.incident.len()).filter(|&node| self.trees.find(node) == node).collect();
        while let Some(node) = open.pop() {
            let (depth, upward) = self.rooted[node];
            for &edge in self.incident[node].iter().filter(|&&edge| edge != upward) {
                let child = self.across(edge, node);
                self.rooted[child] = (depth + 1, edge);
                open.push(child);
            }
        }
    }
}

impl Independent for Forest {
    fn clear(&mut self) {
        self.trees = UnionFind::new(self.incident.len());
        self.incident.iter_mut().for_each(Vec::clear);
        self.rooted.clear();
    }

    fn is_free(&mut self, element: usize) -> bool {
        self.trees.find(self.edges[element].0) != self.trees.find(self.edges[element].1)
    }

    fn insert(&mut self, element: usize) {
        let (u, v) = self.edges[element];
        self.trees.union(u, v);
        [u, v].into_iter().for_each(|end| self.incident[end].push(element));
        self.rooted.clear();
    }

    fn circuit(&mut self, element: usize) -> Vec<usize> {
        if self.rooted.is_empty() {
            self.root();
        }
        let ((mut u, mut v), mut path) = (self.edges[element], Vec::new());
        while u != v {
            let deeper = if self.rooted[u].0 >= self.rooted[v].0 { &mut u } else { &mut v };
            let edge = self.rooted[*deeper].1;
            *deeper = self.across(edge, *deeper);
            path.push(edge);
        }
        path
    }
}

struct Seating<'a> {
    neighbours: &'a [Vec<usize>],
    /// The member in each slot that is taken.
    seated: HashMap<usize, usize>,
}

impl Seating<'_> {
    /// The `(slot, element)` pairs that make room for `element`, or else the members that could give way to it.
    fn reseat(&self, element: usize) -> Result<Vec<(usize, usize)>, Vec<usize>> {
        let (mut displaced_by, mut reached) = (HashMap::new(), Vec::new());
        let mut queue = VecDeque::from([element]);
        while let Some(seeker) = queue.pop_front() {
            for &slot in &self.neighbours[seeker] {
                let Some(&sitter) = self.seated.get(&slot) else {
                    let earlier = |(_, seeker): &(usize, usize)| displaced_by.get(seeker).copied();
                    return Ok(std::iter::successors(Some((slot, seeker)), earlier).collect());
                };
                displaced_by.entry(sitter).or_insert_with(|| {
                    reached.push(sitter);
                    queue.push_back(sitter);
                    (slot, seeker)
                });
            }
        }
        Err(reached)
    }
}

impl Independent for Seating<'_> {
    fn clear(&mut self) {
        self.seated.clear();
    }

    fn is_free(&mut self, element: usize) -> bool {
        self.reseat(element).is_ok()
    }

    fn insert(&mut self, element: usize) {
        self.seated.extend(self.reseat(element).unwrap_or_default());
    }

    fn circuit(&mut self, element: usize) -> Vec<usize> {
        self.reseat(element).err().unwrap_or_default()
    }
}

struct Vectors<'a> {
    field: Scalars,
    columns: &'a [Vec<Number>],
    basis: VectorBasis,
    members: Vec<usize>,
}

impl Independent for Vectors<'_> {
    fn clear(&mut self) {
        self.basis = VectorBasis::new(self.field);
        self.members.clear();
    }

    fn is_free(&mut self, element: usize) -> bool {
        let column = &self.columns[element];
        self.members.len() < column.len() && self.basis.cancelling(column).is_none()
    }

    fn insert(&mut self, element: usize) {
        self.basis.insert(&self.columns[element]);
        self.members.push(element);
    }

    fn circuit(&mut self, element: usize) -> Vec<usize> {
        let multiples = self.basis.cancelling(&self.columns[element]).unwrap_or_default();
        multiples.iter().zip(&self.members).filter(|pair| !pair.0.is_zero()).map(|pair| *pair.1).collect()
    }
}

struct Queries<'a> {
    oracle: &'a dyn IndependenceOracle,
    members: Vec<usize>,
}

impl Independent for Queries<'_> {
    fn clear(&mut self) {
        self.members.clear();
    }

    fn is_free(&mut self, element: usize) -> bool {
        self.oracle.is_independent(&[&self.members[..], &[element]].concat())
    }

    fn insert(&mut self, element: usize) {
        self.members.push(element);
    }

    fn circuit(&mut self, element: usize) -> Vec<usize> {
        let gives_way = |&member: &usize| {
            let swapped = self.members.iter().map(|&other| if other == member { element } else { other });
            self.oracle.is_independent(&swapped.collect::<Vec<_>>())
        };
        self.members.iter().copied().filter(gives_way).collect()
    }
}
