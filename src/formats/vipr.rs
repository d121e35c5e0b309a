//! The model of a VIPR certificate. The checker reads the file, since it must read all of it to check it.

use certopt_check::programs::vipr;

use super::Format;
use super::model::model_file;
use crate::Error;

pub(super) const FORMAT: Format = Format {
    name: "vipr",
    extensions: &["vipr"],
    recognises: vipr::is_vipr,
    read: |text, _| {
        let (model, names) = vipr::read_model(text).map_err(|error| Error::Input(error.to_string()))?;
        Ok(model_file(model, names))
    },
    write: |_| {
        Err(Error::Usage("a VIPR file holds a proof; write one with `certopt solve --vipr FILE`".into()))
    },
};
