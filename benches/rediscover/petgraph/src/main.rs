//! Three releases of petgraph behind the audit protocol. The arguments are a version and a function.

use std::collections::VecDeque;

use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
struct Instance {
    nodes: u32,
    arcs: Vec<(u32, u32, i64)>,
    source: u32,
    target: Option<u32>,
    sink: Option<u32>,
}

macro_rules! floyd_warshall {
    ($petgraph:ident, $instance:expr) => {{
        let mut graph = $petgraph::Graph::<(), i64>::new();
        (0..$instance.nodes).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(&$instance.arcs);
        match $petgraph::algo::floyd_warshall(&graph, |arc| *arc.weight()) {
            Ok(all) => $instance.value(|node| {
                Some(all[&($instance.source.into(), node.into())]).filter(|&far| far < i64::MAX)
            }),
            // The cycle may be one that the source does not reach.
            Err(_) => json!("skip"),
        }
    }};
}

/// Deleting arcs without capacity, or nodes without arcs, changes no flow but leaves holes among the indices.
macro_rules! ford_fulkerson {
    ($petgraph:ident, $instance:expr, $deletes_nodes:expr) => {{
        let mut graph = $petgraph::stable_graph::StableGraph::<(), u64>::new();
        (0..$instance.nodes).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(
            $instance.arcs.iter().map(|&(tail, head, capacity)| (tail, head, capacity as u64)),
        );
        let ends = [$instance.source, $instance.sink.expect("a network has a sink")].map(Into::into);
        graph.retain_edges(|graph, arc| graph[arc] > 0);
        graph.retain_nodes(|graph, node| {
            !$deletes_nodes || ends.contains(&node) || graph.neighbors_undirected(node).count() > 0
        });
        json!($petgraph::algo::ford_fulkerson(&graph, ends[0], ends[1]).0)
    }};
}

impl Instance {
    fn value(&self, distance: impl Fn(u32) -> Option<i64>) -> Value {
        match self.target {
            Some(target) => distance(target).map_or(json!("infeasible"), Value::from),
            None => (0..self.nodes).filter_map(distance).map(i128::from).sum::<i128>().to_string().into(),
        }
    }

    /// The arcs of a path from the source to `end`.
    fn path_to(&self, end: u32) -> Option<Vec<usize>> {
        let mut paths = vec![None; self.nodes as usize];
        let mut queue = VecDeque::from([(self.source, Vec::new())]);
        while let Some((node, path)) = queue.pop_front() {
            if paths[node as usize].is_none() {
                let leaving = self.arcs.iter().enumerate().filter(|(_, arc)| arc.0 == node);
                queue.extend(leaving.map(|(index, arc)| (arc.1, [&path[..], &[index]].concat())));
                paths[node as usize] = Some(path);
            }
        }
        paths.swap_remove(end as usize)
    }

    fn find_negative_cycle(&self) -> Value {
        use petgraph08::algo::{bellman_ford, find_negative_cycle};
        let mut graph = petgraph08::Graph::<(), f64>::new();
        (0..self.nodes).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(self.arcs.iter().map(|&(tail, head, length)| (tail, head, length as f64)));
        if self.target.is_some_and(|target| self.path_to(target).is_none()) {
            return json!("infeasible");
        }
        let Some(nodes) = find_negative_cycle(&graph, self.source.into()) else {
            let distances = bellman_ford(&graph, self.source.into()).expect("there is no cycle").distances;
            return self.value(|node| {
                Some(distances[node as usize]).filter(|far| far.is_finite()).map(|far| far as i64)
            });
        };
        let nodes: Vec<u32> = nodes.iter().map(|node| node.index() as u32).collect();
        let shortest_arc = |(&tail, &head)| {
            let joining =
                (0..self.arcs.len()).filter(|&arc| (self.arcs[arc].0, self.arcs[arc].1) == (tail, head));
            joining.min_by_key(|&arc| self.arcs[arc].2)
        };
        let cycle: Vec<usize> =
            nodes.iter().zip(nodes.iter().cycle().skip(1)).filter_map(shortest_arc).collect();
        let witness = json!({"cycle": cycle, "approach": self.path_to(nodes[0]).unwrap_or_default()});
        json!({"claim": {"status": "unbounded"}, "certificate": {"negative_cycle": witness}})
    }
}

fn main() {
    let choice = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    for line in std::io::stdin().lines() {
        let instance: Instance =
            serde_json::from_str(&line.expect("a line")).expect("an instance with integers");
        let reply = match choice.as_str() {
            "0.6.5 floyd_warshall" => floyd_warshall!(petgraph06, instance),
            "0.8.3 floyd_warshall" => floyd_warshall!(petgraph08, instance),
            "0.8.3 find_negative_cycle" => instance.find_negative_cycle(),
            "0.7.1 ford_fulkerson" => ford_fulkerson!(petgraph07, instance, false),
            "0.8.3 ford_fulkerson" => ford_fulkerson!(petgraph08, instance, true),
            _ => panic!("unknown version and function: {choice}"),
        };
        println!("{reply}");
    }
}
