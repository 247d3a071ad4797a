//! What each command does. Each returns its exit status.

mod check;
mod compile;
mod completions;
mod run;

pub use check::check;
pub use compile::compile;
pub use completions::completions;
pub use run::{contract, load, search, solve};
