//! The cells of a grid that some rectangles meet.
//!
//! The spacing is a power of two, so a grid that outgrows its extent is copied to a coarser one, whose
//! cells are unions of its own. The outermost cells stretch to infinity.

use std::collections::BTreeMap;

use cspc_interval::Interval;

use super::{FAR, Rectangle};

/// Cells along each axis. An extent takes up at least half of them.
const CELLS: usize = 2048;
const WORDS: usize = CELLS / 64;

#[derive(Clone, Debug)]
pub(super) struct Raster {
    grids: [Grid; 2],
    rows: Vec<[u64; WORDS]>,
}

/// Cell `k` starts at `(first + k) * spacing`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Grid {
    first: f64,
    spacing: f64,
}

impl Grid {
    /// The finest that has the extent within this many cells, none of them outermost.
    fn around(extent: Interval, cells: usize) -> Self {
        let extent = if extent.is_empty() { Interval::ZERO } else { extent };
        let least = (extent.width() / (cells - 6) as f64).max(1e-15 * extent.mag()).max(1e-300);
        let spacing = least.log2().ceil().exp2();
        Self { first: (extent.inf() / spacing).floor() - 2.0, spacing }
    }

    /// The first and last cells that a side meets, but for one that it merely touches with its upper end.
    fn cells(self, side: Interval) -> [usize; 2] {
        let cell = |place: f64| (place - self.first).clamp(0.0, (CELLS - 1) as f64) as usize;
        let first = cell((side.inf() / self.spacing).floor());
        [first, cell((side.sup() / self.spacing).ceil() - 1.0).max(first)]
    }

    fn side(self, [first, last]: [usize; 2]) -> Interval {
        let edge = |cell: usize| match cell {
            0 => f64::NEG_INFINITY,
            CELLS => f64::INFINITY,
            _ => (self.first + cell as f64) * self.spacing,
        };
        // What lies wholly in an outermost cell is far away, and must not spread over a wider grid.
        match [first, last] {
            [_, 0] => Interval::new(f64::NEG_INFINITY, -FAR),
            [first, _] if first == CELLS - 1 => Interval::new(FAR, f64::INFINITY),
            _ => Interval::new(edge(first), edge(last + 1)),
        }
    }
}

impl Raster {
    /// What `old` covers, and some more rectangles. Their finite coordinates all lie within the extent.
    pub fn covering(extent: Rectangle, old: Option<Self>, more: &[Rectangle]) -> Self {
        let grids = extent.map(|side| Grid::around(side, CELLS));
        let mut raster = match old {
            Some(old) if old.grids == grids => old,
            _ => Self::painted(grids, &old.map_or(Vec::new(), |old| old.rectangles())),
        };
        raster.paint(more);
        raster
    }

    /// At most this many rectangles that cover the cells, at a lower resolution if it must be.
    pub fn outline(&self, extent: Rectangle, most: usize) -> Vec<Rectangle> {
        let (mut rectangles, mut cells) = (self.rectangles(), CELLS);
        while rectangles.len() > most && cells > 16 {
            cells /= 2;
            rectangles =
                Self::painted(extent.map(|side| Grid::around(side, cells)), &rectangles).rectangles();
        }
        rectangles
    }

    fn painted(grids: [Grid; 2], rectangles: &[Rectangle]) -> Self {
        let mut raster = Self { grids, rows: vec![[0; WORDS]; CELLS] };
        raster.paint(rectangles);
        raster
    }

    fn paint(&mut self, rectangles: &[Rectangle]) {
        for &[across, up] in rectangles {
            let ([left, right], [bottom, top]) = (self.grids[0].cells(across), self.grids[1].cells(up));
            for word in left / 64..=right / 64 {
                let from_left = u64::MAX << left.saturating_sub(64 * word);
                let to_right = u64::MAX >> (64 * word + 63).saturating_sub(right);
                self.rows[bottom..=top].iter_mut().for_each(|row| row[word] |= from_left & to_right);
            }
        }
    }

    /// The runs of each row, with equal runs of neighbouring rows as one rectangle.
    fn rectangles(&self) -> Vec<Rectangle> {
        let (mut rectangles, mut open) = (Vec::new(), BTreeMap::new());
        for (index, row) in self.rows.iter().chain([&[0; WORDS]]).enumerate() {
            let going_on =
                runs(row).into_iter().map(|run| (run, open.remove(&run).unwrap_or(index))).collect();
            for (run, bottom) in std::mem::replace(&mut open, going_on) {
                rectangles.push([self.grids[0].side(run), self.grids[1].side([bottom, index - 1])]);
            }
        }
        rectangles
    }
}

/// The first and last cell of each run of ones.
fn runs(row: &[u64; WORDS]) -> Vec<[usize; 2]> {
    let (mut edges, mut carry) = (Vec::new(), 0);
    for (index, &word) in row.iter().chain([&0]).enumerate() {
        edges.extend(crate::bitset::ones(word ^ (word << 1 | carry)).map(|bit| 64 * index + bit));
        carry = word >> 63;
    }
    edges.as_chunks().0.iter().map(|&[start, end]| [start, end - 1]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_growing_raster_covers_its_rectangles_and_little_more() {
        let mut rng = fastrand::Rng::with_seed(3);
        let (mut all, mut raster, mut extent) = (Vec::new(), None, [Interval::EMPTY; 2]);
        for reach in [1.0, 1.5, 7.0, 20.0] {
            let mut side = || {
                let lo = reach * (rng.f64() - 0.3);
                Interval::new(lo, lo + 0.03 * reach * rng.f64())
            };
            let mut more: Vec<Rectangle> = (0..40).map(|_| [side(), side()]).collect();
            extent = more.iter().fold(extent, |all, own| [all[0].hull(own[0]), all[1].hull(own[1])]);
            more[0][0] = Interval::new(more[0][0].inf(), f64::INFINITY);
            raster = Some(Raster::covering(extent, raster, &more));
            all.extend(more);
        }
        let covers = |rectangles: &[Rectangle], [x, y]: [f64; 2], slack: f64| {
            let near = |side: Interval, at: f64| side.inf() - slack <= at && at <= side.sup() + slack;
            rectangles.iter().any(|own| near(own[0], x) && near(own[1], y))
        };
        let corners =
            |own: &Rectangle| [[own[0].inf(), own[1].inf()], [own[0].sup().min(99.0), own[1].sup()]];
        let [fine, coarse] = [10_000, 60].map(|most| raster.as_ref().unwrap().outline(extent, most));
        assert!(coarse.len() <= 60);
        assert!(all.iter().flat_map(corners).all(|at| covers(&fine, at, 0.0) && covers(&coarse, at, 0.0)));
        assert!(fine.iter().flat_map(corners).all(|at| covers(&all, at, 0.02)));
    }
}
