//! Whether a clutter is ideal, certified by all vertices or by a minor. The proof is in
//! `proofs-notes/packing/clutter_ideal.md`.

use serde::{Deserialize, Serialize};

use super::clutter::{Clutter, Kind, MarkedGraph, Tester};
use super::keys::clutter_instance;
use super::polyhedron::{MAX_ELEMENTS, require_integral_covers};
use crate::matroids::Scalars;
use crate::matroids::linear::Echelon;
use crate::pieces::nested::nested;
use crate::pieces::premises::Work;
use crate::pieces::shape::{each, require_index, require_length, require_within_limit, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most elements of a minor whose subsets are all tried.
pub const MAX_MINOR_ELEMENTS: usize = 20;

clutter_instance! {
    /// Decide whether all vertices of {x >= 0 : x(S) >= 1 for each member S} are integral.
    pub struct ClutterIdeal {
        /// For walks and cuts, `[u, v]` for each edge.
        edges: (usize, usize),
        /// For a port, a column. Without it every column is asked about, that is, whether the matroid is 1-flowing.
        element,
    }
}

record! {
    /// Members whose polyhedron has only covers as vertices.
    pub struct Traces {
        /// One list of members, in the order in which their rows are added. A port without `element` has one list
        /// for each column.
        pub traces: Vec<Vec<Vec<usize>>>,
    }
}

record! {
    /// A minor that is not ideal. The elements that are neither contracted nor kept are deleted.
    pub struct Certificate {
        /// For a port without `element`, the column whose port it is.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub column: Option<usize>,
        /// The contracted elements.
        pub contracted: Vec<usize>,
        /// The elements of the minor, in the order of the witness.
        pub kept: Vec<usize>,
        /// `{"excluded": name}` with `fano-lines`, `odd-k5` or `odd-k5-blocker`, or `{"vertex": coordinates}`.
        pub witness: Witness,
    }
}

data! {
    /// Why a minor is not ideal.
    pub enum Witness {
        /// It is this clutter.
        Excluded(Excluded),
        /// It has this vertex, whose coordinates lie strictly between 0 and 1.
        Vertex(Vec<Number>),
    }
}

/// The binary clutters that are known to be minimally not ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Excluded {
    /// The lines {i, i + 1, i + 3} modulo 7.
    FanoLines,
    /// The odd circuits of K5, whose edges are 01, 02, 12, 03, 13, 23, 04 and so on.
    OddK5,
    /// The complements of the cuts of K5, with the same edges.
    OddK5Blocker,
}

faults! {
    /// How a trace or a minor can be wrong.
    pub enum Fault {
        #[error("the set holds no member")]
        NoMember,
        #[error("`column` goes with a port without `element`, and with nothing else")]
        Column,
        #[error("the minor and the excluded clutter differ on the elements {0:?}")]
        OtherMinor(Vec<usize>),
        #[error("the vertex needs a coordinate, and each must lie strictly between 0 and 1")]
        NotFractional,
        #[error("the point has less than 1 on the elements {0:?}, which hold a member of the minor")]
        Outside(Vec<usize>),
        #[error("the tight rows have the rank {0}, which leaves the point free to move")]
        NoVertex(usize),
    }
}

impl Excluded {
    /// The clutter itself.
    pub fn clutter(self) -> Clutter {
        let edges: Vec<(usize, usize)> = (0..5).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
        let uncut =
            |side: usize| (0..10).filter(|&at| side >> edges[at].0 & 1 == side >> edges[at].1 & 1).collect();
        match self {
            Self::FanoLines => {
                Clutter::Explicit(7, (0..7).map(|at| vec![at, (at + 1) % 7, (at + 3) % 7]).collect())
            }
            Self::OddK5Blocker => Clutter::Explicit(10, (1..16).map(uncut).collect()),
            Self::OddK5 => {
                Clutter::OddWalks(MarkedGraph { nodes: 5, edges, marked: (0..10).collect(), s: 0, t: 0 })
            }
        }
    }
}

impl ClutterIdeal {
    /// Asks the question of a clutter.
    pub fn new(clutter: Clutter) -> Self {
        Self::stating(clutter, |(_, &ends)| ends)
    }

    /// The clutter of a valid instance, which for a port without `element` is that of `column`.
    pub fn clutter_at(&self, column: Option<usize>) -> Result<Clutter, Rejection> {
        let mut clutter = self.clutter()?;
        let columns = clutter.elements();
        match (&mut clutter, column) {
            (Clutter::Port(_, open @ None), Some(column)) => {
                require_index("column", column, columns)?;
                *open = Some(column);
            }
            (Clutter::Port(_, None), None) | (_, Some(_)) => return Err(Fault::Column.into()),
            _ => {}
        }
        Ok(clutter)
    }

    /// What [`clutter_at`](Self::clutter_at) takes for each clutter that is asked about.
    pub fn columns(&self) -> Vec<Option<usize>> {
        match (&self.matrix, self.element) {
            (Some(matrix), None) => (0..matrix.first().map_or(0, Vec::len)).map(Some).collect(),
            _ => vec![None],
        }
    }
}

/// 5. The point is fractional, keeps each row, and is fixed by those that it keeps with equality.
fn require_vertex(
    point: &[Number],
    kept: &[usize],
    rows: impl Iterator<Item = Result<Vec<bool>, Rejection>>,
    work: &Work,
) -> Result<(), Rejection> {
    require_length("vertex", point, kept.len())?;
    ensure!(
        !point.is_empty() && point.iter().all(|x| x.is_positive() && *x < Number::ONE),
        Fault::NotFractional
    );
    let (mut tight, mut rank, bit) = (Echelon::new(Scalars::Rationals, work), 0, [Number::ZERO, Number::ONE]);
    for row in rows {
        let row = row?;
        let places = || (0..row.len()).filter(|&place| row[place]);
        let total: Number = places().map(|place| &point[place]).sum();
        ensure!(total >= Number::ONE, Fault::Outside(places().map(|place| kept[place]).collect()));
        rank += usize::from(
            total == 1
                && rank < kept.len()
                && tight.is_free(row.iter().map(|&is_in| &bit[usize::from(is_in)]), true)?,
        );
    }
    ensure!(rank == kept.len(), Fault::NoVertex(rank));
    Ok(())
}

impl Problem for ClutterIdeal {
    const NAME: &'static str = "clutter-ideal";
    type Solution = Traces;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.nodes.or(self.clutter().ok().map(|clutter| clutter.elements())).unwrap_or_default()
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.clutter()?.validate()
    }

    fn evaluate(&self, Traces { traces }: &Traces, _: &Tolerance) -> Result<Number, Rejection> {
        require_length("traces", traces, self.columns().len())?;
        let work = Work::on("the traces");
        each("traces", traces.iter().zip(self.columns()), |(rows, column)| {
            let clutter = self.clutter_at(column)?;
            let tester = Tester::new(&clutter);
            require_within_limit("the elements of a trace", clutter.elements(), MAX_ELEMENTS)?;
            // 1. Each row holds a member.
            nested(each("rows", rows, |row| {
                let is_in = subset("rows", row, clutter.elements())?;
                ensure!(tester.holds_member(|element| is_in[element], &work)?, Fault::NoMember);
                Ok(())
            }))?;
            // 2. Each vertex of the rows is a cover.
            nested(require_integral_covers(clutter.elements(), rows, &work, |cover| {
                Ok(!tester.holds_member(|element| !cover[element], &work)?)
            }))
        })?;
        Ok(Number::ZERO)
    }

    fn bound(
        &self,
        Certificate { column, contracted, kept, witness }: &Certificate,
        _: &Tolerance,
    ) -> Result<Bound, Rejection> {
        // 3. The contracted and the kept elements are distinct.
        let clutter = self.clutter_at(*column)?;
        let is_present =
            subset("contracted and kept", &[&contracted[..], kept].concat(), clutter.elements())?;
        let (tester, mut places) = (Tester::new(&clutter), vec![None; clutter.elements()]);
        kept.iter().enumerate().for_each(|(place, &element)| places[element] = Some(place));
        let work = Work::on("the minor");
        let holds = |set: usize| {
            tester.holds_member(
                |at| is_present[at] && places[at].is_none_or(|place| set >> place & 1 == 1),
                &work,
            )
        };
        let flags = |set: usize| (0..kept.len()).map(move |place| set >> place & 1 == 1);
        match (witness, &clutter) {
            // 4. The same subsets hold a member of the minor and of the excluded clutter.
            (Witness::Excluded(excluded), _) => {
                let excluded = excluded.clutter();
                require_length("kept", kept, excluded.elements())?;
                let other = Tester::new(&excluded);
                for set in 0..1 << kept.len() {
                    let members = kept.iter().zip(flags(set)).filter(|pair| pair.1).map(|pair| *pair.0);
                    let agree = holds(set)? == other.holds_member(|place| set >> place & 1 == 1, &work)?;
                    ensure!(agree, Fault::OtherMinor(members.collect()));
                }
            }
            (Witness::Vertex(point), Clutter::Explicit(_, sets)) => {
                require_within_limit("kept", kept.len(), MAX_ELEMENTS)?;
                let left = sets.iter().filter(|set| set.iter().all(|&element| is_present[element]));
                require_vertex(
                    point,
                    kept,
                    left.map(|set| Ok(kept.iter().map(|element| set.contains(element)).collect())),
                    &work,
                )?;
            }
            (Witness::Vertex(point), _) => {
                require_within_limit("kept", kept.len(), MAX_MINOR_ELEMENTS)?;
                require_within_limit("the elements for a `vertex`", clutter.elements(), MAX_ELEMENTS)?;
                let row = |set| holds(set).map(|holds| holds.then(|| flags(set).collect())).transpose();
                require_vertex(point, kept, (0..1 << kept.len()).filter_map(row), &work)?;
            }
        }
        Ok(Bound::Infeasible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    fn triangle() -> ClutterIdeal {
        ClutterIdeal::new(Clutter::Explicit(3, vec![vec![0, 1], vec![1, 2], vec![0, 2]]))
    }

    #[test]
    fn each_family_has_its_own_keys() {
        for (keys, expected) in [
            (r#""explicit", "elements": 1"#, "needs the key `sets`"),
            (r#""port", "matrix": [], "s": 0"#, "has no key `s`"),
            (r#""port", "matrix": [[2]]"#, "2 is above the most allowed, 1"),
            (r#""st-t-cuts", "nodes": 2, "edges": [], "terminals": [0], "s": 0, "t": 1"#, "which is odd"),
            (r#""st-t-cuts", "nodes": 2, "edges": [], "terminals": [], "s": 0, "t": 0"#, "both node 0"),
        ] {
            assert_rejected(
                instance::<ClutterIdeal>(&format!(r#"{{"family": {keys}}}"#)).validate(),
                expected,
            );
        }
    }

    #[test]
    fn no_trace_makes_a_triangle_ideal() {
        let trace = |rows| value(&triangle(), &format!(r#"{{"traces": [{rows}]}}"#));
        assert_rejected(trace("[[0, 1], [1, 2], [0, 2]]"), "[1/2, 1/2, 1/2], which is not integral");
        assert_rejected(trace("[[0, 1], [1, 2]]"), "[0, 1, 0], which misses a member");
        assert_rejected(trace("[[0], [1]]"), "holds no member");
        assert_rejected(value(&triangle(), r#"{"traces": []}"#), "0 entries instead of 1");
    }

    #[test]
    fn a_witness_fits_its_minor() {
        let minor = |question: &ClutterIdeal, contracted, kept, witness| {
            bound(
                question,
                &format!(r#"{{"contracted": {contracted}, "kept": {kept}, "witness": {{{witness}}}}}"#),
            )
        };
        assert_eq!(
            minor(&triangle(), "[]", "[0, 1, 2]", r#""vertex": [0.5, 0.5, 0.5]"#).unwrap(),
            Bound::Infeasible
        );
        assert_rejected(minor(&triangle(), "[]", "[0, 1]", r#""vertex": [0.5, 0.5]"#), "the rank 1");
        assert_rejected(minor(&triangle(), "[2]", "[0, 1]", r#""vertex": [0.5, 0.5]"#), "less than 1");
        assert_rejected(minor(&triangle(), "[]", "[]", r#""vertex": []"#), "needs a coordinate");
        let (fano, all) = (ClutterIdeal::new(Excluded::FanoLines.clutter()), "[0, 1, 2, 3, 4, 5, 6]");
        assert_eq!(minor(&fano, "[]", all, r#""excluded": "fano-lines""#).unwrap(), Bound::Infeasible);
        assert_rejected(
            minor(&fano, "[]", "[1, 0, 2, 3, 4, 5, 6]", r#""excluded": "fano-lines""#),
            "differ on",
        );
        let k5 = ClutterIdeal::new(Excluded::OddK5.clutter());
        let thirds = format!(r#""vertex": {:?}"#, ["1/3"; 10]);
        assert_eq!(minor(&k5, "[]", "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]", &thirds).unwrap(), Bound::Infeasible);
        let matroid = ClutterIdeal::new(Clutter::Port(vec![vec![1]], None));
        assert_rejected(minor(&matroid, "[]", "[]", r#""vertex": []"#), "`column` goes with");
    }

    #[test]
    fn all_traces_and_all_subsets_of_a_minor_share_one_limit() {
        let parallel = ClutterIdeal::new(Clutter::Port(vec![vec![1; 3]], None));
        let traces = r#"{"traces": [[[1], [2]], [[0], [2]], [[0], [1]]]}"#;
        assert_limited(1000, "the traces", || value(&parallel, traces));
        let k5 = ClutterIdeal::new(Excluded::OddK5.clutter());
        let whole = Certificate::new(None, Vec::new(), (0..10).collect(), Witness::Excluded(Excluded::OddK5));
        assert_limited(100_000, "the minor", || k5.bound(&whole, &Tolerance::EXACT));
        assert_rejected(
            ClutterIdeal::new(Clutter::Explicit(2_000_000, Vec::new())).validate(),
            "elements: 2000000",
        );
    }
}
