//! What a search returns.

use std::fmt;
use std::ops::Deref;

use cspc_interval::Interval;

use crate::search::Optimum;
use crate::{CheckpointError, Stats};

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The whole domain was explored. With an objective, the gap could not be closed.
    Complete,
    /// It is proved that there is no solution.
    Infeasible,
    /// The objective is enclosed within the gap.
    Optimal,
    /// It is proved that the objective passes below -1e300, or above 1e300 if it is maximised.
    Unbounded,
    /// The search ended early. What it left is in the [`Kind::Pending`] boxes.
    Stopped(Reason),
}

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The time limit passed.
    Timeout,
    /// As many boxes were found as were allowed.
    MaxBoxes,
    /// One solution was asked for, and one is proved.
    First,
    /// The caller raised its flag.
    Interrupted,
    /// A parameter is empty or not a number, so nothing was explored.
    EmptyParameter,
    /// The lane type asked for is unknown, or this processor lacks it, so nothing was explored.
    UnsupportedLanes,
    /// The starting point has too few or too many coordinates, so nothing was explored.
    BadStart,
}

/// What is known of a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// It holds exactly one solution of the whole model, domains and inequalities included.
    Unique,
    /// It holds at least one solution.
    Exists,
    /// Every point in it is a solution.
    Inner,
    /// It is undecided at the precision asked.
    Unknown,
    /// It was not explored.
    Pending,
}

/// What is known of the best point of an optimisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feasibility {
    /// Its box holds a true solution.
    Proved,
    /// Its equations hold within the tolerance, and all else holds exactly.
    WithinTolerance,
}

impl Feasibility {
    /// The word for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::WithinTolerance => "within-tolerance",
        }
    }
}

impl Status {
    /// The word for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Complete => "complete",
            Self::Infeasible => "infeasible",
            Self::Optimal => "optimal",
            Self::Unbounded => "unbounded",
            Self::Stopped(_) => "stopped",
        }
    }
}

impl Reason {
    /// The word for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Timeout => "timeout",
            Self::MaxBoxes => "max-boxes",
            Self::First => "first",
            Self::Interrupted => "interrupted",
            Self::EmptyParameter => "empty-parameter",
            Self::UnsupportedLanes => "unsupported-lanes",
            Self::BadStart => "bad-start",
        }
    }
}

impl Kind {
    /// The word for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unique => "unique",
            Self::Exists => "exists",
            Self::Inner => "inner",
            Self::Unknown => "unknown",
            Self::Pending => "pending",
        }
    }

    /// Whether a box of this kind is proved to hold a solution.
    pub fn is_proved(self) -> bool {
        matches!(self, Self::Unique | Self::Exists | Self::Inner)
    }
}

macro_rules! display_by_name {
    ($($named:ty),*) => {$(
        impl fmt::Display for $named {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(self.name())
            }
        }
    )*};
}
impl std::error::Error for Reason {}

display_by_name!(Status, Reason, Kind, Feasibility);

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
