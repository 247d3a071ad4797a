//! `cspc STUB -AMPL`: the protocol by which AMPL, Pyomo and JuMP call a solver.

mod options;
mod outcome;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use cspc_compiler::{AmplHeader, Format};

use self::options::Options;
use self::outcome::Outcome;
use crate::failure::{Context, Failure, Result, warn};
use crate::{commands, interrupt, output};

const MARK: &str = "-AMPL";

/// The program's arguments, if they make such a call.
pub fn call() -> Option<Vec<OsString>> {
    let arguments: Vec<_> = env::args_os().collect();
    arguments.iter().any(|argument| argument == MARK).then_some(arguments)
}

/// Solves `STUB.nl` and writes `STUB.sol`. Whatever that file says, the exit status is 0.
pub fn serve(arguments: &[OsString]) -> Result<ExitCode> {
    let words: Vec<_> = arguments.iter().filter(|&argument| argument != MARK).collect();
    let [program, stub, words @ ..] = &words[..] else {
        return Err(Failure::usage("-AMPL needs a model: cspc STUB -AMPL [KEY=VALUE]..."));
    };
    let path = model_path(stub);
    let Options { mut solve, first, prints } = Options::read(Path::new(program), &path, words)?;

    if solve.checkpoint.is_some() {
        interrupt::guard_long_search();
    }

    let document = solve.run.input.read()?;
    let optimises = document.optimises();
    // The file holds one point, so one solution is enough.
    solve.first = first.unwrap_or(!optimises);
    let model = commands::load(&document, &solve.run)?;
    let printer = output::Printer::new(&solve, &model)?;
    let report = commands::search(&document, &model, &solve, None, None)?;

    let header = document.model.ampl_header().cloned().unwrap_or_default();
    let text = solution_file(&header, report.variables.len(), &Outcome::new(&report, optimises));
    let target = path.with_extension("sol");
    fs::write(&target, text).cannot(format_args!("write {}", target.display()))?;
    report.checkpoint_error.iter().for_each(warn);
    if prints { printer.finish(report) } else { printer.finish_silently(&report) }?;
    Ok(ExitCode::SUCCESS)
}

/// A stub may hold dots of its own, and may come with its `.nl`.
fn model_path(stub: &OsStr) -> PathBuf {
    let mut extended = stub.to_owned();
    extended.push(".nl");
    let whole = Format::from_path(stub) == Some(Format::Ampl) && !Path::new(&extended).exists();
    if whole { stub.into() } else { extended.into() }
}

/// The text form, which every caller reads, even one that wrote a binary model. It gives no dual values.
fn solution_file(header: &AmplHeader, variables: usize, outcome: &Outcome) -> String {
    let mut lines = vec![format!("cspc {}: {}\n", env!("CARGO_PKG_VERSION"), outcome.message)];
    // A count raised by 2 announces the tolerance.
    lines.push(format!("Options\n{}", header.options.len() + 2 * header.tolerance.iter().len()));
    lines.extend(header.options.iter().map(i64::to_string));
    lines.push(format!("{}\n0\n{variables}\n{}", header.constraints, outcome.point.len()));
    lines.extend(header.tolerance.map(|tolerance| format!("{tolerance:?}")));
    lines.extend(outcome.point.iter().map(|value| format!("{value:?}")));
    lines.push(format!("objno 0 {}\n", outcome.code));
    lines.join("\n")
}
