//! What `.csp` text means.

use super::{constraints, described, model, shown, variables};
use crate::Format::Csp;

/// Each text follows `var x, y, z;`.
#[track_caller]
fn assert_means(cases: &[(&str, &str)]) {
    for (text, meaning) in cases {
        assert_eq!(constraints(&model(&format!("var x, y, z; {text}"), Csp)), *meaning, "{text}");
    }
}

#[test]
fn precedence() {
    assert_means(&[
        ("-x^2 == 2^-2*2^2", "neg(sqr(x)) == 1"),
        ("x == 2^3^2", "x == 512"),
        ("x**3 = -3**2", "x^3 == -9"),
        ("x/-y*z == x - y - z", "((x / neg(y)) * z) == ((x - y) - z)"),
        ("x^-2*y == +x + -+y", "(x^-2 * y) == (x + neg(y))"),
        ("x < 1 or y < 1 and z < 1", "(x < 1 or (y < 1 and z < 1))"),
        ("(x < 1 or y < 1) and ((z)) > 1", "(x < 1 or y < 1); 1 < z"),
        ("x < 1 or (y < 1 or z < 1)", "(x < 1 or y < 1 or z < 1)"),
    ]);
}

#[test]
fn numbers_and_comments() {
    assert_means(&[
        ("x == .5 + 5. + 1_000 + 1.E2 + 25e-2 + 1e+1", "x == 4463/4"),
        ("0.6353 + 0.0647 == 0.7", "7/10 == 7/10"),
        ("1 == 2", "1 == 2"),
        ("x == sum(i in 0..5, i) /* a /* nested */ one */ + 1 // to the end\n # this too", "x == 11"),
    ]);
}

#[test]
fn relations_become_comparisons() {
    assert_means(&[
        ("0 <= x + y < 1", "0 <= (x + y); (x + y) < 1"),
        ("x >= y", "y <= x"),
        ("x in [1, 2]", "1 <= x; x <= 2"),
        ("x in [0.1, 0.1]; y in {3}", "x == 1/10; y == 3"),
        ("x in [-inf, y]", "x <= y"),
        ("ln(x) in [-inf, +inf]", "(0 * ln(x)) <= 0"),
        ("x in [-inf, -1] | {1, 2}", "x in [inf, -1]|[1, 1]|[2, 2]"),
        ("x in {y, 1}", "(x == y or x == 1)"),
    ]);
}

#[test]
fn declarations() {
    let text = "const n = 2; const D = [0.1, 1]; param r = 2; param d[1..=n] = {[1, 2] | [4, 5], pi};
        var a, b[n] in [-r, inf]; var p[-1..1][1] in D; int k in {1, 3}; var none[0]; maximize a + d[2]";
    let model = model(text, Csp);
    assert_eq!(
        variables(&model),
        "a in [neg(r), inf]; b[0] in [neg(r), inf]; b[1] in [neg(r), inf]; \
         p[-1][0] in [1/10, 1]; p[0][0] in [1/10, 1]; int k in [1, 1]|[3, 3]"
    );
    let parameters: Vec<_> =
        model.parameters.iter().map(|one| (one.name.as_str(), one.default.len())).collect();
    assert_eq!(parameters, [("r", 1), ("d[1]", 2), ("d[2]", 1)]);
    let objective = model.objective.as_ref().unwrap();
    assert_eq!((objective.maximize, shown(&model, objective.expression).as_str()), (true, "(a + d[2])"));
}

#[test]
fn loops_choices_and_scopes() {
    assert_means(&[
        ("for i in 1..=2 { for j in 0..i { x == 10*i + j } }", "x == 10; x == 20; x == 21"),
        ("for i in 3..1 { x == 1/0; }; y == prod(i in 0..0, x)", "y == 1"),
        (
            "for i in 0..4 { if i % 2 != 0 { x == i } else if i == 0 { y == i } else { z == i } }",
            "y == 0; x == 1; z == 2; x == 3",
        ),
        ("const a[1] = {5}; for i in 0..2 { if i > 0 and a[i - 1] in [5, 6] { x == i } }", "x == 1"),
        ("if pi > 3 or x > 0 { x == -7 % 3 }", "x == -1"),
        (
            "let t = x; for i in 0..1 { let t = t + 1; t == 0 } let t = 2*t; t == 0",
            "(x + 1) == 0; (2 * x) == 0",
        ),
        ("const m[2][2] = {{1, 2}, {3, 4},}; let row = m[1]; row[0]*x == m[0][1]", "(3 * x) == 2"),
    ]);
}

#[test]
fn functions_substitute_with_their_own_scope() {
    assert_means(&[
        ("fn f(x, n) = x^n + y; for y in 5..6 { f(z, 3) == y }", "(z^3 + y) == 5"),
        ("fn f(a, b) = a - b; f(f(x, y), f(y, z)) == 0", "((x - y) - (y - z)) == 0"),
        (
            "fn total(v, n) = sum(i in 0..n, v[i]); var p[2][2]; total(p[1], 2) == 0",
            "(p[1][0] + p[1][1]) == 0",
        ),
        ("min(x, y, z) == log(pow(x, 2))", "min(min(x, y), z) == ln(sqr(x))"),
    ]);
}

#[test]
fn each_written_coefficient_is_its_own() {
    let model =
        model("var x; const c = [1, 2]; [1, 2]*x == [1, 2]*x; c*x == c*x; x == 2*([-2, -1] | [1, 2])", Csp);
    let same = |at: usize| matches!(model.constraints[at].formula, crate::model::Formula::Compare(a, _, b) if a == b);
    assert!(!same(0) && same(1));
    assert!(constraints(&model).ends_with("x == [-4.000, -2.000]|[2.000, 4.000]"));
}

#[test]
fn declarations_hide_built_in_names_and_keywords() {
    assert_means(&[
        ("const pi = 3; let sum = x; fn sin(t) = t; sin(sum) == pi", "x == 3"),
        ("var type, self, r#fn; r#type == self + fn", "type == (self + fn)"),
        ("var Int, OR, in in [0, 1]; Int + OR == in OR Int in {1}", "((Int + OR) == in or Int == 1)"),
        ("var param, if; param == 1; if < 2; if 1 < 2 { if == 0 }", "param == 1; if < 2; if == 0"),
        ("fn f(For) = For; f(x) == sum(And in 0..3, And)", "x == 3"),
        ("var θ, e\u{301}; θ == \u{e9}", "θ == \u{e9}"),
    ]);
}

#[test]
fn each_constraint_in_a_count_is_one_part() {
    assert_means(&[
        (
            "at least 2 of { x < 1; 0 < y < 1; z < 1 or z > 2 }",
            "at least 2 of (x < 1; (0 < y and y < 1); (z < 1 or 2 < z))",
        ),
        (
            "const n = 3; ok: at least n - 1 of { for i in 0..n { let d = x - i; if i != 1 { own: d < y; } } z in {1} } x < y",
            "at least 2 of (x < y; (x - 2) < y; z == 1); x < y",
        ),
        (
            "for i in 1..3 { AT Least i OF { x < i; y < i } }",
            "at least 1 of (x < 1; y < 1); at least 2 of (x < 2; y < 2)",
        ),
        (
            "at least 1 of { at least 2 of { x < 1; y < 1 } z < 1 }",
            "at least 1 of (at least 2 of (x < 1; y < 1); z < 1)",
        ),
        ("at least 1 of { x < sqrt(-1); y < 1 }", "at least 1 of (y < 1)"),
        ("at least -1 of {}", "at least 0 of ()"),
    ]);
}

#[test]
fn the_words_of_a_count_are_names_too() {
    assert_means(&[
        (
            "var at, least; const of = 1; at: at least of of { at < least; of: least < of }",
            "at least 1 of (at < least; least < 1)",
        ),
        ("const least = 1; fn of(at) = at; at least least*of(1) of { x < 1 }", "at least 1 of (x < 1)"),
        ("const of = 1; for at in 0..of { x < at } if 1 == of { y < 1 }", "x < 0; y < 1"),
    ]);
}

#[test]
fn files_as_people_type_them() {
    assert_means(&[
        ("−2 × x·y ≤ x² ≥\u{a0}1e−1 − z⁻¹", "((-2 * x) * y) <= sqr(x); (1/10 - z^-1) <= sqr(x)"),
        ("x ∈ [−∞, π]", "x <= ~3.142"),
        ("FOR i IN 0..1 { SIN(x) = Pi AND y = 1 }", "sin(x) == ~3.142; y == 1"),
    ]);
}

#[test]
fn a_constraint_keeps_its_label_and_text() {
    let model = model("var x; for i in 0..2 { low:  x /* why */ >=\n  i  ; }", Csp);
    assert_eq!((model.constraints[1].label.as_deref(), &*model.constraints[1].text), (Some("low"), "x >= i"));
}

#[test]
fn warnings() {
    for (text, words) in [
        ("param p = 2; var x; x^p == 4", "the base cannot be negative"),
        ("var x; at least 2 of { 0 < x < 1 }", "can never be reached: the block has 1 constraint"),
        ("var x in {0,5, 1,5}", "write a point: `0.5`"),
        ("var x; for i in 0..9 { x/0 == i }", "divides by zero"),
    ] {
        let warnings = described(text, model(text, Csp).warnings());
        assert!(warnings.len() == 1 && warnings[0].contains(words), "{warnings:?}");
    }
    assert!(model("param p = 2; var x in {1,2,3}; 2^p == max(1,2)", Csp).warnings().is_empty());
}
