//! The triangles, fences and ladders that a fractional order breaks.

use certopt_check::Number;

use super::{Shape, Structure};
use crate::Error;
use crate::engine::integer::{Integer, with_integer};
use crate::engine::scale::Scale;

/// Some of the broken triangles, or else of the broken structures of the first shape that has one.
pub(super) fn broken(before: &[Vec<Number>], shapes: &[Shape]) -> Result<Vec<Structure>, Error> {
    let scale = Scale::of(before.iter().flatten().chain([&Number::ONE]))?;
    Ok(with_integer!(scale.total_bits() + 4, T => find::<T>(before, shapes, &scale)))
}

fn find<T: Integer>(before: &[Vec<Number>], shapes: &[Shape], scale: &Scale) -> Vec<Structure> {
    let (x, one): (Vec<Vec<T>>, T) = (
        before.iter().map(|row| row.iter().map(|share| scale.up(share)).collect()).collect(),
        scale.up(&Number::ONE),
    );
    let (nodes, mut triangles) = (x.len(), Vec::new());
    for (i, j) in (0..nodes).flat_map(|i| (i + 1..nodes).map(move |j| (i, j))) {
        // A triangle is broken if its reverse has less than 1.
        let reversed = (i + 1..nodes).filter(|&k| k != j).map(|k| (x[j][i].clone() + &x[k][j] + &x[i][k], k));
        triangles.extend(
            reversed.min().filter(|(total, _)| *total < one).map(|(_, k)| Structure::Cycle(vec![i, j, k])),
        );
    }
    let of_shape = |&shape: &Shape| {
        let least =
            T::from(if shape.is_fence { shape.rungs - 1 } else { shape.rungs.div_ceil(2) } as i64) * &one;
        let mut hunt = Hunt { x: &x, shape, nodes: Vec::new(), worst: None };
        let from = |first: usize| {
            (hunt.nodes, hunt.worst) = (vec![first], Some((least.clone(), Vec::new())));
            hunt.extend(T::ZERO);
            let rungs: Vec<_> = hunt.worst.take()?.1.chunks(2).map(|rung| (rung[0], rung[1])).collect();
            let structure = if shape.is_fence { Structure::Fence } else { Structure::Ladder };
            (!rungs.is_empty()).then(|| structure(rungs))
        };
        (0..nodes).filter_map(from).collect::<Vec<_>>()
    };
    std::iter::once(triangles)
        .chain(shapes.iter().map(of_shape))
        .find(|found| !found.is_empty())
        .unwrap_or_default()
}

/// A search for the most broken structure whose least a is given. It places a, b, a, b and so on.
struct Hunt<'a, T> {
    x: &'a [Vec<T>],
    shape: Shape,
    nodes: Vec<usize>,
    /// The least total of reversed arcs so far, and its nodes.
    worst: Option<(T, Vec<usize>)>,
}

impl<T: Integer> Hunt<'_, T> {
    fn extend(&mut self, reversed: T) {
        let (place, rungs) = (self.nodes.len(), self.shape.rungs);
        if self.worst.as_ref().is_some_and(|(worst, _)| reversed >= *worst) {
            return;
        }
        if place == 2 * rungs {
            self.worst = Some((reversed, self.nodes.clone()));
            return;
        }
        let (rung, is_b) = (place / 2, place % 2 == 1);
        let least = if is_b { 0 } else { self.nodes[if self.shape.is_fence { place - 2 } else { 0 }] };
        for node in least..self.x.len() {
            if self.nodes.contains(&node) {
                continue;
            }
            let mut total =
                if is_b { reversed.clone() + &self.x[self.nodes[place - 1]][node] } else { reversed.clone() };
            for other in
                (0..rung).filter(|other| self.shape.is_fence || [1, rungs - 1].contains(&(rung - other)))
            {
                total += if is_b {
                    &self.x[node][self.nodes[2 * other]]
                } else {
                    &self.x[self.nodes[2 * other + 1]][node]
                };
            }
            self.nodes.push(node);
            self.extend(total);
            self.nodes.pop();
        }
    }
}
