//! What the compiler finds, and what that costs.

use cspc_compiler::{Format, Model, Source, compile, emit, read};

fn model(text: &str) -> Model {
    read(&Source::new("test", text), Format::Csp).unwrap()
}

fn rows(text: &str) -> Vec<String> {
    let listing = emit::quadratic(&model(text)).unwrap();
    let rows = listing.lines().filter_map(|line| line.strip_prefix("  "));
    rows.filter(|line| !line.starts_with('#')).map(String::from).collect()
}

#[test]
fn every_spelling_has_one_form() {
    for spelling in
        ["x^2 - 2*x", "x*(x - 2)", "(x - 1)^2 - 1", "(x - y)*(x + y) + y*y - 2*x", "(2*x*x - 4*x)/2"]
    {
        assert_eq!(rows(&format!("var x, y; {spelling} <= 8;")), ["x^2 - 2*x - 8 <= 0"], "{spelling}");
    }
    assert_eq!(rows("var x; param p = 1; (x - p)*x == 0.1;"), ["x^2 - p*x - 0.1 == 0"]);
    assert_eq!(rows("var x; param p = 1; sin(p)*x^2 < x;"), ["$1 = sin(p)", "$1*x^2 - x < 0"]);
    assert!(rows("var x; x^2 + x == sin(x);").is_empty());
}

#[test]
fn powers_quotients_and_roots_are_lifted() {
    assert_eq!(rows("var x; x^4 == x^2; x^3 <= x;"), ["-x^2 + %1 == 0", "%1^2 - %1 == 0", "-x + x*%1 <= 0"]);
    assert_eq!(rows("var x, y; x/y == x;"), ["-x + y*%1 == 0", "-x + %1 == 0"]);
    assert_eq!(
        rows("var x; x^1.5 == x;"),
        ["-x + %1^2 == 0", "-%1 <= 0", "-%1^2 + %2 == 0", "-x + %1*%2 == 0"]
    );
}

#[test]
fn equal_enclosures_are_not_taken_for_one_number() {
    let lifted = |factor: &str| {
        let text = format!("var x, y; (x^2 + {factor}*y)*x == 1; (x^2 + {factor}*y)*y == 1;");
        compile(&model(&text)).unwrap().tables().lifted
    };
    assert_eq!((lifted("2"), lifted("[1, 2]")), (1, 2));
}

#[test]
fn what_hc4_does_exactly_is_not_propagated_again() {
    let program =
        compile(&model("var x, y, z; (x - 1)^2 + (y - z)^2 == 4; x*y + z^3 == 1; x + y <= z;")).unwrap();
    assert!(program.tables().quadratics.iter().all(|row| !row.propagates) && program.tables().lifted == 0);
}

#[test]
fn the_form_grows_linearly_and_its_code_not_at_all() {
    let monomials = |text: &str| compile(&model(text)).unwrap().tables().monomials.len();
    assert!(monomials("var x[2000]; sum(i in 0..2000, x[i])^2 == x[0];") < 3000);
    assert!(monomials("var x, y; (x + y)^1000000 == x;") < 100);

    let chain =
        compile(&model("var x[1001]; for i in 0..1000 { x[i]^2 + (i + 1)*x[i] == x[i + 1]; }")).unwrap();
    let mut kernels: Vec<_> = chain.tables().quadratics.iter().map(|row| row.kernel.unwrap()).collect();
    assert_eq!(kernels.len(), 1000);
    kernels.dedup();
    assert_eq!(kernels.len(), 1);
}
