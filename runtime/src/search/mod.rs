//! Branch and prune.
//!
//! There are three kinds of search: [`roots`], [`paving`] and [`optimise`]. Each splits the boxes of a [`tree`]
//! on the threads and ranks of a [`crew`]. The first two do so [`pass`] after pass, and collect [`findings`].

mod assist;
mod combinations;
mod contraction;
mod control;
mod crew;
mod findings;
mod optimise;
mod pass;
mod paving;
mod roots;
mod tree;

use cspc_interval::Interval;

pub(crate) use self::assist::assist;
pub(crate) use self::contraction::contract;
pub(crate) use self::control::{Control, Settings};
pub(crate) use self::crew::Link;
pub use self::crew::{RankMismatch, Transport};
pub(crate) use self::findings::{Outlet, Tiles};
pub(crate) use self::optimise::optimise;
pub use self::tree::Branching;
use crate::system::System;
use crate::{Kind, Stats, Status};

const DEFAULT_PRECISION: f64 = 1e-8;

/// An answer before it is typed.
pub(crate) struct Outcome {
    pub status: Status,
    pub boxes: Vec<(Kind, Vec<Interval>)>,
    pub precision: f64,
    pub stats: Stats,
}

pub(crate) fn solve(system: &System, control: &Control<'_>) -> Outcome {
    if let Some(outcome) = combinations::solve(system, control) {
        return outcome;
    }
    let precision = control.settings.precision.unwrap_or(DEFAULT_PRECISION);
    let search = || match system.is_paving() {
        true => paving::pave(system, control),
        false => roots::search(system, control, precision),
    };
    if control.settings.first {
        crate::local::seek_first(system, control, precision, search)
    } else {
        search()
    }
}
