//! Runs cspc kernels from a tape, for models read at run time.
//!
//! Programs use [`Loaded`] through the feature `load` of `cspc`.

mod error;
mod loaded;
mod machine;
mod names;
mod tape;

pub use error::{Error, ErrorKind};
pub use loaded::{Loaded, Solution};
#[doc(hidden)]
pub use machine::Machine;
