//! The syntax of AMPL's `.nl` files.
//!
//! Counts in the file say how many records follow, which no grammar can express, so this parser is
//! written by hand. It stops at the first error, since what follows a lost count means nothing.

mod binary;
mod header;
mod lines;
mod operator;
mod segments;

pub(crate) use binary::as_text;
pub use header::AmplHeader;
pub(crate) use lines::{Real, Written};
pub(crate) use operator::{Operator, Test};
pub(crate) use segments::parse;

use super::{Expr, Place, Tree};
use crate::Diagnostic;

type Parsed<T> = Result<T, Diagnostic>;

pub(crate) struct File<'a> {
    pub header: AmplHeader,
    /// In the order of the file. A node's place is its own line.
    pub tree: Tree<'a, Kind>,
    pub variables: Vec<Bounds>,
    /// The linear terms of each defined variable.
    pub defined: Vec<Vec<Term>>,
    pub constraints: Vec<(Body, Bounds)>,
    pub logical: Vec<Body>,
    /// Each with whether it is maximised.
    pub objectives: Vec<(Body, bool)>,
    pub start: Vec<(usize, f64)>,
    /// The suffixes `sosno` and `ref`: each variable's special ordered set, and its rank there.
    pub sets: Vec<(usize, Real)>,
    pub ranks: Vec<(usize, Real)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Number(Written),
    /// Defined variables are numbered after the others.
    Variable(u32),
    /// The end of a `V` segment, which defines this variable. Its child is the nonlinear part.
    Definition(u32),
    Operation(Operator),
}

pub(crate) type Term = (usize, Real);

/// An expression plus linear terms.
pub(crate) struct Body {
    pub place: Place,
    pub expression: Expr,
    pub terms: Vec<Term>,
}

#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub place: Place,
    pub lower: Option<Real>,
    pub upper: Option<Real>,
    /// The variable that a constraint is complementary to.
    pub complement: Option<usize>,
}
