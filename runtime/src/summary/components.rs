//! Connected components, by a flood through a tree of bounding boxes. A box leaves the tree when the flood
//! reaches it, so it is found once however many neighbours it has.

use std::ops::Range;

use cspc_interval::Interval;

use super::sketch::Sketch;
use super::{Region, widen};
use crate::proof::centre;

/// A leaf of the tree holds at most this many boxes.
const LEAF: usize = 8;

pub(super) fn of(sketch: &Sketch) -> Vec<Region> {
    let count = sketch.tallies.len();
    let nodes = 2 * count.div_ceil(LEAF).next_power_of_two();
    let mut tree = Tree {
        sketch,
        order: (0..count).collect(),
        hulls: vec![Interval::EMPTY; nodes * sketch.unknowns],
        dry: vec![0; nodes],
        is_flooded: vec![false; count],
    };
    tree.build(1, 0..count, 0);

    let (mut components, mut front) = (Vec::new(), Vec::new());
    for seed in 0..count {
        if tree.is_flooded[seed] {
            continue;
        }
        let mut component = Region::new(sketch.unknowns);
        tree.flood(1, 0..count, sketch.bounds(seed), &mut front);
        while let Some(index) = front.pop() {
            component.absorb(sketch.bounds(index), sketch.tallies[index]);
            tree.flood(1, 0..count, sketch.bounds(index), &mut front);
        }
        components.push(component);
    }
    components
}

/// Node `k` stands for a range of `order`, and nodes `2k` and `2k + 1` for its halves.
struct Tree<'a> {
    sketch: &'a Sketch,
    order: Vec<usize>,
    hulls: Vec<Interval>,
    /// For each node, how many of its boxes the flood has yet to reach.
    dry: Vec<usize>,
    is_flooded: Vec<bool>,
}

impl Tree<'_> {
    fn build(&mut self, node: usize, range: Range<usize>, depth: usize) {
        let (sketch, unknowns) = (self.sketch, self.sketch.unknowns);
        let (hull, members) =
            (&mut self.hulls[node * unknowns..][..unknowns], &mut self.order[range.clone()]);
        members.iter().for_each(|&index| widen(hull, sketch.bounds(index)));
        self.dry[node] = members.len();
        if members.len() <= LEAF {
            return;
        }
        // The widest side is cut. Unbounded ones stay so, and take turns with the others.
        let widest = (0..unknowns).max_by(|&a, &b| hull[a].width().total_cmp(&hull[b].width()));
        if let Some(axis) = widest.map(|axis| if hull[axis].is_bounded() { axis } else { depth % unknowns }) {
            let place = |index: usize| centre(sketch.bounds(index)[axis]);
            members.select_nth_unstable_by(range.len() / 2, |&a, &b| place(a).total_cmp(&place(b)));
        }
        for (child, half) in halves(node, range) {
            self.build(child, half, depth + 1);
        }
    }

    /// Moves the dry boxes that touch `bounds` to the front. Returns how many there were.
    fn flood(
        &mut self,
        node: usize,
        range: Range<usize>,
        bounds: &[Interval],
        front: &mut Vec<usize>,
    ) -> usize {
        if self.dry[node] == 0 || !touch(&self.hulls[node * bounds.len()..], bounds) {
            return 0;
        }
        let mut reached = 0;
        if range.len() > LEAF {
            for (child, half) in halves(node, range) {
                reached += self.flood(child, half, bounds, front);
            }
        } else {
            for &index in &self.order[range] {
                if !self.is_flooded[index] && touch(self.sketch.bounds(index), bounds) {
                    self.is_flooded[index] = true;
                    front.push(index);
                    reached += 1;
                }
            }
        }
        self.dry[node] -= reached;
        reached
    }
}

fn halves(node: usize, range: Range<usize>) -> [(usize, Range<usize>); 2] {
    let middle = range.start + range.len() / 2;
    [(2 * node, range.start..middle), (2 * node + 1, middle..range.end)]
}

fn touch(a: &[Interval], b: &[Interval]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.inf() <= b.sup() && b.inf() <= a.sup())
}

#[cfg(test)]
mod tests {
    use super::super::Tally;
    use super::*;

    fn sketch(boxes: &[[Interval; 2]], room: usize) -> Sketch {
        let mut sketch = Sketch::with_room(2, room);
        boxes.iter().for_each(|bounds| sketch.add(bounds, Tally { boxes: 1, ..Tally::default() }));
        sketch
    }

    fn sizes(sketch: &Sketch) -> Vec<u64> {
        let mut sizes: Vec<u64> = of(sketch).iter().map(Region::boxes).collect();
        sizes.sort_unstable();
        sizes
    }

    #[test]
    fn the_flood_finds_what_comparing_all_pairs_finds() {
        let mut rng = fastrand::Rng::with_seed(7);
        for count in [0, 1, 8, 9, 17, 130, 300] {
            let mut side = || {
                let lo = f64::from(rng.i8(-30..30));
                Interval::new(lo, if rng.u8(..80) == 0 { f64::INFINITY } else { lo + f64::from(rng.u8(..4)) })
            };
            let boxes: Vec<[Interval; 2]> = (0..count).map(|_| [side(), side()]).collect();
            let mut labels: Vec<usize> = (0..count).collect();
            for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
                if touch(&boxes[a], &boxes[b]) {
                    let (old, new) = (labels[a], labels[b]);
                    labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
                }
            }
            labels.sort_unstable();
            let mut expected: Vec<u64> = labels.chunk_by(|a, b| a == b).map(|run| run.len() as u64).collect();
            expected.sort_unstable();
            assert_eq!(sizes(&sketch(&boxes, 1000)), expected);
        }
    }

    #[test]
    fn a_full_sketch_keeps_distant_curves_apart_and_each_whole() {
        let step = |k: i32| Interval::new(f64::from(k) / 4096.0, f64::from(k + 1) / 4096.0);
        let pair = |k| [[step(k), step(k)], [step(k), step(k + 2000)]];
        let sketch = sketch(&(-2000..2000).flat_map(pair).collect::<Vec<_>>(), 500);
        assert!(sketch.tallies.len() <= 500 && (1e-3..0.2).contains(&sketch.bridged_gap()));
        assert_eq!(sizes(&sketch), [4000, 4000]);
    }
}
