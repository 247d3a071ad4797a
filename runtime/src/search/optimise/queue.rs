//! The boxes that wait, most promising first.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use crate::search::tree::{Node, Order};
use crate::system::System;

pub(super) struct Queue {
    order: Order,
    heap: BinaryHeap<Entry>,
    pushed: u64,
    /// How many boxes fit the memory allowed.
    room: usize,
}

struct Entry {
    merit: f64,
    number: u64,
    node: Node,
}

/// The lower bound of the objective in a box.
pub(super) fn lower(node: &Node) -> f64 {
    node.bounds[node.shaved.len()].inf()
}

impl Queue {
    pub fn new(system: &System, order: Order, memory: usize) -> Self {
        // The heap may have twice the capacity that it uses, and each allocation has a header.
        let each = 2 * size_of::<Entry>()
            + 16 * system.domain.len()
            + 8 * system.unknowns
            + system.entailments() / 8
            + 3 * 32;
        Self { order, heap: BinaryHeap::new(), pushed: 0, room: memory / each }
    }

    pub fn len(&self) -> usize {
        self.heap.len()
    }

    pub fn is_full(&self) -> bool {
        self.heap.len() >= self.room
    }

    pub fn push(&mut self, node: Node) {
        let widest = || node.bounds[..node.shaved.len()].iter().map(|side| side.width()).fold(0.0, f64::max);
        let merit = if self.order == Order::Best { -lower(&node) } else { widest() };
        self.pushed += 1;
        self.heap.push(Entry { merit, number: self.pushed, node });
    }

    pub fn pop(&mut self) -> Option<Node> {
        self.heap.pop().map(|entry| entry.node)
    }

    /// A lower bound of the objective in all the boxes.
    pub fn lower(&self) -> f64 {
        let first = self
            .heap
            .peek()
            .map(|entry| if self.order == Order::Best { -entry.merit } else { f64::NEG_INFINITY });
        first.unwrap_or(f64::INFINITY)
    }

    pub fn drop_above(&mut self, cut: f64) {
        self.heap.retain(|entry| lower(&entry.node) <= cut);
    }

    pub fn iter(&self) -> impl Iterator<Item = &Node> {
        self.heap.iter().map(|entry| &entry.node)
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Node> {
        self.heap.drain().map(|entry| entry.node)
    }
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        self.merit.total_cmp(&other.merit).then(self.number.cmp(&other.number))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for Entry {}
