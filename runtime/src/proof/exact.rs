//! Tests in tightly rounded arithmetic, where exact results stay exact. They settle what the lanes
//! cannot: roots on the edge of a domain, strict inequalities at equality, and overdetermined systems.

use cspc_interval::Interval;
use cspc_program::{Constraint, Relation};

use super::is_inside;
use crate::Context;
use crate::context::Job;

const SWEEPS: usize = 3;

/// Whether something holds on a box, for every value of the parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    Never,
    Maybe,
    Always,
}

pub(super) fn truth_of(context: &mut Context<'_>, constraint: &Constraint, bounds: &[Interval]) -> Truth {
    let flags = context.run_exact(Job::value(constraint), bounds);
    let value = context.outputs[0].get(0);
    let (lo, hi) = (value.inf(), value.sup());
    let (never, always) = match constraint.relation {
        Relation::Equal => (lo > 0.0 || hi < 0.0, lo == 0.0 && hi == 0.0),
        Relation::AtMost => (lo > 0.0, hi <= 0.0),
        Relation::Below => (lo >= 0.0, hi < 0.0),
    };
    if flags.empty != 0 || never {
        Truth::Never
    } else if always && flags.undefined == 0 {
        Truth::Always
    } else {
        Truth::Maybe
    }
}

/// Of all the constraints, leaving the domain aside.
pub(crate) fn truth(context: &mut Context<'_>, bounds: &[Interval]) -> Truth {
    let constraints = context.system.tables.constraints.iter();
    constraints.map(|constraint| truth_of(context, constraint, bounds)).min().unwrap_or(Truth::Always)
}

/// Of all that Newton does not solve for: the domain, the inequalities, and equations between points.
pub(super) fn truth_beyond_equations(context: &mut Context<'_>, bounds: &[Interval]) -> Truth {
    let system = context.system;
    if bounds.iter().zip(&system.domain).any(|(side, domain)| side.meet(*domain).is_empty()) {
        return Truth::Never;
    }
    let in_domain = if is_inside(bounds, &system.inner_domain) { Truth::Always } else { Truth::Maybe };
    let others = (0..).zip(system.tables.constraints.iter());
    let others = others.filter(|(index, _)| system.equations.binary_search(index).is_err());
    others.map(|(_, constraint)| truth_of(context, constraint, bounds)).fold(in_domain, Truth::min)
}

/// The point of a box with the shortest coordinates, if it is a solution.
pub(super) fn simplest_solution(context: &mut Context<'_>, bounds: &[Interval]) -> Option<Vec<Interval>> {
    let system = context.system;
    let sides = bounds.iter().zip(&system.inner_domain);
    let point = sides.map(|(side, domain)| simplest(side.meet(*domain)).map(Interval::point));
    let point: Vec<Interval> = point.collect::<Option<_>>()?;
    let mut constraints = system.tables.constraints.iter();
    constraints.all(|constraint| truth_of(context, constraint, &point) == Truth::Always).then_some(point)
}

/// The double with the fewest significant bits in a bounded interval.
pub(super) fn simplest(side: Interval) -> Option<f64> {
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
pub(super) fn tighten_by_equations(context: &mut Context<'_>, enclosure: &mut [Interval]) {
    let system = context.system;
    let equations = system.equations.iter().map(|&index| system.constraint(index));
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
