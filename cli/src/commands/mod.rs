//! What each command does. Each returns its exit status.

mod check;
mod compile;
mod run;

pub use check::check;
pub use compile::compile;
pub use run::{contract, solve};
