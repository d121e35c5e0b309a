//! The sparse format of SDPA, for semidefinite programs: minimise c·x such that Σ xᵢ Fᵢ - F₀ is positive semidefinite.

use std::collections::{BTreeMap, HashMap};

use certopt_check::limits::MAX_NODES;
use certopt_check::semidefinite::{Block, Sdp};
use certopt_check::{Names, Number};

use super::tokens::{Line, lines};
use super::{Content, File, Format, ReadOptions, Written};
use crate::Error;
use crate::words::{counted, plain, quoted};

pub(super) const FORMAT: Format = Format { name: "sdpa", extensions: &["dat-s"], recognises, read, write };

const PUNCTUATION: [char; 5] = [',', '(', ')', '{', '}'];

fn data_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| !line.rest().is_empty() && !line.rest().starts_with(['"', '*']))
}

/// Two lines with one count each, and then as many sizes and costs as they state.
fn recognises(text: &str) -> bool {
    let mut widths = data_lines(text).map(|line| {
        let words = line
            .rest()
            .split(|letter: char| letter.is_whitespace() || letter == '=' || PUNCTUATION.contains(&letter));
        let numbers = words.filter(|word| !word.is_empty()).map_while(|word| word.parse::<Number>().ok());
        numbers.fold((0, None), |(width, first), number| (width + 1, first.or(number.to_i64())))
    });
    let Some((1, Some(variables))) = widths.next() else { return false };
    let Some((1, Some(blocks))) = widths.next() else { return false };
    widths.take(3).map(|(width, _)| width).eq([blocks, variables, 5])
}

fn read(text: &str, _: &ReadOptions) -> Result<File, Error> {
    let text = text.replace(PUNCTUATION, " ").replace('=', " = ");
    let mut rest = data_lines(&text).filter(|line| !line.rest().starts_with('='));
    let mut count = |what: &str| header(&mut rest, 1, what)?[0].count(what, MAX_NODES);
    let (variables, block_count) = (count("the number of variables")?, count("the number of blocks")?);
    let (mut blocks, mut is_diagonal) = (Vec::new(), Vec::new());
    for word in header(&mut rest, block_count, "the size of a block")? {
        let size = word.rest().strip_prefix('-');
        is_diagonal.push(size.is_some());
        let size = word.with_rest(size.unwrap_or(word.rest())).count("the size of a block", MAX_NODES)?;
        blocks.push(Block::new(size, Vec::new(), Vec::new()));
    }
    let costs = header(&mut rest, variables, "a cost")?.into_iter().map(|mut word| word.number("a cost"));
    let objective = costs.collect::<Result<_, _>>()?;

    let mut seen = HashMap::new();
    for mut line in rest {
        let matrix = line.count("the matrix", variables)?;
        let at = line.node("the block", block_count)?;
        let block = &mut blocks[at];
        let (first, second) = (line.node("the row", block.size)?, line.node("the column", block.size)?);
        let (row, column, value) = (first.min(second), first.max(second), line.number("the value")?);
        if line.next_word().is_some_and(|word| !word.starts_with(['*', '"'])) {
            return Err(line.error("an entry has five numbers, and this line has more"));
        }
        if is_diagonal[at] && row != column {
            return Err(
                line.error(format_args!("block {} is diagonal, and this entry is off its diagonal", at + 1))
            );
        }
        if let Some(earlier) = seen.insert((matrix, at, row, column), line.number) {
            let advice = "give each entry once, in one triangle";
            return Err(
                line.error(format_args!("line {earlier} has set this entry or its mirror image; {advice}"))
            );
        }
        match matrix.checked_sub(1) {
            _ if value.is_zero() => {}
            None => block.constant.push((row, column, -value)),
            Some(variable) => block.terms.push((variable, row, column, value)),
        }
    }
    let content = Content::Semidefinite(Sdp::new(objective, blocks));
    Ok(File { problem: Some("sdp".into()), ..File::new(content, Names::FromOne) })
}

/// The next `count` words, over any number of lines. Only a remark may follow the last, such as `= mDIM`.
fn header<'a>(
    rest: &mut impl Iterator<Item = Line<'a>>,
    count: usize,
    what: &str,
) -> Result<Vec<Line<'a>>, Error> {
    let mut words = Vec::new();
    while words.len() < count {
        let mut line = rest.next().ok_or_else(|| Error::Input(format!("the file ends before {what}")))?;
        while let Some(word) = line.next_word() {
            if words.len() < count {
                words.push(line.with_rest(word));
            } else if word.parse::<Number>().is_ok() {
                let expected = counted(count, "number");
                return Err(line.error(format_args!(
                    "{} is more than the {expected} that {what} belongs to",
                    quoted(word)
                )));
            } else {
                break;
            }
        }
    }
    Ok(words)
}

fn write(file: File) -> Result<Written, Error> {
    let Content::Semidefinite(Sdp { objective, blocks, .. }) = file.content else {
        return Err(Error::Input("this is not a semidefinite program, and the format needs one".into()));
    };
    let (mut sizes, mut entries) = (Vec::new(), BTreeMap::<_, Number>::new());
    for (at, block) in blocks.iter().enumerate() {
        let is_diagonal = block.size > 1 && block.entries().all(|(_, row, column, _)| row == column);
        sizes.push(format!("{}{}", if is_diagonal { "-" } else { "" }, block.size));
        for (variable, row, column, value) in block.entries() {
            let place = (variable.map_or(0, |variable| variable + 1), at + 1, row + 1, column + 1);
            *entries.entry(place).or_default() += if variable.is_some() { value.clone() } else { -value };
        }
    }
    if let Some(fraction) =
        objective.iter().chain(entries.values()).find(|number| plain(number).contains('/'))
    {
        return Err(Error::Input(format!("the format holds only decimals, and {fraction} has none")));
    }
    let costs: Vec<String> = objective.iter().map(plain).collect();
    let mut text =
        format!("{}\n{}\n{}\n{}\n", objective.len(), blocks.len(), sizes.join(" "), costs.join(" "));
    for ((matrix, block, row, column), value) in entries {
        text += &format!("{matrix} {block} {row} {column} {}\n", plain(&value));
    }
    Ok(Written { text, ..Written::default() })
}
