//! An edge is in a perfect matching if the inverse matrix is not 0 at its ends (Rabin and Vazirani). Each chosen
//! edge updates the inverse in O(n²).

use super::{AlgebraicMatching, Barrier, Edges};
use crate::Error;
use crate::algebra::arithmetic::{Arithmetic, SmallPrime};
use crate::algebra::matrix::{Echelon, Matrix, inverse, strike_out};
use crate::engine::choices::Choices;
use crate::engine::union_find::UnionFind;
use crate::solve::{Proposal, Run};

const FIELD: &SmallPrime = &SmallPrime((1 << 61) - 1);
const MAX_NODES: usize = 2000;
/// One draw fails with a probability below 2^-30.
const DRAWS: u64 = 8;

/// A matching, and the nodes at which some vector of the kernel is not 0.
type Attempt = (Vec<usize>, Vec<bool>);

pub(super) fn tutte(graph: &AlgebraicMatching, run: &Run) -> Result<Proposal<AlgebraicMatching>, Error> {
    let all: Vec<usize> = (0..graph.nodes).collect();
    redraw(graph, run, |matrix| {
        let mut is_missable = vec![false; graph.nodes];
        // In a skew-symmetric matrix, the rows and columns of a basis meet in a regular submatrix.
        let basis = column_basis(matrix, &all, &all, &mut is_missable);
        (matching(graph, matrix, &basis, &basis), is_missable)
    })
}

pub(super) fn edmonds(graph: &AlgebraicMatching, run: &Run) -> Result<Proposal<AlgebraicMatching>, Error> {
    let mut left = graph.left.clone().ok_or_else(|| Error::Usage("edmonds needs the key `left`".into()))?;
    left.sort_unstable();
    let right: Vec<usize> = (0..graph.nodes).filter(|node| left.binary_search(node).is_err()).collect();
    redraw(graph, run, |matrix| {
        let mut is_missable = vec![false; graph.nodes];
        let columns = column_basis(matrix, &left, &right, &mut is_missable);
        let rows = column_basis(matrix, &right, &left, &mut is_missable);
        (matching(graph, matrix, &rows, &columns), is_missable)
    })
}

/// Tries random Tutte matrices. Edmonds' matrix is their block of the left by the other nodes.
fn redraw(
    graph: &AlgebraicMatching,
    run: &Run,
    attempt: impl Fn(&Matrix<SmallPrime>) -> Attempt,
) -> Result<Proposal<AlgebraicMatching>, Error> {
    if graph.nodes > MAX_NODES {
        return Err(Error::Usage(format!(
            "the matrices take at most {MAX_NODES} nodes; `matching` takes more"
        )));
    }
    for draw in 0..DRAWS {
        let (mut choices, mut matrix) =
            (Choices::seeded(run.seed, draw), vec![vec![0; graph.nodes]; graph.nodes]);
        for &(u, v) in graph.edges.iter().filter(|(u, v)| u != v) {
            matrix[u][v] = FIELD.add(&matrix[u][v], &choices.integer(0, FIELD.0 as i64 - 1).unsigned_abs());
            matrix[v][u] = FIELD.negate(&matrix[u][v]);
        }
        let (edges, is_missable) = attempt(&matrix);
        if let Some(barrier) = tight_barrier(graph, &is_missable, edges.len()) {
            return Ok(Proposal::new(Edges::new(edges), Barrier::new(barrier)));
        }
    }
    Err(Error::Unproven(format!("none of {DRAWS} random matrices gave a tight bound")))
}

fn block(matrix: &Matrix<SmallPrime>, rows: &[usize], columns: &[usize]) -> Matrix<SmallPrime> {
    rows.iter().map(|&row| columns.iter().map(|&column| matrix[row][column]).collect()).collect()
}

/// The nodes of a basis among the block's columns. Marks those at which some vector of its kernel is not 0.
fn column_basis(
    matrix: &Matrix<SmallPrime>,
    rows: &[usize],
    columns: &[usize],
    marks: &mut [bool],
) -> Vec<usize> {
    let echelon = Echelon::of(FIELD, block(matrix, rows, columns), columns.len());
    for vector in echelon.kernel(FIELD) {
        columns.iter().zip(vector).for_each(|(&node, entry)| marks[node] |= entry != 0);
    }
    echelon.pivots.iter().map(|&pivot| columns[pivot]).collect()
}

/// A matching of the sorted nodes of a regular block. Each edge strikes out each entry that it has there.
fn matching(
    graph: &AlgebraicMatching,
    matrix: &Matrix<SmallPrime>,
    rows: &[usize],
    columns: &[usize],
) -> Vec<usize> {
    let mut inverse = inverse(FIELD, block(matrix, rows, columns));
    let mut take = |u: usize, v: usize| {
        let place = columns.binary_search(&v).ok().zip(rows.binary_search(&u).ok());
        let place = place.filter(|&(row, column)| u != v && inverse[row][column] != 0);
        place.map(|(row, column)| strike_out(FIELD, &mut inverse, row, column)).is_some()
    };
    graph
        .edges
        .iter()
        .enumerate()
        .filter(|&(_, &(u, v))| take(u, v) | take(v, u))
        .map(|(edge, _)| edge)
        .collect()
}

/// The other neighbours of the missable nodes, if they leave so many odd components that `size` is the largest.
fn tight_barrier(graph: &AlgebraicMatching, is_missable: &[bool], size: usize) -> Option<Vec<usize>> {
    let mut in_barrier = vec![false; graph.nodes];
    for (u, v) in graph.edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]) {
        in_barrier[v] |= is_missable[u] && !is_missable[v];
    }
    let (mut components, mut is_odd) = (UnionFind::new(graph.nodes), vec![false; graph.nodes]);
    for &(u, v) in graph.edges.iter().filter(|&&(u, v)| !in_barrier[u] && !in_barrier[v]) {
        components.union(u, v);
    }
    let (barrier, others): (Vec<usize>, Vec<usize>) = (0..graph.nodes).partition(|&node| in_barrier[node]);
    others.into_iter().for_each(|node| is_odd[components.find(node)] ^= true);
    let odd = is_odd.into_iter().filter(|&is_odd| is_odd).count();
    (2 * size + odd == graph.nodes + barrier.len()).then_some(barrier)
}
