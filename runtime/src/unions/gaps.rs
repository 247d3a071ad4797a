//! What a box does not show: the gaps in its sides.

use cspc_interval::Interval;

use crate::Boxes;
use crate::system::System;

/// A gap is a better place to split than the branching rule's if it takes this share of its side.
const WIDE: f64 = 0.25;

/// In the side that the rule chose, this share is enough.
const USEFUL: f64 = 0.01;

/// Open intervals in which no solution of a box lies.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gaps {
    /// Each with its variable, in ascending order.
    gaps: Vec<(usize, Interval)>,
    /// The box that they were found in. They say nothing of one that is not inside it, so whoever replaces
    /// a box need not know of them.
    scope: Vec<Interval>,
}

impl Gaps {
    /// The same as `clone_from`, in the storage at hand.
    #[inline]
    pub fn copy(&mut self, other: &Self) {
        if !(self.gaps.is_empty() && other.gaps.is_empty()) {
            self.gaps.clone_from(&other.gaps);
            self.scope.clone_from(&other.scope);
        }
    }

    /// Notes the gaps between the pieces of a box's sides.
    pub(super) fn record(&mut self, sides: &[Vec<Interval>]) {
        self.gaps.clear();
        self.scope.clear();
        for (variable, side) in sides.iter().enumerate() {
            self.gaps
                .extend(side.windows(2).map(|pair| (variable, Interval::new(pair[0].sup(), pair[1].inf()))));
        }
        if !self.gaps.is_empty() {
            self.scope.extend(sides.iter().map(|side| super::pieces::span(side)));
        }
    }

    /// The gaps that hold for one box.
    fn of(boxes: &Boxes, lane: usize) -> &[(usize, Interval)] {
        let Self { gaps, scope } = &boxes.gaps[lane];
        let is_inside = |(variable, &outer)| boxes.get(lane, variable).is_subset(outer);
        if !gaps.is_empty() && scope.iter().enumerate().all(is_inside) { gaps } else { &[] }
    }

    /// For each variable of one box, the pieces that the gaps leave.
    pub fn sides(boxes: &Boxes, lane: usize) -> impl Iterator<Item = impl Iterator<Item = Interval>> {
        let mut gaps = Self::of(boxes, lane);
        boxes.packs.iter().enumerate().map(move |(variable, pack)| {
            let own = gaps.split_off(..gaps.partition_point(|gap| gap.0 == variable)).unwrap_or_default();
            let starts = [f64::NEG_INFINITY].into_iter().chain(own.iter().map(|gap| gap.1.sup()));
            let ends = own.iter().map(|gap| gap.1.inf()).chain([f64::INFINITY]);
            starts
                .zip(ends)
                .map(move |ends| pack.get(lane).meet(ends.into()))
                .filter(|piece| !piece.is_empty())
        })
    }

    /// The unknown to split at a gap, and its two halves, if that is better than splitting the `chosen` one.
    /// No box is reported with a gap of a union coefficient in it, unless that is within the precision.
    pub fn split(
        boxes: &Boxes,
        lane: usize,
        chosen: Option<usize>,
        system: &System,
        precision: f64,
    ) -> Option<(usize, [Interval; 2])> {
        let mut best: Option<(f64, usize, [Interval; 2])> = None;
        for &(variable, gap) in Self::of(boxes, lane).iter().take_while(|gap| gap.0 < boxes.unknowns()) {
            let side = boxes.get(lane, variable);
            let least = match chosen {
                _ if system.unions.has_coefficients() => {
                    if side.is_bounded() {
                        0.0
                    } else {
                        USEFUL
                    }
                }
                Some(chosen) if chosen == variable => USEFUL,
                None if !side.is_bounded() => continue,
                _ => WIDE,
            };
            let share = share(gap, side);
            let is_open = gap.is_subset(side) && gap.width() > precision;
            if is_open && share > least && best.is_none_or(|(most, ..)| share / least.max(USEFUL) > most) {
                let halves = [Interval::new(side.inf(), gap.inf()), Interval::new(gap.sup(), side.sup())];
                best = Some((share / least.max(USEFUL), variable, halves));
            }
        }
        best.map(|(_, variable, halves)| (variable, halves))
    }
}

/// The part of a side that a gap takes. An unbounded side is first mapped into `[-1, 1]`, so that an
/// endless row of gaps fades.
fn share(gap: Interval, side: Interval) -> f64 {
    let place = |x: f64| match side.is_bounded() {
        true => 0.5 * x,
        false => (1.0 - 1.0 / (1.0 + x.abs())).copysign(x),
    };
    let length = |own: Interval| place(own.sup()) - place(own.inf());
    length(gap) / length(side)
}
