//! What a local solve works on: some of the model's rows, in a region, linearised at a point.
//!
//! Steps are measured in units of each variable's present size, and each row is divided by its largest
//! entry. So every linear system is well scaled, whatever units the model has.

use std::ops::Range;

use cspc_interval::{Interval, LANES, Pack};
use cspc_program::{Constraint, Relation};

use crate::Context;
use crate::context::Job;
use crate::rows::zero;
use crate::simd::{Reals, each};
use crate::system::System;

/// No coordinate goes beyond this, so that sums of a few stay finite.
const FARTHEST: f64 = 1e305;
const FIXED: usize = usize::MAX;

/// A constraint, and what is known of it at the present point.
pub(super) struct Row {
    /// As [`System::constraint`] numbers it.
    pub index: u32,
    pub is_equation: bool,
    /// How far below zero an inequality is to be.
    pub margin: f64,
    /// The middle of an equation's enclosure, or the top of an inequality's plus its margin.
    pub value: f64,
    /// How far rounding, that of the point included, may move the value.
    pub noise: f64,
    /// What its entries were divided by.
    pub norm: f64,
    pub entries: Range<usize>,
    pub multiplier: f64,
    /// What a unit of violation costs in the merit function.
    pub weight: f64,
    /// Its value at the first of the last trial points.
    pub ahead: f64,
}

impl Row {
    #[inline]
    pub fn violation(&self, value: f64) -> f64 {
        if self.is_equation { value.abs() } else { value.max(0.0) }
    }

    #[inline]
    fn read(&self, enclosure: &Pack, lane: usize) -> f64 {
        let (lo, hi) = (-enclosure.neg_lo[lane], enclosure.hi[lane]);
        if self.is_equation { 0.5 * lo + 0.5 * hi } else { hi + self.margin }
    }
}

/// What eight trial points gave.
pub(super) struct Trials {
    /// The objective, if it counts, plus the weighted violations. Infinite where something is undefined.
    pub merit: Reals,
    /// As [`Task::violation`].
    pub violation: Reals,
}

#[derive(Default)]
pub(super) struct Task {
    pub region: Vec<Interval>,
    pub point: Vec<f64>,
    /// The variable behind each column: those whose side is more than a point.
    pub variables: Vec<usize>,
    column_of: Vec<usize>,
    /// The unit of each column.
    pub scales: Vec<f64>,
    pub rows: Vec<Row>,
    /// The columns and scaled partial derivatives of the rows, without zeros.
    pub entries: Vec<(usize, f64)>,
    /// The objective while it counts, and its value, noise and scaled gradient.
    pub objective: Option<Constraint>,
    pub value: f64,
    pub noise: f64,
    pub gradient: Vec<f64>,
    /// The points that kernels read.
    pub packs: Vec<Pack>,
}

impl Task {
    /// Takes on a set of rows, with no margins.
    pub fn set_rows(&mut self, system: &System, indices: &[u32]) {
        self.rows.clear();
        self.rows.extend(indices.iter().map(|&index| Row {
            index,
            is_equation: system.constraint(index).relation == Relation::Equal,
            margin: 0.0,
            value: 0.0,
            noise: 0.0,
            norm: 1.0,
            entries: 0..0,
            multiplier: 0.0,
            weight: 0.0,
            ahead: 0.0,
        }));
    }

    /// Takes note of a change of `region`, which has no empty side, and moves the point into it.
    pub fn enter_region(&mut self) {
        self.variables.clear();
        self.column_of.clear();
        for (variable, (side, x)) in self.region.iter().zip(&mut self.point).enumerate() {
            *x = clamp(*x, *side);
            let is_free = side.inf() < side.sup();
            self.column_of.push(if is_free { self.variables.len() } else { FIXED });
            self.variables.extend(is_free.then_some(variable));
        }
        self.packs.resize(self.point.len(), Pack::default());
        self.rescale();
    }

    #[inline]
    pub fn column(&self, variable: u32) -> Option<usize> {
        Some(self.column_of[variable as usize]).filter(|&column| column != FIXED)
    }

    #[inline]
    pub fn entries_of(&self, row: &Row) -> &[(usize, f64)] {
        &self.entries[row.entries.clone()]
    }

    /// How far a column may move down and up, in its units.
    #[inline]
    pub fn room(&self, column: usize) -> [f64; 2] {
        let (variable, scale) = (self.variables[column], self.scales[column]);
        let (x, side) = (self.point[variable], self.region[variable]);
        [(x - side.inf()) / scale, (side.sup() - x) / scale]
    }

    /// The largest violation beyond noise, as about the length of the step that would mend it.
    pub fn violation(&self) -> f64 {
        self.rows.iter().map(|row| (row.violation(row.value) - row.noise) / row.norm).fold(0.0, f64::max)
    }

    /// The weighted violations at the present point, and how far rounding may move their sum.
    pub fn penalty(&self) -> (f64, f64) {
        self.rows
            .iter()
            .filter(|row| row.is_equation || row.value > -row.noise)
            .fold((0.0, 0.0), |sums, row| {
                (sums.0 + row.weight * row.violation(row.value), sums.1 + row.weight * row.noise)
            })
    }

    /// The signed distance, small against its size, at which a column's derivatives are sampled again.
    pub fn nudge(&self, column: usize) -> f64 {
        let ([down, up], x) = (self.room(column), self.point[self.variables[column]]);
        let length = (1e-7 * x.abs() + 1e-10 * self.scales[column]).max(f64::MIN_POSITIVE);
        if up >= down { length } else { -length }
    }

    /// Evaluates values and derivatives at the point. Returns nothing if something is undefined there.
    pub fn linearise(&mut self, context: &mut Context<'_>) -> Option<()> {
        let system = context.system;
        self.rescale();
        self.spread_point();
        for (column, &variable) in self.variables.iter().enumerate() {
            let beside = Interval::point(self.point[variable] + 1e-2 * self.nudge(column));
            self.packs[variable].set(1, beside);
        }
        self.entries.clear();
        zero(&mut self.gradient, self.variables.len());
        (self.value, self.noise) = (0.0, 0.0);
        if let Some(objective) = self.objective {
            self.noise = self.differentiate(context, &objective)?;
            self.value = context.outputs[0].hi[0];
            self.entries.drain(..).for_each(|(column, entry)| self.gradient[column] = entry);
        }
        for place in 0..self.rows.len() {
            let first = self.entries.len();
            let noise = self.differentiate(context, system.constraint(self.rows[place].index))?;
            let row = &mut self.rows[place];
            (row.value, row.noise) = (row.read(&context.outputs[0], 0), noise);
            let steepest = self.entries[first..].iter().fold(0.0, |most, entry| entry.1.abs().max(most));
            row.norm = steepest;
            if steepest <= 1e-30 * row.value.abs() || steepest < 1e-290 {
                // No step can mend a flat row, and it must not drown the others.
                self.entries.truncate(first);
                row.norm = row.value.abs().max(1e-290);
            }
            self.entries[first..].iter_mut().for_each(|entry| entry.1 /= steepest);
            row.entries = first..self.entries.len();
        }
        context.add_work((3 * self.point.len() + 2 * self.entries.len() + 5 * self.rows.len()) as u64);
        Some(())
    }

    /// Appends a function's scaled partial derivatives to the entries, and returns its noise. Where one is
    /// infinite, as that of a root at zero, the one just beside the point stands in.
    fn differentiate(&mut self, context: &mut Context<'_>, function: &Constraint) -> Option<f64> {
        let flags = context.run(Job::gradient(function), &self.packs, 0b11);
        let value = context.outputs[0].get(0);
        if flags.empty & 1 != 0 || value.is_empty() || !value.is_bounded() {
            return None;
        }
        let mut size = 0.0;
        for (&variable, partial) in context.system.operands(function).iter().zip(&context.outputs[1..]) {
            let Some(column) = self.column(variable) else { continue };
            let scaled = |lane: usize| middle(partial, lane) * self.scales[column];
            let usable = |lane: &usize| flags.empty >> lane & 1 == 0 && scaled(*lane).is_finite();
            if let Some(lane) = (0..2).find(usable).filter(|&lane| scaled(lane).abs() > 1e-295) {
                self.entries.push((column, scaled(lane)));
                size += (middle(partial, lane) * self.point[variable as usize]).abs();
            }
        }
        // The width that an uncertain parameter gives is no noise.
        let most = if context.system.uncertain { 1e-14 * (size + value.mag()) } else { f64::INFINITY };
        Some(value.width().min(most) + f64::EPSILON * size)
    }

    /// Puts the point in every lane.
    pub fn spread_point(&mut self) {
        self.packs.iter_mut().zip(&self.point).for_each(|(pack, &x)| *pack = Pack::splat(Interval::point(x)));
    }

    /// Evaluates eight points. `step` gives each one's move in a column, in that column's units.
    pub fn try_steps(&mut self, context: &mut Context<'_>, mut step: impl FnMut(usize) -> Reals) -> Trials {
        let mut column = 0;
        self.try_points(context, |x, scale, side| {
            let moves = step(column);
            column += 1;
            each(|lane| {
                let (new, slip) = (x + scale * moves[lane], 1e-14 * (scale * moves[lane]).abs());
                // A step to a bound must not fall short of it by a rounding.
                let end = if moves[lane] > 0.0 { side.sup() } else { side.inf() };
                if (end - new).abs() <= slip { end } else { new }
            })
        })
    }

    /// Evaluates eight points, made column by column from the present coordinate, its unit and its side.
    pub fn try_points(
        &mut self,
        context: &mut Context<'_>,
        mut coordinates: impl FnMut(f64, f64, Interval) -> Reals,
    ) -> Trials {
        self.spread_point();
        for (&variable, &scale) in self.variables.iter().zip(&self.scales) {
            let side = self.region[variable];
            let wanted = coordinates(self.point[variable], scale, side);
            let hi = each(|lane| clamp(wanted[lane], side));
            self.packs[variable] = Pack { neg_lo: hi.map(|x| -x), hi };
        }
        let (mut merit, mut violation, mut undefined) = ([0.0; LANES], [0.0f64; LANES], 0);
        if let Some(objective) = &self.objective {
            undefined |= context.run(Job::value(objective), &self.packs, u8::MAX).undefined;
            merit = context.outputs[0].hi;
        }
        for row in &mut self.rows {
            let job = Job::value(context.system.constraint(row.index));
            undefined |= context.run(job, &self.packs, u8::MAX).undefined;
            row.ahead = row.read(&context.outputs[0], 0);
            for lane in 0..LANES {
                let excess = row.violation(row.read(&context.outputs[0], lane));
                merit[lane] += row.weight * excess;
                violation[lane] = violation[lane].max((excess - row.noise) / row.norm);
            }
        }
        context.add_work((6 * self.point.len() + 6 * self.rows.len()) as u64);
        let is_usable = |lane: usize| undefined >> lane & 1 == 0 && merit[lane].is_finite();
        Trials { merit: each(|lane| if is_usable(lane) { merit[lane] } else { f64::INFINITY }), violation }
    }

    /// Moves to one of the last trial points. Returns whether that is a move.
    pub fn accept(&mut self, lane: usize) -> bool {
        let mut moved = false;
        for &variable in &self.variables {
            let new = self.packs[variable].hi[lane];
            moved |= std::mem::replace(&mut self.point[variable], new) != new;
        }
        moved
    }

    fn rescale(&mut self) {
        let unit = |&variable: &usize| self.point[variable].abs().max(1.0).min(self.region[variable].width());
        self.scales.clear();
        self.scales.extend(self.variables.iter().map(unit));
    }
}

/// The midpoint of a lane, which is not finite if the lane is unbounded.
#[inline]
pub(super) fn middle(pack: &Pack, lane: usize) -> f64 {
    0.5 * pack.hi[lane] - 0.5 * pack.neg_lo[lane]
}

/// The nearest member of a side that is not empty. It is finite, whatever `x` is.
#[inline]
pub(super) fn clamp(x: f64, side: Interval) -> f64 {
    let x = if x.is_nan() { 0.0 } else { x.clamp(-FARTHEST, FARTHEST) };
    x.max(side.inf()).min(side.sup())
}
