//! The resolution of a paving. Its cost grows as a power of the precision that is not known beforehand,
//! so by default the precision is halved, pass after pass, until a pass is large enough.

use cspc_interval::Interval;

use super::frontier::Frontier;
use super::pool::Budget;
use super::{Control, DEFAULT_PRECISION, Outcome, Resolution};
use crate::checkpoint::Journal;
use crate::system::System;
use crate::{Boxes, Context, Kind, Stats, Status};

/// No pass follows one that took this much.
const ENOUGH: Budget = Budget { nodes: 20_000, work: 100_000_000 };

/// A pass that takes this much is dropped, and the one before it stands.
const TOO_MUCH: Budget = Budget { nodes: 400_000, work: 1_000_000_000 };

/// An unbounded set cannot be paved to a fixed width. An unknown that contraction leaves unbounded is
/// split out to this magnitude, or to the reciprocal of the precision if that is more.
const HORIZON: f64 = 100.0;

pub(super) fn pave(system: &System, control: &Control<'_>) -> Outcome {
    let extent = extent(system, control);
    // Also returns what the pass spent, unless that was too much. What it left is then reported as unknown.
    let pass = |mut frontier: Frontier, precision: f64, budget| {
        let horizon = |side: &Interval| match side.is_bounded() {
            true => f64::MAX,
            false => (HORIZON.max(1.0 / precision) + side.mig()).min(f64::MAX),
        };
        let resolution = Resolution { precision, horizons: extent.iter().map(horizon).collect() };
        let spent = frontier.advance(system, control, &resolution, budget, None).map(|_| frontier.spent());
        frontier.note(system, control, precision);
        (frontier.into_outcome(system, control, precision), spent)
    };
    let first_pass =
        |precision, budget| pass(Frontier::resumed(system, control, precision), precision, budget);
    if let Some(precision) = control.settings.precision {
        return first_pass(precision, Budget::UNLIMITED).0;
    }

    let span = |side: &Interval| if side.is_bounded() { side.width() } else { HORIZON };
    let widest = extent.iter().map(span).fold(DEFAULT_PRECISION, f64::max).min(1e300);
    let saved = || control.journal.part(Journal::WHOLE);
    let (mut best, mut last) =
        first_pass(saved().map_or(widest.log2().ceil().exp2(), |part| part.precision), TOO_MUCH);
    let mut total = Stats::default();
    total.absorb(&best.stats);
    let is_open = |outcome: &Outcome| {
        outcome.boxes.iter().any(|(kind, _)| matches!(kind, Kind::Unknown | Kind::Exists))
    };
    while best.status == Status::Complete && is_open(&best) && best.precision > DEFAULT_PRECISION {
        if last.is_none_or(|last| ENOUGH.is_spent(last.nodes, last.work))
            || TOO_MUCH.is_spent(total.nodes, total.work)
        {
            break;
        }
        let coarser = saved();
        let (finer, spent) = pass(Frontier::root(system, control), 0.5 * best.precision, TOO_MUCH);
        total.absorb(&finer.stats);
        last = spent;
        if spent.is_some() {
            best = finer;
        } else if let Some(part) = coarser {
            control.journal.note(Journal::WHOLE, || part);
        }
    }
    Outcome { stats: total, ..best }
}

/// The domain after one contraction.
fn extent(system: &System, control: &Control<'_>) -> Vec<Interval> {
    let mut extent = system.domain[..system.unknowns].to_vec();
    if !extent.iter().any(|side| side.is_empty()) {
        let mut context = Context::new(system, control, DEFAULT_PRECISION);
        let mut boxes = Boxes::new(system);
        boxes.write(0, &system.domain);
        boxes.start_afresh();
        control.settings.strategy.build(&mut context).contract(&mut boxes, &mut context);
        if boxes.live != 0 {
            boxes.read(0, &mut extent);
        }
    }
    extent
}
