//! A model's quadratic form: sparse rows over the monomials of degree two at most.

use cspc_interval::{Binary, Interval, Unary};

use crate::{KernelId, Relation, Row};

/// A coefficient of the quadratic form. An argument is the place of an earlier one in
/// [`Tables::coefficients`](crate::Tables::coefficients), so a run evaluates them all in one pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Coefficient {
    /// Some number in this interval.
    Number(Interval),
    /// A scalar parameter.
    Parameter(u32),
    /// A function of one coefficient.
    Unary(Unary, u32),
    /// A function of two.
    Binary(Binary, u32, u32),
}

/// `[coefficient, left, right]`: a coefficient times two factors. Factor 0 is the number 1, and factor
/// `1 + i` is operand `i` of the row. `left <= right`, and no pair is listed twice in a row.
pub type Monomial = [u32; 3];

/// A sum of monomials that stands in `relation` to zero at every solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuadraticRow {
    /// Its operands. Its constants are a run of [`Tables::monomials`](crate::Tables::monomials).
    pub row: Row,
    /// How the sum compares with zero. It is never strict.
    pub relation: Relation,
    /// The constraint whose revise kernel can narrow nothing that this row cannot.
    pub replaces: Option<u32>,
    /// Whether it has both a square and a linear term in a variable that its constraint repeats.
    pub joins_occurrences: bool,
    /// Narrows the operands of a row with no bilinear term, as a [`Reviser`](crate::Reviser) does. Its
    /// constants are the constant term, then for each operand the coefficients of its square and of itself.
    pub kernel: Option<KernelId>,
    /// Whether propagating it can gain anything. If not, it is there to be combined with others.
    pub propagates: bool,
}

impl QuadraticRow {
    /// A row from its fields, in order.
    pub const fn new(
        row: Row,
        relation: Relation,
        replaces: Option<u32>,
        joins_occurrences: bool,
        kernel: Option<KernelId>,
        propagates: bool,
    ) -> Self {
        Self { row, relation, replaces, joins_occurrences, kernel, propagates }
    }
}
