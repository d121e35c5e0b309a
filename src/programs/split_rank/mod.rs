//! How many rounds of split cuts a mixed 0-1 program needs, between checked bounds. The source is Cornuéjols and Li,
//! "On the Rank of Mixed 0,1 Polyhedra".
//!
//! For n binary variables, `branching` solves up to 3ⁿ linear programs. `gomory` first adds up to n rounds of cuts
//! from the tableau. Both also find the integer optimum, by branch and cut.
//!
//! ```
//! use certopt::programs::{SplitRank, cropped_cube};
//!
//! let answer = certopt::solve(&SplitRank::new(cropped_cube(3)?))?;
//! assert_eq!(answer.claim().to_string(), "optimal, value 3");
//! # Ok::<(), certopt::Error>(())
//! ```

mod branching;
mod gomory;
mod protection;

use certopt_check::Certified;
pub use certopt_check::programs::split_rank::*;

use super::closure::{self, Cuts};
use super::{Outcome, Simplex, VARIABLES, show_values, walk_region};
use crate::Error;
use crate::engine::control::Stopped;
use crate::engine::linear::dot;
use crate::engine::mip;
use crate::formats::{Content, Exchange, Import};
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::counted;

const MAX_BINARIES: usize = 10;

impl Solve for SplitRank {
    const ABOUT: &'static str = "the rounds of split cuts that a mixed 0-1 program needs";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "branching",
            about: "turns a shallowest branching tree into split cuts; up to 3^n linear programs for n binary variables",
            kind: Kind::Approximate,
            run: |instance, run| solve(instance, false, run),
        },
        Algorithm {
            name: "gomory",
            about: "up to n rounds of mixed integer cuts from the tableau, while their numbers stay short, and then branching",
            kind: Kind::Approximate,
            run: |instance, run| solve(instance, true, run),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let Some(Certificate { derivation, protected, .. }) = answer.certificate() else {
            return "Nothing is proven.".into();
        };
        let end = if derivation.end.weight.is_zero() { "a contradiction" } else { "the integer optimum" };
        let upper = format!(
            "The model and {} of at most that depth give {end}.",
            counted(derivation.cuts.len(), "split cut")
        );
        match protected {
            Some(Protected { level: 0, values, .. }) => {
                format!("{upper} The relaxation itself still has the point {}.", show_values(values))
            }
            Some(Protected { level, values, .. }) => format!(
                "{upper} The point {} survives {}, since it keeps every row when that many of its halves move to 0 or 1.",
                show_values(values),
                counted(*level, "round")
            ),
            None => upper,
        }
    }

    fn show(&self, Rounds { rounds, values, .. }: &Rounds) -> String {
        let end = values
            .as_ref()
            .map_or("no point".into(), |values| format!("the optimum, where {}", show_values(values)));
        format!("after {} there is {end}", counted(*rounds, "round"))
    }
}

fn solve(instance: &SplitRank, starts_with_gomory: bool, run: &Run) -> Result<Proposal<SplitRank>, Error> {
    let mut cuts = Cuts::new(&instance.model);
    let binaries = cuts.binaries();
    if binaries.len() > MAX_BINARIES {
        return Err(Error::Usage(format!(
            "{} binary variables are above the limit of {MAX_BINARIES}",
            binaries.len()
        )));
    }
    let root = Simplex::with_control(cuts.model.clone(), run.control.clone()).solve()?;
    if matches!(root, Outcome::Unbounded { .. }) {
        return Err(Error::Usage(
            "the relaxation is unbounded, so it has no optimum whose rank could be asked".into(),
        ));
    }
    let mip::Finding { values, is_complete: true, .. } =
        mip::solve::<super::tree::NoRule>(&cuts.model, None, None, run.control)
    else {
        return Err(Stopped.into());
    };
    let optimum = values.as_ref().map(|values| dot(&cuts.model.objective, values));
    let protected = protection::best_point(&cuts.model, &binaries, optimum.as_ref(), root, run.control)?;
    let mut least_depth = protected.as_ref().map_or(0, |protected| protected.level + 1);
    if starts_with_gomory {
        gomory::add_rounds(&mut cuts, binaries.len(), optimum.as_ref(), run.control)?;
        least_depth = 0;
    }
    let end = branching::derive(&mut cuts, optimum, least_depth, run.control)?;
    Ok(Proposal::new(Rounds::new(cuts.depth_of(&end), values), Certificate::new(cuts.finish(end), protected)))
}

impl Generate for SplitRank {
    const FAMILIES: &'static [&'static [Family]] = closure::generate::FAMILIES;
    const USUAL_MAX_SIZE: usize = 4;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        Self::new(closure::generate::model(draw))
    }
}

impl Structure for SplitRank {
    fn walk(&mut self, walk: &mut Walk) {
        // Scaling the objective keeps the rank.
        walk.amounts(VARIABLES, Role::Offset, &mut self.model.objective);
        walk_region(&mut self.model, walk);
    }
}

impl Exchange for SplitRank {
    fn import(content: Content, _: &mut Import) -> Result<Self, Error> {
        content.into_model().map(Self::new)
    }
}
