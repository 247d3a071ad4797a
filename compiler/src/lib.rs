//! The cspc compiler: from constraints to straight-line contractors.
//!
//! [`read`] turns a [`Source`] into a checked [`Model`], or into [`Diagnostics`] that say what is wrong.

mod diagnostic;
mod limits;
mod model;
mod readers;
mod source;
mod syntax;

pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use model::{Model, Span};
pub use readers::{Format, UnknownFormat, read};
pub use source::Source;
