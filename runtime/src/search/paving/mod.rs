//! Pavings: the answer to a model with fewer equations than unknowns, whose solutions form a set.
//!
//! Each box is contracted twice: by the constraints, which leaves what may be a solution, and by their
//! negation, which leaves what may not be. What the second removes is inner. The rest is split, and at the
//! precision it is searched for a point of the curve or surface that its equations describe.
//!
//! The cost grows as a power of the precision that is not known beforehand, so by default the precision is
//! halved, pass after pass, until a pass is large enough.

mod crossing;
mod expansion;
mod paver;
mod separator;
mod witness;

use cspc_interval::Interval;

pub(super) use self::paver::hire;
use super::pass::{Budget, Frontier};
use super::tree::{Horizon, Resolution};
use super::{Control, DEFAULT_PRECISION, Outcome};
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
    let pass = |mut frontier: Frontier<'_>, precision: f64, budget| {
        let origin = |side: &Interval| if side.is_bounded() { f64::INFINITY } else { side.mig() };
        let horizon =
            Horizon { origins: extent.iter().map(origin).collect(), reach: HORIZON.max(1.0 / precision) };
        let spent =
            frontier.advance(&Resolution::new(precision, horizon), budget, hire).map(|_| frontier.spent());
        frontier.note(precision);
        (frontier.into_outcome(precision), spent)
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
