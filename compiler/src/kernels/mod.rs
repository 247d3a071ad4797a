//! Straight-line programs over intervals: what the vm runs and what Rust is generated from.

mod assemble;
mod builder;
mod constants;
mod forward;
mod gradient;
mod linear;
mod program;
mod revise;
mod shape;
mod step;
mod supported;

pub(crate) use assemble::Usage;
pub use program::{Program, compile};
pub use step::{Demand, Kernel, Side, Slot, Step, Value};
