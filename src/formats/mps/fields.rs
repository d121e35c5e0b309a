//! Cutting a line of an MPS file into its fields, by position or by blanks.

use std::ops::Range;

use super::read::Section;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// Fields stand in fixed columns, so names may hold blanks or be left out.
    Fixed,
    /// Blanks separate the fields.
    Free,
}

/// A code, a name, and two pairs of a name and a number. A missing field is empty.
pub(super) type Fields<'a> = [&'a str; 6];

pub(super) const COLUMNS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];
/// Punched cards carried their number from here on.
const SEQUENCE_COLUMN: usize = 72;

/// `*OBJ*` is a name where the file has declared it, and elsewhere starts a comment.
pub(super) fn starts_comment(word: &str, is_name: &dyn Fn(&str) -> bool) -> bool {
    word.starts_with(['$', '*']) && !is_name(word)
}

pub(super) fn by_position<'a>(line: &'a str, is_name: &dyn Fn(&str) -> bool) -> Result<Fields<'a>, String> {
    let is_ascii = line.is_ascii();
    let offset = |column: usize| match is_ascii {
        true => column.min(line.len()),
        false => line.char_indices().nth(column).map_or(line.len(), |(offset, _)| offset),
    };
    let part = |columns: Range<usize>| line[offset(columns.start)..offset(columns.end)].trim_matches(' ');
    let misplaced = || "a field is outside the columns of fixed MPS".to_owned();
    let (mut fields, mut end) = ([""; 6], 0);
    for (index, columns) in COLUMNS.into_iter().enumerate() {
        let field = part(columns.clone());
        if !part(end..columns.start).is_empty() || field.contains('\t') {
            return Err(misplaced());
        }
        if matches!(index, 2 | 4) && starts_comment(field, is_name) {
            return Ok(fields);
        }
        (fields[index], end) = (field, columns.end);
    }
    if part(end..SEQUENCE_COLUMN).is_empty() { Ok(fields) } else { Err(misplaced()) }
}

pub(super) fn by_blanks<'a>(
    line: &'a str,
    section: Section,
    is_name: &dyn Fn(&str) -> bool,
) -> Result<Fields<'a>, String> {
    let words = line.split_whitespace().enumerate();
    let words: Vec<_> = words
        .take_while(|&(at, word)| at < 2 || !starts_comment(word, is_name))
        .map(|(_, word)| word)
        .collect();
    let takes_value =
        |code: &str| !["FR", "MI", "PL", "BV"].iter().any(|bare| code.eq_ignore_ascii_case(bare));
    Ok(match (section, &words[..]) {
        (Section::Rows, &[code, row]) => [code, row, "", "", "", ""],
        (Section::Rows, _) => return Err("expected a row's type and its name".into()),
        (Section::Bounds, &[code, column]) => [code, "", column, "", "", ""],
        (Section::Bounds, &[code, set, column]) if !takes_value(code) && is_name(column) => {
            [code, set, column, "", "", ""]
        }
        (Section::Bounds, &[code, column, value]) => [code, "", column, value, "", ""],
        (Section::Bounds, &[code, set, column, value]) => [code, set, column, value, "", ""],
        (Section::Bounds, _) => return Err("expected a bound's type, its set, a column and a value".into()),
        (Section::Columns, &[name, "'MARKER'", kind]) => ["", name, "'MARKER'", "", kind, ""],
        (_, &[name, row, value]) => ["", name, row, value, "", ""],
        (_, &[name, row, value, second, other]) => ["", name, row, value, second, other],
        (Section::Rhs | Section::Ranges, &[row, value]) => ["", "", row, value, "", ""],
        (Section::Rhs | Section::Ranges, &[row, value, second, other]) => ["", "", row, value, second, other],
        _ => return Err("expected a name, and then one or two pairs of a row and a number".into()),
    })
}
