//! The minimum of a submodular function, certified by a convex combination of greedy vertices. The proof is in
//! `proofs-notes/matroids/submodular_min.md`.

use super::matroid::MAX_ELEMENTS;
use super::mixture::require_convex;
use super::submodular::{require_submodular, set_value};
use super::{Elements, SubmodularTerm};
use crate::pieces::nested::nested;
use crate::pieces::premises::Work;
use crate::pieces::shape::{
    each, require_at_least, require_at_most, require_length, require_within_limit, subset,
};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Find the set with the least value.
    pub struct SubmodularMin {
        /// The number of elements, at least 1.
        pub elements: usize,
        /// Objects whose values are added. The `type` is `constant` (`value`), `modular` (`weights`), `cut` (`arcs`),
        /// `coverage` (`sets`, `weights`), `concave` (`weights`, `pieces`), `rank` (`matroid`, `scale`) or `table`
        /// (`support`, `values`).
        pub terms: Vec<SubmodularTerm>,
    }
}

record! {
    /// A point in the base polyhedron.
    pub struct Certificate {
        /// `[weight, order of all elements]` for at most one more greedy vertex than there are elements.
        pub vertices: Vec<(Number, Vec<usize>)>,
    }
}

pub(super) fn require_elements(elements: usize) -> Result<(), Rejection> {
    require_at_least("elements", elements, 1)?;
    require_within_limit("elements", elements, MAX_ELEMENTS)
}

/// The weighted mean of greedy vertices, each given by its weight, its order and the sign of each element.
/// `value` takes a sign 1, 0 or -1 for each element.
pub(super) fn greedy_mean(
    elements: usize,
    vertices: &[(&Number, &[usize], &[i8])],
    tolerance: &Tolerance,
    work: &Work,
    value: impl Fn(&[i8]) -> Result<Number, Rejection>,
) -> Result<Vec<Number>, Rejection> {
    // 2. The weights are convex, and each order lists every element once.
    require_at_most("vertices", vertices.len(), elements + 1)?;
    require_convex("vertices", vertices.iter().map(|vertex| vertex.0), tolerance)?;
    work.spend(&[vertices.len(), elements, elements])?;
    let mut mean = vec![Number::ZERO; elements];
    each("vertices", vertices, |&(weight, order, signs)| {
        nested(require_length("order", order, elements).and_then(|()| subset("order", order, elements)))?;
        // 3. A coordinate is what the element adds to those before it, times its sign.
        let mut prefix = vec![0; elements];
        let mut before = value(&prefix)?;
        for &element in order {
            prefix[element] = signs[element];
            let after = value(&prefix)?;
            mean[element] += (&after - before) * Number::from(signs[element]) * weight;
            before = after;
        }
        Ok(())
    })?;
    Ok(mean)
}

impl Problem for SubmodularMin {
    const NAME: &'static str = "submodular-min";
    type Solution = Elements;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.elements
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_elements(self.elements)?;
        require_submodular(&self.terms, self.elements, &Work::on("the terms"))
    }

    fn evaluate(&self, Elements { elements }: &Elements, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The elements are distinct.
        set_value(&self.terms, &subset("elements", elements, self.elements)?, &Work::on("the value"))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let work = Work::on("the greedy vertices");
        let value = |signs: &[i8]| {
            set_value(&self.terms, &signs.iter().map(|&sign| sign > 0).collect::<Vec<_>>(), &work)
        };
        let positive = vec![1; self.elements];
        let vertices: Vec<_> =
            certificate.vertices.iter().map(|(weight, order)| (weight, &order[..], &positive[..])).collect();
        let mean = greedy_mean(self.elements, &vertices, tolerance, &work, value)?;
        // 4. The bound is the value of the empty set, plus the negative coordinates of the mean.
        Ok(Bound::Value(
            value(&vec![0; self.elements])? + mean.into_iter().filter(Number::is_negative).sum::<Number>(),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    fn function(term: &str) -> SubmodularMin {
        instance(&format!(
            r#"{{"elements": 2, "terms": [{{"type": "constant", "value": 5}}, {{"type": {term}}}]}}"#
        ))
    }

    #[test]
    fn terms_that_are_not_submodular_are_refused() {
        for (term, expected) in [
            (r#""cut", "arcs": [[0, 1, -1]]"#, "terms[1]: arcs[0]: the weight -1 is negative"),
            (r#""coverage", "sets": [[0, 1]], "weights": [-1]"#, "negative"),
            (r#""concave", "weights": [1, -1], "pieces": [[1, 0]]"#, "negative"),
            (r#""concave", "weights": [1, 1], "pieces": []"#, "pieces: 0 is below"),
            (r#""rank", "matroid": {"type": "uniform", "rank": 1}, "scale": -1"#, "scale: the scale -1"),
            (r#""table", "support": [0, 0], "values": [0, 0, 0, 0]"#, "listed twice"),
            (
                r#""table", "support": [1, 0], "values": [0, 1, 1, 3]"#,
                "values[1] + values[2] must be at least values[0] + values[3], but 2 is below 3",
            ),
        ] {
            assert_rejected(function(term).validate(), expected);
        }
    }

    #[test]
    fn only_whole_orders_with_convex_weights_give_a_bound() {
        let pair = function(r#""table", "support": [0, 1], "values": [0, 1, 1, 0]"#);
        assert_eq!(value(&pair, r#"{"elements": [1]}"#).unwrap(), 6);
        let mean = |vertices| bound(&pair, &format!(r#"{{"vertices": {vertices}}}"#));
        assert_eq!(mean("[[1, [0, 1]]]").unwrap(), Bound::Value(4.into()));
        assert_eq!(mean("[[0.5, [0, 1]], [0.5, [1, 0]]]").unwrap(), Bound::Value(5.into()));
        assert_rejected(mean("[[1, [0]]]"), "order: there are 1 entries");
        assert_rejected(mean("[[1, [0, 0]]]"), "listed twice");
        assert_rejected(mean("[]"), "sum to 0");
        assert_rejected(mean("[[2, [0, 1]], [-1, [1, 0]]]"), "negative");
    }

    #[test]
    fn long_orders_and_many_terms_are_refused() {
        let constant = SubmodularTerm::Constant { value: Number::ONE };
        let long = Certificate::new(vec![(Number::ONE, (0..70_000).collect())]);
        let wide = SubmodularMin::new(70_000, vec![constant.clone()]);
        assert_rejected(wide.bound(&long, &Tolerance::EXACT), "the work on the greedy vertices");
        assert_rejected(
            SubmodularMin::new(MAX_ELEMENTS, vec![constant; 30]).validate(),
            "the work on the terms",
        );
        let cut = function(&format!(r#""cut", "arcs": {:?}"#, [[0, 1, 1]; 100]));
        assert_limited(1000, "the greedy vertices", || bound(&cut, r#"{"vertices": [[1, [0, 1]]]}"#));
    }
}
