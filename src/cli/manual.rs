//! `certopt completions` and `certopt man`, which are made from the definition of the command.

use std::io::{self, Write};

use clap::builder::PossibleValuesParser;
use clap::{Arg, Args, Command, CommandFactory, ValueHint};
use clap_complete::Shell;
use clap_mangen::Man;

use super::{Cli, Exit, output};
use crate::{Error, registry};

#[derive(Args)]
pub(super) struct Arguments {
    /// The shell that will read them
    shell: Shell,
}

pub(super) fn completions(Arguments { shell }: Arguments) -> Result<Exit, Error> {
    // The parser itself takes any word, so that it can name the nearest problem or format.
    let with_choices = |argument: Arg| match argument.get_id().as_str() {
        "problem" => {
            argument.value_parser(PossibleValuesParser::new(registry::problems().map(registry::Entry::name)))
        }
        "format" | "to" => argument.value_parser(PossibleValuesParser::new(registry::formats())),
        "words" => argument.value_hint(ValueHint::FilePath),
        _ => argument,
    };
    let mut command = Cli::command().mut_subcommands(|command| command.mut_args(with_choices));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "certopt", &mut script);
    output::write_to(None, |output| output.write_all(&script)).map(|()| Exit::Success)
}

/// One page, with a section for each command.
pub(super) fn man() -> Result<Exit, Error> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let write = |output: &mut dyn Write| {
        let page = Man::new(command.clone());
        page.render_title(output)?;
        page.render_name_section(output)?;
        page.render_synopsis_section(output)?;
        page.render_options_section(output)?;
        command.get_subcommands().try_for_each(|each| section(each, output))?;
        writeln!(output, ".SH \"EXIT STATUS\"\n{}", super::EXIT_CODES)?;
        page.render_version_section(output)
    };
    output::write_to(None, write).map(|()| Exit::Success)
}

fn section(command: &Command, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, ".SH \"CERTOPT {}\"", command.get_name().to_uppercase())?;
    let (page, mut text) = (Man::new(command.clone()), Vec::new());
    page.render_description_section(&mut text)?;
    page.render_synopsis_section(&mut text)?;
    page.render_options_section(&mut text)?;
    // Its own headings go one level down.
    output.write_all(
        String::from_utf8_lossy(&text).replace(".SH DESCRIPTION\n", "").replace(".SH ", ".SS ").as_bytes(),
    )
}
