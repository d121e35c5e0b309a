//! Kernels of two ordered matroids, certified by runs of deferred acceptance. The proof is in
//! `proofs-notes/matroids/matroid_kernel.md`.

use super::trace::{Market, Round, Side, State, Trace, require_ordered_matroids};
use super::{Elements, Matroid};
use crate::pieces::nested::nested;
use crate::pieces::premises::Work;
use crate::pieces::shape::{each, in_range, require_length, require_no_negative_term, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Find a common independent set whose better members span each other element in one of the matroids.
    pub struct MatroidKernel {
        /// The number of elements.
        pub elements: usize,
        /// A matroid, as in `matroid-intersection`.
        pub matroid_a: Matroid,
        /// Another.
        pub matroid_b: Matroid,
        /// All elements, best first for A.
        pub order_a: Vec<usize>,
        /// All elements, best first for B.
        pub order_b: Vec<usize>,
        /// Elements that must not be chosen, and that can still block.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub forbidden: Vec<usize>,
        /// With a weight for each element, the lightest kernel is wanted.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub weights: Option<Vec<Number>>,
    }
}

data! {
    /// What holds for all kernels without forbidden elements. A trace has a `proposer` and `rounds`.
    pub enum Certificate {
        /// A trace that ends in the solution, which is therefore the proposer's best.
        Best(Trace),
        /// Infeasible: a trace after which the offers have a higher rank than what is not rejected.
        Refutation(Trace),
        /// Optimal: a `base` trace, a `shift` of the weights, and `branches` that carry a flow.
        Flow(Flow),
    }
}

record! {
    /// A flow along chains of elements, each of which every kernel meets.
    pub struct Flow {
        /// A trace that fixes the size of a kernel. Flow may start at its offers.
        pub base: Trace,
        /// No element passes on more than its weight plus this.
        pub shift: Number,
        /// One for each element that passes flow on.
        pub branches: Vec<Branch>,
    }
}

record! {
    /// What follows if one element is offered and rejected after the base trace.
    pub struct Branch {
        /// That element.
        pub element: usize,
        /// The further rounds.
        pub rounds: Vec<Round>,
        /// `[offered element, amount]` for the flow that goes on.
        pub onward: Vec<(usize, Number)>,
        /// The flow that ends here, which must be 0 unless the rounds refute.
        pub ending: Number,
    }
}

faults! {
    /// How a kernel or its certificate can be wrong.
    pub enum Fault {
        #[error("element {0} is forbidden")]
        Forbidden(Label),
        #[error("the solution is not the one in which the trace ends")]
        NotBest,
        #[error("a flow bounds weights, but the instance has none")]
        Unweighted,
        #[error("the base trace does not fix the size of a kernel: it gives {least} to {most}")]
        OpenSize { least: usize, most: usize },
        #[error("flow goes on to element {0}, which is not offered")]
        NotOffered(Label),
        #[error("element {element} passes on {sent}, but receives only {received}")]
        Unsupplied { element: Label, sent: Number, received: Number },
        #[error("element {element} passes on {sent}, above its shifted weight {capacity}")]
        Overloaded { element: Label, sent: Number, capacity: Number },
    }
}

impl MatroidKernel {
    /// Two matroids, each with all elements in its order, best first. Nothing is forbidden or weighted.
    pub fn new(
        (matroid_a, order_a): (Matroid, Vec<usize>),
        (matroid_b, order_b): (Matroid, Vec<usize>),
    ) -> Self {
        let elements = order_a.len();
        Self { elements, matroid_a, matroid_b, order_a, order_b, forbidden: Vec::new(), weights: None }
    }

    /// A and B, each with its order.
    pub fn sides(&self) -> [(&Matroid, &[usize]); 2] {
        [(&self.matroid_a, &self.order_a), (&self.matroid_b, &self.order_b)]
    }

    /// Replays a trace that starts with the forbidden elements rejected.
    fn replay<'a>(&'a self, trace: &Trace, work: &'a Work) -> Result<(Market<'a>, State), Rejection> {
        let market = Market::new(self.sides(), trace.proposer, work);
        let start = State::new(subset("forbidden", &self.forbidden, self.elements)?);
        let end = market.replay(&trace.rounds, start)?;
        Ok((market, end))
    }

    fn flow_bound(&self, flow: &Flow, work: &Work, tolerance: &Tolerance) -> Result<Number, Rejection> {
        let weights = self.weights.as_ref().ok_or(Fault::Unweighted)?;
        // 6. The base trace fixes the size.
        let (market, base) = self.replay(&flow.base, work)?;
        let (least, most) = market.sizes(&base)?;
        ensure!(least == most, Fault::OpenSize { least, most });
        // 7. Each element has at most one branch. Its flow goes on to its offers, or ends if it refutes.
        subset(
            "branches",
            &flow.branches.iter().map(|branch| branch.element).collect::<Vec<_>>(),
            self.elements,
        )?;
        let (mut sent, mut received) = (vec![Number::ZERO; self.elements], vec![Number::ZERO; self.elements]);
        each("branches", &flow.branches, |Branch { element, rounds, onward, ending }| {
            let amounts = onward.iter().map(|(_, amount)| amount).chain([ending]);
            require_no_negative_term("onward", "amount", amounts.clone(), tolerance)?;
            sent[*element] = amounts.sum();
            work.spend(&[self.elements / 4])?;
            let mut start = base.clone();
            (start.offered[*element], start.rejected[*element]) = (true, true);
            let end = nested(market.replay(rounds, start))?;
            for &(next, ref amount) in onward {
                in_range(next, self.elements)?;
                ensure!(end.offered[next], Fault::NotOffered(Label::new(next)));
                received[next] += amount;
            }
            if tolerance.equal(ending, &Number::ZERO) { Ok(()) } else { market.require_refuted(&end) }
        })?;
        // 8. Flow starts only at the base's offers, and no element passes on more than its shifted weight.
        for (index, (sent, received)) in sent.into_iter().zip(received).enumerate() {
            let (element, capacity) = (Label::new(index), &weights[index] + &flow.shift);
            let is_supplied = base.offered[index] || tolerance.at_most(&sent, &received);
            ensure!(is_supplied, Fault::Unsupplied { element, sent, received });
            ensure!(tolerance.at_most(&sent, &capacity), Fault::Overloaded { element, sent, capacity });
        }
        Ok(flow.branches.iter().map(|branch| &branch.ending).sum::<Number>()
            - &flow.shift * Number::from(most))
    }
}

impl Problem for MatroidKernel {
    const NAME: &'static str = "matroid-kernel";
    type Solution = Elements;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        self.weights.as_ref().map(|_| Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.elements
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_ordered_matroids(self.elements, self.sides())?;
        subset("forbidden", &self.forbidden, self.elements)?;
        self.weights.iter().try_for_each(|weights| require_length("weights", weights, self.elements))
    }

    fn evaluate(&self, Elements { elements }: &Elements, _: &Tolerance) -> Result<Number, Rejection> {
        Market::new(self.sides(), Side::B, &Work::on("the kernel")).require_kernel("elements", elements)?;
        let is_forbidden = subset("forbidden", &self.forbidden, self.elements)?;
        each("elements", elements, |&element| {
            ensure!(!is_forbidden[element], Fault::Forbidden(Label::new(element)));
            Ok(())
        })?;
        Ok(self.weights.iter().flat_map(|weights| elements.iter().map(|&element| &weights[element])).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let work = Work::on("the traces");
        match certificate {
            Certificate::Best(trace) => self.replay(trace, &work).map(|_| Bound::Trivial),
            Certificate::Refutation(trace) => {
                let (market, end) = self.replay(trace, &work)?;
                market.require_refuted(&end).map(|()| Bound::Infeasible)
            }
            Certificate::Flow(flow) => self.flow_bound(flow, &work, tolerance).map(Bound::Value),
        }
    }

    /// 5. With `best`, the kernel is the proposer's greedy basis of what is not rejected.
    fn confirm(
        &self,
        kernel: &Elements,
        certificate: Option<&Certificate>,
        _: &Tolerance,
    ) -> Result<(), Rejection> {
        let Some(Certificate::Best(trace)) = certificate else { return Ok(()) };
        let work = Work::on("the traces");
        let (market, end) = self.replay(trace, &work)?;
        let flags = |set: &[usize]| subset("elements", set, self.elements);
        ensure!(flags(&market.favourite(&end)?)? == flags(&kernel.elements)?, Fault::NotBest);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};
    use crate::{certify, json};

    const BASE: &str = r#"{"proposer": "b", "rounds": [{"offer": [1], "reject": []}]}"#;

    fn opposed(more: &str) -> MatroidKernel {
        instance(&format!(
            r#"{{"elements": 2, "matroid_a": {{"type": "uniform", "rank": 1}}, "order_a": [0, 1], "order_b": [1, 0],
                "matroid_b": {{"type": "partition", "blocks": [[0, 1]], "capacities": [1]}}{more}}}"#
        ))
    }

    #[test]
    fn kernels_and_traces_keep_their_rules() {
        let pair = opposed("");
        assert_rejected(value(&pair, r#"{"elements": []}"#), "element 0 blocks");
        assert_rejected(value(&pair, r#"{"elements": [0, 1]}"#), "dependent");
        assert_rejected(value(&opposed(r#", "forbidden": [1]"#), r#"{"elements": [1]}"#), "is forbidden");
        let refute = |pair, offer, reject| {
            let rounds = format!(r#"[{{"offer": {offer}, "reject": {reject}}}]"#);
            bound(pair, &format!(r#"{{"refutation": {{"proposer": "b", "rounds": {rounds}}}}}"#))
        };
        assert_rejected(refute(&pair, "[0]", "[]"), "cannot be offered");
        assert_rejected(refute(&pair, "[1]", "[1]"), "cannot be rejected");
        assert_rejected(refute(&pair, "[1, 1]", "[]"), "listed twice");
        assert_rejected(refute(&pair, "[1]", "[]"), "from 1 to 1 elements");
        let blocked = opposed(r#", "forbidden": [0, 1]"#);
        assert_eq!(refute(&blocked, "[1]", "[]").unwrap(), Bound::Infeasible);
        let best = Certificate::Best(json::read(BASE).unwrap());
        assert_rejected(certify(&pair, Some(Elements::new(vec![0])), Some(best), None), "not the one");
    }

    #[test]
    fn a_flow_follows_offers_to_a_refutation() {
        let good = format!(
            r#"{{"flow": {{"base": {BASE}, "shift": 0, "branches": [
                {{"element": 1, "rounds": [{{"offer": [0], "reject": []}}], "onward": [[0, 3]], "ending": 0}},
                {{"element": 0, "rounds": [{{"offer": [], "reject": [1]}}], "onward": [], "ending": 3}}]}}}}"#
        );
        let pair = opposed(r#", "weights": [3, 5]"#);
        assert_eq!(bound(&pair, &good).unwrap(), Bound::Value(3.into()));
        assert_rejected(bound(&opposed(""), &good), "has none");
        for (from, to, expected) in [
            (r#""offer": [1]"#, r#""offer": []"#, "gives 0 to 1"),
            (r#""offer": [0]"#, r#""offer": []"#, "which is not offered"),
            (r#""reject": [1]"#, r#""reject": []"#, "refutes nothing"),
            ("[[0, 3]]", "[[0, 2]]", "receives only 2"),
            ("[[0, 3]]", "[[0, -1]]", "negative"),
            (r#""shift": 0"#, r#""shift": -1"#, "above its shifted weight 2"),
        ] {
            assert_rejected(bound(&pair, &good.replace(from, to)), expected);
        }
    }

    #[test]
    fn each_step_of_a_trace_may_cost_a_scan() {
        let (count, single) = (100, Matroid::Uniform { rank: 1 });
        let agreed =
            MatroidKernel::new((single.clone(), (0..count).collect()), (single, (0..count).collect()));
        let rounds = vec![Round::new(vec![0], Vec::new())];
        let best = Certificate::Best(Trace::new(Side::A, rounds));
        assert_limited(count, "the traces", || agreed.bound(&best, &Tolerance::EXACT));
    }
}
