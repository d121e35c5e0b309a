//! The registry of certopt for Python. Instances and answers cross the border as JSON, which keeps numbers exact.

mod errors;
mod instance;
mod options;
mod waiting;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use certopt::registry;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::instance::{Instance, Solved};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The names of all problems.
    #[pyfunction]
    fn problems() -> Vec<&'static str> {
        registry::problems().map(registry::Entry::name).collect()
    }

    /// Each key of a problem's instances, with its description.
    #[pyfunction]
    fn keys(problem: &str) -> PyResult<Vec<(String, &'static str)>> {
        Ok(crate::errors::entry(problem)?.keys().iter().map(|field| (field.key(), field.about())).collect())
    }

    /// The options of a problem's algorithms.
    #[pyfunction]
    fn settings(problem: &str) -> PyResult<Vec<String>> {
        Ok(crate::errors::entry(problem)?.settings().iter().map(|field| field.key()).collect())
    }

    /// Runs the command line, and gives its exit code.
    #[pyfunction]
    fn main(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| certopt::cli::run(arguments))
    }
}
