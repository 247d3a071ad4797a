//! Undecided boxes that touch, as one box.

use cspc_interval::Interval;

use crate::proof::{hull, widen};

/// A cluster of this many boxes is crowded: a root of high multiplicity, or a curve of solutions.
const CROWDED: usize = 2048;

/// The share of its extent below which a cluster that has just become crowded is no longer resolved.
const GRAIN: f64 = 1.0 / 32.0;

#[derive(Clone)]
pub(crate) struct Cluster {
    pub bounds: Vec<Interval>,
    /// Wider than `bounds`. What touches this belongs to the cluster.
    pub reach: Vec<Interval>,
    /// The hull and the number of the boxes that were split to the end.
    core: Vec<Interval>,
    members: usize,
}

impl Cluster {
    /// A box that was split to the end.
    pub fn new(bounds: Vec<Interval>, precision: f64) -> Self {
        Self { reach: reach(&bounds, precision), core: bounds.clone(), bounds, members: 1 }
    }

    /// A box that a cluster [covers](Self::covers), or that was given up. It is no evidence for covering more.
    pub fn fringe(bounds: Vec<Interval>) -> Self {
        Self { reach: bounds.clone(), core: vec![Interval::EMPTY; bounds.len()], bounds, members: 0 }
    }

    pub fn merge(&self, other: &Self, precision: f64) -> Self {
        let (bounds, core) = (hull(&self.bounds, &other.bounds), hull(&self.core, &other.core));
        let reach = hull(&reach(&bounds, precision), &hull(&self.reach, &other.reach));
        let mut merged = Self { bounds, reach, core, members: self.members + other.members };
        if merged.is_crowded() {
            // The search may go on at the far end of a box about as large as all that it has done here.
            for (reach, &core) in merged.reach.iter_mut().zip(&merged.core) {
                *reach = reach.hull(widen(core, 2.0 * extent(core)));
            }
        }
        merged
    }

    pub fn is_crowded(&self) -> bool {
        self.members >= CROWDED
    }

    /// Whether a box is so small beside a crowded cluster, and so near, that splitting it would only refine
    /// the outline. The core then grows by a share of itself for each box split to the end, so a curve
    /// takes thousands of boxes and not billions, and the cluster ends at most twice that share too wide.
    pub fn covers(&self, bounds: &[Interval], precision: f64) -> bool {
        let share = (GRAIN * self.members as f64 / CROWDED as f64).min(0.5);
        bounds.iter().zip(&self.core).all(|(side, &core)| {
            let grain = precision.max(share * extent(core));
            side.width() <= grain && !side.meet(widen(core, grain)).is_empty()
        })
    }
}

fn extent(side: Interval) -> f64 {
    if side.is_bounded() { side.width() } else { 0.0 }
}

/// Contraction leaves small gaps between the boxes of one cluster, so each reaches out by half the
/// precision, or by its own width where noise kept it wider.
fn reach(bounds: &[Interval], precision: f64) -> Vec<Interval> {
    let reach_of = |side: &Interval| {
        let share = side.width() / side.mag().max(1.0);
        let own = if share <= 1e-2 { side.width() * if share <= 1e-5 { 4.0 } else { 1.0 } } else { 0.0 };
        widen(*side, own.max(0.5 * precision).min(f64::MAX))
    };
    bounds.iter().map(reach_of).collect()
}
