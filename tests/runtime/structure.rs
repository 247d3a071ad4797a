//! What the default strategy does only on models of a certain shape.

use cspc::{Kind, LaneKind, Status};
use fastrand::Rng;

use crate::common::{count, holds, seeds, solver, strategy};

/// No equation is convex, but they add up to `Σ x² = const` with the square of the linear one.
fn autocorrelations(point: &[f64]) -> String {
    let size = point.len();
    let mut text = format!("var x[{size}]; sum(i in 0..{size}, x[i]) == {};", point.iter().sum::<f64>());
    for lag in 1..size {
        let value: f64 = point.iter().zip(&point[lag..]).map(|(a, b)| a * b).sum::<f64>() + point[lag];
        text += &format!("sum(i in {lag}..{size}, x[i]*x[i - {lag}]) + x[{lag}] == {value};");
    }
    text
}

#[test]
fn a_definite_combination_bounds_the_domain_and_keeps_a_planted_root() {
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let point: Vec<f64> = (0..rng.usize(3..7)).map(|_| f64::from(rng.i8(-20..=20)) / 4.0).collect();
        let text = autocorrelations(&point);
        // Stopped before its first node, a search shows the domain that it starts from.
        let answer = solver(&text).timeout(std::time::Duration::ZERO).solve();
        assert!(answer.boxes().any(|found| holds(found.bounds(), &point)), "{text}");
        assert!(answer.boxes().all(|found| found.bounds().iter().all(|side| side.mag() < 100.0)), "{text}");
    }
}

#[test]
fn constraints_of_one_shape_share_the_lanes_and_keep_a_planted_root() {
    for (seed, lanes) in seeds(12).zip(LaneKind::available().collect::<Vec<_>>().into_iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(30..90);
        let point: Vec<f64> = (0..size).map(|_| f64::from(rng.i8(-8..=8)) / 4.0).collect();
        let sums: Vec<f64> = point.windows(3).map(|x| x[0] * x[1] + 3.0 * x[2]).collect();
        let mut text = String::new();
        for (name, values, reach) in [("x", &point, 2.0), ("y", &sums, 0.1)] {
            for (i, value) in values.iter().enumerate() {
                let (lo, hi) = (value - reach * rng.f64(), value + reach * rng.f64());
                text += &format!("var {name}{i} in [{lo}, {hi}];");
            }
        }
        text.extend((0..size - 2).map(|i| format!("x{i}*x{} + 3*x{} == y{i};", i + 1, i + 2)));

        let contraction = solver(&text).lanes(lanes).strategy(strategy("hc4")).contract();
        assert_eq!(contraction.status(), Status::Complete, "{text}");
        let bounds: Vec<_> = contraction.domains().iter().map(|pieces| pieces[0]).collect();
        assert!(holds(&bounds, &[point, sums].concat()), "{text}");
        // One box alone fills an eighth.
        assert!(contraction.stats().occupancy() > 0.25, "{}", contraction.stats().occupancy());
    }
}

#[test]
fn a_long_chain_keeps_both_its_roots_when_shaving_skips_what_has_not_changed() {
    let text = "const n = 60; var x[0..=n+1] in [-100, 100]; x[0] == 0; x[n+1] == 0;
        for i in 1..=n { (3 - 2*x[i])*x[i] - x[i-1] - 2*x[i+1] + 1 == 0; }";
    let answer = solver(text).strategy(strategy("acid,newton")).solve();
    assert_eq!((count(&answer, Kind::Unique), answer.boxes().len()), (2, 2));
}
