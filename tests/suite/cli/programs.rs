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
    folder.run("solve open.lp --vipr proof.vipr").shows(2, "unbounded, which VIPR cannot state");
    assert!(!folder.path("proof.vipr").exists());
}
