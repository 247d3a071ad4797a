//! Tracks a robot by its odometry and its ranges to beacons, of which some are wrong at every step.
//!
//! The contractor runs inside the robot's own loop, with no search and no allocation. Now and then a paving
//! of the same model shows the whole set of positions. `cargo run --example tracking -- OUT.svg` draws those.

use std::error::Error;
use std::f64::consts::TAU;
use std::time::{Duration, Instant};

use cspc::{Embedded, Interval, Plot, Solver, csp};

csp!(model Fix from "examples/models/localisation.csp");

const STEPS: usize = 360;
const STEPS_BETWEEN_PAVINGS: usize = 15;
/// The most by which odometry errs in a step, along each axis.
const SLIP: f64 = 0.15;
/// The predicted box is cut into this many slices each way, which are contracted as one batch.
const SLICES: usize = 4;

fn true_position(step: usize) -> [f64; 2] {
    let phase = TAU * step as f64 / STEPS as f64;
    [10.0 + 7.5 * phase.cos(), 7.0 + 4.5 * (2.0 * phase).sin()]
}

fn slice(side: Interval, index: usize) -> Interval {
    let cut = |index| {
        if index == SLICES { side.sup() } else { side.inf() + side.width() * index as f64 / SLICES as f64 }
    };
    Interval::new(cut(index), cut(index + 1))
}

fn main() -> Result<(), Box<dyn Error>> {
    let (mut model, mut random) = (Fix::default(), fastrand::Rng::with_seed(1));
    let mut contractor = Embedded::new(&model)?;
    let mut position = contractor.domain();
    let mut plot = Plot::new("x", "y").title("Positions that fit six ranges of eight");
    let (mut busy, mut widest) = (Duration::ZERO, 0.0f64);

    for step in 1..=STEPS {
        // The simulated sensors. Two beacons are heard by an echo, and nothing tells which.
        let (before, [x, y]) = (true_position(step - 1), true_position(step));
        let mut noise = |most: f64| most * 0.99 * (2.0 * random.f64() - 1.0);
        let moved = [x - before[0] + noise(SLIP), y - before[1] + noise(SLIP)];
        for (range, [across, up]) in model.range.iter_mut().zip(model.beacon) {
            *range = ((x - across.mid()).hypot(y - up.mid()) + noise(0.5 * model.error.inf())).into();
        }
        for _ in 0..2 {
            model.range[random.usize(..8)] += Interval::from(2.0 + 5.0 * random.f64());
        }

        // Predict, and then correct.
        let start = Instant::now();
        position.x += Interval::new(-SLIP, SLIP) + Interval::from(moved[0]);
        position.y += Interval::new(-SLIP, SLIP) + Interval::from(moved[1]);
        contractor.set_parameters(&model)?;
        let mut cells: [FixSolution; SLICES * SLICES] = std::array::from_fn(|cell| FixSolution {
            x: slice(position.x, cell % SLICES),
            y: slice(position.y, cell / SLICES),
        });
        if contractor.contract_batch(&mut cells) == 0 {
            return Err("more ranges are wrong than the model allows".into());
        }
        position.x = cells.iter().fold(Interval::EMPTY, |hull, cell| hull.hull(cell.x));
        position.y = cells.iter().fold(Interval::EMPTY, |hull, cell| hull.hull(cell.y));
        busy += start.elapsed();
        assert!(position.x.contains(x) && position.y.contains(y));

        if step % STEPS_BETWEEN_PAVINGS == 0 {
            widest = widest.max(position.x.width()).max(position.y.width());
            let [west, east, south, north] =
                [position.x.inf(), position.x.sup(), position.y.inf(), position.y.sup()].map(Interval::from);
            let paving =
                Solver::new(&Fix { west, east, south, north, ..model }).precision(0.06).threads(1).solve();
            paving.boxes().for_each(|found| plot.add(found.kind(), found.x, found.y));
        }
    }
    println!("{STEPS} steps of {:.1?} each; the robot was always in its box", busy / STEPS as u32);
    println!("the widest side that was paved: {widest:.2}");

    if let Some(path) = std::env::args().nth(1) {
        plot.mark(
            "true position",
            (1..=STEPS / STEPS_BETWEEN_PAVINGS).map(|k| true_position(k * STEPS_BETWEEN_PAVINGS)),
        );
        plot.mark("beacon", model.beacon.map(|place| place.map(Interval::mid)));
        std::fs::write(path, plot.to_string())?;
    }
    Ok(())
}
