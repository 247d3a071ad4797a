//! Times a generated forward/backward pass, and single operations, on each lane type and on inari.
//!
//! Run `cargo run --release` in this folder.

mod operations;
mod pass;

use std::time::Instant;

use cspc_interval::{Interval, LANES, LaneKind, Pack, Visitor};

/// What generated code uses.
mod support {
    pub use cspc_interval::*;
    pub use cspc_program::*;
}

const BOXES: usize = 4096;
const PACKS: usize = BOXES / LANES;

/// Runs a visitor on inari, which comes first, and then on each of our types.
fn on_each_type<V: Visitor + Copy>(visitor: V) -> Vec<(String, V::Output)> {
    let scalars = [("inari", visitor.visit::<inari::Interval>()), ("Interval", visitor.visit::<Interval>())];
    let lanes = LaneKind::available().map(|kind| (kind.to_string(), kind.dispatch(visitor)));
    scalars.map(|(name, output)| (name.to_owned(), output)).into_iter().chain(lanes).collect()
}

/// The best time of a round over all the boxes, in nanoseconds a box.
fn best_of(rounds: usize, mut round: impl FnMut()) -> f64 {
    let time = |_| {
        let start = Instant::now();
        round();
        start.elapsed().as_secs_f64() * 1e9 / BOXES as f64
    };
    (0..rounds).map(time).fold(f64::INFINITY, f64::min)
}

/// Seeded intervals whose ends are uniform in `[-reach, reach]`.
fn random_packs(count: usize, reach: f64) -> Vec<Pack> {
    let mut state = 1u64;
    let mut end = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state as i64 as f64) / (i64::MAX as f64) * reach
    };
    let mut packs = vec![Pack::default(); count];
    for pack in &mut packs {
        for lane in 0..LANES {
            let (a, b) = (end(), end());
            pack.set(lane, Interval::new(a.min(b), a.max(b)));
        }
    }
    packs
}

fn main() {
    pass::report();
    println!();
    operations::report();
}
