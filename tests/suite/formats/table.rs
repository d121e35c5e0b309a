use certopt_check::Number;

use certopt::registry::{Empty, Instance, ReadOptions, TableOptions};

fn read(problem: &str, text: &str, table: TableOptions) -> Result<Instance, String> {
    let mut options = ReadOptions::default();
    (options.problem, options.table) = (Some(problem.into()), table);
    Instance::from_bytes(text.into(), "file.csv", &options).map_err(|error| error.to_string())
}

/// The keys of the instance after `problem`, or the error.
fn keys_with(problem: &str, text: &str, table: TableOptions) -> String {
    let keys = |instance: Instance| instance.to_json().split_once(',').unwrap().1.replace('"', "'");
    read(problem, text, table).map_or_else(|error| error, keys)
}

fn keys(problem: &str, text: &str) -> String {
    keys_with(problem, text, TableOptions::default())
}

#[test]
fn every_way_to_save_an_edge_list_gives_the_same_graph() {
    for text in [
        "from,to,weight\nA,B,1.5\nB,C,1200\n",
        "A,B,1.5\nB,C,1200",
        "A B 1.5\n\n  B\tC   1200 \n",
        "A B 1,5\nB C 1200\n",
        "A B\t1.5\nB C\t1200\n",
        "A\t\tB\t1.5\nB\tC\t1200\n",
        "Source\tTarget\tCost (EUR)\nA\tB\t1.5\nB\tC\t1,200\n",
        "FROM;TO;Capacity\nA;B;1,5\n;;\nB;C;1.200\n",
        "sep=;\nu;v;w\nA;B;1,50\nB;C;1 200\n",
        "\"from\",\"to\",\"weight\"\n\"A\",\"B\",\"1.5\"\n\"B\",\"C\",\"1,200.00\"\n",
        "from, to, weight\nA, \"B\", 1.5\nB,\tC,\t1.2e3\n",
        "Road network,,\n,,\nweight,to,from\n1.5,B,A\n1200,C,B\n",
        "Roads, as of 2024\nfrom,to,weight\nA,B,1.5\nB,C,1200\n",
        "The road network\nfrom to weight\nA B 1.5\nB C 1200\n",
        ",source,target,note,weight,\n0,A,B,\"two\nlines\",1.5,\n1,B,C,,1200,\n",
        "id,from_id,to_id,km\n7,A,B,1.5\n8,B,C,1200\n",
        "city,other city,km\nA,B,1.5\nB,C,1200\n",
        "# roads\n# weight\tFromNodeId\tToNodeId\n1.5\tA\tB\n1200\tB\tC\n",
        ",A,B,1.5\n,B,C,1200\n",
        "A|B|3/2\nB|C|1200\n",
    ] {
        assert_eq!(
            keys("spanning-tree", text),
            "'nodes':3,'edges':[[0,1,1.5],[1,2,1200]],'names':['A','B','C']}",
            "{text}"
        );
    }
}

#[test]
fn numbered_nodes_keep_their_order_and_their_numbers() {
    assert_eq!(keys("matching", "2 1\n0 2\n"), "'nodes':3,'edges':[[2,1],[0,2]]}");
    assert_eq!(keys("matching", "u,v\n2,1.0\n1,3.0\n"), "'nodes':3,'edges':[[1,0],[0,2]]}");
    assert_eq!(
        keys("matching", "30 4\n4 100\n"),
        "'nodes':3,'edges':[[1,0],[0,2]],'names':['4','30','100']}"
    );
    assert_eq!(keys("matching", "01 1\n"), "'nodes':2,'edges':[[0,1]],'names':['01','1']}");
}

#[test]
fn names_that_look_alike_are_one_node_or_get_a_note() {
    let read = |text| read("matching", text, TableOptions::default()).unwrap();
    assert!(read("u,v\n\u{e9},a\nb,e\u{301}\n").to_json().contains("[[0,1],[2,0]]"));
    assert_eq!(read("u,v\nLyon,a\na,LYON.\n").notes(), ["`Lyon` and `LYON.` are two different nodes"]);
}

#[test]
fn an_ambiguous_table_names_the_option_that_settles_it() {
    let with = |change: fn(&mut TableOptions)| {
        let mut options = TableOptions::default();
        change(&mut options);
        options
    };
    let both = "from,to,cost,capacity\na,b,1,2\n";
    for (text, flag, options, edges) in [
        ("a,b,\"1,234\"\n", "--decimal", with(|options| options.decimal = Some('.')), "[[0,1,1234]]"),
        ("a;b;1,234\n", "--decimal", with(|options| options.decimal = Some(',')), "[[0,1,1.234]]"),
        ("a;b;1.234\n", "--decimal", with(|options| options.decimal = Some(',')), "[[0,1,1234]]"),
        (
            "a,b,1\nb,c,\n",
            "--empty",
            with(|options| options.empty = Some(Empty::Skip)),
            "3,'edges':[[0,1,1]]",
        ),
        (
            "a b 1\nb c\n",
            "--empty",
            with(|options| options.empty = Some(Empty::Value(Number::ZERO))),
            "[1,2,0]]",
        ),
        (both, "--weight", with(|options| options.weight = Some("CAPACITY".into())), "[[0,1,2]]"),
        (both, "--weight", with(|options| options.weight = Some("none".into())), "[[0,1,1]]"),
        ("a,b,1,234\n", "--weight", with(|options| options.weight = Some("4".into())), "[[0,1,234]]"),
        ("u,v\nv,w\n", "--header", with(|options| options.header = Some(false)), "[[0,1,1],[1,2,1]]"),
        (
            "km,a,b\n1,x,y\n",
            "",
            with(|options| (options.from, options.to) = (Some("a".into()), Some("b".into()))),
            "[[0,1,1]]",
        ),
        ("a:b:4\n", "--delimiter", with(|options| options.delimiter = Some(':')), "[[0,1,4]]"),
    ] {
        assert!(
            flag.is_empty()
                || read("spanning-tree", text, TableOptions::default()).unwrap_err().contains(flag),
            "{text}"
        );
        let settled = keys_with("spanning-tree", text, options);
        assert!(settled.contains(edges), "{text}: {settled}");
    }
    assert_eq!(keys("matching", both), "'nodes':2,'edges':[[0,1]],'names':['a','b']}");
}

#[test]
fn damaged_rows_are_refused_at_their_line() {
    for (text, expected) in [
        ("from,to,weight\n\na,b,1\nb,c,1,234\n", "line 4: 4 cells, but the header has 3"),
        ("a,b,x\nb,c,1\n", "line 1: column 3: the weight `x` is not a number"),
        ("1,2,x\n2,3,1\n", "line 1: column 3: the weight `x` is not a number"),
        ("a,b,1\n,,3\n", "line 2: the node in column 1 is missing"),
        ("a,b,1\nb\n", "line 2: the node in column 2 is missing"),
        ("a;b;1.5\nb;c;2,5\n", "line 2: the weight `2,5` in column 3 does not fit"),
        ("from,to,weight,note\na,b,1,\"open\nb,c,2,\n", "line 2: a quote is never closed"),
        ("a,b,1\n#rust,b,2\n", "line 2: `#rust,b,2` could be a comment or a row"),
        ("a,b,1\nfrom,to,weight\nb,c,2\n", "line 1: this looks like an edge"),
        ("to,km\na,1\nb,2\n", "do not say where the ends are"),
        ("id,x,y,cost\n1,a,b,2\n", "do not say where the ends are"),
        ("a,b,1\nb,c,-2\n", "line 2: the weight -2 is negative"),
    ] {
        assert!(keys("min-cut", text).contains(expected), "{text}: {}", keys("min-cut", text));
    }
}

#[test]
fn a_cost_matrix_is_found_among_its_labels() {
    let costs = "'costs':[[4,1.5,7],[2,null,5]],'sense':'min','names':";
    for (text, names) in [
        ("4,1.5,7\n2,inf,5\n", "['1','2','1','2','3']"),
        (",p,q,r\nA,4,1.5,7\nB,2,INF,5\n", "['A','B','p','q','r']"),
        ("Costs in May\nworker;p;q;r\nA;4;1,5;7\nB;2;x;5\n", "['A','B','p','q','r']"),
        ("  p q r\nA 4 1.5 7\nB 2 null 5\n", "['A','B','p','q','r']"),
        ("\tp\tq\tr\nA\t4\t1.5\t7\nB\t2\tnull\t5\n", "['A','B','p','q','r']"),
        ("p,q,r\n4,1.5,7\n2,inf,5\n", "['1','2','p','q','r']"),
        ("A,4,1.5,7\nB,2,inf,5\n", "['A','B','1','2','3']"),
        (",0,1,2\n0,4,1.5,7\n1,2,inf,5\n", "['0','1','0','1','2']"),
        ("id,7,8,9\n10,4,1.5,7\n20,2,inf,5\n", "['10','20','7','8','9']"),
    ] {
        assert_eq!(keys("assignment", text), format!("{costs}{names}}}"), "{text}");
    }
    for (text, expected) in [
        ("1,2\n3,\n", "line 2: the cost in column 2 is empty; --empty skip"),
        ("1,2\n-,4\n", "line 2: the cost in column 1 is empty"),
        ("1,2,3\n4,5\n", "line 2: the cost in column 3 is empty"),
        ("1,2x,3\n4,5,6\n", "line 1: column 2: the cost `2x` is not a number"),
        ("who,1,2\nA,4,5\nB,6,7\n", "--header"),
        ("0,1\n4,5\n6,7\n", "--header"),
        ("who,p,q\n1,4,5\n2,6,7\n", "--row-labels"),
        ("1,1,4\n1,2,5\n2,1,6\n2,2,7\n", "--format edge-list or --format cost-matrix"),
    ] {
        assert!(keys("assignment", text).contains(expected), "{text}: {}", keys("assignment", text));
    }
}

#[test]
fn the_two_columns_of_a_bipartite_list_are_its_sides() {
    assert_eq!(
        keys("bipartite-matching", "0,0\n1,0\n"),
        "'left':2,'right':1,'edges':[[0,0],[1,0]],'names':['0','1','0']}"
    );
    assert!(
        keys("assignment", "worker,job,cost\nA,p,3\nB,q,4\n")
            .starts_with("'left':2,'right':2,'edges':[[0,0,3],[1,1,4]]")
    );
}

#[test]
fn names_stay_text_in_a_spreadsheet_and_come_back_whole() {
    let json = r##"{"nodes":6,"arcs":[[1,0,1],[2,3,-2],[3,4,3]],"source":1,"names":["=1+1","'@x","a,\"b\"","#c d","-5","x,=2"]}"##;
    let instance = read("shortest-paths", json, TableOptions::default()).unwrap();
    for format in ["csv", "tsv", "edge-list"] {
        let text = instance.write(format).unwrap().text;
        let mut cells = text.split([',', ';', '\t', '\n']).map(|cell| cell.trim_start_matches(['"', ' ']));
        assert!(cells.all(|cell| cell == "-2" || !cell.starts_with(['=', '+', '-', '@'])), "{text}");
        assert_eq!(
            read("shortest-paths", &text, TableOptions::default()).unwrap().to_json(),
            instance.to_json()
        );
    }
}
