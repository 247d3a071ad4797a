//! Minima on a kink of `abs`, `min` or `max`.
//!
//! Second derivatives say nothing of a kink, so Newton's method jams against it. A BFGS matrix that is told
//! of the gradient's jump grows stiff across the kink, and steps then run along it (Lewis and Overton).

use cspc_interval::Interval;

use super::Budget;
use super::descent::Descent;
use super::sqp::largest;
use super::task::clamp;
use crate::Context;
use crate::context::Job;
use crate::proof::{simplest, widen};
use crate::rows::{unpadded_dot, zero};
use crate::simd::each;

/// A kink counts as near within the first of these radii, in each column's units. The second is for scale.
const RADII: [f64; 2] = [1e-5, 1e-3];

#[derive(Default)]
pub(super) struct Secant {
    /// The whole matrix, by rows, in the model's own units, as are the vectors.
    matrix: Vec<f64>,
    /// The point before a step and after it.
    from: Vec<f64>,
    to: Vec<f64>,
    /// A move, the change of the Lagrangian's gradient over it, and the change that the matrix expected.
    moved: Vec<f64>,
    change: Vec<f64>,
    expected: Vec<f64>,
}

impl Descent {
    /// Whether the objective or an active row has a derivative that jumps near the point. A smooth one
    /// varies in proportion to the radius.
    pub fn is_near_kink(&mut self, context: &mut Context<'_>) -> bool {
        let (system, task) = (context.system, &mut self.task);
        task.spread_point();
        for (&variable, scale) in task.variables.iter().zip(&task.scales) {
            for (lane, radius) in RADII.into_iter().enumerate() {
                let side = widen(Interval::point(task.point[variable]), radius * scale);
                task.packs[variable].set(lane, side.meet(task.region[variable]));
            }
        }
        let active =
            task.rows.iter().filter(|row| row.multiplier != 0.0).map(|row| system.constraint(row.index));
        task.objective.iter().chain(active).any(|function| {
            let undefined = context.run(Job::gradient(function), &task.packs, 0b11).undefined;
            let mut partials = system.operands(function).iter().zip(&context.outputs[1..]);
            undefined & 1 == 0
                && partials.any(|(&variable, partial)| {
                    let [near, far] = [0, 1].map(|lane| partial.get(lane));
                    task.column(variable).is_some() && near.width() > 0.2 * far.width() + 1e-9 * far.mag()
                })
        })
    }

    /// The point must not be on the kink yet: the matrix would grow too stiff to compute with.
    pub fn follow_kink(&mut self, context: &mut Context<'_>, budget: Budget) -> Option<()> {
        self.task.linearise(context)?;
        let (size, floor) = (self.task.variables.len(), self.objective_floor());
        let unit = largest(&self.task.gradient).max(floor);
        zero(&mut self.secant.matrix, size * size);
        for (column, scale) in self.task.scales.iter().enumerate() {
            self.secant.matrix[column * (size + 1)] = 10.0 * unit / (scale * scale);
        }
        self.held.clear();
        let mut idle = 0;
        for _ in 0..3 * budget.iterations() {
            if idle > 2 * budget.patience() || budget.is_spent(context) {
                break;
            }
            let (matrix, scales) = (&self.secant.matrix, &self.task.scales);
            self.curvature.replace(size, |i, j| matrix[i * size + j] * scales[i] * scales[j] / unit);
            self.propose(context, unit, 1e-10)?;
            let (target, enough) = (self.weigh(unit, self.task.violation()), self.enough(floor));
            if target.gain <= enough + target.noise {
                break;
            }
            self.secant.from.clone_from(&self.task.point);
            zero(&mut self.secant.change, size);
            self.add_gradient(-1.0);
            let share = self.search_line(context, &target, true);
            idle = if share.unwrap_or(0.0) * target.gain <= enough { idle + 1 } else { 0 };
            self.learn(context, share)?;
        }
        Some(())
    }

    /// Updates the matrix over the last step, or if that was cut short over enough of it to cross the kink.
    fn learn(&mut self, context: &mut Context<'_>, share: Option<f64>) -> Option<()> {
        let (task, own) = (&mut self.task, &mut self.secant);
        own.to.clone_from(&task.point);
        let beyond = Some(3.0 * share.unwrap_or(0.0) + 1e-3).filter(|&beyond| beyond < 2.9);
        own.moved.clear();
        for (column, &variable) in task.variables.iter().enumerate() {
            if let Some(beyond) = beyond {
                let x = own.from[variable] + beyond.min(1.0) * self.step[column] * task.scales[column];
                task.point[variable] = clamp(x, task.region[variable]);
            }
            own.moved.push(task.point[variable] - own.from[variable]);
        }
        if task.linearise(context).is_some() {
            self.add_gradient(1.0);
            self.secant.update();
            context.add_work(self.secant.matrix.len() as u64);
        }
        self.task.point.clone_from(&self.secant.to);
        self.task.linearise(context)
    }

    /// Adds a multiple of the Lagrangian's gradient to the change.
    fn add_gradient(&mut self, factor: f64) {
        let (task, change) = (&self.task, &mut self.secant.change);
        let mut add = |column: usize, entry: f64| change[column] += factor * entry / task.scales[column];
        task.gradient.iter().enumerate().for_each(|(column, &entry)| add(column, entry));
        for row in &task.rows {
            task.entries_of(row)
                .iter()
                .for_each(|&(column, entry)| add(column, row.multiplier * row.norm * entry));
        }
    }

    /// Convergence to a kink or a singular point is slow, and those tend to lie at round numbers.
    pub fn try_round_numbers(&mut self, context: &mut Context<'_>) {
        let trials = self.task.try_points(context, |x, scale, _| {
            let radius = |lane: usize| if lane == 0 { 0.0 } else { scale * 0.03f64.powi(lane as i32) };
            each(|lane| simplest(widen(Interval::point(x), radius(lane))).unwrap_or(x))
        });
        let allowed = (0..trials.merit.len()).filter(|&lane| trials.violation[lane] <= trials.violation[0]);
        if let Some(lane) = allowed.min_by(|&a, &b| trials.merit[a].total_cmp(&trials.merit[b])) {
            self.task.accept(lane);
        }
    }
}

impl Secant {
    /// The BFGS update, with Powell's damping, which keeps the matrix positive definite.
    fn update(&mut self) {
        let size = self.moved.len();
        let along = |vector: &[f64]| unpadded_dot(vector, &self.moved);
        self.expected.clear();
        self.expected.extend(self.matrix.chunks_exact(size).map(along));
        let (old, seen) = (along(&self.expected), along(&self.change));
        let trust = if seen >= 0.2 * old { 1.0 } else { 0.8 * old / (old - seen) };
        self.change
            .iter_mut()
            .zip(&self.expected)
            .for_each(|(own, other)| *own = trust * *own + (1.0 - trust) * other);
        let new = along(&self.change);
        if old.is_normal() && new.is_normal() {
            for (row, entries) in self.matrix.chunks_exact_mut(size).enumerate() {
                let (gained, lost) = (self.change[row] / new, self.expected[row] / old);
                for ((entry, change), expected) in entries.iter_mut().zip(&self.change).zip(&self.expected) {
                    *entry += gained * change - lost * expected;
                }
            }
        }
    }
}
