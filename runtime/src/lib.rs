//! The cspc runtime: contractors, search and proofs. It knows no syntax and no compiler, and meets a
//! model as the tables and kernels of `cspc-program`.
//!
//! Programs depend on `cspc`, which re-exports all that is documented here.

mod answer;
mod bitset;
mod boxes;
mod checkpoint;
mod context;
mod contractor;
mod draws;
mod embedded;
mod far;
mod integers;
mod linear;
mod local;
mod logic;
mod lp;
mod newton;
mod plot;
mod problem;
mod proof;
mod rows;
mod search;
mod simd;
mod slopes;
mod smear;
mod solver;
mod strategy;
mod summary;
mod system;
mod unions;
#[doc(hidden)]
pub mod wire;

pub use answer::{
    Answer, Contraction, ContractorStats, Feasibility, Found, Kind, Progress, RankStats, Reason, Stats,
    Status,
};
pub use boxes::Boxes;
pub use checkpoint::{CheckpointError, CheckpointFault};
pub use context::Context;
pub use contractor::{BoxConsistency, Contractor, Quadratic, Relaxation, Shaving};
pub use embedded::{Embed, Embedded, Jacobian};
pub use far::Transformation;
pub use plot::Plot;
pub use problem::{Model, Problem};
pub use search::{Branching, RankMismatch, Transport};
pub use solver::{Solver, Stream};
pub use strategy::{ParseError, Strategy};
pub use summary::{Region, Summary};
pub use unions::GapFilling;
