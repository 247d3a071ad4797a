//! Selective initialization for shaving: a variable is not shaved again until something near it has
//! shrunk. In a long chain a split changes a few variables, and the rest would give what they gave before.

use cspc_interval::Interval;

use crate::system::System;

/// The halvings, in all, that make a variable worth shaving again.
const NEWS: f64 = 1.0;

/// For each unknown, the constraints that read it.
pub(super) struct Surroundings(Vec<Vec<u32>>);

impl Surroundings {
    pub fn new(system: &System) -> Self {
        let mut readers = vec![Vec::new(); system.unknowns];
        for (index, constraint) in (0..).zip(system.tables.comparisons()) {
            system.operands(constraint).iter().for_each(|&variable| readers[variable as usize].push(index));
        }
        Self(readers)
    }

    /// Whether a variable is due, given the size of its surroundings when it was last shaved. If so, that
    /// size is brought up to date.
    pub fn is_due(&self, system: &System, variable: usize, bounds: &[Interval], last: &mut f64) -> bool {
        let operands = self.0[variable].iter().flat_map(|&reader| system.operands(system.constraint(reader)));
        // A double's bits are nearly its logarithm.
        let bits = |side: Interval| (side.sup() - side.inf() + 1e-12).to_bits() >> 32;
        let total: u64 = operands.map(|&operand| bits(bounds[operand as usize])).sum();
        let size = total as f64 / (self.0[variable].len().max(1) << 20) as f64;
        let is_due = size < *last - NEWS;
        if is_due {
            *last = size;
        }
        is_due
    }
}
