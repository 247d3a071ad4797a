//! Models for the tests of checkpoints and of ranks, and what it means for two searches to agree.

use cspc::load::Solution;
use cspc::{Answer, Interval, Kind, Status};

use crate::common::{count, holds};

pub const ROOTS: &str = "var x, y in [-12, 12]; sin(x + y) == 0.3; cos(x - 2*y) == 0.1*sin(x);";
pub const DOUBLE_ROOTS: &str = "var x in [-60, 60]; var y in [-2, 2]; sin(x)^2 == 0; y^2 == 1 + sin(x);";
pub const UNBOUNDED: &str = "var x, y; 40*sin(x) == x; y^2 == 2 + cos(x);";
pub const COMBINATIONS: &str =
    "param a = [0.2, 0.2] | [0.7, 0.7]; var x, y in [-4, 4]; sin(x + y) == a; cos(x - 2*y) == 0.1*sin(x);";
pub const RING: &str = "var x, y in [-2, 2]; x^2 + y^2 <= 2; x^2 + x*y + y^2 >= 0.5;";
pub const OPTIMUM: &str = "var x, y, z in [-9, 9];
    minimize sin(3*x*y) + cos(5*x + z) + sin(2*y*z) + sin(x + y + z)*cos(x - y) + (x^2 + y^2 + z^2)/200;";
pub const GROUPS: &str = "var x[3], y[3] in [-4, 4];
    minimize sum(i in 0..3, sin(3*x[i]*y[i] + i) + cos(5*x[i] + y[i]) + (x[i] - 1)^2/10 + y[i]^2/10);";

fn area(answer: &Answer<Solution>, kind: Kind) -> f64 {
    let of_kind = answer.boxes().filter(|found| found.kind() == kind);
    of_kind.map(|found| found.bounds().iter().map(|side| side.width()).product::<f64>()).sum()
}

fn touch(a: &[Interval], b: &[Interval]) -> bool {
    a.iter().zip(b).all(|(a, b)| !a.meet(*b).is_empty())
}

/// Checks that an answer tells what that of a plain run does.
#[track_caller]
pub fn assert_agrees(answer: &Answer<Solution>, plain: &Answer<Solution>) {
    assert_eq!(answer.status(), plain.status());
    if let (Some(ours), Some(theirs)) = (answer.objective(), plain.objective()) {
        assert!(!ours.meet(theirs).is_empty(), "{ours} and {theirs}");
        assert_eq!(answer.feasibility(), plain.feasibility());
    } else if plain.is_paving() {
        // A tile that is lost or given twice shows in the areas.
        assert_eq!(answer.precision(), plain.precision());
        let [inner, unknown] = [Kind::Inner, Kind::Unknown].map(|kind| area(answer, kind));
        let [plain_inner, plain_unknown] = [Kind::Inner, Kind::Unknown].map(|kind| area(plain, kind));
        assert!(
            inner <= plain_inner + plain_unknown && plain_inner <= inner + unknown,
            "{inner}, {plain_inner}"
        );
        assert!(unknown <= 1.2 * plain_unknown, "{unknown}, {plain_unknown}");
        assert_covers(answer, plain);
    } else {
        assert_eq!(answer.boxes().len(), plain.boxes().len());
        assert_eq!(count(answer, Kind::Unique), count(plain, Kind::Unique));
        assert_covers(answer, plain);
    }
}

/// Checks that an answer, stopped or not, has lost no solution of a plain run, and has none twice.
#[track_caller]
pub fn assert_covers(answer: &Answer<Solution>, plain: &Answer<Solution>) {
    if let Some(optimum) = plain.objective() {
        assert!(!answer.objective().unwrap().meet(optimum).is_empty());
        return;
    }
    let wanted = if plain.is_paving() { plain.solutions() } else { plain.boxes() };
    for solution in wanted.clone().step_by(1 + wanted.len() / 200) {
        let inside =
            solution.bounds().iter().map(|side| side.inf() + 0.371 * side.width()).collect::<Vec<_>>();
        let is_near = |bounds: &[Interval]| match plain.is_paving() {
            true => holds(bounds, &inside),
            false => touch(bounds, solution.bounds()),
        };
        let kinds: Vec<Kind> =
            answer.boxes().filter(|own| is_near(own.bounds())).map(|own| own.kind()).collect();
        assert!(!kinds.is_empty(), "{:?} is lost", solution.bounds());
        assert!(kinds.iter().filter(|kind| kind.is_proved()).count() <= 1, "{:?} twice", solution.bounds());
    }
}

pub fn is_stopped(answer: &Answer<Solution>) -> bool {
    matches!(answer.status(), Status::Stopped(_))
}
