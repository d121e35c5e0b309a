//! The tree as it grows, and its steps in the order that the checker reads.

use std::rc::Rc;

use certopt_check::programs::tree::{Dual, Step};

use super::propagation::Derivation;
use super::relaxation::{Change, Relaxation};

pub(super) const ROOT: usize = 0;
/// A node takes about as much memory as so many multipliers.
const ENTRIES_PER_NODE: usize = 12;

struct Node<Rule> {
    /// The parent, and the half of its branching that this node is.
    origin: Option<(usize, Change)>,
    derivation: Derivation<Rule>,
    end: End<Rule>,
}

enum End<Rule> {
    /// Not solved yet, so the parent's dual is its leaf.
    Open(Option<Rc<Dual>>),
    Leaf(Step<Rule>),
    /// The step, and the first of the two adjacent children.
    Branching(Step<Rule>, usize),
}

pub(super) struct Proof<Rule> {
    /// What holds everywhere. It can still grow when the tree has begun, since tighter bounds and more rows
    /// spoil no later step.
    prelude: Vec<Step<Rule>>,
    model_rows: usize,
    row_count: usize,
    nodes: Vec<Node<Rule>>,
    entries: usize,
}

impl<Rule> Proof<Rule> {
    pub(super) fn new(model_rows: usize) -> Self {
        let root = Node { origin: None, derivation: Derivation::default(), end: End::Open(None) };
        Self { prelude: Vec::new(), model_rows, row_count: model_rows, nodes: vec![root], entries: 0 }
    }

    /// A measure of the memory in use: about 24 bytes each.
    pub(super) fn entries(&self) -> usize {
        self.entries
    }

    pub(super) fn next_row(&self) -> usize {
        self.row_count
    }

    /// Takes a step that adds a row, and gives the row's number.
    pub(super) fn add_row(&mut self, step: Step<Rule>) -> usize {
        self.prelude.push(step);
        self.row_count += 1;
        self.row_count - 1
    }

    /// Takes what was derived under the root's bounds.
    pub(super) fn derive_globally(&mut self, derivation: Derivation<Rule>, relaxation: &mut Relaxation) {
        self.prelude.extend(derivation.steps);
        relaxation.keep_bounds();
    }

    pub(super) fn derive(&mut self, node: usize, mut derivation: Derivation<Rule>) {
        self.entries +=
            derivation.steps.iter_mut().map(entry_count).sum::<usize>() + 3 * derivation.changes.len();
        self.nodes[node].derivation.steps.extend(derivation.steps);
        self.nodes[node].derivation.changes.extend(derivation.changes);
    }

    pub(super) fn close(&mut self, node: usize, mut leaf: Step<Rule>) {
        self.entries += entry_count(&mut leaf);
        self.nodes[node].end = End::Leaf(leaf);
    }

    /// Gives an open node a better dual.
    pub(super) fn bound(&mut self, node: usize, dual: Rc<Dual>) {
        self.nodes[node].end = End::Open(Some(dual));
    }

    /// Gives the node two open children, and returns them.
    pub(super) fn branch(
        &mut self,
        node: usize,
        step: Step<Rule>,
        halves: [Change; 2],
        dual: Dual,
    ) -> [usize; 2] {
        self.entries += 2 * ENTRIES_PER_NODE + dual.rows.len();
        let (first, dual) = (self.nodes.len(), Rc::new(dual));
        self.nodes[node].end = End::Branching(step, first);
        self.nodes.extend(halves.map(|half| Node {
            origin: Some((node, half)),
            derivation: Derivation::default(),
            end: End::Open(Some(dual.clone())),
        }));
        [first, first + 1]
    }

    pub(super) fn half(&self, node: usize) -> Option<&Change> {
        self.nodes[node].origin.as_ref().map(|origin| &origin.1)
    }

    /// The node and its ancestors, up to the root.
    pub(super) fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].origin.as_ref().map(|origin| origin.0))
    }

    /// The bounds that the node adds to those of its parent.
    pub(super) fn changes(&self, node: usize) -> impl Iterator<Item = &Change> {
        self.half(node).into_iter().chain(&self.nodes[node].derivation.changes)
    }

    /// The steps in depth-first order, unless not even the root has a bound.
    pub(super) fn into_steps(mut self) -> Option<Vec<Step<Rule>>> {
        let (mut steps, mut stack) = (self.prelude, vec![ROOT]);
        while let Some(node) = stack.pop() {
            steps.extend(std::mem::take(&mut self.nodes[node].derivation).steps);
            steps.push(match std::mem::replace(&mut self.nodes[node].end, End::Open(None)) {
                End::Open(dual) => Step::Leaf(Rc::unwrap_or_clone(dual?)),
                End::Leaf(leaf) => leaf,
                End::Branching(step, first) => {
                    stack.extend([first + 1, first]);
                    step
                }
            });
        }
        drop_unused_rows(&mut steps, self.model_rows, self.row_count);
        Some(steps)
    }
}

fn adds_row<Rule>(step: &Step<Rule>) -> bool {
    matches!(step, Step::Cut(_) | Step::Row(_) | Step::Rule(_))
}

fn for_each_row<Rule>(step: &mut Step<Rule>, mut visit: impl FnMut(&mut usize)) {
    match step {
        Step::Split(row, _) | Step::CrossedRow(row) => visit(row),
        Step::Leaf(dual) => dual.rows.iter_mut().for_each(|term| visit(&mut term.0)),
        Step::Tighten(dual, _) => dual.rows.iter_mut().for_each(|term| visit(&mut term.0)),
        Step::Cut(cut) => {
            cut.down.rows.iter_mut().chain(&mut cut.up.rows).for_each(|term| visit(&mut term.0))
        }
        _ => {}
    }
}

fn entry_count<Rule>(step: &mut Step<Rule>) -> usize {
    let mut count = 4;
    for_each_row(step, |_| count += 1);
    count
}

/// Most cuts are tried and dropped again. They leave the proof too, unless another step rests on them.
fn drop_unused_rows<Rule>(steps: &mut Vec<Step<Rule>>, model_rows: usize, row_count: usize) {
    let mut is_used: Vec<_> = (0..row_count).map(|row| row < model_rows).collect();
    let mut row = row_count;
    for step in steps.iter_mut().rev() {
        row -= usize::from(adds_row(step));
        if !adds_row(step) || is_used[row] {
            for_each_row(step, |used| is_used[*used] = true);
        }
    }
    let numbers: Vec<_> = is_used
        .iter()
        .scan(0, |next, &used| Some(std::mem::replace(next, *next + usize::from(used))))
        .collect();
    steps.retain_mut(|step| {
        for_each_row(step, |used| *used = numbers[*used]);
        row += usize::from(adds_row(step));
        !adds_row(step) || is_used[row - 1]
    });
}
