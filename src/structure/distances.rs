//! Square matrices of distances between points.

use certopt_check::Number;

use super::{Group, Role, Walk};

/// They are not nodes, since no links join them and so they cannot be disconnected.
const POINTS: Group = Group("points");

impl Walk<'_> {
    /// A square matrix whose diagonal means nothing. A symmetric one stays symmetric.
    pub fn distances(&mut self, matrix: &mut Vec<Vec<Number>>) {
        self.per(POINTS, matrix, |walk, row| walk.per(POINTS, row, |_, _| {}));
        let points = matrix.len();
        let pairs = (0..points).flat_map(|u| (0..u).map(move |v| (u, v)));
        let is_symmetric = pairs.clone().all(|(u, v)| matrix[u][v] == matrix[v][u]);
        for (u, v) in pairs {
            self.number(Role::Weight, &mut matrix[v][u]);
            if is_symmetric {
                matrix[u][v] = matrix[v][u].clone();
            } else {
                self.number(Role::Weight, &mut matrix[u][v]);
            }
        }
    }
}
