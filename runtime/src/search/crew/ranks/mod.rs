//! One search on several processes, which are called ranks.
//!
//! Rank 0 runs the solver as it would alone, and the others assist with each pass that lasts. Boxes and
//! findings go through rank 0. So it knows who has work, and a pass is over when nobody has. To end a pass, or
//! to save it, rank 0 recalls all that the others hold.

mod assistant;
mod leader;
mod message;

use std::fmt;
use std::time::Duration;

pub(crate) use self::assistant::Assistant;
use self::leader::Leader;
pub(crate) use self::message::{News, RELEASE, Start};
use super::{Job, Step};
use crate::Stats;
use crate::checkpoint::Identity;
use crate::search::Control;

/// Carries messages between the ranks of a cluster: see [`Solver::lead`](crate::Solver::lead).
///
/// It must deliver each message whole, and those from one rank to another in order. If it cannot, it must end
/// the job, as MPI does.
pub trait Transport: Send {
    /// How many ranks there are, this one included.
    fn ranks(&self) -> usize;

    /// Sends without waiting for the other rank to receive.
    fn send(&mut self, to: usize, message: Vec<u8>);

    /// The next message and its sender, if one comes within this time.
    fn receive(&mut self, patience: Duration) -> Option<(usize, Vec<u8>)>;
}

/// Rank 0 has another model, other parameters or another release of cspc, so this rank took no part.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RankMismatch;

impl fmt::Display for RankMismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(
            "this rank cannot help rank 0: its model, parameters, lanes or release of cspc do not fit",
        )
    }
}

impl std::error::Error for RankMismatch {}

/// A rank's dealings with the others. Only the first thread of a search uses it.
pub(crate) enum Link {
    Leader(Leader),
    Assistant(Assistant),
}

impl Link {
    pub fn leader(transport: Box<dyn Transport>, identity: Identity) -> Self {
        Self::Leader(Leader::new(transport, identity))
    }

    /// Called after each step. Returns whether to pause or to end, if it is time for either.
    pub(super) fn tend<J: Job>(
        &mut self,
        job: &J,
        hand: &mut J::Hand,
        step: Step,
        control: &Control<'_>,
    ) -> Option<bool> {
        match self {
            Self::Leader(leader) => leader.tend(job, hand, step, control),
            Self::Assistant(assistant) => assistant.tend(job, hand, step).then_some(false),
        }
    }

    /// On rank 0, takes back all that the others hold, and adds up their counts.
    pub(super) fn recall<J: Job>(
        &mut self,
        job: &J,
        hand: &mut J::Hand,
        control: &Control<'_>,
        stats: &mut Stats,
    ) {
        if let Self::Leader(leader) = self {
            leader.recall(job, hand, control, stats);
        }
    }

    /// Whether this rank must wait for rank 0 to catch up with its findings.
    pub(super) fn is_behind(&self) -> bool {
        matches!(self, Self::Assistant(assistant) if assistant.is_behind())
    }

    /// The counts of each rank since the last call, given those of all together.
    pub(crate) fn report(&mut self, stats: &mut Stats) {
        if let Self::Leader(leader) = self {
            leader.report(stats);
        }
    }
}
