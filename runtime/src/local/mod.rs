//! Local search: a floating-point solver proposes points, and interval arithmetic certifies them.
//!
//! The solver is written here. A search starts it thousands of times, mostly on a few dozen variables, so
//! it must keep its storage, count its work and use the lanes. The pure-Rust solvers
//! (`slsqp`, `basin`, `ripopt`, `sqp-craft`) ask for one point at a time through callbacks, and each
//! would be one more crate for every user of `csp!` to build.

mod certify;
mod choice;
mod curvature;
mod descent;
mod dive;
mod elimination;
mod first;
mod inner;
mod kink;
mod large;
mod probe;
mod qp;
mod restore;
mod snap;
mod sqp;
mod task;

use cspc_interval::Interval;
use cspc_program::Constraint;

pub(crate) use first::{Seeker, seek_first};
pub(crate) use qp::Qp;

use crate::Context;
use crate::search::Settings;
use crate::system::System;

/// How hard a local solve tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// For a node: it gives up at the first sign of trouble.
    Quick,
    /// For the root, or a point that the user gave.
    Thorough,
}

/// Where a local solve ended: nearly feasible, with whole integers. Nothing about it is proved.
#[derive(Default)]
struct Candidate {
    point: Vec<f64>,
    /// Zero if the model has none.
    objective: f64,
}

/// A narrow box of the unknowns, in the domain.
#[derive(Clone, Debug, Default)]
pub(crate) struct Feasible {
    pub bounds: Vec<Interval>,
    /// The objective is defined on the box, and lies in this. Zero if the model has none.
    pub objective: Interval,
    /// The box holds a solution for every value of the parameters. If not, it is a point at which all holds
    /// but for the equations, which hold within the tolerance.
    pub proved: bool,
    /// It holds no second one.
    pub is_unique: bool,
}

/// One thread's workspace. Regions and points may list auxiliary variables after the unknowns.
#[derive(Default)]
pub(crate) struct Local {
    descent: descent::Descent,
    choice: choice::Choice,
    dive: dive::Dive,
    prover: certify::Prover,
    prober: probe::Prober,
    candidate: Candidate,
    feasible: Feasible,
}

impl Local {
    /// Seeks a local minimum in a region, or with no objective a feasible point, and certifies it if its
    /// objective is below `cut`.
    pub fn improve(
        &mut self,
        context: &mut Context<'_>,
        region: &[Interval],
        start: &[f64],
        effort: Effort,
        cut: f64,
        tolerance: f64,
    ) -> Option<&Feasible> {
        if !(self.descend(context, region, start, effort, cut) && self.candidate.objective < cut) {
            return None;
        }
        self.certify_candidate(context, cut, tolerance).then_some(&self.feasible)
    }

    /// Returns whether the candidate's point gave a certified one whose objective is below `cut`.
    fn certify_candidate(&mut self, context: &mut Context<'_>, cut: f64, tolerance: f64) -> bool {
        let point = std::mem::take(&mut self.candidate.point);
        let is_better = self.certify(context, &point, tolerance).is_some_and(|own| own.objective.sup() < cut);
        self.candidate.point = point;
        is_better
    }
}

impl Settings {
    /// The user's starting point, moved into a region, with a plain point of it for what they left out.
    pub fn start_in(&self, region: &[Interval], start: &mut Vec<f64>) {
        let given = |variable: usize| self.start.as_ref()?.get(variable).copied().filter(|x| !x.is_nan());
        start.clear();
        for (variable, &side) in region.iter().enumerate() {
            start.push(task::clamp(given(variable).unwrap_or_else(|| plain_point(side)), side));
        }
    }
}

/// The midpoint of a side, unless that is huge only because a bound is. Zero is avoided: too much vanishes
/// or is undefined there.
fn plain_point(side: Interval) -> f64 {
    let near = side.mig() + 1.0;
    match side.width() > 1e4 * near {
        true if side.sup() > near => near,
        true => -near,
        false => side.mid(),
    }
}

fn objective(system: &System) -> Option<&Constraint> {
    system.tables.objective.as_ref().map(|objective| &objective.function)
}

/// What one call may spend.
#[derive(Clone, Copy)]
struct Budget {
    effort: Effort,
    /// The count of work at which it ends.
    end: u64,
}

impl Budget {
    fn new(context: &Context<'_>, effort: Effort) -> Self {
        let size = context.system.tables.operands.len() as u64;
        let work = match effort {
            Effort::Quick => 3_000_000 + 300 * size,
            Effort::Thorough => 100_000_000 + 3000 * size,
        };
        Self { effort, end: context.stats.work.saturating_add(work) }
    }

    fn is_spent(self, context: &mut Context<'_>) -> bool {
        context.stats.work > self.end || context.should_stop()
    }

    /// The most iterations of one phase.
    fn iterations(self) -> usize {
        if self.effort == Effort::Quick { 30 } else { 200 }
    }

    /// How many setbacks in a row end a phase.
    fn patience(self) -> usize {
        if self.effort == Effort::Quick { 3 } else { 10 }
    }
}

/// Keeps something that seldom pays to a share of all work, which falls each time it fails.
#[derive(Default)]
pub(crate) struct Throttle {
    due: u64,
    failures: u32,
}

impl Throttle {
    /// After many failures, the others work this many times as much.
    const LONGEST_REST: u32 = 30;

    pub fn is_due(&self, context: &Context<'_>) -> bool {
        context.stats.work >= self.due
    }

    /// Accounts for a try that began at a count of work.
    pub fn record(&mut self, context: &Context<'_>, began: u64, has_paid: bool) {
        self.failures = if has_paid { 0 } else { (self.failures + 1).min(Self::LONGEST_REST) };
        let rest = (context.stats.work - began).saturating_mul(self.failures.into());
        self.due = context.stats.work.saturating_add(rest);
    }
}
