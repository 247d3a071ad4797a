//! The comparisons that bind in a box: those that hold at each of its solutions, and not on all of it.

use super::{Clause, Shape, Verdicts};
use crate::Boxes;
use crate::bitset::ones;
use crate::simd::lanes_where;
use crate::system::System;

/// For each constraint and each alternative, the lanes in which it binds. An alternative does once so many
/// others have failed that its clause cannot do without it.
#[derive(Default)]
pub(crate) struct Binding(Vec<u8>);

impl Binding {
    pub fn find(&mut self, system: &System, boxes: &Boxes) {
        self.0.clear();
        self.0.extend(boxes.entailed[..system.tables.constraints.len()].iter().map(|lanes| !lanes));
        self.0.resize(system.entailment_of(0), 0);
        for (index, clause) in system.clauses.iter().enumerate() {
            self.force(clause, boxes.live & !boxes.entailed[system.entailment_of(index)], &boxes.entailed);
        }
    }

    /// Those that bind in one lane, from the comparison `first` on.
    pub fn rows(&self, lane: usize, first: usize) -> impl Iterator<Item = u32> {
        (first as u32..self.0.len() as u32).filter(move |&row| self.0[row as usize] >> lane & 1 != 0)
    }

    fn force(&mut self, clause: &Clause, lanes: u8, failed: &[u8]) {
        let Shape::AtLeast(need, parts) = &clause.shape else {
            return self.0[clause.rows.start as usize] = lanes;
        };
        let possible = |part: &Clause| {
            !part.verdicts(&mut |row| Verdicts { always: 0, never: failed[row as usize] }).never
        };
        let mut left = [0; cspc_interval::LANES];
        parts.iter().flat_map(|part| ones(lanes & possible(part))).for_each(|lane| left[lane] += 1);
        let tight = lanes & lanes_where(|lane| left[lane] == *need);
        for part in parts.iter().filter(|_| tight != 0) {
            self.force(part, tight & possible(part), failed);
        }
    }
}
