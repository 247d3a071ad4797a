//! What a search must offer, to be shared by threads and ranks.

use cspc_interval::Interval;

use crate::checkpoint::Records;
use crate::search::tree::{Order, Resolution};
use crate::{Progress, Stats, choice, record};

/// The caller's thread works alone for about a millisecond, which is all that many searches take.
const WORK_ALONE: u64 = 300_000;

choice! {
    /// A pass to take part in.
    pub(crate) enum Brief {
        Roots(resolution: Resolution),
        /// The region, the order of its boxes, and the gap.
        Optimum(task: (Vec<Interval>, (Order, f64))),
    }
}

/// How a turn of a thread went.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    Worked,
    /// The boxes that are left are with other threads.
    Idle,
    /// This process has none left.
    Dry,
    /// The search is stopped or given up.
    Over,
}

record! {
    /// How far a search has come.
    #[derive(Clone, Copy)]
    pub(crate) struct Tally {
        pub nodes: u64,
        pub work: u64,
        /// The boxes that wait, and in an optimisation their least lower bound.
        pub pending: usize,
        pub lower: f64,
        /// Solutions above this are of no interest.
        pub cut: f64,
    }
}

impl Tally {
    pub const NOTHING: Self =
        Self { nodes: 0, work: 0, pending: 0, lower: f64::INFINITY, cut: f64::INFINITY };

    /// Whether more threads, or more ranks, are worth starting.
    pub fn wants_help(&self) -> bool {
        self.work > WORK_ALONE && self.pending > 1
    }
}

/// A search that threads and ranks can share. A method that takes a hand is called on that hand's thread.
pub(crate) trait Job: Sync {
    /// What one thread keeps to itself.
    type Hand;

    fn hand(&self, thread: usize) -> Self::Hand;
    fn step(&self, hand: &mut Self::Hand) -> Step;
    /// Hands in whatever it still holds.
    fn finish(&self, hand: Self::Hand) -> Stats;
    fn tally(&self) -> Tally;
    fn progress(&self) -> Progress;

    /// Gives the journal the whole state, while this is the only hand, and changes nothing.
    fn note(&self, hand: &mut Self::Hand);

    /// What another rank must know to take part.
    fn brief(&self) -> Brief;
    /// Gives up about half of the boxes that wait, if that leaves some.
    fn spare(&self, hand: &mut Self::Hand) -> Records;
    /// Gives up what it has found since the last call.
    fn hand_over(&self) -> Records;
    /// Takes boxes and findings from another rank.
    fn take(&self, hand: &mut Self::Hand, records: &Records);
    /// Learns of the other ranks: their nodes and work since the last call, and how they stand now.
    fn hear(&self, others: Tally);
}
