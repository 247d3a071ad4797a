//! A box that waits, and its way into a lane and out again.

use cspc_interval::Interval;

use crate::Boxes;
use crate::bitset::BitSet;
use crate::system::System;
use crate::unions::Gaps;

pub(crate) struct Node {
    /// The unknowns, and then the auxiliary variables.
    pub bounds: Vec<Interval>,
    /// Its lane of [`Boxes::entailed`].
    pub entailed: BitSet,
    /// Its lane of [`Boxes::shaved`].
    pub shaved: Vec<f64>,
    gaps: Gaps,
    /// The variable in which it differs from its contracted parent.
    pub split: Option<usize>,
}

impl Boxes {
    /// Leaves no box in any lane.
    pub(crate) fn clear(&mut self) {
        self.forget();
        self.live = 0;
        self.entailed.fill(0);
    }
}

impl Node {
    pub fn root(system: &System) -> Self {
        Self {
            bounds: system.domain.clone(),
            entailed: BitSet::new(system.entailments()),
            shaved: vec![f64::INFINITY; system.unknowns],
            gaps: Gaps::default(),
            split: None,
        }
    }

    /// The part of the domain in a box, if there is any. The box may leave out auxiliary variables.
    pub fn within(system: &System, sides: &[Interval]) -> Option<Self> {
        let mut node = Self::root(system);
        node.bounds.iter_mut().zip(sides).for_each(|(own, &side)| *own = own.meet(side));
        (!node.bounds.iter().any(|side| side.is_empty())).then_some(node)
    }

    pub fn into_bounds(mut self, system: &System) -> Vec<Interval> {
        self.bounds.truncate(system.unknowns);
        self.bounds
    }

    /// Fills a lane of boxes that were [cleared](Boxes::clear).
    pub fn load(&self, boxes: &mut Boxes, lane: usize) {
        boxes.write(lane, &self.bounds);
        self.entailed.iter().for_each(|constraint| boxes.entailed[constraint] |= 1 << lane);
        boxes.shaved.iter_mut().zip(&self.shaved).for_each(|(sizes, &size)| sizes[lane] = size);
        boxes.gaps[lane].copy(&self.gaps);
        match self.split {
            Some(variable) => boxes.touch(variable),
            None => boxes.start_afresh(),
        }
    }

    /// Becomes a copy of a lane.
    pub fn copy(&mut self, boxes: &Boxes, lane: usize, split: Option<usize>) {
        boxes.read(lane, &mut self.bounds);
        self.shaved.iter_mut().zip(&boxes.shaved).for_each(|(size, sizes)| *size = sizes[lane]);
        self.gaps.copy(&boxes.gaps[lane]);
        self.split = split;
        self.entailed.clear();
        for (constraint, lanes) in boxes.entailed.iter().enumerate() {
            if lanes >> lane & 1 != 0 {
                self.entailed.insert(constraint);
            }
        }
    }
}
