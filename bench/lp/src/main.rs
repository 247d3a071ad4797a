//! Times the runtime's simplex against microlp on what one call of the `lp` contractor does: both bounds
//! of every unknown, on a polytope of as many dense bands as unknowns. It checks that they agree.
//!
//! The simplex is private to the runtime, so its files are compiled here as they stand.

#[allow(dead_code)]
#[path = "../../../runtime/src/lp/mod.rs"]
mod lp;
#[allow(dead_code)]
#[path = "../../../runtime/src/rows.rs"]
mod rows;
#[allow(dead_code)]
#[path = "../../../runtime/src/simd.rs"]
mod simd;

use std::time::Instant;

use cspc_interval::LaneKind;
use lp::{End, Polytope, Simplex};
use microlp::{ComparisonOp, OptimizationDirection, Problem};

const POLYTOPES: usize = 200;

/// Bands of random width around a random point of the cube.
fn polytope(size: usize, random: &mut impl FnMut() -> f64) -> Polytope {
    let point: Vec<f64> = (0..size).map(|_| 0.8 * random()).collect();
    let mut polytope = Polytope::default();
    polytope.reset(size);
    for name in 0..size as u32 {
        let row: Vec<f64> = (0..size).map(|_| random()).collect();
        let value: f64 = row.iter().zip(&point).map(|(a, x)| a * x).sum();
        polytope.add(
            name,
            row.into_iter().enumerate(),
            [value - 0.3 * random().abs(), value + 0.3 * random().abs()],
        );
    }
    polytope
}

fn objectives(polytope: &Polytope) -> impl Iterator<Item = (usize, f64)> + use<> {
    (0..polytope.columns).flat_map(|column| [(column, 1.0), (column, -1.0)])
}

fn ours(simplex: &mut Simplex, polytope: &mut Polytope, bounds: &mut Vec<f64>) {
    simd::vectorize(
        LaneKind::best(),
        #[inline(always)]
        || {
            simplex.load(polytope);
            for (column, sign) in objectives(polytope) {
                // The runtime settles for the bound at its limit on pivots. Here it goes on to the optimum.
                assert!((0..10).any(|_| simplex.minimise(column, sign) == End::Optimal));
                bounds.push(polytope.safe_bound(Some((column, sign)), simplex.multipliers()));
            }
        },
    );
}

/// microlp cannot change the objective of a solved problem, so each bound starts anew.
fn theirs(polytope: &Polytope, bounds: &mut Vec<f64>) {
    for (objective, sign) in objectives(polytope) {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let cost = |column| if column == objective { sign } else { 0.0 };
        let variables: Vec<_> =
            (0..polytope.columns).map(|column| problem.add_var(cost(column), (-1.0, 1.0))).collect();
        for (row, &[lo, hi]) in polytope.coefficients.chunks(polytope.stride).zip(&polytope.bounds) {
            let value = problem.add_var(0.0, (lo, hi));
            let terms: Vec<_> =
                variables.iter().copied().zip(row.iter().copied()).chain([(value, -1.0)]).collect();
            problem.add_constraint(terms, ComparisonOp::Eq, 0.0);
        }
        let solution = problem.solve().expect("it holds a point").into_solution().expect("it has no limit");
        bounds.push(solution.objective());
    }
}

fn main() {
    let mut state = 1u64;
    let mut random = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1u64 << 52) as f64 - 1.0
    };
    println!("| Unknowns | Ours with safe bounds, µs a program | microlp, µs a program |\n|---|---|---|");
    for size in [4, 8, 16, 32] {
        let mut polytopes: Vec<_> = (0..POLYTOPES).map(|_| polytope(size, &mut random)).collect();
        let (mut simplex, mut our_bounds, mut their_bounds) = (Simplex::default(), Vec::new(), Vec::new());
        let start = Instant::now();
        polytopes.iter_mut().for_each(|polytope| ours(&mut simplex, polytope, &mut our_bounds));
        let our_time = start.elapsed();
        polytopes.iter().for_each(|polytope| theirs(polytope, &mut their_bounds));
        let their_time = start.elapsed() - our_time;
        for (ours, theirs) in our_bounds.iter().zip(&their_bounds) {
            assert!((ours - theirs).abs() < 1e-5, "the bounds {ours} and {theirs} differ");
        }
        let [ours, theirs] =
            [our_time, their_time].map(|time| 1e6 * time.as_secs_f64() / our_bounds.len() as f64);
        println!("| {size} | {ours:.2} | {theirs:.1} |");
    }
}
