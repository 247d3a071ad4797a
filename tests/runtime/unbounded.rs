//! Unbounded domains: the paper's examples, roots far out, and searches that must end.

use std::f64::consts::{LN_2, PI};

use cspc::load::Solution;
use cspc::{Answer, Interval, Kind, Status};

use crate::common::{check, count, holds, listing, solver, strategy, with_fuse};

const INF: f64 = f64::INFINITY;

/// The hull of each domain that some contractors leave, or nothing if they prove the model infeasible.
fn contracted(text: &str, list: &str) -> Option<Vec<Interval>> {
    let contraction = solver(text).strategy(strategy(list)).contract();
    let hull = |pieces: &Vec<Interval>| pieces.iter().copied().fold(Interval::EMPTY, Interval::hull);
    (contraction.status() != Status::Infeasible).then(|| contraction.domains().iter().map(hull).collect())
}

fn is_bounded_by(text: &str, list: &str) -> bool {
    contracted(text, list).is_none_or(|sides| sides.iter().all(|side| side.mag() < 1e30))
}

#[track_caller]
fn solve(text: &str) -> Answer<Solution> {
    let answer = with_fuse(solver(text), strategy("default"), 20_000).solve();
    assert!(!matches!(answer.status(), Status::Stopped(_)), "{text} does not end");
    answer
}

/// Every root is proved, and nothing is left at infinity.
#[track_caller]
fn proves<const N: usize>(text: &str, roots: &[[f64; N]]) {
    let answer = solve(text);
    let what = format!("{text} {:?}", listing(&answer));
    check(&answer, &roots.iter().map(|root| root.to_vec()).collect::<Vec<_>>(), 1e-11, &what);
    assert_eq!((count(&answer, Kind::Unique), answer.boxes().len()), (roots.len(), roots.len()), "{what}");
}

#[test]
fn example_1_is_refuted_where_propagation_runs_off_to_infinity() {
    let equations = "0.36*a - b == 0.75; 2*a^2 - b^2 == 1;";
    let text = format!("var a, b in [0, inf]; {equations}");
    assert_eq!(contracted(&text, "hc4").unwrap()[0].sup(), INF);
    for list in ["projective", "projective:unions=off:lp=off:splits=0", "asymptotic", "default"] {
        assert_eq!(contracted(&text, list), None, "{list}");
    }
    // The roots outside the quadrant solve 1.8704 a² + 0.54 a - 1.5625 = 0.
    let root = |sign: f64| (sign * (0.54f64.powi(2) + 4.0 * 1.8704 * 1.5625).sqrt() - 0.54) / (2.0 * 1.8704);
    proves(
        &format!("var a, b; {equations}"),
        &[1.0, -1.0].map(|sign| [root(sign), 0.36 * root(sign) - 0.75]),
    );
}

#[test]
fn example_2_keeps_what_plain_propagation_finds() {
    let sides = contracted("var x, y; y == x^2 - 3; x^2 + y^2 >= 1;", "projective").unwrap();
    assert_eq!(sides[0], Interval::ENTIRE);
    assert!(Interval::new(-3.0, INF).is_subset(sides[1]) && sides[1].inf() > -3.0 - 1e-12, "{sides:?}");
}

#[test]
fn example_3_takes_the_asymptotic_transformation() {
    for equation in
        ["exp(2*x) == 3*exp(x) + 5", "cosh(x) == 2*x*exp(x/2)", "exp(x^2) == exp(3*x) + x", "x^x == 5^x + 1"]
    {
        let text = format!("var x in [1, inf]; {equation};");
        assert!(!is_bounded_by(&text, "projective") && is_bounded_by(&text, "asymptotic"), "{equation}");
    }
}

#[test]
fn every_function_has_a_rule() {
    let algebraic = [
        "sqrt(x^2 + x) == 2*x - 5",
        "cbrt(x^3 + x) == 2*x + 1",
        "x^1.5 == 9*x + 1",
        "abs(x) == x/2 + 1",
        "x/(x^2 + 1) == 0.1",
        "ln(x) == x^0.25",
        "log2(x) == x/9",
        "log10(x) == x/99",
        "asinh(x) == x/9",
        "acosh(x) == x/9",
        "floor(x) == 2*x - 7",
        "ceil(x) == x/2 + 9",
        "min(x, x^2) == 2*x - 9",
        "max(x, x^2) == 9*x",
        "atan2(x, 2*x + 1) == 1",
        "x*sign(x) == x/2 + 9",
        "x*sin(1/x) == 0.5",
        "x*tan(1/x) == 2",
        "x*asin(1/x) == 2",
        "x*atan(1/x) == 0.5",
        "x*sinh(1/x) == 2",
        "x*tanh(1/x) == 0.5",
        "x*asinh(1/x) == 0.5",
        "x*atanh(1/x) == 2",
        "x*cos(1/x) == x/2 + 9",
        "x*acos(1/x) == x + 9",
    ];
    for (list, equations) in
        [("projective", &algebraic[..]), ("asymptotic", &["sinh(x) == x^9", "cosh(x) == x^9", "2^x == x^9"])]
    {
        for equation in equations {
            assert!(is_bounded_by(&format!("var x in [2, inf]; {equation};"), list), "{equation}");
        }
    }
}

#[test]
fn the_relaxation_bounds_unbounded_integers() {
    let text =
        "int a, b, c, d; 3*a - 2*b + 4*c + 3*d <= 7; -5*a + 4*b + 3*c - 4*d <= 9; 4*a + 5*b - 4*c - 3*d <= 8;
        2*a - 5*b - 4*c + 2*d <= 30; -4*a - 2*b + c + 2*d <= 9;";
    assert!(!is_bounded_by(text, "projective:lp=off:splits=0"));
    assert!(is_bounded_by(text, "projective:splits=0"));
}

#[test]
fn nothing_is_left_at_infinity() {
    proves("var x; exp(x) == x^2 + 2;", &[[1.319_073_676_857_365]]);
    proves("var x; exp(2*x) - 3*exp(x) + 2 == 0;", &[[0.0], [LN_2]]);
    proves("var x; 2^x == x^2;", &[[-0.766_664_695_962_123], [2.0], [4.0]]);
    proves("var x; x^5 - 3*x^4 + x == 3;", &[[3.0]]);
    proves("var x, y; exp(x) == y; y == x^2 + 2;", &[[1.319_073_676_857_365, 3.739_955_364_978_009]]);
    proves::<1>("var x; exp(x) == x;", &[]);
    proves::<1>("var x; x/(x + 1) == 1;", &[]);
    proves::<2>("var x, y; x*y == 1; x == 0;", &[]);
    proves::<2>("var x, y; x^2 - y^2 == 1; x == y;", &[]);
}

#[test]
fn leading_terms_may_cancel() {
    proves::<1>("var x; sqrt(x^2 + 1) == x;", &[]);
    proves::<1>("var x; atan(1/x) == 0;", &[]);
    proves("var x; sqrt(x^2 + x) == x + 0.25;", &[[0.125]]);
    proves("var x; ln(x + 1) - ln(x) == 0.01;", &[[1.0 / 0.01f64.exp_m1()]]);
    proves("var x; exp(x) - exp(x - 1) == 3;", &[[(3.0 / (1.0 - (-1f64).exp())).ln()]]);
    proves("var x; abs(x - 1) - abs(x + 1) == 1;", &[[-0.5]]);
    proves("var x, y; x^2 - y^2 == 1; x - y == 0.125;", &[[4.0625, 3.9375]]);
}

#[test]
fn curves_may_touch_at_infinity() {
    proves(
        "var x, y; x^3 - y^3 == 7; x^2 - y^2 == 3;",
        &[[2.0, 1.0], [1.877_595_195_777_363, -0.724_819_783_950_627]],
    );
    proves("var x, y in [0, inf]; x^5 - 32*y^5 == 211; x^4 - 16*y^4 == 65;", &[[3.0, 1.0]]);
    proves("var x, y; sqrt(x) - sqrt(y) == 1; x^2 - y^2 == 65;", &[[9.0, 4.0]]);
}

#[test]
fn alternatives_are_bounded_too() {
    proves("var x; exp(x) == x^2 + 2 or x^5 - 3*x^4 + x == 3;", &[[1.319_073_676_857_365], [3.0]]);
}

#[test]
fn far_roots_are_found() {
    proves("var x; x^5 - 1e40*x^4 + x == 1e40;", &[[1e40]]);
    proves("var x; log10(x) == 30*(x/1e30)^0.5; x >= 2;", &[[1e30]]);
    proves("var x, y; x + y == 1; x + 1.000000001*y == 2;", &[[1.0 - 1e9, 1e9]]);
    proves(
        "var x in [1e6, inf]; var y; x^2 - y^2 == 16e14; 3*x + 5*abs(y) == 30e7;",
        &[[5e7, 3e7], [5e7, -3e7]],
    );
}

#[test]
fn roots_without_end_leave_a_box_at_each_infinite_end() {
    let answer = solve("var x; sin(x) == 0;");
    let unknown: Vec<_> =
        answer.boxes().filter(|found| found.kind() == Kind::Unknown).map(|found| found[0]).collect();
    assert!(matches!(unknown[..], [low, high] if low.inf() == -INF && high.sup() == INF), "{unknown:?}");
    assert!(unknown.iter().all(|side| side.mig() > 100.0), "{unknown:?}");
    for k in (-2000..2000).map(f64::from) {
        let around = Interval::point(k) * Interval::PI;
        assert!(answer.boxes().any(|found| !found[0].meet(around).is_empty()), "{}", k * PI);
    }
}

#[test]
fn roots_at_every_step_end() {
    let answer = solve("var x; x - floor(x) == 0.5;");
    assert!(
        count(&answer, Kind::Unknown) <= 2
            && answer.boxes().any(|found| holds(found.bounds(), &[1e15 + 0.5]))
    );
}

#[test]
fn a_bounded_factor_counts_although_its_hat_is_near_zero() {
    let text = "var x, y, z in [2, inf]; x*y*z == x + y + z + 9;";
    assert!(!is_bounded_by(text, "hc4") && !is_bounded_by(text, "projective:unions=off:lp=off:splits=0"));
    assert!(is_bounded_by(text, "projective:lp=off:splits=0"));
}

#[test]
fn a_chain_with_exponentials_of_unknown_sign_is_bounded() {
    let text =
        "var u[0..=7]; u[0] == 0; u[7] == 0; for i in 1..7 { u[i-1] - 2*u[i] + u[i+1] + exp(u[i])/49 == 0; }";
    assert!(is_bounded_by(text, "projective:splits=0") && is_bounded_by(text, "asymptotic:splits=0"));
}

#[test]
fn a_direction_without_end_does_not_hide_another() {
    let answer = solve("var x; max(x, 0)*sin(x) + min(x, 0)*(1 + x/1e12) == 1;");
    assert!(answer.solutions().any(|found| (found[0].mid() + 1e12).abs() < 2.0));
    assert_eq!(count(&answer, Kind::Unknown), 1);
}

#[test]
fn bad_options_are_named() {
    for (list, words) in [
        ("projective:radius=1", "from 16 to 1e100"),
        ("asymptotic:splits=-1", "whole number"),
        ("projective:lp=2", "only on, off"),
    ] {
        assert!(list.parse::<cspc::Strategy>().unwrap_err().to_string().contains(words), "{list}");
    }
}
