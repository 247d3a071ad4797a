//! The operators, by their codes.

use cspc_interval::{Binary, Unary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Unary(Unary),
    /// `Add`, `Min` and `Max` may have any number of operands, and `Pow` is C's `pow`.
    Binary(Binary),
    /// C's `fmod`.
    Remainder,
    /// `max(a - b, 0)`
    Excess,
    /// The quotient, truncated towards 0.
    Quotient,
    /// `a` cut off after `b` decimals.
    Truncate,
    /// A condition, and the numbers for when it holds and when it does not.
    If,
    /// Slopes and breakpoints in turn, then the argument.
    Piecewise,
    /// How many operands are true.
    Count,
    /// How many of the other operands equal the first.
    NumberOf,
    /// The rest are true or false.
    Compare(Test),
    Not,
    And,
    Or,
    Iff,
    /// As `If`, with conditions in place of numbers.
    Implies,
    /// The operands all differ; or, if `false`, two are equal.
    Distinct(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    Below,
    AtMost,
    Equal,
    AtLeast,
    Above,
    Unequal,
}

impl Operator {
    /// The operator, and how many operands it has unless the next line says. The error names one that
    /// cannot be expressed.
    pub(super) fn from_code(code: usize) -> Result<(Self, Option<usize>), &'static str> {
        use self::Binary::*;
        use self::Unary::*;
        let one = |operation| (Self::Unary(operation), Some(1));
        let two = |operation| (Self::Binary(operation), Some(2));
        let test = |test| (Self::Compare(test), Some(2));
        Ok(match code {
            0 => two(Add),
            1 => two(Sub),
            2 => two(Mul),
            3 => two(Div),
            4 => (Self::Remainder, Some(2)),
            5 => two(Pow),
            6 => (Self::Excess, Some(2)),
            11 => (Self::Binary(Min), None),
            12 => (Self::Binary(Max), None),
            13 => one(Floor),
            14 => one(Ceil),
            15 => one(Abs),
            16 => one(Neg),
            20 => (Self::Or, Some(2)),
            21 => (Self::And, Some(2)),
            // The codes from 62 compare a number with a count: "at least k" is `k <= count`.
            22 | 68 => test(Test::Below),
            23 | 62 => test(Test::AtMost),
            24 | 66 => test(Test::Equal),
            28 | 63 => test(Test::AtLeast),
            29 | 67 => test(Test::Above),
            30 | 69 => test(Test::Unequal),
            34 => (Self::Not, Some(1)),
            35 => (Self::If, Some(3)),
            37 => one(Tanh),
            38 => one(Tan),
            39 => one(Sqrt),
            40 => one(Sinh),
            41 => one(Sin),
            42 => one(Log10),
            43 => one(Ln),
            44 => one(Exp),
            45 => one(Cosh),
            46 => one(Cos),
            47 => one(Atanh),
            48 => two(Atan2),
            49 => one(Atan),
            50 => one(Asinh),
            51 => one(Asin),
            52 => one(Acosh),
            53 => one(Acos),
            54 => (Self::Binary(Add), None),
            55 => (Self::Quotient, Some(2)),
            // Which way these break a tie depends on how ASL was built.
            56 => return Err("`precision`, rounding to significant digits,"),
            57 => return Err("`round`"),
            58 => (Self::Truncate, Some(2)),
            59 => (Self::Count, None),
            60 => (Self::NumberOf, None),
            61 => return Err("`numberof` on strings"),
            64 => (Self::Piecewise, None),
            65 => return Err("`if` on strings"),
            70 => (Self::And, None),
            71 => (Self::Or, None),
            72 => (Self::Implies, Some(3)),
            73 => (Self::Iff, Some(2)),
            74 => (Self::Distinct(true), None),
            75 => (Self::Distinct(false), None),
            79 => return Err("`logistic`"),
            80 => return Err("`signpow`"),
            _ => return Err("an unknown operator"),
        })
    }

    pub fn is_logical(self) -> bool {
        use Operator::*;
        matches!(self, Compare(_) | Not | And | Or | Iff | Implies | Distinct(_))
    }
}

impl Test {
    pub fn negated(self) -> Self {
        match self {
            Self::Below => Self::AtLeast,
            Self::AtMost => Self::Above,
            Self::Equal => Self::Unequal,
            Self::AtLeast => Self::Below,
            Self::Above => Self::AtMost,
            Self::Unequal => Self::Equal,
        }
    }
}
