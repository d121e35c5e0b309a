//! The minimum of a bisubmodular function, certified by a convex combination of signed greedy vertices. The proof
//! is in `proofs-notes/matroids/bisubmodular_min.md`.

use super::BisubmodularTerm;
use super::bisubmodular::require_sign;
use super::submodular_min::{greedy_mean, require_elements};
use crate::pieces::nested::nested;
use crate::pieces::premises::Work;
use crate::pieces::shape::{each, require_length};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Give each element a sign 1, 0 or -1, so that the value is least.
    pub struct BisubmodularMin {
        /// The number of elements, at least 1.
        pub elements: usize,
        /// Objects whose values are added. The `type` is `constant` (`value`), `unary` (`plus`, `minus`),
        /// `bidirected` (`edges`), `lift` (`terms` of `submodular-min`), `delta-rank` (`delta_matroid`, `scale`) or
        /// `table` (`support`, `values`).
        pub terms: Vec<BisubmodularTerm>,
    }
}

record! {
    /// Two disjoint sets of elements.
    pub struct Signs {
        /// 1, 0 or -1 for each element.
        pub signs: Vec<i8>,
    }
}

record! {
    /// A point in the bisubmodular polyhedron.
    pub struct Certificate {
        /// `[weight, order of all elements, sign 1 or -1 of each element]` for at most one more greedy vertex than
        /// there are elements.
        pub vertices: Vec<(Number, Vec<usize>, Vec<i8>)>,
    }
}

impl Signs {
    /// Each of `elements` elements has the sign 1, 0 or -1.
    pub(super) fn validate(&self, elements: usize) -> Result<(), Rejection> {
        require_length("signs", &self.signs, elements)?;
        each("signs", &self.signs, |&sign| if sign == 0 { Ok(()) } else { require_sign(sign) })
    }
}

impl BisubmodularMin {
    fn value(&self, signs: &[i8], work: &Work) -> Result<Number, Rejection> {
        self.terms.iter().map(|term| term.value(signs, work)).sum()
    }
}

impl Problem for BisubmodularMin {
    const NAME: &'static str = "bisubmodular-min";
    type Solution = Signs;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.elements
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_elements(self.elements)?;
        let work = Work::on("the terms");
        each("terms", &self.terms, |term| nested(term.validate(self.elements, &work)))
    }

    fn evaluate(&self, solution: &Signs, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each element has the sign 1, 0 or -1.
        solution.validate(self.elements)?;
        self.value(&solution.signs, &Work::on("the value"))
    }

    fn bound(
        &self,
        Certificate { vertices }: &Certificate,
        tolerance: &Tolerance,
    ) -> Result<Bound, Rejection> {
        each("vertices", vertices, |(.., signs)| {
            nested(require_length("signs", signs, self.elements))?;
            signs.iter().try_for_each(|&sign| require_sign(sign))
        })?;
        let vertices: Vec<_> =
            vertices.iter().map(|(weight, order, signs)| (weight, &order[..], &signs[..])).collect();
        let work = Work::on("the greedy vertices");
        let mean = greedy_mean(self.elements, &vertices, tolerance, &work, |signs| self.value(signs, &work))?;
        // 4. The bound is the value without signs, less the magnitudes of the coordinates of the mean.
        Ok(Bound::Value(
            self.value(&vec![0; self.elements], &work)? - mean.iter().map(Number::abs).sum::<Number>(),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    fn function(term: &str) -> BisubmodularMin {
        instance(&format!(r#"{{"elements": 2, "terms": [{{"type": {term}}}]}}"#))
    }

    #[test]
    fn terms_that_are_not_bisubmodular_are_refused() {
        for (term, expected) in [
            (r#""unary", "plus": [0, 1], "minus": [0, -2]"#, "element 1 sum to -1"),
            (r#""bidirected", "edges": [[1, 1, 1, 1, 1]]"#, "both ends are element 1"),
            (r#""bidirected", "edges": [[0, 1, 1, 0, 1]]"#, "the sign 0"),
            (r#""bidirected", "edges": [[0, 1, 1, 1, -1]]"#, "negative"),
            (r#""lift", "terms": [{"type": "cut", "arcs": [[0, 2, 1]]}]"#, "terms[0]: terms[0]: arcs[0]"),
            (r#""table", "support": [1], "values": [1, 0, 1]"#, "at least values[0] + values[0]"),
            (r#""table", "support": [0, 1], "values": [0, 0, 0, 0, 0, 0, 0, 1, 0]"#, "values[0] + values[7]"),
        ] {
            assert_rejected(function(term).validate(), expected);
        }
    }

    #[test]
    fn a_vertex_has_no_sign_0() {
        let pair = function(r#""unary", "plus": [-1, 2], "minus": [1, -2]"#);
        assert_eq!(value(&pair, r#"{"signs": [1, -1]}"#).unwrap(), -3);
        assert_rejected(value(&pair, r#"{"signs": [2, 0]}"#), "the sign 2");
        assert_eq!(
            bound(&pair, r#"{"vertices": [[1, [1, 0], [1, -1]]]}"#).unwrap(),
            Bound::Value((-3).into())
        );
        assert_rejected(bound(&pair, r#"{"vertices": [[1, [1, 0], [1, 0]]]}"#), "the sign 0");
    }
}
