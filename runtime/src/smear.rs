//! The Jacobian of sibling boxes, side by side, and the ranking of variables that ACID and the search
//! both draw from it.
//!
//! The ranking is the relative smear: each constraint has one vote, and shares it among its variables by
//! how much they make it vary. It departs from the textbook's in two ways. The share goes by the width of a
//! derivative more than by its magnitude, because linear relaxations and Newton deal with what is linear,
//! and only splitting deals with the rest. And a constraint that varies far less than another gets less
//! than a full vote, or else the part of a system that is as good as solved would go on being split.

use cspc_interval::{LANES, Pack};
use cspc_program::Relation;

use crate::context::Job;
use crate::simd::{self, Reals, each, lanes_where};
use crate::system::System;
use crate::{Boxes, Context};

/// Widths and derivatives are capped here, so that their products stay finite.
pub(crate) const HUGE: f64 = 1e140;

/// The weight of a derivative's magnitude, beside its width.
const STRAIGHT: f64 = 0.2;

/// Below this share of the greatest variation, a constraint's vote falls off as a fourth root.
const FULL_VOTE: f64 = 1e-5;

#[derive(Default)]
pub(crate) struct Smear {
    /// One for each operand of each constraint in turn.
    pub partials: Vec<Partial>,
    /// For each constraint, the lanes in which its partials are no derivatives.
    pub irregular: Vec<u8>,
    /// The lanes in which some constraint's value is unbounded.
    pub overflows: u8,
    /// The lanes that the partials speak of. Narrowing a box keeps them valid.
    pub known: u8,
    pub widths: Vec<Reals>,
    pub scores: Vec<Reals>,
    variations: Vec<Reals>,
}

/// What ranking needs of one entry of the Jacobian.
#[derive(Clone, Copy, Default)]
pub(crate) struct Partial {
    pub magnitude: Reals,
    bend: Reals,
}

impl Context<'_> {
    /// Computes the Jacobian of the live boxes. On the way it refutes boxes by plain evaluation, and
    /// notes the inequalities that hold on a whole box.
    pub(crate) fn differentiate(&mut self, boxes: &mut Boxes) {
        let system = self.system;
        let mut smear = std::mem::take(&mut self.smear);
        smear.partials.clear();
        smear.irregular.clear();
        smear.overflows = 0;
        for (constraint, entailed) in system.tables.constraints.iter().zip(&mut boxes.entailed) {
            let (arity, open) = (constraint.row.arity as usize, boxes.live & !*entailed);
            if open == 0 {
                smear.partials.resize(smear.partials.len() + arity, Partial::default());
                smear.irregular.push(0);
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
            boxes.live &= !(open & (fails | flags.empty));
            *entailed |= open & holds & !flags.undefined;
            // Where the gradient means nothing, the variables are ranked by width alone.
            let (done, irregular) = (*entailed, flags.irregular);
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
                Partial { magnitude, bend: each(|l| capped(neg_lo[l] + hi[l] + STRAIGHT * magnitude[l], l)) }
            }));
            smear.irregular.push(irregular);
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
        let rows = || {
            let mut rest = &self.partials[..];
            system.tables.constraints.iter().map(move |constraint| {
                let operands = system.operands(constraint);
                operands.iter().zip(rest.split_off(..operands.len()).unwrap_or_default())
            })
        };

        self.variations.clear();
        let mut greatest = [0.0; LANES];
        for row in rows() {
            let mut variation = [1e-300; LANES];
            for (&variable, partial) in row {
                let widths = &self.widths[variable as usize];
                variation = each(|l| variation[l] + partial.bend[l] * widths[l]);
            }
            greatest = each(|l| simd::max(variation[l], greatest[l]));
            self.variations.push(variation);
        }

        self.scores.clear();
        self.scores.resize(system.unknowns, [0.0; LANES]);
        let full = each(|l| 1.0 / (FULL_VOTE * greatest[l]));
        for (row, variation) in rows().zip(&self.variations) {
            let share = each(|l| simd::min(variation[l] * full[l], 1.0).sqrt().sqrt() / variation[l]);
            for (&variable, partial) in row {
                let (widths, score) = (&self.widths[variable as usize], &mut self.scores[variable as usize]);
                *score = each(|l| score[l] + partial.bend[l] * widths[l] * share[l]);
            }
        }
    }
}
