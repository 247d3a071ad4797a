//! What a search returns.

mod stats;
mod status;

use std::ops::Deref;

use cspc_interval::Interval;

pub use self::stats::{ContractorStats, Progress, RankStats, Stats};
pub use self::status::{Feasibility, Kind, Reason, Status};
use crate::CheckpointError;

/// What an answer says of the objective.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Optimum {
    pub objective: Interval,
    /// That of the first box, if a point was found.
    pub feasibility: Option<Feasibility>,
}

/// A box of an [`Answer`]. It dereferences to the model's solution type, whose fields are the unknowns.
#[derive(Clone, Debug)]
pub struct Found<S> {
    pub(crate) kind: Kind,
    pub(crate) bounds: Vec<Interval>,
    pub(crate) solution: S,
}

impl<S> Found<S> {
    /// What is known of the box.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Its sides, in the order of [`Answer::variables`].
    pub fn bounds(&self) -> &[Interval] {
        &self.bounds
    }
}

impl<S> Deref for Found<S> {
    type Target = S;

    fn deref(&self) -> &S {
        &self.solution
    }
}

/// The result of [`Solver::solve`](crate::Solver::solve). Every solution lies in one of its boxes, unless
/// the model has an objective.
#[derive(Clone, Debug)]
pub struct Answer<S> {
    pub(crate) status: Status,
    pub(crate) variables: Vec<String>,
    pub(crate) boxes: Vec<Found<S>>,
    pub(crate) is_paving: bool,
    pub(crate) optimum: Option<Optimum>,
    pub(crate) precision: f64,
    pub(crate) stats: Stats,
    pub(crate) checkpoint_error: Option<CheckpointError>,
}

impl<S> Answer<S> {
    /// How the search ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The names of the scalar unknowns, in declaration order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Every box, sorted by kind and then by bounds. With an objective, the best point comes first.
    pub fn boxes(&self) -> std::slice::Iter<'_, Found<S>> {
        self.boxes.iter()
    }

    /// The boxes that are proved to hold a solution.
    pub fn solutions(&self) -> std::slice::Iter<'_, Found<S>> {
        self.boxes[..self.boxes.partition_point(|found| found.kind.is_proved())].iter()
    }

    /// Whether the model has fewer equations than real unknowns, so that the boxes pave a set.
    pub fn is_paving(&self) -> bool {
        self.is_paving
    }

    /// Encloses the optimum, if the model has an objective and is not infeasible. The end away from the best
    /// point is rigorous whatever the status.
    pub fn objective(&self) -> Option<Interval> {
        self.optimum.map(|optimum| optimum.objective)
    }

    /// The best point of an optimisation, if any was found.
    pub fn best(&self) -> Option<&Found<S>> {
        self.feasibility().and(self.boxes.first())
    }

    /// Whether the [best point](Self::best) is proved to be a solution.
    pub fn feasibility(&self) -> Option<Feasibility> {
        self.optimum?.feasibility
    }

    /// The width at which undecided boxes were no longer split.
    pub fn precision(&self) -> f64 {
        self.precision
    }

    /// Why the last save of a [checkpoint](crate::Solver::checkpoint) failed, if it did. The file then holds
    /// the last good one.
    pub fn checkpoint_error(&self) -> Option<&CheckpointError> {
        self.checkpoint_error.as_ref()
    }

    /// Where the work went.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}

/// The result of [`Solver::contract`](crate::Solver::contract).
#[derive(Clone, Debug)]
pub struct Contraction {
    pub(crate) status: Status,
    pub(crate) variables: Vec<String>,
    pub(crate) domains: Vec<Vec<Interval>>,
    pub(crate) stats: Stats,
}

impl Contraction {
    /// [`Status::Complete`] at a fixed point. The domains hold every solution whatever the status.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The names of the scalar unknowns, in declaration order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// For each unknown, the disjoint pieces that are left of it: none, if the model is infeasible.
    pub fn domains(&self) -> &[Vec<Interval>] {
        &self.domains
    }

    /// Where the work went.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}
