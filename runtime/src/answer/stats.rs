//! Where the work went.

use cspc_interval::{LANES, LaneKind};

/// The counts of a finished run. Work is counted in operations, so it repeats exactly on one thread.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// Boxes that the search contracted.
    pub nodes: u64,
    /// Wall-clock time.
    pub seconds: f64,
    /// Threads that took part.
    pub threads: usize,
    /// The lane type that ran, unless the run was refused.
    pub lanes: Option<LaneKind>,
    /// All work, in units of about one interval addition on a pack of lanes.
    pub work: u64,
    /// The share of that work that was spent in kernels.
    pub kernel_work: u64,
    /// The sum, over kernel calls, of work times live lanes.
    pub(crate) lane_work: u64,
    /// One entry for each contractor at the top of the strategy.
    pub contractors: Vec<ContractorStats>,
    /// In a [cluster](crate::Solver::lead), one entry for each rank. The counts above are of them all.
    pub ranks: Vec<RankStats>,
}

/// One process's part in a cluster's search.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RankStats {
    /// Boxes that it contracted.
    pub nodes: u64,
    /// Its work, in the units of [`Stats::work`].
    pub work: u64,
    /// How often rank 0 gave it boxes.
    pub refills: u64,
    /// The messages that it sent or received.
    pub messages: u64,
    /// Their size in all.
    pub bytes: u64,
    /// The time in which it had no box, or rank 0 waited for the others to hand theirs back.
    pub waiting_seconds: f64,
}

/// What one contractor cost and what it bought.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ContractorStats {
    /// Its name in a strategy.
    pub name: String,
    /// Boxes that it was given.
    pub calls: u64,
    /// Its work, in the units of [`Stats::work`].
    pub work: u64,
    /// Boxes that it proved empty.
    pub refuted: u64,
    /// How often it halved the volume of the other boxes, in all.
    pub gain: f64,
}

/// A running search, as [`Solver::on_progress`](crate::Solver::on_progress) sees it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// Boxes contracted so far.
    pub nodes: u64,
    /// Boxes found so far, of any kind.
    pub boxes: usize,
    /// How many of them are proved.
    pub proved: usize,
    /// Boxes that wait.
    pub pending: usize,
    /// Wall-clock time so far.
    pub seconds: f64,
    /// In an optimisation, encloses the optimum. Its width is the gap.
    pub objective: Option<cspc_interval::Interval>,
}

impl Stats {
    /// The share of lanes that held a live box, weighted by work: from 0 to 1.
    pub fn occupancy(&self) -> f64 {
        self.lane_work as f64 / (self.kernel_work.max(1) * LANES as u64) as f64
    }

    /// The place of a contractor's entry, which is added if it is new.
    pub(crate) fn entry(&mut self, name: &str) -> usize {
        self.contractors.iter().position(|known| known.name == name).unwrap_or_else(|| {
            self.contractors.push(ContractorStats { name: name.to_owned(), ..Default::default() });
            self.contractors.len() - 1
        })
    }

    /// Enters one call of something that no gauge measures.
    pub(crate) fn count(&mut self, name: &str, work: u64, has_refuted: bool) {
        let entry = self.entry(name);
        let own = &mut self.contractors[entry];
        (own.calls, own.work, own.refuted) =
            (own.calls + 1, own.work + work, own.refuted + u64::from(has_refuted));
    }

    /// Adds the counts of another thread or round.
    pub(crate) fn absorb(&mut self, other: &Self) {
        self.nodes += other.nodes;
        self.threads = self.threads.max(other.threads);
        self.work += other.work;
        self.kernel_work += other.kernel_work;
        self.lane_work += other.lane_work;
        for theirs in &other.contractors {
            let entry = self.entry(&theirs.name);
            let ours = &mut self.contractors[entry];
            ours.calls += theirs.calls;
            ours.work += theirs.work;
            ours.refuted += theirs.refuted;
            ours.gain += theirs.gain;
        }
    }
}
