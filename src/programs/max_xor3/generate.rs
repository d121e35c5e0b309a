//! Random, satisfiable and contradictory equations.

use super::{Equation, MAX_SIZE, MaxXor3};
use crate::generate::{Draw, Family, Generate};

const PLANTED: Family = Family::new("planted", "equations that all hold for one assignment");
const CLASHING: Family = Family::new("clashing", "some equations again with the other side");

impl Generate for MaxXor3 {
    const FAMILIES: &'static [&'static [Family]] =
        &[&[Family::new("random", "random variables and sides"), PLANTED, CLASHING]];
    const LEAST_SIZE: usize = 3;
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let variables = draw.size.min(MAX_SIZE);
        let planted: Vec<u8> = (0..variables).map(|_| draw.pick(&[0, 1])).collect();
        let mut equations: Vec<Equation> = Vec::new();
        for _ in 0..draw.between(1, variables.saturating_sub(2).max(2)) {
            let x = draw.below(variables);
            let (first, second) = (draw.between(1, variables - 1), draw.between(1, variables - 2));
            let (y, z) = ((x + first) % variables, (x + second + usize::from(second >= first)) % variables);
            equations.push(match equations.last() {
                Some(&(x, y, z, b)) if draw.family.name == CLASHING.name && draw.one_in(3) => {
                    (y, z, x, b ^ 1)
                }
                _ if draw.family.name == PLANTED.name => (x, y, z, planted[x] ^ planted[y] ^ planted[z]),
                _ => (x, y, z, draw.pick(&[0, 1])),
            });
        }
        Self::new(variables, equations)
    }
}
