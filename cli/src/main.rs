//! The `cspc` command line.

mod ampl;
mod args;
mod cluster;
mod commands;
mod failure;
mod input;
mod interrupt;
mod native;
mod output;
mod plot;
mod progress;
mod start;
mod unknowns;

use std::process::ExitCode;

use args::{Arguments, Command};

fn main() -> ExitCode {
    let outcome = ampl::call().map_or_else(run, |arguments| ampl::serve(&arguments));
    outcome.unwrap_or_else(failure::Failure::report)
}

fn run() -> failure::Result<ExitCode> {
    match Arguments::read().command {
        Command::Solve(arguments) => commands::solve(&arguments),
        Command::Compile(arguments) => commands::compile(&arguments),
        Command::Contract(arguments) => commands::contract(&arguments),
        Command::Check(input) => commands::check(&input),
        Command::Completions { shell } => commands::completions(shell),
    }
}
