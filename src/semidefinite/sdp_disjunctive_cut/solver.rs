//! One semidefinite program with twice the variables gives the nearest point and the deepest cut.

use certopt_check::Number;

use super::{Cut, Mixture, SdpDisjunctiveCut};
use crate::Error;
use crate::engine::sdp::rational::Grid;
use crate::engine::sdp::{USUAL_GAP, best_point};
use crate::semidefinite::binary_sdp::disjunction::{Hull, Side, least_of};
use crate::semidefinite::binary_sdp::region::{Blocks, Proof, Region, Steps};
use crate::solve::{Proposal, Run};

pub(super) fn solve(instance: &SdpDisjunctiveCut, run: &Run) -> Result<Proposal<SdpDisjunctiveCut>, Error> {
    let (blocks, variables) = (Blocks::new(&instance.model, &instance.blocks, 1e-10)?, instance.point.len());
    let (regions, zero) = (
        [false, true].map(|is_up| Region::new(&blocks, &instance.side(is_up))),
        vec![Number::ZERO; variables],
    );
    if let Some(step) = regions[0].crossed_bounds() {
        return Ok(Proposal::infeasible(Cut::new(zero, Number::ZERO, vec![step.clone()], vec![step])));
    }
    let cut = |alpha, proofs: [Proof; 2]| {
        let beta = least_of(&proofs).unwrap_or_default();
        let [down, up] = proofs.map(|proof| {
            let mut steps = Steps::new(&instance.model);
            steps.add_leaf(&proof);
            steps.steps
        });
        // A short right-hand side costs less than the floats did.
        let unit = Grid::below(2e-12).unit;
        Cut::new(alpha, beta.checked_div(&unit).unwrap_or_default().floor() * unit, down, up)
    };

    // An empty side would leave the hull's program without an interior, so it is found first.
    let [down, up] = regions.each_ref().map(|region| region.relax(&zero, 1e-6, run.control));
    let [(down, down_proof), (up, up_proof)] = [down?, up?];
    let mut proofs = [down_proof, up_proof];
    let sides = [(down, &proofs[0]), (up, &proofs[1])]
        .map(|(relaxed, proof)| Some(relaxed.filter(|_| proof.least.is_some())?.restriction));
    let Some(hull) = Hull::solve(sides, &instance.point, USUAL_GAP, run.control) else {
        return Ok(Proposal::infeasible(cut(zero, proofs)));
    };
    let alpha = hull.normal(variables, &Grid::below(2e-9));
    for side in (0..2).filter(|&side| hull.sides[side].is_some()) {
        proofs[side] = regions[side].prove(&alpha, &hull.rules(side, &regions[side]))?;
    }
    if proofs.iter().all(|proof| proof.least.is_none()) {
        return Ok(Proposal::infeasible(cut(alpha, proofs)));
    }

    let nearest = best_point(&hull.program, &hull.path, run.control);
    let nearest = nearest.ok_or_else(|| {
        Error::Limit("no rational point of the hull was found, and no proof that it is empty".into())
    })?;
    let point_of = |side: &Side| -> Option<Vec<Number>> {
        side.scaled_point
            .iter()
            .map(|scaled| scaled.at(&nearest).checked_div(&side.share.at(&nearest)))
            .collect()
    };
    let weight = hull.sides[1].as_ref().map_or(Number::ZERO, |side| side.share.at(&nearest));
    let [down, up] = hull.sides.each_ref().map(|side| side.as_ref().and_then(point_of));
    Ok(Proposal::new(Mixture::new(weight, down, up), cut(alpha, proofs)))
}
