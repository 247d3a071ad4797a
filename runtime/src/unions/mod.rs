//! Filtering with interval unions (Domes, Montanher, Schichl and Neumaier, *Rigorous global filtering
//! methods with interval unions*).
//!
//! A box holds intervals only. The contractors here take it apart into [`Domains`](domains::Domains), narrow
//! those, and hand back their spans with a list of [`Gaps`], at which the search splits and which a box's
//! children inherit.

mod clauses;
mod coefficients;
mod domains;
mod filling;
mod gaps;
mod gauss_seidel;
mod kernels;
mod newton;
mod pieces;
mod propagation;

pub(crate) use coefficients::{UnionCoefficients, spans_a_gap};
pub use filling::GapFilling;
pub(crate) use gaps::Gaps;
pub(crate) use kernels::UnionKernels;
pub(crate) use newton::UnionNewton;
pub(crate) use propagation::{UnionPropagation, pieces_left};
