//! `cspc check`.

use std::cmp::Ordering;
use std::io::Write;
use std::process::ExitCode;

use cspc_compiler::Census;

use crate::args::Input;
use crate::failure::Result;
use crate::output::{self, counted, figure};

pub fn check(input: &Input) -> Result<ExitCode> {
    let document = input.read()?;
    document.warn(&document.model.lint());
    let census = document.model.census();
    cspc_compiler::compile(&document.model).map_err(|errors| document.refused(&errors))?;
    output::print(|out| {
        writeln!(out, "{}: {}", document.source.name(), kind(&census))?;
        writeln!(out, "  {}", contents(&census))
    })?;
    Ok(ExitCode::SUCCESS)
}

fn kind(census: &Census) -> &'static str {
    if census.objectives > 0 {
        return "an optimisation problem";
    } else if census.unknowns == 0 {
        return "no unknowns, so it is simply true or false";
    } else if census.integers == census.unknowns {
        return "a problem in integers";
    } else if census.alternatives > 0 {
        return "a system with alternatives";
    }
    match census.equations.cmp(&(census.unknowns - census.integers)) {
        Ordering::Equal => "a square system, whose solutions are usually isolated points",
        Ordering::Greater => "more equations than unknowns, so a solution can seldom be proved",
        Ordering::Less if census.equations > 0 => {
            "fewer equations than unknowns, so solutions usually form curves or surfaces"
        }
        Ordering::Less if census.inequalities > 0 => "inequalities only, so solutions usually form a region",
        Ordering::Less => "no constraints, so every point of the domain is a solution",
    }
}

fn contents(census: &Census) -> String {
    let special = [(census.integers, "integer"), (census.unbounded, "unbounded")];
    let special: Vec<_> = (special.into_iter().filter(|&(count, _)| count > 0))
        .map(|(count, word)| format!("{} {word}", figure(count as f64)))
        .collect();
    let mut text = counted(census.unknowns, "unknown", "unknowns");
    if !special.is_empty() {
        text += &format!(" ({})", special.join(", "));
    }
    for (count, one, many) in [
        (census.equations, "equation", "equations"),
        (census.inequalities, "inequality", "inequalities"),
        (census.alternatives, "choice of alternatives", "choices of alternatives"),
        (census.parameters, "parameter", "parameters"),
    ] {
        if count > 0 {
            text += &format!(", {}", counted(count, one, many));
        }
    }
    text
}
