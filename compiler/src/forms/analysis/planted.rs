//! A solution planted in a random model satisfies every row, and a rewritten row keeps its value and its domain.

use std::fmt::Write;

use fastrand::Rng;

use super::tests::model;
use super::*;
use crate::forms::{Simplifier, comparisons};

const VARIABLES: usize = 7;

fn number(rng: &mut Rng) -> &'static str {
    rng.choice(["1", "1", "1", "-1", "2", "-3", "0.5", "0.1", "-1/3", "7", "1e-3", "pi", "sqrt(2)", "p", "q"])
        .unwrap()
}

fn variable(rng: &mut Rng, among: usize) -> String {
    format!("x[{}]", rng.usize(..among))
}

fn combination(rng: &mut Rng, count: usize, mut term: impl FnMut(&mut Rng) -> String) -> String {
    let terms: Vec<_> = (0..count).map(|_| format!("({})*{}", number(rng), term(rng))).collect();
    format!("({})", terms.join(" + "))
}

fn expression(rng: &mut Rng, depth: u32, among: usize) -> String {
    let inner = |rng: &mut Rng| expression(rng, depth - 1, among);
    match if depth == 0 { 0 } else { rng.u8(..10) } {
        0 | 1 => variable(rng, among),
        2 | 3 => format!("({}*{})", inner(rng), inner(rng)),
        4 | 5 => format!("({}^{})", inner(rng), rng.u8(2..5)),
        6 => format!("({} + {})", inner(rng), number(rng)),
        7 => format!("{}({})", rng.choice(["sin", "cos", "sqrt", "ln", "atan", "1/"]).unwrap(), inner(rng)),
        _ => combination(rng, 3, inner),
    }
}

/// Rows made of the same few parts, each taken or left.
fn from_parts(rng: &mut Rng, parts: &[String], join: &str) -> Vec<String> {
    let row = |rng: &mut Rng| {
        let mut taken: Vec<_> = parts.iter().filter(|_| rng.u8(..7) > 0).cloned().collect();
        taken.push(expression(rng, 1, VARIABLES));
        rng.shuffle(&mut taken);
        format!("({})*({}) + {}", number(rng), taken.join(join), expression(rng, 1, VARIABLES))
    };
    (0..6).map(|_| row(rng)).collect()
}

/// An enclosure of each auxiliary variable at a point, after the point itself.
fn extend(analysis: &Analysis, point: &[Interval], parameters: &[Interval]) -> Option<Vec<Interval>> {
    let mut values = point.to_vec();
    values.resize(point.len() + analysis.auxiliaries as usize, Interval::EMPTY);
    for row in &analysis.revisers {
        if let Purpose::Definition(variable) = row.purpose {
            values[variable as usize] = Interval::ZERO;
            let function = &row.function;
            assert!(
                function.variables().all(|own| !values[own as usize].is_empty()),
                "definitions come first"
            );
            values[variable as usize] =
                Some(function.evaluate(&values, parameters)).filter(|own| !own.is_empty())?;
        }
    }
    Some(values)
}

/// Checks many models, and counts the rows that were rewritten, defined and combined.
fn check(seed: u64, mut sides: impl FnMut(&mut Rng) -> Vec<String>) -> [usize; 3] {
    let (mut rng, mut counts) = (Rng::with_seed(seed), [0; 3]);
    let parameters = [Interval::point(0.75), Interval::point(-2.5)];
    for _ in 0..60 {
        let mut point =
            || (0..VARIABLES).map(|_| Interval::point(f64::from(rng.i8(-8..24)) / 8.0)).collect::<Vec<_>>();
        let (solution, elsewhere) = (point(), point());
        // The parameters differ from their defaults. Each side equals itself at the solution.
        let mut text = format!("param p = 1; param q = [1, 2]; var x[{VARIABLES}] in [-4, 4];\n");
        for side in sides(&mut rng) {
            let at = |text: String, (index, value): (usize, &Interval)| {
                text.replace(&format!("x[{index}]"), &format!("({})", value.inf()))
            };
            let value = solution.iter().enumerate().fold(side.clone(), at);
            let own = crate::read(
                &crate::Source::new("row", format!("{text}{side} == {value};")),
                crate::Format::Csp,
            );
            if own.is_ok() {
                writeln!(text, "{side} {} {value};", rng.choice(["==", "==", "==", "<=", ">="]).unwrap())
                    .unwrap();
            }
        }
        let model = model(&text);
        let comparisons = comparisons(&model, &mut Simplifier::new(&model.graph)).unwrap();
        let analysis = analyse(&model, &comparisons);
        for (point, is_solution) in [(solution, true), (elsewhere, false)] {
            let before: Vec<_> =
                comparisons.iter().map(|own| own.function.evaluate(&point, &parameters)).collect();
            let values = extend(&analysis, &point, &parameters);
            let after = |row: &Row| {
                values.as_ref().map_or(Interval::EMPTY, |values| row.function.evaluate(values, &parameters))
            };
            // Rounding cannot tell whether a point lies on the edge of a domain.
            if before.iter().any(|value| value.is_empty()) {
                assert!(
                    analysis.revisers.iter().map(after).any(|own| own.is_empty() || own.width() > 1e-9),
                    "{text}"
                );
                continue;
            }
            if before.iter().any(|value| value.width() > 1e-9) {
                continue;
            }
            for row in analysis.revisers.iter().chain(&analysis.enclosures) {
                let expected = match row.purpose {
                    Purpose::Constraint(index) => before[index],
                    Purpose::Definition(_) => Interval::ZERO,
                    Purpose::Combination if is_solution => row.relation.range(),
                    Purpose::Combination | Purpose::Objective => continue,
                };
                assert!(!after(row).meet(expected).is_empty(), "{text}at {point:?}: {row:?}");
                counts[match row.purpose {
                    Purpose::Constraint(_) => 0,
                    Purpose::Definition(_) => 1,
                    Purpose::Combination | Purpose::Objective => 2,
                }] += usize::from(is_solution && row.is_new());
            }
        }
    }
    counts
}

#[test]
fn factored_forms() {
    let [rewritten, ..] = check(1, |rng| vec![combination(rng, 4, |rng| expression(rng, 2, 3))]);
    assert!(rewritten > 15, "{rewritten}");
}

#[test]
fn polynomials_in_one_variable() {
    let [rewritten, ..] = check(2, |rng| vec![combination(rng, 4, |rng| format!("x[0]^{}", rng.u8(1..5)))]);
    assert!(rewritten > 20, "{rewritten}");
}

#[test]
fn quadratics() {
    let term = |rng: &mut Rng| format!("{}*({} + {})", variable(rng, 3), variable(rng, 3), number(rng));
    let [rewritten, ..] = check(3, |rng| vec![combination(rng, 5, term)]);
    assert!(rewritten > 20, "{rewritten}");
}

#[test]
fn quotients() {
    let term = |rng: &mut Rng| {
        let divisor =
            rng.choice(["x[0]", "x[0] + 1", "2*x[0] - x[1]", "p + x[1]^2", "x[0]*x[1] - pi"]).unwrap();
        format!("{}/({divisor})", expression(rng, 1, 2))
    };
    let [rewritten, ..] = check(8, |rng| vec![combination(rng, 2, term)]);
    assert!(rewritten > 10, "{rewritten}");
}

#[test]
fn waves() {
    let wave = |rng: &mut Rng| {
        let angle = rng.choice(["x[0]", "x[0]", "x[0] + x[1]", "x[0] - x[1]"]).unwrap();
        format!("{}({angle})", rng.choice(["sin", "cos"]).unwrap())
    };
    let term = |rng: &mut Rng| if rng.bool() { wave(rng) } else { format!("{}*{}", wave(rng), wave(rng)) };
    let [rewritten, ..] = check(4, |rng| vec![combination(rng, 4, term)]);
    assert!(rewritten > 20, "{rewritten}");
}

#[test]
fn shared_sums() {
    let [_, defined, _] = check(5, |rng| {
        let part = |index| {
            format!(
                "{}*{}",
                rng.i8(1..4),
                if rng.bool() { format!("x[{index}]") } else { format!("cos(x[{index}])") }
            )
        };
        let parts: Vec<_> = (0..VARIABLES).map(part).collect();
        from_parts(rng, &parts, " + ")
    });
    assert!(defined > 60, "{defined}");
}

#[test]
fn shared_products() {
    let [_, defined, _] = check(6, |rng| {
        let parts: Vec<_> = (0..3).map(|_| expression(rng, 1, VARIABLES)).collect();
        from_parts(rng, &parts, "*")
    });
    assert!(defined > 30, "{defined}");
}

#[test]
fn combinations() {
    let [.., combined] = check(7, |rng| {
        let terms = ["x[0]", "x[1]", "x[2]", "x[3]", "x[0]^2", "(x[0] - x[1])^2", "exp(x[2])"];
        (0..5).map(|_| combination(rng, 3, |rng| rng.choice(terms).unwrap().to_owned())).collect()
    });
    assert!(combined > 30, "{combined}");
}
