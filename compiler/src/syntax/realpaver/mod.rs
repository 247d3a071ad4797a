//! The syntax of RealPaver files.

#[rustfmt::skip]
#[allow(clippy::all, unreachable_pub)]
mod grammar;
mod items;
mod lexer;
mod slips;

use std::sync::Arc;

use cspc_interval::Binary;

pub(crate) use items::parse;

use super::{Expr, Place, Symbol};

pub(crate) type File<'a> = super::File<'a, Kind, Item>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name(Symbol),
    /// A name, then its arguments.
    Call,
    /// Round brackets, or a plus sign.
    Group,
    Negate,
    /// `|e|`
    Bars,
    /// `Pow` stands for `^`, whatever the exponent.
    Arithmetic(Binary),
    /// A raised exponent, as in `x²`.
    Raised(i32),
    /// `[a, b]`
    Interval,
    /// `{a, b, c}`
    List,
    Equal,
    AtMost,
    AtLeast,
    In,
    Implies,
    /// A list of names, and one of values.
    Table,
    /// A name, and a list of pieces.
    Piecewise,
    /// An interval, and a constraint.
    Piece,
}

pub(crate) struct Item {
    pub place: Place,
    /// On one line. Only a constraint has it.
    pub text: Arc<str>,
    pub form: Form,
}

pub(crate) enum Form {
    Constant {
        name: Expr,
        value: Expr,
    },
    /// A binary variable has no domain.
    Variable {
        name: Expr,
        integer: bool,
        domain: Option<Expr>,
        tolerance: Option<Place>,
    },
    Alias {
        name: Expr,
        value: Expr,
    },
    Function {
        name: Expr,
        parameters: Vec<Expr>,
        body: Expr,
    },
    Constraint(Expr),
    Objective {
        maximize: bool,
        value: Expr,
    },
}
