//! The operating points of a tunnel diode circuit, from a model that `build.rs` compiles.
//!
//!     cargo run -p latch

use cspc::{Solver, Status};

cspc::include_model!("latch");

fn main() {
    // Too low a supply stays before the diode's peak, and too high a one passes over it.
    for (supply, expected) in [(0.1, 1), (0.6, 3), (1.2, 1)] {
        let answer = Solver::new(&Latch { supply: supply.into(), ..Latch::default() }).solve();
        assert_eq!(answer.status(), Status::Complete);
        assert_eq!(answer.solutions().count(), expected);

        println!("supply {supply} V");
        for point in answer.solutions() {
            let (volts, milliamperes) = (point.voltage.mid(), point.current.mid());
            println!("  {volts:.4} V  {milliamperes:.4} mA");
            assert!((0.8 * milliamperes + volts - supply).abs() < 1e-7);
        }
    }
}
