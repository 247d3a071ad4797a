//! The operations of the language, as data.

use crate::Arithmetic;

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Unary {
    Neg,
    Sqr,
    Sqrt,
    Cbrt,
    Exp,
    Ln,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Abs,
    Sign,
    Floor,
    Ceil,
    /// A constant integer power of any base, except 0 when the exponent is negative. `a^0` is 1.
    Powi(i32),
}

/// A function of two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    /// `a^b` for `a > 0`, or `a = 0` and `b > 0`.
    Pow,
    /// `atan2(y, x)`, in (-π, π] and undefined at the origin.
    Atan2,
    Min,
    Max,
}

impl Unary {
    /// The name of its method in [`Arithmetic`].
    pub const fn name(self) -> &'static str {
        match self {
            Self::Neg => "neg",
            Self::Sqr => "sqr",
            Self::Sqrt => "sqrt",
            Self::Cbrt => "cbrt",
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Log2 => "log2",
            Self::Log10 => "log10",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Sinh => "sinh",
            Self::Cosh => "cosh",
            Self::Tanh => "tanh",
            Self::Asinh => "asinh",
            Self::Acosh => "acosh",
            Self::Atanh => "atanh",
            Self::Abs => "abs",
            Self::Sign => "sign",
            Self::Floor => "floor",
            Self::Ceil => "ceil",
            Self::Powi(_) => "powi",
        }
    }

    /// The function on `x`.
    #[cfg_attr(optimized, inline(always))]
    pub fn apply<A: Arithmetic>(self, x: A) -> A {
        match self {
            Self::Neg => -x,
            Self::Sqr => x.sqr(),
            Self::Sqrt => x.sqrt(),
            Self::Cbrt => x.cbrt(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Log2 => x.log2(),
            Self::Log10 => x.log10(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
            Self::Asinh => x.asinh(),
            Self::Acosh => x.acosh(),
            Self::Atanh => x.atanh(),
            Self::Abs => x.abs(),
            Self::Sign => x.sign(),
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
            Self::Powi(n) => x.powi(n),
        }
    }

    /// Narrows `x` to where the function can be in `result`.
    #[cfg_attr(optimized, inline(always))]
    pub fn backward<A: Arithmetic>(self, x: A, result: A) -> A {
        match self {
            Self::Neg => x.neg_backward(result),
            Self::Sqr => x.sqr_backward(result),
            Self::Sqrt => x.sqrt_backward(result),
            Self::Cbrt => x.cbrt_backward(result),
            Self::Exp => x.exp_backward(result),
            Self::Ln => x.ln_backward(result),
            Self::Log2 => x.log2_backward(result),
            Self::Log10 => x.log10_backward(result),
            Self::Sin => x.sin_backward(result),
            Self::Cos => x.cos_backward(result),
            Self::Tan => x.tan_backward(result),
            Self::Asin => x.asin_backward(result),
            Self::Acos => x.acos_backward(result),
            Self::Atan => x.atan_backward(result),
            Self::Sinh => x.sinh_backward(result),
            Self::Cosh => x.cosh_backward(result),
            Self::Tanh => x.tanh_backward(result),
            Self::Asinh => x.asinh_backward(result),
            Self::Acosh => x.acosh_backward(result),
            Self::Atanh => x.atanh_backward(result),
            Self::Abs => x.abs_backward(result),
            Self::Sign => x.sign_backward(result),
            Self::Floor => x.floor_backward(result),
            Self::Ceil => x.ceil_backward(result),
            Self::Powi(n) => x.powi_backward(n, result),
        }
    }
}

impl Binary {
    /// The name of its method in [`Arithmetic`].
    pub const fn name(self) -> &'static str {
        match self {
            Self::Add => "add",
            Self::Sub => "sub",
            Self::Mul => "mul",
            Self::Div => "div",
            Self::Pow => "pow",
            Self::Atan2 => "atan2",
            Self::Min => "min",
            Self::Max => "max",
        }
    }

    /// The function on `left` and `right`.
    #[cfg_attr(optimized, inline(always))]
    pub fn apply<A: Arithmetic>(self, left: A, right: A) -> A {
        match self {
            Self::Add => left + right,
            Self::Sub => left - right,
            Self::Mul => left * right,
            Self::Div => left / right,
            Self::Pow => left.pow(right),
            Self::Atan2 => left.atan2(right),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
        }
    }

    /// Narrows `left` to where the function can be in `result`.
    #[cfg_attr(optimized, inline(always))]
    pub fn backward_left<A: Arithmetic>(self, left: A, right: A, result: A) -> A {
        match self {
            Self::Add => left.add_backward(right, result),
            Self::Sub => left.sub_backward_left(right, result),
            Self::Mul => left.mul_backward(right, result),
            Self::Div => left.div_backward_left(right, result),
            Self::Pow => left.pow_backward_left(right, result),
            Self::Atan2 => left.atan2_backward_left(right, result),
            Self::Min => left.min_backward(right, result),
            Self::Max => left.max_backward(right, result),
        }
    }

    /// Narrows `right` to where the function can be in `result`.
    #[cfg_attr(optimized, inline(always))]
    pub fn backward_right<A: Arithmetic>(self, left: A, right: A, result: A) -> A {
        match self {
            Self::Add => right.add_backward(left, result),
            Self::Sub => right.sub_backward_right(left, result),
            Self::Mul => right.mul_backward(left, result),
            Self::Div => right.div_backward_right(left, result),
            Self::Pow => right.pow_backward_right(left, result),
            Self::Atan2 => right.atan2_backward_right(left, result),
            Self::Min => right.min_backward(left, result),
            Self::Max => right.max_backward(left, result),
        }
    }
}
