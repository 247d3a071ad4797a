//! Constructive disjunction, and its generalisation, the relaxed intersection.
//!
//! Each part of a clause narrows the box on its own. Where `k` parts must hold, each coordinate of a
//! solution lies in at least `k` of the results.

use cspc_interval::{Interval, LANES, Pack};
use cspc_program::Relation;

use super::{Clause, Cover, Shape, Verdicts};
use crate::bitset::ones;
use crate::context::Job;
use crate::contractor::shrank;
use crate::simd::{self, each, lanes_where};
use crate::system::System;
use crate::{Boxes, Context, Contractor, integers};

/// A slow convergence between the clauses and the constraints is cut off after this many rounds.
const MOST_ROUNDS: usize = 32;

/// A propagation of the constraints, which takes turns with the clauses.
pub(crate) struct WithClauses<C> {
    inner: C,
    /// Another round follows when a side keeps less than this share of its width.
    ratio: f64,
    narrower: Narrower,
}

/// How the comparisons of a clause narrow boxes.
pub(crate) trait Literals {
    /// Whether it is their negations that do, and so the clause's: where `k` of `n` parts do not hold,
    /// `n + 1 - k` fail.
    const ARE_NEGATED: bool;

    /// What is already known of a comparison itself.
    fn known(&self, row: u32) -> Verdicts;

    /// Returns the live lanes in which something is left. The packs may mean nothing in the others.
    fn narrow(&mut self, row: u32, live: u8, packs: &mut [Pack], context: &mut Context<'_>) -> u8;
}

/// Forward/backward revision, of the alternatives that [`Boxes::entailed`] leaves undecided.
struct Revised<'a>(&'a [u8], &'a System);

impl Literals for Revised<'_> {
    const ARE_NEGATED: bool = false;

    fn known(&self, row: u32) -> Verdicts {
        Verdicts { always: self.0[self.1.holding_of(row as usize)], never: self.0[row as usize] }
    }

    fn narrow(&mut self, row: u32, live: u8, packs: &mut [Pack], context: &mut Context<'_>) -> u8 {
        let Verdicts { always, never } = self.known(row);
        let live = live & !never;
        if live & !always == 0 {
            return live;
        }
        let system = context.system;
        let comparison = system.constraint(row);
        let mut empty = context.run(Job::revise(comparison), packs, live).empty;
        if comparison.relation == Relation::Below {
            empty |= lanes_where(|lane| context.outputs[0].neg_lo[lane] <= 0.0);
        }
        let operands = system.operands(comparison);
        empty |= integers::round_operands(system, operands, &mut context.outputs[1..]);
        for (&variable, narrowed) in operands.iter().zip(&context.outputs[1..]) {
            packs[variable as usize] = *narrowed;
        }
        live & !empty
    }
}

#[derive(Default)]
pub(crate) struct Narrower {
    /// The boxes, as far as the clause at hand reads them.
    pub packs: Vec<Pack>,
    /// For each disjunction that is under way: its variables before it, and after each part.
    stack: Vec<Pack>,
    cover: Cover,
}

impl<C> WithClauses<C> {
    pub fn new(inner: C, ratio: f64) -> Self {
        Self { inner, ratio, narrower: Narrower::default() }
    }

    /// The same, with all the memory that it will ever need.
    pub fn with_room_for(mut self, system: &System) -> Self {
        fn stacked(clause: &Clause) -> usize {
            let Shape::AtLeast(need, parts) = &clause.shape else { return 0 };
            let own = if *need == parts.len() { 0 } else { (1 + parts.len()) * clause.variables.len() };
            own + parts.iter().map(stacked).max().unwrap_or(0)
        }
        self.narrower.packs.reserve(system.unknowns);
        self.narrower.stack.reserve(system.clauses.iter().map(stacked).max().unwrap_or(0));
        self.narrower.cover.reserve(system.tables.clauses.len());
        self
    }

    /// Returns the lanes in which a variable shrank.
    fn revise(&mut self, clause: &Clause, live: u8, boxes: &mut Boxes, context: &mut Context<'_>) -> u8 {
        let variables = || clause.variables.iter().map(|&variable| variable as usize);
        variables().for_each(|variable| self.narrower.packs[variable] = boxes.packs[variable]);
        let alive =
            self.narrower.narrow(clause, live, &mut Revised(&boxes.entailed, context.system), context);
        let shrank =
            |variable: usize| shrank(&self.narrower.packs[variable], &boxes.packs[variable], self.ratio);
        let moved = variables().fold(0, |moved, variable| moved | shrank(variable));
        self.narrower.keep(variables(), live, alive, boxes);
        moved & alive
    }
}

impl<C: Contractor> Contractor for WithClauses<C> {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let system = context.system;
        self.narrower.packs.resize(system.unknowns, Pack::default());
        let mut moving = boxes.live;
        for _ in 0..MOST_ROUNDS {
            self.inner.contract(boxes, context);
            let lanes = std::mem::take(&mut moving);
            for (index, clause) in system.clauses.iter().enumerate() {
                let live = lanes & boxes.live & !boxes.entailed[system.entailment_of(index)];
                if live != 0
                    && clause.variables.iter().any(|&variable| boxes.changed.contains(variable as usize))
                {
                    moving |= self.revise(clause, live, boxes, context);
                }
            }
            if moving & boxes.live == 0 || context.should_stop() {
                break;
            }
        }
    }
}

impl Narrower {
    /// Returns the live lanes in which the clause may hold. The packs mean nothing in the others.
    pub fn narrow<L: Literals>(
        &mut self,
        clause: &Clause,
        live: u8,
        literals: &mut L,
        context: &mut Context<'_>,
    ) -> u8 {
        let (need, parts) = match &clause.shape {
            _ if live == 0 => return 0,
            Shape::Test => return literals.narrow(clause.rows.start, live, &mut self.packs, context),
            Shape::AtLeast(need, parts) if L::ARE_NEGATED => ((parts.len() + 1).saturating_sub(*need), parts),
            Shape::AtLeast(need, parts) => (*need, parts),
        };
        match need {
            0 => live,
            _ if need == parts.len() => {
                parts.iter().fold(live, |live, part| self.narrow(part, live, literals, context))
            }
            _ => self.some_of(clause, need, parts, live, literals, context),
        }
    }

    /// Gives the boxes what a narrowing of the `live` lanes left of some variables, and takes theirs again.
    pub fn keep(&mut self, variables: impl Iterator<Item = usize>, live: u8, alive: u8, boxes: &mut Boxes) {
        boxes.live &= alive | !live;
        for variable in variables {
            ones(alive).for_each(|lane| boxes.narrow(lane, variable, self.packs[variable].get(lane)));
            self.packs[variable] = boxes.packs[variable];
        }
    }

    fn some_of<L: Literals>(
        &mut self,
        clause: &Clause,
        mut need: usize,
        parts: &[Clause],
        live: u8,
        literals: &mut L,
        context: &mut Context<'_>,
    ) -> u8 {
        let (start, width) = (self.stack.len(), clause.variables.len());
        let variables = || clause.variables.iter().map(|&variable| variable as usize).enumerate();
        self.stack.extend(variables().map(|(_, variable)| self.packs[variable]));
        let mut survivors = [0; LANES];
        for part in parts {
            // Near the border of a set, most parts are decided alike in all the lanes.
            let Verdicts { always, never } = part.verdicts(&mut |row| literals.known(row));
            let (counts, is_lost) = if L::ARE_NEGATED { (never, always) } else { (always, never) };
            need -= usize::from(live & !counts == 0);
            if need == 0 {
                self.stack.truncate(start);
                return live;
            }
            if live & !counts == 0 || live & !is_lost == 0 {
                continue;
            }
            let alive = self.narrow(part, live, literals, context);
            ones(alive).for_each(|lane| survivors[lane] += 1);
            let gate = simd::gate(alive).hi;
            // Whatever a failed lane holds, even NaN, becomes the empty set.
            let gated = |ends: &[f64; LANES]| each(|lane| simd::min(ends[lane], gate[lane]));
            for (place, variable) in variables() {
                let result = std::mem::replace(&mut self.packs[variable], self.stack[start + place]);
                if alive != 0 {
                    self.stack.push(Pack { neg_lo: gated(&result.neg_lo), hi: gated(&result.hi) });
                }
            }
        }
        let mut alive = live & lanes_where(|lane| survivors[lane] >= need);
        for (place, variable) in variables().filter(|_| live != 0) {
            let results = self.stack[start + width..].iter().skip(place).step_by(width);
            let pack = &mut self.packs[variable];
            if need == 1 {
                *pack = results.fold(Pack::splat(Interval::EMPTY), |hull, own| Pack {
                    neg_lo: each(|lane| simd::max(hull.neg_lo[lane], own.neg_lo[lane])),
                    hi: each(|lane| simd::max(hull.hi[lane], own.hi[lane])),
                });
                continue;
            }
            for lane in ones(alive) {
                let stretches = self.cover.stretches(need, results.clone().map(|own| own.get(lane)));
                let covered = stretches.fold(Interval::EMPTY, Interval::hull);
                pack.set(lane, covered);
                alive &= !(u8::from(covered.is_empty()) << lane);
            }
        }
        context.add_work((self.stack.len() - start) as u64 * if need == 1 { 1 } else { 8 });
        self.stack.truncate(start);
        alive
    }
}
