//! The Jacobian of sibling boxes, side by side, and the ranking of variables that ACID and the search
//! both draw from it.
//!
//! The ranking is the relative smear: each constraint has a vote, and shares it among its variables by how
//! much they make it vary. Linear relaxations and Newton deal with what is linear, and only splitting deals
//! with the rest, so it departs from the textbook's in two ways. The share goes by the width of a derivative
//! more than by its magnitude. And the vote is the root of the constraint's curvature, the ratio of those
//! two sums: with equal votes, the part of a system that is as good as solved would go on being split.
//! Neither depends on the units of a variable or of a constraint.

use cspc_interval::{LANES, Pack};
use cspc_program::Relation;

use crate::context::Job;
use crate::logic::Verdicts;
use crate::simd::{self, Reals, each, lanes_where};
use crate::system::System;
use crate::{Boxes, Context};

/// Widths and derivatives are capped here, so that their products stay finite.
pub(crate) const HUGE: f64 = 1e140;

/// The weight of a derivative's magnitude, beside its width.
const STRAIGHT: f64 = 0.2;

/// A linear constraint votes as one of this curvature.
const LEAST_CURVATURE: f64 = 1e-6;

#[derive(Default)]
pub(crate) struct Smear {
    /// One for each operand of each constraint in turn. Here the alternatives count as constraints.
    pub partials: Vec<Partial>,
    /// For each constraint, the lanes in which its partials are no derivatives.
    pub irregular: Vec<u8>,
    /// For each constraint, the lanes in which it holds on the whole box.
    pub holds: Vec<u8>,
    /// For each constraint, the width of its value.
    pub spans: Vec<Reals>,
    /// The lanes in which some constraint's value is unbounded.
    pub overflows: u8,
    /// The lanes that the partials speak of. Narrowing a box keeps them valid.
    pub known: u8,
    pub widths: Vec<Reals>,
    pub scores: Vec<Reals>,
}

/// What ranking needs of one entry of the Jacobian.
#[derive(Clone, Copy, Default)]
pub(crate) struct Partial {
    pub magnitude: Reals,
    pub width: Reals,
    /// In an optimisation, the lanes in which it is nowhere negative, and nowhere positive.
    pub rises: u8,
    pub falls: u8,
}

impl Context<'_> {
    /// Computes the Jacobian of the live boxes. On the way it refutes boxes by plain evaluation, and
    /// notes the inequalities and clauses that hold on a whole box.
    pub(crate) fn differentiate(&mut self, boxes: &mut Boxes) {
        let system = self.system;
        let mut smear = std::mem::take(&mut self.smear);
        let wants_signs = system.tables.objective.is_some();
        smear.partials.clear();
        smear.irregular.clear();
        smear.spans.clear();
        smear.overflows = 0;
        smear.holds.clear();
        for (index, constraint) in system.tables.comparisons().enumerate() {
            let is_alternative = index >= system.tables.constraints.len();
            let holding = if is_alternative { system.holding_of(index) } else { index };
            let held = boxes.entailed[holding];
            let (arity, open) = (constraint.row.arity as usize, boxes.live & !boxes.entailed[index] & !held);
            if open == 0 {
                smear.partials.resize(smear.partials.len() + arity, Partial::default());
                smear.irregular.push(0);
                smear.holds.push(held);
                smear.spans.push([0.0; LANES]);
                continue;
            }
            let flags = self.run(Job::gradient(constraint), &boxes.packs, open);
            let (neg_lo, hi) = (&self.outputs[0].neg_lo, &self.outputs[0].hi);
            let (fails, holds) = match constraint.relation {
                Relation::Equal => (lanes_where(|l| (neg_lo[l] < 0.0) | (hi[l] < 0.0)), 0),
                Relation::AtMost => (lanes_where(|l| neg_lo[l] < 0.0), lanes_where(|l| hi[l] <= 0.0)),
                Relation::Below => (lanes_where(|l| neg_lo[l] <= 0.0), lanes_where(|l| hi[l] < 0.0)),
            };
            smear.overflows |= open & lanes_where(|l| neg_lo[l] + hi[l] == f64::INFINITY);
            let (fails, holds) = (open & (fails | flags.empty), open & holds & !flags.undefined);
            smear.holds.push(held | holds);
            boxes.entailed[holding] |= holds;
            if is_alternative {
                boxes.entailed[index] |= fails;
            } else {
                boxes.live &= !fails;
            }
            // Where the gradient means nothing, the variables are ranked by width alone.
            let (done, irregular) = (boxes.entailed[index] | held | holds, flags.irregular);
            let ceiling = each(|l| {
                if done >> l & 1 != 0 {
                    0.0
                } else if irregular >> l & 1 != 0 {
                    1.0
                } else {
                    HUGE
                }
            });
            let floor = each(|l| if ceiling[l] == 1.0 { 1.0 } else { 0.0 });
            let capped = |value: f64, l: usize| simd::max(simd::min(value, ceiling[l]), floor[l]);
            smear.partials.extend(self.outputs[1..=arity].iter().map(|Pack { neg_lo, hi }| {
                let magnitude = each(|l| capped(simd::max(neg_lo[l], hi[l]), l));
                let sign = |ends: &Reals| if wants_signs { lanes_where(|l| ends[l] <= 0.0) } else { 0 };
                Partial {
                    magnitude,
                    width: each(|l| capped(neg_lo[l] + hi[l], l)),
                    rises: sign(neg_lo),
                    falls: sign(hi),
                }
            }));
            smear.irregular.push(irregular);
            smear.spans.push(simd::widths(&self.outputs[0]));
        }
        for (index, clause) in system.clauses.iter().enumerate() {
            let place = system.entailment_of(index);
            let open = boxes.live & !boxes.entailed[place];
            let mut test = |row: u32| Verdicts {
                always: smear.holds[row as usize],
                never: boxes.entailed[row as usize],
            };
            let Verdicts { always, never } = clause.verdicts(&mut test);
            boxes.live &= !(open & never);
            for place in clause.rows.clone().map(|row| row as usize).chain([place]) {
                boxes.entailed[place] |= open & always;
            }
        }
        smear.known = boxes.live;
        self.smear = smear;
    }

    /// Scores each unknown. A Jacobian of these boxes that is at hand is reused.
    pub(crate) fn rank(&mut self, boxes: &mut Boxes) {
        if boxes.live & !self.smear.known != 0 {
            self.differentiate(boxes);
        }
        simd::vectorize(
            self.system.lanes,
            #[inline(always)]
            || self.smear.score(self.system, boxes),
        );
        self.add_work(self.smear.partials.len() as u64);
    }
}

impl Smear {
    #[inline(always)]
    fn score(&mut self, system: &System, boxes: &Boxes) {
        self.widths.clear();
        for pack in &boxes.packs[..system.unknowns] {
            let widths = simd::widths(pack);
            self.widths.push(each(|l| simd::min(widths[l], HUGE)));
        }
        self.scores.clear();
        self.scores.resize(system.unknowns, [0.0; LANES]);
        let mut rest = &self.partials[..];
        for constraint in system.tables.comparisons() {
            let operands = system.operands(constraint);
            let row = operands.iter().zip(rest.split_off(..operands.len()).unwrap_or_default());
            let (mut whole, mut bent) = ([1e-300; LANES], [0.0; LANES]);
            for (&variable, partial) in row.clone() {
                let widths = &self.widths[variable as usize];
                whole = each(|l| whole[l] + partial.magnitude[l] * widths[l]);
                bent = each(|l| bent[l] + partial.width[l] * widths[l]);
            }
            let vote = each(|l| simd::max(bent[l] / whole[l], LEAST_CURVATURE).sqrt());
            let share = each(|l| vote[l] / (bent[l] + STRAIGHT * whole[l]));
            for (&variable, Partial { magnitude, width, .. }) in row {
                let (widths, score) = (&self.widths[variable as usize], &mut self.scores[variable as usize]);
                *score = each(|l| score[l] + (width[l] + STRAIGHT * magnitude[l]) * widths[l] * share[l]);
            }
        }
    }
}
