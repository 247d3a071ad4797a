//! The objective and the constraints on one box, to second order.
//!
//! With `x = centre + scale · u`, each function lies in `value + gradient · u + ½ uᵀHu` for some `H` in the
//! enclosure of its Hessian on the box. The scales are powers of two.

use std::ops::Range;

use cspc_interval::{Arithmetic, Interval, LANES, Pack};
use cspc_program::{Relation, Reviser};

use crate::context::Job;
use crate::logic::Binding;
use crate::{Boxes, Context};

const NO_COLUMN: usize = usize::MAX;

#[derive(Default)]
pub(super) struct Taylor {
    /// The unknowns that are no points, which are the columns.
    pub columns: Vec<Column>,
    /// The objective, and then the comparisons that bind and are smooth.
    pub rows: Vec<Row>,
    pub gradients: Vec<(usize, Interval)>,
    /// On and below the diagonal.
    pub hessians: Vec<(usize, usize, Interval)>,
    column_of: Vec<usize>,
    centres: Vec<Pack>,
    square: Vec<Interval>,
}

pub(super) struct Column {
    pub variable: usize,
    pub side: Interval,
    pub scale: f64,
    pub centre: f64,
    /// The values of `u`.
    pub span: Interval,
}

pub(super) struct Row {
    /// The objective has none.
    pub constraint: Option<u32>,
    pub is_equation: bool,
    pub value: Interval,
    pub gradient: Range<usize>,
    pub hessian: Range<usize>,
    /// The values of `½ uᵀHu`.
    pub bend: Interval,
}

impl Taylor {
    /// Takes a box and the Hessians on it. Returns whether the objective is smooth there.
    pub fn fit(&mut self, boxes: &Boxes, lane: usize, binding: &Binding, context: &mut Context<'_>) -> bool {
        let tables = &*context.system.tables;
        self.columns.clear();
        self.column_of.clear();
        self.centres.resize(boxes.unknowns(), Pack::default());
        for (variable, centre) in self.centres.iter_mut().enumerate() {
            let side = boxes.get(lane, variable);
            centre.set(0, side);
            self.column_of.push(if side.inf() < side.sup() { self.columns.len() } else { NO_COLUMN });
            if side.inf() < side.sup() {
                let radius = if side.is_bounded() { side.rad().clamp(1e-100, 1e6) } else { 1.0 };
                self.columns.push(Column {
                    variable,
                    side,
                    scale: radius.log2().ceil().exp2(),
                    centre: 0.0,
                    span: side,
                });
            }
        }
        self.rows.clear();
        self.hessians.clear();
        let of_objective = tables.curvatures.last().filter(|own| own.source.is_none());
        if !self.add_row(None, false, of_objective, boxes, lane, context) {
            return false;
        }
        let mut curvatures = tables.curvatures.iter().peekable();
        for index in binding.rows(lane, 0) {
            while curvatures.next_if(|own| own.source.is_some_and(|source| source < index)).is_some() {}
            let curvature = curvatures.next_if(|own| own.source == Some(index));
            let is_equation = tables.comparison(index).relation == Relation::Equal;
            self.add_row(Some(index), is_equation, curvature, boxes, lane, context);
        }
        true
    }

    fn add_row(
        &mut self,
        constraint: Option<u32>,
        is_equation: bool,
        curvature: Option<&Reviser>,
        boxes: &Boxes,
        lane: usize,
        context: &mut Context<'_>,
    ) -> bool {
        let first = self.hessians.len();
        if curvature.is_some_and(|own| !self.add_hessian(own, boxes, lane, context)) {
            self.hessians.truncate(first);
            return false;
        }
        let (value, bend) = (Interval::ZERO, Interval::ZERO);
        self.rows.push(Row {
            constraint,
            is_equation,
            value,
            gradient: 0..0,
            hessian: first..self.hessians.len(),
            bend,
        });
        true
    }

    fn add_hessian(
        &mut self,
        curvature: &Reviser,
        boxes: &Boxes,
        lane: usize,
        context: &mut Context<'_>,
    ) -> bool {
        let operands = context.system.tables.operands_of(curvature.row);
        let column = |operand: usize| self.column_of[operands[operand] as usize];
        let free = || (0..operands.len()).filter(|&operand| column(operand) != NO_COLUMN);
        for (pack, &variable) in context.stage.iter_mut().zip(operands) {
            *pack = Pack::splat(boxes.get(lane, variable as usize));
        }
        self.square.clear();
        let count = free().count();
        for first in (0..count).step_by(LANES) {
            let directions = &mut context.stage[operands.len()..2 * operands.len()];
            directions.fill(Pack::splat(Interval::ZERO));
            for (place, operand) in free().skip(first).take(LANES).enumerate() {
                directions[operand].set(place, Interval::point(self.columns[column(operand)].scale));
            }
            let taken = (count - first).min(LANES);
            let live = u8::MAX >> (LANES - taken);
            if context.run_staged(Job::reviser(curvature).with_second_operands(), live).irregular & live != 0
            {
                return false;
            }
            for place in 0..taken {
                self.square.extend(free().map(|operand| context.outputs[1 + operand].get(place)));
            }
        }
        context.add_work((2 * count * count) as u64);
        for (i, a) in free().map(column).enumerate() {
            for (j, b) in free().map(column).enumerate().take(i + 1) {
                let (one, other) = (self.square[j * count + i], self.square[i * count + j]);
                if one != Interval::ZERO && other != Interval::ZERO {
                    let scale = |column: usize| Interval::point(self.columns[column].scale);
                    let entry = (one * scale(a)).meet(other * scale(b));
                    if entry.is_empty() || !entry.is_bounded() {
                        return false;
                    }
                    self.hessians.push((a.max(b), a.min(b), entry));
                }
            }
        }
        true
    }

    /// Takes the values and gradients at the columns' centres, once those are moved into the box.
    pub fn expand(&mut self, context: &mut Context<'_>) -> bool {
        let system = context.system;
        for Column { variable, side, scale, centre, span } in &mut self.columns {
            *centre = centre.max(side.inf()).min(side.sup()).clamp(f64::MIN, f64::MAX);
            self.centres[*variable].set(0, Interval::point(*centre));
            *span = (*side - Interval::point(*centre)) / Interval::point(*scale);
        }
        self.gradients.clear();
        for row in &mut self.rows {
            let objective = system.tables.objective.as_ref().map(|objective| &objective.function);
            let Some(function) = row.constraint.map(|index| system.constraint(index)).or(objective) else {
                return false;
            };
            let flags = context.run(Job::gradient(function), &self.centres, 1);
            let first = self.gradients.len();
            for (&variable, partial) in system.operands(function).iter().zip(&context.outputs[1..]) {
                let column = self.column_of[variable as usize];
                if column != NO_COLUMN {
                    self.gradients
                        .push((column, partial.get(0) * Interval::point(self.columns[column].scale)));
                }
            }
            (row.value, row.gradient) = (context.outputs[0].get(0), first..self.gradients.len());
            let is_number = |own: Interval| own.is_bounded() && !own.is_empty();
            if flags.irregular & 1 != 0
                || !is_number(row.value)
                || !self.gradients[first..].iter().all(|own| is_number(own.1))
            {
                return false;
            }
            let term = |&(i, j, entry): &(usize, usize, Interval)| {
                let (a, b) = (self.columns[i].span, self.columns[j].span);
                entry * if i == j { a.sqr() * Interval::point(0.5) } else { a * b }
            };
            row.bend = self.hessians[row.hessian.clone()]
                .iter()
                .map(term)
                .fold(Interval::ZERO, |sum, own| sum + own);
        }
        context.add_work((4 * self.gradients.len() + 8 * self.hessians.len()) as u64);
        true
    }
}
