//! The cspc compiler: from constraints to straight-line contractors.
//!
//! A build script calls [`build`]. The types here that hold a model's text and its messages are also in
//! `cspc::load`. Everything else serves the other crates of cspc, is hidden, and may change in any release.

mod build_script;
mod census;
mod diagnostic;
#[doc(hidden)]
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
pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use model::Span;
pub use readers::{Format, UnknownFormat};
pub use source::Source;
#[doc(hidden)]
pub use {
    census::Census,
    kernels::{Program, compile},
    model::Model,
    readers::read,
    syntax::ampl::AmplHeader,
    value::{read_entries, read_value},
};
