//! Pavings against their sets, point by point.

use cspc::{Interval, Kind, Status};

use crate::common::{count, holds, listing, solver, strategy};

type Member = fn(f64, f64) -> bool;

/// The grid's points and the cuts are multiples of a sixteenth, so these tests are exact on them.
const SETS: [(&str, Member); 8] = [
    ("1 <= x^2 + y^2 <= 2.25;", |x, y| (1.0..=2.25).contains(&(x * x + y * y))),
    ("x*y < 0;", |x, y| x * y < 0.0),
    ("sqrt(x) >= 0;", |x, _| x >= 0.0),
    ("0*ln(x + y) <= 1;", |x, y| x + y > 0.0),
    ("(x/y)^2 >= 0;", |_, y| y != 0.0),
    ("floor(x) <= y;", |x, y| x.floor() <= y),
    ("x^2 + y^2 == 1.5625;", |x, y| x * x + y * y == 1.5625),
    ("abs(x) > 0; y*y - y < 0.75;", |x, y| x != 0.0 && y * y - y < 0.75),
];

#[test]
fn inner_boxes_hold_only_solutions_and_all_boxes_hold_them_all() {
    for (index, (constraints, is_member)) in SETS.into_iter().enumerate() {
        let list = ["default", "hc4", "mohc", "box"][index % 4];
        let text = format!("var x, y in [-2, 2]; {constraints}");
        let answer = solver(&text).precision(0.1).strategy(strategy(list)).threads(1 + index % 2).solve();
        assert_eq!(answer.status(), Status::Complete);
        assert_eq!(count(&answer, Kind::Inner) == 0, constraints.contains("=="), "{text}");
        for (i, j) in (-32..=32).flat_map(|i| (-32..=32).map(move |j| (i, j))) {
            let (x, y) = (f64::from(i) / 16.0, f64::from(j) / 16.0);
            let mut around = answer.boxes().filter(|found| holds(found.bounds(), &[x, y]));
            if is_member(x, y) {
                assert!(around.next().is_some(), "({x}, {y}) is lost: {text}");
            } else {
                assert!(around.all(|found| found.kind() == Kind::Unknown), "({x}, {y}) is inner: {text}");
            }
        }
    }
}

#[test]
fn an_inner_box_holds_for_every_parameter_and_lies_in_the_exact_domain() {
    let answer = solver("param p = [1, 2]; var x in [0.1, p + 1]; x <= 1.25*p;").precision(0.01).solve();
    let inner = answer.solutions().fold(Interval::EMPTY, |all, found| all.hull(found[0]));
    assert!(inner.inf() >= 0.1 && (1.2..=1.25).contains(&inner.sup()), "{inner}");
    for x in [0.1f64.next_down(), 1.3, 2.5] {
        assert!(answer.boxes().any(|found| found[0].contains(x)), "{x}");
    }
}

#[test]
fn a_set_of_one_exact_point_is_proved() {
    let answer = solver("var x, y in [-2, 2]; x^2 + y^2 == 0;").solve();
    assert_eq!(listing(&answer), [(Kind::Inner, vec![Interval::ZERO; 2])]);
}
