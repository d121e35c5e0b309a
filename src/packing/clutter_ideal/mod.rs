//! Whether a clutter is ideal, with an excluded minor or a fractional vertex if it is not.
//!
//! The excluded minors are from Guenin, "Integral Polyhedra Related to Even Cycle and Even Cut Matroids", and the
//! enumeration from Fukuda and Prodon, "Double Description Method Revisited". It is exponential in the m elements,
//! and a minimal minor takes O(m) more enumerations.
//!
//! ```
//! use certopt::packing::clutter_ideal::{self, Excluded, Witness};
//! use certopt::packing::ClutterIdeal;
//!
//! let question = ClutterIdeal::new(Excluded::OddK5.clutter());
//! let answer = certopt::solve(&question)?;
//! assert_eq!(answer.certificate().unwrap().witness, Witness::Excluded(Excluded::OddK5));
//! // Each of the ten triangles has a mate: itself with the opposite edge.
//! let core = clutter_ideal::lehman_core(&question)?.unwrap();
//! assert!(core.len() == 10 && core.iter().all(|(member, mate)| (member.len(), mate.len()) == (3, 4)));
//! # Ok::<(), certopt::Error>(())
//! ```

mod members;
mod solver;

use certopt_check::Certified;
pub use certopt_check::packing::clutter_ideal::*;
pub use solver::{Mates, lehman_core};

use super::{Clutter, instances};
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{counted, listed};

impl Solve for ClutterIdeal {
    const ABOUT: &'static str = "whether the covering polyhedron of a clutter has only integral vertices";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "double-description",
        about: "enumerates the vertices, and shrinks to a minimal minor; exponential, for about 25 elements",
        kind: Kind::Search,
        run: solver::run,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let Some(Certificate { column, contracted, kept, witness, .. }) = answer.certificate() else {
            return "The listed members define a polyhedron that holds the clutter's, and each of its vertices is a cover. \
                    So the two are equal, and integral."
                .into();
        };
        let minor = match witness {
            Witness::Excluded(Excluded::FanoLines) => {
                "is the lines of the Fano plane, with the vertex 1/3 everywhere".into()
            }
            Witness::Excluded(Excluded::OddK5) => {
                "is the odd circuits of K5, with the vertex 1/3 everywhere".into()
            }
            Witness::Vertex(point) => format!("has the vertex ({})", listed(point)),
            _ => "is the blocker of the odd circuits of K5, with the vertex 1/4 everywhere".to_owned(),
        };
        let (clutter, port) = (
            self.clutter().ok(),
            column.map_or(String::new(), |column| format!(" of the port at column {column}")),
        );
        let [contracted, kept] =
            [contracted, kept].map(|elements| instances::show(clutter.as_ref(), elements));
        format!(
            "The minor{port} that keeps {kept} and contracts {contracted} {minor}. Every minor of an ideal clutter is ideal."
        )
    }

    fn show(&self, solution: &Traces) -> String {
        listed(solution.traces.iter().map(|rows| counted(rows.len(), "member")))
    }
}

impl Generate for ClutterIdeal {
    const FAMILIES: &'static [&'static [Family]] = &[instances::KINDS, instances::NAMED];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 7;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut clutter = instances::clutter(draw, (draw.size + 2).min(22));
        if let Clutter::Port(_, element) = &mut clutter {
            *element = element.filter(|_| !draw.one_in(6));
        }
        Self::new(clutter)
    }
}

impl Structure for ClutterIdeal {
    fn walk(&mut self, walk: &mut Walk) {
        let Ok(mut clutter) = self.clutter() else { return };
        instances::walk_clutter(walk, &mut clutter, &mut None);
        *self = Self::new(clutter);
    }
}

impl Exchange for ClutterIdeal {}
