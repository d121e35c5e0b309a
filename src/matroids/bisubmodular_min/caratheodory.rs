//! Moving the weights of a convex combination onto affinely independent points.

use dashu_int::IBig;

/// Makes all but at most one more weight than there are coordinates 0, by fraction-free elimination in O(n^3) steps.
///
/// The weights are integers and keep their sum. Each step rounds them to integers again.
pub(super) fn concentrate(points: &[&[IBig]], weights: &mut [IBig]) {
    let total: IBig = weights.iter().sum();
    let coordinate =
        |row: usize| points.iter().map(|point| point.get(row).cloned().unwrap_or(IBig::ONE)).collect();
    let mut rows: Vec<Vec<IBig>> = (0..=points[0].len()).map(coordinate).collect();
    // A later point is the sum of the basic ones, times its column over `divisor`.
    let (mut basic, mut divisor) = (vec![None::<usize>; rows.len()], IBig::ONE);
    for column in 0..points.len() {
        let mut leaving = (0..rows.len()).find(|&row| basic[row].is_none() && !rows[row][column].is_zero());
        if leaving.is_none() {
            // Weight moves along this affine dependence until some point has none.
            let of_basic =
                (0..rows.len()).filter_map(|row| Some((Some(row), basic[row]?, rows[row][column].clone())));
            let shares: Vec<_> = [(None, column, -&divisor)].into_iter().chain(of_basic).collect();
            let falling = shares.iter().filter(|(.., share)| *share < IBig::ZERO);
            let first = falling.min_by(|a, b| (&weights[b.1] * &a.2).cmp(&(&weights[a.1] * &b.2)));
            let (row, emptied, rate) = first.expect("the column's own weight falls");
            let moved = weights[*emptied].clone();
            shares.iter().for_each(|(_, point, share)| weights[*point] -= &moved * share / rate);
            leaving = *row;
        }
        let Some(leaving) = leaving else { continue };
        if rows[leaving][column] < IBig::ZERO {
            rows[leaving].iter_mut().for_each(|entry| *entry = -&*entry);
        }
        let pivot = std::mem::take(&mut rows[leaving]);
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            for later in column + 1..points.len() {
                row[later] = (&row[later] * &pivot[column] - &row[column] * &pivot[later]) / &divisor;
            }
        }
        (divisor, basic[leaving], rows[leaving]) = (pivot[column].clone(), Some(column), pivot);
    }
    let lost = total - weights.iter().sum::<IBig>();
    *weights.iter_mut().max().expect("there is a point") += lost;
}
