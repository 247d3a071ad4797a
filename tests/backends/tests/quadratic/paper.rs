//! The worked examples of Domes and Neumaier, *Constraint propagation on quadratic constraints*, and what
//! its sections 5 and 6 promise.

use cspc::{Kind, LaneKind, Problem, Solver, Status, Strategy};
use cspc_compiler::{Format, Source, compile, read};
use cspc_program::Tables;
use cspc_vm::Machine;

use crate::{INF, assert_domains, contract, load};

const AUTO: &str = "quadratic:ellipsoid=off";
const CONSTANT: &str = "quadratic:ellipsoid=off:bilinear=constant";
const LINEAR: &str = "quadratic:ellipsoid=off:bilinear=linear";
const SQUARES: &str = "quadratic:ellipsoid=off:bilinear=quadratic";

/// A model with nothing for HC4 to propagate. The compiler completes squares for HC4, which would hide what
/// each method does alone.
fn rows_alone(text: &str) -> Problem {
    let program = compile(&read(&Source::new("test", text), Format::Csp).unwrap()).unwrap();
    let tables = Tables { revisers: Vec::new().into(), ..Tables::clone(program.tables()) };
    Problem::new(tables.into(), Machine::new(program.kernels()), &[])
}

fn ellipsoid(k: f64, domain: &str) -> Problem {
    rows_alone(&format!("var a, b, c {domain}; {k}*(a^2 + b^2 + c^2) + 2*(a*b + a*c + b*c) <= 1;"))
}

#[test]
fn example_2_1_is_the_exact_range() {
    assert_domains(
        &rows_alone("var y; var x in [-7, 5]; y == x^2 - 2*x;"),
        AUTO,
        &[(-1.0, 63.0), (-7.0, 5.0)],
    );
}

#[test]
fn example_3_1_is_the_exact_preimage() {
    assert_domains(&rows_alone("var x; -1 <= x^2 - 2*x <= 8;"), AUTO, &[(-2.0, 4.0)]);
}

#[test]
fn example_4_1_narrows_the_variable_and_the_value() {
    let model = rows_alone("var x in [-7, 5]; var f in [-10, 8]; f == x^2 - 2*x;");
    assert_domains(&model, AUTO, &[(-2.0, 4.0), (-1.0, 8.0)]);
}

#[test]
fn examples_4_2_and_7_1_beat_elementary_propagation() {
    let model = rows_alone("var a in [-7, 5]; var b in [0, inf]; -a^2 + 2*a - b >= -8;");
    for method in [AUTO, CONSTANT, LINEAR, SQUARES] {
        assert_domains(&model, method, &[(-2.0, 4.0), (0.0, 9.0)]);
    }
    // One elementary step is propagation with the two occurrences apart.
    let apart = load("var a, twin in [-7, 5]; var b in [0, inf]; -a^2 + 2*twin - b >= -8;");
    assert_domains(&apart, "hc4", &[(-18f64.sqrt(), 18f64.sqrt()), (-4.0, 5.0), (0.0, 18.0)]);
}

/// With and without a kernel: a product that is zero makes the row run from the tables.
#[test]
fn example_4_4_neither_cancels_nor_subtracts_infinities() {
    for extra in ["", "+ z*a"] {
        let sum = |[a, b, c]: [&str; 3]| {
            let domains = format!(
                "var c in [-inf, {c}]; var a in [0, {a}]; var b in [0, {b}]; var x in [0, 1]; var z in [0, 0];"
            );
            rows_alone(&format!("{domains} a + b + c - x^2 - x {extra} >= 0;"))
        };
        assert_domains(&sum(["1", "1", "inf"]), AUTO, &[(-2.0, INF)]);
        let small = contract(&sum(["8e-8", "9e-8", "1e9"]), AUTO, LaneKind::best())[0];
        assert!((small.inf() / -1.7e-7 - 1.0).abs() < 1e-12, "{small:?}");
    }
    // The third case cancels in any order. It is still enclosed, to an ulp or so of 1e9.
    let model = rows_alone(
        "var c in [-1, 9e-8]; var a in [-2e9, -1e9]; var b in [0, 8e-8]; var d in [0, 1e9]; var x in [0, 1];
         a + b + c + d - x^2 - x >= 0;",
    );
    assert!((-2e-6..=-8e-8).contains(&contract(&model, AUTO, LaneKind::best())[0].inf()));
}

#[test]
fn example_5_1_i_bounds_free_variables_by_squares_only_above_two() {
    for method in [AUTO, SQUARES] {
        let domains = contract(&ellipsoid(3.0, ""), method, LaneKind::best());
        assert!(
            domains.iter().all(|own| (own.sup() - 1.0).abs() < 1e-9 && own.inf() == -own.sup()),
            "{domains:?}"
        );
        assert_domains(&ellipsoid(2.0, ""), method, &[(-INF, INF); 3]);
    }
    assert_domains(&ellipsoid(2.25, ""), SQUARES, &[(-2.0, 2.0); 3]);
    assert_domains(&ellipsoid(3.0, ""), CONSTANT, &[(-INF, INF); 3]);
}

/// The inverse of the matrix has `(k + 1) / ((k - 1)(k + 2))` on its diagonal.
#[test]
fn example_5_1_i_has_the_hull_of_its_ellipsoid() {
    for k in [1.0078125f64, 1.5, 2.0, 3.0] {
        let reach = ((k + 1.0) / ((k - 1.0) * (k + 2.0))).sqrt();
        assert_domains(&ellipsoid(k, ""), "quadratic", &[(-reach, reach); 3]);
    }
    assert_domains(&ellipsoid(1.0, ""), "quadratic", &[(-INF, INF); 3]);
}

/// One step gives `2x² <= 1 + 6u` from `u = 5`, the paper's 3.94. The fixed point solves it for `x = u`.
#[test]
fn example_5_1_ii_by_constants() {
    let one_step = rows_alone("var x, a, b, c in [-1, 5]; 2*x^2 + 2*(a*b + a*c + b*c) <= 1;");
    assert_domains(&one_step, CONSTANT, &[(-1.0, 15.5f64.sqrt())]);
    let limit = (3.0 + 11f64.sqrt()) / 2.0;
    assert_domains(&ellipsoid(2.0, "in [-1, 5]"), CONSTANT, &[(-1.0, limit); 3]);
}

/// Section 5.2 about the middle gives `2xy >= 4x + 4y - 26`, where the example has `2x + 2y - 26`. So
/// `Σ 2x² + 8x <= 79`, each term is at least -6, and one step leaves `x <= -2 + √49.5`, which is above 5.
#[test]
fn example_5_1_iii_by_linear_terms() {
    assert_domains(&ellipsoid(2.0, "in [-1, 5]"), LINEAR, &[(-1.0, 5.0); 3]);
    let one_step =
        rows_alone("var x in [-1, 9]; var a, b, c in [-1, 5]; 2*x^2 + 8*x + 2*(a*b + a*c + b*c) <= 1;");
    // Each of `a`, `b` and `c` is left with `8a >= -8`, so `2x² + 8x <= 79 + 24`.
    assert_domains(&one_step, LINEAR, &[(-1.0, -2.0 + 55.5f64.sqrt())]);
    // On a narrow box it is the better method: `a*b - a - b` is `(a - 1)(b - 1) - 1`.
    let narrow = rows_alone("var y; var a, b in [0.875, 1.125]; y == a*b - a - b;");
    assert_domains(&narrow, LINEAR, &[(-1.015625, -0.984375)]);
    assert_domains(&narrow, CONSTANT, &[(-1.484375, -0.484375)]);
}

/// Formulas (29) and (31) swap the two coefficients, which would lose solutions here.
#[test]
fn proposition_5_3_takes_the_same_share_of_each_square() {
    let model = rows_alone("var x, y; x^2 + 100*y^2 + 10*x*y <= 2;");
    assert_domains(&model, SQUARES, &[(-2.0, 2.0), (-0.2, 0.2)]);
    assert_domains(
        &rows_alone("var x, y; 2 - x^2 - 100*y^2 + 10*x*y == 0;"),
        SQUARES,
        &[(-2.0, 2.0), (-0.2, 0.2)],
    );
}

#[test]
fn section_5_4_turns_to_squares_at_large_bounds() {
    let model = ellipsoid(2.5, "in [-1000, 1000]");
    assert_domains(&model, AUTO, &[(-1000.0, 1000.0); 3]);
    assert_domains(&model, &format!("{AUTO}:large=100"), &[(-2f64.sqrt(), 2f64.sqrt()); 3]);
}

#[test]
fn section_6_turns_fixed_variables_into_coefficients() {
    for fixed in ["var p in [2, 2];", "var p; 3*p == 6;", "param p = 2;"] {
        assert_domains(&load(&format!("var x; {fixed} x^2 - p*x <= 8;")), CONSTANT, &[(-2.0, 4.0)]);
    }
}

#[test]
fn coefficients_may_be_uncertain_and_follow_the_parameters() {
    assert_domains(&load("var x; [1, 2]*x^2 + [-2, 7]*x <= 8;"), AUTO, &[(-8.0, 4.0)]);
    let mut model = load("var x; param p = 1; x*(x - 2*p) <= 8*p^2;");
    assert_domains(&model, AUTO, &[(-2.0, 4.0)]);
    assert_domains(&*model.set("p", -3.0).unwrap(), AUTO, &[(-12.0, 6.0)]);
}

#[test]
fn lifting_gives_algebraic_constraints_their_exact_bounds() {
    assert_domains(&load("var x; x^4 - 3*x^2 <= 4;"), AUTO, &[(-2.0, 2.0)]);
    assert_domains(&load("var x, y; (x*y)^2 - 2*(x*y) <= 8; 1 <= y <= 2;"), AUTO, &[(-2.0, 4.0)]);
    assert_domains(&load("var x; (1/x)^2 - 2*(1/x) <= -3/4;"), AUTO, &[(2.0 / 3.0, 2.0)]);
    assert_domains(&load("var x; x - 2*sqrt(x) <= 8;"), AUTO, &[(0.0, 16.0)]);
    assert_domains(&load("var x; x <= sqrt(2*x + 3);"), AUTO, &[(-1.5, 3.0)]);
}

#[test]
fn lifting_keeps_the_domain_of_definition() {
    for constraint in
        ["x/x + x^2 + x == 1", "(x^2 + x)/x == 1", "sqrt(x - 1)*x + x <= 0.5", "0*ln(x - 3) + x^2 - 2*x == 0"]
    {
        let solver = Solver::new(&load(&format!("var x in [-0.5, 2]; {constraint};")));
        assert_eq!(
            solver.strategy("quadratic".parse().unwrap()).solve().solutions().count(),
            0,
            "{constraint}"
        );
    }
}

#[test]
fn an_ellipsoid_may_have_other_terms_beside_it() {
    let reach = 2.0;
    let shifted = rows_alone("var x, y; var z in [0, 3]; (x - 5)^2 + (x - 5)*(y + 1) + (y + 1)^2 == z;");
    assert_domains(&shifted, "quadratic", &[(5.0 - reach, 5.0 + reach), (-1.0 - reach, -1.0 + reach)]);
    assert_domains(&rows_alone("var z, x, y; z == x^2 + x*y + y^2 - 3*x;"), "quadratic", &[(-3.0, INF)]);
    let scaled = rows_alone("var x, y, w; 1e12*x^2 + x*y + 1e-12*y^2 + w^2 <= 3;");
    assert_domains(&scaled, "quadratic", &[(-2e-6, 2e-6), (-2e6, 2e6), (-3f64.sqrt(), 3f64.sqrt())]);
    // It is convex only once `z` is a coefficient.
    let saddle = rows_alone("var x, y; var z in [-1, 1]; x^2 + 1.9*x*y + y^2 + z^2 + 9*x*z <= 1;");
    assert!(contract(&saddle, "quadratic", LaneKind::best()).iter().all(|domain| domain.mag() < 100.0));
    assert!(
        contract(&rows_alone("var x, y; x^2 + 1.9*x*y + y^2 - x <= -3;"), "quadratic", LaneKind::best())
            .is_empty()
    );
}

#[test]
fn a_search_on_the_whole_line_ends() {
    for list in ["quadratic", "quadratic,acid:over=quadratic,newton"] {
        let answer = Solver::new(&load("var x; x^2 == x;")).strategy(list.parse().unwrap()).solve();
        assert_eq!((answer.status(), answer.boxes().len()), (Status::Complete, 2));
        assert!(answer.boxes().all(|found| found.kind() == Kind::Unique));
    }
}

#[test]
fn bad_options_are_named() {
    for (list, named) in
        [("quadratic:bilinear=cubic", "cubic"), ("quadratic:large=nan", "nan"), ("3b:over=lp", "lp")]
    {
        assert!(list.parse::<Strategy>().unwrap_err().to_string().contains(named));
    }
}
