//! Lower bounds from the LP in which each client spreads one unit over its short paths.

use std::collections::BTreeMap;

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Number, Sense};

use super::hops::Hops;
use super::{Lengths, MAX_EFFORT, Spanner};
use crate::Error;
use crate::programs::Simplex;
use crate::solve::Control;

/// The largest product of clients and links for which the LP is solved unless the user says otherwise.
const MOST_CLIENT_LINKS: usize = 10_000;

/// Lengths for some clients, each with the shortest length of its paths.
#[derive(Default)]
pub(in crate::network_design) struct Packing(pub(super) Vec<(Lengths, Number)>);

impl Packing {
    pub(in crate::network_design) fn bound(&self) -> Number {
        self.0.iter().map(|(_, distance)| distance).sum::<Number>().ceil()
    }

    pub(in crate::network_design) fn into_lengths(self) -> Vec<Lengths> {
        self.0.into_iter().map(|(lengths, _)| lengths).collect()
    }
}

/// The LP's lengths if `solves_lp` or the size says so, and else [`forced`] ones. It gives up on a bound that cannot
/// pass `known`. `paths` has one path for each client.
pub(in crate::network_design) fn packing(
    spanner: &Spanner,
    paths: &[Vec<usize>],
    known: usize,
    solves_lp: Option<bool>,
    control: &Control,
) -> Result<Packing, Error> {
    if paths.len().saturating_mul(spanner.effort()) > MAX_EFFORT {
        return Ok(Packing::default());
    }
    let mut best = forced(spanner);
    if !solves_lp.unwrap_or(paths.len() * spanner.links().len() <= MOST_CLIENT_LINKS) {
        return Ok(best);
    }
    let (pairs, mut master) = (spanner.pairs(), Master::new(spanner, paths.len(), control));
    paths.iter().enumerate().for_each(|(client, path)| master.add_path(client, path));
    loop {
        let vertex = match master.simplex.solve() {
            Err(Error::Limit(_)) => return Ok(best),
            outcome => outcome?.optimal().expect("every client has a path"),
        };
        let mut priced = Packing::default();
        for (client, &pair) in pairs.iter().enumerate() {
            let duals = master.rows[client].iter().map(|(&link, &row)| (link, vertex.duals[row].clone()));
            let lengths = Lengths::new(client, duals.filter(|(_, dual)| dual.is_positive()).collect());
            let (distance, path) = shortest_path(spanner, pair, &lengths);
            if distance < vertex.duals[client] {
                master.add_path(client, &path);
            }
            priced.0.extend(distance.is_positive().then_some((lengths, distance)));
        }
        best = std::cmp::max_by_key(best, priced, Packing::bound);
        // The optimum over these paths is at least that over all.
        if vertex.value.ceil() <= best.bound().max(known.into()) {
            return Ok(best);
        }
    }
}

/// The length 1 on the links of each client whose only short paths are single links.
fn forced(spanner: &Spanner) -> Packing {
    let (mut hops, mut packing) = (Hops::forward(spanner), Packing::default());
    for (client, (start, end)) in spanner.pairs().into_iter().enumerate() {
        let direct: Vec<usize> =
            hops.leaving(start).iter().filter(|step| step.0 == end).map(|step| step.1).collect();
        if hops.search(start, spanner.k, |link| !direct.contains(&link)).depth(end).is_none() {
            let lengths = direct.into_iter().map(|link| (link, Number::ONE)).collect();
            packing.0.push((Lengths::new(client, lengths), Number::ONE));
        }
    }
    packing
}

/// The first variables buy the links, and the first rows give each client its unit.
struct Master {
    simplex: Simplex,
    /// For each client and each link on its paths, the row that keeps those paths within what is bought.
    rows: Vec<BTreeMap<usize, usize>>,
}

impl Master {
    fn new(spanner: &Spanner, clients: usize, control: &Control) -> Self {
        let mut model = Model::new(Sense::Min);
        for _ in spanner.links() {
            model.add_variable(1, Variable::nonnegative());
        }
        model.constraints.resize(clients, Constraint::sum([]).at_least(1));
        Self { simplex: Simplex::with_control(model, control.clone()), rows: vec![BTreeMap::new(); clients] }
    }

    fn add_path(&mut self, client: usize, path: &[usize]) {
        let model = self.simplex.model_mut();
        let share = model.add_variable(0, Variable::nonnegative());
        model.constraints[client].terms.push((share, Number::ONE));
        for &link in path {
            let new_row = || model.add_constraint(Constraint::sum([link]).at_least(0));
            let row = *self.rows[client].entry(link).or_insert_with(new_row);
            model.constraints[row].terms.push((share, -Number::ONE));
        }
    }
}

/// The shortest path of at most k links, and of those one with the fewest. So it is simple.
fn shortest_path(spanner: &Spanner, (start, end): (usize, usize), lengths: &Lengths) -> (Number, Vec<usize>) {
    let length_of: BTreeMap<usize, &Number> =
        lengths.lengths.iter().map(|(link, length)| (*link, length)).collect();
    let mut best: Vec<Option<(Number, Vec<usize>)>> = vec![None; spanner.nodes];
    best[start] = Some((Number::ZERO, Vec::new()));
    let mut improved = BTreeMap::from([(start, (Number::ZERO, Vec::new()))]);
    for _ in 0..spanner.hops() {
        let frontier = std::mem::take(&mut improved);
        for (from, to, link) in spanner.steps() {
            let Some((distance, path)) = frontier.get(&from) else { continue };
            let through = length_of.get(&link).map_or_else(|| distance.clone(), |&length| distance + length);
            if best[to].as_ref().is_none_or(|(known, _)| through < *known) {
                let longer = (through, [&path[..], &[link]].concat());
                best[to] = Some(longer.clone());
                improved.insert(to, longer);
            }
        }
    }
    best[end].take().expect("the instance is feasible")
}
