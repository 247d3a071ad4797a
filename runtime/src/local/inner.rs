//! The best point of a polytope that lies inside the inequalities (inXTaylor; Araya, Trombettoni, Neveu
//! and Chabert).
//!
//! From a corner `c` of the box every `x_j - c_j` has one sign, so the end of each slope that makes the term
//! largest gives a linear `l >= g`, and `l <= 0` implies `g <= 0`. Equations have no inside, and are
//! linearised at the centre. The point is only a proposal, so nothing here is rounded with care.

use cspc_interval::{Interval, Pack};
use cspc_program::{Constraint, Relation};

use super::task::clamp;
use crate::Context;
use crate::context::Job;
use crate::draws::Draws;
use crate::lp::{End, Polytope, Simplex};
use crate::slopes::Slopes;

/// A larger tableau is no cheap try.
const MOST_ENTRIES: usize = 1 << 16;

#[derive(Default)]
pub(super) struct InnerPolytope {
    polytope: Polytope,
    simplex: Simplex,
    /// The box, with integers and unbounded sides fixed at the point.
    bounds: Vec<Interval>,
    /// The corner, as -1 or 1 for each unknown.
    corner: Vec<f64>,
    slopes: Vec<Interval>,
    entries: Vec<(usize, f64)>,
    packs: Vec<Pack>,
    draws: Draws,
}

impl InnerPolytope {
    /// Replaces `point` with one of the region at which some comparisons hold, the equations only nearly,
    /// and the objective is below `cut`.
    pub fn minimise(
        &mut self,
        context: &mut Context<'_>,
        objective: &Constraint,
        rows: &[u32],
        region: &[Interval],
        point: &mut [f64],
        cut: f64,
    ) -> Option<()> {
        let (system, size) = (context.system, region.len());
        if size * (rows.len() + 1) > MOST_ENTRIES {
            return None;
        }
        self.bounds.clear();
        self.corner.clear();
        for (variable, (side, &x)) in region.iter().zip(&*point).enumerate() {
            let is_free = side.width().is_finite() && !system.is_integer(variable);
            self.bounds.push(if is_free { *side } else { Interval::point(x) });
            self.corner.push(if self.draws.heads() { 1.0 } else { -1.0 });
        }
        // Each unknown is `mid + rad ε`. One more column equals the scaled objective.
        self.polytope.reset(size + 1);
        for &row in rows {
            let comparison = system.constraint(row);
            let is_equation = comparison.relation == Relation::Equal;
            let offset = self.linearise(context, comparison, !is_equation)?;
            let least = if is_equation { -offset } else { f64::NEG_INFINITY };
            self.polytope.add(row, self.entries.iter().copied(), [least, -offset]);
            if self.polytope.is_empty {
                return None;
            }
        }
        self.linearise(context, objective, false)?;
        let reach: f64 = self.entries.iter().map(|(_, entry)| entry.abs()).sum();
        self.entries.push((size, -reach.max(1e-200)));
        self.polytope.add(u32::MAX, self.entries.iter().copied(), [0.0, 0.0]);
        if self.polytope.rows() == 0 {
            return None;
        }
        self.simplex.load(&self.polytope);
        let end = self.simplex.minimise(size, 1.0);
        context.add_work(std::mem::take(&mut self.simplex.flops) as u64 / 8);
        for (variable, share) in self.simplex.point().filter(|own| own.0 < size) {
            let side = self.bounds[variable];
            point[variable] = clamp(side.mid() + share * side.rad(), side);
        }
        self.packs.clear();
        self.packs.extend(point.iter().map(|&x| Pack::splat(Interval::point(x))));
        let is_defined =
            end == End::Optimal && context.run(Job::value(objective), &self.packs, 1).undefined & 1 == 0;
        (is_defined && context.outputs[0].hi[0] < cut).then_some(())
    }

    /// Writes a linear function of `ε` to `entries`, and returns its constant. It bounds `function` from
    /// above, or else is close to it about the centre.
    fn linearise(
        &mut self,
        context: &mut Context<'_>,
        function: &Constraint,
        from_above: bool,
    ) -> Option<f64> {
        let (operands, bounds, corner) = (context.system.operands(function), &self.bounds, &self.corner);
        self.slopes.resize(operands.len(), Interval::ZERO);
        let origin = |_, variable: usize| match corner[variable] {
            _ if !from_above => Some(bounds[variable].mid()),
            ..0.0 => Some(bounds[variable].inf()),
            _ => Some(bounds[variable].sup()),
        };
        let value = context.slopes(function, bounds, origin, Slopes::Hansen, &mut self.slopes)?;
        let mut offset = if from_above { value.sup() } else { value.mid() };
        self.entries.clear();
        for (&variable, slope) in operands.iter().zip(&self.slopes) {
            let (sign, radius) = (corner[variable as usize], bounds[variable as usize].rad());
            let end = if sign < 0.0 { slope.sup() } else { slope.inf() };
            let entry = radius * if from_above { end } else { slope.mid() };
            offset -= if from_above { entry * sign } else { 0.0 };
            self.entries.push((variable as usize, entry));
        }
        context.add_work(5 * operands.len() as u64 + 10);
        (offset.is_finite() && self.entries.iter().all(|own| own.1.is_finite())).then_some(offset)
    }
}
