//! A reactor's steady states, from Rust that `cspc compile` wrote and that is kept in the repository.
//!
//!     cspc compile examples/models/reactor.csp -o examples/compiled/reactor.rs
//!     cargo run --example compiled

use cspc::{Solver, Status};

#[rustfmt::skip]
mod reactor;

use reactor::Reactor;

/// The heat lost less the heat made, once the mass balance has settled, in plain floating point.
fn imbalance(temperature: f64, coolant: f64) -> f64 {
    let constant = 7.2e10 * (-8750.0 / temperature).exp();
    (temperature - 350.0) + 2.1 * (temperature - coolant) - 210.0 * constant / (1.0 + constant)
}

fn main() {
    for (coolant, expected) in [(290.0, 1), (300.0, 3), (310.0, 1)] {
        let answer = Solver::new(&Reactor { coolant: coolant.into() }).solve();
        assert_eq!(answer.status(), Status::Complete);
        assert_eq!(answer.solutions().count(), expected);

        println!("coolant at {coolant} K");
        for state in answer.solutions() {
            println!("  {:.2} K  {:.4} mol/L", state.temperature.mid(), state.concentration.mid());
            assert!(imbalance(state.temperature.mid(), coolant).abs() < 1e-6);
        }
    }
}
