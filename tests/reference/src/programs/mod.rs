mod elimination;
mod linear_ordering;
mod linear_ordering_lp;
mod lp;
mod max_xor3;
mod mip;
mod two_variable_ip;

use certopt_check::programs::{LinearOrdering, LinearOrderingLp, Lp, MaxXor3, Mip, TwoVariableIp};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<Lp>(),
    Entry::of::<Mip>(),
    Entry::of::<TwoVariableIp>(),
    Entry::of::<LinearOrdering>(),
    Entry::of::<LinearOrderingLp>(),
    Entry::of::<MaxXor3>(),
];
