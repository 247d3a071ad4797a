//! One box with a union on each side.

use std::ops::Range;

use cspc_interval::Interval;

use super::{GapFilling, Gaps, pieces};
use crate::bitset::BitSet;
use crate::{Boxes, Context, integers};

/// No solution is left.
pub(super) struct Refuted;

#[derive(Default)]
pub(super) struct Domains {
    /// The pieces of each variable.
    sides: Vec<Vec<Interval>>,
    integers: BitSet,
    /// Each narrowing since [`Self::commit`]: its variable, and where in `former` its pieces went.
    trail: Vec<(usize, Range<usize>)>,
    former: Vec<Interval>,
}

impl Domains {
    pub fn side(&self, variable: usize) -> &[Interval] {
        &self.sides[variable]
    }

    /// Takes a box, less the gaps that are known of it.
    pub fn load(&mut self, boxes: &Boxes, lane: usize, context: &mut Context<'_>) -> Result<(), Refuted> {
        if self.sides.is_empty() {
            self.sides.resize(boxes.packs.len(), Vec::new());
            self.integers = context.system.integer_set.clone();
        }
        self.trail.clear();
        self.former.clear();
        for (side, pieces) in self.sides.iter_mut().zip(Gaps::sides(boxes, lane)) {
            side.clear();
            side.extend(pieces);
            context.add_work(10 + 5 * side.len() as u64);
            if side.is_empty() {
                return Err(Refuted);
            }
        }
        Ok(())
    }

    /// Hands the box back, with the gaps that the filling leaves.
    pub fn store(&mut self, filling: GapFilling, boxes: &mut Boxes, lane: usize) {
        let (unknowns, auxiliaries) = self.sides.split_at_mut(boxes.unknowns());
        filling.fill_box(unknowns);
        auxiliaries.iter_mut().for_each(|side| filling.fill_side(side));
        for (variable, side) in self.sides.iter().enumerate() {
            boxes.narrow(lane, variable, pieces::span(side));
        }
        boxes.gaps[lane].record(&self.sides);
    }

    /// Intersects a side with some pieces.
    pub fn narrow(&mut self, variable: usize, allowed: &[Interval]) -> Result<(), Refuted> {
        let (side, start) = (&mut self.sides[variable], self.former.len());
        self.former.append(side);
        let old = &self.former[start..];
        side.extend(pieces::meet(old, allowed));
        if self.integers.contains(variable) {
            side.iter_mut().for_each(|piece| *piece = integers::round(*piece));
            side.retain(|piece| !piece.is_empty());
        }
        if side == old {
            self.former.truncate(start);
        } else {
            self.trail.push((variable, start..self.former.len()));
        }
        if side.is_empty() { Err(Refuted) } else { Ok(()) }
    }

    /// A point to come back to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// The variables that were narrowed since a mark, some perhaps more than once.
    pub fn narrowed_since(&self, mark: usize) -> impl Iterator<Item = usize> {
        self.trail[mark..].iter().map(|(variable, _)| *variable)
    }

    /// Takes back every narrowing since a mark.
    pub fn undo(&mut self, mark: usize) {
        for (variable, place) in self.trail.drain(mark..).rev() {
            self.sides[variable].clear();
            self.sides[variable].extend(self.former.drain(place));
        }
    }

    /// Makes the narrowings final, within the limit per variable. It reports each variable that
    /// [gained](pieces::gains), and whether that has more pieces now.
    pub fn commit(&mut self, filling: GapFilling, ratio: f64, mut gained: impl FnMut(usize, bool)) {
        for (variable, place) in self.trail.drain(..) {
            let (side, old) = (&mut self.sides[variable], &self.former[place]);
            filling.fill_side(side);
            if pieces::gains(side, old, ratio) {
                gained(variable, side.len() > old.len());
            }
        }
        self.former.clear();
    }
}
