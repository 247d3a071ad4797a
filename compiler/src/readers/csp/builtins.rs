//! The names that a model need not declare.

use cspc_interval::{Binary, Unary};

use crate::readers::arity::Arity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Unary(Unary),
    /// `Min` and `Max` take more arguments too, and `Pow` is `^`.
    Binary(Binary),
    /// `sum` or `prod`.
    Repeated(Binary),
    Pi,
    Infinity,
}

pub(super) const BUILTINS: [(&str, Builtin); 34] = {
    use self::Builtin::{Binary as Two, Unary as One};
    use Unary::*;
    [
        ("sqr", One(Sqr)),
        ("sqrt", One(Sqrt)),
        ("cbrt", One(Cbrt)),
        ("exp", One(Exp)),
        ("ln", One(Ln)),
        ("log", One(Ln)),
        ("log2", One(Log2)),
        ("log10", One(Log10)),
        ("sin", One(Sin)),
        ("cos", One(Cos)),
        ("tan", One(Tan)),
        ("asin", One(Asin)),
        ("acos", One(Acos)),
        ("atan", One(Atan)),
        ("sinh", One(Sinh)),
        ("cosh", One(Cosh)),
        ("tanh", One(Tanh)),
        ("asinh", One(Asinh)),
        ("acosh", One(Acosh)),
        ("atanh", One(Atanh)),
        ("abs", One(Abs)),
        ("sign", One(Sign)),
        ("floor", One(Floor)),
        ("ceil", One(Ceil)),
        ("pow", Two(Binary::Pow)),
        ("atan2", Two(Binary::Atan2)),
        ("min", Two(Binary::Min)),
        ("max", Two(Binary::Max)),
        ("sum", Builtin::Repeated(Binary::Add)),
        ("prod", Builtin::Repeated(Binary::Mul)),
        ("pi", Builtin::Pi),
        ("π", Builtin::Pi),
        ("inf", Builtin::Infinity),
        ("∞", Builtin::Infinity),
    ]
};

impl Builtin {
    /// In any letter case.
    pub fn named(name: &str) -> Option<Self> {
        BUILTINS.iter().find(|(own, _)| name.eq_ignore_ascii_case(own)).map(|&(_, builtin)| builtin)
    }

    /// What to write for a call with the second argument that other languages allow.
    pub fn with_two_arguments(self) -> Option<&'static str> {
        match self {
            Self::Unary(Unary::Ln) => Some("for another base, write `log2(x)`, `log10(x)` or `ln(x)/ln(b)`"),
            Self::Unary(Unary::Atan) => Some("write `atan2(y, x)`"),
            _ => None,
        }
    }

    /// `None` if it is no function.
    pub fn arity(self) -> Option<Arity> {
        match self {
            Self::Unary(_) => Some(Arity::Exactly(1)),
            Self::Binary(Binary::Min | Binary::Max) => Some(Arity::AtLeast(2)),
            Self::Binary(_) | Self::Repeated(_) => Some(Arity::Exactly(2)),
            Self::Pi | Self::Infinity => None,
        }
    }
}

/// What to write for a name that other languages have built in.
pub(super) fn foreign(name: &str) -> Option<String> {
    let lower = name.to_lowercase();
    let instead = match lower.as_str() {
        "e" => "`exp(1)` for Euler's number, and `exp(x)` for its powers",
        "oo" | "infinity" | "infty" => "`inf`",
        "sgn" | "signum" => "`sign`",
        "fabs" => "`abs`",
        "power" | "powi" | "powf" => "`a^b`",
        "range" => "`0..n`, or `1..=n` to include the end",
        "product" => "`prod`",
        "mod" => "`a % b`, on constant integers",
        "round" => "`floor(x + 1/2)`",
        "hypot" | "norm" => "`sqrt(x^2 + y^2)`",
        "cot" => "`cos(x)/sin(x)`",
        "sec" => "`1/cos(x)`",
        "csc" => "`1/sin(x)`",
        _ => &format!(
            "`{}`",
            lower
                .strip_prefix("arc")
                .map(|rest| format!("a{rest}"))
                .filter(|name| Builtin::named(name).is_some())?
        ),
    };
    Some(format!("write {instead}"))
}
