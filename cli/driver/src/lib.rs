//! One search, from the command line's [`Settings`] to a [`Report`] of plain data.
//!
//! `cspc solve` calls [`solve`] in its own process. With `--native` it starts a generated program that
//! calls [`serve`], which calls the same [`solve`]. To add a flag or a statistic, add a field here: the
//! structs cross the pipe by themselves.
//!
//! This crate serves the `cspc` binary, and promises nothing to others.

mod batch;
mod post;
mod report;
mod serve;
mod settings;

pub use batch::{Batch, Outlet};
pub use cspc_runtime::wire::Wire;
pub use post::{Letter, Post};
pub use report::{Figures, Progress, Report, Stats};
pub use serve::{Message, Request, serve};
pub use settings::{Refusal, Settings, Watcher, solve};

/// What generated code uses. A generated program knows this crate as `cspc`.
#[doc(hidden)]
pub mod __private {
    pub use cspc_interval::*;
    pub use cspc_program::*;
    pub use cspc_runtime::Problem;
}
