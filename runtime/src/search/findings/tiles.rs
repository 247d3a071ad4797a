//! The boxes of a paving, which are never merged.

use std::ops::ControlFlow;

use cspc_interval::Interval;

use crate::Kind;

/// Boxes, laid end to end.
#[derive(Default)]
pub(crate) struct Tiles {
    pub kinds: Vec<Kind>,
    sides: Vec<Interval>,
}

/// Where a paving's boxes go once there are too many to keep.
#[derive(Clone, Copy)]
pub(crate) struct Outlet<'a> {
    pub most_kept: usize,
    pub deliver: &'a (dyn Fn(&Tiles) -> ControlFlow<()> + Sync),
}

impl Tiles {
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    pub fn push(&mut self, kind: Kind, bounds: &[Interval]) {
        self.kinds.push(kind);
        self.sides.extend_from_slice(bounds);
    }

    /// Adds a box on which every constraint holds. It is inner, but for the slivers that may lie outside the
    /// domain, which are cut off `bounds`.
    pub fn push_entailed(&mut self, bounds: &mut [Interval], domain: &[Interval]) {
        if bounds.iter().zip(domain).any(|(side, domain)| side.meet(*domain).is_empty()) {
            return self.push(Kind::Unknown, bounds);
        }
        for (variable, domain) in domain.iter().enumerate() {
            let side = bounds[variable];
            for (lo, hi) in [(side.inf(), domain.inf()), (domain.sup(), side.sup())] {
                if lo < hi {
                    bounds[variable] = Interval::new(lo, hi);
                    self.push(Kind::Unknown, bounds);
                }
            }
            bounds[variable] = side.meet(*domain);
        }
        self.push(Kind::Inner, bounds);
    }

    pub fn append(&mut self, other: &mut Self) {
        self.kinds.append(&mut other.kinds);
        self.sides.append(&mut other.sides);
    }

    pub fn clear(&mut self) {
        self.kinds.clear();
        self.sides.clear();
    }

    pub fn iter(&self) -> impl Iterator<Item = (Kind, &[Interval])> {
        let unknowns = self.sides.len() / self.len().max(1);
        self.kinds
            .iter()
            .enumerate()
            .map(move |(index, &kind)| (kind, &self.sides[index * unknowns..][..unknowns]))
    }
}
