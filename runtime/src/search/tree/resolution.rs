//! How far a search splits its boxes, and in what order. All ranks must agree on it.

use cspc_interval::Interval;

use crate::{choice, record};

record! {
    /// When one pass over the domain stops splitting.
    #[derive(Clone)]
    pub(crate) struct Resolution {
        pub precision: f64,
        /// A search for roots puts the boxes beyond it aside. A paving does not split the sides beyond it.
        pub horizon: Horizon,
        /// The pass is given up with more findings than this.
        pub most_boxes: usize,
    }
}

impl Resolution {
    pub fn new(precision: f64, horizon: Horizon) -> Self {
        Self { precision, horizon, most_boxes: usize::MAX }
    }
}

record! {
    /// How far out a pass goes in an unbounded domain.
    #[derive(Clone)]
    pub(crate) struct Horizon {
        /// For each unknown, the magnitude from which distances count. It is infinite if there is no horizon.
        pub origins: Vec<f64>,
        pub reach: f64,
    }
}

impl Horizon {
    /// It hides no box.
    pub const NONE: Self = Self { origins: Vec::new(), reach: f64::INFINITY };
    /// It hides every box.
    pub const SHUT: Self = Self { origins: Vec::new(), reach: 0.0 };

    pub fn hides(&self, bounds: &[Interval]) -> bool {
        self.distance(bounds) >= self.reach
    }

    pub fn distance(&self, bounds: &[Interval]) -> f64 {
        bounds.iter().zip(&self.origins).map(|(side, origin)| side.mig() - origin).fold(0.0, f64::max)
    }

    /// The magnitude at which it lies for one unknown.
    pub fn place(&self, variable: usize) -> f64 {
        self.origins.get(variable).map_or(f64::MAX, |origin| (origin + self.reach).min(f64::MAX))
    }
}

choice! {
    /// Which box an optimisation takes next.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(crate) enum Order {
        /// The least lower bound, and among equals the newest, which is the deepest.
        Best,
        /// The widest, so that all are refined alike.
        Largest,
    }
}
