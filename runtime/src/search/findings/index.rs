//! Finds the stored boxes that touch a given one.
//!
//! Each box is projected on a slanted line. Rounding is monotone, so boxes that touch have shadows that
//! overlap. Shadows are sorted by their lower end, in classes of like width.

use std::collections::{BTreeMap, BTreeSet};

use cspc_interval::Interval;

/// Coordinates are clamped here, so that shadows are finite.
const FAR: f64 = 1e100;

pub(crate) struct Index<T> {
    /// By the exponent of the shadow's width, its lower end, and a serial number.
    entries: BTreeMap<Key, (Vec<Interval>, T)>,
    classes: BTreeSet<i32>,
    serial: u64,
}

pub(crate) type Key = (i32, i64, u64);

impl<T> Default for Index<T> {
    fn default() -> Self {
        Self { entries: BTreeMap::new(), classes: BTreeSet::new(), serial: 0 }
    }
}

impl<T> Index<T> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn insert(&mut self, bounds: Vec<Interval>, value: T) {
        let (lo, hi) = shadow(&bounds);
        let class = ((hi - lo).max(1e-12).log2() / 4.0).ceil() as i32;
        self.classes.insert(class);
        self.serial += 1;
        self.entries.insert((class, ordered(lo), self.serial), (bounds, value));
    }

    pub fn touching<'a>(
        &'a self,
        bounds: &'a [Interval],
    ) -> impl Iterator<Item = (Key, &'a [Interval], &'a T)> {
        let (lo, hi) = shadow(bounds);
        let near = self.classes.iter().flat_map(move |&class| {
            let earliest = (lo - 2f64.powi(4 * class + 1)).next_down();
            self.entries.range((class, ordered(earliest), 0)..=(class, ordered(hi), u64::MAX))
        });
        near.filter(move |(_, (other, _))| other.iter().zip(bounds).all(|(a, b)| !a.meet(*b).is_empty()))
            .map(|(&key, (other, value))| (key, &other[..], value))
    }

    pub fn remove(&mut self, key: Key) -> Option<(Vec<Interval>, T)> {
        self.entries.remove(&key)
    }

    /// Removes some box that touches this one.
    pub fn take_touching(&mut self, bounds: &[Interval]) -> Option<(Vec<Interval>, T)> {
        let (key, ..) = self.touching(bounds).next()?;
        self.remove(key)
    }

    pub fn entries(&self) -> impl Iterator<Item = &(Vec<Interval>, T)> {
        self.entries.values()
    }

    pub fn pop(&mut self) -> Option<(Vec<Interval>, T)> {
        self.entries.pop_last().map(|(_, entry)| entry)
    }

    pub fn into_entries(self) -> impl Iterator<Item = (Vec<Interval>, T)> {
        self.entries.into_values()
    }
}

fn shadow(bounds: &[Interval]) -> (f64, f64) {
    // Weights with no simple relation, so that the roots of a symmetric system fall apart.
    let weights = (2..).map(|k| 0.5 + f64::from(k).cbrt().fract());
    bounds.iter().zip(weights).fold((0.0, 0.0), |(lo, hi), (side, weight)| {
        (lo + weight * side.inf().clamp(-FAR, FAR), hi + weight * side.sup().clamp(-FAR, FAR))
    })
}

/// An integer that sorts as the number does.
pub(super) fn ordered(value: f64) -> i64 {
    let magnitude = value.abs().to_bits() as i64;
    if value < 0.0 { -magnitude } else { magnitude }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_a_scan_finds() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut end = || match rng.u8(..12) {
            0 => f64::from(rng.i8(-1..=1)) * 10f64.powi(rng.i32(-320..=308)),
            1 => f64::INFINITY.copysign(rng.f64() - 0.5),
            _ => f64::from(rng.i8(-20..=20)) / 10.0,
        };
        let mut side = || {
            let (a, b, is_thin) = (end().clamp(f64::MIN, f64::MAX), end(), end() > 0.0);
            if is_thin { Interval::point(a) } else { Interval::new(a.min(b), a.max(b)) }
        };
        let boxes: Vec<Vec<Interval>> = (0..400).map(|_| vec![side(), side(), side()]).collect();
        let mut index = Index::default();
        boxes.iter().enumerate().for_each(|(number, bounds)| index.insert(bounds.clone(), number));
        for bounds in &boxes {
            let touches =
                |&other: &usize| boxes[other].iter().zip(bounds).all(|(a, b)| !a.meet(*b).is_empty());
            let mut found: Vec<usize> = index.touching(bounds).map(|(.., &number)| number).collect();
            found.sort_unstable();
            assert_eq!(found, (0..boxes.len()).filter(touches).collect::<Vec<_>>());
        }
    }
}
