//! Bounds the far part of a box.
//!
//! For a group of variables with units `u`, the scale is `T = max |x_k| / u_k`: the paper's norm with `p = ∞`
//! and `d_k = 1/u_k²`. The box is its core, where `T` is within the radius, and one chart for each variable and
//! sign that can attain the maximum. In a chart that variable is exactly `±u·T`, and the others have hats in
//! `[-u, u]`. A chart is split until the scale of each cell is bounded, and the box shrinks to the hull of
//! the core and the cells.

use cspc_interval::Interval;

use super::cell::{Cell, Pair};
use super::growth::Growth;
use super::propagation::Propagator;
use super::relaxation::Relaxation;
use super::scale::{Order, Scale};
use super::{Transformation, expansion};
use crate::Context;
use crate::proof::widen;

/// A cell with no greater scale is left to the search, whose kernels are much quicker.
const NEAR: f64 = 1e4;

/// The same for a cell whose scale varies by less than this factor.
const THIN: f64 = 8.0;

/// What holds beyond this scale is taken to hold at infinity.
const REMOTE: f64 = 1e50;

/// Hats this narrow that cannot be refuted are a root at infinity.
const NARROW: f64 = 1e-4;

/// Splitting a variable that stays near is less often what it takes.
const FLAT_MERIT: f64 = 0.25;

/// What a contraction may still spend.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub splits: usize,
    /// The count of work at which it ends.
    pub deadline: u64,
}

impl Effort {
    pub fn is_spent(&self, context: &mut Context<'_>) -> bool {
        context.stats.work >= self.deadline || context.should_stop()
    }
}

pub(super) struct Charts {
    settings: Transformation,
    propagator: Propagator,
    relaxation: Relaxation,
    /// The greatest finite scale that the hull has had to take in.
    reached: f64,
}

impl Charts {
    pub fn new(context: &Context<'_>, settings: Transformation) -> Self {
        let propagator = Propagator::new(context.system, settings);
        Self { settings, propagator, relaxation: Relaxation::default(), reached: 0.0 }
    }

    /// A power of two, so that hats stay exact. It is 1 unless the domain keeps away from zero.
    fn unit(&self, context: &Context<'_>, variable: usize) -> f64 {
        let size = (context.system.domain[variable].mig() / self.settings.radius).max(1.0);
        f64::from_bits(size.to_bits() >> 52 << 52)
    }

    /// Narrows a box by the charts of a group of its variables. The sides are left empty if it has no solution.
    pub fn contract(
        &mut self,
        bounds: &mut [Interval],
        group: &[usize],
        effort: &mut Effort,
        context: &mut Context<'_>,
    ) {
        let mut hull = bounds.to_vec();
        for &variable in group {
            let core = widen(Interval::ZERO, self.settings.radius * self.unit(context, variable));
            hull[variable] = hull[variable].meet(core);
        }
        if hull.iter().any(|side| side.is_empty()) {
            hull.fill(Interval::EMPTY);
        }
        self.reached = 0.0;
        for (&leader, sign) in group.iter().flat_map(|leader| [(leader, 1.0), (leader, -1.0)]) {
            if effort.is_spent(context) {
                return;
            }
            context.add_work(10 * bounds.len() as u64 + 80 * group.len() as u64);
            if let Some(chart) = self.chart(bounds, group, leader, sign, context) {
                self.cover(chart, group, &mut hull, effort, context);
            }
        }
        bounds.iter_mut().zip(hull).for_each(|(side, hull)| *side = side.meet(hull));
    }

    fn chart(
        &self,
        bounds: &[Interval],
        group: &[usize],
        leader: usize,
        sign: f64,
        context: &Context<'_>,
    ) -> Option<Cell> {
        let scale = Scale(Interval::new(self.settings.radius, f64::INFINITY));
        let mut cell = Cell { scale, variables: bounds.iter().copied().map(Pair::flat).collect() };
        cell.restrict(
            leader,
            Growth::new(Interval::point(sign * self.unit(context, leader)), Order::LINEAR),
        )?;
        for &variable in group.iter().filter(|&&variable| variable != leader) {
            cell.restrict(
                variable,
                Growth::new(widen(Interval::ZERO, self.unit(context, variable)), Order::LINEAR),
            )?;
        }
        Some(cell)
    }

    /// Widens a hull until it holds every solution in a chart.
    fn cover(
        &mut self,
        chart: Cell,
        group: &[usize],
        hull: &mut [Interval],
        effort: &mut Effort,
        context: &mut Context<'_>,
    ) {
        let is_covered =
            |cell: &Cell, hull: &[Interval]| group.iter().all(|&own| cell.side(own).is_subset(hull[own]));
        let mut cells = vec![chart];
        while let Some(mut cell) = cells.pop() {
            if !effort.is_spent(context) && !is_covered(&cell, hull) {
                if self.narrow(&mut cell, context).is_none() {
                    continue;
                }
                let scale = cell.scale.0;
                if scale.sup() > NEAR.max(THIN * scale.inf()).min(f64::MAX) && !is_covered(&cell, hull) {
                    let remote =
                        (scale.sup() / THIN).min(REMOTE.max(scale.inf() * scale.inf().sqrt())).min(f64::MAX);
                    let mut tip = cell.between(remote, f64::INFINITY);
                    if self.narrow(&mut tip, context).is_none() {
                        cell = cell.between(0.0, self.first_refuted(&cell, remote, context));
                        if self.narrow(&mut cell, context).is_none() {
                            continue;
                        }
                    } else if let Some(halves) = halves(&cell, &tip, effort, context) {
                        cells.extend(halves.into_iter().flatten());
                        continue;
                    }
                }
            }
            if cell.scale.0.is_bounded() {
                self.reached = self.reached.max(cell.scale.0.sup());
            }
            hull.iter_mut().enumerate().for_each(|(variable, side)| *side = side.hull(cell.side(variable)));
        }
    }

    /// A small scale beyond which a cell holds no solution, given that `known` is one.
    fn first_refuted(&mut self, cell: &Cell, known: f64, context: &mut Context<'_>) -> f64 {
        let next = |size: &f64| Some(size * size.sqrt().sqrt().max(THIN));
        let first = self.reached.max(THIN * cell.scale.0.inf());
        let mut sizes = std::iter::successors(Some(first), next).take_while(|&size| size < known);
        sizes
            .find(|&size| self.narrow(&mut cell.between(size, f64::INFINITY), context).is_none())
            .unwrap_or(known)
    }

    /// Gives nothing if the cell holds no solution.
    fn narrow(&mut self, cell: &mut Cell, context: &mut Context<'_>) -> Option<()> {
        context.add_work(10 * cell.variables.len() as u64);
        self.propagator.wake_scaled(context.system, cell);
        self.propagator.propagate(cell, context)?;
        self.propagator.apply_clauses(cell, context)?;
        if self.settings.relaxation {
            self.relaxation.contract(cell, &mut self.propagator, context)?;
        }
        self.propagator.propagate(cell, context)?;
        let is_open = self.settings.asymptotic && cell.scale.0.sup() > NEAR;
        (!(is_open && expansion::refutes(cell, context))).then_some(())
    }
}

/// Splits a cell in the hat that is widest at its far tip, unless that is of no use.
fn halves(cell: &Cell, tip: &Cell, effort: &mut Effort, context: &Context<'_>) -> Option<[Option<Cell>; 2]> {
    let hats = (0..context.system.unknowns).filter_map(|variable| {
        let (own, at_tip) = (cell.variables[variable].growth, tip.variables[variable].growth);
        let hat = if own.order == at_tip.order { at_tip.hat } else { own.hat };
        let merit = hat.width() / hat.mag().max(1.0) * if own.is_flat() { FLAT_MERIT } else { 1.0 };
        (merit > NARROW).then_some((merit, variable, hat))
    });
    let (_, variable, hat) = hats.max_by(|a, b| a.0.total_cmp(&b.0))?;
    effort.splits = effort.splits.checked_sub(1)?;
    // Signs matter most, and then orders of magnitude.
    let cut = if hat.inf() < 0.0 && 0.0 < hat.sup() && hat.mag() < 1e3 * hat.inf().abs().min(hat.sup()) {
        0.0
    } else if hat.mag() > THIN * hat.mig().max(1.0) {
        (hat.mag().sqrt() * hat.mig().max(1.0).sqrt()).copysign(hat.mid())
    } else {
        hat.mid()
    };
    Some([Interval::new(f64::NEG_INFINITY, cut), Interval::new(cut, f64::INFINITY)].map(|side| {
        let (mut half, own) = (cell.clone(), cell.variables[variable].growth);
        half.variables[variable].growth.hat = own.hat.meet(side);
        half.restrict(variable, Growth::flat(Interval::ENTIRE)).map(|()| half)
    }))
}
