//! What Minibex text means, and its faults.

use super::{assert_errors, constraints, described, left_sides, model, shown, variables};
use crate::Format::Minibex;

fn file(items: &str) -> String {
    format!(
        "constants n = 2; c in [1, 2]; A[2][2] = ((1, 2); (3, 4));
         function f(a, w[2]) n = a + 1; return n*w end
         variables x; y; z; v[2]; M[2][3];
         constraints {items} end"
    )
}

#[track_caller]
fn assert_means(cases: &[(&str, &str)]) {
    for (items, meaning) in cases {
        assert_eq!(constraints(&model(&file(items), Minibex)), *meaning, "{items}");
    }
}

#[test]
fn a_sign_takes_the_whole_product_and_powers_go_left() {
    assert_means(&[
        ("x/-y*z = -x^2", "(x / neg((y * z))) == neg(sqr(x))"),
        ("x^-2*3 + 1 = 2^3^2", "(x^-6 + 1) == 64"),
        ("x + + y - -z*x = x*y^-1/1", "((x + y) - neg((z * x))) == (x * y^-1)"),
        ("v(1)^2 = v[1]^(n + 1)", "sqr(v(1)) == v(2)^3"),
    ]);
}

#[test]
fn numbers_are_exact() {
    assert_means(&[
        ("x = 0.1 + 12. + .5 + 1.e1 + 1e02", "x == 613/5"),
        ("x = #3ff8000000000000 /* a **/ + 4294967296 // b\n", "x == 8589934595/2"),
        ("−2 × x² ≤\u{a0}π", "neg((2 * sqr(x))) <= ~3.142"),
    ]);
}

#[test]
fn a_real_power_needs_a_positive_base() {
    assert_means(&[
        ("x^2.0 = pow(y, 0.5)", "sqr(x) == exp((1/2 * ln(y)))"),
        ("2^x = 4^0.5", "pow(2, x) == 2"),
        ("t = 2; x^t = 1", "exp((2 * ln(x))) == 1"),
    ]);
}

#[test]
fn items() {
    assert_means(&[
        (";", ""),
        ("((x >= 1)); x < y;", "1 <= x; x <= y"),
        ("x in [0.1, +oo]; y in 3; z in c", "1/10 <= x; 3 <= y; y <= 3; 1 <= z; z <= 2"),
        ("t = x*y; t = 1", "(x * y) == 1"),
        ("for i=1:n; t = i*x; for j=i:1; t = j end end; for i=3:2; x = 0; end y = 0", "x == 1; y == 0"),
        ("integer(x + y)", "(x + y) == floor(((x + y) + 1/2))"),
        ("x = sum(i=1:n, i*v(i))", "x == (v(1) + (2 * v(2)))"),
        ("x = inf(c) + 10*mid(c) + 100*sup(<c, 1>)", "x == 316"),
        ("x = c*y + [0, 1]", "x == (([1.000, 2.000] * y) + [0.000, 1.000])"),
    ]);
}

#[test]
fn vectors_and_matrices() {
    assert_means(&[
        ("A*v = (x; y)", "(v(1) + (2 * v(2))) == x; ((3 * v(1)) + (4 * v(2))) == y"),
        ("v*v = v'*(1; 0)", "((v(1) * v(1)) + (v(2) * v(2))) == v(1)"),
        ("(1; 2)*(x, y) = A'", "x == 1; y == 3; (2 * x) == 2; (2 * y) == 4"),
        ("M(2)(3) = M[0][1]; M(2, 1) = A'(1, 2)", "M(2,3) == M(1,2); M(2,1) == 3"),
        ("M(1, 2:3)' = -M(:, 1)", "M(1,2) == neg(M(1,1)); M(1,3) == neg(M(2,1))"),
        ("(v, (x; y))(2, :) = A[1:1]", "v(2) == 3; y == 4"),
        ("x = trace(A); cross((1; 0; 0), (x; y; z)) = (0; 0; 0)", "x == 5; 0 == 0; neg(z) == 0; y == 0"),
        ("f(x, v) = f(2, (1; 2))", "((x + 1) * v(1)) == 3; ((x + 1) * v(2)) == 6"),
    ]);
}

#[test]
fn declarations() {
    let text = "CONSTANTS *h in 1/4; b[2] = (1; 2); Variables p, q in [-oo, h]; r[2] in b; s[1][2] in <0, 0.1>, k in pi;
        Minimize p + q Constraints integer(q) END";
    let model = model(text, Minibex);
    assert_eq!(
        variables(&model),
        "p in [inf, inf]; int q in [inf, 1/4]; r(1) in [1, 1]; r(2) in [2, 2]; \
         s(1,1) in [-1/10, 1/10]; s(1,2) in [-1/10, 1/10]; k in [~3.142, ~3.142]"
    );
    assert_eq!(shown(&model, model.objective.as_ref().unwrap().expression), "(p + q)");
    assert!(described(text, model.warnings())[0].starts_with("p: `p` has no bounds"));
}

#[test]
fn each_entry_of_an_interval_constant_varies_alone() {
    let model = model("constants c[2] in [0, 1]; variables x; constraints x = c(1) - c(2) end", Minibex);
    assert_eq!(constraints(&model), "x == [-1.000, 1.000]");
    let calls = "function f(a) return a + [0, 1] end variables x; constraints x = f(1) - f(1) end";
    assert_eq!(constraints(&super::model(calls, Minibex)), "x == [-1.000, 1.000]");
}

fn value(expression: &str, x: f64, y: f64) -> cspc_interval::Interval {
    let text =
        format!("function g(a) return diff(a^3, a) end variables x, y; constraints {expression} = 0 end");
    left_sides(&model(&text, Minibex), &[x, y])[0]
}

#[test]
fn special_functions() {
    for (expression, x, expected) in [
        ("chi(x, 3, 5)", 0.0, 3.0),
        ("chi(x, 3, 5)", -1.0, 3.0),
        ("chi(x, 3, 5)", 1e-300, 5.0),
        ("sinc(x)", 0.0, 1.0),
        ("sinc(x)", 2.0, 2f64.sin() / 2.0),
        ("atanhc(x)", 0.5, 0.5f64.atanh() / 0.5),
        ("atanhccc(x)", 0.0, 1.0 / 3.0),
        ("atanhccc(x)", -0.5, (0.5f64.atanh() - 0.5) * 8.0),
        ("g(2*x) + g(1)", 1.0, 15.0),
        ("diff(diff(x^4, x), x)", 2.0, 48.0),
        ("diff((x*y; x^2), x, y)(2, 1)", 3.0, 6.0),
    ] {
        let found = value(expression, x, 7.0);
        assert!((found.mid() - expected).abs() + found.width() < 1e-12, "{expression} at {x}: {found:?}");
    }
    assert!(value("diff(ln(x), x)", -1.0, 0.0).is_empty());
}

#[test]
fn derivatives_agree_with_differences() {
    let unary =
        "- abs sign sqr sqrt exp ln floor ceil sin cos tan asin acos atan sinh cosh tanh asinh atanh sinc";
    let binary = [
        "acosh(1 + x*y)",
        "x/y - y",
        "x^y",
        "2^(x*y)",
        "(x + y)^-3",
        "atan2(x, y)",
        "min(x, y)",
        "max(x, y)",
        "chi(x, x, x*y)",
    ];
    let (x, y, step) = (0.7, 0.4, 1e-6);
    for f in unary.split(' ').map(|name| format!("{name}(x*y)")).chain(binary.map(String::from)) {
        for (column, dx, dy) in [(1, step, 0.0), (2, 0.0, step)] {
            let slope = (value(&f, x + dx, y + dy).mid() - value(&f, x - dx, y - dy).mid()) / (2.0 * step);
            let derivative = value(&format!("diff({f}, x, y)({column})"), x, y).mid();
            assert!((slope - derivative).abs() < 1e-6, "{f}, column {column}: {derivative} against {slope}");
        }
    }
}

#[test]
fn faults_in_items() {
    for (items, place, words) in [
        ("x == 1", "==", "with `=`"),
        ("0 <= x <= 1", "<=", "no chains"),
        ("x = 1E8", "1E8", "`1e-8`"),
        ("x = 2y", "2y", "`2*y`"),
        ("x = 2(y)", "y", "write `*`"),
        ("x = 1,5", ",", "`1.5`"),
        ("x = 1\n y = 2", "1", "`;`"),
        ("x = 1;; y = 2", ";;", "one `;`"),
        ("x = (1 + y; y = 2; z = 3", ";", "`)`"),
        ("x = 1 # note\n", "#", "`//`"),
        ("x = #7ff0000000000000", "#7ff0000000000000", "finite"),
        ("x = log(y)", "log", "`ln`"),
        ("x <= oo", "oo", "whole bound"),
        ("x in [0, inf]", "inf", "`oo`"),
        ("x in [2, 1]", "[2, 1]", "empty"),
        ("x in [0, y]", "y", "constant"),
        ("x + y", "x + y", "a constraint"),
        ("v(0) = 1", "0", "from 1 to 2"),
        ("for i=0:9; v[i] = 1; end", "i", "when `i` is 2"),
        ("t = 1; v(t) = 1", "t", "constant"),
        ("for x=1:2; y = x; end", "x", "twice"),
        ("v = 0", "v = 0", "a column of 2 and a scalar"),
        ("M*v = v", "M*v", "cannot multiply"),
        ("v/2 = v", "v/2", "a scalar"),
        ("(v, x) = 0", "(v, x)", "beside"),
        ("x = sum(i=2:1, i)", "i=2:1", "empty"),
        ("f(x) = v", "f(x)", "2 arguments"),
        ("f(x, y) = v", "y", "a column of 2"),
        ("x = diff(x, 2*x)", "2*x", "whole variable"),
        ("x = 1/0", "1/0", "undefined"),
    ] {
        assert_errors(&file(items), Minibex, &[(place, words)]);
    }
}

#[test]
fn faults_in_the_layout() {
    for (text, place, words) in [
        ("", "", "`variables`"),
        ("VaRiables x; minimize x", "VaRiables", "`variables`"),
        ("variables x;", ";", "`minimize` or `constraints`"),
        ("variables x minimize x", "minimize", "`;`"),
        ("variables x; maximize x;", "maximize", "negate"),
        ("variables x; constraints x = 1;", ";", "`end`"),
        ("variables x; constraints x = 1; end;", ";", "nothing after"),
        ("variables x; contraints x = 1; end", "contraints", "`constraints`"),
        ("variables x; x; minimize x", "x", "twice"),
        ("variables sin; minimize sin", "sin", "reserved"),
        ("variables x[2][2][2]; minimize x", "x[2][2][2]", "two dimensions"),
        ("variables x[2] in (1, 2); minimize x(1)", "(1, 2)", "a row of 2"),
        ("constants n; variables x[n]; minimize x", "n", "its value"),
        ("variables x; function f(a) return a*x end minimize f(x)", "x", "pass it as an argument"),
        ("function f(a) return f(a) end variables x; minimize f(x)", "f", "unknown name"),
    ] {
        assert_errors(text, Minibex, &[(place, words)]);
    }
    let text = "variables x in [0 1]; y; constraints x = 2y; y = typo; y(3) = x; end";
    assert_errors(
        text,
        Minibex,
        &[("0 1", "missing"), ("2y", "`*`"), ("typo", "unknown"), ("3", "out of range")],
    );
}

#[test]
fn a_misspelt_left_side_is_not_lost_in_silence() {
    let text = "variables speed; constraints sped = 1; end";
    assert!(described(text, model(text, Minibex).warnings())[0].contains("never used"));
}

#[test]
fn an_objective_alone_may_have_an_end() {
    assert!(model("variables x; minimize x^2; end", Minibex).objective.is_some());
}
