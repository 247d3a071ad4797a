//! The Hessian of the Lagrangian, from differences of gradients, and a convex stand-in for it.
//!
//! Each function is differenced in its own operands, eight to a kernel call, and only in those that it is
//! not linear in. That costs a few gradients, and unlike a quasi-Newton matrix it is right from the first
//! step, which is what a solver that is started thousands of times needs.

use cspc_interval::{Interval, LANES, Pack};
use cspc_program::Constraint;

use super::qp::Qp;
use super::task::{Row, Task, middle};
use crate::Context;
use crate::context::Job;
use crate::rows::zero;

/// Ever stronger ways to make the Hessian convex. The first number stiffens it across the active
/// constraints, which changes no step along them. The second adds that share of each row's absolute sum to
/// the diagonal, and above 1 that cannot fail.
const REMEDIES: [(f64, f64); 10] = [
    (0.0, 1e-10),
    (3.0, 1e-10),
    (1e3, 1e-10),
    (1e3, 1e-6),
    (1e2, 1e-4),
    (30.0, 2e-3),
    (10.0, 0.02),
    (10.0, 0.1),
    (3.0, 0.35),
    (0.0, 1.05),
];

const BALANCING_ROUNDS: usize = 3;

#[derive(Default)]
pub(super) struct Curvature {
    /// For each entry of the tables' operands, whether its partial derivative varies, once that is known.
    is_curved: Vec<Option<bool>>,
    /// The lower triangle, by rows, in the task's units.
    matrix: Vec<f64>,
    /// For each column, a bound on its share of the curvature.
    pub sums: Vec<f64>,
    weights: Vec<f64>,
    /// The operand, the column and the partial derivative at the point, of those that are differenced.
    curved: Vec<(usize, usize, Interval)>,
    /// The remedy that worked last.
    pub remedy: usize,
}

impl Curvature {
    /// Takes the Hessian at the task's point with a multiplier for each row, divided by `unit`.
    pub fn measure(
        &mut self,
        context: &mut Context<'_>,
        task: &mut Task,
        multiplier: impl Fn(usize, &Row) -> f64,
        unit: f64,
    ) {
        let size = task.variables.len();
        zero(&mut self.matrix, size * size);
        task.spread_point();
        if let Some(objective) = task.objective {
            self.add(context, task, &objective, 1.0 / unit);
        }
        for place in 0..task.rows.len() {
            let (index, multiplier) = (task.rows[place].index, multiplier(place, &task.rows[place]));
            if multiplier != 0.0 {
                self.add(context, task, context.system.constraint(index), multiplier / unit);
            }
        }
        self.balance(size);
        context.add_work((size * size) as u64 / 2);
    }

    /// Takes a positive definite matrix in the Hessian's place.
    pub fn replace(&mut self, size: usize, entry: impl Fn(usize, usize) -> f64) {
        self.matrix.clear();
        self.matrix.extend(
            (0..size).flat_map(|row| (0..size).map(move |column| (row, column))).map(|(i, j)| entry(i, j)),
        );
        self.balance(size);
        self.remedy = 0;
    }

    /// Sums each row's magnitudes as `Σ_k |H_jk| v_k / v_j`. Any positive `v` gives Gershgorin's bound, and
    /// the one that balances the matrix keeps a stiff variable from slowing those that it is coupled to.
    fn balance(&mut self, size: usize) {
        self.weights.clear();
        self.weights.resize(size, 1.0);
        for round in 0..=BALANCING_ROUNDS {
            zero(&mut self.sums, size);
            for row in 0..size {
                let (entries, own) = (&self.matrix[row * size..][..row], self.weights[row]);
                let mut total = self.matrix[row * size + row].abs() * own;
                for ((entry, sum), weight) in entries.iter().zip(&mut self.sums).zip(&self.weights) {
                    total += entry.abs() * weight;
                    *sum += entry.abs() * own;
                }
                self.sums[row] += total;
            }
            for (sum, weight) in self.sums.iter_mut().zip(&mut self.weights) {
                *sum /= *weight;
                if round < BALANCING_ROUNDS && *sum > 1e-100 {
                    *weight = sum.sqrt().recip();
                }
            }
        }
    }

    fn add(&mut self, context: &mut Context<'_>, task: &mut Task, function: &Constraint, factor: f64) {
        let (operands, size) = (context.system.operands(function), task.variables.len());
        let first = self.learn_shape(context, function);
        self.curved.clear();
        for (operand, &variable) in operands.iter().enumerate() {
            let column = task.column(variable).filter(|_| self.is_curved[first + operand] == Some(true));
            self.curved.extend(column.map(|column| (operand, column, Interval::ZERO)));
        }
        // The first call's last lane stays at the point.
        let mut from = 0;
        while from < self.curved.len() {
            let count = (self.curved.len() - from).min(LANES - usize::from(from == 0));
            for (lane, &(_, column, _)) in self.curved[from..][..count].iter().enumerate() {
                let variable = task.variables[column];
                let beside = Interval::point(task.point[variable] + task.nudge(column));
                task.packs[variable].set(lane, beside);
            }
            let live = u8::MAX >> (LANES - count - usize::from(from == 0));
            let empty = context.run(Job::gradient(function), &task.packs, live).empty;
            if from == 0 {
                self.curved.iter_mut().for_each(|own| own.2 = context.outputs[1 + own.0].get(count));
            }
            for (lane, &(_, column, _)) in self.curved[from..][..count].iter().enumerate() {
                let (variable, x) = (task.variables[column], task.point[task.variables[column]]);
                let factor = factor * (task.scales[column] / (task.packs[variable].hi[lane] - x));
                task.packs[variable] = Pack::splat(Interval::point(x));
                for &(operand, other, before) in self.curved.iter().filter(|_| empty >> lane & 1 == 0) {
                    let after = &context.outputs[1 + operand];
                    let change = middle(after, lane) - (0.5 * before.inf() + 0.5 * before.sup());
                    let entry =
                        factor * change * task.scales[other] * if other == column { 1.0 } else { 0.5 };
                    if entry.abs() < 1e100 {
                        self.matrix[column.max(other) * size + column.min(other)] += entry;
                    }
                }
            }
            context.add_work((count * (3 + self.curved.len())) as u64);
            from += count;
        }
    }

    /// Finds a function's linear operands by its gradient on the whole space. Returns the place of its first.
    fn learn_shape(&mut self, context: &mut Context<'_>, function: &Constraint) -> usize {
        let (first, arity) = (function.row.first_operand as usize, function.row.arity as usize);
        self.is_curved.resize(context.system.tables.operands.len(), None);
        if self.is_curved[first..][..arity].contains(&None) {
            context.stage[..arity].fill(Pack::splat(Interval::ENTIRE));
            context.run_staged(Job::gradient(function), 1);
            for (known, partial) in self.is_curved[first..][..arity].iter_mut().zip(&context.outputs[1..]) {
                let partial = partial.get(0);
                *known = Some(partial.is_empty() || partial.width() > 1e-12 * partial.mig());
            }
        }
        first
    }

    /// Factors a convex Hessian into `qp`, with `damping` on its diagonal. The `held` rows, which may be
    /// bounds, are expected to stay active. Returns the weight of their squared residuals in the model.
    pub fn convexify(&mut self, qp: &mut Qp, task: &Task, held: &[usize], damping: f64) -> Option<f64> {
        let (size, largest) = (task.variables.len(), self.sums.iter().copied().fold(0.0, f64::max));
        for (remedy, &(stiffness, shift)) in REMEDIES.iter().enumerate().skip(self.remedy.saturating_sub(4)) {
            if held.is_empty() && (1..3).contains(&remedy) {
                continue;
            }
            // Some stiffness always keeps the unconstrained minimum, where the program starts, near.
            let stiffness = stiffness * largest + 1e-4;
            qp.reset(size);
            for row in 0..size {
                (0..=row).for_each(|column| *qp.hessian(row, column) = self.matrix[row * size + column]);
                *qp.hessian(row, row) += damping + shift * self.sums[row];
            }
            for &place in held {
                let Some(row) = task.rows.get(place) else {
                    let column = (place - task.rows.len()) / 2;
                    *qp.hessian(column, column) += stiffness;
                    continue;
                };
                let entries = task.entries_of(row);
                for &(i, a) in entries {
                    for &(j, b) in entries.iter().filter(|(j, _)| *j <= i) {
                        *qp.hessian(i, j) += stiffness * a * b;
                    }
                }
                qp.flops += 2 * entries.len() * entries.len();
            }
            if qp.factor() {
                self.remedy = remedy;
                return Some(stiffness);
            }
        }
        None
    }

    /// Whether the last Hessian had a direction of clearly negative curvature along the held rows.
    pub fn is_saddle(&self) -> bool {
        REMEDIES[self.remedy].1 > 1e-3
    }
}
