//! Sequential quadratic programming, with a line search on an `L1` merit function.

use super::descent::{Descent, NEARLY_FEASIBLE, Target};
use super::{Budget, Effort};
use crate::Context;
use crate::rows::unpadded_dot;

/// The relative gain below which the objective has converged.
const ACCURACY: f64 = 1e-12;

/// The cap on the multipliers, and the range of the damping, in units of the gradient.
const CAP: f64 = 1e8;
const DAMPING: [f64; 2] = [1e-13, 1e12];

/// An objective below this is as good as unbounded.
const BOTTOM: f64 = -1e301;

impl Descent {
    /// Goes down to a local minimum from a point that is nearly feasible.
    pub fn minimise(&mut self, context: &mut Context<'_>, budget: Budget) {
        if self.is_large() {
            self.minimise_large(context, budget);
            return;
        }
        let has_converged = self.iterate(context, budget).is_some();
        if self.is_near_kink(context) {
            self.try_from_nearby(context, budget, Self::follow_kink);
            self.try_round_numbers(context);
        } else if !has_converged {
            self.try_round_numbers(context);
        } else if self.curvature.is_saddle() && budget.effort == Effort::Thorough {
            self.try_from_nearby(context, budget, Self::iterate);
        }
    }

    /// Runs a method from just beside the point, and goes back unless it ends lower.
    fn try_from_nearby(
        &mut self,
        context: &mut Context<'_>,
        budget: Budget,
        method: fn(&mut Self, &mut Context<'_>, Budget) -> Option<()>,
    ) {
        let value = if self.task.violation() <= NEARLY_FEASIBLE { self.task.value } else { f64::INFINITY };
        self.kept.clone_from(&self.task.point);
        self.shake(context, 0.01);
        method(self, context, budget);
        let is_feasible = self.restore(context, 1e-2 * NEARLY_FEASIBLE, budget) <= NEARLY_FEASIBLE;
        if !(is_feasible && self.task.linearise(context).is_some() && self.task.value < value) {
            self.task.point.clone_from(&self.kept);
            self.task.linearise(context);
        }
    }

    /// Returns nothing unless it converged.
    fn iterate(&mut self, context: &mut Context<'_>, budget: Budget) -> Option<()> {
        self.task.linearise(context)?;
        let floor = self.objective_floor();
        let (mut damping, mut failures, mut restorations, mut idle) = (0.03, 0, 0, 0);
        self.held.clear();
        self.curvature.remedy = 0;
        self.task.rows.iter_mut().for_each(|row| row.weight = 0.0);
        for _ in 0..budget.iterations() {
            if budget.is_spent(context) || self.task.variables.is_empty() || self.task.value < BOTTOM {
                return None;
            }
            let size = self.task.value.abs() + floor;
            let (unit, violation) = (largest(&self.task.gradient).max(1e-10 * size), self.task.violation());
            self.curvature.measure(context, &mut self.task, |_, row| row.multiplier, unit);
            let is_elastic = self.propose(context, unit, damping)?;
            let target = self.weigh(unit, violation);
            let (length, enough) = (largest(&self.step), self.enough(floor) + target.noise);
            let is_stuck = (is_elastic || failures > 1) && violation > NEARLY_FEASIBLE;
            if is_stuck && restorations >= budget.patience() {
                return None;
            } else if is_stuck {
                self.held.clear();
                self.task.rows.iter_mut().for_each(|row| row.multiplier = 0.0);
                let is_restored = self.restore(context, 1e-2 * NEARLY_FEASIBLE, budget) <= NEARLY_FEASIBLE;
                restorations += if is_restored { 1 } else { 8 };
                self.task.rows.iter_mut().for_each(|row| row.weight = 0.0);
                self.task.linearise(context)?;
                continue;
            }
            let is_small = target.gain.abs() <= enough;
            let share = (target.gain > -enough).then(|| self.search_line(context, &target, true)).flatten();
            let is_same = self.hold_active(share == Some(1.0) || is_small, length);
            if share.is_some() {
                self.task.linearise(context)?;
            }
            idle = if share.unwrap_or(0.0) * target.gain <= 100.0 * enough { idle + 1 } else { 0 };
            // A step may be short only because it was damped, or held by a row that has just left.
            if is_small && is_same && unit * damping * length <= 100.0 * enough {
                return Some(());
            }
            failures = if share.is_some() || is_small { 0 } else { failures + 1 };
            if failures > 2 || idle > 5 {
                break;
            }
            let curvature = target.gain.abs() / unit / (length * length);
            damping = match share {
                _ if is_small => 1e-3 * damping,
                Some(0.9..) => 0.1 * damping,
                Some(0.5..) => damping,
                Some(share) => (2.0 * damping).max(0.3 * curvature / share),
                None => (10.0 * damping).max(100.0 * curvature),
            };
            damping = damping.clamp(DAMPING[0], DAMPING[1]);
        }
        None
    }

    /// Solves the quadratic model for the step and the multipliers. Returns whether some row gave way.
    pub fn propose(&mut self, context: &mut Context<'_>, unit: f64, damping: f64) -> Option<bool> {
        let stiffness = self.curvature.convexify(&mut self.qp, &self.task, &self.held, damping)?;
        self.scratch.clear();
        self.scratch.extend(self.task.gradient.iter().map(|entry| entry / unit));
        for row in self.held.iter().filter_map(|&place| self.task.rows.get(place)) {
            for &(column, entry) in self.task.entries_of(row) {
                self.scratch[column] += stiffness * row.value / row.norm * entry;
            }
        }
        self.solve_program(context, CAP);
        for (place, row) in self.task.rows.iter_mut().enumerate() {
            row.multiplier = self.qp.multipliers[place] * (unit / row.norm);
        }
        let is_elastic = (0..self.task.rows.len()).any(|place| self.qp.is_saturated(place));
        self.step.iter().all(|entry| entry.is_finite()).then_some(is_elastic)
    }

    /// Sets the weights so that the step lowers the merit function. They forget large multipliers slowly.
    pub fn weigh(&mut self, unit: f64, violation: f64) -> Target {
        for row in &mut self.task.rows {
            let needed = 1.5 * row.multiplier.abs() + 1e-3 * unit / row.norm;
            row.weight = needed.max(needed.sqrt() * row.weight.sqrt());
        }
        let slope = unpadded_dot(&self.task.gradient, &self.step);
        let mut relief = self.predicted_relief();
        if slope > 0.8 * relief && relief > self.task.penalty().1 {
            let factor = (1.5 * slope / relief).min(1e6);
            self.task.rows.iter_mut().for_each(|row| row.weight *= factor);
            relief *= factor;
        }
        let (penalty, noise) = self.task.penalty();
        let (merit, noise) = (self.task.value + penalty, self.task.noise + noise);
        Target { merit, noise, gain: relief - slope, violation: violation.max(0.4) }
    }

    /// Notes which rows should stay active: the equations, and those that were active and are close to it.
    /// Returns whether none of the last ones has left.
    fn hold_active(&mut self, has_arrived: bool, length: f64) -> bool {
        let (rows, multipliers) = (&self.task.rows, &self.qp.multipliers);
        let is_equation = |place: usize| rows.get(place).is_some_and(|row| row.is_equation);
        let has_stayed = |&place: &usize| {
            is_equation(place) || multipliers[place] != 0.0 || self.qp.residual(place) >= -1e-15
        };
        let is_same = self.held.iter().all(has_stayed);
        let is_close = |place: usize| has_arrived || self.qp.offset(place) >= -1e-2 * length;
        let is_held = |&place: &usize| is_equation(place) || (multipliers[place] != 0.0 && is_close(place));
        self.held.clear();
        self.held.extend((0..multipliers.len()).filter(is_held));
        is_same
    }

    /// What stands in for the objective's size as that goes to zero.
    pub fn objective_floor(&self) -> f64 {
        (self.task.value.abs() + largest(&self.task.gradient)).clamp(1e-200, 1e-2)
    }

    /// A gain too small to go on for.
    pub fn enough(&self, floor: f64) -> f64 {
        ACCURACY * (self.task.value.abs() + floor)
    }
}

pub(super) fn largest(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |most, entry| entry.abs().max(most))
}
