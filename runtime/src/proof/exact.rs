//! Tests in tightly rounded arithmetic, where exact results stay exact. They settle what the lanes
//! cannot: roots on the edge of a domain, strict inequalities at equality, and overdetermined systems.

use cspc_interval::Interval;
use cspc_program::{Constraint, Relation};

use super::is_inside;
use crate::context::Job;
use crate::logic::Verdicts;
use crate::system::Structure;
use crate::{Context, integers};

const SWEEPS: usize = 3;

/// Whether something holds on a box, for every value of the parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    Never,
    Maybe,
    Always,
}

pub(crate) fn truth_of(context: &mut Context<'_>, constraint: &Constraint, bounds: &[Interval]) -> Truth {
    let flags = context.run_exact(Job::value(constraint), bounds);
    let mut truth = compare(context.outputs[0].get(0), constraint.relation);
    if let (Truth::Maybe, 0, Some((row, kernel))) = (truth, flags.undefined, constraint.cleared) {
        context.run_exact(Job { row, kernel, ..Job::value(constraint) }, bounds);
        truth = compare(context.outputs[0].get(0), constraint.relation);
    }
    match (flags.empty, flags.undefined) {
        (0, 0) => truth,
        (0, _) => truth.min(Truth::Maybe),
        _ => Truth::Never,
    }
}

fn compare(value: Interval, relation: Relation) -> Truth {
    let (lo, hi) = (value.inf(), value.sup());
    let (never, always) = match relation {
        Relation::Equal => (lo > 0.0 || hi < 0.0, lo == 0.0 && hi == 0.0),
        Relation::AtMost => (lo > 0.0, hi <= 0.0),
        Relation::Below => (lo >= 0.0, hi < 0.0),
    };
    Truth::of(always, never)
}

impl Truth {
    fn of(always: bool, never: bool) -> Self {
        match (always, never) {
            (_, true) => Self::Never,
            (true, _) => Self::Always,
            _ => Self::Maybe,
        }
    }
}

/// Of all the constraints and clauses, leaving aside the domain and whether integers are whole.
pub(crate) fn truth(context: &mut Context<'_>, bounds: &[Interval]) -> Truth {
    truth_given(context, &[], bounds)
}

/// The same, at a point of the box at which some comparisons, sorted, are known to hold.
fn truth_given(context: &mut Context<'_>, known: &[u32], bounds: &[Interval]) -> Truth {
    let system = context.system;
    let mut test = |row: u32| match known.binary_search(&row) {
        Ok(_) => Truth::Always,
        Err(_) => truth_of(context, system.constraint(row), bounds),
    };
    let mut truth =
        (0..system.tables.constraints.len() as u32).map(&mut test).fold(Truth::Always, Truth::min);
    for clause in &system.clauses {
        let Verdicts { always, never } = clause.verdicts(&mut |row| {
            let own = test(row);
            Verdicts { always: u8::from(own == Truth::Always), never: u8::from(own == Truth::Never) }
        });
        truth = truth.min(Truth::of(always & 1 != 0, never & 1 != 0));
    }
    truth
}

/// Of the whole model, at a point of the box at which some comparisons, sorted, are known to hold: as a
/// rule, the equations that Newton solved.
pub(crate) fn truth_beyond(context: &mut Context<'_>, known: &[u32], bounds: &[Interval]) -> Truth {
    let system = context.system;
    if bounds.iter().zip(&system.domain).any(|(side, domain)| side.meet(*domain).is_empty()) {
        return Truth::Never;
    }
    let in_domain = is_inside(bounds, &system.inner_domain) && integers::are_fixed(system, bounds);
    truth_given(context, known, bounds).min(Truth::of(in_domain, false))
}

/// The point of a box with the shortest coordinates, if it is a solution and a root of `case`.
pub(super) fn simplest_solution(
    context: &mut Context<'_>,
    case: &Structure,
    bounds: &[Interval],
) -> Option<Vec<Interval>> {
    let system = context.system;
    let sides = bounds.iter().zip(&system.inner_domain);
    let point = sides.map(|(side, domain)| simplest(side.meet(*domain)).map(Interval::point));
    let point: Vec<Interval> = point.collect::<Option<_>>()?;
    let is_root =
        case.equations.iter().all(|&row| truth_of(context, system.constraint(row), &point) == Truth::Always);
    (is_root && truth_beyond(context, &case.equations, &point) == Truth::Always).then_some(point)
}

/// The double with the fewest significant bits in a bounded interval.
pub(crate) fn simplest(side: Interval) -> Option<f64> {
    if side.is_empty() || !side.is_bounded() {
        return None;
    }
    if side.contains(0.0) {
        return Some(0.0);
    }
    // Positive doubles are ordered as their bits. Keep the bits that both ends share, and one more.
    let (below, high) = (side.mig().to_bits() - 1, side.mag().to_bits());
    Some(f64::from_bits(high & (u64::MAX << (below ^ high).ilog2())).copysign(side.sup()))
}

/// Narrows a box by all the constraints. Returns whether anything is left.
pub(super) fn tighten(context: &mut Context<'_>, bounds: &mut [Interval]) -> bool {
    let constraints = context.system.tables.constraints.iter();
    propagate(context, constraints, bounds) && truth(context, bounds) != Truth::Never
}

/// Narrows a box around the only root of the equations in it, whether or not that satisfies anything else.
pub(super) fn tighten_by_equations(context: &mut Context<'_>, case: &Structure, enclosure: &mut [Interval]) {
    let system = context.system;
    let equations = case.equations.iter().map(|&index| system.constraint(index));
    let point: Option<Vec<_>> = enclosure.iter().map(|&side| simplest(side).map(Interval::point)).collect();
    match point {
        Some(point) if equations.clone().all(|row| truth_of(context, row, &point) == Truth::Always) => {
            enclosure.copy_from_slice(&point);
        }
        _ => _ = propagate(context, equations, enclosure),
    }
}

fn propagate<'a>(
    context: &mut Context<'_>,
    constraints: impl Iterator<Item = &'a Constraint> + Clone,
    bounds: &mut [Interval],
) -> bool {
    for _ in 0..SWEEPS {
        let mut moved = false;
        for constraint in constraints.clone() {
            if context.run_exact(Job::revise(constraint), bounds).empty != 0 {
                return false;
            }
            for (&variable, narrowed) in context.system.operands(constraint).iter().zip(&context.outputs[1..])
            {
                let side = &mut bounds[variable as usize];
                let new = side.meet(narrowed.get(0));
                let new =
                    if context.system.is_integer(variable as usize) { integers::round(new) } else { new };
                if new.is_empty() {
                    return false;
                }
                moved |= std::mem::replace(side, new) != new;
            }
        }
        if !moved {
            break;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_simplest_double_is_the_round_one() {
        let simplest = |lo, hi| simplest(Interval::new(lo, hi));
        assert_eq!(simplest(2.9999999, 3.0000001), Some(3.0));
        assert_eq!(simplest(-0.37500001, -0.3749999), Some(-0.375));
        assert_eq!(simplest(5.0, 5.0 + 1e-9), Some(5.0));
        assert_eq!(simplest(-1e-9, 7.0), Some(0.0));
        assert_eq!(simplest(0.1, 0.1), Some(0.1));
        assert_eq!(simplest(1.0, f64::INFINITY), None);
    }
}
