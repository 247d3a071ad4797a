//! A drone's position from its distances to three beacons, with a model read at run time.
//!
//!     cargo run --example positioning --features load

use cspc::{Loaded, Solver};

const BEACONS: [[f64; 3]; 3] = [[0.0, 0.0, 2.0], [40.0, 0.0, 3.0], [10.0, 30.0, 5.0]];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut model = Loaded::open(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/models/beacons.csp"))?;
    let drone = [12.0, 9.0, 20.0];
    for (index, [x, y, z]) in BEACONS.into_iter().enumerate() {
        let range = (x - drone[0]).hypot(y - drone[1]).hypot(z - drone[2]);
        model.set(&format!("range[{index}]"), range)?;
    }

    // Three spheres meet in two points, mirror images in the beacons' plane.
    let answer = Solver::new(&model).solve();
    assert_eq!(answer.solutions().count(), 2);
    for position in answer.solutions() {
        println!("{:.3} {:.3} {:.3}", position[0], position[1], position[2]);
    }

    // Only one is above the ground.
    let answer = Solver::new(model.set("lowest", 0.0)?).solve();
    assert_eq!(answer.boxes().count(), 1);
    let position = answer.solutions().next().ok_or("no position is proved")?;
    assert!(position.iter().zip(drone).all(|(found, truth)| (found.mid() - truth).abs() < 1e-7));
    println!("the drone flies at {:.3} m", position[2]);
    Ok(())
}
