//! Constraints of which only some must hold, and the objective.

use crate::Constraint;

/// A node of a tree of alternatives. [`Tables::clauses`](crate::Tables::clauses) lists each node ahead of
/// its parts, and one tree after another. Every tree holds at a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clause {
    /// The next comparison in [`Tables::alternatives`](crate::Tables::alternatives) is defined, and holds. Each
    /// is tested once, so the comparisons under a node are a run of that table.
    Test,
    /// At least the first number of parts hold. The second is how many parts follow.
    AtLeast(u32, u32),
}

/// What to minimise. The first auxiliary variable equals it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Objective {
    /// The function and its kernels. The relation means nothing.
    pub function: Constraint,
    /// The user asked for a maximum, and `function` is the negative of theirs.
    pub negated: bool,
}

impl Objective {
    /// An objective from its fields, in order.
    pub const fn new(function: Constraint, negated: bool) -> Self {
        Self { function, negated }
    }
}
