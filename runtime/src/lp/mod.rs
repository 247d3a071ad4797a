//! Linear programs that bound the unknowns of one box.
//!
//! The simplex method is written here. A search solves thousands of programs of a few dozen entries each,
//! every one a small change of the last, and a general solver spends longer on setting one up than this
//! one does on solving it: `bench/lp` compares the two.

mod polytope;
mod simplex;
#[cfg(test)]
mod tests;

pub(crate) use polytope::Polytope;
pub(crate) use simplex::{End, Simplex};
