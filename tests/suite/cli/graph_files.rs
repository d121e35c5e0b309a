use super::Folder;

#[test]
fn options_and_output_use_the_names_in_the_file() {
    let folder = Folder::with_example("roads.csv");
    let there = "shortest-paths roads.csv --undirected --source Lille --target Lyon";
    folder
        .run(&format!("solve {there} -o answer.json"))
        .shows(0, "690")
        .shows(0, "Lille -> Paris, Paris -> Lyon");
    folder.run(&format!("check {there} answer.json")).shows(0, "accepted");
    folder.run("solve shortest-paths roads.csv").shows(0, "the source is the file's first node, Lyon");
    folder.run("solve arborescence roads.csv --root Paris").shows(0, "infeasible");
    folder.run("solve max-flow roads.csv --source Lyon --sink Lile").shows(2, "the nearest is `Lille`");
    folder.run("solve t-join roads.csv --set terminals=Lyon,Reims").shows(0, "Lyon - Dijon, Dijon - Reims");
}

#[test]
fn check_reads_a_table_as_the_answers_problem_does() {
    let folder = Folder::new();
    folder.write("costs.csv", "sep=;\r\n;wash;cook\r\nfirst;1,5;4\r\nsecond;2;\r\n");
    folder.run("solve assignment costs.csv").shows(2, "costs.csv: line 4: the cost in column 3 is empty");
    folder
        .run("solve assignment costs.csv --empty skip -o answer.json")
        .shows(0, "first - cook, second - wash");
    folder.run("check costs.csv answer.json --empty skip").shows(0, "accepted: assignment: optimal, value 6");
}

#[test]
fn what_a_format_lacks_travels_in_comments() {
    let folder = Folder::with_example("roads.csv");
    let convert = "convert weighted-matching roads.csv --set goal=min-weight-perfect --to metis -o roads.txt";
    folder.run(convert).shows(0, "no standard place for: goal");
    folder.run("solve roads.txt").shows(0, "weighted-matching").shows(0, "infeasible");
    folder.run("convert shortest-paths roads.csv --to metis").shows(2, "neither directions nor sides");
}
