//! Rigorous interval arithmetic, scalar and in SIMD lanes.
//!
//! [`Interval`] is one interval with tight directed rounding. A [`Pack`] stores one interval for each of
//! eight boxes. Code that is generic over [`Lanes`] works on several boxes at once, and
//! [`LaneKind::dispatch`] runs it on an instruction set chosen at run time. The same code runs on a
//! [`Union`] of intervals.
//!
//! ```
//! use cspc_interval::{Interval, LaneKind, Lanes, Pack, Visitor};
//!
//! /// Narrows `x` to where `x^2 + 1` can be 5.
//! struct Narrow(Pack);
//!
//! impl Visitor for Narrow {
//!     type Output = Pack;
//!
//!     fn visit<L: Lanes>(mut self) -> Pack {
//!         L::vectorize(
//!             #[inline(always)]
//!             || {
//!                 for part in 0..L::PARTS {
//!                     let x = L::load(&self.0, part);
//!                     let square = x.sqr().add_backward(L::constant(1.into()), L::constant(5.into()));
//!                     x.sqr_backward(square).store(&mut self.0, part);
//!                 }
//!             },
//!         );
//!         self.0
//!     }
//! }
//!
//! let x = LaneKind::best().dispatch(Narrow(Pack::splat(Interval::new(0.0, 10.0)))).get(0);
//! assert!(x.contains(2.0) && x.width() < 1e-14);
//! ```
//!
//! The floating-point rounding mode is never changed, and no elementary function comes from the platform's
//! maths library.

mod arithmetic;
mod calculus;
mod display;
#[cfg(feature = "inari")]
mod inari;
mod interval;
mod kind;
mod lanes;
mod linear;
mod operation;
mod ops;
mod pack;
mod scalar;
mod simd;
#[cfg(test)]
mod tests;
mod union;
mod vector;

pub use arithmetic::Arithmetic;
pub use calculus::Validity;
pub use interval::Interval;
#[cfg(cspc_avx512_model)]
pub use kind::dispatch_avx512_model;
pub use kind::{LaneError, LaneKind, Visitor, dispatch_avx2, dispatch_avx512, dispatch_portable};
pub use lanes::{Lanes, Mask};
pub use operation::{Binary, Unary};
pub use pack::{LANES, Pack};
pub use union::{Union, gap_rank};
