use certopt::registry::{Instance, ReadOptions};
use certopt::routing::Tsp;

/// The distances above the diagonal, row by row, or the error.
fn upper(text: &str) -> String {
    match Instance::from_bytes(text.into(), "file", &ReadOptions::default()) {
        Ok(instance) => {
            let rows = instance.as_typed::<Tsp>().unwrap().distances.iter().enumerate();
            format!("{:?}", rows.flat_map(|(u, row)| &row[u + 1..]).collect::<Vec<_>>())
        }
        Err(error) => error.to_string(),
    }
}

fn with_points(metric: &str, points: &str) -> String {
    format!(
        "NAME : x\nTYPE: TSP (a remark)\nDIMENSION:3\nEDGE_WEIGHT_TYPE : {metric}\nNODE_COORD_SECTION\n{points}\n EOF"
    )
}

fn with_matrix(layout: &str, numbers: &str) -> String {
    format!(
        "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n\
         EDGE_WEIGHT_SECTION\n{numbers}\nDISPLAY_DATA_SECTION\n1 0 0\n"
    )
}

#[test]
fn each_metric_rounds_in_its_own_way() {
    let plane = "1 0 0\n3 1.0e+01 1\n2 1.5 2";
    for (metric, points, expected) in [
        ("EUC_2D", plane, "[3, 10, 9]"),
        ("CEIL_2D", plane, "[3, 11, 9]"),
        ("MAN_2D", plane, "[4, 11, 10]"),
        ("MAX_2D", plane, "[2, 10, 9]"),
        ("ATT", plane, "[1, 4, 3]"),
        ("EUC_3D", "1 0 0 0\n2 1 2 2\n3 0 0 7", "[3, 7, 5]"),
        // A degree of the equator is 111.3 km, and -0.30 is half a degree to the west.
        ("GEO", "1 0 0\n2 0 1\n3 0 -0.30", "[112, 56, 167]"),
    ] {
        assert_eq!(upper(&with_points(metric, points)), expected, "{metric}");
    }
}

#[test]
fn each_layout_gives_the_same_matrix() {
    for (layouts, numbers) in [
        ("FULL_MATRIX", "9 1 2 3 1 9\n4 5 2 4 9 6 3 5 6 9"),
        ("UPPER_ROW LOWER_COL", "1 2 3 4\n\n5 6"),
        ("LOWER_ROW UPPER_COL", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
    ] {
        for layout in layouts.split(' ') {
            assert_eq!(upper(&with_matrix(layout, numbers)), "[1, 2, 3, 4, 5, 6]", "{layout}");
        }
    }
}

#[test]
fn a_doubtful_file_is_refused_with_its_line() {
    let plane = |points| with_points("EUC_2D", points);
    let good = plane("1 0 0\n2 0 1\n3 1 1");
    for (text, expected) in [
        (plane("1 0 0\n2 0 1"), "line 5: node 3 has no coordinates"),
        (plane("1 0 0\n1 0 1"), "line 7: node 1 has coordinates already"),
        (plane("1 0 0 0"), "line 6: `0` is one word too many"),
        (plane("1 0 nan"), "line 6: the coordinate `nan` is not a number"),
        (plane("1 0 0\n2 0 1e200\n3 1 1"), "2^53 or more apart"),
        (plane("FIXED_EDGES_SECTION"), "line 6: the keyword `FIXED_EDGES_SECTION` is not supported"),
        (good.replace("TSP", "CVRP"), "line 2: the TYPE `CVRP` is none of TSP, ATSP"),
        (good.replace(":3", ":5001"), "above the limit of 5000"),
        (good.replace("NAME : x", "DIMENSION 4"), "line 3: DIMENSION is given twice"),
        (good + "\n4 2 2", "line 10: there is more text after EOF"),
        (with_matrix("UPPER_ROW", "1 2 3 4 5"), "line 5: the section has 5 numbers"),
        (with_matrix("FULL_MATRIX", "0 1 2 3 7 0 4 5 2 4 0 6 3 5 6 0"), "the way back is 7"),
    ] {
        assert!(upper(&text).contains(expected), "{}", upper(&text));
    }
}
