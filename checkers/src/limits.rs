//! Limits on what an input may state. Each is tested before anything is allocated by it.

/// The most nodes in a graph, and the largest value of any other stated count.
pub const MAX_NODES: usize = 50_000_000;

/// The most edges or arcs in a graph.
pub const MAX_EDGES: usize = 500_000_000;

/// The most bytes in an instance or an answer, after decompression.
pub const MAX_INPUT_BYTES: u64 = 2_000_000_000;

/// The most digits in an integer, a decimal, a numerator or a denominator.
pub const MAX_DIGITS: usize = 100_000;

/// The largest magnitude of the exponent in a number such as `1e-9`.
pub const MAX_EXPONENT: u32 = 5_000;

/// The most assumptions that the derivations of a VIPR file depend on, counted once for each derivation.
pub const MAX_ASSUMPTIONS: usize = 500_000_000;
