//! The linear relaxation of the transformed problem.
//!
//! Its unknowns are the hats of the variables, and the ratios of the orders that meet in a sum: `t` and its
//! powers in the projective transformation, and the likes of `T² exp(-T)` too in the asymptotic one. These
//! are bounded however far out the cell lies. Integers count as reals, so the bounds prune them too.
//!
//! Each step's hat is enclosed by a linear function of its arguments' hats. One sweep from the root gathers
//! those into a row, as reverse differentiation does. A linear constraint `a·x <= b` gives exactly
//! `a·x̂ <= b·t`.

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::Operation;

use super::cell::{Cell, Function, Pair};
use super::growth::Growth;
use super::propagation::Propagator;
use super::rules::Degree;
use super::scale::{Order, Scale};
use crate::Context;
use crate::lp::{End, Polytope, Simplex};

/// Any further ratio is taken as an uncertain coefficient.
const MOST_RATIOS: usize = 4;

/// A dense tableau of more entries than this is not attempted.
const LARGEST_TABLEAU: usize = 40_000;

/// A smaller gain, in a side of width 2, is not worth making rigorous.
const WORTH: f64 = 0.02;

const STEP_WORK: u64 = 30;

#[derive(Default)]
pub(super) struct Relaxation {
    /// The ranges of the variables' hats, and then of the ratios.
    columns: Vec<Interval>,
    ratios: Vec<Order>,
    /// The coefficient of each step's hat, of each column, and the constant of the row at hand.
    weights: Vec<Interval>,
    coefficients: Vec<Interval>,
    constant: Interval,
    polytope: Polytope,
    simplex: Simplex,
}

/// `x·y ∈ mid(y)·x + mid(x)·y + rest`, as those three.
fn bilinear(x: Interval, y: Interval) -> Option<[Interval; 3]> {
    (x.is_bounded() && y.is_bounded()).then(|| {
        let (a, b) = (Interval::point(x.mid()), Interval::point(y.mid()));
        [b, a, (x - a) * (y - b) - a * b]
    })
}

impl Relaxation {
    /// Narrows a cell and wakes the rows that this concerns. Gives nothing if it holds no solution.
    pub fn contract(
        &mut self,
        cell: &mut Cell,
        propagator: &mut Propagator,
        context: &mut Context<'_>,
    ) -> Option<()> {
        let system = context.system;
        let (rows, width) = (system.tables.revisers.len(), cell.variables.len() + MOST_RATIOS);
        if rows < 2 || rows.saturating_mul(width) > LARGEST_TABLEAU {
            return Some(());
        }
        self.columns.clear();
        self.columns.extend(cell.variables.iter().map(|pair| pair.growth.hat));
        self.ratios.clear();
        self.polytope.reset(width);
        for row in 0..rows {
            propagator.evaluate(cell, &Function::of(system, row), context)?;
            self.add_row(cell.scale, row, &propagator.steps, context);
        }
        if self.polytope.is_empty {
            return None;
        }
        if self.polytope.rows() < 2 {
            return Some(());
        }
        self.simplex.load(&self.polytope);
        for column in (cell.variables.len()..self.columns.len()).chain(0..system.unknowns) {
            let range = self.bound(column, context)?;
            if range == self.columns[column] {
                continue;
            }
            match column.checked_sub(cell.variables.len()) {
                Some(ratio) => {
                    cell.scale.confine(self.ratios[ratio], range);
                    (!cell.scale.0.is_empty()).then(|| propagator.wake_scaled(system, cell))?;
                }
                None => {
                    cell.restrict(column, Growth::new(range, cell.variables[column].growth.order))?;
                    propagator.wake(system, column);
                }
            }
        }
        Some(())
    }

    /// The range of a column on the polytope.
    fn bound(&mut self, column: usize, context: &mut Context<'_>) -> Option<Interval> {
        let mut range = self.columns[column];
        if !range.is_bounded() || range.width() == 0.0 {
            return Some(range);
        }
        let (centre, radius) = (Interval::point(range.mid()), Interval::point(range.rad()));
        for sign in [1.0, -1.0] {
            let end = self.simplex.minimise(column, sign);
            context.add_work(20 + std::mem::take(&mut self.simplex.flops) as u64 / 10);
            if let End::Infeasible(row) = end {
                return (self.polytope.safe_bound(None, self.simplex.ray(row)) <= 0.0).then_some(range);
            }
            // Any bound that keeps a ratio from zero keeps the scale from infinity.
            if self.simplex.objective() > -1.0 + if range.inf() == 0.0 { 1e-9 } else { WORTH } {
                let least = self.polytope.safe_bound(Some((column, sign)), self.simplex.multipliers());
                range =
                    range.meet(centre + radius * Interval::point(sign) * Interval::new(least, f64::INFINITY));
            }
        }
        (!range.is_empty()).then_some(range)
    }

    fn add_row(&mut self, scale: Scale, row: usize, steps: &[Pair], context: &mut Context<'_>) {
        let function = Function::of(context.system, row);
        context.add_work(STEP_WORK * steps.len() as u64 + self.polytope.columns as u64);
        self.weights.clear();
        self.weights.resize(steps.len(), Interval::ZERO);
        self.weights[steps.len() - 1] = Interval::ONE;
        self.coefficients.clear();
        self.coefficients.resize(self.polytope.columns, Interval::ZERO);
        self.constant = Interval::ZERO;

        for (place, &operation) in function.operations.iter().enumerate().rev() {
            let (weight, own) = (self.weights[place], steps[place].growth);
            let passed_on = match operation {
                _ if weight == Interval::ZERO => Some(()),
                _ if !own.order.is_exact() => None,
                Operation::Operand(operand) => {
                    own.hat.is_bounded().then(|| self.coefficients[function.variable(operand)] += weight)
                }
                _ => Sweep { row: self, scale, steps }.pass_on(operation, weight, own),
            };
            if passed_on.is_none() {
                self.constant += weight * own.hat;
            }
        }

        // A column is `centre + radius · ε`, with `ε` in the polytope's cube.
        let mut entries = Vec::new();
        for (column, (&coefficient, range)) in self.coefficients.iter().zip(&self.columns).enumerate() {
            if coefficient != Interval::ZERO {
                let entry = coefficient * Interval::point(range.rad());
                self.constant +=
                    coefficient * Interval::point(range.mid()) + Interval::new(-entry.rad(), entry.rad());
                entries.push((column, entry.mid()));
            }
        }
        let bounds = function.relation.range() - self.constant;
        if !bounds.is_empty() {
            self.polytope.add(row as u32, entries.into_iter(), [bounds.inf(), bounds.sup()]);
        }
    }

    /// The column of a ratio of orders, unless there is no room for it.
    fn column_of(&mut self, ratio: Order, range: Interval) -> Option<usize> {
        let first = self.columns.len() - self.ratios.len();
        let place = self.ratios.iter().position(|&known| known == ratio).or_else(|| {
            (self.ratios.len() < MOST_RATIOS).then(|| {
                self.ratios.push(ratio);
                self.columns.push(range);
                self.ratios.len() - 1
            })
        });
        Some(first + place?)
    }
}

/// One row, while its weights move from the root to the columns.
struct Sweep<'a> {
    row: &'a mut Relaxation,
    scale: Scale,
    steps: &'a [Pair],
}

impl Sweep<'_> {
    /// Replaces `weight` times a step's hat by a linear function of its arguments, if there is one.
    fn pass_on(&mut self, operation: Operation, weight: Interval, own: Growth) -> Option<()> {
        let (scale, steps) = (self.scale, self.steps);
        let of = |place: u32| steps[place as usize].growth;
        let exact = |order: Order| order.is_exact().then_some(order);
        match operation {
            Operation::Binary(op @ (Binary::Add | Binary::Sub), a, b) => {
                self.add(weight, a, own.order);
                self.add(if op == Binary::Add { weight } else { -weight }, b, own.order);
            }
            Operation::Unary(Unary::Neg, a) => self.add(-weight, a, own.order),
            Operation::Binary(Binary::Mul, a, b) => {
                let rest_order = exact(scale.over(own.order, exact(of(a).order)?))?;
                let [on_a, on_b, rest] = bilinear(of(a).hat, scale.in_units(of(b), rest_order))?;
                self.add(weight * on_a, a, of(a).order);
                self.add(weight * on_b, b, rest_order);
                self.row.constant += weight * rest;
            }
            // From `a = own·b ∈ on_own·own + on_b·b + rest`.
            Operation::Binary(Binary::Div, a, b) if of(b).hat.mig() > 0.0 => {
                let dividend_order = exact(scale.times(own.order, exact(of(b).order)?))?;
                let [on_own, on_b, rest] = bilinear(own.hat, of(b).hat)?;
                let weight = weight / on_own;
                self.add(weight, a, dividend_order);
                self.add(-weight * on_b, b, of(b).order);
                self.row.constant -= weight * rest;
            }
            Operation::Unary(op, a) => {
                let order = match Degree::of(op) {
                    Some(degree) => exact(degree.of_argument(own.order))?,
                    None => own.is_flat().then_some(Order::FLAT)?,
                };
                let argument = scale.in_units(of(a), order);
                let value = op.apply(argument);
                (argument.is_bounded() && !value.is_empty()).then_some(())?;
                let slope = op.secant(argument, value);
                self.add(weight * slope, a, order);
                self.row.constant += weight * op.intercept(argument, value, slope);
            }
            _ => return None,
        }
        Some(())
    }

    /// Adds `weight` times a step, in units of an exact order.
    fn add(&mut self, weight: Interval, place: u32, order: Order) {
        let (own, row) = (self.steps[place as usize].growth, &mut *self.row);
        if own.order == order {
            return row.weights[place as usize] += weight;
        }
        let ratio = self.scale.over(own.order, order);
        let range = self.scale.range(ratio);
        let parts = bilinear(own.hat, range).filter(|_| ratio.is_exact() && own.order.is_exact());
        match parts.and_then(|parts| Some((parts, row.column_of(ratio, range)?))) {
            Some(([on_hat, on_ratio, rest], column)) => {
                row.weights[place as usize] += weight * on_hat;
                row.coefficients[column] += weight * on_ratio;
                row.constant += weight * rest;
            }
            None => row.constant += weight * own.hat * range,
        }
    }
}
