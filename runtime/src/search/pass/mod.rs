//! Depth-first passes over the domain, which searches for roots and pavings are made of.

mod budget;
mod frontier;
mod pool;

pub(super) use budget::Budget;
pub(super) use frontier::Frontier;
pub(super) use pool::{Hand, Hire, Pool};
