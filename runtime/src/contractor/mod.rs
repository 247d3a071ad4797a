//! Contractors: each removes parts of a box that hold no solution.

mod acid;
mod agenda;
mod bound;
mod box_consistency;
mod compose;
mod ellipsoid;
mod frontier;
mod gauge;
mod hull;
mod mohc;
mod newton;
mod propagation;
mod quadratic;
mod relaxation;
mod scheduler;
mod shaving;
mod slicer;
mod surroundings;

pub(crate) use agenda::{Agenda, shrank};
pub(crate) use bound::Bounder;
pub use box_consistency::BoxConsistency;
pub(crate) use compose::{FixedPoint, Sequence};
pub(crate) use gauge::{Gauge, Metered};
pub(crate) use hull::LinearHull;
pub(crate) use mohc::Mohc;
pub(crate) use newton::NewtonContractor;
pub(crate) use propagation::Propagation;
pub use quadratic::Quadratic;
pub(crate) use quadratic::{QuadraticRows, Scope};
pub use relaxation::Relaxation;
pub(crate) use scheduler::{CLASSES, Scheduler, classify};
pub use shaving::Shaving;
pub(crate) use shaving::{Shaver, Variant};

use crate::{Boxes, Context};

/// Narrows boxes without losing a solution.
///
/// A contractor that does remove a solution makes the answer miss it. Certificates stay true all the
/// same, because they are proved from the model alone.
pub trait Contractor {
    /// Narrows or refutes each live box.
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>);
}
