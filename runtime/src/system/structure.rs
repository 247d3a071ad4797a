//! Some equations, and how Newton takes them.

use cspc_program::Tables;

use super::{Block, blocks};

#[derive(Debug, Default)]
pub(crate) struct Structure {
    /// The real unknowns whose domain is more than a point, sorted. Integers act as parameters.
    pub unknowns: Vec<u32>,
    /// Indices of [comparisons](Tables::comparison), sorted. Each reads one of the unknowns.
    pub equations: Vec<u32>,
    /// All of those, as one block, if they can determine every unknown.
    pub whole: Option<Block>,
    /// The same in block-triangular order: each block's equations read only its own unknowns and
    /// those of earlier blocks. An overdetermined system is one block.
    pub blocks: Vec<Block>,
}

impl Structure {
    /// Equations that read none of the unknowns are left out.
    pub fn new(tables: &Tables, mut equations: Vec<u32>, unknowns: Vec<u32>) -> Self {
        let mut structure = Self { unknowns, ..Self::default() };
        equations.retain(|&row| structure.is_read_by(tables.operands_of(tables.comparison(row).row)));
        (structure.whole, structure.blocks) = blocks::decompose(tables, &equations, &structure.unknowns);
        Self { equations, ..structure }
    }

    /// Whether one of the unknowns is among some variables.
    pub fn is_read_by(&self, variables: &[u32]) -> bool {
        variables.iter().any(|variable| self.unknowns.binary_search(variable).is_ok())
    }
}
