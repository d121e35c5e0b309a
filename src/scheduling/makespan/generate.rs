//! Random machines of each kind, and the examples with bad local optima.

use certopt_check::Number;

use super::{Makespan, examples};
use crate::engine::lp::form::divided;
use crate::generate::{Draw, Family, Generate, Trait, families};
use crate::scheduling::{JOBS, MACHINES};
use crate::structure::{Role, Structure, Walk};

const FAMILIES: &[Family] = &[
    Family::new("identical", "machines of one speed"),
    Family::new("uniform", "machines of different speeds"),
    Family::new("unrelated", "independent times for each job and machine"),
    Family::new("push-identical", "a push optimum of 4m against 3m + 1"),
    Family::new("push-uniform", "a push optimum of nearly 3/2 times the optimum").traits(&[Trait::Decimals]),
    Family::new("jump-identical", "a jump optimum of 2m against m + 1"),
    Family::new("swap-identical", "a swap optimum of nearly 4/3 times the optimum"),
    Family::new("jump-uniform", "a jump optimum as far from the optimum as the fastest speed"),
    Family::new("jump-unrelated", "two jobs that no jump can put right"),
    Family::new("swap-unrelated", "three jobs that no swap can put right"),
    Family::new("swap-two-unrelated", "a swap optimum of n - 1 against 1").traits(&[Trait::Fractions]),
];

impl Generate for Makespan {
    const FAMILIES: &'static [&'static [Family]] = &[FAMILIES, families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 30;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let size = draw.size;
        let kind = match draw.family.name {
            "push-identical" => return examples::push_identical(size.saturating_sub(2) / 2),
            "push-uniform" => {
                let optimum = divided(&(134 + 130 / (size + 1)).min(199).into(), &100.into());
                return examples::push_uniform(&optimum).expect("it lies between 4/3 and 2");
            }
            "jump-identical" => return examples::jump_identical(size.isqrt()),
            "swap-identical" => return examples::swap_identical(size.saturating_sub(3)),
            "jump-uniform" => return examples::jump_uniform(size.isqrt()),
            "jump-unrelated" => return examples::jump_unrelated(draw.between(2, 10 * size)),
            "swap-unrelated" => return examples::swap_unrelated(draw.between(2, 10 * size)),
            "swap-two-unrelated" => return examples::swap_two_unrelated(size),
            kind @ ("identical" | "uniform" | "unrelated") => kind,
            _ => draw.pick(&["identical", "uniform", "unrelated"]),
        };
        let speeds = draw.speeds(kind != "uniform");
        let count = speeds.len();
        let mut durations = |count: usize| (0..count).map(|_| draw.positive()).collect::<Vec<_>>();
        let mut instance = match kind {
            "unrelated" => Self::unrelated((0..size).map(|_| durations(count))),
            _ => Self::uniform(speeds, durations(size)),
        };
        instance.start = draw.one_in(2).then(|| (0..size).map(|_| draw.below(count)).collect());
        instance
    }
}

/// The keys that both makespan problems have. Machines that `keep_their_order` are not renumbered.
pub(in crate::scheduling) fn walk_machines(
    walk: &mut Walk,
    [speeds, sizes]: [&mut Option<Vec<Number>>; 2],
    times: &mut Option<Vec<Vec<Number>>>,
    start: Option<&mut Vec<usize>>,
    keep_their_order: bool,
) {
    match speeds {
        Some(speeds) if keep_their_order => {
            speeds.iter_mut().for_each(|speed| walk.number(Role::Amount, speed))
        }
        Some(speeds) => walk.per(MACHINES, speeds, |walk, speed| walk.number(Role::Amount, speed)),
        None => {}
    }
    sizes.iter_mut().for_each(|sizes| walk.per(JOBS, sizes, |walk, size| walk.number(Role::Weight, size)));
    if let Some(times) = times {
        walk.per(JOBS, times, |walk, row| {
            walk.per(MACHINES, row, |walk, time| walk.number(Role::Weight, time))
        });
    }
    if let Some(start) = start {
        walk.per(JOBS, start, |walk, machine| {
            if !keep_their_order {
                walk.index(MACHINES, machine);
            }
        });
    }
}

impl Structure for Makespan {
    fn walk(&mut self, walk: &mut Walk) {
        walk_machines(walk, [&mut self.speeds, &mut self.jobs], &mut self.times, self.start.as_mut(), false);
    }
}
