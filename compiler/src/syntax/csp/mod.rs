//! The syntax of `.csp` files.

mod clauses;
#[rustfmt::skip]
#[allow(clippy::all, unreachable_pub)]
mod grammar;
mod keywords;
mod lexer;
mod slips;

use std::sync::Arc;

use cspc_interval::Binary;

pub(crate) use clauses::parse;
pub(crate) use keywords::is_keyword;

use super::{Expr, Place, Symbol, Tree};

pub(crate) type File<'a> = super::File<'a, Kind, Statement>;

/// Values, domains, ranges and constraints share one grammar, so that one in the place of another
/// gets a message that says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name(Symbol),
    /// A name, then its arguments.
    Call,
    /// A name, then one child for each pair of square brackets.
    Index,
    /// Round brackets, or a plus sign.
    Group,
    Negate,
    /// `Pow` stands for `^`, whatever the exponent.
    Arithmetic(Binary),
    Remainder,
    /// A raised exponent, as in `x²`.
    Raised(i32),
    /// `[a, b]`, with any number of entries.
    Interval,
    /// `{a, b, c}`
    List,
    Union,
    Range {
        inclusive: bool,
    },
    /// In a chain, the left child is the comparison before.
    Compare(Comparison),
    In,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Below,
    AtMost,
    Above,
    AtLeast,
}

pub(crate) struct Statement {
    /// Without its block.
    pub place: Place,
    pub form: Form,
}

/// A `target` is a name, or an index expression that gives its sizes.
pub(crate) enum Form {
    Const {
        target: Expr,
        value: Expr,
    },
    Param {
        target: Expr,
        value: Expr,
    },
    Unknowns {
        integer: bool,
        targets: Vec<Expr>,
        domain: Option<Expr>,
    },
    Let {
        name: Expr,
        value: Expr,
    },
    Function {
        name: Expr,
        parameters: Vec<Expr>,
        body: Expr,
    },
    Constraint {
        label: Option<Expr>,
        formula: Expr,
        text: Option<Arc<str>>,
    },
    Objective {
        maximize: bool,
        value: Expr,
    },
    For {
        counter: Expr,
        range: Expr,
        block: usize,
    },
    /// `at least need of { block }`
    AtLeast {
        label: Option<Expr>,
        need: Expr,
        block: usize,
    },
    /// Each condition with its block. That of a last `else` is `None`.
    If {
        branches: Vec<(Option<Expr>, usize)>,
    },
}

impl Form {
    fn has_block(&self) -> bool {
        matches!(self, Self::For { .. } | Self::If { .. } | Self::AtLeast { .. })
    }
}

impl Tree<'_, Kind> {
    /// The name of a target or a call, and its sizes or arguments.
    pub fn target(&self, target: Expr) -> (Expr, &[Expr]) {
        self.children(target).split_first().map_or((target, &[]), |(&name, sizes)| (name, sizes))
    }

    /// The symbol of a node that the grammar makes a name.
    pub fn symbol_of(&self, name: Expr) -> Symbol {
        let Kind::Name(symbol) = self.kind(name) else { unreachable!("the grammar puts a name here") };
        symbol
    }

    pub fn name_of(&self, name: Expr) -> &str {
        self.name(self.symbol_of(name))
    }
}
