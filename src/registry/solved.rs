//! The certified answer to an instance of any problem.

use std::any::Any;
use std::fmt;
use std::io::Write;

use certopt_check::{Certified, Claim};

use super::Instance;
use super::erased::AnyAnswer;
use crate::Solvable;
use crate::explain::{self, Marks, Story};
use crate::judge::{Criteria, Verdict};
use crate::solve::Timings;
use crate::structure::Survey;

/// The certified answer to an [`Instance`].
pub struct Solved {
    pub(super) instance: Instance,
    pub(super) typed: Box<dyn AnyAnswer>,
    pub(super) algorithm: &'static str,
    pub(crate) timings: Timings,
}

impl Solved {
    pub(super) fn mapped_back<P: Solvable>(
        instance: &Instance,
        answer: Certified<P>,
        reduction: &'static str,
    ) -> Self {
        Self {
            instance: instance.clone(),
            typed: Box::new(answer),
            algorithm: reduction,
            timings: Timings::default(),
        }
    }

    /// What is proven.
    pub fn claim(&self) -> &Claim {
        self.typed.claim()
    }

    /// The typed answer, if it is one to `P`.
    pub fn as_typed<P: Solvable>(&self) -> Option<&Certified<P>> {
        (&*self.typed as &dyn Any).downcast_ref()
    }

    /// The name of the algorithm that found the answer.
    pub fn algorithm(&self) -> &'static str {
        self.algorithm
    }

    /// Judges the reply in another solver's output by this answer.
    pub fn judge(&self, output: &str, criteria: &Criteria) -> Verdict {
        let mut verdict = Verdict::Undecided;
        self.instance.names.show(|| {
            verdict = self.instance.typed.judge(&*self.typed, output, criteria);
            String::new()
        });
        verdict
    }

    /// A sentence or two on why the answer is right, in the user's names.
    pub fn why(&self) -> String {
        self.instance.names.show(|| self.instance.typed.explain(&*self.typed))
    }

    /// The solution in the user's names, cut short if it is large. `None` if the answer has none.
    pub fn show_solution(&self) -> Option<String> {
        let shown =
            self.instance.names.show(|| self.instance.typed.show_solution(&*self.typed).unwrap_or_default());
        Some(shown).filter(|shown| !shown.is_empty())
    }

    /// What the solution singles out, and what the certificate does.
    pub fn marks(&self) -> [Marks; 2] {
        self.marks_on(&Survey::of(&mut self.instance.clone()))
    }

    /// The problem, the solution and the proof in words, in the user's names.
    pub fn explain(&self) -> String {
        self.tell(|story| story.to_text())
    }

    /// A picture of the solution and its witness as SVG, or a summary where the instance is large or has no picture.
    pub fn to_svg(&self) -> String {
        self.tell(|story| story.to_svg())
    }

    /// The same picture for Graphviz.
    pub fn to_dot(&self) -> String {
        self.tell(|story| story.to_dot())
    }

    fn marks_on(&self, survey: &Survey) -> [Marks; 2] {
        let empty = Marks::on(survey);
        let mut marks = [empty.clone(), empty];
        self.instance.typed.mark(&*self.typed, marks.each_mut());
        marks
    }

    fn tell(&self, render: fn(&Story) -> String) -> String {
        let (survey, entry) = (Survey::of(&mut self.instance.clone()), self.instance.problem());
        // The sets of a laminar family on many nodes are too long to list.
        let [solution, witness] =
            if explain::is_small(&survey) { self.marks_on(&survey) } else { Default::default() };
        let story = Story {
            problem: entry.name(),
            about: entry.about(),
            survey: &survey,
            claim: self.claim(),
            sense: self.instance.typed.sense(),
            shown: self.show_solution(),
            why: self.why(),
            solution,
            witness,
            plane: self.instance.typed.plane(&*self.typed),
        };
        self.instance.names.show(|| render(&story))
    }

    /// Writes the answer as one line of JSON, without a line end.
    pub fn write_json(&self, output: &mut dyn Write) -> std::io::Result<()> {
        self.typed.write_json(output)
    }

    /// The answer as one line of JSON.
    pub fn to_json(&self) -> String {
        let mut bytes = Vec::new();
        self.write_json(&mut bytes).expect("memory can be written");
        String::from_utf8(bytes).expect("JSON is UTF-8")
    }
}

impl fmt::Debug for Solved {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.to_json())
    }
}
