//! Answers for people. Bounds are rounded outward, so no solution is lost in print.

use std::collections::BTreeMap;
use std::io::{Result, Write};

use cspc_driver::Report;
use cspc_interval::Interval;
use cspc_runtime::{Contraction, Feasibility, Kind, Reason, Status};

use super::figures::{counted, figure, outward, roughly, seconds, side};

/// Past this many boxes of one kind, a list says less than their hull.
const MOST_LISTED: usize = 100;
/// The same for pending boxes, which tell of the search and not of the model.
const MOST_PENDING: usize = 1;

pub fn boxes(out: &mut impl Write, report: &Report, all: bool) -> Result<()> {
    let names = Names::new(&report.variables);
    let mut boxes = report.boxes().map(|(_, sides)| sides);
    if let Some(sides) = report.feasibility.as_ref().and_then(|_| boxes.next()) {
        writeln!(out, "best point")?;
        names.sides(out, sides)?;
    }
    for (kind, count) in others(report) {
        let of_kind = boxes.by_ref().take(count);
        let most = if kind == Kind::Pending { MOST_PENDING } else { MOST_LISTED };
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
            names.sides(out, &hull)?;
        }
    }
    Ok(())
}

/// How many boxes there are of each kind, but for the best point.
fn others(report: &Report) -> impl Iterator<Item = (Kind, usize)> {
    let best = |place: usize| usize::from(place == 0 && report.feasibility.is_some());
    let counts =
        report.kinds.iter().enumerate().map(move |(place, &(kind, count))| (kind, count - best(place)));
    counts.filter(|(_, count)| *count > 0)
}

/// How the search ended, what it found and what that cost. The report lacks the boxes that were streamed.
pub fn verdict(out: &mut dyn Write, report: &Report, streamed: &BTreeMap<Kind, usize>) -> Result<()> {
    let kinds: Vec<_> = others(report).chain(streamed.iter().map(|(&kind, &count)| (kind, count))).collect();
    let objective = report.objective.map(|objective| format!("objective in {}", outward(objective)));
    let counts = kinds.iter().map(|&(kind, n)| format!("{} {kind}", figure(n as f64)));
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
    let has = |kind: Kind| kinds.iter().any(|own| own.0 == kind);
    if has(Kind::Unknown) {
        why_unknown(out, report)?;
    }
    if has(Kind::Pending) {
        writeln!(out, "A pending box was not explored: it may hold solutions.")?;
    }
    Ok(())
}

fn why_unknown(out: &mut dyn Write, report: &Report) -> Result<()> {
    if report.objective.is_some() {
        let is_open = report.status == Status::Complete.name();
        let cause = if is_open { "The gap could not be closed. " } else { "" };
        return writeln!(out, "{cause}An unknown box may hold an optimum.");
    }
    let has_unknown = |is_bounded: bool| {
        let mut unknown = report.boxes().filter(|&(kind, _)| kind == Kind::Unknown);
        unknown.any(|(_, sides)| sides.iter().all(|side| side.is_bounded()) == is_bounded)
    };
    if report.is_paving {
        writeln!(out, "An unknown box may hold solutions. A smaller --precision splits it further.")?;
    } else if has_unknown(true) {
        writeln!(
            out,
            "An unknown box may hold solutions: at precision {}, nothing could be proved of it.\n\
             That is usual at a multiple root, at a pole, on a bound, and with uncertain values.",
            roughly(report.precision)
        )?;
    }
    if has_unknown(false) {
        writeln!(
            out,
            "An unknown box that reaches infinity was given up. Finite bounds are searched to the end."
        )?;
    }
    Ok(())
}

fn stopped(reason: &str) -> String {
    match reason {
        _ if reason == Reason::Interrupted.name() => "stopped by Ctrl-C".into(),
        _ => format!("stopped ({reason})"),
    }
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
    pub fn entry(&self, out: &mut impl Write, kind: Kind, number: usize, sides: &[Interval]) -> Result<()> {
        writeln!(out, "{kind} {number}")?;
        self.rows(out, sides.iter().map(|&own| side(own, kind == Kind::Inner)))
    }

    pub fn sides(&self, out: &mut impl Write, sides: &[Interval]) -> Result<()> {
        self.rows(out, sides.iter().map(|&own| side(own, false)))
    }

    fn rows(&self, out: &mut impl Write, values: impl Iterator<Item = String>) -> Result<()> {
        self.0.iter().zip(values).try_for_each(|(name, value)| writeln!(out, "{name}{value}"))
    }
}
