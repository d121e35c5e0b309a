//! The solution files of HiGHS, CBC and SCIP, and plain lines of a name and a value.

use std::collections::HashMap;

use certopt_check::programs::{Model, Point};
use certopt_check::{Claim, Names, Number, Status};
use serde::Serialize;

use crate::Error;
use crate::words::{nearest_advice, power_of_ten, quoted};

/// What a solution file says, in the shape of an answer.
#[derive(Debug, Serialize)]
pub(crate) struct Listing {
    claim: Claim,
    solution: Option<Point>,
}

type Line<'a> = (usize, &'a str);

/// A file cut into its parts.
struct Sheet<'a> {
    status: Status,
    objective: Option<Line<'a>>,
    /// Lines that end with a value, after its variable's name. A variable that is not listed is 0.
    entries: Vec<Line<'a>>,
}

/// `None` if the text is no solution file.
pub(crate) fn read(text: &str, model: &Model, names: &Names) -> Result<Option<Listing>, Error> {
    // These are the names that our own writers give.
    let numbered: Vec<_> = (0..model.variables.len()).map(|variable| format!("x{variable}")).collect();
    let names = if let Names::Listed(names) = names { &names[..] } else { &numbered };
    let indices: HashMap<_, _> = names.iter().map(String::as_str).zip(0..).collect();

    let lines: Vec<Line> = (1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.is_empty()).collect();
    let is_entry =
        |line: &str| line.starts_with('=') || indices.contains_key(without_last(without_remark(line)).0);
    let sheet = match &lines[..] {
        [(_, "Model status"), status, rest @ ..] => highs(*status, rest)?,
        [(number, "Columns"), ..] => {
            return Err(Error::at_line(*number, "HiGHS's pretty style is not read; write its raw style"));
        }
        [first, rest @ ..] if first.1.contains("- objective value") => cbc(*first, rest)?,
        [(_, first), ..]
            if first.starts_with("solution status:") || first.starts_with("objective value:") =>
        {
            scip(&lines)?
        }
        _ if lines.iter().find(|line| !line.1.starts_with('#')).is_some_and(|line| is_entry(line.1)) => {
            scip(&lines)?
        }
        _ => return Ok(None),
    };
    if matches!(sheet.status, Status::Infeasible | Status::Unbounded) {
        return Ok(Some(Listing { claim: sheet.status.into(), solution: None }));
    }
    let values = values(&sheet.entries, &indices, names)?;
    let attained = &model.offset + Number::dot(model.objective.iter().zip(&values));
    let mut claim = Claim::from(sheet.status);
    if let Some(line) = sheet.objective {
        claim.value = Some(number(line)?).filter(|stated| !is_rounding_of(stated, line.1, &attained));
    }
    Ok(Some(Listing { claim, solution: Some(Point::new(values)) }))
}

fn values(entries: &[Line], indices: &HashMap<&str, usize>, names: &[String]) -> Result<Vec<Number>, Error> {
    let mut values = vec![None; names.len()];
    for &(line, entry) in entries {
        let (name, value) = without_last(entry);
        let unknown = || {
            let advice = nearest_advice(name, names);
            Error::at_line(line, format!("{} is not a variable and its value{advice}", quoted(entry)))
        };
        if values[*indices.get(name).ok_or_else(unknown)?].replace(number((line, value))?).is_some() {
            return Err(Error::at_line(line, format!("the variable {} is listed twice", quoted(name))));
        }
    }
    Ok(values.into_iter().map(Option::unwrap_or_default).collect())
}

fn number((line, text): Line) -> Result<Number, Error> {
    text.parse().map_err(|error| Error::at_line(line, error))
}

/// A solver prints its objective from a double, and often with few digits. Where that is only the rounded value
/// of its point, the point speaks for it.
fn is_rounding_of(stated: &Number, text: &str, attained: &Number) -> bool {
    let (error, has_exponent) = ((stated - attained).abs(), text.contains(['e', 'E']));
    let places =
        text.split_once('.').filter(|_| !has_exponent).map_or(0, |(_, decimals)| decimals.len() as u32);
    &error * power_of_ten(14) <= attained.abs() || (places >= 6 && error * power_of_ten(places) < Number::ONE)
}

/// A text without its last word, and that word.
fn without_last(text: &str) -> (&str, &str) {
    text.rsplit_once(char::is_whitespace).map_or(("", text), |(rest, last)| (rest.trim_end(), last))
}

fn without_remark(line: &str) -> &str {
    line.rsplit_once("(obj:").map_or(line, |(entry, _)| entry.trim_end())
}

/// Any other ending than the three proofs, such as a time limit, claims only its point, if it `has_point`.
fn status((line, words): Line, has_point: bool) -> Result<Status, Error> {
    let lowercase = words.to_ascii_lowercase();
    match ["optimal", "infeasible", "unbounded"].map(|word| lowercase.contains(word)) {
        [true, false, false] if has_point => Ok(Status::Optimal),
        [false, true, false] => Ok(Status::Infeasible),
        [false, false, true] => Ok(Status::Unbounded),
        [false, false, false] if has_point => Ok(Status::Approximate),
        _ => Err(Error::at_line(line, format!("the status {} comes with nothing to judge", quoted(words)))),
    }
}

fn highs<'a>(ending: Line, rest: &[Line<'a>]) -> Result<Sheet<'a>, Error> {
    let primal = rest.split(|line| line.1 == "# Dual solution values").next().unwrap_or(rest);
    let header =
        primal.iter().enumerate().find_map(|(at, line)| Some((at, line.1.strip_prefix("# Columns ")?)));
    let mut sheet = Sheet { status: status(ending, header.is_some())?, objective: None, entries: Vec::new() };
    let Some((start, count)) = header else { return Ok(sheet) };
    sheet.objective =
        primal[..start].iter().find_map(|&(line, text)| Some((line, text.strip_prefix("Objective ")?)));
    // A negative count marks the sparse style, which adds each column's index.
    let is_sparse = count.starts_with('-');
    let entries = primal[start + 1..].iter().take_while(|line| !line.1.starts_with("# "));
    sheet.entries =
        entries.map(|&(line, text)| (line, if is_sparse { without_last(text).0 } else { text })).collect();
    if count.trim_start_matches('-').split(' ').next() != Some(&sheet.entries.len().to_string()) {
        return Err(Error::at_line(
            primal[start].0,
            format!("{} columns follow, which is not the stated number", sheet.entries.len()),
        ));
    }
    Ok(sheet)
}

/// Each line is an index, a name, a value and a reduced cost. Rows may come first, and the index then starts again.
fn cbc<'a>((line, first): Line<'a>, rest: &[Line<'a>]) -> Result<Sheet<'a>, Error> {
    let (ending, objective) = first.split_once("- objective value").unwrap_or_default();
    let status = status((line, ending.trim()), !ending.contains("no integer solution"))?;
    let (mut entries, mut latest) = (Vec::new(), None);
    for &(line, text) in rest {
        let (index, entry) = text.trim_start_matches(['*', ' ']).split_once(' ').unwrap_or_default();
        let index: usize =
            index.parse().map_err(|_| Error::at_line(line, "expected an index, a name and two numbers"))?;
        if latest.replace(index) >= Some(index) {
            entries.clear();
        }
        entries.push((line, without_last(entry.trim_start()).0));
    }
    Ok(Sheet { status, objective: Some((line, objective.trim())), entries })
}

/// MIPLIB's files are the same with other headings. Without a status, a point is offered as optimal.
fn scip<'a>(lines: &[Line<'a>]) -> Result<Sheet<'a>, Error> {
    let mut sheet = Sheet { status: Status::Optimal, objective: None, entries: Vec::new() };
    let has_point = lines.iter().all(|line| line.1 != "no solution available");
    for &(line, text) in
        lines.iter().filter(|line| !line.1.starts_with('#') && line.1 != "no solution available")
    {
        if let Some(ending) =
            text.strip_prefix("solution status:").or((text == "=infeas=").then_some("infeasible"))
        {
            sheet.status = status((line, ending.trim()), has_point)?;
        } else if let Some(objective) =
            text.strip_prefix("objective value:").or_else(|| text.strip_prefix("=obj="))
        {
            sheet.objective = Some((line, objective.trim()));
        } else {
            sheet.entries.push((line, without_remark(text)));
        }
    }
    Ok(sheet)
}

#[cfg(test)]
mod tests {
    use certopt_check::Sense;
    use certopt_check::programs::Variable;

    use super::*;

    /// What is read for the objective a + b / 3, where the second variable is called `b 2`.
    fn listing(text: &str) -> String {
        let mut model = Model::new(Sense::Min);
        model.add_variable(1, Variable::free());
        model.add_variable(Number::ratio(1, 3).unwrap(), Variable::free());
        match read(text, &model, &vec!["a".into(), "b 2".into()].into()) {
            Ok(Some(Listing { claim, solution })) => {
                format!("{} {:?}", claim, solution.map_or(Vec::new(), |point| point.values))
            }
            Ok(None) => "none".into(),
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn each_solvers_file_gives_its_status_and_its_point() {
        let highs = |status: &str, primal: &str| {
            format!(
                "Model status\n{status}\n\n# Primal solution values\n{primal}\n\n# Dual solution values\n# Columns 1\na 9\n"
            )
        };
        for (text, expected) in [
            (
                highs("Optimal", "Feasible\nObjective 1.5\n# Columns 2\na 0.5\nb 2 3\n# Rows 1\na 7")
                    .as_str(),
                "optimal [1/2, 3]",
            ),
            (
                &highs("Time limit reached", "Objective 4\n# Columns -1\nb 2 3 1"),
                "approximate, value 4 [0, 3]",
            ),
            (&highs("Infeasible", "None"), "infeasible []"),
            (
                &highs("Primal infeasible or unbounded", "None"),
                "line 2: the status `Primal infeasible or unbounded` comes with",
            ),
            (&highs("Optimal", "# Columns 2\na 1"), "line 5: 1 columns follow"),
            ("Optimal - objective value 0.33333333\n 0 a 5 0\n** 0 a 0 1\n 1 b 2 1 -0", "optimal [0, 1]"),
            ("Optimal - objective value 0.3\n 1 b 2 1 0", "optimal, value 3/10 [0, 1]"),
            ("Integer infeasible - objective value 0.5\n 0 a 0.5 0", "infeasible []"),
            (
                "Stopped on time (no integer solution - continuous used) - objective value 1",
                "line 1: the status",
            ),
            (
                "solution status: optimal solution found\nobjective value: 2\na   2 \t(obj:1)",
                "optimal [2, 0]",
            ),
            ("solution status: unbounded\nno solution available", "unbounded []"),
            ("# by hand\n=obj= 7\na 1e-3", "optimal, value 7 [1/1000, 0]"),
            ("a 1\nb 1", "line 2: `b 1` is not a variable and its value; the nearest is"),
            ("a 1\na 2", "line 2: the variable `a` is listed twice"),
            ("a nan", "line 1: `nan` is not a number"),
            ("solving\n12", "none"),
        ] {
            assert!(listing(text).starts_with(expected), "{text}: {}", listing(text));
        }
    }
}
