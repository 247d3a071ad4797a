//! Straight-line programs over intervals: what the vm runs and what Rust is generated from.
//!
//! Each constraint gets a row, which lists its operands and constants, and a [`Kernel`] of each kind.
//! Constraints of one shape share their kernels. This is the kernel that narrows `x` and `y` under
//! `y == 3*x^2`, where the constants `c0` and `c1` are 3 and 1/3:
//!
//! ```
//! use cspc_compiler::{Format, Source, compile, read};
//!
//! let model = read(&Source::new("example", "var x, y; y == 3*x^2;"), Format::Csp)?;
//! let program = compile(&model)?;
//! let revise = &program.kernels()[program.tables().constraints[0].revise as usize];
//! assert_eq!(
//!     revise.to_string(),
//!     "\
//! v0 = operand 0
//! v1 = operand 1
//! v2 = sqr v1
//! v3 = scale c0 v2
//! v4 = sub v0 v3
//! output 0 v4
//! v6 = range
//! v7 = meet v4 v6
//! nonempty v7
//! exit if refuted
//! v10 = sub v0 v6
//! v11 = scale c1 v10
//! v12 = meet v2 v11
//! nonempty v12
//! v14 = backward sqr v12 v1
//! nonempty v14
//! output 2 v14
//! v17 = add v3 v6
//! v18 = meet v0 v17
//! nonempty v18
//! output 1 v18
//! "
//! );
//! # Ok::<(), cspc_compiler::Diagnostics>(())
//! ```
//!
//! The instruction set serves `cspc-vm`, and may change in any release.

mod assemble;
mod builder;
mod constants;
mod curvature;
mod curve;
mod cut;
mod expressions;
mod forward;
mod gradient;
mod linear;
mod program;
mod quadratic;
mod reverse;
mod revise;
mod revisers;
mod shape;
mod step;
mod unions;

pub(crate) use assemble::Usage;
pub use program::{Program, compile};
pub use step::{Demand, Kernel, Side, Slot, Step, Value};
