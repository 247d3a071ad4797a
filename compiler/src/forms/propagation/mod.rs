//! Propagation with selective initialization, after van Emden and Moa.
//!
//! A primitive whose cells all have its default domains cannot narrow them, so only the others, the seeds,
//! start in the queue. The deepest goes first, which makes the way up an interval evaluation. After a
//! split, only the primitives on the split cell are queued. Kernels fix this order when compiling.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cspc_interval::Interval;

use super::primitive::Cell;
use super::{Comparison, Network};

/// Propagation can creep towards its fixed point, so it stops after visiting each cell about this often.
const VISITS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    FixedPoint,
    Infeasible,
    /// The domains are sound, but may narrow further.
    Stopped,
}

#[derive(Clone, Debug)]
pub(crate) struct Propagation<'n> {
    network: &'n Network,
    pub domains: Vec<Interval>,
    /// The primitives on each cell: the one it is the result or a member of, and the one that reads it.
    readers: Vec<[Option<usize>; 2]>,
    queue: BinaryHeap<(u32, Reverse<usize>)>,
    queued: Vec<bool>,
    /// How often each primitive has run.
    pub runs: Vec<u32>,
}

impl Network {
    pub fn is_seed(&self, primitive: usize) -> bool {
        let own = &self.primitives[primitive];
        own.cells.iter().map(|&cell| self.domains[cell]).ne(own.rule.defaults(own.cells.len()))
    }
}

impl<'n> Propagation<'n> {
    /// Starts with the seeds among the primitives that `holds` accepts. The others never run.
    pub fn new(network: &'n Network, holds: impl Fn(usize) -> bool) -> Self {
        let count = network.primitives.len();
        let mut propagation = Self {
            network,
            domains: network.domains.clone(),
            readers: vec![[None; 2]; network.domains.len()],
            queue: BinaryHeap::new(),
            queued: vec![false; count],
            runs: vec![0; count],
        };
        for index in (0..count).filter(|&index| holds(index)) {
            for &cell in &network.primitives[index].cells {
                let readers = &mut propagation.readers[cell];
                readers[usize::from(readers[0].is_some())] = Some(index);
            }
            if network.is_seed(index) {
                propagation.enqueue(index);
            }
        }
        propagation
    }

    fn enqueue(&mut self, primitive: usize) {
        if !std::mem::replace(&mut self.queued[primitive], true) {
            self.queue.push((self.network.primitives[primitive].depth, Reverse(primitive)));
        }
    }

    /// Narrows a cell, as a split does, and queues only the primitives on it.
    pub fn restrict(&mut self, cell: Cell, domain: Interval) {
        let narrowed = self.domains[cell].meet(domain);
        if narrowed != self.domains[cell] {
            self.domains[cell] = narrowed;
            self.readers[cell].into_iter().flatten().for_each(|reader| self.enqueue(reader));
        }
    }

    /// Runs until the queue is empty, or until a cell that `stop` accepts is narrowed.
    pub fn run(&mut self, stop: impl Fn(Cell) -> bool) -> Outcome {
        let mut budget = VISITS * (self.domains.len() + 100);
        let mut local = Vec::new();
        while let Some((_, Reverse(index))) = self.queue.pop() {
            let primitive = &self.network.primitives[index];
            self.runs[index] += 1;
            local.clear();
            local.extend(primitive.cells.iter().map(|&cell| self.domains[cell]));
            if !primitive.rule.narrow(&mut local) {
                return Outcome::Infeasible;
            }
            budget = budget.saturating_sub(local.len());
            let mut stopped = budget == 0;
            for (&cell, &domain) in primitive.cells.iter().zip(&local) {
                stopped |= stop(cell) && domain != self.domains[cell];
                self.restrict(cell, domain);
            }
            // Only now, since narrowing is idempotent: it need not queue itself.
            self.queued[index] = false;
            if stopped {
                return Outcome::Stopped;
            }
        }
        Outcome::FixedPoint
    }
}

impl Comparison {
    /// Whether it may narrow a variable, or fail, while all its variables range over the whole line.
    pub fn is_seed(&self) -> bool {
        if self.function.has_parameters() {
            return true;
        }
        let arity = self.function.variables().count();
        let mut network = Network::new(vec![Interval::ENTIRE; arity]);
        let mut operands = 0..arity;
        network
            .add(&self.function, Some(self.relation.range()), &[], |_| operands.next().unwrap_or_default());
        network.close();
        // A strict comparison of constants can be false although its closure is true.
        arity == 0 || Propagation::new(&network, |_| true).run(|cell| cell < arity) != Outcome::FixedPoint
    }
}

#[cfg(test)]
mod tests;
