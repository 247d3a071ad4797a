//! What the cspc compiler hands to the runtime: [`Tables`] that describe a model, and [`Kernels`]
//! that compute on it. Generated code and the vm provide the same two things.
//!
//! This crate serves generated code. Programs depend on `cspc`.
//!
//! Users check generated code in, so what it calls here must keep its signature and its meaning. A new
//! table is a field with a default in [`Tables::EMPTY`], and a new property of a row is a builder method.

mod call;
mod clause;
mod digest;
mod expression;
mod fields;
mod quadratic;
mod tables;

pub use call::{Call, Flags, Io, Kernels};
pub use clause::{Clause, Objective};
pub use digest::Digest;
pub use expression::{Expression, HUGE_BOUND, Operation};
pub use fields::{Field, Ranged};
pub use quadratic::{Coefficient, Monomial, QuadraticRow};
pub use tables::{Bound, Constraint, KernelId, Relation, Reviser, Row, Tables, Variable};
