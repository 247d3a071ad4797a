//! Every function of the language on projective and asymptotic intervals, forward and backward.
//!
//! A rule gives nothing where it would say no more than plain intervals do: of a bounded function of a
//! growing argument, for one. Below, `a = h·G`, where `G > 0` is the value of `a`'s order.

use cspc_interval::{Arithmetic, Binary, Interval, Unary};

use super::growth::Growth;
use super::scale::{Order, PARTS, Scale};

const UNIT: Interval = Interval::new(0.0, 1.0);
const TWO: Interval = Interval::point(2.0);

/// An exponential of an exponential is only known to outgrow `exp(T^4)`.
const NESTED_SPEED: f64 = 4.0 * PARTS;

/// The degree `p/q` of a function with `f(h·G) = f(h)·G^(p/q)`.
#[derive(Clone, Copy)]
pub(super) struct Degree(i32, i32);

impl Degree {
    pub fn of(op: Unary) -> Option<Self> {
        Some(match op {
            Unary::Neg | Unary::Abs => Self(1, 1),
            Unary::Sqr => Self(2, 1),
            Unary::Sqrt => Self(1, 2),
            Unary::Cbrt => Self(1, 3),
            Unary::Powi(exponent) if exponent != 0 => Self(exponent, 1),
            _ => return None,
        })
    }

    pub fn of_result(self, argument: Order) -> Order {
        argument.raised(self.0.into()).root(self.1.into())
    }

    pub fn of_argument(self, result: Order) -> Order {
        Self(self.1, self.0).of_result(result)
    }
}

impl Scale {
    pub fn unary(self, op: Unary, a: Growth) -> Option<Growth> {
        use Unary::*;
        if a.is_flat() {
            return None;
        }
        if let Some(degree) = Degree::of(op) {
            return Some(Growth::new(op.apply(a.hat), degree.of_result(a.order)));
        }
        let grows = a.order.trend() > 0.0;
        Some(match op {
            Sign => Growth::flat(a.hat.sign()),
            Ln | Log2 | Log10 => self.ln(a).scaled(Interval::ONE / ln_of_base(op)),
            Exp => self.exp(a)?,
            // These are 0 at 0, so by the mean value theorem `f(a) = f'(ξ)·a` for some `ξ` between 0 and `a`.
            Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh if !grows => {
                let between = self.values(a).hull(Interval::ZERO);
                op.validity(between).lipschitz.then(|| a.scaled(op.derivative(between, op.apply(between))))?
            }
            // Up to the sign, they are `e^|a| (1 ± e^(-2|a|)) / 2`.
            Sinh | Cosh => {
                let rest = (-TWO * self.values(a.abs())).exp();
                let factor =
                    if op == Cosh { Interval::ONE + rest } else { a.hat.sign() * (Interval::ONE - rest) };
                self.exp(a.abs())?.scaled(factor / TWO)
            }
            // Up to the sign, they are `ln(|a| + sqrt(a² ± 1))`, and that root is within 1 of `|a|`.
            Asinh | Acosh if grows => {
                let gap = Growth::flat(if op == Asinh { UNIT } else { -UNIT });
                self.ln(self.sum(a.abs().scaled(TWO), gap)).scaled(a.hat.sign())
            }
            Floor if grows => self.sum(a, Growth::flat(-UNIT)),
            Ceil if grows => self.sum(a, Growth::flat(UNIT)),
            _ => return None,
        })
    }

    pub fn binary(self, op: Binary, a: Growth, b: Growth) -> Option<Growth> {
        if a.is_flat() && b.is_flat() {
            return None;
        }
        Some(match op {
            Binary::Add => self.sum(a, b),
            Binary::Sub => self.sum(a, -b),
            Binary::Mul => self.product(a, b),
            Binary::Div => Growth::new(a.hat / b.hat, self.over(a.order, b.order)),
            Binary::Pow if b.is_flat() => Growth::new(a.hat.pow(b.hat), a.order.raised(b.hat)),
            Binary::Pow if a.hat.inf() > 0.0 => self.exp(self.product(b, self.ln(a)))?,
            Binary::Pow => return None,
            // A positive factor of both arguments leaves an angle as it is, and passes through an extremum.
            Binary::Atan2 | Binary::Min | Binary::Max => {
                let (a, b, order) = self.align(a, b);
                Growth::new(op.apply(a, b), if op == Binary::Atan2 { Order::FLAT } else { order })
            }
        })
    }

    /// Encloses `a` in `op(a) = result`.
    pub fn unary_backward(self, op: Unary, a: Growth, result: Growth) -> Option<Growth> {
        use Unary::*;
        if result.is_flat() {
            return None;
        }
        if let Some(degree) = Degree::of(op) {
            let order = degree.of_argument(result.order);
            return Some(Growth::new(op.backward(self.in_units(a, order), result.hat), order));
        }
        match op {
            Exp => self.unary(Ln, result),
            Ln | Log2 | Log10 => self.exp(result.scaled(ln_of_base(op))),
            Asin => self.unary(Sin, result),
            Atan => self.unary(Tan, result),
            Sinh => self.unary(Asinh, result),
            Cosh => self.unary_backward(Abs, a, self.unary(Acosh, result)?),
            Tanh => self.unary(Atanh, result),
            Asinh => self.unary(Sinh, result),
            Acosh => self.unary(Cosh, result),
            Atanh => self.unary(Tanh, result),
            Floor => Some(self.sum(result, Growth::flat(UNIT))),
            Ceil => Some(self.sum(result, Growth::flat(-UNIT))),
            _ => None,
        }
    }

    /// Encloses `own` in `op(own, other) = result`, or if it is not `on_left` in `op(other, own) = result`.
    pub fn binary_backward(
        self,
        op: Binary,
        on_left: bool,
        [own, other, result]: [Growth; 3],
    ) -> Option<Growth> {
        if other.is_flat() && result.is_flat() {
            return None;
        }
        let factor = |other: Growth, result: Growth| {
            let order = self.over(result.order, other.order);
            Growth::new(self.in_units(own, order).mul_backward(other.hat, result.hat), order)
        };
        Some(match (op, on_left) {
            (Binary::Add, _) => self.sum(result, -other),
            (Binary::Sub, true) => self.sum(result, other),
            (Binary::Sub, false) => self.sum(other, -result),
            (Binary::Mul, _) => factor(other, result),
            (Binary::Div, true) => self.product(result, other),
            (Binary::Div, false) => factor(result, other),
            (Binary::Pow, true) if other.hat.mig() > 0.0 => {
                let reciprocal = Growth::new(Interval::ONE / other.hat, self.over(Order::FLAT, other.order));
                self.binary(Binary::Pow, result, reciprocal)?
            }
            (Binary::Pow, false) if other.hat.inf() > 0.0 => factor(self.ln(other), self.ln(result)),
            (Binary::Pow, _) => return None,
            (Binary::Atan2, _) => {
                let (own, angle) = (self.in_units(own, other.order), self.values(result));
                let hat = if on_left {
                    op.backward_left(own, other.hat, angle)
                } else {
                    op.backward_right(other.hat, own, angle)
                };
                Growth::new(hat, other.order)
            }
            (Binary::Min | Binary::Max, _) => {
                let [own, other] = [own, other].map(|operand| self.in_units(operand, result.order));
                Growth::new(op.backward_left(own, other, result.hat), result.order)
            }
        })
    }

    /// `ln a = ln h + slow_power · ln T + rate · T^speed`.
    fn ln(self, a: Growth) -> Growth {
        let slow = Growth::new(self.slow_power(a.order) / Interval::point(PARTS), Order::LOGARITHMIC);
        let fast = Growth::new(a.order.rate, Order::power(Interval::point(a.order.speed)));
        self.sum(self.sum(Growth::flat(a.hat.ln()), slow), fast)
    }

    /// `exp(a)` is all order: `T^(a / ln T)` if `a` is logarithmic, and otherwise `exp((a / T^q) T^q)` with a
    /// `q` that keeps that rate away from zero if `h` is.
    fn exp(self, a: Growth) -> Option<Growth> {
        if a.order.trend() <= 0.0 || a.hat.is_empty() {
            return None;
        }
        let order = match if a.order.speed > 0.0 { NESTED_SPEED } else { a.order.power.inf() } {
            speed if speed > 0.0 => {
                Order::FLAT.with_rate(self.in_units(a, Order::power(Interval::point(speed))), speed)
            }
            _ => Order::power(self.in_units(a, Order::LOGARITHMIC) * Interval::point(PARTS)),
        };
        Some(Growth::new(Interval::ONE, order))
    }
}

fn ln_of_base(logarithm: Unary) -> Interval {
    match logarithm {
        Unary::Log2 => TWO.ln(),
        Unary::Log10 => Interval::point(10.0).ln(),
        _ => Interval::ONE,
    }
}
