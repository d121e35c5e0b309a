//! Tries every orientation, and every use of the new ends.

use certopt_check::connectivity::ConnectivityOrientation;

use super::orientation::{Search, lacks};
use crate::{BruteForce, Truth};

impl BruteForce for ConnectivityOrientation {
    fn brute_force(&self) -> Option<Truth> {
        let lacks = lacks(self.nodes, [&self.edges, &self.arcs], [self.k, self.l, self.root], &self.demand)?;
        let degrees = self.degrees.clone().unwrap_or(vec![0; self.nodes]);
        let found = Search::cheapest(vec![Default::default(); self.nodes], lacks, Some(degrees))?;
        Some(Truth::whether(found.is_some()))
    }
}
