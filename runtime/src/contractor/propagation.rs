//! HC4: forward/backward revisers, driven by a queue with selective initialization.
//!
//! The queue starts from the readers of what was narrowed since this network last ran, and at the root
//! from the seeds as well (van Emden and Moa). It is a bit set, swept in the compiler's order.

use cspc_interval::{LANES, Lanes, Mask, Pack, Visitor};
use cspc_program::{Relation, Reviser};

use super::Contractor;
use super::quadratic::{Quadratic, RowReviser};
use crate::bitset::BitSet;
use crate::context::Job;
use crate::simd::{self, lanes_where};
use crate::system::{Network, NetworkId, System};
use crate::{Boxes, Context, integers};

/// A slow convergence is cut off after this many calls of each reviser, on average.
const MOST_SWEEPS: usize = 64;

/// Fewer revisers than this do not repay moving their operands into lanes.
const FEWEST_TWINS: usize = 3;

/// A lane type runs one half of a pack or both, so the queue tells the halves apart.
const HALVES: [u8; 2] = [0x0f, 0xf0];

pub(crate) struct Propagation {
    id: NetworkId,
    /// A variable wakes its readers when its width falls below this share.
    ratio: f64,
    queue: Vec<[u64; 2]>,
    written: BitSet,
    /// Runs the revisers of the quadratic network that have no kernel.
    rows: Option<RowReviser>,
}

impl Propagation {
    pub fn new(system: &System, id: NetworkId, ratio: f64) -> Self {
        let queue = vec![[0; 2]; id.revisers(system).len().div_ceil(64)];
        Self { id, ratio, queue, written: BitSet::new(system.domain.len()), rows: None }
    }

    pub fn quadratic(system: &System, settings: Quadratic, ratio: f64) -> Self {
        Self { rows: Some(RowReviser::new(settings)), ..Self::new(system, NetworkId::Quadratic, ratio) }
    }

    #[inline(always)]
    fn wake(&mut self, network: &Network, variable: usize, lanes: u8) {
        let all_if = |half: u8| if lanes & half == 0 { 0 } else { u64::MAX };
        let halves = [all_if(HALVES[0]), all_if(HALVES[1])];
        for &(word, readers) in network.readers(variable) {
            let word = &mut self.queue[word as usize];
            *word = [word[0] | readers & halves[0], word[1] | readers & halves[1]];
        }
    }

    #[inline(always)]
    fn waits(&self, reviser: usize) -> bool {
        self.queue[reviser / 64].iter().any(|half| half >> (reviser % 64) & 1 != 0)
    }

    #[inline(always)]
    fn dismiss(&mut self, reviser: usize) {
        self.queue[reviser / 64].iter_mut().for_each(|half| *half &= !(1 << (reviser % 64)));
    }

    /// Takes the first reviser at or after `from`, going round, with the lanes that wait for it.
    #[inline(always)]
    fn pop(&mut self, from: usize) -> Option<(usize, u8)> {
        let (mut index, mut allowed) = (from / 64, u64::MAX << (from % 64));
        for _ in 0..=self.queue.len() {
            if index >= self.queue.len() {
                (index, allowed) = (0, u64::MAX);
            }
            let word = self.queue.get(index)?;
            let waiting = (word[0] | word[1]) & allowed;
            if waiting != 0 {
                let bit = waiting.trailing_zeros();
                let lanes = HALVES[0] * (word[0] >> bit & 1) as u8 + HALVES[1] * (word[1] >> bit & 1) as u8;
                let reviser = index * 64 + bit as usize;
                self.dismiss(reviser);
                return Some((reviser, lanes));
            }
            (index, allowed) = (index + 1, u64::MAX);
        }
        None
    }

    #[inline(always)]
    fn propagate<L: Lanes>(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let system = context.system;
        let (revisers, network) = (self.id.revisers(system), &system.networks[self.id as usize]);
        if revisers.is_empty() {
            return;
        }
        let news = &mut boxes.news[self.id as usize];
        self.queue.fill([0; 2]);
        news.variables.iter().for_each(|variable| self.wake(network, variable, u8::MAX));
        if std::mem::take(&mut news.fresh) {
            for (index, _) in revisers.iter().enumerate().filter(|(_, reviser)| reviser.seed) {
                self.queue[index / 64] = self.queue[index / 64].map(|half| half | 1 << (index % 64));
            }
        }

        let (mut next, mut calls_left) = (0, MOST_SWEEPS * (revisers.len() + 8));
        while let Some((index, waiting)) = self.pop(next) {
            next = index + 1;
            let reviser = &revisers[index];
            let live =
                boxes.live & waiting & !reviser.source.map_or(0, |source| boxes.entailed[source as usize]);
            if live == 0 {
                continue;
            }
            if !(boxes.live.is_power_of_two() && self.revise_twins(index, boxes, context)) {
                self.revise::<L>(index, reviser, live, boxes, context);
            }
            calls_left -= 1;
            if boxes.live == 0 || calls_left == 0 || context.should_stop() {
                break;
            }
        }
        boxes.touch_all(&self.written);
        self.written.clear();
        boxes.news[self.id as usize].variables.clear();
    }

    /// One reviser, on a box in each lane.
    #[inline(always)]
    fn revise<L: Lanes>(
        &mut self,
        index: usize,
        reviser: &Reviser,
        live: u8,
        boxes: &mut Boxes,
        context: &mut Context<'_>,
    ) {
        let (system, network) = (context.system, &context.system.networks[self.id as usize]);
        let mut empty =
            match self.rows.as_mut().and_then(|rows| rows.revise::<L>(index, &boxes.packs, live, context)) {
                Some(empty) => empty,
                None => context.run(Job::reviser(reviser), &boxes.packs, live).empty,
            };
        if reviser.relation == Relation::Below {
            empty |= lanes_where(|lane| context.outputs[0].neg_lo[lane] <= 0.0);
        }
        let operands = system.tables.operands_of(reviser.row);
        empty |= integers::round_operands(system, operands, &mut context.outputs[1..]);
        boxes.live &= !(empty & live);
        let live = live & !empty;
        if live != 0 {
            let gate = simd::gate(live);
            for (&variable, narrowed) in operands.iter().zip(&context.outputs[1..]) {
                let shrank =
                    store::<L>(&mut boxes.packs[variable as usize], narrowed, &gate, live, self.ratio);
                self.written.insert(variable as usize);
                self.wake(network, variable as usize, shrank);
            }
        }
        // After rounding, a second call may gain again.
        if reviser.idempotent && !system.has_integers() {
            self.dismiss(index);
        }
    }

    /// A reviser in each lane, on the one live box. Does nothing unless some twins of this one wait too.
    #[inline(always)]
    fn revise_twins(&mut self, index: usize, boxes: &mut Boxes, context: &mut Context<'_>) -> bool {
        let (system, network) = (context.system, &context.system.networks[self.id as usize]);
        let (mut members, mut count) = ([index; LANES], 1);
        for twin in system.twins.of(index).filter(|_| self.id == NetworkId::Hc4) {
            members[count] = twin;
            count += usize::from(self.waits(twin));
        }
        if count < FEWEST_TWINS || system.has_integers() {
            return false;
        }
        let (revisers, lane) = (&system.tables.revisers, boxes.live.trailing_zeros() as usize);
        let operands = |member: usize| system.tables.operands_of(revisers[member].row);
        for (place, &member) in members[..count].iter().enumerate() {
            for (pack, &variable) in context.stage.iter_mut().zip(operands(member)) {
                pack.set(place, boxes.get(lane, variable as usize));
            }
            self.dismiss(member);
        }
        let live = u8::MAX >> (LANES - count);
        let mut empty = context.run_staged(Job::reviser(&revisers[index]), live).empty & live != 0;
        for (place, &member) in members[..count].iter().enumerate() {
            let was_waiting = self.waits(member);
            for (&variable, narrowed) in operands(member).iter().zip(&context.outputs[1..]) {
                let old = boxes.get(lane, variable as usize);
                let new = old.meet(narrowed.get(place));
                empty |= new.is_empty();
                boxes.packs[variable as usize].set(lane, new);
                self.written.insert(variable as usize);
                if new.shrank(old, self.ratio) {
                    self.wake(network, variable as usize, boxes.live);
                }
            }
            if revisers[member].idempotent && !was_waiting {
                self.dismiss(member);
            }
        }
        context.add_work(u64::from(revisers[index].row.arity) * count as u64);
        if empty {
            boxes.refute(lane);
        }
        true
    }
}

/// Stores a narrowed domain in the lanes that the gate lets through, and returns those in which it shrank
/// enough to matter.
#[inline(always)]
fn store<L: Lanes>(domain: &mut Pack, narrowed: &Pack, gate: &Pack, live: u8, ratio: f64) -> u8 {
    let mut shrank = 0;
    for part in 0..L::PARTS {
        if (live >> (part * L::WIDTH)) & (u8::MAX >> (8 - L::WIDTH)) == 0 {
            continue;
        }
        let old = L::load(domain, part);
        let new = old.meet(L::select(L::load(gate, part).is_empty(), old, L::load(narrowed, part)));
        new.store(domain, part);
        shrank |= new.shrank(old, ratio).bits() << (part * L::WIDTH);
    }
    shrank
}

impl Contractor for Propagation {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        struct Run<'a, 'b>(&'a mut Propagation, &'a mut Boxes, &'a mut Context<'b>);
        impl Visitor for Run<'_, '_> {
            type Output = ();

            fn visit<L: Lanes>(self) {
                L::vectorize(
                    #[inline(always)]
                    || self.0.propagate::<L>(self.1, self.2),
                );
            }
        }
        context.system.lanes.dispatch(Run(self, boxes, context));
    }
}
