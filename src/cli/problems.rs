//! `certopt problems`.

use clap::Args;
use serde::Serialize;
use serde_json::value::RawValue;

use super::{Exit, output};
use crate::generate::{Limits, Recipe, Trait};
use crate::registry::{self, Entry, Keys};
use crate::solve::Kind;
use crate::{Error, Options, Settings};

#[derive(Args)]
pub(super) struct Arguments {
    /// The problem to describe: its keys, algorithms, options and families, and an example
    name: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Error> {
    let text = match (arguments.name.as_deref().map(registry::find).transpose()?, arguments.json) {
        (Some(entry), false) => Description::of(entry)?.to_text(),
        (Some(entry), true) => to_json(&Description::of(entry)?),
        (None, false) => overview(),
        (None, true) => to_json(&registry::problems().map(Description::of).collect::<Result<Vec<_>, _>>()?),
    };
    output::print(&text).map(|()| Exit::Success)
}

fn overview() -> String {
    let entries: Vec<&Entry> = registry::problems().collect();
    let families = entries.chunk_by(|first, second| first.module() == second.module()).map(|family| {
        let items: Vec<Item> = family.iter().map(|entry| Item::new(entry.name(), entry.about())).collect();
        section(family[0].module(), &items)
    });
    families.collect::<String>().trim_start().to_owned()
}

#[derive(Serialize)]
struct Description {
    name: &'static str,
    family: &'static str,
    about: &'static str,
    instance: Vec<Item>,
    solution: Vec<Item>,
    certificate: Vec<Item>,
    /// Whether a certificate has exactly one of its keys.
    certificate_is_one_of: bool,
    algorithms: Vec<Item>,
    settings: Vec<Item>,
    families: Vec<Item>,
    generator_settings: Vec<Item>,
    example: Box<RawValue>,
    example_answer: Box<RawValue>,
}

#[derive(Serialize)]
struct Item {
    name: String,
    about: String,
}

impl Item {
    fn new(name: impl Into<String>, about: impl Into<String>) -> Self {
        Self { name: name.into(), about: about.into() }
    }
}

impl Description {
    fn of(entry: &'static Entry) -> Result<Self, Error> {
        let manual = (entry.manual)();
        let items =
            |keys: Keys| keys.fields.iter().map(|field| Item::new(field.key(), field.about())).collect();
        let algorithm = |&(name, about, kind): &(&str, &str, Kind)| {
            Item::new(
                name,
                if kind == Kind::Approximate { format!("approximate: {about}") } else { about.into() },
            )
        };
        let plain = Limits::integers().without([
            Trait::Loops,
            Trait::Parallel,
            Trait::Disconnected,
            Trait::NoOptimum,
        ]);
        let recipe = Recipe::<Settings> { limits: plain.max_value(20), size: Some(4), ..Recipe::default() };
        let example = entry.case(&recipe, 0, 0)?.instance;
        let raw = |json: String| RawValue::from_string(json).expect("we write valid JSON");
        Ok(Self {
            name: entry.name(),
            family: entry.module(),
            about: entry.about(),
            instance: items(manual.instance),
            solution: items(manual.solution),
            certificate: items(manual.certificate),
            certificate_is_one_of: manual.certificate.one_of,
            algorithms: manual.algorithms.iter().map(algorithm).collect(),
            settings: items(manual.settings),
            families: entry.families().map(|family| Item::new(family.name(), family.about())).collect(),
            generator_settings: items(manual.variant),
            example_answer: raw(example.solve(&Options::default())?.to_json()),
            example: raw(example.to_json()),
        })
    }

    fn to_text(&self) -> String {
        let certificate = if self.certificate_is_one_of { "certificate, with one of" } else { "certificate" };
        let sections = [
            section("instance", &self.instance),
            section("solution", &self.solution),
            section(certificate, &self.certificate),
            section("algorithms (--algorithm)", &self.algorithms),
            section("options of solve (--set)", &self.settings),
            section("families (--family)", &self.families),
            section("options of generate (--set)", &self.generator_settings),
        ];
        let Self { name, about, example, example_answer, .. } = self;
        format!("{name}: {about}\n{}\nexample:\n  {example}\n  {example_answer}\n", sections.concat())
    }
}

fn section(title: &str, items: &[Item]) -> String {
    let Some(width) = items.iter().map(|item| item.name.len()).max() else { return String::new() };
    let rows: String = items.iter().map(|item| format!("  {:width$}  {}\n", item.name, item.about)).collect();
    format!("\n{title}:\n{rows}")
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("a description is plain data") + "\n"
}
