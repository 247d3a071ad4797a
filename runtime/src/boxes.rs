//! The boxes that a contractor works on.

use cspc_interval::{Interval, LANES, Pack};

use crate::bitset::{BitSet, ones};
use crate::simd::Reals;
use crate::system::{NETWORKS, NetworkId, System};
use crate::unions::Gaps;

/// Up to eight boxes, one in each lane. A contractor narrows or refutes them independently.
#[derive(Clone, Debug)]
pub struct Boxes {
    /// The user's variables, then the compiler's.
    pub(crate) packs: Vec<Pack>,
    unknowns: usize,
    integers: BitSet,
    /// The lanes to work on. The others may hold anything, and must be left as they are.
    pub(crate) live: u8,
    /// At least the variables that were narrowed since the owner last cleared this.
    pub(crate) changed: BitSet,
    /// What each propagation network has yet to see.
    pub(crate) news: [News; NETWORKS],
    /// For each constraint, the lanes in which it holds on the whole box. Then for each alternative, those
    /// in which it fails on the whole box or its clause holds. Then for each clause, those in which it holds.
    /// Last, for each alternative again, those in which it holds.
    pub(crate) entailed: Vec<u8>,
    /// Lanes that seem to hold one regular root, so that a proof is worth trying.
    pub(crate) promising: u8,
    /// For each unknown, the size of its surroundings when ACID last shaved it, or infinity.
    pub(crate) shaved: Vec<Reals>,
    pub(crate) gaps: [Gaps; LANES],
}

#[derive(Clone, Debug)]
pub(crate) struct News {
    /// It has no room if the network has no reviser.
    pub variables: BitSet,
    /// Nothing has been propagated yet, so the seed constraints are due too.
    pub fresh: bool,
}

impl Boxes {
    /// The lanes that hold a box which is not refuted yet.
    pub fn lanes(&self) -> impl Iterator<Item = usize> + use<> {
        ones(self.live)
    }

    /// How many unknowns the model has. They are numbered in declaration order.
    pub fn unknowns(&self) -> usize {
        self.unknowns
    }

    /// One side of one box.
    ///
    /// # Panics
    /// If there is no such lane or variable.
    #[inline]
    pub fn get(&self, lane: usize, variable: usize) -> Interval {
        self.packs[variable].get(lane)
    }

    /// Intersects one side of a live box with `domain`, and refutes the box if nothing is left. An
    /// integer's side is rounded inward.
    ///
    /// # Panics
    /// If there is no such lane or variable.
    #[inline]
    pub fn narrow(&mut self, lane: usize, variable: usize, domain: Interval) {
        let old = self.get(lane, variable);
        let new = old.meet(domain);
        let new = if self.integers.contains(variable) { crate::integers::round(new) } else { new };
        if new.is_empty() {
            self.refute(lane);
        } else if new != old && self.is_live(lane) {
            self.packs[variable].set(lane, new);
            self.touch(variable);
        }
    }

    /// Declares that a box holds no solution.
    pub fn refute(&mut self, lane: usize) {
        if lane < LANES {
            self.live &= !(1 << lane);
        }
    }

    pub(crate) fn new(system: &System) -> Self {
        let variables = system.domain.len();
        Self {
            packs: vec![Pack::splat(Interval::ENTIRE); variables],
            unknowns: system.unknowns,
            integers: system.integer_set.clone(),
            live: 0,
            changed: BitSet::new(variables),
            news: NetworkId::ALL.map(|id| {
                let room = if id.revisers(system).is_empty() { 0 } else { variables };
                News { variables: BitSet::new(room), fresh: false }
            }),
            entailed: vec![0; system.entailments()],
            promising: 0,
            shaved: vec![[f64::INFINITY; LANES]; system.unknowns],
            gaps: Default::default(),
        }
    }

    #[inline]
    pub(crate) fn is_live(&self, lane: usize) -> bool {
        self.live >> lane & 1 != 0
    }

    /// Tells every network that a variable was narrowed.
    #[inline(always)]
    pub(crate) fn touch(&mut self, variable: usize) {
        self.changed.insert(variable);
        for news in &mut self.news {
            news.variables.insert_if_room(variable);
        }
    }

    #[inline(always)]
    pub(crate) fn touch_all(&mut self, variables: &BitSet) {
        self.changed.add_all(variables);
        self.news.iter_mut().for_each(|news| news.variables.add_all(variables));
    }

    /// Selective initialization: a constraint whose variables all still range over the whole line can
    /// narrow nothing, unless the compiler marked it as a seed.
    pub(crate) fn start_afresh(&mut self) {
        for variable in 0..self.packs.len() {
            self.changed.insert(variable);
            if self.lanes().any(|lane| self.get(lane, variable) != Interval::ENTIRE) {
                self.touch(variable);
            }
        }
        self.news.iter_mut().for_each(|news| news.fresh = true);
        self.shaved.fill([f64::INFINITY; LANES]);
    }

    /// Leaves no box in any lane.
    pub(crate) fn clear(&mut self) {
        self.forget();
        self.live = 0;
        self.entailed.fill(0);
    }

    /// Forgets what was narrowed, ahead of new boxes.
    pub(crate) fn forget(&mut self) {
        self.changed.clear();
        self.promising = 0;
        for news in &mut self.news {
            news.variables.clear();
            news.fresh = false;
        }
    }

    pub(crate) fn write(&mut self, lane: usize, bounds: &[Interval]) {
        self.packs.iter_mut().zip(bounds).for_each(|(pack, &side)| pack.set(lane, side));
        self.live |= 1 << lane;
    }

    /// Copies as many sides of a box as `bounds` has room for.
    pub(crate) fn read(&self, lane: usize, bounds: &mut [Interval]) {
        self.packs.iter().zip(bounds).for_each(|(pack, side)| *side = pack.get(lane));
    }

    /// Runs `work` with only some of the lanes live.
    pub(crate) fn only<R>(&mut self, lanes: u8, work: impl FnOnce(&mut Self) -> R) -> R {
        let parked = self.live & !lanes;
        self.live &= lanes;
        let result = work(self);
        self.live |= parked;
        result
    }
}
