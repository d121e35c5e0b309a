//! The files of one finding.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, ErrorKind};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::Plan;
use super::examiner::Trial;
use super::report::{FINDING_FILE, Finding, INSTANCE_FILE, size_of};
use crate::Error;

/// So much of a flood of output is saved.
const SAVED_OUTPUT: usize = 1 << 20;

pub(super) struct Folder<'a> {
    plan: &'a Plan,
    path: PathBuf,
}

impl<'a> Folder<'a> {
    /// A new folder for a trial that failed, and its finding.
    pub(super) fn claim(
        plan: &'a Plan,
        trial: &Trial,
        family: &str,
        case: Option<u64>,
    ) -> Result<(Self, Finding), Error> {
        let kind = trial.fault().expect("only a failure is saved").kind;
        let origin = case.map_or(family.into(), |case| format!("case-{case}"));
        let name = new_folder(&plan.out, &format!("{}-{origin}", plan.scope.entry.name()))?;
        let mut finding = Finding {
            kind,
            instance: format!("{name}/{INSTANCE_FILE}"),
            reason: String::new(),
            size: String::new(),
            traits: Vec::new(),
            flaky: false,
            minimal: false,
            family: family.into(),
            case,
            original_size: size_of(&trial.question.instance),
            symptom: String::new(),
            original_symptom: super::symptom(trial),
        };
        finding.describe(trial);
        let folder = Self { plan, path: plan.out.join(name) };
        write(&folder.path.join("original.json"), trial.question.instance.to_json() + "\n")?;
        folder.write_replay()?;
        Ok((folder, finding))
    }

    pub(super) fn write(&self, finding: &Finding, trial: &Trial) -> Result<(), Error> {
        let file = |name: &str| self.path.join(name);
        write(&file(INSTANCE_FILE), trial.question.instance.to_json() + "\n")?;
        write(&file("input").with_extension(self.plan.scope.extension()), &trial.question.text)?;
        if let Some(ours) = &trial.ours {
            write(&file("answer.json"), ours.to_json() + "\n")?;
            write(&file("answer.svg"), ours.to_svg())?;
        }
        let output = trial.response.output.as_bytes();
        write(&file("stdout.txt"), &output[..output.len().min(SAVED_OUTPUT)])?;
        write(&file("stderr.txt"), &trial.response.errors)?;
        write_json(&file(FINDING_FILE), finding)
    }

    pub(super) fn remove(&self) -> Result<(), Error> {
        fs::remove_dir_all(&self.path).map_err(|error| Error::unwritable(&self.path, &error))
    }

    /// The script finds the instance beside itself, so the folder may be moved.
    fn write_replay(&self) -> Result<(), Error> {
        let line =
            |words: &[OsString]| words.iter().map(|word| shell_word(word)).collect::<Vec<_>>().join(&b' ');
        let script = [
            b"#!/bin/sh\n# Sends the instance to the solver again. The exit code is 1 while the solver is wrong.\n",
            b"here=$(CDPATH= cd -- \"$(dirname -- \"$0\")\" && pwd) || exit 2\ncd " as &[u8],
            &shell_word(std::env::current_dir().unwrap_or_else(|_| ".".into()).as_os_str()),
            b" || exit 2\nexec ",
            &line(&self.plan.replay),
            format!(" \"$here/{INSTANCE_FILE}\" -- ").as_bytes(),
            &line(&self.plan.invocation.words),
            b"\n",
        ]
        .concat();
        let path = self.path.join("replay.sh");
        write(&path, script)?;
        // On a file system without permissions, `sh replay.sh` still works.
        let _ = fs::set_permissions(&path, fs::Permissions::from_mode(0o755));
        Ok(())
    }
}

/// `word` as a shell reads it back, whatever bytes it holds.
pub(crate) fn shell_word(word: &OsStr) -> Vec<u8> {
    let bytes = word.as_encoded_bytes();
    if !bytes.is_empty()
        && bytes.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_-./,:+=".contains(byte))
    {
        return bytes.to_vec();
    }
    let pieces: Vec<&[u8]> = bytes.split(|&byte| byte == b'\'').collect();
    [b"'", &pieces.join(&b"'\\''"[..])[..], b"'"].concat()
}

/// Copies the folder of `finding` from one report's folder to another's, and points `finding` at the copy.
pub(super) fn copy(finding: &mut Finding, from: &Path, to: &Path) -> Result<(), Error> {
    let source = from.join(finding.folder());
    let unreadable = |error: io::Error| Error::Input(format!("cannot copy {}: {error}", source.display()));
    let files = source.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>).map_err(unreadable)?;
    let name = new_folder(to, finding.folder())?;
    for file in files.iter().filter(|file| file.file_type().is_ok_and(|kind| kind.is_file())) {
        fs::copy(file.path(), to.join(&name).join(file.file_name())).map_err(unreadable)?;
    }
    finding.instance = format!("{name}/{INSTANCE_FILE}");
    write_json(&to.join(name).join(FINDING_FILE), finding)
}

pub(super) fn create(folder: &Path) -> Result<(), Error> {
    fs::create_dir_all(folder).map_err(|error| Error::unwritable(folder, &error))
}

pub(super) fn write_json(path: &Path, value: &impl Serialize) -> Result<(), Error> {
    write(path, serde_json::to_string_pretty(value).expect("a report is plain data") + "\n")
}

/// Makes a folder with this name, or with a number after it, so that no earlier finding is replaced.
fn new_folder(parent: &Path, stem: &str) -> Result<String, Error> {
    let (mut name, mut count) = (stem.to_owned(), 1);
    loop {
        match fs::create_dir(parent.join(&name)) {
            Ok(()) => return Ok(name),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => count += 1,
            Err(error) => return Err(Error::unwritable(&parent.join(name), &error)),
        }
        name = format!("{stem}.{count}");
    }
}

fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Error> {
    crate::files::replace(path, |output| output.write_all(content.as_ref()))
        .map_err(|error| Error::unwritable(path, &error))
}
