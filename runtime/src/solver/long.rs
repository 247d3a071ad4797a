//! The settings of a long search: checkpoints and clusters.

use std::path::Path;
use std::sync::Mutex;
use std::time::Duration;

use crate::checkpoint::Identity;
use crate::search::{self, Link};
use crate::{CheckpointError, Model, RankMismatch, Solver, Transport};

impl<M: Model> Solver<M> {
    /// Saves the search in this file at intervals, and when it stops or ends, for [`resume`](Self::resume).
    /// Each save replaces the last one atomically.
    ///
    /// It fails if the file's folder cannot be written to, or if the file is no checkpoint or holds an
    /// unfinished search of another model or with other parameters. If a save fails later, the search goes on:
    /// see [`Answer::checkpoint_error`](crate::Answer::checkpoint_error).
    pub fn checkpoint(mut self, path: impl AsRef<Path>) -> Result<Self, CheckpointError> {
        self.settings.plan.save_to(path.as_ref(), &self.problem)?;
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
        let settings = &mut self.settings;
        let saved = settings.plan.resume_from(path.as_ref(), &self.problem)?;
        settings.precision = settings.precision.or(saved.precision);
        settings.aims.gap = settings.aims.gap.or(Some(saved.gap));
        settings.aims.tolerance = settings.aims.tolerance.or(Some(saved.tolerance));
        Ok(self)
    }

    /// Makes this rank 0 of a cluster, whose other ranks [`assist`](Self::assist) until this solver is dropped.
    /// The answer, the limits and the checkpoints are this solver's.
    pub fn lead(mut self, transport: impl Transport + 'static) -> Self {
        let link = Link::leader(Box::new(transport), Identity::of(&self.problem));
        self.settings.link = Some(Mutex::new(link));
        self
    }

    /// Searches for the rank that [`lead`](Self::lead)s, with this solver's threads and strategy, until that
    /// one is done. An interrupt here stops the whole search.
    pub fn assist(self, transport: impl Transport + 'static) -> Result<(), RankMismatch> {
        search::assist(&self.problem, self.settings, Box::new(transport))
    }
}
