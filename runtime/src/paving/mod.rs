//! Pavings: the answer to a model with fewer equations than unknowns, whose solutions form a set.
//!
//! Each box is contracted twice: by the constraints, which leaves what may be a solution, and by their
//! negation, which leaves what may not be. What the second removes is inner. The rest is split, and at the
//! precision it is searched for a point of the curve or surface that its equations describe.

mod crossing;
mod expansion;
mod paver;
mod separator;
mod tiles;
mod witness;

pub(crate) use paver::Paver;
pub(crate) use tiles::{Outlet, Tiles};
