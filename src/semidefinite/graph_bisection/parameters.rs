//! The parameters of the rounding, for each of the six patterns.

/// What Figure 3 of Halperin and Zwick's paper is run with.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameters {
    /// The pattern. Its reverse takes the same parameters, with the sides swapped.
    pub pattern: [u8; 4],
    /// τ₁ and τ₂: the weights of the size of T, and of the product of both sizes, in the score of a trial.
    pub tau: [f64; 2],
    /// ρ: what the rotation multiplies the product of two vectors by.
    pub rho: f64,
    /// ν: the probability of linear rounding.
    pub nu: f64,
    /// μ: the least expected score, as the number of nodes grows.
    pub mu: f64,
    /// The ratio of Theorem 1, rounded down to thousandths.
    pub thousandths: i64,
}

const fn row(pattern: [u8; 4], [tau_1, tau_2, rho, nu, mu]: [f64; 5], thousandths: i64) -> Parameters {
    Parameters { pattern, tau: [tau_1, tau_2], rho, nu, mu, thousandths }
}

/// For the cut, the dense subgraph, the uncut and the vertex cover, and then the directed cut and uncut.
pub const PARAMETERS: [Parameters; 6] = [
    row([0, 1, 1, 0], [0.0, 1.83, 0.89, 0.0, 2.5989], 701),
    row([1, 0, 0, 0], [0.69, 2.15, 0.87, 0.23, 3.5117], 621),
    row([1, 0, 0, 1], [0.0, 3.86, 0.81, 0.0, 4.5715], 643),
    row([1, 1, 1, 0], [0.5, 0.37, 0.88, 0.06, 1.7324], 845),
    row([0, 1, 0, 0], [0.0, 1.61, 0.93, 0.16, 2.3183], 643),
    row([1, 0, 1, 1], [0.0, 2.10, 0.74, 0.04, 2.9379], 811),
];
