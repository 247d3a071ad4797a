//! The words of an answer: how a search ended, and what is known of a box.

use std::fmt;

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

display_by_name!(Status, Reason, Kind, Feasibility);

impl std::error::Error for Reason {}
