//! Enclosures of the solutions of `S d = -r`, for every `S` and `r` in an interval matrix and vector.
//!
//! These are written here, not taken from a linear algebra crate: the sparse one computes in intervals,
//! and the dense one runs on matrices so small that it must not allocate, in a crate that every user builds.

mod dense;
mod sparse;
#[cfg(test)]
mod tests;

use cspc_interval::Interval;

pub(crate) use dense::Dense;
pub(crate) use sparse::Sparse;

use crate::system::Block;

/// A linear system with the pattern of a block.
#[derive(Clone, Copy)]
pub(crate) struct Linearised<'a> {
    pub block: &'a Block,
    /// One for each of the block's entries. Those of parameters are ignored; the others are bounded.
    pub slopes: &'a [Interval],
    /// One for each row, bounded.
    pub residuals: &'a [Interval],
    /// Whether the run is over. A large solve takes seconds, so it asks now and then, and gives up.
    pub is_over: &'a dyn Fn() -> bool,
}

/// What to do with the given enclosure of `d`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Narrow it. Some side is left empty if it holds no solution.
    Contract,
    /// Replace it with its image under the Newton operator, with no intersection.
    Prove,
}

impl Linearised<'_> {
    /// Nothing, if the solve should be given up at this step of a long loop.
    #[inline(always)]
    fn go_on(&self, step: usize) -> Option<()> {
        (step % 32 != 31 || !(self.is_over)()).then_some(())
    }

    /// The columns and slopes of one row.
    #[inline(always)]
    fn row(&self, row: usize) -> impl Iterator<Item = (usize, Interval)> {
        let entries = self.block.entries(row);
        (self.block.columns[entries.clone()].iter().zip(&self.slopes[entries]))
            .filter(|(column, _)| **column != Block::PARAMETER)
            .map(|(&column, &slope)| (column as usize, slope))
    }
}
