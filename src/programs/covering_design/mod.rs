//! The smallest covering designs, by Margot's branch and cut with pruning by isomorphism.
//!
//! The source is Margot, "Pruning by Isomorphism in Branch-and-Cut". `isomorphism` and `plain` both take
//! exponential time in the number of blocks.
//!
//! ```
//! use certopt::programs::CoveringDesign;
//!
//! // The seven lines of the Fano plane hold every pair of its points.
//! assert_eq!(certopt::solve(&CoveringDesign::new(7, 3, 2, None))?.claim().to_string(), "optimal, value 7");
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::programs::covering_design::*;
use certopt_check::{Certified, Checker};

use super::SymmetricBinaryProgram;
use super::isomorphism::{self, Goal, members, point_symmetries};
use crate::Error;
use crate::engine::control::Stopped;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Trait};
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{listed, node_set};

impl Solve for CoveringDesign {
    const ABOUT: &'static str = "the fewest blocks of k points that hold every t of v points";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "isomorphism",
            about: "branch and cut on a variable for each block, pruned by the permutations of the points",
            kind: Kind::Search,
            run: |design, run| solve(design, true, run),
        },
        Algorithm {
            name: "plain",
            about: "the same search without those permutations",
            kind: Kind::Search,
            run: |design, run| solve(design, false, run),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        isomorphism::why(answer, "design")
    }

    fn show(&self, design: &Design) -> String {
        listed(design.blocks.iter().map(|block| node_set(block)))
    }
}

/// The model, with the permutations of the points as its symmetries.
pub fn symmetric_program(design: &CoveringDesign) -> Result<SymmetricBinaryProgram, Error> {
    Checker::new(design).map_err(Error::Invalid)?;
    Ok(SymmetricBinaryProgram::new(design.model(), point_symmetries(design.v, &design.blocks())))
}

fn solve(design: &CoveringDesign, uses_group: bool, run: &Run) -> Result<Proposal<CoveringDesign>, Error> {
    let (program, goal) = (
        symmetric_program(design)?,
        if design.max_blocks.is_some() { Goal::AnyPoint } else { Goal::Optimum },
    );
    let (point, certificate) = isomorphism::solve(
        &program.model,
        if uses_group { &program.generators } else { &[] },
        goal,
        run.control,
    )?;
    let chosen = |point: Vec<bool>| {
        design.blocks().into_iter().zip(point).filter(|pair| pair.1).map(|pair| members(pair.0)).collect()
    };
    match (point.map(chosen).map(Design::new), goal) {
        (Some(solution), Goal::AnyPoint) => Ok(Proposal::feasible(solution)),
        (None, Goal::AnyPoint) if run.control.should_stop() => Err(Stopped.into()),
        (solution, _) => Ok(Proposal { solution, certificate: Some(certificate), guarantee: None }),
    }
}

impl Generate for CoveringDesign {
    const FAMILIES: &'static [&'static [Family]] = &[&[
        Family::new("smallest", "any k and t on up to 6 points, and above that only those that are quick"),
        Family::new("decision", "the same, with a number of blocks that may be too few")
            .traits(&[Trait::NoOptimum]),
    ]];
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let v = draw.size.min(64);
        let k = if v <= 6 {
            draw.between(0, v).max(draw.between(0, v.saturating_sub(1)))
        } else {
            draw.pick(&[1, v - 1])
        };
        let t = draw.between(0, k.min(3));
        Self::new(v, k, t, (draw.family.name == "decision").then(|| draw.between(0, v + 1)))
    }
}

impl Structure for CoveringDesign {
    fn walk(&mut self, walk: &mut Walk) {
        [&mut self.v, &mut self.k, &mut self.t]
            .into_iter()
            .chain(&mut self.max_blocks)
            .for_each(|count| walk.quota(count));
    }
}

impl Exchange for CoveringDesign {}
