//! The dual simplex method on a small dense tableau. It only proposes multipliers; the polytope decides.
//!
//! Every variable, a row's value included, has two finite bounds. So any basis is dual feasible for any
//! objective once each nonbasic variable sits at the bound that its reduced cost prefers, and each program
//! starts from the basis of the one before. The ratio test takes long steps, flipping bounds on its way.

use super::Polytope;
use crate::rows::{NEVER, add_multiple, fours, place_of_least, zero};
use crate::simd;

const FEASIBLE: f64 = 1e-10;
const PERTURBATION: f64 = 2e-11;
const LEAST_PIVOT: f64 = 1e-9;
/// A remembered pivot is taken again only if it is at least this large.
const LEAST_WARM_PIVOT: f64 = 1e-2;

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Optimal,
    /// This row of the tableau cannot reach its bounds.
    Infeasible(usize),
    /// Out of pivots. The multipliers still give a bound.
    Unfinished,
}

/// The basic or the nonbasic variables. Columns of the polytope are numbered first, and then its rows.
#[derive(Default)]
struct Side {
    variables: Vec<usize>,
    values: Vec<f64>,
    lo: Vec<f64>,
    hi: Vec<f64>,
}

impl Side {
    #[inline(always)]
    fn reset(&mut self, variables: std::ops::Range<usize>, bounds: impl Fn(usize) -> [f64; 2]) {
        let padded = variables.len().next_multiple_of(4);
        for vector in [&mut self.values, &mut self.lo, &mut self.hi] {
            zero(vector, padded);
        }
        for place in 0..variables.len() {
            [self.lo[place], self.hi[place]] = bounds(place);
        }
        self.variables.clear();
        self.variables.extend(variables);
    }
}

#[derive(Default)]
pub(crate) struct Simplex {
    /// `basic = tableau · nonbasic`, stored by columns of `height` entries.
    tableau: Vec<f64>,
    height: usize,
    basic: Side,
    nonbasic: Side,
    costs: Vec<f64>,
    /// Nearly all costs start as zero, and a method that cannot tell its steps apart goes round in circles.
    perturbations: Vec<f64>,
    /// The pivot row, and each column's step in the ratio test.
    row: Vec<f64>,
    ratios: Vec<f64>,
    /// The pivot column, divided by the pivot.
    entering: Vec<f64>,
    /// The names of the rows that were nonbasic when the last polytope was left, sorted.
    binding: Vec<u32>,
    /// Floating-point operations, or their like, since the caller last took them.
    pub flops: usize,
}

impl Simplex {
    /// Starts on a new polytope, with the rows that bound the last one out of the basis again.
    #[inline(always)]
    pub fn load(&mut self, polytope: &Polytope) {
        let (rows, columns) = (polytope.rows(), polytope.columns);
        self.height = rows.next_multiple_of(4);
        zero(&mut self.tableau, columns * self.height);
        for (row, entries) in polytope.coefficients.chunks_exact(polytope.stride).enumerate() {
            let places = self.tableau[row..].iter_mut().step_by(self.height);
            places.zip(entries).for_each(|(place, &entry)| *place = entry);
        }
        self.nonbasic.reset(0..columns, |_| [-1.0, 1.0]);
        self.basic.reset(columns..columns + rows, |row| polytope.bounds[row]);
        for vector in [&mut self.costs, &mut self.row, &mut self.ratios] {
            zero(vector, polytope.stride);
        }
        let known = self.perturbations.len();
        self.perturbations
            .extend((known..polytope.stride).map(|k| PERTURBATION * (1.0 + (0.618 * k as f64).fract())));
        zero(&mut self.entering, self.height);
        self.flops += 6 * rows * columns + 300;

        for (row, name) in polytope.names.iter().enumerate() {
            if self.binding.binary_search(name).is_ok() {
                self.gather(row);
                let free = (0..columns).filter(|&column| self.nonbasic.variables[column] < columns);
                let best = free.max_by(|&a, &b| self.row[a].abs().total_cmp(&self.row[b].abs()));
                if let Some(column) = best.filter(|&column| self.row[column].abs() >= LEAST_WARM_PIVOT) {
                    self.pivot(row, column);
                }
            }
        }
    }

    /// Takes in the rows that were added to the polytope, as basic. Returns whether there were any.
    #[inline(always)]
    pub fn extend(&mut self, polytope: &Polytope) -> bool {
        let (old, rows, columns) = (self.basic.variables.len(), polytope.rows(), polytope.columns);
        let (low, height) = (self.height, rows.next_multiple_of(4));
        self.tableau.resize(columns * height, 0.0);
        for column in (0..columns).rev().filter(|_| height > low) {
            self.tableau.copy_within(column * low..(column + 1) * low, column * height);
            self.tableau[column * height + low..(column + 1) * height].fill(0.0);
        }
        self.height = height;
        for vector in [&mut self.basic.values, &mut self.basic.lo, &mut self.basic.hi, &mut self.entering] {
            vector.resize(height, 0.0);
        }
        for row in old..rows {
            let entries = &polytope.coefficients[row * polytope.stride..][..columns];
            let entry = |variable: usize| entries.get(variable).copied().unwrap_or(0.0);
            for (column, &variable) in self.nonbasic.variables.iter().enumerate() {
                self.tableau[column * height + row] = entry(variable);
            }
            for (place, &variable) in self.basic.variables[..old].iter().enumerate() {
                if entry(variable) != 0.0 {
                    self.tableau
                        .chunks_exact_mut(height)
                        .for_each(|own| own[row] += entry(variable) * own[place]);
                    self.flops += 6 * columns;
                }
            }
            [self.basic.lo[row], self.basic.hi[row]] = polytope.bounds[row];
            self.basic.variables.push(columns + row);
            self.flops += 10 * (columns + old);
        }
        rows > old
    }

    /// Remembers the basis for the next polytope.
    pub fn keep_basis(&mut self, polytope: &Polytope) {
        self.binding.clear();
        let rows =
            self.nonbasic.variables.iter().filter_map(|variable| variable.checked_sub(polytope.columns));
        self.binding.extend(rows.map(|row| polytope.names[row]));
        self.binding.sort_unstable();
    }

    /// Minimises `sign` times one column of the polytope.
    #[inline(always)]
    pub fn minimise(&mut self, variable: usize, sign: f64) -> End {
        match self.basic.variables.iter().position(|&basic| basic == variable) {
            Some(row) => {
                self.gather(row);
                self.costs.iter_mut().zip(&self.row).for_each(|(cost, entry)| *cost = sign * entry);
            }
            None => {
                let columns = self.costs.iter_mut().zip(&self.nonbasic.variables);
                columns.for_each(|(cost, &nonbasic)| *cost = if nonbasic == variable { sign } else { 0.0 });
            }
        }
        // Half of the columns move, so moving them all costs less than asking which.
        let Side { values, lo, hi, .. } = &mut self.nonbasic;
        let columns = self.costs.iter_mut().zip(&self.perturbations).zip(&*lo).zip(&*hi);
        for (value, (((cost, perturbation), &lo), &hi)) in values.iter_mut().zip(columns) {
            let is_high = (*cost < 0.0) | ((*cost < 1e-13) & (*value == hi));
            *value = if is_high { hi } else { lo };
            *cost += if is_high { -perturbation } else { *perturbation };
        }
        self.basic.values.fill(0.0);
        for (entries, &value) in self.tableau.chunks_exact(self.height).zip(&*values) {
            add_multiple(&mut self.basic.values, value, entries);
        }
        self.flops += self.tableau.len() + 200;
        for _ in 0..2 * self.nonbasic.variables.len() + 20 {
            let Some((row, shortfall)) = self.worst_row() else { return End::Optimal };
            self.gather(row);
            let Some(column) = self.ratio_test(shortfall) else { return End::Infeasible(row) };
            let target = if shortfall > 0.0 { self.basic.lo[row] } else { self.basic.hi[row] };
            let step = (target - self.basic.values[row]) / self.row[column];
            self.move_to(column, self.nonbasic.values[column] + step);
            self.basic.values[row] = target;
            self.pivot(row, column);
        }
        End::Unfinished
    }

    /// The present point, as pairs of a column of the polytope and its value.
    #[inline(always)]
    pub fn point(&self) -> impl Iterator<Item = (usize, f64)> {
        let columns = self.nonbasic.variables.len();
        let sides = [&self.basic, &self.nonbasic].into_iter();
        let all = sides.flat_map(|side| side.variables.iter().copied().zip(side.values.iter().copied()));
        all.filter(move |&(variable, _)| variable < columns)
    }

    /// The objective's value, as far as floating point can tell.
    #[inline(always)]
    pub fn objective(&self) -> f64 {
        self.costs.iter().zip(&self.nonbasic.values).map(|(cost, value)| cost * value).sum()
    }

    /// The multipliers of the polytope's rows, for the last objective.
    #[inline(always)]
    pub fn multipliers(&self) -> impl Iterator<Item = (usize, f64)> {
        self.of_rows(&self.costs)
    }

    /// Multipliers that should prove the polytope empty, after [`End::Infeasible`].
    #[inline(always)]
    pub fn ray(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let sign = if self.basic.values[row] < self.basic.lo[row] { 1.0 } else { -1.0 };
        let own = self.basic.variables[row].checked_sub(self.nonbasic.variables.len()).map(|own| (own, sign));
        self.of_rows(&self.row).map(move |(row, entry)| (row, -sign * entry)).chain(own)
    }

    #[inline(always)]
    fn of_rows<'a>(&'a self, entries: &'a [f64]) -> impl Iterator<Item = (usize, f64)> {
        let columns = self.nonbasic.variables.len();
        let pairs = self.nonbasic.variables.iter().zip(entries);
        pairs.filter_map(move |(variable, &entry)| Some((variable.checked_sub(columns)?, entry)))
    }

    /// The basic variable that is farthest out of bounds, and how far it must rise.
    #[inline(always)]
    fn worst_row(&self) -> Option<(usize, f64)> {
        let Side { values, lo, hi, .. } = &self.basic;
        let keys = fours(values).zip(fours(lo)).zip(fours(hi)).map(|((values, lo), hi)| {
            let mut keys = [NEVER; 4];
            for k in 0..4 {
                let excess = simd::max(lo[k] - values[k], values[k] - hi[k]);
                keys[k] = if excess > FEASIBLE { 1.0 / excess } else { NEVER };
            }
            keys
        });
        let row = place_of_least(keys)?;
        Some((row, if values[row] < lo[row] { lo[row] } else { hi[row] } - values[row]))
    }

    /// Flips the columns that help most cheaply until one can make up the rest, and returns that one.
    #[inline(always)]
    fn ratio_test(&mut self, shortfall: f64) -> Option<usize> {
        let Side { values, lo, hi, .. } = &self.nonbasic;
        let columns = self.row.iter().zip(&self.costs).zip(values.iter().zip(lo.iter().zip(hi)));
        for (ratio, ((entry, cost), (value, (lo, hi)))) in self.ratios.iter_mut().zip(columns) {
            let helps = entry * shortfall * (lo + hi - 2.0 * value) > 0.0;
            // The small constant breaks ties in favour of large pivots.
            let step = (cost.abs() + 1e-14) / entry.abs();
            *ratio = if helps & (entry.abs() > LEAST_PIVOT) { step } else { NEVER };
        }
        let mut rest = shortfall.abs();
        loop {
            let column = place_of_least(fours(&self.ratios))?;
            let (lo, hi) = (self.nonbasic.lo[column], self.nonbasic.hi[column]);
            rest -= self.row[column].abs() * (hi - lo);
            self.flops += 4 * self.ratios.len() + 60;
            if rest <= FEASIBLE {
                return Some(column);
            }
            self.ratios[column] = NEVER;
            self.move_to(column, if self.nonbasic.values[column] == lo { hi } else { lo });
        }
    }

    #[inline(always)]
    fn move_to(&mut self, column: usize, value: f64) {
        let step = value - std::mem::replace(&mut self.nonbasic.values[column], value);
        if step != 0.0 {
            add_multiple(&mut self.basic.values, step, &self.tableau[column * self.height..][..self.height]);
            self.flops += self.height + 40;
        }
    }

    #[inline(always)]
    fn gather(&mut self, row: usize) {
        for (column, place) in self.row[..self.nonbasic.variables.len()].iter_mut().enumerate() {
            *place = self.tableau[column * self.height + row];
        }
    }

    /// Exchanges a basic and a nonbasic variable. The row must have been gathered.
    #[inline(always)]
    fn pivot(&mut self, row: usize, column: usize) {
        let (height, inverse) = (self.height, 1.0 / self.row[column]);
        let old = &self.tableau[column * height..][..height];
        self.entering.iter_mut().zip(old).for_each(|(entry, old)| *entry = old * inverse);
        // With these two changes, one update serves the pivot row and the pivot column too.
        self.entering[row] += inverse;
        self.row[column] -= 1.0;
        for (target, &entry) in self.tableau.chunks_exact_mut(height).zip(&self.row) {
            add_multiple(target, -entry, &self.entering);
        }
        self.tableau[column * height + row] = inverse;
        self.flops += self.tableau.len() + 8 * self.row.len();
        let cost = self.costs[column] * inverse;
        add_multiple(&mut self.costs, -cost, &self.row);

        let (basic, nonbasic) = (&mut self.basic, &mut self.nonbasic);
        std::mem::swap(&mut basic.variables[row], &mut nonbasic.variables[column]);
        std::mem::swap(&mut basic.values[row], &mut nonbasic.values[column]);
        std::mem::swap(&mut basic.lo[row], &mut nonbasic.lo[column]);
        std::mem::swap(&mut basic.hi[row], &mut nonbasic.hi[column]);
        self.flops += 12 * (height + self.row.len()) + 200;
    }
}
