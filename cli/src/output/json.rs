//! JSON, written as it is produced, one box a line.

use std::io::{Result, Write};

use cspc_driver::{Batch, Figures, Report, Stats};
use cspc_interval::Interval;
use cspc_runtime::{Contraction, Kind, Status};

use super::exact;

const VERSION: u32 = 1;

pub fn answer<W: Write>(out: &mut W, report: &Report, detailed: bool) -> Result<()> {
    open(out, &report.status, report.reason.as_deref(), &report.variables)?;
    precision(out, report)?;

    out.write_all(b",\n  \"boxes\": ")?;
    lines(out, report.boxes(), found)?;

    if let Some(objective) = report.objective {
        out.write_all(b",\n  \"objective\": ")?;
        interval(out, objective)?;
    }
    if let Some(feasibility) = &report.feasibility {
        write!(out, ",\n  \"feasibility\": \"{feasibility}\"")?;
    }
    close(out, &report.stats, detailed)
}

/// Boxes that come before the status is known. The first batch comes with the variables.
pub fn batch<W: Write>(out: &mut W, variables: Option<&[String]>, batch: &Batch) -> Result<()> {
    if let Some(variables) = variables {
        write!(out, "{{\n  \"version\": {VERSION}")?;
        names(out, variables)?;
    }
    out.write_all(if variables.is_some() { b",\n  \"boxes\": [\n    " } else { b",\n    " })?;
    separated(out, batch.boxes(), b",\n    ", found)
}

pub fn after_batches<W: Write>(out: &mut W, report: &Report, detailed: bool) -> Result<()> {
    out.write_all(b"\n  ]")?;
    ending(out, &report.status, report.reason.as_deref())?;
    precision(out, report)?;
    close(out, &report.stats, detailed)
}

pub fn domains<W: Write>(out: &mut W, contraction: &Contraction, detailed: bool) -> Result<()> {
    let (status, reason) = match contraction.status() {
        Status::Complete => ("contracted", None),
        status @ Status::Stopped(reason) => (status.name(), Some(reason.name())),
        status => (status.name(), None),
    };
    open(out, status, reason, contraction.variables())?;
    out.write_all(b",\n  \"domains\": ")?;
    lines(out, contraction.domains(), |out, pieces| intervals(out, pieces))?;
    close(out, &contraction.stats().into(), detailed)
}

fn open<W: Write>(out: &mut W, status: &str, reason: Option<&str>, variables: &[String]) -> Result<()> {
    write!(out, "{{\n  \"version\": {VERSION}")?;
    ending(out, status, reason)?;
    names(out, variables)
}

fn ending(out: &mut impl Write, status: &str, reason: Option<&str>) -> Result<()> {
    write!(out, ",\n  \"status\": \"{status}\"")?;
    reason.map_or(Ok(()), |reason| write!(out, ",\n  \"reason\": \"{reason}\""))
}

fn names<W: Write>(out: &mut W, variables: &[String]) -> Result<()> {
    out.write_all(b",\n  \"variables\": [")?;
    separated(out, variables, b", ", |out, name| string(out, name))?;
    out.write_all(b"]")
}

fn precision(out: &mut impl Write, report: &Report) -> Result<()> {
    out.write_all(b",\n  \"precision\": ")?;
    exact(out, report.precision, "\"")
}

fn found<W: Write>(out: &mut W, (kind, bounds): (Kind, &[Interval])) -> Result<()> {
    [r#"{"kind": ""#, kind.name(), r#"", "bounds": "#]
        .iter()
        .try_for_each(|text| out.write_all(text.as_bytes()))?;
    intervals(out, bounds)?;
    out.write_all(b"}")
}

fn close<W: Write>(out: &mut W, stats: &Stats, detailed: bool) -> Result<()> {
    write!(out, ",\n  \"stats\": {{\"nodes\": {}, \"seconds\": {}", stats.nodes, stats.seconds)?;
    if detailed {
        write!(out, ", \"lanes\": \"{}\", ", stats.lanes)?;
        figures(out, &stats.totals)?;
        out.write_all(b", \"contractors\": ")?;
        lines(out, &stats.contractors, |out, (name, own)| {
            out.write_all(b"{\"name\": ")?;
            string(out, name)?;
            out.write_all(b", ")?;
            figures(out, own)?;
            out.write_all(b"}")
        })?;
        if !stats.ranks.is_empty() {
            out.write_all(b", \"ranks\": ")?;
            lines(out, &stats.ranks, |out, (rank, own)| {
                write!(out, "{{\"rank\": {rank}, ")?;
                figures(out, own)?;
                out.write_all(b"}")
            })?;
        }
    }
    out.write_all(b"}\n}\n")
}

fn string(out: &mut impl Write, text: &str) -> Result<()> {
    Ok(serde_json::to_writer(out, text)?)
}

fn intervals<W: Write>(out: &mut W, intervals: &[Interval]) -> Result<()> {
    out.write_all(b"[")?;
    separated(out, intervals, b", ", |out, &own| interval(out, own))?;
    out.write_all(b"]")
}

fn interval(out: &mut impl Write, interval: Interval) -> Result<()> {
    out.write_all(b"[")?;
    exact(out, interval.inf(), "\"")?;
    out.write_all(b", ")?;
    exact(out, interval.sup(), "\"")?;
    out.write_all(b"]")
}

fn figures<W: Write>(out: &mut W, figures: &Figures) -> Result<()> {
    separated(out, figures, b", ", |out, (name, value)| {
        string(out, name)?;
        if value.is_finite() { write!(out, ": {value}") } else { out.write_all(b": null") }
    })
}

/// An array with an item on each line.
fn lines<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut W, T) -> Result<()>,
) -> Result<()> {
    let mut items = items.into_iter().peekable();
    if items.peek().is_none() {
        return out.write_all(b"[]");
    }
    out.write_all(b"[\n    ")?;
    separated(out, items, b",\n    ", write)?;
    out.write_all(b"\n  ]")
}

fn separated<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    separator: &[u8],
    write: impl Fn(&mut W, T) -> Result<()>,
) -> Result<()> {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(separator)?;
        }
        write(out, item)?;
    }
    Ok(())
}
