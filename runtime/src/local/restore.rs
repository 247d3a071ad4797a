//! The way to a feasible point: Newton's method, with the shortest step that satisfies the linearised rows.
//!
//! Where those are nearly singular or contradict each other, the cap on the multipliers shortens the step
//! and turns it towards steepest descent, as the damping of Levenberg and Marquardt does.

use super::Budget;
use super::descent::{Descent, Target};
use super::sqp::largest;
use crate::Context;
use crate::rows::zero;

/// The cap on the multipliers at first, in units of the largest violation.
const LOOSEST_CAP: f64 = 1e12;

const LEAST_METRIC: f64 = 1e-8;

/// From this many columns on, sparse elimination is tried first where it gives the same step.
const FEWEST_SPARSE: usize = 30;

impl Descent {
    /// Lowers the violation to `goal` if it can, with no regard to the objective. Returns what is left,
    /// and if that is finite the rows are linearised at the point.
    pub fn restore(&mut self, context: &mut Context<'_>, goal: f64, budget: Budget) -> f64 {
        let objective = self.task.objective.take();
        let left = self.approach(context, goal, budget);
        self.task.objective = objective;
        self.metric.clear();
        left.unwrap_or(f64::INFINITY)
    }

    fn approach(&mut self, context: &mut Context<'_>, goal: f64, budget: Budget) -> Option<f64> {
        let columns = self.task.variables.len();
        let equations = self.task.rows.iter().filter(|row| row.is_equation).count();
        let mut is_sparse = self.is_large() || (columns >= FEWEST_SPARSE && equations == columns);
        let (mut cap, mut idle, mut iteration) = (LOOSEST_CAP, 0, 0);
        loop {
            self.task.linearise(context)?;
            let violation = self.task.violation();
            let is_over = idle >= budget.patience() || iteration >= budget.iterations() || columns == 0;
            if violation <= goal || is_over || budget.is_spent(context) {
                return Some(violation);
            }
            iteration += 1;
            for row in &mut self.task.rows {
                row.weight = if row.is_equation { 1.0 } else { 4.0 } / row.norm;
            }
            if is_sparse {
                self.eliminate(context);
            } else {
                self.project(context, cap * violation);
            }
            let ((merit, noise), gain) = (self.task.penalty(), self.predicted_relief());
            let target = Target { merit, noise, gain, violation: f64::INFINITY };
            let is_useful = gain > 1e-9 * merit;
            let share =
                is_useful.then(|| self.search_line(context, &target, !is_sparse)).flatten().unwrap_or(0.0);
            idle = if share * gain < 0.02 * merit { idle + 1 } else { 0 };
            if is_sparse {
                if share == 0.0 && self.is_large() {
                    return Some(violation);
                }
                is_sparse = self.is_large() || share >= 0.1;
            } else if !is_useful {
                return Some(violation);
            } else if share >= 0.9 {
                cap = (30.0 * cap).min(LOOSEST_CAP);
            } else if share < 0.2 {
                cap = cap.min(largest(&self.qp.multipliers[..self.task.rows.len()]) / violation)
                    * share.max(1e-3);
                self.adapt_metric(context);
            }
        }
    }

    /// After a step was cut short: it is curvature that spoils a step, so columns with little move freely.
    fn adapt_metric(&mut self, context: &mut Context<'_>) {
        let share = |place: usize| 1.0 + (0.618 * place as f64).fract();
        self.curvature.measure(context, &mut self.task, |place, row| share(place) / row.norm, 1.0);
        let (sums, most) = (&self.curvature.sums, largest(&self.curvature.sums));
        self.metric.clear();
        self.metric.extend(sums.iter().filter(|_| most > 0.0).map(|sum| (sum / most).max(LEAST_METRIC)));
    }

    /// The shortest step to the linearised rows, with a cap on their multipliers.
    pub fn project(&mut self, context: &mut Context<'_>, cap: f64) {
        let columns = self.task.variables.len();
        self.qp.reset(columns);
        (0..columns)
            .for_each(|column| *self.qp.hessian(column, column) = *self.metric.get(column).unwrap_or(&1.0));
        self.qp.factor();
        zero(&mut self.scratch, columns);
        self.solve_program(context, cap);
    }

    /// Newton's step on the equations and the violated inequalities, in as many columns as there are rows.
    /// A column that this would push out of the region is put on its bound, and others take over.
    fn eliminate(&mut self, context: &mut Context<'_>) {
        let (task, columns) = (&self.task, self.task.variables.len());
        let preferences = &mut self.scratch;
        preferences.clear();
        preferences
            .extend((0..columns).map(|column| task.room(column)).map(|[a, b]| a.min(b).clamp(1e-3, 1.0)));
        zero(&mut self.step, columns);
        for _ in 0..4 {
            self.elimination.reset(columns);
            for equations in [true, false] {
                for (place, row) in
                    task.rows.iter().enumerate().filter(|(_, row)| row.is_equation == equations)
                {
                    if equations || row.value > -row.noise {
                        self.elimination.add(context, place, task.entries_of(row), preferences);
                    }
                }
            }
            self.elimination.solve(|place| -task.rows[place].value / task.rows[place].norm, &mut self.step);
            let mut is_inside = true;
            for (column, step) in self.step.iter_mut().enumerate() {
                let [down, up] = task.room(column);
                if (*step < 0.0 && down == 0.0) || (*step > 0.0 && up == 0.0) {
                    (*step, preferences[column], is_inside) = (0.0, 0.0, false);
                }
            }
            if is_inside {
                return;
            }
        }
    }
}
