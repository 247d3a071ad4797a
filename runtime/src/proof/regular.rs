//! What a box holds of the solutions that satisfy one system of equations.

use cspc_interval::Interval;

use super::{Root, Truth, Verdict, exact, face, inflation, is_inside, is_point};
use crate::Context;
use crate::newton::Newton;
use crate::system::Structure;

/// As [`super::isolate`], of the solutions that are roots of `case`.
pub(super) fn isolate(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    bounds: &[Interval],
) -> Verdict {
    let Some(mut enclosure) = inflation::enclose_root(newton, context, case, bounds) else {
        return Verdict::Undecided;
    };
    let Some(region) = inflation::uniqueness_region(newton, context, case, bounds, &enclosure) else {
        return Verdict::Undecided;
    };
    // From here on, any solution in `bounds` is the one root of the equations in `enclosure`.
    if let Some(point) = exact::simplest_solution(context, case, &enclosure) {
        return Verdict::Root(Root::unique(point, region));
    }
    let mut standing = exact::truth_beyond(context, &case.equations, &enclosure);
    if standing == Truth::Maybe {
        exact::tighten_by_equations(context, case, &mut enclosure);
        standing = exact::truth_beyond(context, &case.equations, &enclosure);
    }
    match standing {
        Truth::Always => Verdict::Root(Root::unique(enclosure, region)),
        Truth::Never => Verdict::Empty,
        Truth::Maybe => match face::solution_on_face(newton, context, case, &enclosure) {
            Some(enclosure) if is_inside(&enclosure, &region) => {
                Verdict::Root(Root::unique(enclosure, region))
            }
            _ => {
                enclosure.iter_mut().zip(bounds).for_each(|(side, &bound)| *side = side.meet(bound));
                let missed = enclosure.iter().any(|side| side.is_empty());
                if missed { Verdict::Empty } else { Verdict::Borderline(enclosure) }
            }
        },
    }
}

/// As [`super::judge`], of the same.
pub(super) fn judge(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    bounds: &mut [Interval],
) -> Verdict {
    match isolate(newton, context, case, bounds) {
        Verdict::Undecided => {}
        verdict => return verdict,
    }
    if !(inflation::narrow(newton, context, case, bounds) && exact::tighten(context, bounds)) {
        return Verdict::Empty;
    }
    // An overdetermined system has no existence test, but a solution can still be shown exactly.
    let solution = exact::simplest_solution(context, case, bounds)
        .or_else(|| face::solution_on_face(newton, context, case, bounds));
    let root = solution.and_then(|enclosure| {
        let region = match is_point(bounds) && enclosure == bounds {
            true => bounds.to_vec(),
            false => inflation::uniqueness_region(newton, context, case, bounds, &enclosure)?,
        };
        Some(Root::unique(enclosure, region))
    });
    root.map_or(Verdict::Undecided, Verdict::Root)
}
