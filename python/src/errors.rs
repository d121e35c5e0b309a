//! The library's errors as the exceptions of `certopt.errors`.

use certopt::Error;
use certopt::registry::{self, Entry, Failure};
use pyo3::{PyErr, PyResult, import_exception};

import_exception!(certopt.errors, InputError);
import_exception!(certopt.errors, LimitError);
import_exception!(certopt.errors, Rejected);
import_exception!(certopt.errors, UnprovenError);

pub(crate) fn exception(error: Error) -> PyErr {
    match error {
        Error::Limit(_) => LimitError::new_err(error.to_string()),
        Error::Unproven(_) => UnprovenError::new_err(error.to_string()),
        _ => bad_input(error),
    }
}

pub(crate) fn refusal(failure: Failure) -> PyErr {
    match failure {
        Failure::Rejected(..) => Rejected::new_err(failure.to_string()),
        _ => bad_input(failure),
    }
}

pub(crate) fn bad_input(cause: impl ToString) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub(crate) fn entry(problem: &str) -> PyResult<&'static Entry> {
    registry::find(problem).map_err(exception)
}
