//! Saving a run, and carrying it on. docs/long-searches.md describes the file.

mod file;
mod format;
mod journal;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, io};

pub(crate) use format::{Identity, Part};
pub(crate) use journal::Journal;

use self::format::Contents;
use crate::{Model, Solver};

const DEFAULT_INTERVAL: Duration = Duration::from_secs(60);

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
    /// The model's Rust was generated before there were checkpoints, and has no fingerprint.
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

    fn saving(path: &Path, fault: CheckpointFault) -> Self {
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
                let known = format::VERSION;
                return write!(
                    formatter,
                    "a newer cspc wrote it, in format version {version}; this one knows {known}"
                );
            }
            CheckpointFault::NotACheckpoint if self.is_saving => "it exists, and is not a checkpoint",
            CheckpointFault::NotACheckpoint => "it is not a checkpoint",
            CheckpointFault::Cut => "the checkpoint is cut short",
            CheckpointFault::Corrupt => "the checkpoint is corrupt: it fails its checksum or its checks",
            CheckpointFault::OtherModel => "the checkpoint is of a different model",
            CheckpointFault::OtherParameters => {
                "the checkpoint is of this model with different parameter values"
            }
            CheckpointFault::NoFingerprint => "the model has no fingerprint; generate its Rust again",
        })
    }
}

impl std::error::Error for CheckpointError {}

type Warn = Box<dyn Fn(&CheckpointError) + Send + Sync>;

/// What the builder methods below set.
#[derive(Default)]
pub(crate) struct Plan {
    path: Option<PathBuf>,
    interval: Option<Duration>,
    warn: Option<Warn>,
    resumed: Option<Contents>,
}

impl<M: Model> Solver<M> {
    /// Saves the search in this file at intervals, and when it stops or ends, for [`resume`](Self::resume).
    /// Each save replaces the last one atomically.
    ///
    /// It fails if the file's folder cannot be written to, or if the file holds something else. If a save
    /// fails later, the search goes on: see [`Answer::checkpoint_error`](crate::Answer::checkpoint_error).
    pub fn checkpoint(mut self, path: impl AsRef<Path>) -> Result<Self, CheckpointError> {
        let path = path.as_ref();
        let target = match self.problem.tables.fingerprint {
            0 => Err(CheckpointFault::NoFingerprint),
            _ => file::prepare(path),
        };
        self.settings.plan.path = Some(target.map_err(|fault| CheckpointError::saving(path, fault))?);
        Ok(self)
    }

    /// The time between saves. The default is a minute. It is stretched if saving would take more than a
    /// tenth of the run.
    pub fn checkpoint_interval(mut self, interval: Duration) -> Self {
        self.settings.plan.interval = Some(interval);
        self
    }

    /// Calls this when a save during the search fails, unless the one before it did too.
    pub fn on_checkpoint_error(mut self, warn: impl Fn(&CheckpointError) + Send + Sync + 'static) -> Self {
        self.settings.plan.warn = Some(Box::new(warn));
        self
    }

    /// Carries on from a [`checkpoint`](Self::checkpoint) of the same model with the same parameters. The
    /// answer is of the whole search, with what earlier runs found. The file is only read.
    ///
    /// The precision, gap and tolerance are the checkpoint's unless they are set. If one is stricter, what
    /// the looser one left undecided is searched again.
    pub fn resume(mut self, path: impl AsRef<Path>) -> Result<Self, CheckpointError> {
        let path = path.as_ref();
        let refusal = |fault| CheckpointError { path: path.to_owned(), is_saving: false, fault };
        let contents = file::read(path, &self.problem).map_err(refusal)?;
        let settings = &mut self.settings;
        settings.precision = settings.precision.or(contents.precision);
        settings.aims.gap = settings.aims.gap.or(Some(contents.gap));
        settings.aims.tolerance = settings.aims.tolerance.or(Some(contents.tolerance));
        settings.plan.resumed = Some(contents);
        Ok(self)
    }
}
