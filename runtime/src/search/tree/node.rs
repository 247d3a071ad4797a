//! A box that waits, and its way into a lane and out again.

use cspc_interval::{Interval, LANES};

use super::Split;
use crate::bitset::BitSet;
use crate::system::System;
use crate::unions::Gaps;
use crate::{Boxes, Context};

pub(crate) struct Node {
    /// The unknowns, and then the auxiliary variables.
    pub bounds: Vec<Interval>,
    /// Its lane of [`Boxes::entailed`].
    entailed: BitSet,
    /// Its lane of [`Boxes::shaved`].
    pub shaved: Vec<f64>,
    gaps: Gaps,
    /// The variable in which it differs from its contracted parent.
    split: Option<usize>,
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
    fn load(&self, boxes: &mut Boxes, lane: usize) {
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
    fn copy(&mut self, boxes: &Boxes, lane: usize, split: Option<usize>) {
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

/// The nodes that one thread has taken into lanes. Their storage serves for children, so that a node allocates
/// nothing.
pub(crate) struct Spares<'a> {
    system: &'a System,
    nodes: Vec<Node>,
}

impl<'a> Spares<'a> {
    pub fn new(system: &'a System) -> Self {
        Self { system, nodes: Vec::new() }
    }

    /// Counts a batch, and empties it into the lanes. A box that is not wanted leaves its lane dead. Returns the
    /// variable that each was last split in.
    pub fn load(
        &mut self,
        batch: &mut Vec<Node>,
        boxes: &mut Boxes,
        context: &mut Context<'_>,
        is_wanted: impl Fn(&[Interval]) -> bool,
    ) -> [Option<usize>; LANES] {
        context.stats.nodes += batch.len() as u64;
        context.smear.known = 0;
        boxes.clear();
        let mut splits = [None; LANES];
        for (lane, node) in batch.drain(..).enumerate() {
            if is_wanted(&node.bounds) {
                node.load(boxes, lane);
                splits[lane] = node.split;
            }
            self.nodes.push(node);
        }
        splits
    }

    /// The box of a lane.
    pub fn whole(&mut self, boxes: &Boxes, lane: usize) -> Node {
        self.child(boxes, lane, None)
    }

    pub fn halves(&mut self, boxes: &Boxes, lane: usize, (variable, halves): Split) -> [Node; 2] {
        halves.map(|half| {
            let mut node = self.child(boxes, lane, Some(variable));
            node.bounds[variable] = half;
            node
        })
    }

    /// Frees all but a few, for a search whose boxes may all die one after another.
    pub fn trim(&mut self) {
        self.nodes.truncate(4 * LANES);
    }

    fn child(&mut self, boxes: &Boxes, lane: usize, split: Option<usize>) -> Node {
        let mut node = self.nodes.pop().unwrap_or_else(|| Node::root(self.system));
        node.copy(boxes, lane, split);
        node
    }
}
