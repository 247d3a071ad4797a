//! The best points found, and the cut that they allow.

use cspc_interval::Interval;

use crate::checkpoint::{Records, Tag};
use crate::local::Feasible;

/// An objective that is proved to pass below this has no minimum.
const UNBOUNDED: f64 = -1e300;

/// The share of the gap that a point within the tolerance may claim. The rest is for a proved point near
/// it, which is a little worse and is still to be preferred.
const UNPROVED_SHARE: f64 = 0.9;

#[derive(Clone)]
pub(super) struct Incumbent {
    gap: f64,
    proved: Option<Feasible>,
    /// A better one, whose equations hold within the tolerance.
    unproved: Option<Feasible>,
    /// Solutions above this are of no interest.
    cut: f64,
    /// The cut stays where it is.
    is_final: bool,
}

fn value(point: &Option<Feasible>) -> f64 {
    point.as_ref().map_or(f64::INFINITY, |point| point.objective.sup())
}

impl Incumbent {
    pub fn new(gap: f64) -> Self {
        Self { gap, proved: None, unproved: None, cut: f64::INFINITY, is_final: false }
    }

    /// With a cut that every minimiser survives. A point that is not proved may lie below the true minimum.
    pub fn keeping_ties(&self) -> Self {
        let unproved = value(&self.unproved);
        let cut = if self.proved.is_some() { value(&self.proved) } else { unproved + self.margin(unproved) };
        Self { cut, is_final: true, ..self.clone() }
    }

    pub fn cut(&self) -> f64 {
        self.cut
    }

    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// Takes the cut of an earlier run or another rank. Returns whether that is lower.
    pub fn lower_cut(&mut self, cut: f64) -> bool {
        let is_lower = !self.is_final && cut < self.cut;
        if is_lower {
            self.cut = cut;
        }
        is_lower
    }

    pub fn write(&self, records: &mut Records) {
        for (tag, point) in [(Tag::Proved, &self.proved), (Tag::Tolerated, &self.unproved)] {
            point
                .iter()
                .for_each(|point| records.push(tag, &[&point.bounds[..], &[point.objective]].concat()));
        }
    }

    /// Keeps only the cut, on a rank that has passed its points on.
    pub fn forget_points(&mut self) {
        (self.proved, self.unproved) = (None, None);
    }

    /// As [`offer`](Self::offer), for a record that [`write`](Self::write) made.
    pub fn offer_record(&mut self, tag: Tag, mut bounds: Vec<Interval>) -> bool {
        let proved = tag == Tag::Proved;
        bounds
            .pop()
            .is_some_and(|objective| self.offer(&Feasible { bounds, objective, proved, is_unique: false }))
    }

    pub fn upper(&self) -> f64 {
        value(&self.proved).min(value(&self.unproved))
    }

    pub fn proved(&self) -> Option<&Feasible> {
        self.proved.as_ref()
    }

    pub fn is_unbounded(&self) -> bool {
        value(&self.proved) < UNBOUNDED
    }

    /// The gap allowed at a value: absolute or relative, whichever is more.
    pub fn margin(&self, value: f64) -> f64 {
        self.gap * value.abs().clamp(1.0, f64::MAX)
    }

    pub fn closes(&self, lower: f64, upper: f64) -> bool {
        upper < f64::INFINITY && upper - lower <= self.margin(upper)
    }

    /// Returns whether it is better than the best so far by more than the gap.
    pub fn offer(&mut self, point: &Feasible) -> bool {
        let (own, before) = (point.objective.sup(), self.cut);
        let (slot, share) =
            if point.proved { (&mut self.proved, 0.999) } else { (&mut self.unproved, UNPROVED_SHARE) };
        if self.is_final || own >= value(slot) {
            return false;
        }
        *slot = Some(point.clone());
        // Were the cut to pass the mark of no minimum first, no point could be proved beyond it.
        let cut = own - share * self.margin(own);
        if point.proved || cut > UNBOUNDED {
            self.cut = before.min(cut.max(f64::MIN));
        }
        own < before
    }

    /// The proved point if it closes the gap or is as good as the other, and else the better one.
    pub fn to_report(&self, lower: f64) -> Option<&Feasible> {
        let (proved, unproved) = (value(&self.proved), value(&self.unproved));
        let will_do = self.is_unbounded()
            || self.closes(lower, proved)
            || (!self.closes(lower, unproved) && self.closes(unproved, proved));
        if will_do || proved <= unproved { self.proved.as_ref() } else { self.unproved.as_ref() }
    }
}
