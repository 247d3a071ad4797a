//! The right answers: inari on intervals, and MPFR on points.

use std::cmp::Ordering;

use cspc_interval::{Binary::*, Interval, Unary::*};
use inari::{DecInterval, Decoration};
use rug::Float;
use rug::float::{Constant, Round};
use rug::ops::{AddAssignRound, DivAssignRound, MulAssignRound, PowAssignRound, SubAssignRound};

use crate::samples::Operation::{self, Binary, Scale, Unary};

pub const PRECISION: u32 = 192;

/// The tightest enclosure, and its IEEE 1788 decoration.
pub fn on_box(operation: Operation, [x, y]: [Interval; 2]) -> (Interval, Decoration) {
    let [a, b] = [x, y].map(|operand| DecInterval::new(operand.into()));
    let value = match operation {
        // inari has no cube root.
        Unary(Cbrt) => {
            let [lo, hi] = [x.inf(), x.sup()].map(|end| Float::with_val(PRECISION, end).cbrt());
            return (
                Interval::new(lo.to_f64_round(Round::Down), hi.to_f64_round(Round::Up)),
                Decoration::Dac,
            );
        }
        Unary(Sin | Cos | Tan) if x.is_bounded() && !x.is_empty() => return circular(operation, x),
        Unary(Neg) => -a,
        Unary(Sqr) => a.sqr(),
        Unary(Sqrt) => a.sqrt(),
        Unary(Exp) => a.exp(),
        Unary(Ln) => a.ln(),
        Unary(Log2) => a.log2(),
        Unary(Log10) => a.log10(),
        Unary(Sin) => a.sin(),
        Unary(Cos) => a.cos(),
        Unary(Tan) => a.tan(),
        Unary(Asin) => a.asin(),
        Unary(Acos) => a.acos(),
        Unary(Atan) => a.atan(),
        Unary(Sinh) => a.sinh(),
        Unary(Cosh) => a.cosh(),
        Unary(Tanh) => a.tanh(),
        Unary(Asinh) => a.asinh(),
        Unary(Acosh) => a.acosh(),
        Unary(Atanh) => a.atanh(),
        Unary(Abs) => a.abs(),
        Unary(Sign) => a.sign(),
        Unary(Floor) => a.floor(),
        Unary(Ceil) => a.ceil(),
        Unary(Powi(n)) => a.powi(n),
        Binary(Add) => a + b,
        Binary(Sub) => a - b,
        Binary(Mul) | Scale => a * b,
        Binary(Div) => a / b,
        Binary(Pow) => a.pow(b),
        Binary(Atan2) => a.atan2(b),
        Binary(Min) => a.min(b),
        Binary(Max) => a.max(b),
    };
    (value.interval().expect("operands are intervals").into(), value.decoration())
}

/// inari finds turning points and poles in double precision, so it is not tight near them.
fn circular(operation: Operation, x: Interval) -> (Interval, Decoration) {
    let [lo, hi] =
        [x.inf(), x.sup()].map(|end| Float::with_val(1200, end) / Float::with_val(1200, Constant::Pi));
    // Whether `x / π` holds `phase` plus an even number.
    let holds = |phase: f64| ((lo.clone() - phase) / 2u32).ceil() <= (hi.clone() - phase) / 2u32;
    let [at_lo, at_hi] = [x.inf(), x.sup()].map(|end| at_point(operation, &[real(end), real(end)]));
    let peak = if operation == Unary(Cos) { 0.0 } else { 0.5 };
    let turns = [(peak, 1.0), (peak + 1.0, -1.0)].into_iter().filter(|&(phase, _)| holds(phase));
    if operation == Unary(Tan) && turns.clone().next().is_some() {
        return (Interval::ENTIRE, Decoration::Trv);
    }
    (turns.fold(at_lo.hull(at_hi), |range, (_, value)| range.hull(value.into())), Decoration::Dac)
}

/// The doubles on either side of the value at a real point. It is empty where the function is undefined.
pub fn at_point(operation: Operation, [x, y]: &[Float; 2]) -> Interval {
    let is_undefined = match operation {
        Unary(Ln | Log2 | Log10) => *x <= 0,
        Unary(Atanh) => *x.as_abs() >= 1,
        Unary(Powi(n)) => n < 0 && *x == 0,
        Binary(Div) => *y == 0,
        Binary(Pow) => *x < 0 || (*x == 0 && *y <= 0),
        Binary(Atan2) => *x == 0 && *y == 0,
        _ => false,
    };
    if is_undefined {
        return Interval::EMPTY;
    }
    let [lo, hi] =
        [Round::Down, Round::Up].map(|round| rounded(operation, x.clone(), y, round).to_f64_round(round));
    Interval::new(lo, hi)
}

fn rounded(operation: Operation, mut x: Float, y: &Float, round: Round) -> Float {
    // The sign of a zero would choose the side of atan2's cut.
    if x == 0 {
        x.abs_mut();
    }
    let _: Ordering = match operation {
        Unary(Neg) => return -x,
        Unary(Abs) => return x.abs(),
        Unary(Sign) => return if x == 0 { x } else { x.signum() },
        Unary(Floor) => return x.floor(),
        Unary(Ceil) => return x.ceil(),
        Binary(Min) => return x.min(y),
        Binary(Max) => return x.max(y),
        Unary(Sqr) => x.square_round(round),
        Unary(Sqrt) => x.sqrt_round(round),
        Unary(Cbrt) => x.cbrt_round(round),
        Unary(Exp) => x.exp_round(round),
        Unary(Ln) => x.ln_round(round),
        Unary(Log2) => x.log2_round(round),
        Unary(Log10) => x.log10_round(round),
        Unary(Sin) => x.sin_round(round),
        Unary(Cos) => x.cos_round(round),
        Unary(Tan) => x.tan_round(round),
        Unary(Asin) => x.asin_round(round),
        Unary(Acos) => x.acos_round(round),
        Unary(Atan) => x.atan_round(round),
        Unary(Sinh) => x.sinh_round(round),
        Unary(Cosh) => x.cosh_round(round),
        Unary(Tanh) => x.tanh_round(round),
        Unary(Asinh) => x.asinh_round(round),
        Unary(Acosh) => x.acosh_round(round),
        Unary(Atanh) => x.atanh_round(round),
        Unary(Powi(n)) => x.pow_assign_round(n, round),
        Binary(Add) => x.add_assign_round(y, round),
        Binary(Sub) => x.sub_assign_round(y, round),
        Binary(Mul) | Scale => x.mul_assign_round(y, round),
        Binary(Div) => x.div_assign_round(y, round),
        Binary(Pow) => x.pow_assign_round(y, round),
        Binary(Atan2) => x.atan2_round(y, round),
    };
    x
}

pub fn real(x: f64) -> Float {
    Float::with_val(PRECISION, x)
}
