//! Answers for people. Bounds are rounded outward, so what is printed is still true.

use std::io::{Result, Write};

use cspc_driver::{Figures, Report, Stats};
use cspc_interval::Interval;
use cspc_runtime::{Contraction, Feasibility, Kind, Reason, Status};

use super::figures::{counted, figure, outward, seconds};

/// Past this many boxes of one kind, a list says less than their hull.
const MOST_LISTED: usize = 100;
/// The same for pending boxes, which tell of the search and not of the model.
const MOST_PENDING: usize = 1;

pub fn boxes(out: &mut impl Write, report: &Report, all: bool) -> Result<()> {
    let names = Names::new(&report.variables);
    let mut boxes = report.boxes().map(|(_, sides)| sides);
    if let Some(sides) = report.feasibility.as_ref().and_then(|_| boxes.next()) {
        writeln!(out, "best point")?;
        names.rows(out, sides.iter().map(|&side| outward(side)))?;
    }
    for (kind, count) in others(report) {
        let of_kind = boxes.by_ref().take(count);
        let most = if kind == Kind::Pending.name() { MOST_PENDING } else { MOST_LISTED };
        if all || count <= most {
            for (index, sides) in of_kind.enumerate() {
                names.entry(out, kind, index + 1, sides)?;
            }
        } else {
            let mut hull = vec![Interval::EMPTY; report.variables.len()];
            for sides in of_kind {
                hull.iter_mut().zip(sides).for_each(|(all, &side)| *all = all.hull(side));
            }
            writeln!(out, "{} {kind} boxes (--all lists them), which lie within", figure(count as f64))?;
            names.rows(out, hull.into_iter().map(outward))?;
        }
    }
    Ok(())
}

/// How many boxes there are of each kind, but for the best point.
fn others(report: &Report) -> impl Iterator<Item = (&str, usize)> {
    let best = |place: usize| usize::from(place == 0 && report.feasibility.is_some());
    let counts = report
        .kinds
        .iter()
        .enumerate()
        .map(move |(place, (kind, count))| (kind.as_str(), count - best(place)));
    counts.filter(|(_, count)| *count > 0)
}

/// How the search ended, what it found and what that cost.
pub fn verdict(out: &mut dyn Write, report: &Report) -> Result<()> {
    let objective = report.objective.map(|objective| format!("objective in {}", outward(objective)));
    let counts = others(report).map(|(kind, n)| format!("{} {kind}", figure(n as f64)));
    let counts: Vec<_> = objective.into_iter().chain(counts).collect();
    let found = if counts.is_empty() { "proved to have no solution".into() } else { counts.join(", ") };
    let ending = report.reason.as_deref().map_or(report.status.clone(), stopped);
    let nodes = counted(report.stats.nodes as usize, "node", "nodes");
    writeln!(out, "{ending}: {found} ({nodes}, {})", seconds(report.stats.seconds))?;

    match &report.feasibility {
        Some(own) if own == Feasibility::Proved.name() => {
            writeln!(out, "The best point's box is proved to hold a solution.")?
        }
        Some(_) => writeln!(
            out,
            "The best point's equations hold within the tolerance: it is not proved to be a solution."
        )?,
        None if report.objective.is_some() => writeln!(out, "No feasible point was found.")?,
        None => {}
    }
    let has = |kind: Kind| others(report).any(|(name, _)| name == kind.name());
    if has(Kind::Unknown) && report.objective.is_some() {
        writeln!(out, "An unknown box may hold an optimum.")?;
    } else if has(Kind::Unknown) {
        writeln!(
            out,
            "An unknown box is undecided at precision {:.1e}: it may hold solutions.",
            report.precision
        )?;
    }
    if has(Kind::Pending) {
        writeln!(out, "A pending box was not explored: it may hold solutions.")?;
    }
    Ok(())
}

fn stopped(reason: &str) -> String {
    match reason {
        _ if reason == Reason::Interrupted.name() => "stopped by Ctrl-C".into(),
        _ => format!("stopped ({reason})"),
    }
}

pub fn stats(out: &mut dyn Write, stats: &Stats) -> Result<()> {
    let mut rows = vec![vec!["lanes".to_owned(), stats.lanes.clone()]];
    rows.extend(stats.totals.iter().map(|(name, value)| vec![name.replace('_', " "), figure(*value)]));
    table(out, &rows)?;

    figures_of_each(out, "contractor", &stats.contractors)?;
    figures_of_each(out, "rank", &stats.ranks)
}

fn figures_of_each(out: &mut dyn Write, heading: &str, list: &[(String, Figures)]) -> Result<()> {
    let Some((_, first)) = list.first() else { return Ok(()) };
    let mut rows = vec![
        [heading.into()].into_iter().chain(first.iter().map(|(name, _)| name.replace('_', " "))).collect(),
    ];
    for (name, own) in list {
        rows.push([name.clone()].into_iter().chain(own.iter().map(|(_, value)| figure(*value))).collect());
    }
    table(out, &rows)
}

/// Labels to the left, and the other columns to the right.
fn table(out: &mut dyn Write, rows: &[Vec<String>]) -> Result<()> {
    let width =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(String::len).max().unwrap_or(0);
    writeln!(out)?;
    for row in rows {
        write!(out, "{:1$}", row[0], width(0))?;
        for (column, cell) in row.iter().enumerate().skip(1) {
            write!(out, "  {cell:>0$}", width(column))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub fn domains(out: &mut impl Write, contraction: &Contraction) -> Result<()> {
    match contraction.status() {
        Status::Infeasible => return writeln!(out, "infeasible: proved to have no solution"),
        Status::Stopped(reason) => write!(out, "{}", stopped(reason.name()))?,
        _ => write!(out, "contracted")?,
    }
    writeln!(out, ": every solution lies within")?;
    let union =
        |pieces: &Vec<Interval>| pieces.iter().map(|&piece| outward(piece)).collect::<Vec<_>>().join(" | ");
    Names::new(contraction.variables()).rows(out, contraction.domains().iter().map(union))
}

/// The unknowns' names, padded to one width.
pub struct Names(Vec<String>);

impl Names {
    pub fn new(names: &[String]) -> Self {
        let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).min(40);
        Self(names.iter().map(|name| format!("  {name:width$}  ")).collect())
    }

    /// One box of a list.
    pub fn entry(&self, out: &mut impl Write, kind: &str, number: usize, sides: &[Interval]) -> Result<()> {
        writeln!(out, "{kind} {number}")?;
        self.rows(out, sides.iter().map(|&side| outward(side)))
    }

    pub fn rows(&self, out: &mut impl Write, values: impl Iterator<Item = String>) -> Result<()> {
        self.0.iter().zip(values).try_for_each(|(name, value)| writeln!(out, "{name}{value}"))
    }
}
