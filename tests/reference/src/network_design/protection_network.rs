//! Packs all cuts by the simplex method, or tries all integer capacities by increasing total.

use certopt_check::network_design::ProtectionNetwork;
use certopt_check::network_design::protection_network::Integrality;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::{BruteForce, Subset, Truth, exact, reached, tableau};

type Pair = (usize, usize);

impl BruteForce for ProtectionNetwork {
    fn brute_force(&self) -> Option<Truth> {
        let shores: Vec<Subset> = Subset::all(self.nodes.saturating_sub(1), 4)?.collect();
        let count = self.edges.len();
        let all = (0..count).flat_map(|e| (0..=e).map(move |f| if e == f { vec![e] } else { vec![e, f] }));
        let scenarios = self.scenarios.clone().unwrap_or_else(|| all.collect());
        let splits = |shore: Subset, (u, v): Pair| shore.holds(u) != shore.holds(v);
        let ends = |edge: usize| (self.edges[edge].0, self.edges[edge].1);
        let demand = |&shore: &Subset| -> BigRational {
            let across = |scenario: &Vec<usize>| {
                scenario
                    .iter()
                    .filter(|&&edge| splits(shore, ends(edge)))
                    .map(|&edge| exact(&self.edges[edge].2))
                    .sum()
            };
            scenarios.iter().map(across).max().unwrap_or_default()
        };
        let demands: Vec<BigRational> = shores.iter().map(demand).collect();
        let pairs: Vec<Pair> = (0..self.nodes).flat_map(|u| (0..u).map(move |v| (u, v))).collect();
        if self.integrality == Integrality::None {
            let flag = |is_set: bool| BigRational::from_integer(u8::from(is_set).into());
            let row =
                |&pair: &Pair| (shores.iter().map(|&shore| flag(splits(shore, pair))).collect(), flag(true));
            return Some(Truth::Optimal(tableau::maximum(&demands, pairs.iter().map(row).collect())));
        }

        let demands: Vec<usize> =
            demands.iter().map(|demand| demand.ceil().to_usize()).collect::<Option<_>>()?;
        let protects = |units: &[Pair]| {
            let has_room = |(&shore, &demand): (&Subset, &usize)| {
                units.iter().filter(|&&pair| splits(shore, pair)).count() >= demand
            };
            let joins = |set: Subset, side: bool, (u, v): Pair| {
                reached(
                    self.nodes,
                    u,
                    units.iter().enumerate().filter(|&(unit, _)| set.holds(unit) == side).map(|it| *it.1),
                )[v]
            };
            let has_paths = |scenario: &Vec<usize>| match scenario[..] {
                [e, f] => (0..1 << units.len())
                    .map(Subset)
                    .any(|set| joins(set, true, ends(e)) && joins(set, false, ends(f))),
                _ => true,
            };
            shores.iter().zip(&demands).all(has_room)
                && (self.integrality != Integrality::Flows || scenarios.iter().all(has_paths))
        };
        // Each multiset of pairs, with the position of its last.
        let mut multisets = vec![(Vec::new(), 0)];
        while multisets.len() <= 6_000 && multisets[0].0.len() <= 40 {
            if multisets.iter().any(|(units, _)| protects(units)) {
                return Some(Truth::count(multisets[0].0.len()));
            }
            let pairs = &pairs;
            let larger = multisets.iter().flat_map(|(units, last)| {
                (*last..pairs.len()).map(move |next| ([&units[..], &[pairs[next]]].concat(), next))
            });
            multisets = larger.collect();
        }
        None
    }
}
