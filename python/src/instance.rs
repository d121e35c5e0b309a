//! Instances and their answers.

use std::path::PathBuf;

use certopt::audit::Verdict;
use certopt::registry::{self, ReadOptions};
use certopt::{Names, Options};
use pyo3::prelude::*;

use crate::errors::{bad_input, entry, exception, refusal};
use crate::options::{Drawing, Reading, Solving, criteria};
use crate::waiting::interruptibly;

/// A valid instance of any problem.
#[pyclass(frozen, module = "certopt._native")]
pub(crate) struct Instance(registry::Instance);

/// A certified answer.
#[pyclass(frozen, module = "certopt._native")]
pub(crate) struct Solved(registry::Solved);

#[pymethods]
impl Instance {
    #[staticmethod]
    fn from_json(py: Python, text: String) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        options.format = Some("json".into());
        py.detach(|| registry::Instance::from_bytes(text.into(), "the instance", &options))
            .map(Self)
            .map_err(exception)
    }

    #[staticmethod]
    fn read(py: Python, path: PathBuf, reading: Reading) -> PyResult<Self> {
        let options = reading.options()?;
        interruptibly(py, move |_| registry::Instance::from_path(path, &options))?
            .map(Self)
            .map_err(exception)
    }

    #[staticmethod]
    fn generate(py: Python, problem: &str, seed: u64, number: u64, drawing: Drawing) -> PyResult<Self> {
        let (entry, recipe) = (entry(problem)?, drawing.recipe()?);
        let case = interruptibly(py, move |_| entry.case_with_keys(&recipe, seed, number))?;
        case.map(|case| Self(case.instance)).map_err(exception)
    }

    fn problem(&self) -> &'static str {
        self.0.problem().name()
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    /// The names of the nodes if they have some, and else the number of the first.
    fn names(&self) -> (Option<Vec<String>>, usize) {
        match self.0.names() {
            Names::Listed(names) => (Some(names.to_vec()), 0),
            names => (None, usize::from(*names == Names::FromOne)),
        }
    }

    fn write(&self, format: &str) -> PyResult<String> {
        self.0.write(format).map(|written| written.text).map_err(exception)
    }

    fn dials(&self) -> usize {
        self.0.dials()
    }

    fn simplified(&self, dials: &[u8], drawing: Drawing) -> PyResult<Self> {
        self.0.simplified(dials, &drawing.recipe()?).map(Self).map_err(exception)
    }

    fn solve(&self, py: Python, solving: Solving) -> PyResult<Solved> {
        let (instance, mut options) = (self.0.clone(), solving.options()?);
        let solved = interruptibly(py, move |interrupt| {
            options.interrupt = Some(interrupt);
            instance.solve(&options)
        })?;
        solved.map(Solved).map_err(exception)
    }

    /// The claim that the answer proves, as JSON.
    fn check(&self, py: Python, answer: String) -> PyResult<String> {
        let instance = self.0.clone();
        let claim = interruptibly(py, move |_| instance.check(&answer))?.map_err(refusal)?;
        serde_json::to_string(&claim).map_err(bad_input)
    }

    /// `right`, `undecided`, `skipped` or the kind of a fault; the reason for a fault; and our answer.
    fn judge(
        &self,
        py: Python,
        reply: String,
        tolerance: &str,
        ratio: Option<&str>,
        solving: Solving,
    ) -> PyResult<(String, String, Solved)> {
        let (instance, criteria) = (self.0.clone(), criteria(tolerance, ratio)?);
        let mut options: Options<_> = solving.options()?;
        let judged = interruptibly(py, move |interrupt| {
            options.interrupt = Some(interrupt);
            instance.judge(&reply, &criteria, &options)
        })?;
        let (verdict, ours) = judged.map_err(exception)?;
        let (kind, reason) = match verdict {
            Verdict::Right => ("right".into(), String::new()),
            Verdict::Wrong(fault) => (fault.kind.to_string(), fault.reason),
            Verdict::Skipped => ("skipped".into(), String::new()),
            _ => ("undecided".into(), String::new()),
        };
        Ok((kind, reason, Solved(ours)))
    }
}

#[pymethods]
impl Solved {
    fn algorithm(&self) -> &'static str {
        self.0.algorithm()
    }

    fn claim(&self) -> PyResult<String> {
        serde_json::to_string(self.0.claim()).map_err(bad_input)
    }

    fn marks(&self, py: Python) -> PyResult<String> {
        py.detach(|| serde_json::to_string(&self.0.marks())).map_err(bad_input)
    }

    fn json(&self, py: Python) -> String {
        py.detach(|| self.0.to_json())
    }

    fn why(&self) -> String {
        self.0.why()
    }

    fn explain(&self, py: Python) -> String {
        py.detach(|| self.0.explain())
    }

    fn svg(&self, py: Python) -> String {
        py.detach(|| self.0.to_svg())
    }

    fn dot(&self, py: Python) -> String {
        py.detach(|| self.0.to_dot())
    }
}
