//! Compiles nonlinear constraints into Rust, and finds every solution, or the global optimum, with proof.
//!
//! [`csp!`] turns a model into a type whose fields are its parameters, and a [`Solver`] searches it:
//!
//! ```
//! use cspc::{Solver, Status, csp};
//!
//! csp! {
//!     pub model Crossing {
//!         param r = 1;
//!         var x, y in [-10, 10];
//!         x^2 + y^2 == r^2;
//!         y == x^2;
//!     }
//! }
//!
//! let model = Crossing { r: 2.0.into() }; // or Crossing::default()
//! let answer = Solver::new(&model).precision(1e-10).solve();
//! for root in answer.solutions() {
//!     println!("{} {} {}", root.x.inf(), root.x.sup(), root.y);
//!     assert!((root.y.mid() - (17f64.sqrt() - 1.0) / 2.0).abs() < 1e-10);
//! }
//! assert_eq!((answer.status(), answer.solutions().count()), (Status::Complete, 2));
//! ```
//!
//! Every solution lies in one of [`Answer::boxes`], even if the search was stopped, and each box's [`Kind`]
//! says what is proved of it. The unknowns are fields of a box, each an [`Interval`]. With `minimize` or
//! `maximize`, [`Answer::objective`] encloses the optimum, and [`Answer::best`] is the best point.
//!
//! # Where a model comes from
//!
//! | Source | How |
//! |---|---|
//! | Rust code | `csp! { pub model Arm { … } }` |
//! | A file | `csp!(pub model Arm from "models/arm.csp")`, relative to `Cargo.toml` |
//! | A build script | `cspc_compiler::build("models/arm.csp")?`, then [`include_model!`] |
//! | The command line | `cspc compile models/arm.csp -o src/arm.rs`, then `mod arm;` |
//! | A file or a string, at run time | `Loaded`, with the feature `load` |
//!
//! # Beyond one search
//!
//! | To | Use |
//! |---|---|
//! | Take any number of boxes in bounded memory | [`Solver::stream`], or a `for` loop over a [`Solver`] |
//! | Measure or draw a set of solutions | [`Summary`], [`Plot`] |
//! | Narrow boxes inside your own loop | [`Embedded`] |
//! | Choose, compose or write contractors | [`Strategy`], [`Contractor`] |
//! | Save a search, and carry it on | [`Solver::checkpoint`], [`Solver::resume`] |
//!
//! The language of models is described in `docs/language.md`, which comes with this crate's sources.
//!
//! The library never prints or exits, and holds no global state.

pub use cspc_interval::{Arithmetic, Interval, LaneError, LaneKind, Union};
pub use cspc_macros::csp;
pub use cspc_program::Ranged;
pub use cspc_runtime::{
    Answer, BoxConsistency, Boxes, Branching, CheckpointError, CheckpointFault, Context, Contraction,
    Contractor, ContractorStats, Embed, Embedded, Feasibility, Found, GapFilling, Jacobian, Kind, Model,
    ParseError, Plot, Problem, Progress, Quadratic, RankMismatch, RankStats, Reason, Region, Relaxation,
    Shaving, Solver, Stats, Status, Strategy, Stream, Summary, Transformation, Transport,
};
#[cfg(feature = "load")]
pub use load::Loaded;

/// Models read at run time.
#[cfg(feature = "load")]
pub mod load {
    pub use cspc_compiler::{Diagnostic, Diagnostics, Format, Severity, Source, UnknownFormat};
    pub use cspc_vm::{Error, ErrorKind, Loaded, Solution};
}

/// Brings in the types of a model that a build script compiled.
///
/// With `cspc-compiler` as a build dependency, `cspc_compiler::build("models/arm.csp")?` in `build.rs` writes
/// the model's Rust, and `cspc::include_model!("arm");` then defines `Arm` and `ArmSolution`.
#[macro_export]
macro_rules! include_model {
    ($name:literal) => {
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "`include_model!` needs a build script that calls `cspc_compiler::build`"
            ),
            "/",
            $name,
            ".rs"
        ));
    };
}

/// The Rust blocks of the manual are doctests.
#[cfg(all(doctest, feature = "load"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/local-search.md")]
    struct LocalSearch;
    #[doc = include_str!("../docs/long-searches.md")]
    struct LongSearches;
    #[doc = include_str!("../docs/rust.md")]
    struct Rust;
    #[doc = include_str!("../docs/unions.md")]
    struct Unions;
}

/// What generated code uses.
#[doc(hidden)]
pub mod __private {
    pub use cspc_interval::*;
    pub use cspc_program::*;
    pub use cspc_runtime::{Embed, Model, Problem};
}
