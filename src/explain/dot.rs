//! Pictures for Graphviz. The solution is blue, and the witness orange.

use std::collections::BTreeMap;

use certopt_check::Label;

use super::{MarkedSet, MarkedWork, Plane, Story, View};
use crate::words::{brief, wrapped};

/// Lines as one string that stays text. Graphviz reads escapes after a backslash, and entities after an ampersand.
fn quoted(lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let escaped = lines
        .into_iter()
        .map(|line| line.as_ref().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"));
    format!("\"{}\"", escaped.collect::<Vec<_>>().join("\\n"))
}

fn colour(in_solution: bool) -> &'static str {
    if in_solution { "royalblue" } else { "darkorange" }
}

impl Story<'_> {
    pub(crate) fn to_dot(&self) -> String {
        let caption =
            [self.headline()].into_iter().chain(self.caption()).flat_map(|paragraph| wrapped(&paragraph, 80));
        let label = format!("label={}", quoted(caption));
        let statements = match self.view() {
            View::Graph => [vec![label], self.graph_statements()].concat(),
            View::Schedule(pieces) => [vec![label], schedule_statements(pieces)].concat(),
            View::Plane(plane) => [vec![label], self.plane_statements(plane)].concat(),
            View::Summary => vec![format!("summary [shape=note, {label}]")],
        };
        format!("digraph answer {{\n  rankdir=LR\n  {}\n}}\n", statements.join("\n  "))
    }

    fn graph_statements(&self) -> Vec<String> {
        let mut statements = Vec::new();
        for node in 0..self.survey.nodes() {
            let label = quoted(
                [self.name(node)].into_iter().chain(self.values_at(node).map(|(_, value)| brief(value))),
            );
            let marked = [(true, &self.solution), (false, &self.witness)]
                .into_iter()
                .find(|(_, marks)| marks.nodes.contains(&node));
            let style = marked.map(|(in_solution, _)| format!(", color={}, penwidth=3", colour(in_solution)));
            statements.push(format!("n{node} [label={label}{}]", style.unwrap_or_default()));
        }
        let mut sets: Vec<_> = self.drawn_sets().enumerate().collect();
        sets.sort_by_key(|(_, (_, set))| std::cmp::Reverse(set.nodes.len()));
        statements.extend(clusters(&sets));
        for stroke in self.strokes() {
            let colours = match (stroke.in_solution, stroke.in_witness) {
                (false, false) => "gray60".to_owned(),
                (true, true) => format!("\"{}:{}\", penwidth=2", colour(true), colour(false)),
                (in_solution, _) => format!("{}, penwidth=3", colour(in_solution)),
            };
            let ([u, v], label, way) =
                (stroke.ends, quoted([&stroke.label]), if stroke.directed { "forward" } else { "none" });
            statements.push(format!("n{u} -> n{v} [label={label}, dir={way}, color={colours}]"));
        }
        statements
    }

    fn plane_statements(&self, Plane { points, routes }: &Plane) -> Vec<String> {
        let extent = points
            .iter()
            .flat_map(|point| points[..1].iter().map(|first| super::layout::distance(*first, *point)))
            .fold(1e-100, f64::max);
        let place = |&[x, y]: &[f64; 2]| format!("pos=\"{:.3},{:.3}!\"", 6.0 * x / extent, 6.0 * y / extent);
        let mut statements = vec!["layout=neato".to_owned(), "node [shape=point]".to_owned()];
        statements.extend(points.iter().enumerate().map(|(node, point)| {
            format!("n{node} [{}, xlabel={}]", place(point), quoted([self.name(node)]))
        }));
        for (route, corners) in routes.iter().enumerate() {
            statements.extend(
                corners
                    .iter()
                    .enumerate()
                    .map(|(at, corner)| format!("r{route}_{at} [{}, width=0]", place(corner))),
            );
            statements.extend((1..corners.len()).map(|at| {
                format!("r{route}_{} -> r{route}_{at} [dir=none, color={}]", at - 1, colour(true))
            }));
        }
        statements
    }
}

/// Nested clusters for sets that are sorted by falling size. Graphviz cannot draw one that crosses an earlier one.
fn clusters(mut sets: &[(usize, (bool, &MarkedSet))]) -> Vec<String> {
    let (mut statements, mut taken): (_, Vec<&MarkedSet>) = (Vec::new(), Vec::new());
    while let Some((&(number, (in_solution, set)), smaller)) = sets.split_first() {
        sets = smaller;
        if taken.iter().any(|other| set.nodes.iter().any(|node| other.nodes.contains(node))) {
            continue;
        }
        let within: Vec<_> = smaller
            .iter()
            .copied()
            .filter(|(_, (_, other))| other.nodes.iter().all(|node| set.nodes.contains(node)))
            .collect();
        let members: String = set.nodes.iter().map(|node| format!(" n{node}")).collect();
        let (label, colour) = (quoted(set.value.iter().map(brief)), colour(in_solution));
        statements.push(format!(
            "subgraph cluster_{number} {{ label={label} color={colour} style=rounded{members}"
        ));
        statements.extend(clusters(&within).into_iter().map(|statement| format!("  {statement}")));
        statements.push("}".into());
        taken.push(set);
    }
    statements
}

/// A chain of boxes for each machine.
fn schedule_statements(pieces: &[MarkedWork]) -> Vec<String> {
    let mut machines = BTreeMap::<usize, Vec<&MarkedWork>>::new();
    pieces.iter().for_each(|piece| machines.entry(piece.machine).or_default().push(piece));
    let mut statements = vec!["node [shape=box]".to_owned()];
    for (machine, mut pieces) in machines {
        pieces.sort_by_key(|piece| &piece.start);
        statements.push(format!("m{machine}_0 [shape=plain, label=\"machine {machine}\"]"));
        for (before, MarkedWork { job, start, end, .. }) in pieces.into_iter().enumerate() {
            let label = quoted([Label::new(*job).to_string(), format!("{} to {}", brief(start), brief(end))]);
            statements.push(format!("m{machine}_{} [label={label}, color={}]", before + 1, colour(true)));
            statements.push(format!("m{machine}_{before} -> m{machine}_{}", before + 1));
        }
    }
    statements
}
