//! The forms of a model: what its constraints look like once simplified.
//!
//! Each constraint becomes a [`Function`]. Kernels are derived from it, and so is the [`Network`] of
//! primitive constraints and all-equal classes that spells out the canonical form.

mod analysis;
mod canonical;
mod clauses;
mod coefficient;
mod function;
mod groups;
mod integral;
mod monomials;
mod multiples;
mod network;
mod opposites;
mod primitive;
mod projective;
mod propagation;
pub(crate) mod quadratic;
mod simplify;
mod system;

pub(crate) use analysis::{Purpose, Row, analyse};
pub(crate) use canonical::{Block, Canonical, Claim};
pub(crate) use clauses::clauses;
pub(crate) use coefficient::Coefficient;
pub(crate) use function::{Function, Sum, Term};
pub(crate) use groups::groups;
pub(crate) use multiples::{Class, Classifier};
pub(crate) use network::{Network, Role};
pub(crate) use primitive::{Cell, Primitive, Rule};
pub(crate) use projective::projective;
pub(crate) use propagation::Outcome;
pub(crate) use simplify::Simplifier;
pub(crate) use system::{Comparison, Origin, check_size, comparisons, decide, pinned};
