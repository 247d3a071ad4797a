//! Saving a run, and carrying it on. docs/long-searches.md describes the file.

mod error;
mod file;
mod format;
mod journal;
mod plan;
mod records;

pub use error::{CheckpointError, CheckpointFault};
pub(crate) use format::{Heading, Identity, Part};
pub(crate) use journal::Journal;
pub(crate) use plan::Plan;
pub(crate) use records::{Records, Tag};
