//! Large models are read, and endless ones are refused, on a small stack.

use super::{ampl, model, try_read};
use crate::Format::{self, Ampl, Csp, Minibex, RealPaver};
use crate::limits::{BRACKETS, DEPTH};

/// Half of what a Rust thread gets by default.
fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}

#[track_caller]
fn assert_refused(text: &str, format: Format, limit: &str) {
    let message = try_read(text, format).map(drop).unwrap_err().to_string();
    assert!(
        message.lines().count() == 1 && message.contains("the limit of") && message.contains(limit),
        "{message}"
    );
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inner, &close.repeat(depth)].concat()
}

#[test]
fn long_expressions_need_no_stack() {
    on_a_small_stack(|| {
        let long = |link: &str| link.repeat(20_000) + "x";
        for expression in [long("x + "), long("-"), long("x^"), nested("sin(", "x", ")", BRACKETS)] {
            assert_eq!(model(&format!("var x; {expression} == 0"), Csp).constraints.len(), 1);
            assert_eq!(
                model(&format!("variables x; constraints {expression} = 0 end"), Minibex).constraints.len(),
                1
            );
            let text = format!("Variables x in [0, 1]; Constraints {expression} == 0;");
            assert_eq!(model(&text, RealPaver).constraints.len(), 1);
        }
        for link in ["o0/v0/", "o41/", "o54/1/"] {
            assert_eq!(model(&ampl::equation(&(link.repeat(20_000) + "v1")), Ampl).constraints.len(), 1);
        }
        let alternatives = format!("L0/{}v1", "o20/o22/v0/n1/".repeat(20_000));
        assert_eq!(model(&ampl::file(2, [0, 0, 1], &alternatives), Ampl).constraints.len(), 1);
        assert_eq!(model(&format!("var x; {}", long("x <= ")), Csp).constraints.len(), 20_000);
        assert_eq!(model(&format!("var x; {} > 0", long("x < 0 or ")), Csp).constraints.len(), 1);
        let branches = "if 1 < 0 { x < 0 } else ".repeat(2000);
        assert_eq!(model(&format!("var x; {branches} {{ x > 0 }}"), Csp).constraints.len(), 1);
    });
}

#[test]
fn nesting_works_up_to_its_limit_and_is_refused_past_it() {
    on_a_small_stack(|| {
        let numbered = |depth, link: fn(usize) -> String| (0..depth).map(link).collect::<String>();
        let models = |depth: usize| {
            let calls = numbered(depth - 1, |k| format!("fn f{}(t) = f{k}(t) + 1;", k + 1));
            let loops = numbered(depth, |k| format!("for i{k}=1:1; "));
            let sums = numbered(depth, |k| format!("sum(i{k}=1:1, "));
            let functions = numbered(depth - 1, |k| format!(", f{}(t) = f{k}(t) + 1", k + 1));
            let realpaver = |rest: String| (format!("Variables x in [0, 1]; {rest};"), RealPaver);
            [
                realpaver(format!("Functions f0(t) = t{functions}; Constraints f{}(x) == 0", depth - 1)),
                realpaver(format!("Constraints x == {}", nested("[0, ", "1", "]", depth))),
                realpaver(format!(
                    "Constraints {}",
                    nested("piecewise(x, {[0, 1]: ", "x == 0", "})", depth - 1)
                )),
                (ampl::file(1, [0, 0, 1], &format!("L0/{}v0", "o34/".repeat(depth - 1))), Ampl),
                (format!("var x; {}", nested("for i in 0..1 {", "x == 0", "}", depth)), Csp),
                (format!("var x; {}", nested("if 0 < 1 {", "x == 0", "}", depth)), Csp),
                (format!("var x; x == {}", nested("sum(i in 0..1, ", "x", ")", depth)), Csp),
                (format!("var x; x == {}", nested("sum(i in 0..", "2", ", 1)", depth)), Csp),
                (format!("var x; x == {}", nested("[0, ", "1", "]", depth)), Csp),
                (format!("var x; {}", nested("x < 0 or x < 1 and (", "x < 2", ")", depth / 2)), Csp),
                (format!("var x; fn f0(t) = t; {calls} f{}(x) == 0", depth - 1), Csp),
                (format!("variables x; constraints {loops} x = 0 {} end", "end ".repeat(depth)), Minibex),
                (format!("variables x; minimize {sums} x {}", ")".repeat(depth)), Minibex),
                (format!("variables x; minimize {}", nested("sum(i=1:", "1", ", 1)", depth)), Minibex),
            ]
        };
        for (text, format) in models(DEPTH) {
            assert_eq!(model(&text, format).variables.len(), 1);
        }
        for (text, format) in models(DEPTH + 2) {
            assert_refused(&text, format, "128");
        }
        assert_refused(&format!("var x; {} == 0", nested("(", "x", ")", BRACKETS + 1)), Csp, "10,000");
    });
}

#[test]
fn composition_is_bounded_however_it_is_written() {
    let doubling: String = (0..60).map(|k| format!(", f{}(t) = f{k}(f{k}(t))", k + 1)).collect();
    for rest in [
        format!("Functions f0(t) = sin(t){doubling}; Constraints f60(x) == 0"),
        format!("Constraints {} == 0", nested("|", "x", "|", 50_001)),
    ] {
        assert_refused(&format!("Variables x in [0, 1]; {rest};"), RealPaver, "50,000");
    }
    assert_refused(&ampl::equation(&("o41/".repeat(50_001) + "v0")), Ampl, "50,000");
    assert_refused(&format!("var x; {}x == 0", "x^".repeat(50_001)), Csp, "50,000");
}

#[test]
fn sizes_are_refused_before_any_work() {
    assert_refused("var x; for i in 0..1e12 { x >= i } x == 1/0", Csp, "steps");
    assert_refused("var x; for i in -9e18..=9e18 { }", Csp, "steps");
    assert_refused("var x; x == sum(i in 0..1e30, x)", Csp, "2^63");
    assert_refused("var x[1e9]", Csp, "entries");
    assert_refused("var x[0][1e18][1e18]", Csp, "entries");
    assert_refused(&format!("var x{}", "[1]".repeat(17)), Csp, "indices");
    assert_refused("variables x[1000000000]; minimize x(1)", Minibex, "entries");
    assert_refused("variables x[2000]; minimize trace(x*x')", Minibex, "entries");
    assert_refused(&ampl::SAMPLE.replace(" 4 3 1", " 1000000000 3 1"), Ampl, "1,000,000 unknowns");
    assert_refused(
        &ampl::SAMPLE.replace(" 4 3 1", " 4 99999999999999999999 1"),
        Ampl,
        "1,000,000 constraints",
    );
    assert_refused(
        &ampl::SAMPLE.replace(" 1 0 0 0 0", " 4000000000 0 0 0 4000000000"),
        Ampl,
        "defined variables",
    );
    for count in ["o54/4000000000/v0", "v0/J0 4000000000/0 1", "v0/k4000000000/1"] {
        assert!(try_read(&ampl::equation(count), Ampl).is_err());
    }
}

#[test]
fn a_large_model_is_read() {
    let text =
        "const n = 10000; var u[0..=n+1]; for i in 1..=n { u[i-1] - 2*u[i] + u[i+1] + exp(u[i])/n^2 == 0 }";
    assert_eq!(model(text, Csp).constraints.len(), 10_000);
}
