//! The boxes of a search, and how they are split.

pub(super) mod branch;
mod node;
mod noise;
mod resolution;

pub use branch::Branching;
pub(super) use branch::{Brancher, Split};
pub(super) use node::{Node, Spares};
pub(super) use resolution::{Horizon, Order, Resolution};
