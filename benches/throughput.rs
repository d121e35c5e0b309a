//! Prints how many small instances a second the oracle gets through, and how long a whole command takes.
//!
//! `cargo bench --bench throughput [-- PROBLEM...]`

use std::process::{Command, Stdio};
use std::time::Instant;

use certopt::generate::{Limits, Recipe};
use certopt::registry::{self, Entry};

const CERTOPT: &str = env!("CARGO_BIN_EXE_certopt");
const NODES: usize = 8;
const CASES: u32 = 20_000;
const REPEATS: usize = 5;
const USUAL_PROBLEMS: &str = "shortest-paths spanning-tree arborescence max-flow min-cost-flow min-cut \
    bipartite-matching assignment matching weighted-matching";

/// Each thread generates, solves and checks its share.
fn in_process(problem: &Entry, jobs: usize) {
    let mut recipe = Recipe::default();
    (recipe.limits, recipe.size) = (Limits::integers(), Some(NODES));
    let work = |first: u32| {
        for number in (first..CASES).step_by(jobs) {
            let case = problem.case(&recipe, 0, number.into()).expect("the limits can be met");
            case.instance.solve(&Default::default()).expect("a generated instance is solved");
        }
    };
    std::thread::scope(|scope| (0..jobs as u32).for_each(|job| drop(scope.spawn(move || work(job)))));
}

/// Each job audits `certopt solve --stream`, whose every solution and certificate is judged.
fn streamed(problem: &Entry, jobs: usize) {
    let out = tempfile::tempdir().expect("there is a folder for temporary files");
    let options = format!(
        "audit {} --stream --jobs {jobs} --size {NODES} --cases {CASES} --without decimals,fractions,huge --out",
        problem.name()
    );
    run(Command::new(CERTOPT)
        .args(options.split(' '))
        .arg(out.path())
        .args(["--", CERTOPT, "solve", "--stream"]));
}

fn run(command: &mut Command) {
    assert!(
        command.stdout(Stdio::null()).status().is_ok_and(|status| status.success()),
        "{command:?} failed"
    );
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// The cases a second of one job, and the gain from two. They take turns, and the best run of each counts.
fn cells(campaign: fn(&Entry, usize), problem: &Entry) -> String {
    let turns = (0..REPEATS).map(|_| [1, 2].map(|jobs| seconds(|| campaign(problem, jobs))));
    let [one, two] = turns.fold([f64::INFINITY; 2], |[a, b], [c, d]| [a.min(c), b.min(d)]);
    format!("{:.0} | {:.2}", f64::from(CASES) / one, one / two)
}

fn main() -> Result<(), certopt::Error> {
    let mut names: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if names.is_empty() {
        names = USUAL_PROBLEMS.split(' ').map(String::from).collect();
    }
    println!(
        "| Problem | In process | Two jobs | `audit --stream` | Two jobs |\n| --- | ---: | ---: | ---: | ---: |"
    );
    for name in names {
        let problem = registry::find(&name)?;
        println!("| `{name}` | {} | {} |", cells(in_process, problem), cells(streamed, problem));
    }
    let solve = || seconds(|| run(Command::new(CERTOPT).args(["solve", "examples/pipeline.max"])));
    let mut times: Vec<f64> = std::iter::repeat_with(solve).take(201).collect();
    times.sort_by(f64::total_cmp);
    println!("\n`certopt solve examples/pipeline.max`: median {:.1} ms", 1000.0 * times[times.len() / 2]);
    Ok(())
}
