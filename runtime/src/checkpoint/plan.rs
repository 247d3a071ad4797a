//! Where and how often a run is saved, and what it starts from.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::format::{Heading, Parts};
use super::{CheckpointError, CheckpointFault, file};
use crate::Problem;

const DEFAULT_INTERVAL: Duration = Duration::from_secs(60);

type Warn = Box<dyn Fn(&CheckpointError) + Send + Sync>;

#[derive(Default)]
pub(crate) struct Plan {
    pub(super) path: Option<PathBuf>,
    pub interval: Option<Duration>,
    pub warn: Option<Warn>,
    pub(super) resumed: Parts,
}

impl Plan {
    pub fn save_to(&mut self, path: &Path, problem: &Problem) -> Result<(), CheckpointError> {
        let target = match problem.tables.fingerprint {
            0 => Err(CheckpointFault::NoFingerprint),
            _ => file::prepare(path, problem),
        };
        self.path = Some(target.map_err(|fault| CheckpointError::saving(path, fault))?);
        Ok(())
    }

    pub fn resume_from(&mut self, path: &Path, problem: &Problem) -> Result<Heading, CheckpointError> {
        let contents = file::read(path, problem).map_err(|fault| CheckpointError::resuming(path, fault))?;
        self.resumed = contents.parts;
        Ok(contents.heading)
    }

    pub(super) fn interval(&self) -> Duration {
        self.interval.unwrap_or(DEFAULT_INTERVAL)
    }
}
