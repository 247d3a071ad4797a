//! Bounds the objective by a linear programme, which cutting planes tighten round by round.
//!
//! The first rows are the affine forms. They lie between parallel planes, so they cannot follow a convex
//! function. Each round adds, for each row that the programme's solution violates, the plane that is
//! tightest at that point. Sibling boxes keep in step, so that one kernel call serves them all.

use cspc_interval::{Interval, LANES};

use super::Contractor;
use super::hull::LARGEST_TABLEAU;
use super::relaxation::{Bands, Corners, Frame};
use crate::bitset::ones;
use crate::context::Job;
use crate::lp::{End, Polytope, Simplex};
use crate::{Boxes, Context, simd};

/// Another round of cuts follows one that closed this share of the objective's range.
const LEAST_GAIN: f64 = 0.1;
const MOST_ROUNDS: usize = 8;

/// The programme reaches this many widths below the objective's range.
const DEEPER: f64 = 3.0;

#[derive(Default)]
pub(crate) struct Bounder {
    frame: Frame,
    bands: Bands,
    corners: Corners,
    programmes: [Programme; LANES],
    /// The lanes whose programme has a solution.
    solved: u8,
    /// The lanes whose solution was [replaced](Self::adopt).
    pub exact: u8,
}

#[derive(Default)]
struct Programme {
    polytope: Polytope,
    simplex: Simplex,
    /// The solution: in the cube, and in the variables' own units.
    inside: Vec<f64>,
    point: Vec<f64>,
    /// For each constraint and alternative `g`, the `λ` in the Lagrangian `f + Σ λ g`.
    multipliers: Vec<f64>,
}

impl Bounder {
    /// Ahead of new boxes.
    pub fn forget(&mut self) {
        (self.solved, self.exact) = (0, 0);
    }

    /// Takes the solution of a relaxation that is as good as exact but for the integers.
    pub fn adopt(&mut self, lane: usize, point: impl Iterator<Item = f64>) {
        let own = &mut self.programmes[lane];
        own.point.clear();
        own.point.extend(point);
        own.multipliers.clear();
        (self.solved, self.exact) = (self.solved | 1 << lane, self.exact | 1 << lane);
    }

    /// The solution of a box's last programme.
    pub fn point(&self, lane: usize) -> Option<&[f64]> {
        (self.solved >> lane & 1 != 0).then(|| &self.programmes[lane].point[..])
    }

    /// Each constraint's multiplier there, if there is a solution.
    pub fn multipliers(&self, lane: usize) -> &[f64] {
        if self.point(lane).is_some() { &self.programmes[lane].multipliers } else { &[] }
    }

    #[inline(always)]
    fn bound(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let objective = boxes.unknowns();
        self.frame.fit(boxes);
        // A programme that the inherited bound holds up would have no multipliers, and any point.
        let (centres, radii) = (&mut self.frame.centres[objective], &mut self.frame.radii[objective]);
        for (centre, radius) in centres.iter_mut().zip(radii) {
            let top = (*centre + *radius).next_up();
            *centre -= DEEPER * *radius;
            *radius = (top - *centre).next_up();
        }
        self.bands.compute(boxes, &self.frame, context);
        let tables = &*context.system.tables;
        self.corners.prepare(boxes, context);
        let (mut open, mut started) = (0u8, 0u8);
        for lane in boxes.lanes() {
            let Programme { polytope, simplex, .. } = &mut self.programmes[lane];
            polytope.reset(boxes.packs.len());
            self.bands.add_to(polytope, lane, context);
            if !tables.alternatives.is_empty() {
                self.corners.add_to(polytope, tables.constraints.len(), boxes, lane, &self.frame, context);
            }
            context.add_work((30 + polytope.coefficients.len() / 2) as u64);
            if polytope.is_empty {
                boxes.refute(lane);
            } else if polytope.rows() > 0 && boxes.get(lane, objective).is_bounded() {
                simplex.load(polytope);
                started |= 1 << lane;
                open |= u8::from(self.solve(lane, boxes, context).is_some()) << lane;
            }
        }
        let given = open;
        for round in 0..MOST_ROUNDS {
            if open == 0 || tables.cuts.is_empty() || context.should_stop() {
                break;
            }
            self.add_cuts(open, round, boxes, context);
            for lane in ones(open) {
                let Programme { polytope, simplex, inside, .. } = &mut self.programmes[lane];
                let before = inside[objective];
                if polytope.is_empty {
                    boxes.refute(lane);
                }
                let after = (!polytope.is_empty && simplex.extend(polytope))
                    .then(|| self.solve(lane, boxes, context));
                if !after.flatten().is_some_and(|after| after - before > LEAST_GAIN * (1.0 - before)) {
                    open &= !(1 << lane);
                }
            }
        }
        for lane in ones(started) {
            let Programme { polytope, simplex, .. } = &mut self.programmes[lane];
            simplex.keep_basis(polytope);
        }
        for lane in ones(given & boxes.live) {
            self.conclude(lane, boxes, context);
        }
        self.solved |= given & boxes.live;
    }

    /// Returns the least value of the objective, in the cube.
    #[inline(always)]
    fn solve(&mut self, lane: usize, boxes: &mut Boxes, context: &mut Context<'_>) -> Option<f64> {
        let Programme { polytope, simplex, inside, point, .. } = &mut self.programmes[lane];
        let end = simplex.minimise(boxes.unknowns(), 1.0);
        context.add_work((std::mem::take(&mut simplex.flops) / 10 + 3 * polytope.columns) as u64);
        if let End::Infeasible(row) = end {
            if polytope.safe_bound(None, simplex.ray(row)) > 0.0 {
                boxes.refute(lane);
            }
            return None;
        }
        inside.resize(polytope.stride, 0.0);
        point.resize(polytope.columns, 0.0);
        for (variable, value) in simplex.point() {
            inside[variable] = simd::min(simd::max(value, -1.0), 1.0);
            let own =
                self.frame.centres[variable][lane] + self.frame.radii[variable][lane] * inside[variable];
            point[variable] =
                if own.is_finite() { own } else { crate::proof::centre(boxes.get(lane, variable)) };
        }
        Some(inside[boxes.unknowns()])
    }

    #[inline(always)]
    fn add_cuts(&mut self, lanes: u8, round: usize, boxes: &Boxes, context: &mut Context<'_>) {
        let tables = &*context.system.tables;
        self.bands.clear();
        for cut in tables.cuts.iter() {
            let operands = tables.operands_of(cut.row);
            let (sides, points) = context.stage.split_at_mut(operands.len());
            for ((&variable, side), point) in operands.iter().zip(sides).zip(points) {
                *side = boxes.packs[variable as usize];
                ones(lanes).for_each(|lane| {
                    point.set(lane, Interval::point(self.programmes[lane].point[variable as usize]))
                });
            }
            let flags = context.run_staged(Job::reviser(cut).with_second_operands(), lanes);
            self.bands.push(cut, flags, &self.frame, context);
        }
        let first_name = (tables.enclosures.len() + round * tables.cuts.len()) as u32;
        for lane in ones(lanes) {
            let Programme { polytope, inside, .. } = &mut self.programmes[lane];
            self.bands.add_violated(polytope, first_name, lane, inside, context);
        }
    }

    /// The bound on the objective, and what it leaves of the other variables by their reduced costs.
    #[inline(always)]
    fn conclude(&mut self, lane: usize, boxes: &mut Boxes, context: &mut Context<'_>) {
        let (tables, objective) = (&*context.system.tables, boxes.unknowns());
        let Programme { polytope, simplex, multipliers, .. } = &mut self.programmes[lane];
        let bound = polytope.safe_bound(Some((objective, 1.0)), simplex.multipliers());
        context.add_work((40 + polytope.coefficients.len() / 10 + 2 * polytope.columns) as u64);
        boxes.narrow(lane, objective, self.frame.half_line(objective, lane, bound, false));
        for (variable, reach, is_upper) in polytope.reduced_bounds(bound).filter(|own| own.0 != objective) {
            boxes.narrow(lane, variable, self.frame.half_line(variable, lane, reach, is_upper));
        }
        multipliers.clear();
        multipliers.resize(tables.constraints.len() + tables.alternatives.len(), 0.0);
        for (row, multiplier) in simplex.multipliers() {
            let name = polytope.names[row];
            let (source, sign) = match (
                name.checked_sub(Corners::FIRST_NAME),
                (name as usize).checked_sub(tables.enclosures.len()),
            ) {
                (Some(corner), _) => (Some(corner / 4), if corner % 2 == 0 { -1.0 } else { 1.0 }),
                (_, Some(cut)) => (tables.cuts[cut % tables.cuts.len()].source, -1.0),
                _ => (tables.enclosures[name as usize].source, -1.0),
            };
            if let Some(source) = source {
                multipliers[source as usize] +=
                    sign * multiplier * polytope.scales[row] * self.frame.radii[objective][lane];
            }
        }
    }
}

impl Contractor for Bounder {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        self.solved &= !boxes.live;
        if boxes.packs.len().saturating_mul(context.system.tables.enclosures.len()) <= LARGEST_TABLEAU / LANES
        {
            simd::vectorize(
                context.system.lanes,
                #[inline(always)]
                || self.bound(boxes, context),
            );
        }
    }
}
