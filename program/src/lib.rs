//! What the cspc compiler hands to the runtime: [`Tables`] that describe a model, and [`Kernels`]
//! that compute on it. Generated code and the vm provide the same two things.
//!
//! This crate serves generated code. Programs depend on `cspc`.
//!
//! Users check generated code in, so what it uses here keeps its signature and its meaning: the constructors and
//! builder methods, the variants, the fields of [`Tables`], the methods of [`Call`] and [`Io`], and the traits.
//! `tests/backends/frozen` holds such code. All of that can grow:
//!
//! | To add | Write |
//! |---|---|
//! | A table | A field with a default in [`Tables::EMPTY`], with which the runtime must still work |
//! | A property of a row | A field with a default in its constructor, and a builder method |
//! | A kind of clause, bound or step | A variant. Generated code makes these and never matches them. |
//! | A question to the kernels | A method of [`Kernels`] with a default |
//!
//! The rest serves the other crates of cspc, which name one exact version of this one, and may change in any
//! release. The enums are exhaustive so that none of those crates can overlook a new variant.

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
