//! What `cspc check` warns of.

use super::{described, model};
use crate::Format::Csp;

#[track_caller]
fn assert_lints(text: &str, expected: &[&str]) {
    let found = described(text, &model(text, Csp).lint());
    assert!(
        found.len() == expected.len()
            && found.iter().zip(expected).all(|(own, start)| own.starts_with(start)),
        "{found:#?}"
    );
}

#[test]
fn a_sound_model_gets_none() {
    assert_lints("var x, y; x^2 + y^2 == 1; x == y; x >= 0; 0 <= x^2 <= 4", &[]);
    assert_lints("var x, y; x + y == 1; minimize x^2", &[]);
    assert_lints("var x; var y in [2, 2]; int n; x + y == n; sqrt(x) >= 0", &[]);
    assert_lints("var x, y; x + y == 0.1; x + y == 0.1 + 1e-30", &[]);
    assert_lints("param p = 5; var x in [0, 1]; x <= p; x/x > 0.5", &[]);
}

#[test]
fn unused_unknowns_are_named() {
    assert_lints(
        "var x, y, u[4]; x + 0*y <= u[1]",
        &["y: the variable `y` is unused", "u: the variable `u[0]` and 2 more of its array are unused"],
    );
}

#[test]
fn constraints_that_decide_nothing_are_named() {
    for always in [
        "x^2 >= 0",
        "x + 1 == 1 + x",
        "1 < 2",
        "x <= 3",
        "x < 1 or x < 4",
        "x in [0, 3] | [5, 6]",
        "sqrt(x) >= 0",
    ] {
        assert_lints(
            &format!("var x in [0, 3]; x == 1; {always}"),
            &[&format!("{always}: this constraint is always true")],
        );
    }
    assert_lints("var x in [0, 3]; for i in 0..9 { x <= i }", &[]);
    assert_lints("var x in [0, 3]; x > 3", &["x > 3: this constraint is never true"]);
}

#[test]
fn a_repeated_equation_is_found_in_any_spelling_and_counts_once() {
    for again in ["x*y + 3*x == 1", "1 == 3*x + y*x", "0.1*x*y + 0.3*x - 0.1 == 0"] {
        assert_lints(
            &format!("var x, y; x*y + 3*x == 1; {again}"),
            &[
                &format!("{again}: this equation is repeated"),
                "y: fewer equations than unknowns: 1 distinct equation and 2",
            ],
        );
    }
    assert_lints(
        "var x; x == 1; x^2 == 1",
        &["x^2 == 1: more equations than unknowns: 2 distinct equations and 1"],
    );
}
