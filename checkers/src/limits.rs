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

/// The steps of [arithmetic on long numbers and rows](crate::meter) that any text may ask of a check.
pub const LONG_ARITHMETIC: u64 = 2_000_000_000;

/// The further steps for each byte of the instance and the answer.
pub const LONG_ARITHMETIC_PER_BYTE: u64 = 2_000;

/// The most assumptions that the derivations of a VIPR file depend on, counted once for each derivation.
pub const MAX_ASSUMPTIONS: usize = 500_000_000;

/// The most rows in a connected part of a matrix that must be positive semidefinite.
pub const MAX_MATRIX_ORDER: usize = 2_000;

/// The most products of machine words in the exact elimination of those parts of an answer that are sparse or nearly singular.
pub const MAX_ELIMINATION_WORK: u64 = 4_000_000_000;

/// The most rows in the moment matrix of a polynomial program.
pub const MAX_MOMENT_ROWS: usize = 256;

/// The most terms in the entries of all its matrices.
pub const MAX_MOMENT_ENTRIES: usize = 10_000_000;

/// The most terms in a polynomial that a sum of squares is expanded to.
pub const MAX_EXPANSION_TERMS: usize = 4_000_000;

/// The most work in that expansion: the sum over all products of the two polynomials' lengths in words, multiplied.
pub const MAX_EXPANSION_WORK: u64 = 200_000_000;

/// The most terms that polynomials in signs may have when they are written in variables that are 0 or 1.
pub const MAX_LINEARISED_TERMS: u64 = 1_000_000;

/// The most variables in the model of a design or a code.
pub const MAX_SET_VARIABLES: usize = 4_096;

/// The most nonzeros in it.
pub const MAX_SET_NONZEROS: usize = 1_000_000;

/// The most permutations of a model that are tested, times its variables, rows and nonzeros.
pub const MAX_SYMMETRY_WORK: u64 = 200_000_000;
