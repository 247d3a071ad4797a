//! The continuous solver's workspace, and what its phases share: the quadratic program and the line search.

use cspc_interval::LANES;

use super::curvature::Curvature;
use super::elimination::Elimination;
use super::kink::Secant;
use super::large::Lagrangian;
use super::qp::Qp;
use super::task::{Task, Trials};
use super::{Budget, Effort};
use crate::Context;
use crate::draws::Draws;
use crate::rows::zero;
use crate::simd::{Reals, each};

/// With more columns than this, dense matrices give way to sparse and first-order methods.
const MOST_DENSE: usize = 250;

/// A violation that polishing can mend at no cost to the objective.
pub(super) const NEARLY_FEASIBLE: f64 = 1e-7;

/// The share of the predicted gain that a step must deliver.
const ARMIJO: f64 = 1e-4;

#[derive(Default)]
pub(super) struct Descent {
    pub task: Task,
    pub qp: Qp,
    pub curvature: Curvature,
    pub secant: Secant,
    pub elimination: Elimination,
    pub lagrangian: Lagrangian,
    /// The direction of the line search, and the bend that keeps it on the active constraints.
    pub step: Vec<f64>,
    pub bend: Vec<f64>,
    /// The rows of the last program, bounds included, that should stay active.
    pub held: Vec<usize>,
    /// What a squared step costs in each column on the way to a feasible point. If empty, 1.
    pub metric: Vec<f64>,
    /// One number for each column.
    pub scratch: Vec<f64>,
    /// A point to go back to.
    pub kept: Vec<f64>,
    draws: Draws,
}

/// What a line search must beat.
pub(super) struct Target {
    pub merit: f64,
    pub noise: f64,
    /// How far the merit should fall over the whole step.
    pub gain: f64,
    /// The most that a trial point may violate a row.
    pub violation: f64,
}

impl Descent {
    pub fn is_large(&self) -> bool {
        self.task.variables.len() > MOST_DENSE
    }

    /// Seeks a feasible point of the task, and then a local minimum. Returns whether it ends nearly
    /// feasible, with the task linearised there.
    pub fn solve(&mut self, context: &mut Context<'_>, budget: Budget) -> bool {
        let objective = super::objective(context.system).copied();
        self.task.objective = objective;
        if !self.find_defined(context) {
            return false;
        }
        let goal = if objective.is_some() { 1e-4 } else { 1e-12 };
        let mut is_near = self.restore(context, goal, budget) <= goal.max(NEARLY_FEASIBLE);
        // Centres of boxes are often points of symmetry, where every derivative vanishes.
        for radius in [0.03, 0.5, 3.0].into_iter().take(if budget.effort == Effort::Quick { 1 } else { 3 }) {
            if !is_near && !budget.is_spent(context) && self.shake(context, radius) {
                is_near = self.restore(context, goal, budget) <= goal.max(NEARLY_FEASIBLE);
            }
        }
        if objective.is_some() && (is_near || budget.effort == Effort::Thorough) {
            if !self.find_defined(context) {
                return false;
            }
            self.minimise(context, budget);
            is_near = self.restore(context, 1e-11, Budget::new(context, Effort::Quick)) <= NEARLY_FEASIBLE;
        }
        is_near && self.task.linearise(context).is_some()
    }

    /// Leaves a point at which some function is undefined, for one as near as will do.
    fn find_defined(&mut self, context: &mut Context<'_>) -> bool {
        self.task.try_steps(context, |_| [0.0; LANES]).merit[0].is_finite()
            || [1e-6, 1e-2, 0.3, 1.0, 1.0, 3.0, 10.0, 1e3]
                .into_iter()
                .any(|radius| self.shake(context, radius))
    }

    /// Moves to a random point nearby, if one of eight is defined.
    pub fn shake(&mut self, context: &mut Context<'_>, radius: f64) -> bool {
        let draws = &mut self.draws;
        let trials = self.task.try_points(context, |x, scale, side| {
            let (lo, hi) = ((x - radius * scale).max(side.inf()), (x + radius * scale).min(side.sup()));
            [(); LANES].map(|()| lo + (hi - lo) * draws.uniform())
        });
        trials.merit.iter().position(|merit| merit.is_finite()).is_some_and(|lane| self.task.accept(lane))
    }

    /// Gives the factored program the task's rows and bounds, and the gradient in `scratch`. Its solution
    /// becomes the step.
    pub fn solve_program(&mut self, context: &mut Context<'_>, cap: f64) {
        let (task, qp) = (&self.task, &mut self.qp);
        for row in &task.rows {
            // Where rows conflict, equations give way: only they have a tolerance.
            let range = if row.is_equation { [-cap, cap] } else { [0.0, 4.0 * cap] };
            qp.add_row(task.entries_of(row), row.value / row.norm, range, 0.5 * row.noise / row.norm);
        }
        for column in 0..task.variables.len() {
            for (sign, room) in [-1.0, 1.0].into_iter().zip(task.room(column)) {
                qp.add_row(&[(column, sign)], -room.min(f64::MAX), [0.0, f64::INFINITY], 0.0);
            }
        }
        qp.solve(&self.scratch);
        self.step.clone_from(&qp.step);
        context.add_work(std::mem::take(&mut qp.flops) as u64 / 8);
    }

    /// How far the weighted violations fall over the step, if the rows are linear.
    pub fn predicted_relief(&self) -> f64 {
        let relief = self.task.rows.iter().map(|row| {
            let change: f64 =
                self.task.entries_of(row).iter().map(|&(column, entry)| entry * self.step[column]).sum();
            row.weight * (row.violation(row.value) - row.violation(row.value + row.norm * change))
        });
        relief.sum()
    }

    /// Moves along the step, and returns the share of it that was taken. With `may_bend`, a step that
    /// fails gets the second-order correction of the last program.
    pub fn search_line(&mut self, context: &mut Context<'_>, target: &Target, may_bend: bool) -> Option<f64> {
        zero(&mut self.bend, self.step.len());
        let mut shares = [1.0, 2.0, 4.0, 0.9, 0.5, 0.25, 0.1, 0.03];
        let mut trials = self.try_shares(context, shares);
        let passes = |trials: &Trials, lane: usize, share: f64| {
            let allowance = if share == 1.0 { target.noise } else { 0.0 };
            trials.merit[lane] <= target.merit - ARMIJO * share * target.gain + allowance
                && trials.violation[lane] <= target.violation
        };
        if passes(&trials, 0, 1.0) {
            // Newton's method takes short steps towards a multiple root, and from far away.
            let is_better = |lane: usize, than: usize| {
                trials.merit[lane] < trials.merit[than] - target.noise - 1e-2 * target.gain
                    && trials.violation[lane] <= trials.violation[than]
            };
            let lane = (1..3).fold(0, |best, lane| if is_better(lane, best) { lane } else { best });
            return self.task.accept(lane).then_some(shares[lane]);
        }
        let straight = (0..LANES).filter(|&lane| passes(&trials, lane, shares[lane]));
        let straight = straight.map(|lane| trials.merit[lane]).fold(f64::INFINITY, f64::min);
        if may_bend && trials.merit[0].is_finite() && trials.violation[0] > 0.0 {
            let rows = &self.task.rows;
            let error = |_: &Qp, row: usize| rows.get(row).map_or(0.0, |row| row.ahead / row.norm);
            self.qp.correct(error, &mut self.bend);
            shares[1..3].copy_from_slice(&[0.7, 0.35]);
            trials = self.try_shares(context, shares);
            if !(0..LANES).any(|lane| passes(&trials, lane, shares[lane]) && trials.merit[lane] <= straight) {
                self.bend.fill(0.0);
                trials = self.try_shares(context, shares);
            }
        }
        for round in 0..5 {
            let passing = (0..LANES).filter(|&lane| passes(&trials, lane, shares[lane]));
            if let Some(lane) = passing.min_by(|&a, &b| trials.merit[a].total_cmp(&trials.merit[b])) {
                return self.task.accept(lane).then_some(shares[lane]);
            }
            let longest = shares[LANES - 1];
            if round == 4 || longest * target.gain < target.noise {
                break;
            }
            shares = each(|lane| longest * 0.35f64.powi(lane as i32 + 1));
            trials = self.try_shares(context, shares);
        }
        None
    }

    fn try_shares(&mut self, context: &mut Context<'_>, shares: Reals) -> Trials {
        let (step, bend) = (&self.step, &self.bend);
        self.task.try_steps(context, |column| shares.map(|t| t * (step[column] + t * bend[column])))
    }
}
