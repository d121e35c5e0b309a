//! Reinelt's TSPLIB format, for symmetric and asymmetric tours.

mod metrics;
mod read;

use certopt_check::Number;

use super::{Content, File, Format, Written};
use crate::Error;

pub(super) const FORMAT: Format =
    Format { name: "tsplib", extensions: &["tsp", "atsp"], recognises, read: read::read, write };

/// Other formats start with `NAME` too, so it takes a key that only this one has.
fn recognises(text: &str) -> bool {
    let keys = text.lines().take(50).map(|line| read::key_and_value(line).0);
    let mut keys = keys.filter(|key| !key.is_empty()).peekable();
    keys.peek().is_some_and(|key| read::HEADER_KEYS.contains(&key.as_str()))
        && keys.any(|key| key == "EDGE_WEIGHT_TYPE")
}

fn write(file: File) -> Result<Written, Error> {
    let Content::Distances(matrix) = file.content else {
        return Err(Error::Input("this is not a matrix of distances, and the format needs one".into()));
    };
    if let Some(fraction) = matrix.iter().flatten().find(|distance| !distance.is_integer()) {
        return Err(Error::Input(format!("the format holds only integers, and {fraction} is none")));
    }
    let kind = if read::asymmetry(&matrix).is_some() { "ATSP" } else { "TSP" };
    let mut text = format!(
        "NAME: certopt\nTYPE: {kind}\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n\
         EDGE_WEIGHT_SECTION\n",
        matrix.len()
    );
    for row in &matrix {
        text += &(row.iter().map(Number::to_string).collect::<Vec<_>>().join(" ") + "\n");
    }
    Ok(Written { text: text + "EOF\n", ..Written::default() })
}
