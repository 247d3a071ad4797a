//! The cheapest pressure vessel, from plate that is sold in whole millimetres.
//!
//!     cargo run --example pressure_vessel

use cspc::{Feasibility, Solver, Status, csp};

csp!(model Vessel from "examples/models/vessel.csp");

fn main() {
    println!("bar  radius, m  length, m  shell, mm  heads, mm   cost");
    let mut cost_before = 0.0;
    for bar in [10.0, 20.0, 40.0] {
        let answer = Solver::new(&Vessel { pressure: bar.into(), ..Vessel::default() }).solve();
        assert_eq!((answer.status(), answer.feasibility()), (Status::Optimal, Some(Feasibility::Proved)));
        let (Some(best), Some(cost)) = (answer.best(), answer.objective()) else {
            panic!("an optimum has both")
        };
        let [radius, length, shell, heads] =
            [best.radius, best.length, best.shell, best.heads].map(|own| own.mid());
        println!("{bar:3}  {radius:9.4}  {length:9.4}  {shell:9}  {heads:9}  {:5.0}", cost.sup());

        // No design at all costs less than the lower end.
        assert!(cost.inf() > cost_before);
        cost_before = cost.sup();
    }
}
