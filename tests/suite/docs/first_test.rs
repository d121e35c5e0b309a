//! The test that the README gives to someone with a max-flow solver.

use certopt::{Limits, flows::MaxFlow};

proptest::proptest! {
    #[test]
    fn matches_the_oracle(network in certopt::strategy::<MaxFlow>(Limits::integers())) {
        certopt::assert_value(&network, my_max_flow(&network));
    }
}

fn my_max_flow(network: &MaxFlow) -> certopt::audit::Reply<MaxFlow> {
    crate::planted::solvers::max_flow(network, crate::planted::solvers::Flaw::None)
}

#[test]
fn the_docs_show_this_very_test() {
    let source = include_str!("first_test.rs");
    let test = &source[source.find("use certopt").unwrap()..source.find("\nfn my_max_flow").unwrap()];
    for page in ["README.md", "docs/test-your-solver.md"] {
        assert!(std::fs::read_to_string(page).unwrap().contains(&format!("```rust\n{test}```")), "{page}");
    }
}
