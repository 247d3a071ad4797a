//! Certificates. They rest on the model's own constraints and on nothing that a contractor did.

mod discrete;
mod exact;
mod face;
mod inflation;
mod regular;

use cspc_interval::Interval;

pub(crate) use exact::{Truth, simplest, truth, truth_beyond, truth_of};
pub(crate) use inflation::inflate;

use crate::Context;
use crate::newton::Newton;

/// A solution of the whole model that is proved to exist, for every value of the parameters.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub enclosure: Vec<Interval>,
    /// A box around the enclosure that holds no solution outside it.
    pub region: Vec<Interval>,
    /// If not, the enclosure may hold more solutions, as where two alternatives have roots close together.
    pub is_unique: bool,
}

/// What a box holds.
#[derive(Debug)]
pub(crate) enum Verdict {
    /// No solution.
    Empty,
    /// No solution but this root, which may lie just outside it.
    Root(Root),
    /// At most one solution, in this box: a root of the equations that may or may not satisfy the rest.
    Borderline(Vec<Interval>),
    Undecided,
}

impl Root {
    pub fn unique(enclosure: Vec<Interval>, region: Vec<Interval>) -> Self {
        Self { enclosure, region, is_unique: true }
    }
}

/// Tries to prove that a box holds no solution but one regular root.
pub(crate) fn isolate(newton: &mut Newton, context: &mut Context<'_>, bounds: &[Interval]) -> Verdict {
    match context.system {
        system if system.has_cases() => discrete::decide(newton, context, &mut bounds.to_vec(), false),
        system => regular::isolate(newton, context, &system.structure, bounds),
    }
}

/// The last word on a box that will not be split. It may narrow the box.
pub(crate) fn judge(newton: &mut Newton, context: &mut Context<'_>, bounds: &mut [Interval]) -> Verdict {
    match context.system {
        system if system.has_cases() => discrete::decide(newton, context, bounds, true),
        system => regular::judge(newton, context, &system.structure, bounds),
    }
}

/// Whether a box has room for only one solution.
pub(crate) fn is_regular(newton: &mut Newton, context: &mut Context<'_>, region: &[Interval]) -> bool {
    match context.system {
        system if system.has_cases() => discrete::is_regular(newton, context, region),
        system => inflation::is_regular(newton, context, &system.structure, region),
    }
}

/// Whether every side of `inner` lies in that of `outer`.
pub(crate) fn is_inside(inner: &[Interval], outer: &[Interval]) -> bool {
    inner.iter().zip(outer).all(|(inner, outer)| inner.is_subset(*outer))
}

pub(crate) fn is_point(bounds: &[Interval]) -> bool {
    bounds.iter().all(|side| side.inf() == side.sup())
}

/// The midpoint of a bounded side, and else its point nearest to zero.
pub(crate) fn centre(side: Interval) -> f64 {
    if side.is_bounded() { side.mid() } else { 0f64.max(side.inf()).min(side.sup()) }
}

pub(crate) fn hull(a: &[Interval], b: &[Interval]) -> Vec<Interval> {
    a.iter().zip(b).map(|(a, b)| a.hull(*b)).collect()
}

/// An interval widened by about `margin` on each side.
pub(crate) fn widen(side: Interval, margin: f64) -> Interval {
    Interval::new((side.inf() - margin).min(side.inf()), (side.sup() + margin).max(side.sup()))
}
