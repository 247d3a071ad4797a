//! From a point that is nearly feasible to a box that is proved to hold a solution.
//!
//! The point is polished onto the equations and just inside the inequalities. Elimination picks as many
//! variables as there are equations, away from their bounds, and interval Newton encloses a root in those
//! with the others fixed. Only the last check counts: it tests the whole model on that enclosure.

use cspc_interval::Interval;
use cspc_program::Relation;

use super::snap::Snap;
use super::{Budget, Effort, Local};
use crate::Context;
use crate::context::Job;
use crate::newton::{Method, Newton};
use crate::proof::{self, Truth};
use crate::system::Block;

/// How often the margins grow before a proof is given up.
const ROUNDS: usize = 4;

/// A proved point is preferred unless its objective is worse by this much, relative or absolute.
const PRICE_OF_PROOF: f64 = 3e-8;

/// A proof that costs the objective less than this is not improved on.
const NEGLIGIBLE: f64 = 1e-9;

#[derive(Default)]
pub(super) struct Prover {
    newton: Newton,
    block: Block,
    /// The box at hand.
    pub bounds: Vec<Interval>,
    /// The point that each attempt starts from.
    pub start: Vec<f64>,
    /// The equations that hold within the tolerance.
    tolerated: Vec<u32>,
    /// Whether this call has filled [`Local::feasible`].
    has_found: bool,
}

impl Local {
    /// A box close to a point that holds a solution. Failing that, a point at which the equations hold
    /// within `tolerance`, if that is positive.
    pub fn certify(
        &mut self,
        context: &mut Context<'_>,
        point: &[f64],
        tolerance: f64,
    ) -> Option<&super::Feasible> {
        let system = context.system;
        self.prover.has_found = false;
        if !self.enter_whole(context, point) {
            return None;
        }
        self.prover.start.clone_from(&self.descent.task.point);
        self.take_point();
        let wanted = enclose_objective(context, &self.prover.bounds).map_or(f64::INFINITY, Interval::sup);
        if system.structure.equations.is_empty() && self.offer_if_solution(context, false) {
            return Some(&self.feasible);
        }
        self.choice.shunned.clear();
        self.choice.choose(context, &self.descent.task.region, &self.prover.start);
        let mut last_fixed = usize::MAX;
        for snap in [Snap::Round, Snap::Ends, Snap::Nothing, Snap::FarEnds, Snap::Grid] {
            let is_last_resort = matches!(snap, Snap::FarEnds | Snap::Grid);
            if is_last_resort && self.prover.has_found && self.feasible.proved {
                break;
            }
            let fixed = self.snap(context, snap);
            if std::mem::replace(&mut last_fixed, fixed) == fixed || (is_last_resort && fixed == 0) {
                continue;
            }
            let is_near = self.attempt(context, tolerance);
            let loss = self.feasible.objective.sup() - wanted;
            let is_good =
                self.prover.has_found && self.feasible.proved && loss <= NEGLIGIBLE * wanted.abs().max(1.0);
            if is_good || (fixed == 0 && !is_near) || context.should_stop() {
                break;
            }
        }
        self.prover.has_found.then_some(&self.feasible)
    }

    /// Gives the task the whole domain, with the integers fixed near a point.
    pub(super) fn enter_whole(&mut self, context: &Context<'_>, point: &[f64]) -> bool {
        let has_room = self.enter(context.system, &context.system.inner_domain, point);
        let task = &mut self.descent.task;
        if has_room && context.system.has_integers() {
            for &variable in &context.system.integers {
                task.region[variable as usize] = Interval::point(task.point[variable as usize].round());
            }
            task.enter_region();
        }
        has_room
    }

    /// Polishes the task's point and tries to prove it. Returns whether the polishing came near.
    fn attempt(&mut self, context: &mut Context<'_>, tolerance: f64) -> bool {
        self.descent.task.objective = None;
        if self.descent.task.linearise(context).is_none() {
            return false;
        }
        for row in self.descent.task.rows.iter_mut().filter(|row| !row.is_equation) {
            let is_strict = context.system.constraint(row.index).relation == Relation::Below;
            row.margin = 4.0 * row.noise + if is_strict { 1e-16 * row.norm } else { 0.0 };
        }
        for round in 0..ROUNDS {
            if self.descent.restore(context, 1e-18, Budget::new(context, Effort::Quick)) > 1e-6 {
                return round > 0;
            }
            self.take_point();
            let is_enclosed = self.pick_block(context) && self.enclose(context);
            if is_enclosed && self.offer_if_solution(context, true) {
                break;
            }
            if !is_enclosed {
                self.take_point();
            }
            let can_retry = self.widen_margins(context, round);
            self.take_point();
            if self.offer_if_solution(context, false) {
                break;
            }
            if tolerance > 0.0 {
                self.offer_if_tolerable(context, tolerance);
            }
            if !can_retry {
                break;
            }
            self.descent.task.enter_region();
        }
        true
    }

    pub(super) fn take_point(&mut self) {
        self.prover.bounds.clear();
        self.prover.bounds.extend(self.descent.task.point.iter().map(|&x| Interval::point(x)));
    }

    /// Eliminates the task's equations, with pivots as far from the domain's ends as they can be. Returns
    /// whether none depends on the others.
    pub(super) fn pivot(&mut self, context: &mut Context<'_>) -> bool {
        let (task, elimination) = (&self.descent.task, &mut self.descent.elimination);
        let preferences = &mut self.descent.scratch;
        preferences.clear();
        for (&variable, scale) in task.variables.iter().zip(&task.scales) {
            let (x, side) = (task.point[variable], context.system.inner_domain[variable]);
            preferences.push(((x - side.inf()).min(side.sup() - x) / scale).min(1.0).sqrt() + 1e-10);
        }
        elimination.reset(task.variables.len());
        let mut is_regular = true;
        for (place, row) in task.rows.iter().enumerate().filter(|(_, row)| row.is_equation) {
            is_regular &=
                row.entries.is_empty() || elimination.add(context, place, task.entries_of(row), preferences);
        }
        is_regular
    }

    fn pick_block(&mut self, context: &mut Context<'_>) -> bool {
        let is_regular = self.pivot(context);
        let (task, pivots) = (&self.descent.task, || self.descent.elimination.pivots());
        let block = &mut self.prover.block;
        block.rows.clear();
        block.rows.extend(pivots().map(|(place, _)| task.rows[place].index));
        block.variables.clear();
        block.variables.extend(pivots().map(|(_, column)| task.variables[column] as u32));
        block.index(&context.system.tables);
        self.prover.newton.forget();
        is_regular
    }

    fn enclose(&mut self, context: &mut Context<'_>) -> bool {
        let Prover { newton, block, bounds, .. } = &mut self.prover;
        if block.rows.is_empty() || proof::inflate(newton, context, block, bounds, Method::Cheapest) {
            return true;
        }
        // Sparse elimination in intervals can blow up on a matrix that is well conditioned.
        Newton::is_sparse(block) && {
            self.take_point();
            let Prover { newton, block, bounds, .. } = &mut self.prover;
            proof::inflate(newton, context, block, bounds, Method::Preconditioned)
        }
    }

    /// Makes room for the box at hand, if it breaks an inequality or leaves the domain. Returns whether it did.
    fn widen_margins(&mut self, context: &mut Context<'_>, round: usize) -> bool {
        let (system, task, bounds) = (context.system, &mut self.descent.task, &self.prover.bounds);
        let (growth, mut has_grown) = (4.0 * 8f64.powi(round as i32), false);
        let growth = if system.uncertain { 1.0 + 0.01 * growth } else { growth };
        for row in task.rows.iter_mut().filter(|row| !row.is_equation) {
            let constraint = system.constraint(row.index);
            has_grown |= proof::truth_of(context, constraint, bounds) != Truth::Always;
            context.run_exact(Job::value(constraint), bounds);
            let spread = context.outputs[0].get(0).sup() - (row.value - row.margin);
            if spread.is_finite() {
                row.margin = row.margin.max(growth * (spread.max(0.0) + 2.0 * row.noise));
            }
        }
        for (&variable, scale) in task.variables.iter().zip(&task.scales) {
            let (side, domain) = (bounds[variable], system.inner_domain[variable]);
            let margin = growth * (0.5 * side.width() + f64::EPSILON * scale);
            let inside =
                Interval::new(domain.inf() + margin, domain.sup() - margin).meet(task.region[variable]);
            if !side.is_subset(domain) && !inside.is_empty() {
                (task.region[variable], has_grown) = (inside, true);
            }
        }
        has_grown
    }

    /// Tests the box at hand. With `has_root`, it is known to hold exactly one root of the block.
    fn offer_if_solution(&mut self, context: &mut Context<'_>, has_root: bool) -> bool {
        let known = if has_root { &self.prover.block.rows[..] } else { &[] };
        let is_unique = known.iter().all(|&row| (row as usize) < context.system.tables.constraints.len());
        proof::truth_beyond(context, known, &self.prover.bounds) == Truth::Always
            && self.offer(context, true, is_unique)
    }

    fn offer_if_tolerable(&mut self, context: &mut Context<'_>, tolerance: f64) {
        let (system, Prover { tolerated, bounds, .. }) = (context.system, &mut self.prover);
        tolerated.clear();
        for &row in self.choice.rows.iter().filter(|&&row| system.constraint(row).relation == Relation::Equal)
        {
            let flags = context.run_exact(Job::value(system.constraint(row)), bounds);
            if flags.undefined == 0 && context.outputs[0].get(0).mag() <= tolerance {
                tolerated.push(row);
            }
        }
        if proof::truth_beyond(context, tolerated, bounds) == Truth::Always {
            self.offer(context, false, false);
        }
    }

    /// Keeps the box at hand if it is the best so far. Returns whether the objective is defined on it.
    fn offer(&mut self, context: &mut Context<'_>, proved: bool, is_unique: bool) -> bool {
        let Some(objective) = enclose_objective(context, &self.prover.bounds) else { return false };
        let price =
            |value: f64, proved: bool| value + f64::from(!proved) * PRICE_OF_PROOF * value.abs().max(1.0);
        let best = &mut self.feasible;
        if !self.prover.has_found || price(objective.sup(), proved) < price(best.objective.sup(), best.proved)
        {
            best.bounds.clone_from(&self.prover.bounds);
            (best.objective, best.proved, best.is_unique) = (objective, proved, is_unique);
            self.prover.has_found = true;
        }
        true
    }
}

/// Nothing unless the objective is defined on the whole box, and bounded above.
fn enclose_objective(context: &mut Context<'_>, bounds: &[Interval]) -> Option<Interval> {
    let Some(objective) = super::objective(context.system) else { return Some(Interval::ZERO) };
    let is_defined = context.run_exact(Job::value(objective), bounds).undefined == 0;
    Some(context.outputs[0].get(0)).filter(|value| is_defined && value.sup().is_finite())
}
