//! The quadratic form and its contractor, through the public interface.

mod form;
mod generated;
mod paper;
mod planted;

use cspc::{Interval, LaneKind, Loaded, Model, Solver, Status};

const INF: f64 = f64::INFINITY;

/// What `--with list` leaves of each domain on one lane type. There is nothing if no solution is left.
fn contract(model: &impl Model, list: &str, lanes: LaneKind) -> Vec<Interval> {
    let contraction = Solver::new(model).strategy(list.parse().unwrap()).lanes(lanes).contract();
    assert!(!matches!(contraction.status(), Status::Stopped(_)));
    contraction.domains().iter().flatten().copied().collect()
}

fn load(text: &str) -> Loaded {
    Loaded::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Asserts on every lane type that the first domains are these, within `1e-9` of their size.
#[track_caller]
fn assert_domains(model: &impl Model, list: &str, expected: &[(f64, f64)]) {
    let is_near = |ours: f64, right: f64| {
        ours == right || (ours - right).abs() <= 1e-9 * right.abs().clamp(1e-6, 1e300)
    };
    for lanes in LaneKind::available() {
        let domains = contract(model, list, lanes);
        let agree = domains
            .iter()
            .zip(expected)
            .all(|(ours, &(lo, hi))| is_near(ours.inf(), lo) && is_near(ours.sup(), hi));
        assert!(
            agree && domains.len() >= expected.len(),
            "{list} on {lanes:?}: {domains:?} is not {expected:?}"
        );
    }
}
