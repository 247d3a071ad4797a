//! The explicit projective transformation, read back and solved.

use cspc::{Interval, Solver, Status};
use cspc_compiler::{Format, Model, Source, emit, read};
use fastrand::Rng;

use crate::common::{check, load, seeds, solver, strategy};
use crate::oracle::{Point, evaluate};
use crate::samples;

fn model(text: &str) -> Model {
    read(&Source::new("model", text), Format::Csp).unwrap()
}

/// The transformed model without its comment and blank lines.
fn statements(text: &str) -> Vec<String> {
    let image = emit::projective(&model(text));
    image.lines().skip(1).filter(|line| !line.is_empty()).map(String::from).collect()
}

#[test]
fn example_1_becomes_the_papers_problem_and_is_refuted_by_propagation() {
    let text = "var a, b in [0, inf]; 0.36*a - b == 0.75; 2*a^2 - b^2 == 1;";
    let expected = [
        "var a_hat, b_hat, t in [0, 1];",
        "0.36*a_hat - b_hat == 0.75*t;",
        "2*a_hat^2 - b_hat^2 == t^2;",
        "sphere: a_hat^2 + b_hat^2 + t^2 == 1;",
    ];
    assert_eq!(statements(text), expected);
    assert_eq!(solver(&expected.concat()).strategy(strategy("hc4")).contract().status(), Status::Infeasible);
}

#[test]
fn example_2_gains_nothing_when_transformed_but_does_when_combined() {
    let text = "var x, y; y == x^2 - 3; x^2 + y^2 >= 1;";
    assert_eq!(statements(text)[2], "y_hat*t == x_hat^2 - 3*t^2;");
    let sides = |text: String| solver(&text).strategy(strategy("hc4")).contract().domains().concat();
    assert_eq!(sides(emit::projective(&model(text)))[..2], [Interval::new(-1.0, 1.0); 2]);
    assert!((sides(emit::combined(&model(text)))[1].inf() + 3.0).abs() < 1e-12);
}

#[test]
fn bounds_set_the_scalings_and_become_constraints() {
    let near = statements("var x in [0.5, inf]; var t in [0, 9]; x^2 == t;");
    assert_eq!(near[near.len() - 2..], ["domain: 0.5*t_2 <= x_hat;", "sphere: x_hat^2 + 0.75*t_2^2 == 1;"]);
    let far = statements("var x in [-1e8, -50]; var y; x*y == 1;");
    assert_eq!(
        (&*far[0], &*far[far.len() - 1]),
        ("var x_hat in [-50, 0];", "sphere: (x_hat/50)^2 + y_hat^2 == 1;")
    );
}

#[test]
fn both_problems_have_the_models_roots() {
    let source = model("var v[2]; v[0]^2 - v[1]^2 == 5; v[0]*v[1] == 6;");
    let t = 14f64.sqrt().recip();
    for (text, skipped) in [(emit::projective(&source), 2), (emit::combined(&source), 0)] {
        let roots = [1.0, -1.0]
            .map(|sign| [3.0 * sign, 2.0 * sign, 3.0 * sign * t, 2.0 * sign * t, t][skipped..].to_vec());
        let answer = solver(&text).solve();
        check(&answer, &roots, 1e-14, &text);
        assert_eq!(answer.boxes().len(), 2, "{text}");
    }
}

#[test]
fn a_planted_solution_has_an_image() {
    // 1 + 2² + 3² + 5² + 5² = 8², so `t` and each hat are exact.
    let point = [2.0, 3.0, -5.0, 5.0];
    let at = Point { variables: &point, parameter: 1.5, uncertain: 0.5 };
    let random = seeds(150).map(|seed| samples::random(&mut Rng::with_seed(seed)));
    for term in samples::operations().into_iter().chain(random) {
        let Ok(value) = evaluate(&term, &at) else { continue };
        let text = format!("param p = 1.5; param c = 0; const u = [-0.25, 0.75]; var x[4]; {term} == c;");
        let image = emit::projective(&model(&text))
            + "x_hat[0] == 2/8; x_hat[1] == 3/8; x_hat[2] == -5/8; x_hat[3] == 5/8; t == 1/8;";
        let mut image_model = load(&image);
        image_model.set("c", value).unwrap();
        let status = Solver::new(&image_model).strategy(strategy("hc4")).contract().status();
        assert_ne!(status, Status::Infeasible, "{text}\n{image}");
    }
}
