#![no_main]

use certopt::flows::MaxFlow;
use certopt::{Generated, Integers};

libfuzzer_sys::fuzz_target!(|network: Generated<MaxFlow, Integers>| {
    certopt::assert_value(&*network, petgraph_under_test::max_flow(&network).0);
});
