//! Eliminates every variable but the value.

use certopt_check::programs::Lp;

use super::elimination::{System, in_sense};
use crate::{BruteForce, Truth};

impl BruteForce for Lp {
    fn brute_force(&self) -> Option<Truth> {
        Some(in_sense(&self.model, System::of(&self.model)?.minimum()?))
    }
}
