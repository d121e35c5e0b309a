//! Textbook solvers on machine integers, each of which can be given one subtle flaw.

use std::collections::VecDeque;

use certopt::audit::Reply;
use certopt::flows::MinCostFlow;
use certopt::flows::max_flow::{Flow, MaxFlow};
use certopt::matchings::Matching;
use certopt::matchings::bipartite_matching::{BipartiteMatching, Edges};
use certopt::paths::shortest_paths::{ShortestPaths, Solution};
use certopt::trees::spanning_tree::{SpanningTree, Trees};
use certopt::{Answer, Claim, Number, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    None,
    NoReverseArcs,
    SumIn32Bits,
    VisitedIn64Bits,
    LastParallelArcWins,
    OneRoundTooFew,
    SinglePrecision,
    UnionWithoutFind,
    MarksNeverCleared,
    NoBlossoms,
    LowerBoundsIgnored,
}

fn integer(number: &Number) -> i64 {
    number.to_i64().unwrap()
}

/// Edmonds and Karp. Arc k is the residual arc 2k, and its reverse is 2k + 1.
pub(crate) fn max_flow(network: &MaxFlow, flaw: Flaw) -> Reply<MaxFlow> {
    let (mut leaving, mut head, mut room) = (vec![Vec::new(); network.nodes], Vec::new(), Vec::new());
    for (from, to, capacity) in &network.arcs {
        if flaw == Flaw::LastParallelArcWins {
            leaving[*from].retain(|&arc: &usize| arc % 2 == 1 || head[arc] != *to);
        }
        leaving[*from].push(head.len());
        leaving[*to].extend((flaw != Flaw::NoReverseArcs).then_some(head.len() + 1));
        head.extend([*to, *from]);
        room.extend([integer(capacity), 0]);
    }
    let slot = |node: usize| if flaw == Flaw::VisitedIn64Bits { node % 64 } else { node };
    let mut value = 0;
    loop {
        let (mut entering, mut visited) = (vec![None; network.nodes], vec![false; network.nodes]);
        let mut queue = VecDeque::from([network.source]);
        visited[slot(network.source)] = true;
        while let Some(node) = queue.pop_front() {
            for &arc in leaving[node].iter().filter(|&&arc| room[arc] > 0) {
                if !std::mem::replace(&mut visited[slot(head[arc])], true) {
                    entering[head[arc]] = Some(arc);
                    queue.push_back(head[arc]);
                }
            }
        }
        let path: Vec<usize> =
            std::iter::successors(entering[network.sink], |&arc| entering[head[arc ^ 1]]).collect();
        let Some(amount) = path.iter().map(|&arc| room[arc]).min() else { break };
        for arc in path {
            room[arc] -= amount;
            room[arc ^ 1] += amount;
        }
        value = if flaw == Flaw::SumIn32Bits { i64::from((value + amount) as i32) } else { value + amount };
    }
    let flow = Flow::new(room.iter().skip(1).step_by(2).map(|&amount| amount.into()).collect());
    Answer::new(Claim::optimal(value), Some(flow), None).into()
}

/// Bellman and Ford, in rounds that each read the round before.
pub(crate) fn shortest_paths(graph: &ShortestPaths, flaw: Flaw) -> Reply<ShortestPaths> {
    let rounded = |length: i64| if flaw == Flaw::SinglePrecision { length as f32 as i64 } else { length };
    let (mut distance, mut entering) = (vec![None; graph.nodes], vec![None; graph.nodes]);
    distance[graph.source] = Some(0);
    let mut has_changed = true;
    for _ in 0..graph.nodes - usize::from(flaw == Flaw::OneRoundTooFew && graph.nodes > 3) {
        let before = distance.clone();
        for (arc, (tail, head, length)) in graph.arcs.iter().enumerate() {
            let through = before[*tail].map(|so_far| rounded(so_far + integer(length)));
            if through.is_some_and(|through| distance[*head].is_none_or(|known| through < known)) {
                (distance[*head], entering[*head]) = (through, Some(arc));
            }
        }
        has_changed = before != distance;
        if !has_changed {
            break;
        }
    }
    Reply::solution(match graph.target {
        Some(target) if distance[target].is_none() => return Status::Infeasible.into(),
        _ if has_changed => return Status::Unbounded.into(),
        Some(target) => {
            let back = std::iter::successors(entering[target], |&arc| entering[graph.arcs[arc].0]);
            Solution::Path(back.take(graph.nodes).collect::<Vec<_>>().into_iter().rev().collect())
        }
        None => Solution::Distances(distance.into_iter().map(|far| far.map(Number::from)).collect()),
    })
}

/// Kruskal, taking the last of equal edges first.
pub(crate) fn spanning_tree(graph: &SpanningTree, flaw: Flaw) -> Reply<SpanningTree> {
    let mut parent = vec![None; graph.nodes];
    let mut chosen: Vec<usize> = (0..graph.edges.len()).rev().collect();
    chosen.sort_by_key(|&edge| integer(&graph.edges[edge].2));
    chosen.retain(|&edge| {
        let (u, v, _) = graph.edges[edge];
        let [root_u, root_v] =
            [u, v].map(|end| std::iter::successors(Some(end), |&node| parent[node]).last().unwrap());
        if root_u != root_v {
            parent[if flaw == Flaw::UnionWithoutFind { u } else { root_u }] = Some(root_v);
        }
        root_u != root_v
    });
    Reply::solution(Trees::new(chosen))
}

/// Kuhn's augmenting paths.
pub(crate) fn bipartite_matching(graph: &BipartiteMatching, flaw: Flaw) -> Reply<BipartiteMatching> {
    fn augment(
        edges: &[(usize, usize)],
        left: usize,
        marked: &mut [bool],
        chosen: &mut [Option<usize>],
    ) -> bool {
        edges.iter().enumerate().rev().filter(|(_, edge)| edge.0 == left).any(|(edge, &(_, right))| {
            let is_free = !std::mem::replace(&mut marked[right], true)
                && chosen[right].is_none_or(|other| augment(edges, edges[other].0, marked, chosen));
            chosen[right] = if is_free { Some(edge) } else { chosen[right] };
            is_free
        })
    }
    let (mut marked, mut chosen) = (vec![false; graph.right], vec![None; graph.right]);
    for left in 0..graph.left {
        if flaw != Flaw::MarksNeverCleared {
            marked.fill(false);
        }
        augment(&graph.edges, left, &mut marked, &mut chosen);
    }
    Reply::solution(Edges::new(chosen.into_iter().flatten().collect()))
}

/// Augmenting paths that visit each node once, which is all that a bipartite graph needs.
pub(crate) fn matching_without_blossoms(graph: &Matching, _: Flaw) -> Reply<Matching> {
    fn augment(
        edges: &[(usize, usize)],
        node: usize,
        marked: &mut [bool],
        mate: &mut [Option<usize>],
    ) -> bool {
        marked[node] = true;
        edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).filter(|ends| ends.0 == node).any(|(_, other)| {
            let is_free = !std::mem::replace(&mut marked[other], true)
                && mate[other].is_none_or(|next| augment(edges, next, marked, mate));
            if is_free {
                (mate[node], mate[other]) = (Some(other), Some(node));
            }
            is_free
        })
    }
    let mut mate = vec![None; graph.nodes];
    for node in 0..graph.nodes {
        if mate[node].is_none() {
            augment(&graph.edges, node, &mut vec![false; graph.nodes], &mut mate);
        }
    }
    (mate.iter().flatten().count() / 2).into()
}

/// A right solver behind a reader that takes every positive lower bound for 0.
pub(crate) fn flow_without_lower_bounds(network: &MinCostFlow, _: Flaw) -> Reply<MinCostFlow> {
    let mut misread = network.clone();
    misread.arcs.iter_mut().for_each(|arc| arc.2 = arc.2.clone().min(Number::ZERO));
    certopt::solve(&misread).unwrap().claim().clone().into()
}
