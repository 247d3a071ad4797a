//! Functions of one argument, and their first two derivatives.

use cspc_interval::Binary::{self, Div, Mul, Pow, Sub};
use cspc_interval::Unary;

use super::builder::Builder;
use super::constants::Recipe;
use super::{Demand, Side, Step, Value};

#[derive(Clone, Copy)]
pub(super) enum Curve {
    Unary(Unary),
    /// To this constant exponent.
    Power(Value),
    /// Of this constant base.
    Exponential(Value),
}

impl Curve {
    pub fn check_defined(self, x: Value) -> Step {
        match self {
            Self::Unary(op) => Step::CheckUnary(op, Demand::Defined, x),
            Self::Power(exponent) => Step::CheckBinary(Binary::Pow, Demand::Defined, x, exponent),
            Self::Exponential(base) => Step::CheckUnary(Unary::Ln, Demand::Defined, base),
        }
    }

    pub fn value(self, builder: &mut Builder, x: Value) -> Value {
        match self {
            Self::Unary(op) => builder.unary(op, x),
            Self::Power(exponent) => builder.binary(Pow, x, exponent),
            Self::Exponential(base) => builder.binary(Pow, base, x),
        }
    }

    /// The first derivative, given the value.
    pub fn slope(self, builder: &mut Builder, x: Value, value: Value) -> Value {
        builder.push(match self {
            Self::Unary(op) => Step::Derivative(op, x, value),
            Self::Power(exponent) => Step::Partial(Pow, Side::Left, x, exponent, value),
            Self::Exponential(base) => Step::Partial(Pow, Side::Right, base, x, value),
        })
    }

    /// The second derivative, given the value, wherever there is one.
    pub fn bend(self, builder: &mut Builder, x: Value, value: Value) -> Value {
        use Unary::*;
        let slope = self.slope(builder, x, value);
        let [one, two] = [1, 2].map(|own| builder.constant(Recipe::Integer(own)));
        let (square, cube) = (builder.unary(Sqr, slope), builder.unary(Powi(3), slope));
        let (number, factors) = match self {
            Self::Power(exponent) => {
                let [less_one, less_two] = [one, two].map(|own| builder.binary(Sub, exponent, own));
                (1.0, vec![exponent, less_one, builder.binary(Pow, x, less_two)])
            }
            Self::Exponential(base) => (1.0, vec![slope, builder.unary(Ln, base)]),
            Self::Unary(op) => match op {
                Neg | Abs | Sign | Floor | Ceil | Powi(0 | 1) => (0.0, vec![]),
                Sqr | Powi(2) => (2.0, vec![]),
                Powi(n) => match n.checked_sub(2) {
                    Some(lower) => (
                        f64::from(n),
                        vec![builder.constant(Recipe::Integer(n - 1)), builder.unary(Powi(lower), x)],
                    ),
                    None => return builder.constant(Recipe::literal(f64::NEG_INFINITY, f64::INFINITY)),
                },
                Sqrt => (-2.0, vec![cube]),
                Cbrt => (-6.0, vec![cube, value]),
                Exp | Sinh | Cosh => (1.0, vec![value]),
                Sin | Cos => (-1.0, vec![value]),
                Ln => (-1.0, vec![square]),
                Log2 | Log10 => (-1.0, vec![builder.binary(Div, slope, x)]),
                Tan => (2.0, vec![value, slope]),
                Tanh => (-2.0, vec![value, slope]),
                Asin | Acos => (1.0, vec![x, cube]),
                Asinh | Acosh => (-1.0, vec![x, cube]),
                Atan => (-2.0, vec![x, square]),
                Atanh => (2.0, vec![x, square]),
            },
        };
        let number = builder.constant(Recipe::literal(number, number));
        factors.into_iter().fold(number, |product, factor| builder.binary(Mul, product, factor))
    }
}
