//! Compares each way to remove bilinear terms with elementary propagation, on random problems like those of
//! Domes and Neumaier, *Constraint propagation on quadratic constraints*, section 7.
//!
//! Run `cargo run --release -p cspc-bench-quadratic`. It prints a Markdown table.

mod problems;

use std::error::Error;
use std::time::Duration;

use cspc_compiler::{Format, Source, compile, read};
use cspc_program::{Constraint, Reviser, Tables};
use cspc_runtime::{Branching, Problem, Solver, Status, Strategy};
use cspc_vm::Machine;
use fastrand::Rng;

const METHODS: [(&str, &str); 6] = [
    ("elementary", "hc4"),
    ("constant", "quadratic:bilinear=constant:ellipsoid=off"),
    ("linear", "quadratic:bilinear=linear:ellipsoid=off"),
    ("quadratic", "quadratic:bilinear=quadratic:ellipsoid=off"),
    ("auto", "quadratic:ellipsoid=off"),
    ("auto, ellipsoid", "quadratic"),
];

/// A run that is stopped counts as infinitely long, so it can only raise a median.
const LIMIT: Duration = Duration::from_millis(500);
const REPEATS: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    println!("| Problems | {} |", METHODS.map(|method| method.0).join(" | "));
    println!("|---|{}", "--:|".repeat(METHODS.len()));
    let mut random = Rng::with_seed(1);
    for size in [2, 5, 10] {
        let models = (0..50).map(|_| problems::infeasible(&mut random, size));
        row(&format!("infeasible, n = {size}"), models, Status::Infeasible)?;
    }
    for (convex, name) in [(true, "convex"), (false, "not convex")] {
        for bound in [1.0, 10.0, 100.0, 1000.0] {
            let models = (0..20).map(|index| problems::chain(&mut random, 3 + index % 4, convex, bound));
            row(&format!("chain, {name}, b = {bound}"), models, Status::Complete)?;
        }
    }
    Ok(())
}

/// Prints each method's median nodes and milliseconds.
fn row(name: &str, models: impl Iterator<Item = String>, expected: Status) -> Result<(), Box<dyn Error>> {
    let mut samples = METHODS.map(|_| (Vec::new(), Vec::new()));
    for text in models {
        let model = as_written(&text)?;
        for ((_, list), (nodes, times)) in METHODS.iter().zip(&mut samples) {
            let solver =
                Solver::new(&model).strategy(list.parse::<Strategy>()?).branching(Branching::LargestFirst);
            let solver = solver.precision(1e-3).threads(1).timeout(LIMIT);
            let (mut count, mut seconds) = (f64::INFINITY, f64::INFINITY);
            for _ in 0..REPEATS {
                let answer = solver.solve();
                match answer.status() {
                    Status::Stopped(_) => break,
                    status if status != expected => {
                        return Err(format!("{list} says {status:?} of\n{text}").into());
                    }
                    _ => {
                        (count, seconds) = (answer.stats().nodes as f64, seconds.min(answer.stats().seconds))
                    }
                }
            }
            nodes.push(count);
            times.push(1e3 * seconds);
        }
    }
    let cells = samples.map(|(nodes, times)| format!("{} / {:.2}", median(nodes), median(times)));
    println!("| {name} | {} |", cells.join(" | "));
    Ok(())
}

/// The compiler rewrites what HC4 propagates. Elementary propagation takes each constraint as it stands.
fn as_written(text: &str) -> Result<Problem, Box<dyn Error>> {
    let source = Source::new("problem", text);
    let program = read(&source, Format::Csp).and_then(|model| compile(&model));
    let program = program.map_err(|errors| errors.render(&source, false))?;
    let plain = |own: &Constraint| Reviser::new(own.row, own.relation, own.revise, true);
    let revisers = program.tables().constraints.iter().map(plain).collect();
    let tables = Tables { revisers, ..Tables::clone(program.tables()) };
    Ok(Problem::new(tables.into(), Machine::new(program.kernels()), &[]))
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
