//! `or`, union domains and memberships.

use cspc::{Interval, Kind, Shaving, Status, Strategy};
use fastrand::Rng;

use crate::common::{check, count, listing, seeds, solver, strategy};

/// Each unknown takes one of some values in thirds, said in one of several ways, and a disjunction filters them.
#[test]
fn the_roots_of_all_alternatives_are_found_once() {
    let lists = ["default", "hc4", "quadratic", "acid", "newton", "lp", "mohc"];
    for (seed, list) in seeds(21).zip(lists.iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let mut text = String::new();
        let values = ["x", "y"].map(|name| {
            let [a, b, c] = [-9, -3, 3].map(|least| least + rng.i32(0..6));
            text += &match rng.u8(..4) {
                0 => format!("var {name} in {{{a}/3, {b}/3, {c}/3}};"),
                1 => format!("var {name}; 3*{name} + 1 in {{{a} + 1, {b} + 1, {c} + 1}};"),
                2 => format!("var {name} in [-4, 4]; (3*{name} - {a})*(3*{name} - {b}) == 0 or ln({name}) == ln({c}/3);"),
                _ => format!("var {name} in [-9, {c}/3 + 0.1] | [5, 6]; exp(3*{name}) == exp({a}) or 3*{name} == {b} or ({name}^2 == {c}^2/9 and {name} > 0) or {name} == 4;"),
            };
            [a, b, c].map(|thirds| f64::from(thirds) / 3.0)
        });
        text += "x + y <= 0.1 or sqrt(x - y - 0.1) >= 0;";
        let pairs = values[0].iter().flat_map(|&x| values[1].map(|y| vec![x, y]));
        let roots: Vec<_> =
            pairs.filter(|root| root[0] + root[1] <= 0.1 || root[0] - root[1] >= 0.1).collect();
        let answer = solver(&text).strategy(strategy(list)).solve();
        check(&answer, &roots, 1e-15, &text);
        assert_eq!(
            (count(&answer, Kind::Unique), answer.boxes().len()),
            (roots.len(), roots.len()),
            "{list}: {text}"
        );
    }
}

#[test]
fn a_root_that_two_alternatives_share_is_reported_once() {
    let exact = solver("var x in [0, 9]; x == 2 or x^2 == 4;").solve();
    assert_eq!(listing(&exact), [(Kind::Unique, vec![Interval::point(2.0)])]);
    // No arithmetic can tell these from two roots, and the next pair is two.
    for text in ["var x in [0, 9]; x^2 == 2 or x^4 == 4;", "var x in [0, 9]; x^2 == 2 or x^2 == 2 + 1e-20;"] {
        let answer = solver(text).solve();
        assert_eq!((count(&answer, Kind::Exists), answer.boxes().len()), (1, 1), "{text}");
    }
}

#[test]
fn a_disjunction_narrows_to_the_hull_of_its_sides() {
    let text = "var x, y; (x == 1 and y == 5) or (x == 3 and y == 2) or x^2 < 0;";
    let contraction = solver(text).strategy(strategy("hc4")).contract();
    let hull = |pieces: &Vec<Interval>| pieces.iter().copied().fold(Interval::EMPTY, Interval::hull);
    let hulls: Vec<_> = contraction.domains().iter().map(hull).collect();
    assert!(hulls[0].width() < 2.0 + 1e-12 && hulls[1].width() < 3.0 + 1e-12, "{hulls:?}");
    assert_eq!(solver("var x in [0, 1] | [2, 3]; 2*x == 3;").solve().status(), Status::Infeasible);
}

#[test]
fn parameters_move_the_pieces_of_a_domain() {
    let answer = solver("param gap = 4; var x in [-7, -gap] | [gap, 7]; sin(x) == 0;").solve();
    let turn = std::f64::consts::TAU;
    check(&answer, &[vec![-turn], vec![turn]], 1e-15, "a gap");
    assert_eq!((count(&answer, Kind::Unique), answer.boxes().len()), (2, 2));
}

#[test]
fn what_fails_in_one_slice_is_not_held_against_the_next() {
    let inner = Strategy::hc4().then(Strategy::shaving(Shaving::ACID0, Strategy::hc4()));
    let text = "var x, y in [0, 9]; x^2 - x == 2 or x^2 - x == 56; y^2 - y == 0.75 or y^2 - y == 42;";
    let answer = solver(text).strategy(Strategy::shaving(Shaving::CID.slices(24), inner)).solve();
    check(&answer, &[vec![2.0, 1.5], vec![2.0, 7.0], vec![8.0, 1.5], vec![8.0, 7.0]], 1e-15, text);
}
