//! The proof in words.

use certopt_check::{Claim, Guarantee, Sense, Status};

use super::{Marks, Story};
use crate::words::{listed, readable, wrapped};

const WIDTH: usize = 96;

impl Story<'_> {
    pub(crate) fn to_text(&self) -> String {
        let size = Some(self.survey.size_in_words()).filter(|size| !size.is_empty());
        let size = size.map(|size| format!(" This instance has {size}."));
        let sections = [
            ("Problem", Some(format!("{}: {}.{}", self.problem, self.about, size.unwrap_or_default()))),
            ("Solution", self.shown.clone()),
            ("Proof", Some(self.why.clone())),
            ("Witness", self.describe(&self.witness)),
            ("Conclusion", Some(conclusion(self.claim, self.sense))),
        ];
        let section = |(title, text): (&str, Option<String>)| {
            let lines: String = text?
                .lines()
                .flat_map(|line| wrapped(line, WIDTH))
                .map(|line| format!("  {line}\n"))
                .collect();
            Some(format!("{title}\n{lines}"))
        };
        sections.into_iter().filter_map(section).collect::<Vec<_>>().join("\n")
    }

    /// A line for each kind of mark that there is.
    fn describe(&self, marks: &Marks) -> Option<String> {
        let with = |thing: String, number: Option<&certopt_check::Number>| match number {
            Some(number) => format!("{thing} with {}", readable(number)),
            None => thing,
        };
        let names = |nodes: &[usize]| listed(nodes.iter().map(|&node| self.name(node)));
        let link = |link: &super::MarkedLink| {
            let is_arc =
                link.index.is_some_and(|index| self.survey.links[index].0 == crate::structure::Joint::Arc);
            let ends = link.ends.map(|end| self.name(end)).join(if is_arc { " -> " } else { " - " });
            let weight = link
                .index
                .and_then(|index| self.survey.weight_of(index))
                .map(|at| &self.survey.numbers[at].1);
            with(ends, link.amount.as_ref().or(weight))
        };
        let lines = [
            ("nodes", marks.nodes.len(), names(&marks.nodes)),
            (
                "sets",
                marks.sets.len(),
                listed(
                    marks
                        .sets
                        .iter()
                        .map(|set| with(format!("{{{}}}", names(&set.nodes)), set.value.as_ref())),
                ),
            ),
            ("links", marks.links.len(), listed(marks.links.iter().map(link))),
            (
                "numbers",
                marks.values.len(),
                listed(marks.values.iter().map(|(node, value)| with(self.name(*node), Some(value)))),
            ),
        ];
        let lines: Vec<String> = lines
            .iter()
            .filter(|line| line.1 > 0)
            .map(|(kind, _, items)| format!("{kind}: {items}"))
            .collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }
}

fn conclusion(claim: &Claim, sense: Option<Sense>) -> String {
    let beyond = if sense == Some(Sense::Max) { "above" } else { "below" };
    let [value, bound] = [&claim.value, &claim.bound].map(|number| number.as_ref().map(readable));
    let verdict = match (claim.status, value, bound) {
        (Status::Optimal, Some(value), _) => {
            format!("No solution has a value {beyond} {value}. This one has that value, so it is optimal.")
        }
        (_, Some(value), Some(bound)) => format!(
            "No solution has a value {beyond} {bound}, and this one has {value}. The optimum lies between them."
        ),
        (_, Some(value), None) => {
            format!("This solution has the value {value}. Nothing is proven about better ones.")
        }
        (_, None, Some(bound)) => format!("No solution has a value {beyond} {bound}. None was found."),
        (Status::Feasible, ..) => "The solution shows that the answer is yes.".into(),
        (Status::Unbounded, ..) => "There are solutions better than any number.".into(),
        _ => "There is no solution.".into(),
    };
    let promise = match &claim.guarantee {
        Some(Guarantee::Factor(factor)) => {
            format!(" They are within the promised factor {}.", readable(factor))
        }
        Some(other) => format!(" They keep the guarantee: {other}."),
        None => String::new(),
    };
    format!("{verdict}{promise} The checker has verified this in exact arithmetic.")
}
