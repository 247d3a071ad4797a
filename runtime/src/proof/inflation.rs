//! Existence by Newton with epsilon-inflation (Rump), and uniqueness by a regular Jacobian.

use cspc_interval::Interval;

use super::{centre, hull, widen};
use crate::Context;
use crate::linear::Goal;
use crate::newton::{Method, Newton};
use crate::system::{Block, Structure};

const MOST_INFLATIONS: usize = 12;
const MOST_REFINEMENTS: usize = 12;

/// The least inflation. It is well above what the linear solvers add against underflow.
const LEAST_MARGIN: f64 = 1e-290;

/// The exclusion region first tried around a root, as a share of each coordinate, or of 1 near zero.
const REGION: f64 = 1e-4;

/// Encloses a root of a square system near the middle of a box. The root may lie outside the box.
pub(super) fn enclose_root(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    bounds: &[Interval],
) -> Option<Vec<Interval>> {
    let system = context.system;
    let whole = case.whole.as_ref().filter(|whole| whole.is_square())?;
    let middle = || bounds.iter().map(|&side| Interval::point(centre(side))).collect::<Vec<_>>();
    // Each block has a root for every value of the earlier ones in their enclosures, so the whole has one.
    let mut quick = middle();
    let found = case.blocks.iter().all(|block| inflate(newton, context, block, &mut quick, Method::Cheapest));
    let is_narrow = |side: &Interval| side.width() <= context.precision.max(1e-12 * side.mag());
    if found && (system.uncertain || quick.iter().all(is_narrow)) {
        return Some(quick);
    }
    let (mut joint, same_method) = (middle(), case.blocks.len() == 1 && !Newton::is_sparse(whole));
    if !same_method && inflate(newton, context, whole, &mut joint, Method::Preconditioned) {
        return Some(joint);
    }
    found.then_some(quick)
}

/// Replaces the block's sides of `bounds` with the enclosure of a root near them, if it can prove one.
pub(crate) fn inflate(
    newton: &mut Newton,
    context: &mut Context<'_>,
    block: &Block,
    bounds: &mut [Interval],
    method: Method,
) -> bool {
    for round in 0..MOST_INFLATIONS {
        if newton.step(context, block, bounds, Goal::Prove, method) != Some(true) || context.should_stop() {
            return false;
        }
        let columns = || block.variables.iter().map(|&variable| variable as usize).zip(&newton.image);
        if columns().all(|(variable, image)| image.is_bounded() && image.is_interior(bounds[variable])) {
            columns().for_each(|(variable, &image)| bounds[variable] = image);
            refine(newton, context, block, bounds, method);
            return true;
        }
        for (variable, &image) in columns() {
            // While Newton converges, the next step is far shorter than this one. Once it has, rounding
            // moves the image by about its width.
            let stride = (image.mid() - bounds[variable].mid()).abs();
            let rounding = (round + 1) as f64 * (2.0 * f64::EPSILON * image.mag() + LEAST_MARGIN);
            let thin = image.width() < 1e-9 * image.mag().max(1.0);
            let growth = if thin { 1.0 + round as f64 } else { 0.05 };
            bounds[variable] = widen(image, 0.1 * stride + growth * image.width() + rounding);
        }
    }
    false
}

/// Narrows a box while that gains much, down to what rounding allows. A side is left empty if it has no root.
fn refine(
    newton: &mut Newton,
    context: &mut Context<'_>,
    block: &Block,
    bounds: &mut [Interval],
    method: Method,
) {
    let method = if method == Method::Cheapest { Method::CheapestOnly } else { method };
    let is_tight = |side: Interval| side.width() <= 64.0 * f64::EPSILON * side.mag();
    for _ in 0..MOST_REFINEMENTS {
        if block.variables.iter().all(|&variable| is_tight(bounds[variable as usize]))
            || newton.step(context, block, bounds, Goal::Contract, method).is_none()
        {
            return;
        }
        let mut gained = false;
        for (&variable, &image) in block.variables.iter().zip(&newton.image) {
            let side = &mut bounds[variable as usize];
            let old = side.width();
            *side = side.meet(image);
            gained |= side.width() < if context.system.uncertain { 0.95 } else { 0.1 } * old;
        }
        if !gained {
            return;
        }
    }
}

/// A few Newton steps on a box too narrow for the contractor to try. Near a multiple root they refute what
/// evaluation cannot. Returns whether anything is left.
pub(super) fn narrow(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    bounds: &mut [Interval],
) -> bool {
    for block in &case.blocks {
        refine(newton, context, block, bounds, Method::Cheapest);
        if block.variables.iter().any(|&variable| bounds[variable as usize].is_empty()) {
            return false;
        }
    }
    true
}

/// A box around both `bounds` and `enclosure` in which the equations have at most one root.
pub(super) fn uniqueness_region(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    bounds: &[Interval],
    enclosure: &[Interval],
) -> Option<Vec<Interval>> {
    let least = hull(bounds, enclosure);
    [(REGION, 0.1), (4.0 * f64::EPSILON, 0.1), (0.0, 0.0)].into_iter().find_map(|(by_size, by_width)| {
        let mut region = least.clone();
        for &variable in &case.unknowns {
            let side = &mut region[variable as usize];
            let size = if by_size == REGION { side.mag().max(1.0) } else { side.mag() };
            *side = widen(*side, by_size * size + by_width * side.width());
        }
        let thorough = by_size != REGION;
        regular(newton, context, case, &region, thorough).then_some(region)
    })
}

/// Whether the equations have at most one root in a box. The Jacobian is block triangular, so it is
/// regular if its diagonal blocks are.
pub(super) fn is_regular(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    region: &[Interval],
) -> bool {
    regular(newton, context, case, region, true)
}

fn regular(
    newton: &mut Newton,
    context: &mut Context<'_>,
    case: &Structure,
    region: &[Interval],
    thorough: bool,
) -> bool {
    let blocks = &case.blocks;
    let method = if thorough { Method::Cheapest } else { Method::CheapestOnly };
    !blocks.is_empty()
        && blocks.iter().all(|block| newton.step(context, block, region, Goal::Prove, method) == Some(true))
}
