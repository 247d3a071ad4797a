//! The classic traps of interval solvers, each with all its roots.

use std::f64::consts::{FRAC_PI_2, LN_2, LN_10, PI, SQRT_2};

use cspc::load::Solution;
use cspc::{Answer, Interval, Kind, Status};

use crate::common::{check, count, listing, solver, strategy, with_fuse};

/// Solves a model that must end within some thousand batches.
#[track_caller]
fn solve(text: &str) -> Answer<Solution> {
    let answer = with_fuse(solver(text), strategy("default"), 5000).solve();
    assert!(!matches!(answer.status(), Status::Stopped(_)), "{text} does not end");
    answer
}

/// Expects at least `unique` certificates, and at most `boxes` boxes.
#[track_caller]
fn trap<const N: usize>(text: &str, roots: &[[f64; N]], unique: usize, boxes: usize) -> Answer<Solution> {
    let answer = solve(text);
    let what = format!("{text} {:?}", listing(&answer));
    check(&answer, &roots.iter().map(|root| root.to_vec()).collect::<Vec<_>>(), 1e-15, &what);
    assert!(count(&answer, Kind::Unique) >= unique && answer.boxes().len() <= boxes, "{what}");
    answer
}

#[track_caller]
fn proves<const N: usize>(text: &str, roots: &[[f64; N]]) {
    trap(text, roots, roots.len(), roots.len());
}

/// One equation in `x` on `[-3, 3]`.
fn on_line(constraints: &str) -> String {
    format!("var x in [-3, 3]; {constraints};")
}

#[test]
fn a_sign_change_is_no_root() {
    for equation in [
        "1/x == 0",
        "x/x == 0",
        "x^2/x == 0",
        "x + sign(x) == 0.5",
        "floor(x) + x == 1.5",
        "x + 0*ln(x) == -1",
    ] {
        proves::<1>(&on_line(equation), &[]);
    }
    // Each is approached at a jump or a hole, and never reached.
    for equation in [
        "floor(x) + x == 1",
        "x + sign(x) == 1",
        "x + 0/x == 0",
        "x + 0*ln(x) == 0",
        "x - 0.1 + 0/(x - 0.1) == 0",
    ] {
        trap::<1>(&on_line(equation), &[], 0, 1);
    }
    trap::<2>("var x, y in [-3, 3]; atan2(y, x) == -pi; x == -1;", &[], 0, 1);
    trap::<2>("var x, y in [-3, 3]; x/y == 2; x + y == 0;", &[], 0, 1);
}

#[test]
fn roots_at_kinks_jumps_and_poles() {
    proves(&on_line("floor(x) == x"), &[-3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0].map(|x| [x]));
    proves(&on_line("floor(x) + x == 2"), &[[1.0]]);
    proves(&on_line("abs(x) == 0"), &[[0.0]]);
    proves(&on_line("abs(x - 0.1) + 2*x == 0.2"), &[[0.1]]);
    proves(&on_line("1/(x - 1) + 1/(x + 1) == 0"), &[[0.0]]);
    proves("var x, y in [-3, 3]; min(x, y) == 0; x + 2*y == 1;", &[[0.0, 0.5], [1.0, 0.0]]);
    trap(&on_line("abs(x - 0.1) == 0"), &[[0.1]], 0, 1);
    trap(&on_line("1/x - 1/x^2 == 0"), &[[1.0]], 1, 2);
    trap(&on_line("tan(x)*cos(x) == 0.5"), &[[PI / 6.0], [5.0 * PI / 6.0]], 2, 4);
}

#[test]
fn roots_on_edges() {
    proves(&on_line("sqrt(1 - x^2) == 0"), &[[-1.0], [1.0]]);
    proves(&on_line("x*ln(x) == 0"), &[[1.0]]);
    proves("var x, y in [0, 2]; x + y^2 == 2; x*exp(y) + sin(x*y) == 0;", &[[0.0, SQRT_2]]);
    trap(&on_line("sqrt(x) == x"), &[[0.0], [1.0]], 1, 2);
    trap("var x in [0.1, 1]; 10*x == 1;", &[[0.1]], 0, 1);
    trap("var x in [0, pi]; sin(x) == 0;", &[[0.0], [PI]], 1, 2);
    // These miss their domains by less than an ulp.
    assert_eq!(solve("var x in [0.1, 1]; x == 0.09999999999999999999;").solutions().len(), 0);
    assert_eq!(solve("var x in [0, 3.14159265358979323846]; cos(x/2) == 0;").solutions().len(), 0);
    assert_eq!(solve("var x in [0, 1]; x == 1 + 1e-30;").solutions().len(), 0);
}

#[test]
fn close_roots_are_not_taken_for_one() {
    proves(&on_line("(x - 1)*(x - 1.000001) == 0"), &[[1.0], [1.000001]]);
    proves::<1>(&on_line("x^2 - 2*x + 1 + 1e-12 == 0"), &[]);
    trap(&on_line("(x - 1)*(x - 1.000000001) == 0"), &[[1.0], [1.000000001]], 0, 2);
    trap(&on_line("x^2 == 1e-20"), &[[-1e-10], [1e-10]], 0, 2);
    trap(&on_line("x*(x - 1e-200) == 0"), &[[0.0], [1e-200]], 0, 2);
}

#[test]
fn a_multiple_root_is_one_box() {
    for (equation, root, width) in [
        ("sin(x) == 1", FRAC_PI_2, 1e-6),
        ("sin(x) == x", 0.0, 1e-6),
        ("exp(x) == 1 + x", 0.0, 1e-6),
        ("x^3 - 3*x^2 + 3*x - 1 == 0", 1.0, 1e-4),
    ] {
        let answer = trap(&on_line(equation), &[[root]], 0, 1);
        assert!(answer.boxes().all(|found| found[0].width() < width), "{equation}: {:?}", listing(&answer));
    }
    trap("var x, y in [-3, 3]; x^2 + y^2 == 2; x + y == 2;", &[[1.0, 1.0]], 0, 1);
    trap("var x, y in [-3, 3]; x^2 == y^2; x*y == 0;", &[[0.0, 0.0]], 0, 1);
}

#[test]
fn a_continuum_in_a_square_system_ends() {
    for (text, hull) in [
        (on_line("floor(x) == 0"), [0.0, 1.0]),
        (on_line("max(x, 0) == 0"), [-3.0, 0.0]),
        (on_line("abs(x) == x"), [0.0, 3.0]),
        ("var x, y in [-3, 3]; abs(x) + abs(y) == 1; x - y == 1;".to_owned(), [0.0, 1.0]),
    ] {
        let answer = solve(&text);
        let covered = answer.boxes().fold(Interval::EMPTY, |all, found| all.hull(found[0]));
        assert!(
            answer.boxes().len() <= 2 && count(&answer, Kind::Unique) == 0,
            "{text}: {:?}",
            listing(&answer)
        );
        assert!(
            Interval::from(hull).is_subset(covered) && covered.width() < 1.1 * (hull[1] - hull[0]),
            "{text}"
        );
    }
}

#[test]
fn inequalities_at_equality() {
    proves(&on_line("x^2 == 1; x < 1"), &[[-1.0]]);
    proves(&on_line("x^2 == 1; x <= 1"), &[[-1.0], [1.0]]);
    proves::<1>(&on_line("x^2 == 2; x == 1.4142135623"), &[]);
    proves::<1>(&on_line("x*x < 0"), &[]);
    proves::<2>("var x, y in [0, 9]; x*y + x == 2.5; y*y - x*y == 0.75; x*y < 1.5;", &[]);
    trap::<1>(&on_line("x^2 == 2; x^2 < 2"), &[], 0, 2);
    trap::<1>(&on_line("x^2 == 2; x^4 == 4 + 1e-30"), &[], 0, 2);
    trap(&on_line("x^2 == 2; x^4 == 4"), &[[-SQRT_2], [SQRT_2]], 0, 2);
}

#[test]
fn a_spare_equation_may_be_singular_at_the_root() {
    let text =
        "var x, y in [0, 9]; sinh((x - 1.5)*(y - 1)) == 0; sinh(x + y - 2.5) == 0; atan(x - 2*y + 0.5) == 0;";
    for list in ["hc4", "default"] {
        let answer = solver(text).strategy(strategy(list)).solve();
        assert_eq!(listing(&answer), [(Kind::Unique, vec![1.5.into(), 1.0.into()])], "{list}");
    }
}

#[test]
fn nothing_to_search() {
    proves("1 == 1;", &[[]]);
    proves::<0>("param p = 1; p < 1;", &[]);
    proves("var x in [1, 1];", &[[1.0]]);
    proves::<1>("var x in [1, 1]; x == 2;", &[]);
    proves("var x in [0.25, 0.25]; var y in [-5, 5]; y^2 == x;", &[[0.25, -0.5], [0.25, 0.5]]);
    assert_eq!(listing(&solve("param p = [0, 2]; p <= 1;")), [(Kind::Unknown, vec![])]);
    assert_eq!(listing(&solve("var x;")), [(Kind::Inner, vec![Interval::ENTIRE])]);
}

#[test]
fn extreme_scales() {
    proves("var x, y in [-1e308, 1e308]; x + y == 3; x - y == 1;", &[[2.0, 1.0]]);
    proves("var x in [0, 1000]; exp(x) == 1e250;", &[[250.0 * LN_10]]);
    proves("var x in [0, 1]; 1e-200*x^2 == 0.5e-200;", &[[SQRT_2 / 2.0]]);
    proves("var x in [-1000, 1000]; x*exp(-x^2) == 0;", &[[0.0]]);
    trap("var x in [-1000, 1000]; exp(x)/(1 + exp(x)) == 2/3;", &[[LN_2]], 1, 2);
    assert!(solve("var x; x == 1e400;").boxes().any(|found| found[0].sup() == f64::INFINITY));
}

#[test]
fn unbounded_domains_end() {
    proves("var x, y; x*y == 2; x + y == 3;", &[[1.0, 2.0], [2.0, 1.0]]);
    proves("var x, y, z; x + y + z == 6; x - y + 2*z == 5; 2*x + y - z == 1;", &[[1.0, 2.0, 3.0]]);
    proves("var x, y; 3*x + 2*y + sin(y) == 0; 2*x - 3*y + atan(x) == 0;", &[[0.0, 0.0]]);
    trap("var x; x^3 - 6*x^2 + 11*x == 6;", &[[1.0], [2.0], [3.0]], 3, 4);
    trap("var x, y; x^2 - y^2 == 3; x == 2*y;", &[[-2.0, -1.0], [2.0, 1.0]], 2, 4);
    trap::<1>("var x; tanh(x) == 1;", &[], 0, 1);
    trap::<1>("var x; atan(x) == pi/2;", &[], 0, 1);
    assert!(solve("param p = [-1, 1]; var x; p*x == 1;").boxes().len() <= 2);
}
