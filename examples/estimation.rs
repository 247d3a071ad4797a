//! Bounded-error estimation: every parameter vector that fits all the samples within their error.
//!
//! The boxes stream through a summary and a picture, and none is kept, so any precision fits in memory.
//! `cargo run --release --example estimation -- OUT.svg` draws them.

use std::ops::ControlFlow;

use cspc::{Plot, Solver, Summary, csp};

csp!(model Tracer from "examples/models/tracer.csp");

fn main() -> std::io::Result<()> {
    let (model, path) = (Tracer::default(), std::env::args().nth(1));
    let mut summary = Summary::new(&model);
    let mut plot = Plot::new("first_rate", "share").title("Parameters that fit ten samples").projection();
    let precision = if path.is_some() { 0.004 } else { 0.04 };
    let answer = Solver::new(&model).precision(precision).stream(|found| {
        summary.add(found.kind(), found.bounds());
        plot.add(found.kind(), found.first_rate, found.share);
        ControlFlow::Continue(())
    });

    // The compartments can swap their roles, so the samples cannot tell two sets of parameters apart.
    println!("{}: {} boxes", answer.status(), summary.whole().boxes());
    for component in summary.components().iter().filter(|component| component.is_proved()) {
        let least = component.inner_volume();
        println!("a set of volume {least:.5} to {:.5}, within", least + component.undecided_volume());
        answer
            .variables()
            .iter()
            .zip(component.hull())
            .for_each(|(name, side)| println!("  {name} in {side:.3}"));
    }
    path.map_or(Ok(()), |path| std::fs::write(path, plot.to_string()))
}
