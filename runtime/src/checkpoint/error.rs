//! What can be wrong with a checkpoint.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use super::format::VERSION;

/// Why a checkpoint could not be read or written. The file is as it was.
#[derive(Clone, Debug)]
pub struct CheckpointError {
    path: PathBuf,
    is_saving: bool,
    fault: CheckpointFault,
}

/// The cause of a [`CheckpointError`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CheckpointFault {
    /// The system refused, as on a full disk.
    Io(Arc<io::Error>),
    /// The file is something else.
    NotACheckpoint,
    /// A later release wrote it, in this version of the format.
    NewerVersion(u64),
    /// Its end is missing.
    Cut,
    /// Its contents do not match its checksum, or make no sense.
    Corrupt,
    /// It is of another model.
    OtherModel,
    /// It is of this model, with other values of the parameters.
    OtherParameters,
    /// The model's tables were not made by the compiler, so nothing would tell it from another.
    NoFingerprint,
}

impl From<io::Error> for CheckpointFault {
    fn from(error: io::Error) -> Self {
        Self::Io(Arc::new(error))
    }
}

impl CheckpointError {
    /// What went wrong.
    pub fn fault(&self) -> &CheckpointFault {
        &self.fault
    }

    pub(super) fn resuming(path: &Path, fault: CheckpointFault) -> Self {
        Self { path: path.to_owned(), is_saving: false, fault }
    }

    pub(super) fn saving(path: &Path, fault: CheckpointFault) -> Self {
        Self { path: path.to_owned(), is_saving: true, fault }
    }
}

impl fmt::Display for CheckpointError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let action = if self.is_saving { "save a checkpoint to" } else { "resume from" };
        write!(formatter, "cannot {action} {}: ", self.path.display())?;
        formatter.write_str(match &self.fault {
            CheckpointFault::Io(error) => return error.fmt(formatter),
            CheckpointFault::NewerVersion(version) => {
                return write!(
                    formatter,
                    "a newer cspc wrote it, in format version {version}; this one knows {VERSION}"
                );
            }
            CheckpointFault::NotACheckpoint if self.is_saving => "it exists, and is not a checkpoint",
            CheckpointFault::NotACheckpoint => "it is not a checkpoint",
            CheckpointFault::Cut => "the checkpoint is cut short",
            CheckpointFault::Corrupt => "the checkpoint is corrupt: it fails its checksum or its checks",
            CheckpointFault::OtherModel if self.is_saving => {
                "it holds an unfinished search of a different model; delete it, or name another file"
            }
            CheckpointFault::OtherParameters if self.is_saving => {
                "it holds an unfinished search with different parameter values; delete it, or name another file"
            }
            CheckpointFault::OtherModel => "the checkpoint is of a different model",
            CheckpointFault::OtherParameters => {
                "the checkpoint is of this model with different parameter values"
            }
            CheckpointFault::NoFingerprint => "the model has no fingerprint",
        })
    }
}

impl std::error::Error for CheckpointError {}
