use certopt::Limits;
use certopt::flows::max_flow::{Flow, MaxFlow};
use petgraph_under_test::max_flow;
use proptest::proptest;

proptest! {
    #[test]
    fn matches_the_oracle(network in certopt::strategy::<MaxFlow>(Limits::integers())) {
        let (value, flow) = max_flow(&network);
        certopt::assert_value(&network, value);
        certopt::assert_solution(&network, Flow::new(flow.into_iter().map(Into::into).collect()));
    }
}
