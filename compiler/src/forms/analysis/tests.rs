//! What each rewrite does to a small model.

use super::*;
use crate::{Format, Source, emit, read};

pub(super) fn model(text: &str) -> Model {
    read(&Source::new("model", text), Format::Csp).unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))
}

/// The rows that analysis rewrote or added.
fn rows(text: &str) -> Vec<String> {
    let listing = emit::canonical(&model(text)).unwrap();
    let lines = listing.lines().skip_while(|line| !line.starts_with("analysis")).skip(1);
    lines.map(|line| line.split(" # ").next().unwrap().trim().to_owned()).collect()
}

#[track_caller]
fn assert_rows(text: &str, expected: &[&str]) {
    assert_eq!(rows(text), expected, "{text}");
}

#[track_caller]
fn assert_has(text: &str, expected: &str) {
    let rows = rows(text);
    assert!(rows.iter().any(|row| row == expected), "{text} gave {rows:#?}");
}

#[test]
fn a_model_with_nothing_to_gain_stays_as_it_is() {
    assert_rows("var x, y, z; x*y + exp(z) == 1; x^2 - sin(y) == z; x + y <= 3;", &[]);
}

#[test]
fn a_common_factor_is_collected() {
    assert_rows("var x, y, z; x*z - y*z == 1;", &["z*(x - y) - 1 == 0"]);
    assert_rows("var x, y; x*y + 2*x - 3*y == 1;", &["(x - 3)*(y + 2) + 5 == 0"]);
    assert_rows("var a, b, x, y; a*x + a*y - b*x - b*y == 1;", &["(a - b)*(x + y) - 1 == 0"]);
    assert_rows("param p = 2; param q = -1; var x, y; p*x + q*x == y;", &["-y + x*(p + q) == 0"]);
}

#[test]
fn like_terms_meet_across_an_expansion() {
    assert_rows("var x, y; (x + y)^2 - (x - y)^2 == 1;", &["4*x*y - 1 == 0"]);
}

#[test]
fn squares_are_completed() {
    assert_rows("var x, y; x*(1 + x) == y;", &["-y + (x + 0.5)^2 - 0.25 == 0"]);
    assert_rows("var x, y; x^2 - 2*x*y + y^2 <= 1;", &["(x - y)^2 - 1 <= 0"]);
    assert_rows("var x; x^4 - 2*x^2 == 3;", &["(x^2 - 1)^2 - 4 == 0"]);
    assert_rows("var x; x^3 + 3*x^2 + 3*x == 7;", &["(x + 1)^3 - 8 == 0"]);
    assert_rows("var x, y; x^3 - 3*x^2 + x == y;", &["-y + (x - 1)^3 - 2*(x - 1) - 1 == 0"]);
}

#[test]
fn quotients_are_collected_and_cancelled() {
    assert_rows("var x, y, z; x/z - y/z == 1;", &["(x - y)/z - 1 == 0"]);
    assert_rows("var s, v; 3*s/(2 + s) == v;", &["-v - 6*1/(s + 2) + 3 == 0"]);
    assert_rows("var x, y; (2*x + 2)/(x + 1) == y;", &["-y + 2 + 0*(1/(x + 1)) == 0"]);
}

#[test]
fn a_shift_that_would_swamp_a_small_constant_is_not_made() {
    for text in ["var x, y; 1e-12*x^2 - x == y;", "var x; x^2 - x == 1e-30;"] {
        assert!(rows(text).iter().all(|row| !row.contains(")^2")), "{:?}", rows(text));
    }
}

#[test]
fn waves_are_merged() {
    assert_rows("var t, y; y*sin(t)^2 + y*cos(t)^2 + exp(t) == 2;", &["y + exp(t) - 2 == 0"]);
    let rows = rows("var t; 3*sin(t) + 4*cos(t) == 1;");
    assert!(rows[0].contains("*sin(t + [0.927295, 0.927296])") && !rows[0].contains("cos"), "{rows:?}");
    assert_rows("var x, y; 2*cos(x + y)*cos(x - y) == 1;", &["cos(2*x) + cos(2*y) - 1 == 0"]);
}

#[test]
fn a_partial_term_that_cancels_stays_as_a_guard() {
    assert_rows("var x, y; (y + 1)*ln(x) - y*ln(x) - ln(x) + y == 1;", &["y - 1 + 0*(ln(x)) == 0"]);
}

#[test]
fn a_long_sum_that_rows_nearly_hold_becomes_a_variable() {
    let rows = rows("var x[7]; for i in 0..7 { exp(x[i]) + 2*sum(j in 0..7, x[j]) - 2*x[i] == i; }");
    assert_eq!(rows[0], "$1 = 2*x[1] + 2*x[2] + 2*x[3] + 2*x[4] + 2*x[5] + 2*x[6] + 2*x[0]");
    assert_eq!((rows.len(), &*rows[3]), (8, "-2*x[2] + $1 + exp(x[2]) - 2 == 0"));
}

#[test]
fn terms_and_parts_of_sums_and_products_are_shared() {
    assert_rows(
        "var x, y, z; y*cos(x) == 1; z/cos(x) == 2;",
        &["$1 = cos(x)", "y*$1 - 1 == 0", "z/$1 - 2 == 0"],
    );
    assert_has(
        "var a, b, c, x, y; exp(a + 2*b - c + x) == y; sin(3*c - 3*a - 6*b + y) == x;",
        "$1 = a + 2*b - c",
    );
    assert_has("var a, b, x, y, z; a*x*b == 1; y*b*a == 2; b*z*a == 3;", "$1 = a*b");
}

#[test]
fn numbers_that_only_look_alike_are_not_shared() {
    assert_rows("var x, y, z; y*cos([1, 2]*x) == 1; z*cos([1, 2]*x) == 2;", &[]);
    assert_rows("var x, y, z; y*cos(pi*x) == 1; z*cos((pi + 1e-40)*x) == 2;", &[]);
}

#[test]
fn a_contradiction_among_linear_rows_is_found() {
    assert_has("var x, y, z; x + y + z == 99; x + y + z == 90;", "1 == 0");
    assert_has("var x, y, z; x - y == 1; y - z == 1; z - x == 1;", "1 == 0");
    assert_has("var x, y; x + y == 2; 2*x + 2*y < 4;", "1 < 0");
    assert_has("var x, y, z; exp(x) - y^2 == 1; y^2 - sin(z) == 1; sin(z) - exp(x) == 1;", "1 == 0");
    assert!(rows("var x, y; x + y == 2; 2*x + 2*y <= 4;").iter().all(|row| !row.starts_with("1 ")));
}

#[test]
fn a_linear_system_is_solved_exactly() {
    let rows = rows("var x, y, z; x + 2*y + 3*z == 1; 2*x - y + z == 2; 3*x + y - 5*z == 4;");
    for value in ["x - 10/9 == 0", "y - 1/9 == 0", "z + 1/9 == 0"] {
        assert!(rows.iter().any(|row| row == value), "{rows:#?}");
    }
}

#[test]
fn two_circles_give_their_common_chord() {
    assert_has("var x, y; x^2 + y^2 == 4; (x - 1)^2 + (y - 2)^2 == 3;", "x + 2*y - 3 == 0");
}

#[test]
fn the_repeats_of_a_loop_keep_one_shape() {
    let kernels = |n: usize| {
        let text = format!(
            "const n = {n}; var x[n] in [-9, 9];
             for i in 1..n-1 {{ x[i]*(3 - 2*x[i]) + x[i]*x[i+1] - cos(x[i-1]) + cos(x[i+1]) == i; }}"
        );
        crate::compile(&model(&text)).unwrap().kernels().len()
    };
    assert_eq!(kernels(40), kernels(400));
}
