//! The `certopt` command.

fn main() -> std::process::ExitCode {
    certopt::cli::run(std::env::args_os()).into()
}
