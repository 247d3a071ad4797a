//! Which variable to split, in an optimisation.
//!
//! LSmear (Araya and Neveu) splits the unknown that moves the Lagrangian most, with the multipliers of the
//! box's linear programme. At the programme's solution the midpoints of the derivatives cancel, so what is
//! left is their widths: the error of the relaxation that each unknown is to blame for. Constraints with no
//! multiplier still need splitting now and then, so the relative smear has a share of the vote.

use cspc_interval::{Interval, LANES};

use super::first_order::FirstOrder;
use crate::contractor::Bounder;
use crate::search::tree::{Order, Split, branch};
use crate::search::{DEFAULT_PRECISION, Settings};
use crate::smear::HUGE;
use crate::system::System;
use crate::{Boxes, Branching, Context, integers};

/// Without multipliers, the weight of a derivative's magnitude beside its width.
const STRAIGHT: f64 = 0.5;

/// With them, the weight of the relative smear beside LSmear.
const SMEAR_SHARE: f64 = 0.3;

/// A split of an integer removes what lies between two of its values, and above all a fractional solution.
const INTEGER_WEIGHT: f64 = 2.0;
const FRACTION_WEIGHT: f64 = 0.3;
const EXACT_WEIGHT: f64 = 5.0;

pub(super) struct Splitter<'a> {
    system: &'a System,
    rule: Branching,
    precision: f64,
    /// A side is split below the precision, down to a few ulps, when no other is left.
    goes_on: bool,
    blame: Vec<f64>,
}

impl<'a> Splitter<'a> {
    pub fn new(system: &'a System, settings: &Settings, order: Order) -> Self {
        Self {
            system,
            rule: if order == Order::Best { settings.branching } else { Branching::LargestFirst },
            precision: settings.precision.unwrap_or(DEFAULT_PRECISION),
            goes_on: settings.precision.is_none() && order == Order::Best,
            blame: Vec::new(),
        }
    }

    /// For each box that is still live afterwards, the variable to split and its halves.
    pub fn choose(
        &mut self,
        boxes: &mut Boxes,
        bounder: &Bounder,
        first_order: &FirstOrder,
        context: &mut Context<'_>,
        last: [Option<usize>; LANES],
    ) -> [Option<Split>; LANES] {
        context.rank(boxes);
        let mut choices = [None; LANES];
        for lane in boxes.lanes() {
            self.apportion(boxes, lane, bounder, first_order, context);
            let best = |precision| self.best(boxes, lane, bounder, last[lane], precision);
            let variable = best(self.precision).or_else(|| best(0.0).filter(|_| self.goes_on));
            choices[lane] = variable.map(|variable| {
                (variable, self.halves(boxes.get(lane, variable), variable, bounder.point(lane)))
            });
            context.add_work((context.smear.partials.len() + 4 * boxes.unknowns()) as u64);
        }
        choices
    }

    fn apportion(
        &mut self,
        boxes: &Boxes,
        lane: usize,
        bounder: &Bounder,
        first_order: &FirstOrder,
        context: &Context<'_>,
    ) {
        let (system, smear) = (self.system, &context.smear);
        let straight = if bounder.point(lane).is_some() { 0.0 } else { STRAIGHT };
        self.blame.clear();
        self.blame.resize(system.unknowns, 0.0);
        let operands =
            system.tables.objective.iter().flat_map(|objective| system.operands(&objective.function));
        for (&variable, slopes) in operands.zip(&first_order.gradient) {
            let slope = slopes.get(lane);
            let is_regular = first_order.regular >> lane & 1 != 0;
            self.blame[variable as usize] =
                if is_regular { (slope.width() + straight * slope.mag()).min(HUGE) } else { 1.0 };
        }
        let mut partials = smear.partials.iter();
        for (constraint, weight) in system.tables.comparisons().zip(bounder.multipliers(lane)) {
            for (&variable, partial) in system.operands(constraint).iter().zip(&mut partials) {
                self.blame[variable as usize] +=
                    weight.abs() * (partial.width[lane] + straight * partial.magnitude[lane]);
            }
        }
        self.blame
            .iter_mut()
            .zip(&smear.widths)
            .for_each(|(blame, widths)| *blame = blame.min(HUGE) * widths[lane]);
        // Errors that are far less than the gap do not explain it, and leave the choice to the smear.
        let own: f64 =
            self.blame.iter().sum::<f64>().max(boxes.get(lane, system.unknowns).width().min(HUGE)) + 1e-300;
        let others: f64 = smear.scores.iter().map(|scores| scores[lane]).sum::<f64>() + 1e-300;
        let share = if bounder.point(lane).is_some() { SMEAR_SHARE } else { 1.0 };
        for (variable, (blame, scores)) in self.blame.iter_mut().zip(&smear.scores).enumerate() {
            let is_bounded = boxes.get(lane, variable).is_bounded();
            *blame = if is_bounded { *blame / own + share * scores[lane] / others } else { f64::INFINITY };
        }
    }

    fn best(
        &self,
        boxes: &Boxes,
        lane: usize,
        bounder: &Bounder,
        last: Option<usize>,
        precision: f64,
    ) -> Option<usize> {
        let after = last.map_or(0, |last| last + 1);
        let mut best = None;
        for variable in (after..boxes.unknowns()).chain(0..after) {
            let (side, is_integer) = (boxes.get(lane, variable), self.system.is_integer(variable));
            if !(if is_integer { integers::can_split(side) } else { branch::is_wider(side, precision) }) {
                continue;
            }
            let merit = match self.rule {
                Branching::RoundRobin => return Some(variable),
                Branching::LargestFirst => side.width(),
                Branching::Smear if is_integer => {
                    let value = bounder.point(lane).map_or(0.0, |point| point[variable]);
                    let fraction = (value - value.round()).abs();
                    let weight = if bounder.exact >> lane & 1 != 0 { EXACT_WEIGHT } else { FRACTION_WEIGHT };
                    self.blame[variable] * INTEGER_WEIGHT
                        + if is_fractional(value) { weight * (0.5 + fraction) } else { 0.0 }
                }
                Branching::Smear => self.blame[variable],
            };
            if best.is_none_or(|(_, most)| merit > most) {
                best = Some((variable, merit));
            }
        }
        best.map(|(variable, _)| variable)
    }

    fn halves(&self, side: Interval, variable: usize, point: Option<&[f64]>) -> [Interval; 2] {
        let cut = branch::cut(side, false);
        if !self.system.is_integer(variable) {
            return [Interval::new(side.inf(), cut), Interval::new(cut, side.sup())];
        }
        let cuts_off = |value: &f64| side.contains(*value) && is_fractional(*value);
        integers::halves(side, point.map(|point| point[variable]).filter(cuts_off).unwrap_or(cut))
    }
}

/// Whether a value of an integer is far enough from a whole number to be worth cutting off.
pub(super) fn is_fractional(value: f64) -> bool {
    (value - value.round()).abs() > 1e-4
}
