//! Prints how many small instances a CPU second the oracle gets through.
//!
//! `cargo bench --bench throughput [-- PROBLEM...]`

use std::error::Error;
use std::process::{Command, Stdio};

use certopt::generate::{Limits, Recipe};
use certopt::registry::{self, Entry};

const CERTOPT: &str = env!("CARGO_BIN_EXE_certopt");
const NODES: usize = 8;
const CASES: u32 = 20_000;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// One thread generates, solves and checks.
fn in_process(problem: &Entry) -> Outcome<()> {
    let mut recipe = Recipe::default();
    (recipe.limits, recipe.size) = (Limits::integers(), Some(NODES));
    for number in 0..CASES {
        problem.case(&recipe, 0, number.into())?.instance.solve(&Default::default())?;
    }
    Ok(())
}

/// One job audits `certopt solve --stream`, whose every solution and certificate is judged.
fn streamed(problem: &Entry) -> Outcome<()> {
    let out = tempfile::tempdir()?;
    let options = format!(
        "audit {} --stream --size {NODES} --cases {CASES} --without decimals,fractions,huge --out",
        problem.name()
    );
    let mut audit = Command::new(CERTOPT);
    audit.args(options.split(' ')).arg(out.path()).args(["--", CERTOPT, "solve", "--stream"]);
    if audit.stdout(Stdio::null()).status()?.success() { Ok(()) } else { Err("the audit failed".into()) }
}

/// The CPU seconds of this process and of all that it has waited for, from Linux's ticks of 10 ms.
fn cpu_seconds() -> Outcome<f64> {
    let status = std::fs::read_to_string("/proc/self/stat")?;
    let (_, after_name) = status.rsplit_once(')').ok_or("/proc/self/stat is malformed")?;
    let ticks = after_name.split_whitespace().skip(11).take(4).map(str::parse::<f64>);
    Ok(ticks.sum::<Result<f64, _>>()? / 100.0)
}

fn cases_a_second(run: fn(&Entry) -> Outcome<()>, problem: &Entry) -> Outcome<f64> {
    let start = cpu_seconds()?;
    run(problem)?;
    Ok(f64::from(CASES) / (cpu_seconds()? - start))
}

fn main() -> Outcome<()> {
    let names: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    println!("| Problem | In process | `audit --stream` |\n| --- | ---: | ---: |");
    for problem in registry::problems()
        .filter(|problem| names.is_empty() || names.iter().any(|name| name == problem.name()))
    {
        let rates = [cases_a_second(in_process, problem)?, cases_a_second(streamed, problem)?];
        println!("| `{}` | {:.0} | {:.0} |", problem.name(), rates[0], rates[1]);
    }
    Ok(())
}
