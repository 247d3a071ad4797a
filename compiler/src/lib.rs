//! The cspc compiler: from constraints to straight-line contractors.
//!
//! [`read`] turns a [`Source`] into a checked [`Model`], or into [`Diagnostics`] that say what is wrong.

mod build_script;
mod census;
mod diagnostic;
pub mod emit;
mod forms;
#[doc(hidden)]
pub mod kernels;
mod limits;
mod lint;
mod model;
mod readers;
mod source;
mod syntax;
mod value;

pub use build_script::{BuildError, build};
pub use census::Census;
pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use kernels::{Program, compile};
pub use model::{Model, Span};
pub use readers::{Format, UnknownFormat, read};
pub use source::Source;
pub use syntax::ampl::AmplHeader;
pub use value::{read_pieces, read_value};
