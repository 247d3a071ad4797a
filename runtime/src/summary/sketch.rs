//! Remembers where boxes lie, in bounded memory.
//!
//! When there are too many, those whose ends all fall in the same cells of a grid are replaced by their
//! hull. Such a hull reaches less than a cell beyond any of its members. The grids are nested, so that
//! stays true when they grow coarser.

use std::collections::HashMap;

use cspc_interval::Interval;

use super::{Tally, widen};

/// The sides that are remembered, within these limits on the boxes.
const MOST_SIDES: usize = 1 << 20;
const LEAST_ROOM: usize = 1 << 10;
const MOST_ROOM: usize = 1 << 18;

#[derive(Clone, Debug)]
pub(super) struct Sketch {
    pub unknowns: usize,
    sides: Vec<Interval>,
    pub tallies: Vec<Tally>,
    room: usize,
    /// The grid's spacing, a power of two, once there is one.
    cell: Option<f64>,
}

impl Sketch {
    pub fn new(unknowns: usize) -> Self {
        Self::with_room(unknowns, (MOST_SIDES / unknowns.max(1)).clamp(LEAST_ROOM, MOST_ROOM))
    }

    pub fn with_room(unknowns: usize, room: usize) -> Self {
        Self { unknowns, sides: Vec::new(), tallies: Vec::new(), room, cell: None }
    }

    pub fn bounds(&self, index: usize) -> &[Interval] {
        &self.sides[index * self.unknowns..][..self.unknowns]
    }

    /// A hull may reach a cell into a gap from each side.
    pub fn bridged_gap(&self) -> f64 {
        2.0 * self.cell.unwrap_or(0.0)
    }

    pub fn add(&mut self, bounds: &[Interval], tally: Tally) {
        if self.tallies.len() >= self.room {
            self.make_room();
        }
        // A search reports neighbours one after the other, so most boxes join one of the last few.
        let joins = |&index: &usize| {
            let same = |cell, (&a, &b): (&Interval, &Interval)| cells(a, cell) == cells(b, cell);
            self.cell.is_some_and(|cell| self.bounds(index).iter().zip(bounds).all(|pair| same(cell, pair)))
        };
        let place = (0..self.tallies.len()).rev().take(4).find(joins);
        self.put(place.unwrap_or(self.tallies.len()), bounds, tally);
    }

    /// Joins a box to the one at `place`, or appends it if that is the end.
    fn put(&mut self, place: usize, bounds: &[Interval], tally: Tally) {
        if let Some(own) = self.tallies.get_mut(place) {
            own.absorb(tally);
            widen(&mut self.sides[place * self.unknowns..], bounds);
        } else {
            self.sides.extend_from_slice(bounds);
            self.tallies.push(tally);
        }
    }

    fn make_room(&mut self) {
        let mut cell = self.cell.unwrap_or_else(|| self.first_cell());
        loop {
            let before = self.tallies.len();
            self.merge(cell);
            if self.tallies.len() <= self.room / 2 {
                return;
            }
            // In the end the cell is infinite, and everything is one box.
            cell *= if self.tallies.len() == before { 16.0 } else { 2.0 };
        }
    }

    /// About the width of a typical box, or for points a small share of a typical coordinate.
    fn first_cell(&self) -> f64 {
        let size = |side: &Interval| side.width().max(1e-9 * side.mig());
        let widest = |index| self.bounds(index).iter().map(size).fold(f64::MIN_POSITIVE, f64::max);
        let mut sizes: Vec<f64> = (0..self.tallies.len()).map(widest).collect();
        let (_, median, _) = sizes.select_nth_unstable_by(self.tallies.len() / 2, f64::total_cmp);
        median.log2().ceil().exp2()
    }

    fn merge(&mut self, cell: f64) {
        let old =
            std::mem::replace(self, Self { cell: Some(cell), ..Self::with_room(self.unknowns, self.room) });
        let keys: Vec<[u64; 2]> = old.sides.iter().map(|&side| cells(side, cell)).collect();
        let mut places = HashMap::with_capacity(old.tallies.len());
        for (index, &tally) in old.tallies.iter().enumerate() {
            let key = &keys[index * old.unknowns..][..old.unknowns];
            self.put(*places.entry(key).or_insert(self.tallies.len()), old.bounds(index), tally);
        }
    }
}

/// The cells in which the ends of a side lie.
#[inline]
fn cells(side: Interval, cell: f64) -> [u64; 2] {
    // An infinite end in an infinite cell gives NaN, and so 0 like every other.
    [side.inf(), side.sup()]
        .map(|end| (end / cell).floor())
        .map(|place| if place.is_nan() { 0 } else { (place + 0.0).to_bits() })
}
