//! Pavings against their sets, point by point.

use cspc::{Interval, Kind, LaneKind, Status};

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
                assert!(around.all(|found| found.kind() != Kind::Inner), "({x}, {y}) is inner: {text}");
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

#[test]
fn inner_boxes_are_few_and_large() {
    for lanes in LaneKind::available() {
        // The frame around a square hole is four slabs, found with no split.
        let frame = "var x, y in [-3, 3]; x <= -1 or x >= 1 or y <= -1 or y >= 1;";
        let answer = solver(frame).lanes(lanes).precision(0.5).solve();
        let areas = answer.solutions().map(|found| found[0].width() * found[1].width());
        let large: Vec<f64> = areas.filter(|&area| area > 1e-9).collect();
        assert!(large.len() == 4 && large.iter().sum::<f64>() > 32.0 - 1e-9, "{large:?}");
    }
}

#[test]
fn repeated_variables_do_not_thicken_the_border() {
    let undecided = |constraint: &str| -> f64 {
        let answer = solver(&format!("var x, y in [-2, 2]; {constraint}"))
            .strategy(strategy("hc4"))
            .precision(0.05)
            .solve();
        answer
            .boxes()
            .filter(|found| found.kind() == Kind::Unknown)
            .map(|found| found[0].width() * found[1].width())
            .sum()
    };
    let tangled = undecided("x^2 + y^2 + exp(x/4)*exp(y/4) <= 1 + exp((x + y)/4);");
    assert!(tangled < 1.3 * undecided("x^2 + y^2 <= 1;"), "{tangled}");
}

#[test]
fn curves_and_surfaces_are_lined_with_boxes_that_hold_a_solution() {
    type Meets = fn(&[Interval]) -> bool;
    fn on_sphere(sides: &[Interval]) -> bool {
        let sum = |end: fn(Interval) -> f64| sides.iter().map(|&side| end(side).powi(2)).sum::<f64>();
        sum(Interval::mig) <= 2.0 + 1e-14 && sum(Interval::mag) >= 2.0 - 1e-14
    }
    let on_cubic: Meets = |sides| {
        let roots = Interval::new(sides[1].inf().sqrt(), sides[1].sup().sqrt());
        let cube_roots = Interval::new(sides[2].inf().cbrt(), sides[2].sup().cbrt());
        !(sides[0].meet(roots + Interval::new(-1e-15, 1e-15)).meet(cube_roots + Interval::new(-1e-15, 1e-15)))
            .is_empty()
    };
    let cases: [(&str, f64, Meets); 5] = [
        ("var x, y in [-2, 2]; x^2 + y^2 == 2;", 0.05, on_sphere),
        ("var x, y, z in [0, 2]; x^2 + y^2 + z^2 == 2;", 0.2, on_sphere),
        ("var x, y, z in [0.5, 2]; y + z == x^2 + x^3; y*x == z;", 0.05, on_cubic),
        ("var x, y in [0, 1]; y == 0.1; x > 0.5;", 0.01, |sides| {
            sides[1].contains(0.1) && sides[0].sup() > 0.5
        }),
        ("var x, y in [-2, 2]; x^2 + y^2 == 2 or (x == 0.1 and y > 5);", 0.05, on_sphere),
    ];
    for ((text, precision, meets), lanes) in
        cases.into_iter().zip(LaneKind::available().collect::<Vec<_>>().into_iter().cycle())
    {
        let answer = solver(text).lanes(lanes).precision(precision).solve();
        assert!(
            10 * count(&answer, Kind::Exists) > 7 * answer.boxes().len(),
            "{text}: {:?}",
            listing(&answer)
        );
        for found in answer.solutions() {
            assert!(meets(found.bounds()), "{:?}: {text}", found.bounds());
            assert!(
                found.iter().all(|side| side.width() <= 1.001 * precision),
                "{:?}: {text}",
                found.bounds()
            );
        }
    }
}

#[test]
fn a_change_of_sign_proves_nothing_across_a_jump_or_for_only_some_parameters() {
    for constraints in [
        "floor(4*x) + 0*y == 0.5;",
        "sign(x - y) == 0.5;",
        "y == x; 0*sqrt(-1e-9 - (x - y)^2) <= 0;",
        "y == x; y < x;",
        "y == x + [0, 1];",
        "atan(1/(x - y)) == 0;",
    ] {
        let answer = solver(&format!("var x, y in [-1, 1]; {constraints}")).precision(0.2).solve();
        assert_eq!(answer.solutions().len(), 0, "{constraints}");
    }
}

#[test]
fn an_isolated_root_among_the_alternatives_is_proved() {
    for (text, roots) in [
        ("var x in [0, 5]; x == 1 or x >= 2;", vec![vec![1.0]]),
        ("var x in [-5, 5]; x^2 == 2 or x >= 2;", vec![vec![-2f64.sqrt()], vec![2f64.sqrt()]]),
        ("var x in [0, 1] | {2.5, 4};", vec![vec![2.5], vec![4.0]]),
        ("var x, y in [-3, 3]; (x*y == 1 and x == 4*y) or y >= 2;", vec![vec![-2.0, -0.5], vec![2.0, 0.5]]),
    ] {
        let answer = solver(text).precision(0.1).solve();
        assert!(answer.is_paving() && count(&answer, Kind::Inner) > 0, "{text}");
        assert_eq!(count(&answer, Kind::Unique), roots.len(), "{text}: {:?}", listing(&answer));
        assert!(answer.boxes().zip(roots).all(|(found, root)| holds(found.bounds(), &root)), "{text}");
    }
}

#[test]
fn each_value_of_an_integer_has_inner_boxes_of_its_own() {
    let text =
        "int k in {1, 3, 4}; var x in [-9, -1] | [0, 9]; (k == 1 and x <= 2) or (0.1*k >= 0.3 and x >= k);";
    for lanes in LaneKind::available() {
        let answer = solver(text).lanes(lanes).precision(0.01).solve();
        for (k, length) in [(1.0, 10.0), (2.0, 0.0), (3.0, 6.0), (4.0, 5.0)] {
            let inner = answer.solutions().filter(|found| found[0] == Interval::point(k));
            assert!(
                (inner.map(|found| found[1].width()).sum::<f64>() - length).abs() < 0.05,
                "{k}: {:?}",
                listing(&answer)
            );
        }
        assert!(answer.solutions().all(|found| found[0].width() == 0.0));
    }
}

#[test]
fn a_box_that_collapses_is_evaluated_again() {
    for constraint in [
        "x*exp(x) + y*exp(x) - 3*x*y^2 - 4*y*sin(y) <= -2.54",
        "x*x - 3*x*y^2 - 4*x*exp(y) - 3*y*x^2 + 3*y*exp(y) <= -7.75",
    ] {
        let solver = solver(&format!("var x, y in [0, 1]; {constraint};")).strategy(strategy("hc4"));
        assert_eq!(solver.precision(0.1).solve().status(), Status::Infeasible, "{constraint}");
    }
}
