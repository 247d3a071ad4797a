//! Propagation on the quadratic form (Domes and Neumaier, *Constraint propagation on quadratic constraints*).
//!
//! Its rows are revisers in a network of their own. A run prepares them once, and only if its strategy
//! asks for them; until then lifted variables take no room in a box.

mod aggregate;
mod prepare;
mod revise;
mod sum;

pub(crate) use prepare::{QuadraticRows, Scope};
pub(crate) use revise::RowReviser;

/// A bound beyond this is large, unless the user says otherwise.
const LARGE: f64 = 1e6;

/// How to propagate quadratic constraints. [`Strategy::quadratic`](crate::Strategy::quadratic) makes a
/// contractor of it.
///
/// Each variable's square and linear term are always taken together, exactly. The constants differ in how
/// they remove a bilinear term `b*x*y`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quadratic {
    bilinear: Bilinear,
    ellipsoid: bool,
    large: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Bilinear {
    Auto,
    Constant,
    Linear,
    Squares,
}

impl Quadratic {
    /// [`CONSTANT`](Self::CONSTANT), and also [`SQUARES`](Self::SQUARES) where a factor has a large bound.
    pub const AUTO: Self = Self::new(Bilinear::Auto);
    /// Replaces a bilinear term by its range.
    pub const CONSTANT: Self = Self::new(Bilinear::Constant);
    /// Replaces it by its tangent plane at the middle of the box, plus the range of the error. Where a
    /// factor has a large bound, it is [`CONSTANT`](Self::CONSTANT).
    pub const LINEAR: Self = Self::new(Bilinear::Linear);
    /// Bounds it by multiples of `x²` and `y²`, if the constraint bounds both squares from above.
    /// Otherwise it is [`CONSTANT`](Self::CONSTANT).
    pub const SQUARES: Self = Self::new(Bilinear::Squares);

    const fn new(bilinear: Bilinear) -> Self {
        Self { bilinear, ellipsoid: true, large: LARGE }
    }

    /// Whether a strictly convex constraint also narrows to the hull of its ellipsoid. By default it does.
    pub fn ellipsoid(self, ellipsoid: bool) -> Self {
        Self { ellipsoid, ..self }
    }

    /// Counts a bound as large if its magnitude is above this. The default is 1e6.
    pub fn large(self, bound: f64) -> Self {
        Self { large: if bound >= 0.0 { bound.min(f64::MAX) } else { 0.0 }, ..self }
    }
}

impl Default for Quadratic {
    fn default() -> Self {
        Self::AUTO
    }
}
