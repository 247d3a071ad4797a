//! Derivatives as the contractors and the search use them: slopes of one box across the lanes, and the
//! smear of sibling boxes side by side.

use cspc_interval::{Interval, LANES};
use cspc_program::{Constraint, Relation};

use crate::context::Job;
use crate::simd::{self, Reals, each, lanes_where};
use crate::{Boxes, Context};

/// Widths and derivatives are capped here, so that their products stay finite.
pub(crate) const HUGE: f64 = 1e140;

/// Which enclosure of `f(x) - f(c) ∈ Σ s_i (x_i - c_i)` to compute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slopes {
    /// The gradient on the whole box. It is valid about every point, so it can prove uniqueness.
    Gradient,
    /// Hansen's: `s_i` is taken with the later operands still at the centre. It is narrower, and valid
    /// about that centre only.
    Hansen,
}

impl Context<'_> {
    /// Encloses the slopes of a constraint about a centre, and returns its value there, or nothing
    /// unless it is Lipschitz on the whole box. `centre` gives no point for an operand that is to act as
    /// a parameter; that operand's slope means nothing.
    ///
    /// One kernel call does it all: lane 0 holds the centre, and each later lane widens more operands.
    /// Going from the centre to any point one group of operands at a time, the mean value theorem applies
    /// to each leg within that group's lane.
    pub(crate) fn slopes(
        &mut self,
        constraint: &Constraint,
        bounds: &[Interval],
        centre: impl Fn(usize, usize) -> Option<f64>,
        kind: Slopes,
        slopes: &mut [Interval],
    ) -> Option<Interval> {
        let operands = self.system.operands(constraint);
        let groups = if kind == Slopes::Hansen { operands.len().clamp(1, LANES - 1) } else { 1 };
        let step = (groups << 20) / operands.len().max(1);
        let lane_of = |operand: usize| 1 + ((operand * step) >> 20);
        for (operand, (pack, &variable)) in self.stage.iter_mut().zip(operands).enumerate() {
            let whole = bounds[variable as usize];
            let early = centre(operand, variable as usize).map_or(whole, Interval::point);
            let first = lane_of(operand);
            pack.neg_lo = each(|lane| if lane < first { -early.inf() } else { -whole.inf() });
            pack.hi = each(|lane| if lane < first { early.sup() } else { whole.sup() });
        }
        let live = u8::MAX >> (LANES - 1 - groups);
        if self.run_staged(Job::gradient(constraint), live).irregular & live != 0 {
            return None;
        }
        for (operand, slope) in slopes.iter_mut().enumerate() {
            *slope = self.outputs[1 + operand].get(lane_of(operand));
        }
        self.add_work(2 * operands.len() as u64);
        let value = self.outputs[0].get(0);
        (!value.is_empty() && !slopes.iter().any(|slope| slope.is_empty())).then_some(value)
    }

    /// Computes the Jacobian of the live boxes. On the way it refutes boxes by plain evaluation, and
    /// notes the inequalities that hold on a whole box.
    pub(crate) fn differentiate(&mut self, boxes: &mut Boxes) {
        let system = self.system;
        let mut smear = std::mem::take(&mut self.smear);
        smear.magnitudes.clear();
        smear.irregular.clear();
        smear.overflows = 0;
        for (constraint, entailed) in system.tables.constraints.iter().zip(&mut boxes.entailed) {
            let (arity, open) = (constraint.row.arity as usize, boxes.live & !*entailed);
            if open == 0 {
                smear.magnitudes.resize(smear.magnitudes.len() + arity, [0.0; LANES]);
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
            smear.magnitudes.extend(self.outputs[1..=arity].iter().map(|partial| {
                each(|l| {
                    simd::max(simd::min(simd::max(partial.neg_lo[l], partial.hi[l]), ceiling[l]), floor[l])
                })
            }));
            smear.irregular.push(irregular);
        }
        smear.known = boxes.live;
        self.smear = smear;
    }

    /// Scores each unknown by its relative smear: the sum, over the constraints, of its share of the
    /// variation `Σ_j mag(J_ij) · width(x_j)`. A Jacobian of these boxes that is at hand is reused.
    pub(crate) fn rank(&mut self, boxes: &mut Boxes) {
        if boxes.live & !self.smear.known != 0 {
            self.differentiate(boxes);
        }
        let (system, smear) = (self.system, &mut self.smear);
        smear.scores.clear();
        smear.scores.resize(system.unknowns, [0.0; LANES]);
        smear.widths.resize(system.unknowns, [0.0; LANES]);
        simd::vectorize(
            system.lanes,
            #[inline(always)]
            || {
                for (capped, pack) in smear.widths.iter_mut().zip(&boxes.packs) {
                    let widths = simd::widths(pack);
                    *capped = each(|l| simd::min(widths[l], HUGE));
                }
                let mut rest = &smear.magnitudes[..];
                for constraint in system.tables.constraints.iter() {
                    let operands = system.operands(constraint);
                    let row = rest.split_off(..operands.len()).unwrap_or_default();
                    let mut total = [1e-300; LANES];
                    for (magnitude, &variable) in row.iter().zip(operands) {
                        let widths = &smear.widths[variable as usize];
                        total = each(|l| total[l] + magnitude[l] * widths[l]);
                    }
                    let share = each(|l| 1.0 / total[l]);
                    for (magnitude, &variable) in row.iter().zip(operands) {
                        let (widths, score) =
                            (&smear.widths[variable as usize], &mut smear.scores[variable as usize]);
                        *score = each(|l| score[l] + magnitude[l] * widths[l] * share[l]);
                    }
                }
            },
        );
        self.add_work(self.smear.magnitudes.len() as u64);
    }
}

/// The magnitudes of the Jacobian in each lane, and the ranking made from them.
#[derive(Default)]
pub(crate) struct Smear {
    /// One entry for each operand of each constraint in turn.
    pub magnitudes: Vec<Reals>,
    /// For each constraint, the lanes in which its magnitudes are no derivatives.
    pub irregular: Vec<u8>,
    /// The lanes in which some constraint's value is unbounded.
    pub overflows: u8,
    /// The lanes that the magnitudes speak of. Narrowing a box keeps them valid.
    pub known: u8,
    pub widths: Vec<Reals>,
    pub scores: Vec<Reals>,
}
