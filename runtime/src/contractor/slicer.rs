//! Shaves one variable of one box: var3B, varCID and var3BCID, with a slice in each lane.
//!
//! Between calls every lane holds the box itself, and only what a call changed is put back. So a call
//! costs what its propagation costs, however many variables the model has.

use std::ops::Range;

use cspc_interval::{Interval, LANES, Pack};

use super::Contractor;
use crate::bitset::ones;
use crate::simd::{self, each};
use crate::system::System;
use crate::{Boxes, Context, integers};

/// How one variable is shaved.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cut {
    /// Drops the refuted slices at both ends, and narrows that variable only.
    ThreeB { slices: usize },
    /// Takes the hull of all the contracted slices.
    Cid { slices: usize },
    /// Drops the refuted slices at both ends, cuts what lies between the first survivors into `middle`
    /// slices, and takes the hull of all the survivors.
    ThreeBCid { slices: usize, middle: usize },
}

pub(crate) struct Slicer {
    inner: Box<dyn Contractor>,
    cut: Cut,
    /// The box being shaved.
    pub bounds: Vec<Interval>,
    slices: Boxes,
    /// What is known of the whole box. An alternative that fails in one slice may hold in the next.
    entailed: Vec<u8>,
    /// The hull of the surviving slices so far, in the variables where it may be narrower than the box.
    hull: Vec<(usize, Interval)>,
    survivors: bool,
}

impl Slicer {
    pub fn new(system: &System, inner: Box<dyn Contractor>, cut: Cut) -> Self {
        let (bounds, slices) = (system.domain.clone(), Boxes::new(system));
        Self { inner, cut, bounds, slices, entailed: Vec::new(), hull: Vec::new(), survivors: false }
    }

    pub fn begin(&mut self, boxes: &Boxes, lane: usize, context: &mut Context<'_>) {
        boxes.read(lane, &mut self.bounds);
        self.slices.packs.iter_mut().zip(&self.bounds).for_each(|(pack, &side)| *pack = Pack::splat(side));
        context.add_work(self.bounds.len() as u64);
        for (ours, theirs) in self.slices.entailed.iter_mut().zip(&boxes.entailed) {
            *ours = u8::MAX * (theirs >> lane & 1);
        }
        self.entailed.clone_from(&self.slices.entailed);
    }

    pub fn end(&self, boxes: &mut Boxes, lane: usize) {
        self.bounds.iter().enumerate().for_each(|(variable, &side)| boxes.narrow(lane, variable, side));
    }

    /// Whether a variable is bounded and wide enough to slice.
    pub fn can_shave(&self, variable: usize, precision: f64) -> bool {
        let side = self.bounds[variable];
        let width = side.sup() - side.inf();
        width.is_finite() && width > precision.max(1e-13 * side.mag()).max(1e-290)
    }

    /// Returns what the unknowns lost, as the sum and the greatest of their shares, or nothing if the box
    /// is refuted.
    pub fn shave(&mut self, variable: usize, context: &mut Context<'_>) -> Option<Loss> {
        self.survivors = false;
        let side = self.bounds[variable];
        match self.cut {
            Cut::Cid { slices } => self.disjoin(variable, Grid { side, slices }, context),
            Cut::ThreeB { slices } => {
                let grid = Grid { side, slices };
                let middle = self.shave_ends(variable, grid, context);
                self.hull.retain(|&(narrowed, _)| narrowed == variable);
                if let (Some((_, hull)), false) = (self.hull.first_mut(), middle.is_empty()) {
                    *hull = hull.hull(grid.span(middle));
                }
            }
            Cut::ThreeBCid { slices, middle: pieces } => {
                let grid = Grid { side, slices };
                let middle = self.shave_ends(variable, grid, context);
                if !middle.is_empty() {
                    self.disjoin(variable, Grid { side: grid.span(middle), slices: pieces }, context);
                }
            }
        }
        self.survivors.then(|| self.adopt_hull(context.system.unknowns))
    }

    /// Tries slices inward from both ends until each end has a survivor. Returns those left untried.
    fn shave_ends(&mut self, variable: usize, grid: Grid, context: &mut Context<'_>) -> Range<usize> {
        let (mut untried, mut left_open, mut right_open) = (0..grid.slices, true, true);
        while !untried.is_empty() && (left_open || right_open) {
            let count = untried.len().min(LANES);
            let left = if !left_open {
                0
            } else if right_open {
                count / 2
            } else {
                count
            };
            let slice =
                |lane: usize| if lane < left { untried.start + lane } else { untried.end - (count - lane) };
            let alive = self.try_slices(variable, count, |lane| grid.slice(slice(lane)), context);
            left_open &= ones(alive).all(|lane| lane >= left);
            right_open &= ones(alive).all(|lane| lane < left);
            untried = untried.start + left..untried.end - (count - left);
        }
        untried
    }

    fn disjoin(&mut self, variable: usize, grid: Grid, context: &mut Context<'_>) {
        for first in (0..grid.slices).step_by(LANES) {
            self.try_slices(
                variable,
                (grid.slices - first).min(LANES),
                |lane| grid.slice(first + lane),
                context,
            );
        }
    }

    /// Contracts `count` slices side by side, adds the survivors to the hull, and returns their lanes.
    fn try_slices(
        &mut self,
        variable: usize,
        count: usize,
        slice: impl Fn(usize) -> Interval,
        context: &mut Context<'_>,
    ) -> u8 {
        let slices = &mut self.slices;
        slices.forget();
        if !context.system.clauses.is_empty() {
            slices.entailed.clone_from(&self.entailed);
        }
        slices.live = u8::MAX >> (LANES - count);
        let is_integer = context.system.is_integer(variable);
        for lane in 0..count {
            match if is_integer { integers::round(slice(lane)) } else { slice(lane) } {
                slice if slice.is_empty() => slices.refute(lane),
                slice => slices.packs[variable].set(lane, slice),
            }
        }
        slices.touch(variable);
        self.inner.contract(slices, context);

        let alive = slices.live;
        if alive != 0 && !std::mem::replace(&mut self.survivors, true) {
            self.hull.clear();
            self.hull.extend(slices.changed.iter().map(|changed| (changed, Interval::EMPTY)));
        }
        let mut restored = 0;
        simd::vectorize(
            context.system.lanes,
            #[inline(always)]
            || {
                if alive != 0 {
                    let ceiling = simd::gate(alive).hi;
                    let highest = |ends: &[f64; LANES]| {
                        let ends = each(|lane| simd::min(ends[lane], ceiling[lane]));
                        let pair = |lane: usize| simd::max(ends[lane], ends[lane + 4]);
                        simd::max(simd::max(pair(0), pair(2)), simd::max(pair(1), pair(3)))
                    };
                    for (narrowed, hull) in &mut self.hull {
                        let pack = &slices.packs[*narrowed];
                        *hull = hull.hull(Interval::new(-highest(&pack.neg_lo), highest(&pack.hi)));
                    }
                }
                for changed in slices.changed.iter() {
                    slices.packs[changed] = Pack::splat(self.bounds[changed]);
                    restored += 1;
                }
            },
        );
        context.add_work(20 + 4 * restored);
        alive
    }

    fn adopt_hull(&mut self, unknowns: usize) -> Loss {
        let mut loss = Loss::default();
        for &(variable, hull) in &self.hull {
            let old = self.bounds[variable];
            if hull != old {
                self.bounds[variable] = hull;
                self.slices.packs[variable] = Pack::splat(hull);
                // Between two infinite widths the share is NaN, and counts as nothing.
                let share = simd::max(1.0 - (hull.sup() - hull.inf()) / (old.sup() - old.inf()), 0.0);
                if variable < unknowns {
                    loss = Loss { sum: loss.sum + share, greatest: simd::max(loss.greatest, share) };
                }
            }
        }
        loss
    }
}

/// Shares of their widths that the unknowns lost.
#[derive(Clone, Copy, Default)]
pub(crate) struct Loss {
    pub sum: f64,
    pub greatest: f64,
}

/// An interval cut into equal slices. Neighbours share their computed ends, so the slices cover it.
#[derive(Clone, Copy)]
struct Grid {
    side: Interval,
    slices: usize,
}

impl Grid {
    #[inline]
    fn cut(self, index: usize) -> f64 {
        let (lo, hi) = (self.side.inf(), self.side.sup());
        if index == self.slices {
            hi
        } else {
            simd::min(lo + (hi - lo) / self.slices as f64 * index as f64, hi)
        }
    }

    #[inline]
    fn slice(self, index: usize) -> Interval {
        self.span(index..index + 1)
    }

    #[inline]
    fn span(self, slices: Range<usize>) -> Interval {
        Interval::new(self.cut(slices.start), self.cut(slices.end))
    }
}
