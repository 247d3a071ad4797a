//! Interval unions: the worked examples of Domes, Montanher, Schichl and Neumaier, gap filling, and the search.

use std::f64::consts::PI;

use cspc::{Arithmetic, GapFilling, Interval, Kind, Status, Strategy, Union};

use crate::common::{check, count, holds, solver, strategy};

const INF: f64 = f64::INFINITY;

/// Problem (9) of the paper.
const WAVES: &str = "var a in [-2, 2]; var b in [-1, 1]; cos(2*pi*a) + cos(2*pi*b) >= 1; b - a^2 <= 0;";
const WAVES_A: [[f64; 2]; 5] = [[-2.0, -1.75], [-1.25, -0.75], [-0.25, 0.25], [0.75, 1.25], [1.75, 2.0]];
const WAVES_B: [[f64; 2]; 3] = [[-1.0, -0.75], [-0.25, 0.25], [0.75, 1.0]];

pub fn domains(text: &str, strategy: Strategy) -> Vec<Vec<Interval>> {
    solver(text).strategy(strategy).contract().domains().to_vec()
}

/// Each piece holds the one expected, and little more.
#[track_caller]
pub fn assert_pieces(found: &[Interval], expected: &[[f64; 2]]) {
    let fits = |(piece, &[lo, hi]): (&Interval, &[f64; 2])| {
        Interval::new(lo + 1e-14, hi - 1e-14).is_subset(*piece)
            && piece.is_subset([lo - 1e-6, hi + 1e-6].into())
    };
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(fits), "{found:?}");
}

#[test]
fn a_square_keeps_both_branches() {
    let text = "var x; x^2 in [4, 9];";
    assert_pieces(&domains(text, strategy("hc4"))[0], &[[-3.0, 3.0]]);
    assert_pieces(&domains(text, strategy("unions"))[0], &[[-3.0, -2.0], [2.0, 3.0]]);
}

#[test]
fn the_papers_waves_come_apart() {
    let pieces = domains(WAVES, Strategy::unions(GapFilling::None));
    assert_pieces(&pieces[0], &WAVES_A);
    assert_pieces(&pieces[1], &WAVES_B);
    assert_eq!(domains(WAVES, strategy("hc4")), [[Interval::new(-2.0, 2.0)], [Interval::new(-1.0, 1.0)]]);
}

#[test]
fn the_papers_waves_have_its_intermediate_values() {
    let (a, b, turn) =
        (Union::from([-2.0, 2.0]), Union::from([-1.0, 1.0]), Union::from(Interval::PI + Interval::PI));
    let (t1, t2, t3) = ((turn * a).cos(), a.sqr(), (turn * b).cos());
    let (c1, c2) = ((t1 + t3) & [1.0, INF], (b - t2) & [-INF, 0.0]);
    assert_eq!(
        [t1, t2, t3, c1, c2],
        [[-1.0, 1.0], [0.0, 4.0], [-1.0, 1.0], [1.0, 2.0], [-5.0, 0.0]].map(Union::from)
    );
    let angles = (turn * a).cos_backward((c1 - t3) & t1);
    assert_pieces(angles.pieces(), &WAVES_A.map(|piece| piece.map(|end| 2.0 * PI * end)));
    assert_pieces(((angles / turn) & a.sqr_backward((b - c2) & t2)).pieces(), &WAVES_A);
}

/// Problem (2) of the paper. `(1/2, 1/2)` solves it for some coefficients, and not for all.
#[test]
fn a_weak_solution_is_kept_and_not_certified() {
    let text = "var a in [0, inf]; var b; [1.0, 1.1]*a + b == 1; 0 <= (a - [0.5, 1.5]*b)^2 <= 1;";
    let answer = solver(text).strategy(strategy("unions")).precision(0.1).solve();
    assert!(answer.boxes().any(|found| holds(found.bounds(), &[0.5, 0.5])));
    let point = solver(&format!("{text} a == 0.5; b == 0.5;")).strategy(strategy("unions")).solve();
    assert_eq!((point.boxes().len(), count(&point, Kind::Unknown)), (1, 1));
    // The greatest `a` has `a - 1.5 b = 1` and `b = 1 - a`, or `a - 0.5 b = 1`: both give 1.
    let most = answer.boxes().map(|found| found.bounds()[0].sup()).fold(0.0, f64::max);
    assert!(answer.status() == Status::Complete && (1.0..1.2).contains(&most), "{most}");
}

#[test]
fn each_filling_keeps_to_its_limits() {
    let counts = |list| domains(WAVES, strategy(list)).iter().map(Vec::len).collect::<Vec<_>>();
    assert_eq!([counts("unions"), counts("unions:fill=normalised")], [[5, 3], [5, 3]]);
    assert_eq!([counts("unions:fill=hull"), counts("unions:pieces=2")], [[1, 1], [2, 2]]);
    assert!((4..=6).contains(&counts("unions:boxes=6").iter().product::<usize>()));
    for (list, complaint) in [
        ("unions:fill=some", "only none, hull, normalised"),
        ("unions:pieces=0", "from 1 to 256"),
        ("unions:fill=hull:boxes=4", "with `fill=normalised` only"),
    ] {
        let error = list.parse::<Strategy>().unwrap_err().to_string();
        assert!(error.contains(complaint), "{error}");
    }
}

#[test]
fn a_variable_can_have_more_pieces_than_a_union() {
    let zeros: Vec<_> = (-31..=31).map(|k| [f64::from(k) * PI; 2]).collect();
    assert_pieces(&domains("var x in [-100, 100]; sin(x) == 0;", strategy("unions:newton=off"))[0], &zeros);
    let text = "var r in {10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82}; var s; s == 2*r + 1; s <= 140;";
    let odd = [21.0, 25.0, 31.0, 37.0, 45.0, 55.0, 67.0, 79.0, 95.0, 113.0, 137.0];
    assert_pieces(&domains(text, strategy("unions"))[1], &odd.map(|s| [s; 2]));
}

#[test]
fn newton_opens_a_gap_where_the_derivative_vanishes() {
    let text = "var x in [-3, 3]; x*sinh(x) - 2*x*tanh(x) == 2*sinh(2) - 4*tanh(2);";
    assert_pieces(&domains(text, Strategy::union_newton(GapFilling::None))[0], &[[-2.0; 2], [2.0; 2]]);
}

#[test]
fn newton_takes_any_number_of_equations() {
    let newton = |text: &str| domains(text, Strategy::union_newton(GapFilling::NORMALISED));
    let tall = newton("var x in [-3, 3]; var y in [0, 9]; x^2 == y; x^2 + y == 8; x^2 - 3*y == -8;");
    assert_pieces(&tall[0], &[[-2.0; 2], [2.0; 2]]);
    assert_pieces(&tall[1], &[[4.0; 2]]);
    let wide = newton("var x in [-3, 3]; var y, z in [-1, 1]; x^2 + y + z == 4; x^2 - y - z == 4;");
    assert_pieces(&wide[0], &[[-2.0; 2], [2.0; 2]]);
    assert!(newton("var x, y in [-3, 3]; x + y == 1; x - y == 0; x + 2*y == 2;")[0].is_empty());
}

#[test]
fn clauses_leave_the_union_of_their_alternatives() {
    let unions = |text| domains(text, strategy("unions"));
    let gapped = "var x in [-7, -1] | [4, 10]; var y; y == 2*x;";
    assert_pieces(&unions(gapped)[1], &[[-14.0, -2.0], [8.0, 20.0]]);
    let either = unions("var x, y in [-9, 9]; (x^2 == 4 and y in [0, 1]) or (x == 5 and y >= 3) or x > 9;");
    assert_pieces(&either[0], &[[-2.0; 2], [2.0; 2], [5.0; 2]]);
    assert_pieces(&either[1], &[[0.0, 1.0], [3.0, 9.0]]);
    let member = unions("var x; abs(x) in [1, 2] | [5, inf];");
    assert_pieces(&member[0], &[[-INF, -5.0], [-2.0, -1.0], [1.0, 2.0], [5.0, INF]]);
    assert_pieces(&unions("int k; k^2 in [2, 20];")[0], &[[-4.0, -2.0], [2.0, 4.0]]);

    for list in ["hc4", "default", "unions:fill=hull"] {
        let pieces = domains(gapped, strategy(list));
        assert_pieces(&pieces[0], &[[-7.0, -1.0], [4.0, 10.0]]);
        assert_pieces(&pieces[1], &[[-14.0, 20.0]]);
    }
}

#[test]
fn the_search_splits_at_gaps() {
    let text = "var x, y in [-10, 10]; sin(x) == 0.5; y^2 == x^2 + 1;";
    let xs = (-2..=1).flat_map(|k| [PI / 6.0, 5.0 * PI / 6.0].map(|x| x + 2.0 * PI * f64::from(k)));
    let xs = xs.filter(|x| x * x <= 99.0);
    let roots: Vec<_> = xs.flat_map(|x| [-1.0, 1.0].map(|sign| vec![x, sign * x.hypot(1.0)])).collect();
    for list in ["unions", "unions:newton=off", "unions:fill=normalised", "unions:fill=hull"] {
        let answer = solver(text).strategy(strategy(list)).solve();
        check(&answer, &roots, 1e-12, list);
        assert_eq!((count(&answer, Kind::Unique), answer.boxes().len()), (14, 14), "{list}");
    }
    // Each split is at a gap, so no node is refuted.
    let text = "var x in [0, 64]; sin(pi*x) == 0;";
    assert_eq!(solver(text).strategy(strategy("unions")).solve().stats().nodes, 2 * 65 - 1);
}
