//! The functions of rows as data, for arithmetics that have no kernels of their own.

use cspc_interval::{Binary, Unary};

/// A bound of this magnitude or more is taken to stand in for infinity.
pub const HUGE_BOUND: f64 = 1e7;

/// One step of an [`Expression`]. An argument is the place of an earlier step of the same expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// One of the row's operands.
    Operand(u32),
    /// One of the expression's constants.
    Constant(u32),
    /// A function of one step.
    Unary(Unary, u32),
    /// A function of two.
    Binary(Binary, u32, u32),
}

/// The function of a row, which is the value of its last step. It may be defined where the row is
/// not. Functions of one shape share their steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expression {
    /// Where its steps start in [`Tables::operations`](crate::Tables::operations).
    pub first_operation: u32,
    /// How many there are.
    pub operations: u32,
    /// Where its constants start in [`Tables::constants`](crate::Tables::constants).
    pub first_constant: u32,
}

impl Expression {
    /// An expression from its fields, in order.
    pub const fn new(first_operation: u32, operations: u32, first_constant: u32) -> Self {
        Self { first_operation, operations, first_constant }
    }
}
