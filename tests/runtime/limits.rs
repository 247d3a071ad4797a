//! A search that is stopped still covers every root.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cspc::{Kind, Loaded, Reason, Solver, Status};

use crate::common::{check, count, listing, load, solver, strategy, with_fuse};

/// A model with 125 roots.
fn lattice() -> (Loaded, Vec<Vec<f64>>) {
    let text = "var x, y, z in [-9, 9]; fn f(t) = prod(k in -2..=2, t - k); f(x) == 0; f(x + y) == 0; f(z - y) == 0;";
    let root = |k: i32| {
        let [a, b, c] = [k % 5, k / 5 % 5, k / 25].map(|digit| f64::from(digit - 2));
        vec![a, b - a, c + b - a]
    };
    (load(text), (0..125).map(root).collect())
}

#[test]
fn every_limit_leaves_the_rest_pending() {
    let (model, roots) = lattice();
    for threads in [1, 3] {
        let solver = || Solver::new(&model).threads(threads);
        for (solver, reason, found) in [
            (solver().first(), Reason::First, 1..=1),
            (solver().max_boxes(0), Reason::MaxBoxes, 0..=0),
            (solver().max_boxes(70), Reason::MaxBoxes, 70..=70),
            (solver().timeout(Duration::ZERO), Reason::Timeout, 0..=0),
            (solver().interrupt(Arc::new(AtomicBool::new(true))), Reason::Interrupted, 0..=0),
            (with_fuse(solver(), strategy("default"), 6), Reason::Interrupted, 0..=124),
        ] {
            let answer = solver.solve();
            assert_eq!(answer.status(), Status::Stopped(reason));
            assert!(found.contains(&(answer.boxes().len() - count(&answer, Kind::Pending))), "{reason}");
            check(&answer, &roots, 0.0, reason.name());
        }
    }
}

#[test]
fn a_time_limit_may_strike_anywhere() {
    let (model, roots) = lattice();
    for (round, list) in
        ["default", "box", "mohc,newton", "3bcid:variant=fp", "lp,newton"].iter().cycle().take(15).enumerate()
    {
        let limit = Duration::from_millis(3 * round as u64);
        let answer =
            Solver::new(&model).threads(1 + round % 3).strategy(strategy(list)).timeout(limit).solve();
        check(&answer, &roots, 0.0, list);
    }
}

#[test]
fn a_raised_flag_stops_each_contractor_on_a_large_model() {
    let model = load(
        "var u[0..=400] in [-9, 9]; for i in 1..400 { u[i-1] - 2*u[i] + u[i+1] == u[i]^3; } u[0] == 0; u[400] == 0;",
    );
    for list in ["default", "box", "mohc", "3bcid:variant=fp:slices=1000", "acid:over=mohc", "lp", "newton"] {
        let solver = Solver::new(&model)
            .threads(2)
            .strategy(strategy(list))
            .interrupt(Arc::new(AtomicBool::new(true)));
        let answer = solver.solve();
        assert_eq!(answer.status(), Status::Stopped(Reason::Interrupted));
        assert!(answer.stats().work < 1_000_000, "{list}: {}", answer.stats().work);
        check(&answer, &[vec![0.0; 401]], 0.0, list);
    }
}

#[test]
fn a_limit_that_is_not_reached_changes_nothing() {
    let answer = solver("var x in [-2, 2]; x^2 == 1;").max_boxes(3).timeout(Duration::MAX).solve();
    assert_eq!((answer.status(), count(&answer, Kind::Unique)), (Status::Complete, 2));
}

#[test]
fn a_stopped_paving_covers_its_set() {
    let disc = || solver("var x, y in [-2, 2]; x^2 + y^2 <= 1;");
    for solver in [disc().first(), disc().max_boxes(40), disc().precision(1e-6).max_boxes(40)] {
        let answer = solver.solve();
        assert!(matches!(answer.status(), Status::Stopped(_)));
        for step in 0..200 {
            let (radius, (y, x)) = (f64::from(step) / 200.0, f64::from(step).sin_cos());
            assert!(
                answer.boxes().any(|found| found[0].contains(radius * x) && found[1].contains(radius * y))
            );
        }
    }
}

#[test]
fn one_thread_repeats_exactly() {
    let solver = Solver::new(&lattice().0).threads(1).max_boxes(50);
    let [first, second] = [(); 2].map(|()| solver.solve());
    assert_eq!(listing(&first), listing(&second));
    assert_eq!((first.stats().nodes, first.stats().work), (second.stats().nodes, second.stats().work));
}
