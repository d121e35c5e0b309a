//! Fujishige and Iwata, "Bisubmodular Function Minimization", Figures 1 to 3, in O(n^5 log M) steps.
//!
//! Exact weights would grow longer with every exchange. Here they are multiples of a power of 2 that is tiny beside
//! the last δ. Their mean is still in the polyhedron, which is all that Lemma 1 and Theorem 2 ask of it.

use std::collections::VecDeque;

use certopt_check::Number;
use certopt_check::matroids::{BisubmodularTerm, SubmodularTerm};
use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};
use num_bigint::BigInt;
use num_integer::Integer as _;

use super::caratheodory::concentrate;
use super::polyhedron::{Polyhedron, Vertex};
use crate::Error;
use crate::engine::control::Stopped;
use crate::engine::integer::Integer;
use crate::engine::lp::form::divided;
use crate::solve::Control;

/// A number of which all differences of values are multiples, unless there is an oracle.
pub(super) fn unit(terms: &[BisubmodularTerm]) -> Option<Number> {
    let mut numbers: Vec<Number> = Vec::new();
    for term in terms {
        match term {
            BisubmodularTerm::Constant { .. } => {}
            BisubmodularTerm::Unary { plus, minus } => numbers.extend(plus.iter().chain(minus).cloned()),
            BisubmodularTerm::Bidirected { edges } => numbers.extend(edges.iter().map(|edge| edge.4.clone())),
            BisubmodularTerm::Lift { terms } => {
                terms.iter().try_for_each(|term| summands(term).map(|summands| numbers.extend(summands)))?;
            }
            BisubmodularTerm::DeltaRank { scale, .. } => numbers.push(scale.clone()),
            BisubmodularTerm::Table { values, .. } => numbers.extend_from_slice(values),
            _ => return None,
        }
    }
    let (above, below) = numbers
        .iter()
        .map(Number::to_rational)
        .fold((BigInt::ZERO, BigInt::from(1)), |(above, below), number| {
            (above.gcd(number.numer()), below.lcm(number.denom()))
        });
    Number::ratio(above.max(1.into()), below)
}

/// Numbers from which each difference of the term's values is added up.
fn summands(term: &SubmodularTerm) -> Option<Vec<Number>> {
    Some(match term {
        SubmodularTerm::Constant { .. } => Vec::new(),
        SubmodularTerm::Modular { weights: numbers }
        | SubmodularTerm::Coverage { weights: numbers, .. }
        | SubmodularTerm::Table { values: numbers, .. } => numbers.clone(),
        SubmodularTerm::Cut { arcs } => arcs.iter().map(|arc| arc.2.clone()).collect(),
        SubmodularTerm::Concave { weights, pieces } => pieces
            .iter()
            .flat_map(|(slope, intercept)| {
                weights.iter().map(move |weight| slope * weight).chain([intercept.clone()])
            })
            .collect(),
        SubmodularTerm::Rank { scale, .. } => vec![scale.clone()],
        _ => return None,
    })
}

/// The order and the signs of a vertex.
type Chain = (Vec<usize>, Vec<i8>);

/// A minimiser, and vertices with a mean whose norm is within one `unit` of the least.
pub(super) fn minimise(
    polyhedron: &mut Polyhedron,
    unit: Number,
    control: &Control,
) -> Result<(Vec<i8>, Vec<Chain>), Error> {
    let count = polyhedron.elements;
    let mut state = Scaling::new(polyhedron, unit);
    let one: IBig = state.weights.iter().sum();
    let start = norm(&state.mean()) / (count * count);
    let mut signs = vec![0; count];
    state.delta = IBig::ONE << start.bit_len();
    for phase in 0.. {
        // The gap falls below one unit at the latest when 3n²δ does (Theorem 2).
        if norm(&state.mean()) + state.value(&signs) * &one < one {
            break;
        }
        state.halve_delta();
        let mut augmentations = 0;
        signs = loop {
            if control.should_stop() {
                return Err(Stopped.into());
            }
            match state.augment() {
                Some(signs) => break signs,
                None => augmentations += 1,
            }
        };
        debug_assert!(phase == 0 || augmentations <= 4 * count * (count + 1), "Lemma 2");
        debug_assert!(
            norm(&state.excess()) <= &state.delta * 2 * count - state.value(&signs) * &one,
            "Lemma 1"
        );
        control.report(|| format!("phase {}", phase + 1));
    }
    Ok((signs, state.vertices.into_iter().map(|vertex| (vertex.order, vertex.signs)).collect()))
}

fn norm(vector: &[IBig]) -> IBig {
    vector.iter().map(|entry| entry.abs()).sum()
}

/// The copy of an element with a sign, in the auxiliary graph. The other copy differs in the last bit.
fn copy(element: usize, sign: i8) -> usize {
    2 * element + usize::from(sign < 0)
}

/// Points are in units. Weights, δ and flows are in steps of the grid.
struct Scaling<'a, 'b> {
    polyhedron: &'a mut Polyhedron<'b>,
    unit: Number,
    vertices: Vec<Vertex<IBig>>,
    weights: Vec<IBig>,
    delta: IBig,
    /// φ between copies of one sign and ψ between the others, negated when the first copy is negative. The
    /// auxiliary graph has the arcs where this is not positive.
    flow: Vec<Vec<IBig>>,
}

impl<'a, 'b> Scaling<'a, 'b> {
    fn new(polyhedron: &'a mut Polyhedron<'b>, unit: Number) -> Self {
        let count = polyhedron.elements;
        let Vertex { order, signs, point } = polyhedron.vertex((0..count).collect(), vec![1; count]);
        let point = point.iter().map(|entry| IBig::from_number(&divided(entry, &unit))).collect();
        let (vertices, flow) =
            (vec![Vertex { order, signs, point }], vec![vec![IBig::ZERO; 2 * count]; 2 * count]);
        let mut state = Self { polyhedron, unit, vertices, weights: Vec::new(), delta: IBig::ZERO, flow };
        // No coordinate in the polyhedron is larger than the value of some single element.
        let single = |node: usize| {
            (0..count)
                .map(|at| i8::from(copy(at, 1) == node) - i8::from(copy(at, -1) == node))
                .collect::<Vec<_>>()
        };
        let largest =
            (0..2 * count).map(|node| state.value(&single(node)).abs().bit_len()).max().unwrap_or(0);
        state.weights.push(IBig::ONE << (2 * largest + 8 * count.ilog2() as usize + 24));
        state
    }

    fn value(&mut self, signs: &[i8]) -> IBig {
        IBig::from_number(&divided(&self.polyhedron.value(signs), &self.unit))
    }

    fn mean(&self) -> Vec<IBig> {
        let coordinate = |element: usize| {
            self.vertices
                .iter()
                .zip(&self.weights)
                .map(|(vertex, weight)| &vertex.point[element] * weight)
                .sum()
        };
        (0..self.polyhedron.elements).map(coordinate).collect()
    }

    /// z, the mean plus the boundaries of both flows.
    fn excess(&self) -> Vec<IBig> {
        (0..)
            .zip(self.mean())
            .map(|(element, mean)| mean + self.flow[copy(element, 1)].iter().sum::<IBig>())
            .collect()
    }

    fn halve_delta(&mut self) {
        self.delta >>= 1;
        let (low, high) = (-&self.delta, &self.delta);
        self.flow.iter_mut().flatten().for_each(|flow| *flow = (&*flow).clamp(&low, high).clone());
    }

    /// Adds to an arc and to its mirror image, which between the copies of one element is the same arc.
    fn push(&mut self, tail: usize, head: usize, amount: &IBig) {
        for (tail, head) in [(tail, head), (head ^ 1, tail ^ 1)] {
            self.flow[tail][head] += amount;
            self.flow[head][tail] -= amount;
        }
    }

    /// Exchanges until there is a path, and augments along it. Otherwise the phase ends with these signs.
    fn augment(&mut self) -> Option<Vec<i8>> {
        let excess = self.excess();
        let is_source = |node: usize| {
            if node.is_multiple_of(2) {
                excess[node / 2] <= -&self.delta
            } else {
                excess[node / 2] >= self.delta
            }
        };
        let sources: Vec<usize> = (0..self.flow.len()).filter(|&node| is_source(node)).collect();
        loop {
            let parents = self.search(&sources);
            if let Some(mut node) =
                sources.iter().map(|source| source ^ 1).find(|&sink| parents[sink].is_some())
            {
                let half = &self.delta >> 1;
                while let Some(parent) = parents[node].filter(|&parent| parent != node) {
                    self.push(parent, node, &half);
                    node = parent;
                }
                self.reduce();
                return None;
            }
            let reached = |element, sign| i8::from(parents[copy(element, sign)].is_some());
            let signs: Vec<i8> =
                (0..excess.len()).map(|element| reached(element, 1) - reached(element, -1)).collect();
            let mut index = 0;
            while index < self.vertices.len() && self.align(index, &signs) {
                index += 1;
            }
            if index == self.vertices.len() {
                return Some(signs);
            }
        }
    }

    /// The parent of each copy that the sources reach. A source is its own.
    fn search(&self, sources: &[usize]) -> Vec<Option<usize>> {
        let mut parents = vec![None; self.flow.len()];
        sources.iter().for_each(|&source| parents[source] = Some(source));
        let mut queue = VecDeque::from(sources.to_vec());
        while let Some(tail) = queue.pop_front() {
            for (head, flow) in self.flow[tail].iter().enumerate() {
                if parents[head].is_none() && *flow <= IBig::ZERO {
                    parents[head] = Some(tail);
                    queue.push_back(head);
                }
            }
        }
        parents
    }

    /// Exchanges in one vertex until the elements with `signs` come first and have them. Returns false as soon as
    /// an exchange opens an arc, since more copies are then reached.
    fn align(&mut self, index: usize, signs: &[i8]) -> bool {
        let (last, mut position) = (signs.len() - 1, 0);
        loop {
            let Vertex { order, signs: own, .. } = &self.vertices[index];
            let agreement = |position: usize| signs[order[position]] * own[order[position]];
            let is_active = |&at: &usize| agreement(at) < if at == last { 0 } else { agreement(at + 1) };
            let Some(active) = (position..=last).find(is_active) else { return true };
            if self.exchange(index, active) {
                return false;
            }
            position = active.saturating_sub(1);
        }
    }

    /// Double-Exchange of the element at `position` with the next, or Tail-Exchange of the last. Returns whether
    /// it opened their arc.
    fn exchange(&mut self, index: usize, position: usize) -> bool {
        let mut vertex = self.vertices[index].clone();
        let falling = vertex.order[position];
        let head = copy(falling, vertex.signs[falling]);
        match position + 1 < vertex.order.len() {
            true => vertex.order.swap(position, position + 1),
            false => vertex.signs[falling] *= -1,
        }
        let rising = vertex.order[position];
        let (sign, mut prefix) = (vertex.signs[rising], vec![0; vertex.order.len()]);
        vertex.order[..position].iter().for_each(|&element| prefix[element] = vertex.signs[element]);
        let before = self.value(&prefix);
        prefix[rising] = sign;
        let beta = self.value(&prefix) - before - &vertex.point[rising] * sign;
        vertex.point[rising] += &beta * sign;
        if rising != falling {
            vertex.point[falling] -= &beta * vertex.signs[falling];
        }
        let old = std::mem::replace(&mut self.vertices[index], vertex);
        if &self.weights[index] * &beta > self.delta {
            let moved = &self.delta / &beta;
            self.vertices.push(old);
            self.weights.push(&self.weights[index] - &moved);
            self.weights[index] = moved;
        }
        let (tail, alpha) = (copy(rising, sign), &self.weights[index] * beta);
        if rising == falling {
            self.flow[tail][head] -= &alpha;
            self.flow[head][tail] += &alpha;
        } else {
            self.push(tail, head, &-alpha);
        }
        self.flow[tail][head] <= IBig::ZERO
    }

    fn reduce(&mut self) {
        if self.vertices.len() > self.polyhedron.elements + 1 {
            concentrate(
                &self.vertices.iter().map(|vertex| &vertex.point[..]).collect::<Vec<_>>(),
                &mut self.weights,
            );
            let weighted = self.vertices.drain(..).zip(self.weights.drain(..));
            (self.vertices, self.weights) = weighted.filter(|(_, weight)| !weight.is_zero()).unzip();
        }
    }
}
