//! The part of the woven copy of the checkers that the script talks to.
//!
//! `MUTANT` is the number of the mutant that is on. Those that `WATCHED` lists are printed when they are reached.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde_json::Value;
use serde_json::value::RawValue;

#[path = "../tests/reference/src/mutation.rs"]
mod mutation;
#[path = "../checkers/tests/verdicts/verdict.rs"]
mod verdict;

fn numbers(variable: &str) -> Vec<usize> {
    std::env::var(variable).unwrap_or_default().split_whitespace().flat_map(str::parse).collect()
}

static ON: LazyLock<usize> = LazyLock::new(|| numbers("MUTANT").pop().unwrap_or(0));
static WATCHED: LazyLock<Vec<bool>> = LazyLock::new(|| {
    let mut flags = vec![false; 1 + numbers("WATCHED").into_iter().max().unwrap_or(0)];
    numbers("WATCHED").into_iter().for_each(|mutant| flags[mutant] = true);
    flags
});

thread_local! {
    static UNSEEN: RefCell<Vec<bool>> = RefCell::new(WATCHED.clone());
}

pub(crate) fn is_on(mutant: usize) -> bool {
    if *ON == 0 && UNSEEN.with_borrow_mut(|unseen| unseen.get_mut(mutant).is_some_and(std::mem::take)) {
        println!("\n@{mutant}");
    }
    *ON == mutant
}

/// The instance and the answer on each line of standard input.
fn cases() -> impl Iterator<Item = [String; 2]> {
    std::io::stdin().lines().map(|line| {
        let line = line.unwrap();
        let parts: BTreeMap<&str, &RawValue> = serde_json::from_str(&line).unwrap();
        ["instance", "answer"].map(|key| parts[key].get().to_owned())
    })
}

#[test]
#[ignore = "the script calls it"]
fn judge() {
    for [instance, answer] in cases() {
        UNSEEN.set(WATCHED.clone());
        println!("\n={}", Value::from(verdict::verdict(&instance, &answer)));
    }
}

#[test]
#[ignore = "the script calls it"]
fn forge() {
    let mut state = numbers("SEED")[0] as u64;
    let mut choose = |count: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % count
    };
    for case in cases() {
        let Ok([instance, answer]) = serde_json::from_str::<[Value; 2]>(&format!("[{}]", case.join(",")))
        else {
            continue;
        };
        for part in ["instance", "solution", "certificate", "certificate"].repeat(10).into_iter().chain(["claim"]) {
            let (mut instance, mut answer) = (instance.clone(), answer.clone());
            let Some(forged) = answer.get_mut(part).or((part == "instance").then_some(&mut instance)) else {
                continue;
            };
            (0..[1, 1, 2, 3][choose(4)]).for_each(|_| mutation::mutate(forged, &mut choose));
            println!("\n={{\"instance\":{instance},\"answer\":{answer}}}");
        }
    }
}
