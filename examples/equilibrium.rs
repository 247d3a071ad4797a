//! A chemical equilibrium at several pressures, from a model that `csp!` reads from a file.
//!
//!     cargo run --example equilibrium

use cspc::{Kind, Solver, csp};

csp!(model Reforming from "examples/models/reforming.csp");

fn main() {
    println!("bar  methane left  hydrogen made  (moles)");
    let mut left_before = 0.0;
    for bar in [1.0, 5.0, 10.0, 30.0] {
        let answer = Solver::new(&Reforming { pressure: bar.into(), ..Reforming::default() }).solve();
        let [state] = answer.boxes().as_slice() else { panic!("a mixture has one equilibrium") };
        assert_eq!(state.kind(), Kind::Unique);
        println!("{bar:3}  {:12.6}  {:13.6}", state.ch4.mid(), state.h2.mid());

        let shift = state.co2.mid() * state.h2.mid() / (state.co.mid() * state.h2o.mid());
        assert!((shift - 1.4).abs() < 1e-6);
        // Reforming makes more moles than it uses, so pressure holds it back.
        assert!(state.ch4.inf() > left_before);
        left_before = state.ch4.sup();
    }
}
