//! Branch and bound.
//!
//! The objective is the first auxiliary variable, so that every contractor bounds it, and a cut on it
//! narrows the unknowns. Each solution is then in a box that waits, in one that could not be split, or
//! above the cut, or is no better than one that is. The least of those is the rigorous lower bound.

mod branch;
mod first_order;
mod groups;
mod incumbent;
mod points;
mod queue;
mod second_order;
mod state;
mod team;
mod worker;

use cspc_interval::Interval;

use self::incumbent::Incumbent;
pub(super) use self::team::assist;
use self::team::{Left, Task, Team};
use super::findings::{Cluster, Findings};
use super::tree::Order;
use super::{Control, DEFAULT_PRECISION, Outcome};
use crate::answer::Optimum;
use crate::checkpoint::Journal;
use crate::proof::hull;
use crate::system::System;
use crate::{Feasibility, Kind, Status};

/// More boxes than this that were not explored are reported as their hull.
const MOST_PENDING: usize = 1000;

pub(crate) fn optimise(system: &System, control: &Control<'_>, optimum: &mut Option<Optimum>) -> Outcome {
    let aims = control.settings.aims;
    let region = &system.domain[..system.unknowns];
    let search = |order, incumbent, budget| {
        let number = if order == Order::Best { Journal::WHOLE } else { Journal::MINIMISERS };
        Team::search(system, control, Task { number, region, order, incumbent, budget, others: 0.0 })
    };
    let head_start = groups::head_start(system, control);
    let mut left = search(Order::Best, Incumbent::new(aims.gap()), head_start);
    if left.stats.work >= head_start && !left.waiting.is_empty() && control.reason().is_none() {
        if left.incumbent.proved().is_some() {
            groups::improve(system, control, &mut left);
        } else {
            let spent = left.stats;
            left = search(Order::Best, left.incumbent, u64::MAX);
            left.stats.absorb(&spent);
        }
    }
    let (lower, incumbent) = (left.lower, left.incumbent.clone());
    let best = incumbent.to_report(lower);
    let upper = best.map_or(f64::INFINITY, |best| best.objective.sup());
    let is_closed = incumbent.closes(lower, upper);
    let mut status = match control.reason() {
        _ if incumbent.is_unbounded() => Status::Unbounded,
        _ if is_closed => Status::Optimal,
        _ if best.is_none() && left.waiting.is_empty() && left.stuck.is_empty() => Status::Infeasible,
        Some(reason) if !left.waiting.is_empty() => Status::Stopped(reason),
        _ => Status::Complete,
    };

    let mut stats = std::mem::take(&mut left.stats);
    if aims.minimisers && best.is_some() && status != Status::Unbounded {
        // Without a precision, the boxes are as small as a few times the first search's work makes them.
        let budget = if control.settings.precision.is_some() {
            u64::MAX
        } else {
            4 * (stats.work + left.earlier_work) + 20_000_000
        };
        left = search(Order::Largest, incumbent.keeping_ties(), budget);
        stats.absorb(&left.stats);
        status = control.reason().filter(|_| !left.waiting.is_empty()).map_or(status, Status::Stopped);
    } else if matches!(status, Status::Optimal | Status::Unbounded) {
        (left.waiting, left.stuck) = (Vec::new(), Vec::new());
    }

    let precision = control.settings.precision.unwrap_or(DEFAULT_PRECISION);
    let first =
        best.map(|best| (if best.proved { Kind::Exists } else { Kind::Unknown }, best.bounds.clone()));
    let boxes = first.into_iter().chain(other_boxes(left, status, precision)).collect();
    *optimum = (status != Status::Infeasible).then(|| Optimum {
        objective: as_asked(system, Interval::new(lower.min(upper), upper)),
        feasibility: best
            .map(|best| if best.proved { Feasibility::Proved } else { Feasibility::WithinTolerance }),
    });
    Outcome { status, boxes, precision, stats }
}

fn other_boxes(
    Left { mut waiting, mut stuck, .. }: Left,
    status: Status,
    precision: f64,
) -> Vec<(Kind, Vec<Interval>)> {
    if !matches!(status, Status::Stopped(_)) {
        stuck.append(&mut waiting);
    } else if waiting.len() > MOST_PENDING {
        waiting = waiting.into_iter().reduce(|all, own| hull(&all, &own)).into_iter().collect();
    }
    let mut findings = Findings::default();
    for bounds in stuck {
        findings.add_unknown(Cluster::new(bounds, precision), precision);
    }
    findings.into_boxes(waiting.into_iter())
}

/// Values of the function that is minimised, as those of the user's.
fn as_asked(system: &System, values: Interval) -> Interval {
    if system.tables.objective.is_some_and(|objective| objective.negated) { -values } else { values }
}
