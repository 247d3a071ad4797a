//! Contraction to a fixed point, with no search.

use cspc_interval::Interval;

use super::{Control, Outcome};
use crate::proof::{self, Truth};
use crate::system::System;
use crate::{Boxes, Context, Status, unions};

/// A contraction that still creeps after this much work, a second or two, is as good as finished.
const MOST_WORK: u64 = 500_000_000;

/// Leaves the pieces of each unknown in `domains`, and no box in the outcome.
pub(crate) fn contract(system: &System, control: &Control<'_>, domains: &mut Vec<Vec<Interval>>) -> Outcome {
    let precision = control.settings.precision.unwrap_or(0.0);
    let mut context = Context::new(system, control, precision);
    let mut boxes = Boxes::new(system);
    if !system.domain.iter().any(|side| side.is_empty()) {
        boxes.write(0, &system.domain);
    }
    let flat = |boxes: &Boxes| unions::Gaps::sides(boxes, 0).flatten().collect::<Vec<_>>();
    let mut left = flat(&boxes);
    let mut contractor = control.settings.strategy.build(&mut context);
    while boxes.live != 0 && context.stats.work < MOST_WORK && !context.should_stop() {
        context.smear.known = 0;
        boxes.start_afresh();
        contractor.contract(&mut boxes, &mut context);
        let before = std::mem::replace(&mut left, flat(&boxes));
        if left.len() == before.len() && left.iter().zip(before).all(|(&new, old)| is_same(new, old)) {
            break;
        }
    }
    let mut bounds = vec![Interval::EMPTY; system.unknowns];
    boxes.read(0, &mut bounds);
    let is_possible = boxes.live != 0 && proof::truth(&mut context, &bounds) != Truth::Never;
    let pieces = is_possible.then(|| unions::pieces_left(&boxes, 0, &mut context)).flatten();
    let status = match pieces {
        Some(_) => control.reason().map_or(Status::Complete, Status::Stopped),
        None => Status::Infeasible,
    };
    *domains = pieces.unwrap_or_else(|| vec![Vec::new(); system.unknowns]);
    Outcome { status, boxes: Vec::new(), precision, stats: context.stats }
}

/// Whether no end moved by more than a trifle of the width, or of itself on a half-line.
fn is_same(new: Interval, old: Interval) -> bool {
    let close = |new: f64, old_end: f64| {
        let scale = if old.is_bounded() { old.width() } else { new.abs() };
        new == old_end || (new - old_end).abs() <= 1e-12 * scale
    };
    close(new.inf(), old.inf()) && close(new.sup(), old.sup())
}
