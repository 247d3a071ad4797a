//! Both solvers against systems of small integers, whose solutions are exact.

use cspc_interval::{Interval, LaneKind};
use fastrand::Rng;

use super::{Dense, Goal, Linearised, Sparse};
use crate::system::Block;

struct Case {
    block: Block,
    slopes: Vec<Interval>,
    residuals: Vec<Interval>,
    solution: Vec<f64>,
}

/// A band, in rows of very different scales. If `singular`, it maps the vector of ones to zero.
fn case(rng: &mut Rng, singular: bool) -> Case {
    let size = rng.usize(2..24);
    let (rows, band) = (size + rng.usize(..2), rng.usize(2..=size.min(5)));
    let solution: Vec<f64> = (0..size).map(|_| f64::from(rng.i8(..))).collect();
    let (mut columns, mut slopes, mut residuals) = (Vec::new(), Vec::new(), Vec::new());
    let blur = rng.choice([0.0, 1e-9, 0.05]).unwrap();
    for row in 0..rows {
        let mut entries: Vec<f64> = (0..band).map(|_| f64::from(rng.i8(-9..=9))).collect();
        entries[0] = if singular { -entries[1..].iter().sum::<f64>() } else { entries[0] + 60.0 };
        let (scale, mut value) = (2f64.powi(rng.i32(-700..700)), 0.0);
        for (offset, entry) in entries.into_iter().enumerate() {
            columns.push(((row + offset) % size) as u32);
            slopes.push(Interval::new(scale * entry, scale * (entry + blur * rng.f64())));
            value += scale * entry * solution[(row + offset) % size];
        }
        residuals.push(Interval::point(-value));
    }
    let starts = (0..=rows).map(|row| (row * band) as u32).collect();
    let block =
        Block { rows: (0..rows as u32).collect(), variables: (0..size as u32).collect(), columns, starts };
    Case { block, slopes, residuals, solution }
}

/// What each solver makes of a case, and whether it calls it regular.
fn solve(case: &Case, goal: Goal) -> [(bool, Vec<Interval>); 2] {
    let system = Linearised {
        block: &case.block,
        slopes: &case.slopes,
        residuals: &case.residuals,
        is_over: &|| false,
    };
    let [mut dense, mut sparse] = [(); 2].map(|()| vec![Interval::new(-200.0, 300.0); case.solution.len()]);
    [
        (Dense::default().solve(LaneKind::best(), system, goal, &mut dense) == Some(true), dense),
        (Sparse::default().solve(system, goal, &mut sparse).is_some(), sparse),
    ]
}

#[test]
fn the_exact_solution_is_enclosed_narrowly() {
    for seed in 0..300 {
        let case = case(&mut Rng::with_seed(seed), false);
        for goal in [Goal::Contract, Goal::Prove] {
            let answers = solve(&case, goal);
            for (_, sides) in &answers {
                assert!(sides.iter().zip(&case.solution).all(|(side, &x)| side.contains(x)), "seed {seed}");
            }
            let (regular, sides) = &answers[0];
            assert!(*regular && sides.iter().all(|side| side.width() < 50.0), "seed {seed}");
        }
    }
}

#[test]
fn a_system_that_holds_a_singular_matrix_is_never_called_regular() {
    for seed in 0..300 {
        let case = case(&mut Rng::with_seed(seed), true);
        assert!(solve(&case, Goal::Prove).iter().all(|(regular, _)| !regular), "seed {seed}");
        for (_, sides) in solve(&case, Goal::Contract) {
            assert!(sides.iter().zip(&case.solution).all(|(side, &x)| side.contains(x)), "seed {seed}");
        }
    }
}

#[test]
fn a_large_solve_gives_up_when_the_run_is_over() {
    let all: Vec<u32> = (0..100).collect();
    let block =
        Block { rows: all.clone(), variables: all.clone(), columns: all, starts: (0..=100).collect() };
    let (ones, sides) = ([Interval::ONE; 100], &mut [Interval::new(-2.0, 2.0); 100]);
    for is_over in [false, true] {
        let system = Linearised { block: &block, slopes: &ones, residuals: &ones, is_over: &|| is_over };
        assert_eq!(Dense::default().solve(LaneKind::best(), system, Goal::Prove, sides).is_none(), is_over);
        assert_eq!(Sparse::default().solve(system, Goal::Prove, sides).is_none(), is_over);
    }
}
