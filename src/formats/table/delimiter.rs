//! What stands between the cells of a table.

use super::numbers::is_numeric;

/// Any run of blanks and tabs.
pub(super) const BLANKS: char = ' ';

/// The delimiter of a table with these rows, which are neither empty nor comments.
pub(super) fn detect(rows: &[&str]) -> char {
    // Quoted cells may hold anything, and a tab beside another delimiter is only padding.
    let outside_quotes = |row: &&str| row.split('"').step_by(2).collect::<Vec<_>>().join("\"");
    let unpadded =
        |row: String| row.replace(",\t", ",").replace(";\t", ";").replace("\t,", ",").replace("\t;", ";");
    let rows: Vec<String> = rows.iter().map(outside_quotes).map(unpadded).collect();
    let divides_most = |&delimiter: &char| {
        2 * rows.iter().filter(|row| row.trim().contains(delimiter)).count() >= rows.len().max(1)
    };
    // The first rows may be a title and a header.
    let body = &rows[rows.len().saturating_sub(1).min(2)..];
    match ['\t', ';', ',', '|'].into_iter().find(divides_most) {
        Some('\t') if tabs_only_align(&rows, body) => BLANKS,
        Some(',') if commas_are_in_numbers(body) => BLANKS,
        delimiter => delimiter.unwrap_or(BLANKS),
    }
}

fn is_uniform(mut widths: impl Iterator<Item = usize>) -> bool {
    widths.next().is_none_or(|first| widths.all(|width| width == first))
}

/// Whether tabs are mixed with blanks, or repeated, in rows that are regular as words.
fn tabs_only_align(rows: &[String], body: &[String]) -> bool {
    let (words, cells) =
        (|row: &String| row.split_whitespace().count(), |row: &String| row.split('\t').count());
    let hides_weight = |row: &String| {
        words(row) == 3
            && row.trim().split('\t').count() < 3
            && row.split_whitespace().last().is_some_and(is_numeric)
    };
    let rows = if is_uniform(rows.iter().map(words)) { rows } else { body };
    is_uniform(rows.iter().map(words))
        && (body.iter().any(hides_weight) || !is_uniform(rows.iter().map(cells)))
        && body.iter().all(|row| words(row) >= 2)
}

/// Whether the rows are like `a b 3,5`.
fn commas_are_in_numbers(body: &[String]) -> bool {
    let is_plain = |word: &str| {
        !word.contains(',') || is_numeric(word) && !word.starts_with(',') && !word.ends_with(',')
    };
    body.iter().all(|row| row.split_whitespace().count() >= 3 && row.split_whitespace().all(is_plain))
}
