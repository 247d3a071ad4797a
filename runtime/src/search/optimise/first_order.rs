//! What the gradients on a box tell: a mean-value bound, and monotonicity.
//!
//! Suppose that moving an unknown down never raises the objective in a box, nor any inequality that is
//! still open, and that no open equation or clause reads it. Then each solution in the box has one that is
//! no worse on the lower face, and the box shrinks to that face.
//!
//! If no constraint at all reads the unknown, the move strictly gains, and the face is no edge of the domain, then
//! the box holds no minimum: the first-order condition fails. That needs the gradient just beyond the face,
//! where there may be a jump, so it is taken on a box that is wider by an ulp.

use cspc_interval::{Interval, LANES, Pack};
use cspc_program::Relation;

use crate::bitset::ones;
use crate::context::Job;
use crate::simd::{each, lanes_where};
use crate::system::System;
use crate::{Boxes, Context, Contractor};

pub(super) struct FirstOrder {
    /// Every minimiser is wanted, so a move must strictly gain.
    keeps_ties: bool,
    /// The objective's gradient by each of its operands, and the lanes in which that is one.
    pub gradient: Vec<Pack>,
    pub regular: u8,
    /// For each unknown, the lanes in which it may move down, and up.
    moves: Vec<[u8; 2]>,
    /// For each unknown, whether it is real and nothing but the objective reads it.
    is_loose: Vec<bool>,
    /// Lies in both the domain and the region searched.
    inner: Vec<Interval>,
    bounds: Vec<Interval>,
}

impl FirstOrder {
    pub fn new(system: &System, region: &[Interval], keeps_ties: bool) -> Self {
        let mut is_loose: Vec<bool> =
            (0..system.unknowns).map(|variable| !system.is_integer(variable)).collect();
        system
            .tables
            .comparisons()
            .flat_map(|own| system.operands(own))
            .for_each(|&variable| is_loose[variable as usize] = false);
        let inner = system.inner_domain.iter().zip(region).map(|(inner, side)| inner.meet(*side)).collect();
        Self {
            keeps_ties,
            is_loose,
            inner,
            bounds: Vec::new(),
            gradient: Vec::new(),
            regular: 0,
            moves: Vec::new(),
        }
    }

    /// `f(x) ∈ f(c) + G (x - c)`, about the centre that makes its lower end highest (Baumann's).
    fn mean_value(&self, job: Job, operands: &[u32], boxes: &mut Boxes, context: &mut Context<'_>) {
        let (lanes, mut rest) = (boxes.live & self.regular, [Interval::ZERO; LANES]);
        for ((&variable, slopes), centres) in operands.iter().zip(&self.gradient).zip(&mut context.stage) {
            for lane in ones(lanes) {
                let (side, slope) = (boxes.get(lane, variable as usize), slopes.get(lane));
                let share = -slope.inf().min(0.0) / (slope.sup().max(0.0) - slope.inf().min(0.0));
                let centre =
                    if share >= 1.0 { side.sup() } else { side.inf() + share * (side.sup() - side.inf()) };
                let centre = if side.contains(centre) && centre.is_finite() { centre } else { side.mid() };
                centres.set(lane, Interval::point(centre));
                rest[lane] += slope * (side - Interval::point(centre));
            }
        }
        context.add_work(u64::from(lanes.count_ones()) * 3 * operands.len() as u64);
        for lane in ones(lanes & !context.run_staged(job, lanes).undefined) {
            boxes.narrow(lane, boxes.unknowns(), context.outputs[0].get(lane) + rest[lane]);
        }
    }

    /// Refutes the boxes that the objective falls out of. On an unbounded box it might do so for ever.
    fn drop_slopes(&self, operands: &[u32], boxes: &mut Boxes) {
        let (mut falls_out, mut bounded) = (0, self.regular);
        for (&variable, slopes) in operands.iter().zip(&self.gradient) {
            let (Pack { neg_lo, hi }, inner) =
                (&boxes.packs[variable as usize], self.inner[variable as usize]);
            bounded &= lanes_where(|l| neg_lo[l] + hi[l] < f64::INFINITY);
            if self.is_loose[variable as usize] {
                falls_out |= lanes_where(|l| {
                    (slopes.neg_lo[l] < 0.0) & (neg_lo[l] < -inner.inf())
                        | (slopes.hi[l] < 0.0) & (hi[l] < inner.sup())
                });
            }
        }
        boxes.live &= !(falls_out & bounded);
    }

    fn find_moves(&mut self, operands: &[u32], boxes: &Boxes, context: &Context<'_>) {
        let system = context.system;
        self.moves.clear();
        self.moves.resize(system.unknowns, [if self.keeps_ties { 0 } else { self.regular }; 2]);
        for (&variable, slopes) in operands.iter().zip(&self.gradient) {
            let gains = |end: f64| end < 0.0 || (end == 0.0 && !self.keeps_ties);
            self.moves[variable as usize] =
                [&slopes.neg_lo, &slopes.hi].map(|ends| self.regular & lanes_where(|lane| gains(ends[lane])));
        }
        let mut partials = context.smear.partials.iter();
        for (index, constraint) in system.tables.constraints.iter().enumerate() {
            let is_ordered = constraint.relation != Relation::Equal;
            let usable = if is_ordered { !context.smear.irregular[index] } else { 0 };
            for (&variable, partial) in system.operands(constraint).iter().zip(&mut partials) {
                let [down, up] = &mut self.moves[variable as usize];
                *down &= boxes.entailed[index] | usable & partial.rises;
                *up &= boxes.entailed[index] | usable & partial.falls;
            }
        }
        for (index, clause) in system.clauses.iter().enumerate() {
            for &variable in &clause.variables {
                let moves = &mut self.moves[variable as usize];
                *moves = moves.map(|lanes| lanes & boxes.entailed[system.entailment_of(index)]);
            }
        }
    }
}

impl Contractor for FirstOrder {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let system = context.system;
        let Some(objective) = &system.tables.objective else { return };
        let operands = system.operands(&objective.function);
        context.differentiate(boxes);
        for (pack, &variable) in context.stage.iter_mut().zip(operands) {
            let (own, inner) = (boxes.packs[variable as usize], self.inner[variable as usize]);
            let wider = |ends: &[f64; LANES], edge: f64| {
                each(|l| if ends[l] < edge { ends[l].next_up() } else { ends[l] })
            };
            let is_loose = self.is_loose[variable as usize];
            *pack = if is_loose {
                Pack { neg_lo: wider(&own.neg_lo, -inner.inf()), hi: wider(&own.hi, inner.sup()) }
            } else {
                own
            };
        }
        let flags = context.run_staged(Job::gradient(&objective.function), boxes.live);
        boxes.live &= !flags.empty;
        self.regular = boxes.live & !flags.irregular;
        self.gradient.clear();
        self.gradient.extend(&context.outputs[1..=operands.len()]);
        self.mean_value(Job::value(&objective.function), operands, boxes, context);

        // The lanes round outward, so that they would never tell `floor(n * n)` from one less.
        for lane in ones(if system.has_integers() { boxes.live & !self.regular } else { 0 }) {
            self.bounds.resize(system.unknowns, Interval::EMPTY);
            boxes.read(lane, &mut self.bounds);
            let is_defined = context.run_exact(Job::value(&objective.function), &self.bounds).empty == 0;
            boxes.narrow(
                lane,
                system.unknowns,
                if is_defined { context.outputs[0].get(0) } else { Interval::EMPTY },
            );
        }
        self.drop_slopes(operands, boxes);
        self.find_moves(operands, boxes, context);
        for (variable, &[down, up]) in self.moves.iter().enumerate() {
            // Where the domain ends at a number that is only enclosed, the face is that whole enclosure.
            let inner = system.inner_domain[variable];
            for lane in ones(if inner.is_empty() { 0 } else { (down | up) & boxes.live }) {
                let side = boxes.get(lane, variable);
                let inward = |end: f64| if system.is_integer(variable) { end.ceil() } else { end };
                if down >> lane & 1 != 0 && side.inf().is_finite() {
                    boxes.narrow(
                        lane,
                        variable,
                        Interval::new(side.inf(), inward(side.inf().max(inner.inf()))),
                    );
                } else if up >> lane & 1 != 0 && side.sup().is_finite() {
                    boxes.narrow(
                        lane,
                        variable,
                        Interval::new(-inward(-side.sup().min(inner.sup())), side.sup()),
                    );
                }
            }
        }
    }
}
