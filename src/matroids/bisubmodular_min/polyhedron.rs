//! The polyhedron of a bisubmodular function, known by its greedy vertices.

use std::collections::HashMap;

use certopt_check::Number;
use certopt_check::matroids::BisubmodularTerm;

use crate::matroids::functions::{Signed, bisubmodular};

/// The most signs that the remembered values hold together.
const MOST_REMEMBERED: usize = 1 << 24;

/// A vertex, with the order and the signs that make it.
#[derive(Clone)]
pub(in crate::matroids) struct Vertex<T = Number> {
    pub(in crate::matroids) order: Vec<usize>,
    pub(in crate::matroids) signs: Vec<i8>,
    pub(in crate::matroids) point: Vec<T>,
}

/// A minimiser, and vertices whose weighted mean has the least norm.
pub(in crate::matroids) struct Minimum {
    pub(in crate::matroids) signs: Vec<i8>,
    pub(in crate::matroids) vertices: Vec<(Number, Vertex)>,
}

pub(super) struct Polyhedron<'a> {
    pub(super) elements: usize,
    function: Signed<'a>,
    offset: Number,
    remembered: HashMap<Vec<i8>, Number>,
}

impl<'a> Polyhedron<'a> {
    pub(super) fn new(terms: &'a [BisubmodularTerm], elements: usize) -> Self {
        let mut function = bisubmodular(terms, elements);
        Self { elements, offset: function(&vec![0; elements]), function, remembered: HashMap::new() }
    }

    /// The value of the function, less its value without signs.
    pub(super) fn value(&mut self, signs: &[i8]) -> Number {
        if let Some(value) = self.remembered.get(signs) {
            return value.clone();
        }
        if self.remembered.len() * self.elements > MOST_REMEMBERED {
            self.remembered.clear();
        }
        let value = (self.function)(signs) - &self.offset;
        self.remembered.insert(signs.to_vec(), value.clone());
        value
    }

    pub(super) fn vertex(&mut self, order: Vec<usize>, signs: Vec<i8>) -> Vertex {
        let (mut given, mut point, mut total) =
            (vec![0; self.elements], vec![Number::ZERO; self.elements], Number::ZERO);
        for &element in &order {
            given[element] = signs[element];
            let gain = self.value(&given) - &total;
            total += &gain;
            point[element] = if signs[element] > 0 { gain } else { -gain };
        }
        Vertex { order, signs, point }
    }

    /// The vertex with the greatest product with `weights`.
    pub(super) fn best_vertex(&mut self, weights: &[Number]) -> Vertex {
        let mut order: Vec<usize> = (0..self.elements).collect();
        order.sort_by_cached_key(|&element| -weights[element].abs());
        self.vertex(order, weights.iter().map(|weight| if weight.is_negative() { -1 } else { 1 }).collect())
    }
}
