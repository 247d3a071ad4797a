//! Proves a solution of which some coordinates are exact: on the edge of the domain, or at zero.
//!
//! Newton's enclosure of such a root always sticks out of the domain. So fix those coordinates, drop the
//! equations that then hold identically, and prove a root of what is left, if that is square.

use cspc_interval::Interval;

use super::exact::{Truth, simplest, truth_beyond, truth_of};
use super::{inflation, widen};
use crate::Context;
use crate::newton::{Method, Newton};
use crate::system::{Block, Structure};

/// A coordinate counts as round if this many of its low bits are zero.
const ROUND_BITS: u32 = 40;

/// The enclosure of a solution of the whole model, close to a narrow box.
pub(super) fn solution_on_face(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    bounds: &[Interval],
) -> Option<Vec<Interval>> {
    let system = context.system;
    case.whole.as_ref()?;
    let on_edge = |variable: usize| {
        let domain = system.inner_domain[variable];
        [domain.inf(), domain.sup()]
            .into_iter()
            .find(|&end| end.is_finite() && bounds[variable].contains(end))
    };
    let round = |variable: usize| {
        let round = simplest(bounds[variable]).filter(|point| point.to_bits().trailing_zeros() >= ROUND_BITS);
        on_edge(variable).or(round)
    };
    prove_with(newton, context, case, bounds, &on_edge)
        .or_else(|| prove_with(newton, context, case, bounds, &round))
}

fn prove_with(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    bounds: &[Interval],
    fixed_at: &dyn Fn(usize) -> Option<f64>,
) -> Option<Vec<Interval>> {
    let system = context.system;
    let (mut face, mut variables) = (bounds.to_vec(), Vec::new());
    for &variable in &case.unknowns {
        let side = &mut face[variable as usize];
        match fixed_at(variable as usize) {
            Some(point) => *side = Interval::point(point),
            None => {
                *side = widen(*side, 4.0 * f64::EPSILON * side.mag());
                variables.push(variable);
            }
        }
    }
    if variables.is_empty() || variables.len() == case.unknowns.len() {
        return None;
    }
    let identically = |context: &mut Context<'_>, row: u32, face: &[Interval]| {
        truth_of(context, system.constraint(row), face) == Truth::Always
    };
    let (dropped, rows): (Vec<u32>, Vec<u32>) =
        case.equations.iter().partition(|&&row| identically(context, row, &face));
    let block = Block::new(&system.tables, rows, variables);
    // The enclosure need not lie in the box on which the equations were dropped, so test them again.
    let proved = block.is_square()
        && inflation::inflate(newton, context, &block, &mut face, Method::Cheapest)
        && dropped.iter().all(|&row| identically(context, row, &face))
        && truth_beyond(context, &case.equations, &face) == Truth::Always;
    proved.then_some(face)
}
