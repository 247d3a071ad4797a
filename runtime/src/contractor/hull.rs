//! Narrows each box to the hull of a linear relaxation, by one linear program for each bound.

use super::Contractor;
use super::relaxation::{Bands, Corners, Frame, Relaxation};
use crate::lp::{End, Polytope, Simplex};
use crate::rows::{NEVER, fours, place_of_least};
use crate::{Boxes, Context, simd};

/// A bound is not worth a program once some point of the polytope is this close to it, in a side of width 2.
const REACHED: f64 = 0.02;

/// The programs for the other bounds are given up after this many in a row have gained nothing.
const PATIENCE: usize = 8;

/// A smaller gain is not worth making rigorous.
const WORTH: f64 = 1e-3;

/// A dense tableau of more entries than this is not attempted.
pub(super) const LARGEST_TABLEAU: usize = 4_000_000;

pub(crate) struct LinearHull {
    relaxation: Relaxation,
    frame: Frame,
    bands: Bands,
    corners: Corners,
    polytope: Polytope,
    simplex: Simplex,
    /// For the lower and upper bound of each unknown, how far the last point was from it, or `NEVER` if
    /// the bound is dealt with.
    gaps: Vec<[f64; 2]>,
}

impl LinearHull {
    pub fn new(relaxation: Relaxation) -> Self {
        Self {
            relaxation,
            frame: Frame::default(),
            bands: Bands::default(),
            corners: Corners::default(),
            polytope: Polytope::default(),
            simplex: Simplex::default(),
            gaps: Vec::new(),
        }
    }

    /// The first comparison that gets the rows of X-Newton, if any does. Alternatives have no affine form.
    fn first_corner(&self, context: &Context<'_>) -> Option<usize> {
        let tables = &context.system.tables;
        match self.relaxation {
            Relaxation::Affine => (!tables.alternatives.is_empty()).then_some(tables.constraints.len()),
            _ => Some(0),
        }
    }

    #[inline(always)]
    fn contract_one(&mut self, boxes: &mut Boxes, lane: usize, context: &mut Context<'_>) {
        self.polytope.reset(boxes.packs.len());
        if self.relaxation != Relaxation::XNewton {
            self.bands.add_to(&mut self.polytope, lane, context);
        }
        if let Some(first) = self.first_corner(context) {
            self.corners.add_to(&mut self.polytope, first, boxes, lane, &self.frame, context);
        }
        context.add_work((30 + self.polytope.coefficients.len() / 2) as u64);
        if self.polytope.is_empty {
            return boxes.refute(lane);
        }
        if self.polytope.rows() == 0 {
            return;
        }
        self.simplex.load(&self.polytope);
        self.gaps.clear();
        self.gaps.extend((0..boxes.unknowns()).map(|variable| {
            let width = 2.0 * self.frame.radii[variable][lane];
            [if width > context.precision && width.is_finite() { 1.0 } else { NEVER }; 2]
        }));
        self.gaps.resize(boxes.unknowns().next_multiple_of(2), [NEVER; 2]);
        let mut failures = 0;
        while failures < PATIENCE
            && let Some((variable, upper)) = self.take_nearest()
        {
            failures += 1;
            let sign = if upper { -1.0 } else { 1.0 };
            let end = self.simplex.minimise(variable, sign);
            context.add_work((std::mem::take(&mut self.simplex.flops) / 10 + 2 * self.gaps.len()) as u64);
            if let End::Infeasible(row) = end {
                if self.polytope.safe_bound(None, self.simplex.ray(row)) > 0.0 {
                    boxes.refute(lane);
                }
                break;
            }
            if self.simplex.objective() > -1.0 + WORTH {
                failures = 0;
                let bound = self.polytope.safe_bound(Some((variable, sign)), self.simplex.multipliers());
                context.add_work((20 + self.polytope.coefficients.len() / 10) as u64);
                boxes.narrow(lane, variable, self.frame.half_line(variable, lane, bound, upper));
            }
            if end == End::Optimal {
                self.note_point();
            }
            if !boxes.is_live(lane) || context.should_stop() {
                break;
            }
        }
        self.simplex.keep_basis(&self.polytope);
    }

    /// The open bound nearest to the last point, which should take the fewest pivots.
    #[inline(always)]
    fn take_nearest(&mut self) -> Option<(usize, bool)> {
        let gaps = self.gaps.as_flattened_mut();
        let place = place_of_least(fours(gaps))?;
        gaps[place] = NEVER;
        Some((place / 2, place % 2 == 1))
    }

    #[inline(always)]
    fn note_point(&mut self) {
        for (variable, value) in self.simplex.point() {
            if let Some(gaps) = self.gaps.get_mut(variable) {
                for (gap, distance) in gaps.iter_mut().zip([1.0 + value, 1.0 - value]) {
                    *gap = if (*gap == NEVER) | (distance < REACHED) { NEVER } else { distance };
                }
            }
        }
    }
}

impl Contractor for LinearHull {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let tables = &context.system.tables;
        if boxes.packs.len().saturating_mul(tables.enclosures.len().max(tables.constraints.len()))
            > LARGEST_TABLEAU
        {
            return;
        }
        simd::vectorize(
            context.system.lanes,
            #[inline(always)]
            || {
                self.frame.fit(boxes);
                if self.first_corner(context).is_some() {
                    self.corners.prepare(boxes, context);
                }
                if self.relaxation != Relaxation::XNewton {
                    self.bands.compute(boxes, &self.frame, context);
                }
                for lane in boxes.lanes() {
                    if !context.should_stop() {
                        self.contract_one(boxes, lane, context);
                    }
                }
            },
        );
    }
}
