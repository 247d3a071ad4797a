//! Each fault in `.csp` text gets one message, at its place, that says how to mend it.

use super::{assert_errors, try_read};
use crate::Format::Csp;
use crate::Source;

/// Each text follows `var x, y, u[3];`, and gives one error.
#[track_caller]
fn assert_each(cases: &[(&str, &str, &str)]) {
    for &(text, place, words) in cases {
        assert_errors(&format!("var x, y, u[3]; {text}"), Csp, &[(place, words)]);
    }
}

#[test]
fn faults_in_a_count() {
    assert_each(&[
        ("at least 2 { x < 1; y < 1 }", "{", "expected `of`"),
        ("at least of { x < 1 }", "of", "an expression"),
        ("at least 1 of x < 1;", "x", "with constraints in its block"),
        ("at least 1 of;", ";", "`{`"),
        ("at least 1 of { x < 1, y < 1 }", ",", "`;`"),
        ("at least 1 of { x < 1;", "{", "never closed"),
        ("at most 1 of { x < 1 }", "most", "no `at most`"),
        ("x < 0 or at least 1 of { x < 1 }", "at", "starts a statement"),
        ("x < 0\nat least 1 of { x < 1 }", "0", "expected `;`"),
        ("at least 1.5 of { x < 1 }", "1.5", "must be an integer"),
        ("param k = 1; at least k of { x < 1 }", "k", "`k` is a parameter"),
        ("at least 1 of { var z; z < 1 }", "var z", "before the block"),
        ("at least 1 of { minimize x }", "minimize x", "cannot be counted"),
        ("at least 1 of { let d = x; d < 1 } d < 2", "d", "unknown name"),
    ]);
}

#[test]
fn slips_of_syntax() {
    assert_each(&[
        ("2x == 1;", "2x", "`2*x`"),
        ("(x + 1)(y + 1) == 1;", ")(", "`*`"),
        ("sin x == 1;", "sin x", "`sin(x)`"),
        ("x == 1 000;", "1 000", "no space"),
        ("x == 1.0f64;", "1.0f64", "no suffix"),
        ("x == 1,5;", ",", "`1.5`"),
        ("x == 2*(1,500);", ",", "`1500`"),
        ("x > 0 && y > 0;", "&&", "`and`"),
        ("x > 0 || y > 0;", "||", "`or`"),
        ("x =< 1;", "=<", "`<=`"),
        ("x === 1;", "===", "`==`"),
        ("|x| == 1;", "|", "`abs(x)`"),
        ("x == (1 + y;", ";", "`)`"),
        ("x == 1 + y);", ")", "closes nothing"),
        ("x == 1 +;", ";", "an expression"),
        ("x == 1 +", "+", "the end of the model"),
        ("x == 1, y == 2;", ",", "`;`"),
        ("x == $;", "$", "stray character"),
        ("x == 1; /* /* */", "/*", "never closed"),
        ("u[0, 1] == 1;", ",", "`m[i][j]`"),
        ("var z in (0, 1); z == 1;", ",", "square brackets"),
        ("var z in [0; 1]; z == 1;", ";", "a comma"),
        ("var z in [0, 1], w in [0, 2]; z == w;", ",", "start another"),
        ("var in [0, 1];", "in", "a name"),
        ("vra z in [0, 1]; z == 1;", "vra", "`var`"),
        ("real z; z == 1;", "real", "`var`"),
        ("minimise x;", "minimise", "`minimize`"),
        ("param p; x == p;", ";", "needs a default"),
        ("fn f(t) { t } f(x) == 1;", "{", "one expression"),
        ("for i = 0..3 { u[i] == 1; u[i] < 2; }", "=", "a loop is"),
        ("for i in 0..3 u[i] == 1;", "3 u", "missing"),
        ("for i in 0..3 { u[i] == 1;", "{", "never closed"),
        ("if 1 > { x == 1; } else { x == 2; }", ";", "`}`"),
        ("else { x == 1; }", "else", "`if`"),
        ("x == 1; }", "}", "closes nothing"),
        ("minimize: x^2;", "minimize", "no colon"),
        ("const a[] = {1, 2};", "]", "its size"),
        ("bool b; b == 1;", "bool", "`int b in [0, 1];`"),
        ("s.t. x >= 1;", ".", "no keyword"),
        ("x.sin() == 1;", ".", "`sin(x)`"),
        ("x == std::f64::consts::PI;", "::", "`pi`"),
        ("var z in [0, 1] z == 1;", "] z", "`;`"),
    ]);
}

#[test]
fn names() {
    assert_each(&[
        ("var radius; raduis == raduis;", "raduis", "did you mean `radius`?"),
        ("X == 1;", "X", "did you mean `x`?"),
        ("sqr(x) == sqtr(y);", "sqtr", "`sqrt`"),
        ("x == smu(i in 0..3, u[i]);", "smu", "`sum`"),
        ("xy == 1;", "xy", "`x*y`"),
        ("e^x == 1;", "e", "`exp(1)`"),
        ("arctan(x) == 1;", "arctan", "`atan`"),
        ("x == later; const later = 1;", "later", "before it is declared"),
        ("for i in 0..1 { let t = 1; } x == t;", "t", "unknown name"),
        ("fn unused(t) = t + nothing;", "nothing", "unknown name"),
        ("const x = 1; x[0] == 1;", "x", "declared twice"),
        ("fn f(t, t) = t;", "t", "declared twice"),
        ("fn f(t) = f(t); f(x) == 1;", "f", "recursive"),
        ("x(y + 1) == 1;", "x", "`x*(…)`"),
        ("for i in range(3) { u[i] == 1; }", "range", "`0..n`"),
        ("f(t) = t^2; f(x) == 1;", "f", "start with `fn`"),
        ("log(x, 2) == 1;", "log(x, 2)", "`log2(x)`"),
        ("sin == 1;", "sin", "is a function"),
        ("min(x) == 1;", "min(x)", "2 arguments or more"),
        ("sqrt(2,5) == x;", "sqrt(2,5)", "`2.5`"),
        ("sum(u) == 1;", "sum(u)", "`sum(i in 0..n, e)`"),
        ("var self, self_;", "self_", "Rust field"),
        ("for i in 0..3 { var z; }", "var z", "loop"),
    ]);
}

#[test]
fn values() {
    assert_each(&[
        ("x != 1;", "x != 1", "`a < b or a > b`"),
        ("x + y;", "x + y", "compares nothing"),
        ("(x > 0) == 1;", "x > 0", "found a constraint"),
        ("x <= inf;", "inf", "whole bound"),
        ("u == 1;", "u", "`u[0]`"),
        ("x[0] == 1;", "x[0]", "not an array"),
        ("u[0][0] == 1;", "u[0][0]", "takes 1 index, not 2"),
        ("u[3/2] == 1;", "3/2", "must be an integer"),
        ("u[x] == 1;", "x", "`x` is an unknown"),
        ("x % 2 == 1;", "x", "`x` is an unknown"),
        ("param n = 3; var v[n]; v[0] == 1;", "n", "with `const`"),
        ("u[x + 1] == 1;", "x + 1", "depends on an unknown"),
        ("if x > 0 { y == 1; }", "x > 0", "with `or`"),
        ("var v[-1];", "-1", "-1 entries"),
        ("const a[2] = {1, 2, 3};", "{1, 2, 3}", "2 entries, found 3"),
        ("const a[2] = [1, 2];", "[1, 2]", "braces"),
        ("const a = {1, 2};", "{1, 2}", "`[2]`"),
        ("var z in [0.3, 0.29999999999999999999];", "[0.3, 0.29999999999999999999]", "empty"),
        ("var z in [inf, inf];", "inf", "empty"),
        ("var z in {};", "{}", "empty"),
        ("var z in [0,5, 1];", "[0,5, 1]", "`0.5`"),
        ("var z in [0, x];", "[0, x]", "cannot depend on an unknown"),
        ("int k in 0..5;", "0..5", "an interval"),
        ("for i in [0, 3] { x == i }", "[0, 3]", "`0..n`"),
        ("if x > 0 { y == 1 }", "x > 0", "known when compiling"),
        ("if sqrt(2)^2 == 2 { y == 1 }", "sqrt(2)^2 == 2", "cannot decide"),
        ("minimize x; maximize y;", "maximize y", "one objective"),
    ]);
    assert_errors("// nothing", Csp, &[("", "empty")]);
}

#[test]
fn one_run_finds_every_fault_once() {
    let text = "var u[3] in [1, 0]\nconst n = ;\nvar v[n];\nv[9] == 2v;\nfor i in 0..99 { u[i] == 1; u[0] == typo; }\nv[0] == n;";
    let expected = [
        ("[1, 0]", "empty"),
        ("]", "`;`"),
        (";", "an expression"),
        ("2v", "`*`"),
        ("i", "when `i` is 3"),
        ("typo", "unknown"),
    ];
    assert_errors(text, Csp, &expected);
    assert_errors("var x\nx > 1\nx < 2\nx == 3", Csp, &[("x", "`;`"), ("1", "`;`"), ("2", "`;`")]);
    assert_errors("var x; typo == 2x; typo < 1", Csp, &[("2x", "`*`"), ("typo", "unknown")]);
    assert_eq!(try_read(&"2x;".repeat(1000), Csp).unwrap_err().len(), 20);
}

fn rendered(text: &str) -> String {
    try_read(text, Csp).unwrap_err().render(&Source::new("m.csp", text), false)
}

#[test]
fn a_message_shows_its_lines() {
    let expected = "\
error: index 2 is out of range for `θ`: it runs from 0 to 1
  ┌─ m.csp:3:13
  │
1 │ var θ[2];
  │     - declared here
2 │ fn at(i) =
3 │   1 + 2 * θ[i];
  │             ^
";
    let shown = rendered("var θ[2];\nfn at(i) =\n  1 + 2 * θ[i];\nat(2) == 0;");
    assert!(shown.starts_with(&expected.replace("2 │ fn at(i) =", "  ·")), "{shown}");
    assert!(shown.contains("4 │ at(2) == 0;\n  │ ----- in this call"), "{shown}");
}

#[test]
fn a_message_stays_short_and_printable() {
    let shown = rendered(&format!("var x;\n{0}typo /* \x1b[2J */ + {0}x == 0;", "x + ".repeat(5000)));
    assert!(shown.contains("m.csp:2:20001") && shown.len() < 1000 && !shown.contains('\x1b'), "{shown}");
}
