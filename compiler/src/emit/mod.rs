//! Writes a model out: as Rust, or in its canonical form.

mod canonical;
mod dot;
mod notation;
mod rust;
mod text;

pub use canonical::canonical;
pub use dot::dot;
pub use rust::{Options, rust, rust_text};
