//! A search over unbounded integers ends, though they may have solutions without end.
//!
//! A half-line of integers is left `unknown` once it starts beyond a horizon. The horizon moves outward,
//! pass after pass, until nothing is left beyond it or a pass is large enough.

use super::pool::{Budget, explore};
use super::{Control, Outcome, Resolution};
use crate::system::System;
use crate::{Kind, Stats, Status};

const FIRST_HORIZON: f64 = 100.0;

/// No pass follows one that took this much.
const ENOUGH: Budget = Budget { nodes: 50_000, work: 100_000_000 };

/// A later pass that takes this much is dropped, and the one before it stands.
const TOO_MUCH: Budget = Budget { nodes: 400_000, work: 1_000_000_000 };

pub(super) fn search(system: &System, control: &Control<'_>, precision: f64) -> Outcome {
    let pass = |horizon: f64, budget| {
        let own = |variable| if system.is_integer(variable) { horizon } else { f64::MAX };
        explore(
            system,
            control,
            &Resolution { precision, horizons: (0..system.unknowns).map(own).collect() },
            budget,
        )
    };
    // The nearest end of a half-line of integers that is left.
    let nearest = |outcome: &Outcome| {
        let unknown = outcome.boxes.iter().filter(|(kind, _)| *kind == Kind::Unknown);
        let sides =
            unknown.flat_map(|(_, bounds)| system.integers.iter().map(|&variable| bounds[variable as usize]));
        sides.filter(|side| !side.is_bounded()).map(|side| side.mig()).min_by(f64::total_cmp)
    };
    let mut horizon = FIRST_HORIZON;
    let mut best = pass(horizon, Budget::UNLIMITED).0;
    let (mut total, mut last) = (Stats::default(), best.stats.clone());
    total.absorb(&last);
    while let Some(nearest) = nearest(&best).filter(|_| best.status == Status::Complete) {
        if horizon == f64::MAX
            || ENOUGH.is_spent(last.nodes, last.work)
            || TOO_MUCH.is_spent(total.nodes, total.work)
        {
            break;
        }
        horizon = horizon.max(nearest).powf(1.5).min(f64::MAX);
        let (farther, within_budget) = pass(horizon, TOO_MUCH);
        last = farther.stats.clone();
        total.absorb(&last);
        if within_budget {
            best = farther;
        }
    }
    Outcome { stats: total, ..best }
}
