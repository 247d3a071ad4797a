//! The limit of a pass that may be given up.

/// How much a pass may take.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Budget {
    pub nodes: u64,
    pub work: u64,
}

impl Budget {
    pub const UNLIMITED: Self = Self { nodes: u64::MAX, work: u64::MAX };

    pub fn is_spent(self, nodes: u64, work: u64) -> bool {
        nodes >= self.nodes || work >= self.work
    }

    /// The same function of both budgets' nodes, and of their work.
    pub fn combine(self, other: Self, function: impl Fn(u64, u64) -> u64) -> Self {
        Self { nodes: function(self.nodes, other.nodes), work: function(self.work, other.work) }
    }
}
