//! What many boxes come to: their volumes, their hull and their connected components.

mod components;
mod sketch;

use std::cmp::Ordering;

use cspc_interval::Interval;

use self::sketch::Sketch;
use crate::{Kind, Model};

/// The nearest that an interval comes to an infinite volume.
const INFINITE: Interval = Interval::new(f64::MAX, f64::INFINITY);

/// Takes any number of boxes in bounded memory, and describes the set that they cover.
///
/// Add the boxes of an [`Answer`](crate::Answer), or those of [`Solver::stream`](crate::Solver::stream).
#[derive(Clone, Debug)]
pub struct Summary {
    is_integer: Vec<bool>,
    counts: Vec<(Kind, u64)>,
    whole: Region,
    sketch: Sketch,
}

/// Some boxes taken together: all of a [`Summary`]'s, or one connected component of them.
#[derive(Clone, Debug)]
pub struct Region {
    hull: Vec<Interval>,
    tally: Tally,
}

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    boxes: u64,
    is_proved: bool,
    /// Rounding makes each volume an interval.
    inner: Interval,
    undecided: Interval,
}

impl Summary {
    /// The summary of no box of this model.
    pub fn new(model: &impl Model) -> Self {
        let is_integer: Vec<bool> = model.problem().tables.variables.iter().map(|own| own.integer).collect();
        let unknowns = is_integer.len();
        Self { is_integer, counts: Vec::new(), whole: Region::new(unknowns), sketch: Sketch::new(unknowns) }
    }

    /// Adds a box. One that is empty, or has too many or too few sides, is passed over.
    pub fn add(&mut self, kind: Kind, bounds: &[Interval]) {
        if bounds.len() != self.is_integer.len() || bounds.iter().any(|side| side.is_empty()) {
            return;
        }
        match self.counts.binary_search_by_key(&kind, |&(own, _)| own) {
            Ok(place) => self.counts[place].1 += 1,
            Err(place) => self.counts.insert(place, (kind, 1)),
        }
        let sides = bounds.iter().zip(&self.is_integer);
        let volume =
            sides.fold(Interval::ONE, |volume, (&side, &is_integer)| volume * length(side, is_integer));
        let is_infinite = volume != Interval::ZERO && !bounds.iter().all(|side| side.is_bounded());
        let volume = if is_infinite { INFINITE } else { volume };
        let (inner, undecided) =
            if kind == Kind::Inner { (volume, Interval::ZERO) } else { (Interval::ZERO, volume) };
        let tally = Tally { boxes: 1, is_proved: kind.is_proved(), inner, undecided };
        self.whole.absorb(bounds, tally);
        self.sketch.add(bounds, tally);
    }

    /// How many boxes there are of each kind that occurs.
    pub fn counts(&self) -> &[(Kind, u64)] {
        &self.counts
    }

    /// All the boxes together.
    pub fn whole(&self) -> &Region {
        &self.whole
    }

    /// The groups of boxes that touch, largest first. No path of solutions leads from one to another, so
    /// the set has at least as many components as there are [proved](Region::is_proved) groups.
    pub fn components(&self) -> Vec<Region> {
        let mut components = components::of(&self.sketch);
        let size = |region: &Region| region.inner_volume() + region.undecided_volume();
        components.sort_by(|a, b| {
            let corners = a.hull.iter().zip(&b.hull).map(|(a, b)| a.inf().total_cmp(&b.inf()));
            corners.fold(b.is_proved().cmp(&a.is_proved()).then(size(b).total_cmp(&size(a))), Ordering::then)
        });
        components
    }

    /// The widest gap, in any one unknown, that [`components`](Self::components) may have bridged. It is
    /// zero until there are so many boxes that neighbours are remembered as one.
    pub fn bridged_gap(&self) -> f64 {
        self.sketch.bridged_gap()
    }
}

impl Region {
    /// The smallest box that holds them all.
    pub fn hull(&self) -> &[Interval] {
        &self.hull
    }

    /// How many boxes there are.
    pub fn boxes(&self) -> u64 {
        self.tally.boxes
    }

    /// Whether one of them is proved to hold a solution.
    pub fn is_proved(&self) -> bool {
        self.tally.is_proved
    }

    /// The volume of the inner boxes, rounded down, so that an infinite one is `f64::MAX`. An integer side
    /// counts its values.
    pub fn inner_volume(&self) -> f64 {
        self.tally.inner.inf()
    }

    /// The volume of all the other boxes, rounded up.
    pub fn undecided_volume(&self) -> f64 {
        self.tally.undecided.sup()
    }

    fn new(unknowns: usize) -> Self {
        Self { hull: vec![Interval::EMPTY; unknowns], tally: Tally::default() }
    }

    fn absorb(&mut self, bounds: &[Interval], tally: Tally) {
        widen(&mut self.hull, bounds);
        self.tally.absorb(tally);
    }
}

impl Tally {
    fn absorb(&mut self, other: Self) {
        self.boxes += other.boxes;
        self.is_proved |= other.is_proved;
        self.inner += other.inner;
        self.undecided += other.undecided;
    }
}

fn length(side: Interval, is_integer: bool) -> Interval {
    if !side.is_bounded() {
        return INFINITE;
    }
    let width = Interval::point(side.sup()) - Interval::point(side.inf());
    if is_integer { width + Interval::ONE } else { width }
}

fn widen(hull: &mut [Interval], bounds: &[Interval]) {
    hull.iter_mut().zip(bounds).for_each(|(all, &side)| *all = all.hull(side));
}
