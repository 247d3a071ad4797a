//! Exact coordinates, for the rows that Newton's method cannot prove.
//!
//! `x*y == 0` is singular where both vanish, a redundant equation everywhere, and two inequalities that
//! pinch leave no inside to move to. Yet each may hold exactly once some coordinates are round numbers.
//! Those are then fixed, and the row is left out of the polishing.

use cspc_interval::Interval;
use cspc_program::Relation;

use super::{Budget, Effort, Local};
use crate::Context;
use crate::proof::{self, Truth, simplest, widen};

/// How far a coordinate may move to a round number, in its units.
const REACH: f64 = 1e-9;

/// The spacing of [`Snap::Grid`], in each coordinate's units: 2⁻³⁶.
const GRID: f64 = 1.0 / (1u64 << 36) as f64;

/// Which coordinates may be fixed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Snap {
    /// Those near a number of few bits, or as `Ends`.
    Round,
    /// Those near zero or an end of their domain.
    Ends,
    Nothing,
    /// As `Ends`, from as far as a solver stops short of a singular root.
    FarEnds,
    /// All that can be moved to a fine grid, on which sums are exact.
    Grid,
}

impl Local {
    /// Sets the task up for a proof near the prover's start. Returns how many variables it has fixed.
    pub(super) fn snap(&mut self, context: &mut Context<'_>, snap: Snap) -> usize {
        let start = std::mem::take(&mut self.prover.start);
        self.enter_whole(context, &start);
        self.prover.start = start;
        self.descent.task.set_rows(context.system, &self.choice.rows);
        let columns = self.descent.task.variables.len();
        match snap {
            Snap::Nothing => return 0,
            Snap::Grid if self.move_to_grid(context).is_none() => return 0,
            _ => {}
        }
        self.fix_exact_rows(context, if snap == Snap::FarEnds { REACH.cbrt() } else { REACH }, None);
        match snap {
            Snap::Round => self.fix_exact_rows(context, REACH, Some(38)),
            Snap::Grid => self.fix_exact_rows(context, 1e-3 * GRID, Some(0)),
            Snap::Ends | Snap::Nothing | Snap::FarEnds => {}
        }
        columns - self.descent.task.variables.len()
    }

    /// Drops the rows that are exactly zero once their operands are snapped, whatever the others are. A
    /// number with this many `zero_bits` at its end counts as round.
    fn fix_exact_rows(&mut self, context: &mut Context<'_>, reach: f64, zero_bits: Option<u32>) {
        self.take_point();
        let (system, task, bounds) = (context.system, &mut self.descent.task, &mut self.prover.bounds);
        for (&variable, scale) in task.variables.iter().zip(&task.scales) {
            let (near, side) = (widen(bounds[variable], reach * scale), task.region[variable]);
            let end = [side.inf(), side.sup(), 0.0].into_iter().find(|&end| near.meet(side).contains(end));
            let is_round = |x: &f64| zero_bits.is_some_and(|bits| x.to_bits().trailing_zeros() >= bits);
            bounds[variable] =
                end.or(simplest(near.meet(side)).filter(is_round)).map_or(near, Interval::point);
        }
        let is_point = |variable: &&u32| bounds[**variable as usize].width() == 0.0;
        task.rows.retain(|row| {
            let constraint = system.constraint(row.index);
            let snapped = || system.operands(constraint).iter().filter(is_point);
            let is_exact = snapped().next().is_some()
                && proof::truth_of(context, constraint, bounds) == Truth::Always
                && (constraint.relation == Relation::Equal || context.outputs[0].get(0).sup() == 0.0);
            if is_exact {
                snapped().for_each(|&variable| task.region[variable as usize] = bounds[variable as usize]);
            }
            !is_exact
        });
        task.enter_region();
    }

    /// Treats the inequalities that pinch as equations, rounds the columns that the equations leave free to
    /// the grid, and solves for the others. Returns nothing if no row is degenerate.
    fn move_to_grid(&mut self, context: &mut Context<'_>) -> Option<()> {
        let (descent, budget) = (&mut self.descent, Budget::new(context, Effort::Quick));
        descent.task.linearise(context).filter(|()| !descent.is_large())?;
        let margin = |row: &super::task::Row| 4.0 * GRID * row.norm * row.entries.len() as f64;
        descent.task.rows.iter_mut().filter(|row| !row.is_equation).for_each(|row| row.margin = margin(row));
        descent.task.linearise(context)?;
        descent.project(context, 1.0);
        for (row, multiplier) in descent.task.rows.iter_mut().zip(&descent.qp.multipliers) {
            if *multiplier > 1e-3 {
                (row.is_equation, row.margin) = (true, 0.0);
            }
        }
        if descent.restore(context, 1e-18, budget) > 1e-12 || self.pivot(context) {
            return None;
        }
        let (task, elimination) = (&mut self.descent.task, &self.descent.elimination);
        self.prover.bounds.clone_from(&task.region);
        for (&variable, scale) in task.variables.iter().zip(&task.scales) {
            let near = widen(Interval::point(task.point[variable]), GRID * scale);
            task.region[variable] = Interval::point(simplest(near.meet(task.region[variable]))?);
        }
        for variable in elimination.pivots().map(|(_, column)| task.variables[column]) {
            task.region[variable] = self.prover.bounds[variable];
        }
        task.enter_region();
        task.rows.iter_mut().for_each(|row| row.margin = 0.0);
        self.descent.restore(context, 1e-18, budget);
        let task = &mut self.descent.task;
        task.region.clone_from(&self.prover.bounds);
        task.enter_region();
        task.set_rows(context.system, &self.choice.rows);
        Some(())
    }
}
