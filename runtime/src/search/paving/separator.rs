//! Contraction from inside: on the negated model, which leaves the points that may be no solution.
//!
//! A point fails a comparison where its function is undefined, or lies on the wrong side of zero for some
//! value of the parameters. It fails the model where it fails a constraint or a clause, so the result is the
//! hull of what each of those leaves.

use cspc_interval::{Interval, LANES, Pack};
use cspc_program::Relation;

use super::expansion::Expansions;
use crate::bitset::ones;
use crate::context::Job;
use crate::logic::{Literals, Narrower, Verdicts};
use crate::proof::{self, Truth};
use crate::simd::{self, Reals, each, lanes_where};
use crate::{Boxes, Context};

/// The closure of the values at which an inequality fails.
const FAILING: Interval = Interval::new(0.0, f64::INFINITY);

/// A value as narrow as this is taken for an exact one that was rounded outward.
const NEXT_TO_EXACT: f64 = 1e-200;

/// A box has collapsed if a side that was wider than the precision keeps less than this share of its width.
const COLLAPSED_BELOW: f64 = 0.2;

#[derive(Default)]
pub(super) struct Separator {
    pub rows: Rows,
    /// For each unknown, a side that holds every point of the box that is no solution.
    pub doubt: Vec<Pack>,
    /// The lanes whose box has collapsed since its comparisons were evaluated, so that they may now decide it.
    pub collapsed: u8,
    narrower: Narrower,
    /// The widths of the unknowns before the boxes were narrowed.
    widths: Vec<Reals>,
    /// For each unknown, the lanes in which it is a point.
    points: Vec<u8>,
    bounds: Vec<Interval>,
}

/// What is known of each comparison in the boxes at hand.
#[derive(Default)]
pub(super) struct Rows {
    /// The lanes in which it holds on the whole box.
    pub holds: Vec<u8>,
    /// The live lanes in which it is undecided, and matters.
    pub open: Vec<u8>,
    expansions: Expansions,
}

impl Rows {
    fn known(&self, row: u32) -> Verdicts {
        let (always, open) = (self.holds[row as usize], self.open[row as usize]);
        Verdicts { always, never: !always & !open }
    }
}

impl Separator {
    /// Takes contracted boxes, and may narrow them further. Returns the lanes that may hold a point that is
    /// no solution, leaving aside the domain and whether integers are whole.
    pub fn separate(&mut self, boxes: &mut Boxes, precision: f64, context: &mut Context<'_>) -> u8 {
        context.differentiate(boxes);
        self.take_stock(boxes, context);
        self.narrower.packs.clear();
        self.narrower.packs.extend_from_slice(&boxes.packs[..boxes.unknowns()]);
        let expanded = self.rows.expansions.renew(boxes, &self.rows.open, context);
        self.collapsed = 0;
        if expanded != 0 {
            self.widths.clear();
            self.widths.extend(self.narrower.packs.iter().map(simd::widths));
            self.narrow_from_outside(expanded, boxes, context);
            for (old, new) in self.widths.iter().zip(boxes.packs.iter().map(simd::widths)) {
                self.collapsed |= lanes_where(|l| (old[l] > precision) & (new[l] < COLLAPSED_BELOW * old[l]));
            }
        }
        self.narrow_from_inside(boxes, context)
    }

    /// Lanes may round what is exact, such as a comparison of fixed integers, so those are tested again.
    fn take_stock(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let (system, Rows { holds, open, .. }) = (context.system, &mut self.rows);
        let is_point = |pack: &Pack| boxes.live & lanes_where(|lane| pack.hi[lane] == -pack.neg_lo[lane]);
        self.points.clear();
        self.points.extend(boxes.packs[..system.unknowns].iter().map(is_point));
        self.bounds.resize(system.unknowns, Interval::EMPTY);
        holds.clone_from(&context.smear.holds);
        open.clear();
        for (row, comparison) in system.tables.comparisons().enumerate() {
            let is_alternative = row >= system.tables.constraints.len();
            let undecided = boxes.live & !boxes.entailed[row] & !holds[row];
            let points = system.operands(comparison).iter().map(|&variable| self.points[variable as usize]);
            let (all, any) = points.fold((undecided, 0), |(all, any), own| (all & own, any | own));
            let flat = || lanes_where(|lane| context.smear.spans[row][lane] < NEXT_TO_EXACT);
            for lane in ones(if undecided & any == 0 { 0 } else { all | undecided & any & flat() }) {
                boxes.read(lane, &mut self.bounds);
                match proof::truth_of(context, comparison, &self.bounds) {
                    Truth::Always => holds[row] |= 1 << lane,
                    Truth::Never if is_alternative => boxes.entailed[row] |= 1 << lane,
                    Truth::Never => boxes.refute(lane),
                    Truth::Maybe => {}
                }
            }
            open.push(boxes.live & !boxes.entailed[row] & !holds[row]);
        }
    }

    fn narrow_from_outside(&mut self, lanes: u8, boxes: &mut Boxes, context: &mut Context<'_>) {
        let (system, mut alive) = (context.system, lanes & boxes.live);
        let mut literals = Holding(&mut self.rows);
        for row in 0..system.tables.constraints.len() as u32 {
            alive = literals.narrow(row, alive, &mut self.narrower.packs, context);
        }
        self.narrower.keep(0..system.unknowns, lanes, alive, boxes);
        for (index, clause) in system.clauses.iter().enumerate() {
            let live = lanes & boxes.live & !boxes.entailed[system.entailment_of(index)];
            let alive = self.narrower.narrow(clause, live, &mut literals, context);
            self.narrower.keep(clause.variables.iter().map(|&own| own as usize), live, alive, boxes);
        }
    }

    fn narrow_from_inside(&mut self, boxes: &Boxes, context: &mut Context<'_>) -> u8 {
        let (system, whole) = (context.system, &boxes.packs[..boxes.unknowns()]);
        self.doubt.clear();
        self.doubt.resize(whole.len(), Pack::splat(Interval::EMPTY));
        let (constraints, mut literals) = (system.tables.constraints.len(), Failing(&mut self.rows));
        // Once a lane's doubt is its whole box, no further part can add to it.
        let (mut doubtful, mut hopeful) = (0, boxes.live);
        for part in 0..constraints + system.clauses.len() {
            let (alive, variables) = match part.checked_sub(constraints) {
                _ if hopeful == 0 => break,
                None => (
                    literals.narrow(part as u32, hopeful, &mut self.narrower.packs, context),
                    system.operands(system.constraint(part as u32)),
                ),
                Some(index) => {
                    let (clause, live) =
                        (&system.clauses[index], hopeful & !boxes.entailed[system.entailment_of(index)]);
                    (self.narrower.narrow(clause, live, &mut literals, context), &clause.variables[..])
                }
            };
            if alive != 0 {
                doubtful |= alive;
                hopeful &= add_doubt(&mut self.doubt, &self.narrower.packs, alive, whole);
                context.add_work(2 * whole.len() as u64);
            }
            variables.iter().for_each(|&own| self.narrower.packs[own as usize] = whole[own as usize]);
        }
        doubtful
    }
}

/// Widens the doubt by `more` in some lanes. Returns the lanes in which it is still less than `whole`.
fn add_doubt(doubt: &mut [Pack], more: &[Pack], lanes: u8, whole: &[Pack]) -> u8 {
    let (gate, mut smaller) = (simd::gate(lanes).hi, 0);
    let widened =
        |own: &[f64; LANES], more: &[f64; LANES]| each(|l| simd::max(own[l], simd::min(more[l], gate[l])));
    for ((own, more), whole) in doubt.iter_mut().zip(more).zip(whole) {
        *own = Pack { neg_lo: widened(&own.neg_lo, &more.neg_lo), hi: widened(&own.hi, &more.hi) };
        smaller |= lanes_where(|l| (own.neg_lo[l] < whole.neg_lo[l]) | (own.hi[l] < whole.hi[l]));
    }
    smaller
}

/// The comparisons as they are, by their mean-value forms alone.
struct Holding<'a>(&'a mut Rows);

impl Literals for Holding<'_> {
    const ARE_NEGATED: bool = false;

    fn known(&self, row: u32) -> Verdicts {
        self.0.known(row)
    }

    fn narrow(&mut self, row: u32, live: u8, packs: &mut [Pack], context: &mut Context<'_>) -> u8 {
        let live = live & !self.known(row).never;
        self.0.expansions.narrow(row, context.system.constraint(row).relation.range(), live, packs, context)
    }
}

/// The negated comparisons.
struct Failing<'a>(&'a mut Rows);

impl Literals for Failing<'_> {
    const ARE_NEGATED: bool = true;

    fn known(&self, row: u32) -> Verdicts {
        self.0.known(row)
    }

    fn narrow(&mut self, row: u32, live: u8, packs: &mut [Pack], context: &mut Context<'_>) -> u8 {
        let (system, live) = (context.system, live & !self.0.holds[row as usize]);
        let comparison = system.constraint(row);
        // The points at which an equation fails are dense.
        let mut lanes =
            if comparison.relation == Relation::Equal { 0 } else { live & self.0.open[row as usize] };
        // A revision would drop the points at which the function is undefined.
        let suspect = lanes & context.smear.irregular[row as usize];
        if suspect != 0 {
            lanes &= !(suspect & context.run(Job::value(comparison), packs, suspect).undefined);
        }
        if lanes == 0 {
            return live;
        }
        let mut left =
            lanes & !context.run(Job { range: FAILING, ..Job::revise(comparison) }, packs, lanes).empty;
        if comparison.relation == Relation::AtMost {
            left &= lanes_where(|lane| context.outputs[0].hi[lane] > 0.0);
        }
        let gate = simd::gate(left).hi;
        let chosen =
            |old: &[f64; LANES], new: &[f64; LANES]| each(|l| if gate[l] > 0.0 { new[l] } else { old[l] });
        for (&variable, new) in system.operands(comparison).iter().zip(&context.outputs[1..]) {
            let old = &mut packs[variable as usize];
            *old = Pack { neg_lo: chosen(&old.neg_lo, &new.neg_lo), hi: chosen(&old.hi, &new.hi) };
        }
        live & !lanes | self.0.expansions.narrow(row, FAILING, left, packs, context)
    }
}
