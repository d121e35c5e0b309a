//! `certopt check FILE.vipr` and `certopt solve --vipr FILE`.

use std::path::Path;

use super::{Exit, output};
use crate::Error;
use crate::formats::decode::read_text;
use crate::programs::vipr::{self, Proof};
use crate::programs::{Lp, Mip};
use crate::registry::{self, Instance, Solved};
use crate::words::file_name;

/// `None` if the one argument is no VIPR file, so that another one is missing.
pub(super) fn check(file: &Path) -> Result<Option<Exit>, Error> {
    if !file.exists() && registry::find(&file.to_string_lossy()).is_ok() {
        return Ok(None);
    }
    let text = read_text(file).map_err(|error| error.in_file(&file_name(file)))?;
    if !vipr::is_vipr(&text) && file.extension().is_none_or(|extension| extension != "vipr") {
        return Ok(None);
    }
    match vipr::check(&text) {
        Ok(claim) => {
            output::print(&format!("accepted: VIPR certificate: {claim}\n")).map(|()| Some(Exit::Success))
        }
        Err(error @ vipr::Error::Rejected(..)) => {
            output::tell(format_args!("rejected: VIPR certificate: {error}"));
            Ok(Some(Exit::Rejected))
        }
        Err(error) => Err(Error::Input(error.to_string()).in_file(&file_name(file))),
    }
}

/// A request to save the answer to an instance that VIPR can hold.
pub(super) struct Export<'a> {
    instance: &'a Instance,
    path: &'a Path,
}

impl<'a> Export<'a> {
    pub(super) fn new(instance: &'a Instance, path: &'a Path) -> Result<Self, Error> {
        if instance.as_typed::<Lp>().is_none() && instance.as_typed::<Mip>().is_none() {
            return Err(Error::Usage("--vipr is for linear and mixed-integer programs only".into()));
        }
        if path.as_os_str() == "-" {
            return Err(Error::Usage("--vipr needs a file, since standard output shows the answer".into()));
        }
        Ok(Self { instance, path })
    }

    pub(super) fn write(self, solved: &Solved) -> Result<(), Error> {
        let linear = self
            .instance
            .as_typed()
            .zip(solved.as_typed())
            .map(|(program, answer)| Proof::of_lp(program, answer));
        let mixed = self
            .instance
            .as_typed()
            .zip(solved.as_typed())
            .map(|(program, answer)| Proof::of_mip(program, answer));
        let proof = linear.or(mixed).expect("the instance is one of the two")?;
        output::write_to(Some(self.path), |output| proof.write(self.instance.names(), output))
    }
}
