//! What the commands do for linear and mixed-integer programs alone.

use super::Folder;

#[test]
fn the_relaxation_is_solved_only_on_request_and_says_so() {
    let folder = Folder::with_example("workshop.lp");
    folder
        .run("solve workshop.lp")
        .shows(0, "problem:   mip")
        .shows(0, "tables = 1, chairs = 15, bought = 12");
    folder.run("solve lp workshop.lp -o relaxed.json").shows(0, "the integrality of 2 variables is dropped");
    folder.run("check workshop.lp relaxed.json").shows(0, "accepted: lp").shows(0, "is dropped");
    folder.run("check mip workshop.lp relaxed.json").shows(1, "the answer is to lp");
}

#[test]
fn a_vipr_file_is_written_checked_and_solved() {
    let folder = Folder::with_example("workshop.lp");
    folder.run("solve workshop.lp --vipr proof.vipr").shows(0, "505");
    folder.run("check proof.vipr").shows(0, "accepted: VIPR certificate: optimal, value 505");
    folder.run("solve proof.vipr").shows(0, "tables = 1");
    folder
        .write("false.vipr", folder.read("proof.vipr").replace("L 43 ", "L 53 ").replace("L 25/2 ", "L 99 "));
    folder.run("check false.vipr").shows(1, "rejected: VIPR certificate: line");
    folder.write("short.vipr", "VER 1.0\nVAR 2 x");
    folder.run("check short.vipr").shows(2, "line 2: the file ends too early");
    folder.run("check workshop.lp").shows(2, "expected [PROBLEM] FILE ANSWER.json");
}

#[test]
fn vipr_is_refused_where_it_cannot_hold_the_answer() {
    let folder = Folder::with_example("pipeline.max");
    folder.run("solve pipeline.max --vipr proof.vipr").shows(2, "linear and mixed-integer programs only");
    folder.write("open.lp", "max\n x\nend");
    folder.run("solve open.lp --vipr proof.vipr -o ./proof.vipr").shows(2, "would replace the answer");
    folder.run("solve open.lp --vipr proof.vipr").shows(2, "unbounded, which VIPR cannot state");
    assert!(!folder.path("proof.vipr").exists());
}

#[test]
fn a_solution_file_is_judged_with_every_violation() {
    let folder = Folder::with_example("workshop.lp");
    folder.write(
        "cbc.sol",
        "Optimal - objective value 505.00000000\n 0 tables 1 0\n 1 chairs 15 0\n 2 bought 12 0\n",
    );
    folder.run("judge workshop.lp cbc.sol").shows(0, "right");
    folder.write("rounded.sol", "tables 1\nchairs 15.0000001\nbought 12\n");
    folder
        .run("judge workshop.lp rounded.sol")
        .shows(1, "constraint wood is 400000003/10000000, above its upper bound 40 by 3/10000000")
        .shows(1, "variable chairs is 150000001/10000000, which is not an integer");
    folder.run("judge workshop.lp rounded.sol --tolerance 1e-6").shows(0, "right");
    folder.write("worse.sol", "objective value: 31\nchairs 1 (obj:31)\n");
    folder.run("judge workshop.lp worse.sol").shows(1, "below the optimum 505");
    folder.write("typo.sol", "tables 1\nchair 15\n");
    folder.run("judge workshop.lp typo.sol").shows(2, "line 2").shows(2, "the nearest is `chairs`");
}
