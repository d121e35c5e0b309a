//! From times in slots to pieces, by Gonzalez and Sahni, "Open Shop Scheduling to Minimize Finish Time".

use std::collections::BTreeMap;

use certopt_check::Number;

use super::PreemptiveOpenShop;
use crate::Error;
use crate::matchings::bipartite_matching::hopcroft_karp::largest_matching;
use crate::scheduling::Schedule;

/// The shortest preemptive schedule of an open shop in which `times[job][machine]` is how long that machine must work
/// on that job. It ends at the largest sum of a row or a column.
///
/// With e positive times among n jobs and m machines, it finds O(e + n + m) perfect matchings.
///
/// ```
/// use certopt::scheduling::preemptive_open_shop::gonzalez_sahni;
///
/// let times = [[2, 1], [1, 2]].map(|row| row.map(certopt::Number::from).to_vec());
/// assert_eq!(gonzalez_sahni(&times)?.pieces.iter().map(|piece| &piece.3).max(), Some(&3.into()));
/// # Ok::<(), certopt::Error>(())
/// ```
pub fn gonzalez_sahni(times: &[Vec<Number>]) -> Result<Schedule, Error> {
    let mut demands = Vec::new();
    for (job, row) in times.iter().enumerate() {
        if row.iter().any(Number::is_negative) {
            return Err(Error::Usage(format!("job {job} has a negative time")));
        }
        demands.extend(row.iter().enumerate().map(|(machine, time)| Demand {
            task: job,
            job,
            machine,
            time,
        }));
    }
    Ok(Schedule::new(decompose(demands, &Number::ZERO)))
}

struct Demand<'a> {
    task: usize,
    job: usize,
    machine: usize,
    time: &'a Number,
}

/// Pads the matrix of times, beside its transpose, to equal sums, and peels off perfect matchings.
fn decompose(mut demands: Vec<Demand>, start: &Number) -> Vec<(usize, usize, Number, Number)> {
    demands.retain(|demand| demand.time.is_positive());
    let (mut numbers, mut totals, mut edges) = (BTreeMap::new(), Vec::<Number>::new(), Vec::new());
    for demand in &demands {
        let [job, machine] = [(true, demand.job), (false, demand.machine)].map(|owner| {
            let number = *numbers.entry(owner).or_insert(totals.len());
            totals.resize(numbers.len(), Number::ZERO);
            totals[number] += demand.time;
            number
        });
        edges.push((job, machine, demand.time.clone(), Some(demand)));
        edges.push((machine, job, demand.time.clone(), None));
    }
    let length = totals.iter().max().cloned().unwrap_or_default();
    edges.extend(totals.iter().enumerate().map(|(owner, total)| (owner, owner, &length - total, None)));
    let (mut now, mut pieces) = (start.clone(), Vec::new());
    loop {
        edges.retain(|edge| edge.2.is_positive());
        let matching =
            largest_matching(totals.len(), totals.len(), edges.iter().map(|edge| (edge.0, edge.1))).edges;
        let Some(step) = matching.iter().map(|&edge| edges[edge].2.clone()).min() else { return pieces };
        let end = &now + &step;
        for edge in matching {
            edges[edge].2 -= &step;
            pieces
                .extend(edges[edge].3.map(|demand| (demand.task, demand.machine, now.clone(), end.clone())));
        }
        now = end;
    }
}

/// The schedule of a point of a slot model, whose slots begin at `starts`.
pub(in crate::scheduling) fn fill(
    shop: &PreemptiveOpenShop,
    slots: &[Vec<(usize, usize, usize)>],
    starts: &[Number],
    values: &[Number],
) -> Schedule {
    let demand = |&(task, machine, time): &(usize, usize, usize)| Demand {
        task,
        job: shop.operations[task].job,
        machine,
        time: &values[time],
    };
    let pieces = slots
        .iter()
        .zip(starts)
        .flat_map(|(slot, start)| decompose(slot.iter().map(demand).collect(), start));
    Schedule::new(pieces.collect())
}

/// Starts each piece as early as those before it and its release date allow, and joins pieces that then touch.
/// Nothing ends later than it did.
pub(in crate::scheduling) fn without_waiting(shop: &PreemptiveOpenShop, mut schedule: Schedule) -> Schedule {
    schedule.pieces.sort_by(|first, second| first.2.cmp(&second.2));
    let mut pieces: Vec<(usize, usize, Number, Number)> = Vec::new();
    let (mut last_on_machine, mut last_of_job) = (BTreeMap::new(), BTreeMap::new());
    for (task, machine, start, end) in schedule.pieces {
        let operation = &shop.operations[task];
        let before: [Option<usize>; 2] =
            [last_on_machine.get(&machine).copied(), last_of_job.get(&operation.job).copied()];
        if let [Some(last), Some(same)] = before
            && last == same
            && pieces[last].0 == task
        {
            pieces[last].3 += end - start;
            continue;
        }
        let release = operation.on.iter().filter(|offer| offer.0 == machine).map(|offer| &offer.2);
        let earliest = before
            .iter()
            .flatten()
            .map(|&last| &pieces[last].3)
            .chain(release)
            .max()
            .unwrap_or(&start)
            .clone();
        last_on_machine.insert(machine, pieces.len());
        last_of_job.insert(operation.job, pieces.len());
        pieces.push((task, machine, earliest.clone(), earliest + (end - start)));
    }
    Schedule::new(pieces)
}
