//! Evaluates a sample as it is written, with none of the compiler's rewriting.

use cspc_interval::{Binary, Interval, Unary};

use crate::samples::{Expression, FUNCTIONS};

/// A value for everything that a sample reads.
pub struct Point<'a> {
    pub variables: &'a [f64],
    pub parameter: f64,
    pub uncertain: f64,
}

/// Why there is no value.
#[derive(Debug, PartialEq)]
pub enum Failure {
    Undefined,
    /// Rounding hides whether it is defined.
    Unsure,
}

pub fn evaluate(expression: &Expression, point: &Point) -> Result<Interval, Failure> {
    let unary = |op: Unary, a| {
        let a = evaluate(a, point)?;
        Ok((op.apply(a), op.validity(a).defined))
    };
    let (value, defined) = match expression {
        Expression::Variable(index) => (point.variables[*index].into(), true),
        Expression::Given("p") => (point.parameter.into(), true),
        Expression::Given("u") => (point.uncertain.into(), true),
        Expression::Given(text) => (constant(text), true),
        Expression::Neg(a) => unary(Unary::Neg, a)?,
        Expression::Power(a, exponent) => unary(Unary::Powi(*exponent), a)?,
        Expression::Call(name, a) => unary(function(name), a)?,
        Expression::Binary(name, a, b) => {
            let (op, a, b) = (operator(name), evaluate(a, point)?, evaluate(b, point)?);
            (op.apply(a, b), op.validity(a, b).defined)
        }
    };
    match (value.is_empty(), defined) {
        (true, _) => Err(Failure::Undefined),
        (_, false) => Err(Failure::Unsure),
        _ => Ok(value),
    }
}

fn constant(text: &str) -> Interval {
    match (text, text.parse::<f64>()) {
        ("0" | "1" | "-1" | "2" | "-3" | "0.5", Ok(exact)) => exact.into(),
        ("1e-400", _) => Interval::new(0.0, f64::MIN_POSITIVE),
        (_, Ok(nearest)) => Interval::new(nearest.next_down(), nearest.next_up()),
        ("pi", _) => Interval::PI,
        ("(1/3)", _) => Interval::ONE / Interval::point(3.0),
        _ => panic!("no constant {text}"),
    }
}

fn function(name: &str) -> Unary {
    use Unary::*;
    let all: [_; FUNCTIONS.len()] = [
        Sqr, Sqrt, Cbrt, Exp, Ln, Log2, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh,
        Acosh, Atanh, Abs, Sign, Floor, Ceil,
    ];
    all.into_iter().find(|op| op.name() == name).unwrap()
}

fn operator(name: &str) -> Binary {
    match name {
        "+" => Binary::Add,
        "-" => Binary::Sub,
        "*" => Binary::Mul,
        "/" => Binary::Div,
        _ => [Binary::Pow, Binary::Atan2, Binary::Min, Binary::Max]
            .into_iter()
            .find(|op| op.name() == name)
            .unwrap(),
    }
}
