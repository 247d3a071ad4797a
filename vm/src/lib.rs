//! Runs cspc kernels from a tape, for models read at run time.
//!

mod machine;
mod tape;

#[doc(hidden)]
pub use machine::Machine;
