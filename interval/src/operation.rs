//! The operations of the language, as data.

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Unary {
    Neg, Sqr, Sqrt, Cbrt, Exp, Ln, Log2, Log10, Sin, Cos, Tan, Asin, Acos, Atan,
    Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Abs, Sign, Floor, Ceil,
    /// A constant integer power of any base, except 0 when the exponent is negative. `a^0` is 1.
    Powi(i32),
}

/// A function of two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Binary {
    Add, Sub, Mul, Div,
    /// `a^b` for `a > 0`, or `a = 0` and `b > 0`.
    Pow,
    /// `atan2(y, x)`, in (-π, π] and undefined at the origin.
    Atan2,
    Min, Max,
}
