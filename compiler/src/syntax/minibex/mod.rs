//! The syntax of Minibex files.

#[rustfmt::skip]
#[allow(clippy::all, unreachable_pub)]
mod grammar;
mod layout;
mod lexer;
mod slips;

use std::sync::Arc;

use cspc_interval::Binary;

pub(crate) use layout::parse;

use super::{Expr, Symbol};

pub(crate) type File<'a> = super::File<'a, Kind, Statement>;

/// Declarations and the heads of functions are parsed as expressions, and the reader checks their form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    /// `#` and the bits of a double.
    Bits,
    Name(Symbol),
    /// Round brackets after an expression: a call, or indices from 1.
    Apply,
    /// Square brackets after an expression: an index from 0.
    Index,
    /// The index `a:b`.
    Slice,
    /// The index `:`.
    Every,
    /// Round brackets, or a plus sign.
    Group,
    Negate,
    Transpose,
    /// `Pow` stands for `^`, whatever the exponent.
    Arithmetic(Binary),
    /// A raised exponent, as in `x²`.
    Raised(i32),
    /// `[a, b]`
    Interval,
    /// `<m, r>`
    Ball,
    /// `(a, b)`
    Beside,
    /// `(a; b)`
    Stacked,
    /// `i = a:b`
    Counter,
    /// A counter, and a term.
    Sum,
    Equal,
    /// `<=` or `<`; or, when `swapped`, `>=` or `>`.
    Order {
        swapped: bool,
        strict: bool,
    },
    In,
}

pub(crate) enum Statement {
    Constant(Expr),
    Variable(Expr),
    /// With no result if that has a syntax error.
    Function {
        head: Expr,
        locals: Vec<Expr>,
        result: Option<Expr>,
    },
    Objective(Expr),
    Item {
        item: Expr,
        text: Arc<str>,
    },
    For {
        counter: Expr,
        block: usize,
    },
}
