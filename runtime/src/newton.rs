//! The interval Newton operator on one block of equations, for the contractor and for proofs.

use cspc_interval::Interval;

use crate::Context;
use crate::linear::{Dense, Goal, Linearised, Sparse};
use crate::proof;
use crate::slopes::Slopes;
use crate::system::Block;

/// Above this many equations, the dense matrices would pass a few hundred megabytes.
const DENSE_LIMIT: usize = 2500;

/// Up to this many unknowns, a dense solve is cheap enough to try whenever the sparse one gains nothing.
const CHEAP_DENSE: usize = 64;

/// Up to this many unknowns, a dense solve is no dearer than a sparse one.
const ALWAYS_DENSE: usize = 16;

/// Which linear solver a step may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    /// Elimination if the block is large and sparse, else or failing that the preconditioned one.
    Cheapest,
    /// The same, with no second try.
    CheapestOnly,
    Preconditioned,
}

/// The workspace of Newton steps.
#[derive(Default)]
pub(crate) struct Newton {
    /// What the last step made of each of the block's unknowns, by column.
    pub image: Vec<Interval>,
    centre: Vec<f64>,
    slopes: Vec<Interval>,
    residuals: Vec<Interval>,
    dense: Dense,
    sparse: Sparse,
}

impl Newton {
    /// One step about the midpoint. Every root of the block in `bounds` lies in `image`, for every value
    /// of the other unknowns in `bounds`. Returns nothing if the step does not apply.
    ///
    /// With [`Goal::Prove`], `true` proves that the block has at most one root there; if also it is square
    /// and `image` lies in the interior, it has exactly one. With [`Goal::Contract`] it is only a hint.
    pub fn step(
        &mut self,
        context: &mut Context<'_>,
        block: &Block,
        bounds: &[Interval],
        goal: Goal,
        method: Method,
    ) -> Option<bool> {
        self.linearise(context, block, bounds, goal)?;
        let regular = self.solve(context, block, bounds, goal, method);
        let work =
            std::mem::take(&mut self.dense.flops) / 10 + 3 * std::mem::take(&mut self.sparse.operations);
        context.add_work((work + 12 * self.centre.len()) as u64);
        for (side, &centre) in self.image.iter_mut().zip(&self.centre) {
            *side += Interval::point(centre);
        }
        // An image that was not intersected is never empty, and an empty one would pass for interior.
        regular.filter(|_| goal == Goal::Contract || !self.image.iter().any(|side| side.is_empty()))
    }

    /// Call this when a block changes in place: blocks are told apart by their address.
    pub fn forget(&mut self) {
        self.dense.forget();
    }

    pub fn is_sparse(block: &Block) -> bool {
        let size = block.variables.len();
        size > ALWAYS_DENSE && 4 * block.columns.len() < size * block.rows.len()
    }

    fn linearise(
        &mut self,
        context: &mut Context<'_>,
        block: &Block,
        bounds: &[Interval],
        goal: Goal,
    ) -> Option<()> {
        self.centre.clear();
        for &variable in &block.variables {
            // An unbounded side has an unbounded image, which leaves regularity as the only thing to learn.
            let usable = |side: &Interval| !side.is_empty() && (side.is_bounded() || goal == Goal::Prove);
            self.centre.push(proof::centre(Some(bounds[variable as usize]).filter(usable)?));
        }
        self.slopes.resize(block.columns.len(), Interval::ZERO);
        self.residuals.clear();
        let kind = if goal == Goal::Prove { Slopes::Gradient } else { Slopes::Hansen };
        for (index, &row) in block.rows.iter().enumerate() {
            let (columns, slopes) =
                (&block.columns[block.entries(index)], &mut self.slopes[block.entries(index)]);
            let centre = |operand: usize, _| self.centre.get(columns[operand] as usize).copied();
            let value = context.slopes(context.system.constraint(row), bounds, centre, kind, slopes)?;
            for (slope, _) in
                slopes.iter_mut().zip(columns).filter(|(_, column)| **column == Block::PARAMETER)
            {
                *slope = Interval::ZERO;
            }
            if !(value.is_bounded() && slopes.iter().all(|slope| slope.is_bounded())) {
                return None;
            }
            self.residuals.push(value);
        }
        Some(())
    }

    fn solve(
        &mut self,
        context: &Context<'_>,
        block: &Block,
        bounds: &[Interval],
        goal: Goal,
        method: Method,
    ) -> Option<bool> {
        let is_over = &|| {
            context.control.poll();
            context.control.reason().is_some()
        };
        let system = Linearised { block, slopes: &self.slopes, residuals: &self.residuals, is_over };
        let sides = || block.variables.iter().map(|&variable| bounds[variable as usize]);
        let offsets = || sides().zip(&self.centre).map(|(side, &centre)| side - Interval::point(centre));
        let size = block.variables.len();
        self.image.clear();
        self.image.extend(offsets());

        if Self::is_sparse(block) && method != Method::Preconditioned {
            let solved = self.sparse.solve(system, goal, &mut self.image).is_some();
            let halved =
                |(new, old): (&Interval, Interval)| new.is_empty() || new.width() <= 0.5 * old.width();
            if solved && (goal == Goal::Prove || self.image.iter().zip(sides()).any(halved)) {
                return Some(true);
            }
            // On a wide box a large dense solve would fail as well, at a far higher price.
            let nearly_linear =
                || self.slopes.iter().all(|slope| slope.width() <= 1e-3 * slope.mag().max(1e-3));
            if method == Method::CheapestOnly
                || (goal == Goal::Contract && size > CHEAP_DENSE && !nearly_linear())
            {
                return solved.then_some(true);
            }
            self.image.clear();
            self.image.extend(offsets());
        }
        if block.rows.len() > DENSE_LIMIT {
            return None;
        }
        self.dense.solve(context.system.lanes, system, goal, &mut self.image)
    }
}
