//! `report.json`, and joining the reports of several shards.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Component, Path, PathBuf};

use certopt_check::{Status, json};
use serde::{Deserialize, Serialize};

use super::examiner::Trial;
use super::{Plan, folder};
use crate::Error;
use crate::formats::decode::read_text;
use crate::generate::Trait;
use crate::judge::{Kind, Verdict};
use crate::registry::Instance;
use crate::structure::Survey;

pub(crate) const REPORT_FILE: &str = "report.json";
pub(super) const FINDING_FILE: &str = "finding.json";
pub(super) const INSTANCE_FILE: &str = "instance.json";
/// The version of the report that this release writes. It reads all up to this one.
const FORMAT: u32 = 1;

/// An account of a campaign. It holds no times, so the same campaign gives the same bytes.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Report {
    format: u32,
    pub(crate) problem: String,
    runs: Vec<Run>,
    pub(crate) cases: u64,
    pub(crate) skipped: u64,
    pub(crate) undecided: u64,
    pub(crate) failed: u64,
    pub(crate) interrupted: bool,
    pub(crate) families: BTreeMap<String, u64>,
    pub(crate) statuses: BTreeMap<String, u64>,
    pub(crate) findings: Vec<Finding>,
}

/// Which cases a campaign drew.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Run {
    seed: u64,
    shard: u64,
    shards: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Finding {
    pub(crate) kind: Kind,
    /// The path of the JSON instance, relative to the report.
    pub(crate) instance: String,
    pub(crate) reason: String,
    pub(crate) size: String,
    pub(crate) traits: Vec<String>,
    pub(crate) flaky: bool,
    pub(crate) minimal: bool,
    pub(crate) family: String,
    /// The number of the case that it was shrunk from, unless that is from the corpus.
    pub(crate) case: Option<u64>,
    pub(crate) original_size: String,
    /// Findings with the same one count as the same.
    #[serde(default)]
    pub(crate) symptom: String,
    #[serde(default)]
    pub(crate) original_symptom: String,
}

impl Finding {
    /// Takes what changes with shrinking from `trial`.
    pub(super) fn describe(&mut self, trial: &Trial) {
        if let Some(fault) = trial.fault() {
            (self.kind, self.reason) = (fault.kind, fault.reason.clone());
        }
        self.symptom = super::symptom(trial);
        self.size = size_of(&trial.question.instance);
        self.traits = traits_of(trial).into_iter().map(String::from).collect();
    }

    /// The name of its folder.
    pub(crate) fn folder(&self) -> &str {
        self.instance.strip_suffix(INSTANCE_FILE).unwrap_or_default().trim_end_matches('/')
    }
}

impl Report {
    pub(super) fn new(plan: &Plan) -> Self {
        let run = Run { seed: plan.seed, shard: plan.shard.index, shards: plan.shard.count };
        Self { format: FORMAT, problem: plan.scope.entry.name().into(), runs: vec![run], ..Self::default() }
    }

    pub(super) fn count(&mut self, family: &str, status: Option<Status>, verdict: &Verdict) {
        self.cases += 1;
        self.skipped += u64::from(*verdict == Verdict::Skipped);
        self.undecided += u64::from(*verdict == Verdict::Undecided);
        self.failed += u64::from(matches!(verdict, Verdict::Wrong(_)));
        *self.families.entry(family.into()).or_default() += 1;
        *self.statuses.entry(status.map_or("unknown".into(), |status| status.to_string())).or_default() += 1;
    }

    pub(crate) fn passed(&self) -> u64 {
        [self.skipped, self.undecided, self.failed].into_iter().fold(self.cases, u64::saturating_sub)
    }

    pub(super) fn write(&self, out: &Path) -> Result<(), Error> {
        folder::write_json(&out.join(REPORT_FILE), self)
    }

    /// Joins the reports in `sources` into one in `out`, and copies their findings there. `as_one` keeps only
    /// what one campaign on all their cases would.
    pub(crate) fn merge(sources: &[PathBuf], out: &Path, as_one: bool) -> Result<Self, Error> {
        let mut parts: Vec<(PathBuf, Self)> = Vec::new();
        for source in sources {
            let (source, part) = Self::read(source)?;
            if let Some(clash) =
                parts.iter().find_map(|(other, earlier)| part.clash(earlier, source == *other))
            {
                return Err(Error::Usage(format!("cannot merge {}: {clash}", source.display())));
            }
            parts.push((source, part));
        }
        folder::create(out)?;
        let mut merged = Self { format: FORMAT, ..Self::default() };
        let mut findings = Vec::new();
        for (source, mut part) in parts {
            findings.extend(part.findings.drain(..).map(|finding| (finding, source.clone())));
            merged.add(part);
        }
        if as_one {
            let (mut as_found, mut as_shrunk) = (HashSet::new(), HashSet::new());
            findings.sort_by_key(|(finding, _)| finding.case);
            findings.retain(|(it, _)| {
                it.symptom.is_empty()
                    || as_found.insert(it.original_symptom.clone()) && as_shrunk.insert(it.symptom.clone())
            });
            merged.join_shards();
        }
        for (mut finding, source) in findings {
            if out.canonicalize().is_ok_and(|out| out != source) {
                folder::copy(&mut finding, &source, out)?;
            }
            merged.findings.push(finding);
        }
        merged.write(out).map(|()| merged)
    }

    /// Counts all shards of a seed as one run, if none is missing.
    fn join_shards(&mut self) {
        if self.missing_shards() == 0 {
            let seeds: BTreeSet<u64> = self.runs.iter().map(|run| run.seed).collect();
            self.runs = seeds.into_iter().map(|seed| Run { seed, shard: 0, shards: 1 }).collect();
        }
    }

    /// How many shards of a seed's cases no run covers.
    pub(crate) fn missing_shards(&self) -> u64 {
        let mut present = BTreeMap::new();
        self.runs.iter().for_each(|run| *present.entry((run.seed, run.shards)).or_default() += 1);
        present.into_iter().map(|((_, shards), present)| shards.saturating_sub(present)).sum()
    }

    /// The report in a folder or a file, and its folder.
    fn read(source: &Path) -> Result<(PathBuf, Self), Error> {
        let file = if source.is_file() { source.into() } else { source.join(REPORT_FILE) };
        let in_file = |cause: &dyn std::fmt::Display| Error::Input(format!("{}: {cause}", file.display()));
        let text = read_text(&file).map_err(|error| in_file(&error))?;
        let report: Self = json::read(&text).map_err(|error| in_file(&error))?;
        if report.format > FORMAT {
            return Err(in_file(&format!(
                "format {} is unknown; this release reads {FORMAT}",
                report.format
            )));
        }
        let is_beside = |finding: &Finding| {
            matches!(Path::new(finding.folder()).components().collect::<Vec<_>>()[..], [Component::Normal(_)])
        };
        if !report.findings.iter().all(is_beside) {
            return Err(in_file(&"a finding is not in a folder beside the report"));
        }
        let mut folder = file.canonicalize().map_err(|error| in_file(&error))?;
        folder.pop();
        Ok((folder, report))
    }

    fn clash(&self, earlier: &Self, is_same_folder: bool) -> Option<String> {
        if self.problem != earlier.problem {
            return Some(format!(
                "it is about {:?}, and an earlier report about {:?}",
                self.problem, earlier.problem
            ));
        }
        let overlaps = self.runs.iter().any(|run| run.shards > 1 && earlier.runs.contains(run));
        (is_same_folder || overlaps).then(|| "its cases are in an earlier report too".into())
    }

    fn add(&mut self, part: Self) {
        let add = |total: &mut u64, more: u64| *total = total.saturating_add(more);
        add(&mut self.cases, part.cases);
        add(&mut self.skipped, part.skipped);
        add(&mut self.undecided, part.undecided);
        add(&mut self.failed, part.failed);
        for (totals, counts) in [(&mut self.families, part.families), (&mut self.statuses, part.statuses)] {
            counts.into_iter().for_each(|(key, count)| add(totals.entry(key).or_default(), count));
        }
        self.problem = part.problem;
        self.interrupted |= part.interrupted;
        self.runs.extend(part.runs);
    }
}

pub(super) fn size_of(instance: &Instance) -> String {
    Survey::of(&mut instance.clone()).size_in_words()
}

pub(super) fn traits_of(trial: &Trial) -> Vec<&'static str> {
    Trait::names_in(
        &Survey::of(&mut trial.question.instance.clone()),
        trial.status().unwrap_or(Status::Approximate),
    )
}
