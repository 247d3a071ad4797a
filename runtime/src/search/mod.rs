//! Branch and prune.

mod branch;
mod cluster;
mod combinations;
mod contraction;
mod control;
mod crew;
mod findings;
mod frontier;
mod horizon;
mod index;
mod node;
mod noise;
mod optimise;
mod paving;
mod pool;
mod ranks;
mod records;
mod worker;

use cspc_interval::Interval;

pub(crate) use branch::Brancher;
pub use branch::Branching;
pub(crate) use contraction::contract;
pub(crate) use control::{Control, Settings};
pub(crate) use node::Node;
pub(crate) use optimise::{Optimum, optimise};
pub(crate) use pool::{Hand, Pool};
pub use ranks::{RankMismatch, Transport};
pub(crate) use records::Records;

use crate::system::System;
use crate::{Kind, Stats, Status, record};

const DEFAULT_PRECISION: f64 = 1e-8;

/// An answer before it is typed.
pub(crate) struct Outcome {
    pub status: Status,
    pub boxes: Vec<(Kind, Vec<Interval>)>,
    pub precision: f64,
    pub stats: Stats,
}

record! {
    /// When one pass over the domain stops splitting.
    #[derive(Clone)]
    pub(crate) struct Resolution {
        pub precision: f64,
        /// For each unknown, the magnitude beyond which it is no longer split.
        horizons: Vec<f64>,
    }
}

pub(crate) fn solve(system: &System, control: &Control<'_>) -> Outcome {
    if let Some(outcome) = combinations::solve(system, control) {
        return outcome;
    }
    let precision = control.settings.precision.unwrap_or(DEFAULT_PRECISION);
    let search = || match system.is_paving() {
        true => paving::pave(system, control),
        false => horizon::search(system, control, precision),
    };
    if control.settings.first {
        crate::local::seek_first(system, control, precision, search)
    } else {
        search()
    }
}
