//! A model written as `.csp` reads back as the same model.

use cspc_interval::{Binary, Interval, Unary};

use super::{ampl, model, values};
use crate::Format::{Ampl, Csp, Minibex, RealPaver};
use crate::Model;
use crate::emit::csp;
use crate::model::{Formula, Id};

/// Everything that a model says at a point, as numbers.
fn profile(model: &Model, point: &[f64]) -> Vec<Interval> {
    fn formula(own: &Formula, value: &impl Fn(Id) -> Interval, found: &mut Vec<Interval>) {
        match own {
            &Formula::Compare(left, relation, right) => {
                let difference = Binary::Sub.apply(value(left), value(right));
                let equal = relation == cspc_program::Relation::Equal;
                found.extend([
                    Interval::point((relation as u8).into()),
                    if equal { Unary::Abs.apply(difference) } else { difference },
                ]);
            }
            Formula::Member(id, domain) => {
                found.extend(domain.iter().flat_map(|piece| piece.ends()).chain([*id]).map(value))
            }
            Formula::All(parts) | Formula::Any(parts) | Formula::AtLeast(_, parts) => {
                parts.iter().for_each(|part| formula(part, value, found));
            }
        }
    }
    let values = values(model, point);
    let value = |id: Id| values[id.0 as usize];
    let mut found: Vec<_> = model.parameters.iter().flat_map(|parameter| parameter.default.clone()).collect();
    for variable in &model.variables {
        found.push(Interval::point(variable.integer.into()));
        found.extend(
            variable
                .domain
                .iter()
                .flat_map(|piece| [piece.lower, piece.upper])
                .map(|end| end.map_or(Interval::EMPTY, value)),
        );
    }
    model.constraints.iter().for_each(|constraint| formula(&constraint.formula, &value, &mut found));
    found.extend(
        model.objective.iter().flat_map(|own| [Interval::point(own.maximize.into()), value(own.expression)]),
    );
    found
}

#[track_caller]
pub(super) fn assert_converts(original: &Model) {
    let text = csp(original);
    let copy = model(&text, Csp);
    let point: Vec<_> = (0..original.variables.len()).map(|index| 0.3 + index as f64 / 7.0).collect();
    let (before, after) = (profile(original, &point), profile(&copy, &point));
    let agree = |(a, b): (&Interval, &Interval)| a == b || !a.meet(*b).is_empty();
    assert!(
        before.len() == after.len() && before.iter().zip(&after).all(agree),
        "{text}\n{before:?}\n{after:?}"
    );
}

#[track_caller]
fn assert_text(original: &Model, expected: &str) {
    assert_eq!(csp(original), expected);
    assert_converts(original);
    assert_eq!(csp(&model(expected, Csp)), expected);
}

#[test]
fn each_format_becomes_readable() {
    let expected = "var v0 in [-2, inf];\nint v1 in [0, 9];\nvar v2 in {7};\nint v3 in [0, 1];\n
-1 <= (sin(v1) + 2*v0)^2 <= 1;\nsin(v1) + 2*v0 - 7 - v0 - v2 == 0.3;\nv0 + 2.5*v3 <= 8;\nv0 < 1 or v3 == 1;\n
maximize 0.1*v0 + 3*v2;\n";
    let original = model(ampl::SAMPLE, Ampl);
    let start = "\n// --start v0=1.5 --start v1=0 --start v2=-0.001 --start v3=0\n\n";
    assert!(csp(&original).ends_with(&[start, expected].concat()));
    assert_text(&Model { start: Vec::new(), ..original }, expected);

    let text = "Constants c = [1, 1.1]; Variables var in [0, PI/3], ln in [0, 1e8], sum in [0, 1e8];
        Constraints c*log(var) >= sqrt(2) - c, var >= 1 -> ln in [1/3, 1.5e-7 + 1], sum == 2^-70;";
    let expected = "const t1 = [1, 1.1];\nvar var_ in [0, pi/3];\nvar ln_, sum in [0, 1e8];\n
t1*ln(var_) >= sqrt(2) - t1;\nvar_ < 1 or 1/3 <= ln_ <= 1.00000015;\nsum == 1/1180591620717411303424;\n";
    assert_text(&model(text, RealPaver), expected);

    let text =
        "variables x[2] in [0, 1]; y[2] in ([0, 1]; [0, 2]); constraints x(1)/-x(2)*y(1) = y(2)^3^2 end";
    let expected = "var x[2], y_0 in [0, 1];\nvar y_1 in [0, 2];\n\nx[0]/(-x[1]*y_0) == (y_1^3)^2;\n";
    assert_text(&model(text, Minibex), expected);
}

#[test]
fn all_of_csp_is_kept() {
    let text = "param p[2][1..=1] = {{0.1}, {[1, 2]}};\nvar u[1..=2] in [p[0][1], 3] | {7};\n
let t1 = exp(u[1]*u[2] + 1)*p[1][1];\n
near: t1 in {1, 2} or t1*([-2, -1] | {3}) > 0 and (u[1] < 0 or u[2] < 0);
at least 1 of {\n    u[1] == 1 and u[2] == (-2)^u[1];\n    at least 0 of {\n    }\n}\n";
    assert_text(&model(text, Csp), text);
}

#[test]
fn random_expressions_keep_their_values() {
    fn expression(random: &mut fastrand::Rng, depth: u32) -> String {
        const LEAVES: [&str; 10] = ["x", "y", "x", "-3", "0.1", "2/3", "-1e-9", "pi", "2", "[1, 2]"];
        const FORMS: [&str; 12] =
            ["A + B", "A - B", "A*B", "A*B", "A/B", "-A", "-A", "A^3", "A^-2", "x^A", "atan(A)", "min(A, B)"];
        if depth == 0 || random.u8(..6) == 0 {
            return format!("({})", LEAVES[random.usize(..LEAVES.len())]);
        }
        let form = FORMS[random.usize(..FORMS.len())];
        format!(
            "({})",
            form.replace('A', &expression(random, depth - 1)).replace('B', &expression(random, depth - 1))
        )
    }
    let mut random = fastrand::Rng::with_seed(8);
    let texts = (0..600).map(|_| format!("var x, y; {} <= y", expression(&mut random, 5)));
    assert!(texts.filter_map(|text| super::try_read(&text, Csp).ok()).inspect(assert_converts).count() > 400);
}

#[test]
fn the_text_grows_as_the_graph_does() {
    let doubling: String = (0..200).map(|k| format!("a{} = sin(a{k})*a{k}, ", k + 1)).collect();
    let text = format!("Variables a0 in [0, 1]; Aliases {doubling} b = a200; Constraints b == 0;");
    let deep = ampl::equation(&("o41/".repeat(11_000) + "v0"));
    for (original, longest) in [(model(&text, RealPaver), 10_000), (model(&deep, Ampl), 100_000)] {
        assert!(csp(&original).len() < longest);
        assert_converts(&original);
    }
}
