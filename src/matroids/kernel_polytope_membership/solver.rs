//! Separation from description (20) of Fleiner's Theorem 8, and the level sets that decompose a point within it.

use std::collections::BTreeSet;

use certopt_check::Number;
use certopt_check::matroids::trace::Side;

use super::{Blocker, Certificate, KernelPolytopeMembership, Mixture};
use crate::Error;
use crate::matroids::deferred_acceptance::{Chains, Market};
use crate::solve::{Proposal, Run};

/// Beyond the chains, it takes time in proportion to their arcs and to the size of the answer.
pub(super) fn run(
    question: &KernelPolytopeMembership,
    _: &Run,
) -> Result<Proposal<KernelPolytopeMembership>, Error> {
    let point = &question.point;
    if let Some(element) = point.iter().position(Number::is_negative) {
        return Ok(Proposal::infeasible(Certificate::Negative(element)));
    }
    let mut market = Market::new(question.sides(), Side::B);
    let base = market.run(&[]);
    let best = base.kernel.clone().unwrap_or_default();
    if point.iter().sum::<Number>() != Number::from(best.len()) {
        return Ok(Proposal::infeasible(Certificate::Kernel(best)));
    }
    let Chains { elements, starts, successors } = market.chains(&base);
    // Lengths are on the nodes, so the first arc to reach a node is on its shortest path.
    let mut entered: Vec<Option<(Number, Option<usize>)>> =
        (0..elements.len()).map(|position| (position < starts).then_some((Number::ZERO, None))).collect();
    let mut open: BTreeSet<(Number, usize)> =
        (0..starts).map(|start| (point[elements[start]].clone(), start)).collect();
    let mut levels = vec![Number::ZERO];
    while let Some((distance, position)) = open.pop_first().filter(|(distance, _)| *distance < Number::ONE) {
        let Some(onward) = &successors[position] else {
            let chain = std::iter::successors(Some(position), |&position| entered[position].as_ref()?.1);
            let set: Vec<usize> = chain.map(|position| elements[position]).collect();
            let refutation = market.run(&set);
            return Ok(Proposal::infeasible(Certificate::Blocker(Blocker::new(
                set,
                market.trace(refutation),
            ))));
        };
        for &next in onward {
            entered[next].get_or_insert_with(|| {
                open.insert((&distance + &point[elements[next]], next));
                (distance.clone(), Some(position))
            });
        }
        levels.push(distance);
    }
    levels.push(Number::ONE);
    levels.dedup();
    let kernel_at = |level: &Number| {
        let covers = |(&element, entry): (&usize, &Option<(Number, _)>)| {
            let (start, _) = entry.as_ref()?;
            (start <= level && *level < start + &point[element]).then_some(element)
        };
        elements.iter().zip(&entered).filter_map(covers).collect::<BTreeSet<_>>().into_iter().collect()
    };
    let (sets, weights) = levels.windows(2).map(|pair| (kernel_at(&pair[0]), &pair[1] - &pair[0])).unzip();
    Ok(Proposal::feasible(Mixture::new(sets, weights)))
}
