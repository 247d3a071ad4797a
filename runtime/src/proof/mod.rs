//! Certificates. They rest on the model's own constraints and on nothing that a contractor did.

mod exact;
mod face;
mod inflation;

use cspc_interval::Interval;

pub(crate) use exact::{Truth, truth};
pub(crate) use inflation::is_regular;

use crate::Context;
use crate::newton::Newton;

/// A solution of the whole model that is proved to exist, for every value of the parameters.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub enclosure: Vec<Interval>,
    /// A box around the enclosure that holds no other solution.
    pub region: Vec<Interval>,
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

/// Tries to prove that a box holds no solution but one regular root.
pub(crate) fn isolate(newton: &mut Newton, context: &mut Context<'_>, bounds: &[Interval]) -> Verdict {
    let Some(mut enclosure) = inflation::enclose_root(newton, context, bounds) else {
        return Verdict::Undecided;
    };
    let Some(region) = inflation::uniqueness_region(newton, context, bounds, &enclosure) else {
        return Verdict::Undecided;
    };
    // From here on, any solution in `bounds` is the one root of the equations in `enclosure`.
    if let Some(point) = exact::simplest_solution(context, &enclosure) {
        return Verdict::Root(Root { enclosure: point, region });
    }
    let mut standing = exact::truth_beyond_equations(context, &enclosure);
    if standing == Truth::Maybe {
        exact::tighten_by_equations(context, &mut enclosure);
        standing = exact::truth_beyond_equations(context, &enclosure);
    }
    match standing {
        Truth::Always => Verdict::Root(Root { enclosure, region }),
        Truth::Never => Verdict::Empty,
        Truth::Maybe => match face::solution_on_face(newton, context, &enclosure) {
            Some(enclosure) if is_inside(&enclosure, &region) => Verdict::Root(Root { enclosure, region }),
            _ => {
                enclosure.iter_mut().zip(bounds).for_each(|(side, &bound)| *side = side.meet(bound));
                let missed = enclosure.iter().any(|side| side.is_empty());
                if missed { Verdict::Empty } else { Verdict::Borderline(enclosure) }
            }
        },
    }
}

/// The last word on a box that will not be split. It may narrow the box.
pub(crate) fn judge(newton: &mut Newton, context: &mut Context<'_>, bounds: &mut [Interval]) -> Verdict {
    match isolate(newton, context, bounds) {
        Verdict::Undecided => {}
        verdict => return verdict,
    }
    if !(inflation::narrow(newton, context, bounds) && exact::tighten(context, bounds)) {
        return Verdict::Empty;
    }
    // An overdetermined system has no existence test, but a solution can still be shown exactly.
    let solution =
        exact::simplest_solution(context, bounds).or_else(|| face::solution_on_face(newton, context, bounds));
    let root = solution.and_then(|enclosure| {
        let region = match is_point(bounds) && enclosure == bounds {
            true => bounds.to_vec(),
            false => inflation::uniqueness_region(newton, context, bounds, &enclosure)?,
        };
        Some(Root { enclosure, region })
    });
    root.map_or(Verdict::Undecided, Verdict::Root)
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
