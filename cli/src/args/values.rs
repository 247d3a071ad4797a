//! Reads the values of flags. Each error says what was expected.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use cspc_compiler::Format;

/// More threads than any machine has cores can only be a slip, and starting them would exhaust it.
const MOST_THREADS: usize = 4096;

/// Checks text that the solver reads again, perhaps in another process.
pub fn spelling<T: FromStr>(text: &str) -> Result<String, T::Err> {
    text.parse::<T>().map(|_| text.to_owned())
}

pub fn assignment(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
        Some((name, value)) if !name.is_empty() && !value.is_empty() => Ok((name.into(), value.into())),
        _ => Err("expected a name, `=` and a value, such as r=2"),
    }
}

pub fn picture(text: &str) -> Result<PathBuf, &'static str> {
    let is_svg = |path: &PathBuf| path.extension().is_some_and(|own| own.eq_ignore_ascii_case("svg"));
    Some(text.into()).filter(is_svg).ok_or("expected the name of an SVG file, such as out.svg")
}

pub fn width(text: &str) -> Result<f64, &'static str> {
    margin(text).map_err(|_| "expected a width of 0 or more, such as 1e-6")
}

pub fn margin(text: &str) -> Result<f64, &'static str> {
    let usable = |margin: &f64| margin.is_finite() && *margin >= 0.0;
    text.parse().ok().filter(usable).ok_or("expected a number, 0 or more, such as 1e-6")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected 0 or more seconds, such as 2.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub fn count(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("expected a whole number, 1 or more")
}

pub fn threads(text: &str) -> Result<usize, String> {
    let usable = count(text).ok().filter(|&count| count <= MOST_THREADS);
    usable.ok_or_else(|| format!("expected a whole number from 1 to {MOST_THREADS}"))
}

pub fn language(text: &str) -> Result<Format, String> {
    text.parse().map_err(|unknown| match text {
        "json" | "csv" => format!("it names the model's language; --{text} chooses the form of the answer"),
        _ => format!("{unknown}"),
    })
}
