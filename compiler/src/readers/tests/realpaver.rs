//! RealPaver's language.

use super::{assert_errors, constraints, described, model, shown, variables};
use crate::Format::RealPaver;

#[track_caller]
fn read(items: &str) -> String {
    constraints(&model(
        &format!("Variables x in [1, 9], y in [1, 9], n integer in [0, 9]; Constraints {items};"),
        RealPaver,
    ))
}

#[test]
fn operators_bind_as_in_realpaver() {
    assert_eq!(read("-x^2 == x/-y*n"), "neg(sqr(x)) == ((x / neg(y)) * n)");
    assert_eq!(read("x^-2*y <= 2^3^2"), "(x^-2 * y) <= 512");
    assert_eq!(read("x* +y >= ||x| - |y||"), "abs((abs(x) - abs(y))) <= (x * y)");
    assert_eq!(
        read("MIN(x, log(y)) == pow(sgn(x), 3) + .5E1 - 2."),
        "min(x, ln(y)) == ((sign(x)^3 + 5) - 2)"
    );
    assert_eq!(read("x == 0,5*y == (-2)^2"), "x == 0; (5 * y) == 4");
}

#[test]
fn every_kind_of_variable_is_read() {
    let text = "Constants c = [1, 2], h = 1/10; Variables a real in [-inf, +inf] tol(0, 1e-3), b binary;
        Variables k integer in {1, [3.5, 7]}, s in {0, c}, t in [-c, PI + h];";
    let model = model(text, RealPaver);
    let expected =
        "a in [inf, inf]; int b in [0, 1]; int k in [1, 1]|[7/2, 7]; s in [0, 0]|[1, 2]; t in [-2, ~3.242]";
    assert_eq!(variables(&model), expected);
    assert!(described(text, model.warnings())[0].starts_with("tol(0, 1e-3): `tol` is ignored"));
}

#[test]
fn a_function_sees_the_names_of_its_own_place() {
    let text = "Constants g = 10; Variables x in [0, 1], inflow in [0, 1]; Aliases twice = 2*x;
        Functions f(t) = g*t, h(g, x) = f(g) + f(f(x))^g; Constraints h(3, twice) == x-inflow; Objectives MAX (x) + 1;";
    let model = model(text, RealPaver);
    assert_eq!(constraints(&model), "(30 + (10 * (10 * (2 * x)))^3) == (x - inflow)");
    let objective = model.objective.as_ref().unwrap();
    assert_eq!((objective.maximize, shown(&model, objective.expression).as_str()), (true, "(x + 1)"));
}

#[test]
fn tables_pieces_and_implications_are_alternatives() {
    assert_eq!(read("x + y in [1, +inf], x in [2, 2]"), "1 <= (x + y); x == 2");
    assert_eq!(
        read("table({x, y}, {1, 2, 3, [4, 5]})"),
        "((x == 1 and y == 2) or (x == 3 and (4 <= y and y <= 5)))"
    );
    assert_eq!(
        read("piecewise(x, {[-inf, 2]: y == 1, [2, +inf]: y == x})"),
        "((x <= 2 and y == 1) or (2 <= x and y == x))"
    );
    assert_eq!(read("x in [1, 2] -> y == 3"), "((x < 1 or 2 < x) or y == 3)");
    assert_eq!(read("n == 1 -> y <= 3"), "((n < 1 or 1 < n) or y <= 3)");
}

#[test]
fn a_negative_base_is_kept_with_a_warning() {
    let text = "Variables x in [-1, 1], y in [1, 2]; Constraints x^-2 == y^-2;";
    let warnings = described(text, model(text, RealPaver).warnings());
    assert!(
        warnings.len() == 1 && warnings[0].starts_with("x^-2: this power takes a negative base"),
        "{warnings:?}"
    );
}

#[test]
fn errors_name_the_place_and_the_fix() {
    for (items, place, words) in [
        ("Constraints x = 1;", "=", "written with `==`"),
        ("Constraints x < 1;", "<", "no strict inequality"),
        ("Constraints 0 <= x <= 1;", "<=", "no chains"),
        ("Constraints 2x == 1;", "2x", "`2*x`"),
        ("Constraints x == 0,5;", ",", "write a point: `0.5`"),
        ("Constraints 0,5*x == 1, x >= 0;", ",", "write a point: `0.5`"),
        ("Constants c = 1,5, d = 2;", ",", "write a point: `1.5`"),
        ("Constraints x == 1,;", ";", "only between two items"),
        ("Constraints x == 1\n x == 2;", "1", "expected `,`"),
        ("Constraints x == 1", "1", "expected `;`"),
        ("Constraints x == 1; x == 2;", "x", "one `;` ends them"),
        ("constraints x == 1;", "constraints", "did you mean `Constraints`"),
        ("Constraints x == $1;", "$", "RealPaver skips it"),
        ("Constraints x == 1; // note", "//", "starts with `#`"),
        ("Constraints ln(x) == ln(2);", "ln", "write `log`"),
        ("Constraints x(1) == 1;", "x", "not a function"),
        ("Constraints pow(x) == 1;", "pow(x)", "takes 2 arguments"),
        ("Constraints x == inf;", "inf", "not a real number"),
        ("Constraints x in [0, x];", "x", "is an unknown"),
        ("Constraints table({x, x}, {1, 2, 3});", "{1, 2, 3}", "rows of 2"),
        ("Constraints x^(9^9^9) == 1;", "(9^9^9)", "limit on exact numbers"),
        ("Variables y in [0, 1] tol 1.0e-2A;", "1.0e-2", "`tol(0, 1e-2)`"),
        ("Variables y in [2, 1];", "[2, 1]", "is empty"),
        ("Variables y integer in [0.2, 0.8];", "[0.2, 0.8]", "no integer"),
        ("Variables y, z in [0, 1]; Constraints y == z;", ",", "its own domain"),
        ("Variables x binary;", "x", "declared twice"),
        ("Variables sin binary;", "sin", "reserved"),
        ("Variables max binary;", "max", "reserved"),
        ("Constants c = 1/0; Constraints x == c;", "1/0", "undefined"),
        ("Functions f(t) = f(t);", "f", "unknown name"),
        ("Objectives MIN x, MAX x;", "MAX x", "one objective"),
    ] {
        assert_errors(&format!("Variables x in [0, 1]; {items}"), RealPaver, &[(place, words)]);
    }
}
