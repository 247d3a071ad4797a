//! A lower bound from the Lagrangian's second derivatives.
//!
//! A linear relaxation errs by the square of a box's width, and the objective rises by no more than that
//! around a minimum. So each halving leaves as many boxes there as before, and in many dimensions that is a
//! cluster of millions. This bound errs by the cube, and not at all in a convex quadratic programme.
//!
//! For multipliers `λ`, not negative on inequalities, `f >= f + λ·g` at every solution. A
//! [convex quadratic](Convex) lies below that, and lies above its own tangent at any point. A few steps of
//! sequential quadratic programming propose the multipliers and the point, and intervals decide.

mod convex;
mod taylor;

use cspc_interval::{Arithmetic, Interval};

use self::convex::Convex;
use self::taylor::Taylor;
use super::branch::is_fractional;
use crate::contractor::{Bounder, CLASSES, classify};
use crate::local::{Qp, Throttle};
use crate::logic::Binding;
use crate::proof::centre;
use crate::system::System;
use crate::{Boxes, Context};

/// The dense matrices of a larger model cost too much.
const MOST_UNKNOWNS: usize = 150;
const MOST_STEPS: usize = 8;

/// A try pays if it closes this share of the objective's range.
const PAYS: f64 = 0.5;

/// A bound is tight if it errs by less than this share of that range.
const TIGHT: f64 = 0.05;

/// Another step follows if it may close this share of the range, or if this one violates a constraint by so much
/// of that constraint's variation.
const WORTH: f64 = 0.2;
const VIOLATED: f64 = 1e-5;

/// No multiplier is larger than this many times the objective's variation.
const LARGEST_MULTIPLIER: f64 = 1e7;

#[derive(Default)]
pub(super) struct SecondOrder {
    binding: Binding,
    taylor: Taylor,
    convex: Convex,
    qp: Qp,
    /// One for each class of size: small boxes repay it long before large ones.
    throttles: [Throttle; CLASSES],
    /// For each row, the multiplier in the Hessian, and the one that the programme then gave.
    weights: Vec<f64>,
    multipliers: Vec<f64>,
    scales: Vec<f64>,
    step: Vec<f64>,
    gradient: Vec<Interval>,
    linear: Vec<f64>,
    entries: Vec<(usize, f64)>,
    /// The last bound was nearly the least value with the integers taken as reals.
    is_tight: bool,
}

impl SecondOrder {
    pub fn contract(&mut self, boxes: &mut Boxes, bounder: &mut Bounder, context: &mut Context<'_>) {
        let (system, objective) = (context.system, boxes.unknowns());
        if system.tables.curvatures.is_empty() || system.free.len() > MOST_UNKNOWNS {
            return;
        }
        self.binding.find(system, boxes);
        let classes = classify(boxes, context);
        for lane in boxes.lanes() {
            if self.throttles[classes[lane]].is_due(context) {
                let (began, before) = (context.stats.work, boxes.get(lane, objective));
                self.bound(boxes, lane, bounder, context);
                let is_guide =
                    self.is_tight && boxes.is_live(lane) && self.guide(boxes, lane, bounder, context.system);
                let work = std::mem::take(&mut self.convex.flops) + std::mem::take(&mut self.qp.flops);
                context.add_work(100 + work as u64 / 10);
                let has_paid = is_guide
                    || !boxes.is_live(lane)
                    || boxes.get(lane, objective).width() < (1.0 - PAYS) * before.width();
                self.throttles[classes[lane]].record(context, began, has_paid);
                context.stats.count("hessian", context.stats.work - began, !boxes.is_live(lane));
            }
        }
    }

    /// With a tight bound, only splitting an integer that the solution leaves fractional can raise it. Returns
    /// whether there is one.
    fn guide(&self, boxes: &Boxes, lane: usize, bounder: &mut Bounder, system: &System) -> bool {
        let mut columns = self.taylor.columns.iter().zip(&self.step).peekable();
        let point = (0..system.unknowns).map(move |variable| {
            match columns.next_if(|own| own.0.variable == variable) {
                Some((column, step)) => column.centre + column.scale * step,
                None => boxes.get(lane, variable).inf(),
            }
        });
        let is_fractional =
            point.clone().enumerate().any(|(variable, x)| system.is_integer(variable) && is_fractional(x));
        if is_fractional {
            bounder.adopt(lane, point);
        }
        is_fractional
    }

    fn bound(
        &mut self,
        boxes: &mut Boxes,
        lane: usize,
        bounder: &mut Bounder,
        context: &mut Context<'_>,
    ) -> Option<()> {
        self.is_tight = false;
        (self.taylor.fit(boxes, lane, &self.binding, context) && !self.taylor.columns.is_empty())
            .then_some(())?;
        for column in &mut self.taylor.columns {
            column.centre = bounder.point(lane).map_or(centre(column.side), |point| point[column.variable]);
        }
        let known = |index: u32| bounder.multipliers(lane).get(index as usize).copied().unwrap_or(0.0);
        self.multipliers.clear();
        self.multipliers.extend(self.taylor.rows.iter().map(|row| row.constraint.map_or(1.0, known)));
        for steps in 1..=MOST_STEPS {
            self.is_tight = false;
            let range = boxes.get(lane, boxes.unknowns());
            self.weights.clone_from(&self.multipliers);
            (self.taylor.expand(context) && self.convex.fit(&self.taylor, &self.weights, range.width()))
                .then_some(())?;
            self.propose()?;
            let (bound, (estimate, is_violated)) = (self.decide(boxes, lane), self.estimate());
            // Another step may win back what the estimate promises, or bring a convex programme to its solution.
            let held = bound.max(range.inf());
            let is_worth = estimate > held + WORTH * (range.sup() - held).min(1.0 + held.abs())
                || (is_violated && self.convex.is_plain);
            self.is_tight = estimate - bound < TIGHT * range.width();
            (boxes.is_live(lane) && is_worth && steps < MOST_STEPS).then_some(())?;
            self.taylor
                .columns
                .iter_mut()
                .zip(&self.step)
                .for_each(|(column, step)| column.centre += column.scale * step);
        }
        None
    }

    /// Minimises the objective's tangent plus the convex quadratic, under the constraints' tangents.
    fn propose(&mut self) -> Option<()> {
        let Self { taylor, convex, qp, .. } = self;
        let size = taylor.columns.len();
        self.step.clear();
        self.step.resize(size, 0.0);
        self.gradient.clear();
        self.gradient.resize(size, Interval::ZERO);
        convex.at(taylor, &self.weights, &self.step, &mut self.gradient);
        taylor.gradients[taylor.rows[0].gradient.clone()]
            .iter()
            .for_each(|&(column, own)| self.gradient[column] += own);
        let diagonal = (0..size).map(|column| convex.hessian(column, column));
        let largest = diagonal.chain(self.gradient.iter().map(|own| own.mag())).fold(1e-200, f64::max);
        self.linear.clear();
        self.linear.extend(self.gradient.iter().map(|own| own.mid() / largest));

        qp.reset(size);
        for i in 0..size {
            (0..=i).for_each(|j| *qp.hessian(i, j) = convex.hessian(i, j) / largest);
            // The method starts from the free minimum, which must not be too far off to compute with.
            *qp.hessian(i, i) += if taylor.columns[i].span.is_bounded() { 1e-8 } else { 0.0 };
        }
        qp.factor().then_some(())?;
        self.scales.clear();
        for row in &taylor.rows[1..] {
            let partials = &taylor.gradients[row.gradient.clone()];
            let scale = 1.0 / partials.iter().map(|own| own.1.mag()).fold(1e-200, f64::max);
            self.entries.clear();
            self.entries.extend(partials.iter().map(|&(column, own)| (column, scale * own.mid())));
            let least = if row.is_equation { -LARGEST_MULTIPLIER } else { 0.0 };
            qp.add_row(&self.entries, scale * row.value.mid(), [least, LARGEST_MULTIPLIER], 1e-11);
            self.scales.push(scale * largest);
        }
        for (index, column) in taylor.columns.iter().enumerate() {
            for (sign, offset) in [(-1.0, column.span.inf()), (1.0, -column.span.sup())] {
                if offset.is_finite() {
                    qp.add_row(&[(index, sign)], offset, [0.0, 1e3 * LARGEST_MULTIPLIER], 1e-11);
                }
            }
        }
        qp.solve(&self.linear);
        self.step.copy_from_slice(&qp.step[..size]);
        for (index, row) in taylor.rows.iter().enumerate().skip(1) {
            let own = qp.multipliers[index - 1] * self.scales[index - 1];
            self.multipliers[index] = if row.is_equation { own } else { own.max(0.0) };
        }
        self.step.iter().chain(&self.multipliers).all(|own| own.is_finite()).then_some(())
    }

    /// By the midpoints of the derivatives: the Lagrangian's value after the step, and whether the step bends
    /// out of some constraint.
    fn estimate(&self) -> (f64, bool) {
        let (taylor, u) = (&self.taylor, &self.step);
        let (mut total, mut is_violated) = (0.0, false);
        for (row, multiplier) in taylor.rows.iter().zip(&self.multipliers) {
            let partials = taylor.gradients[row.gradient.clone()].iter();
            let (first, size) = partials
                .fold((0.0, 0.0), |(sum, size), &(i, own)| (sum + own.mid() * u[i], size + own.mag()));
            let second = taylor.hessians[row.hessian.clone()].iter();
            let second: f64 =
                second.map(|&(i, j, own)| own.mid() * u[i] * u[j] * if i == j { 0.5 } else { 1.0 }).sum();
            let value = row.value.mid() + first + second;
            total += multiplier * value;
            is_violated |= row.constraint.is_some() && value.min(second) > VIOLATED * size;
        }
        (total, is_violated)
    }

    /// Narrows the box. Returns the bound.
    fn decide(&mut self, boxes: &mut Boxes, lane: usize) -> f64 {
        let (taylor, point, objective) = (&self.taylor, Interval::point, boxes.unknowns());
        self.gradient.fill(Interval::ZERO);
        let mut value = self.convex.at(taylor, &self.multipliers, &self.step, &mut self.gradient);
        let mut mismatch = Interval::ZERO;
        for ((row, &multiplier), &weight) in taylor.rows.iter().zip(&self.multipliers).zip(&self.weights) {
            mismatch += (point(multiplier) - point(weight)) * row.bend;
            value += point(multiplier) * row.value;
            for &(column, partial) in
                taylor.gradients[row.gradient.clone()].iter().filter(|_| multiplier != 0.0)
            {
                self.gradient[column] += point(multiplier) * partial;
                value += point(multiplier) * partial * point(self.step[column]);
            }
        }
        // From the step, by a distance `t` in one column, the quadratic rises by `g t + ½ σ t² >= -g² / 2σ`.
        let rise = |column: usize| {
            let (slope, distance) =
                (self.gradient[column], taylor.columns[column].span - point(self.step[column]));
            (slope * distance).inf().max((-slope.sqr() / point(2.0 * self.convex.strength)).inf())
        };
        let least = |own: f64| Interval::new(own.min(f64::MAX), f64::INFINITY);
        let matched = (0..taylor.columns.len()).fold(value, |sum, column| sum + least(rise(column)));
        // Only a number that is none could have left something empty.
        if (matched + mismatch).is_empty() || self.gradient.iter().any(|own| own.is_empty()) {
            return f64::NEG_INFINITY;
        }
        let bound = (matched + mismatch).inf();
        boxes.narrow(lane, objective, least(bound));

        // The cut leaves each column so much to rise by.
        let room = Interval::new(f64::NEG_INFINITY, boxes.get(lane, objective).sup()) - least(bound);
        for (index, column) in taylor.columns.iter().enumerate().filter(|_| bound.is_finite()) {
            let distance = Interval::ENTIRE.mul_backward(self.gradient[index], room + point(rise(index)));
            let offset = (distance + point(self.step[index])) * point(column.scale);
            boxes.narrow(lane, column.variable, point(column.centre) + offset);
        }
        self.convex.flops += 100 * taylor.gradients.len() + 400 * taylor.columns.len();
        bound
    }
}
