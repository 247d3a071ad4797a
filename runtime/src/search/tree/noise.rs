//! Notices when splitting a variable can no longer tell anything.
//!
//! A constraint has some width even at a point: from rounding, from an uncertain coefficient, or infinite
//! where it overflows. Once a variable moves each of its constraints by much less than that, its halves
//! would be as undecided as the whole, and would be merged again. Around a multiple root, or far out in an
//! unbounded domain, that is billions of boxes. This decides effort only: what is left is `unknown`.

use cspc_interval::{Interval, LANES, Pack};

use crate::bitset::ones;
use crate::context::Job;
use crate::simd::{self, Reals, each, lanes_where};
use crate::smear::{HUGE, Partial};
use crate::{Boxes, Context};

/// A variable matters to a constraint if it moves it by this share of its width at a point.
const AUDIBLE: f64 = 0.25;

/// A constraint is flat on a box if it is at most this many times as wide there as at a point. The width
/// that rounding gives varies more from point to point than that of an uncertain coefficient.
const FLAT: f64 = 2.0;
const FLAT_IF_UNCERTAIN: f64 = 1.05;

/// Without uncertain coefficients, noise is expected only in sides this narrow, relative to their
/// magnitude, or in constraints that overflow.
const NARROW: f64 = 0.05;

/// Other boxes are tested in one batch of this many, and in as many again after any noise is found.
const PATROL: u32 = 64;

#[derive(Default)]
pub(super) struct Noise {
    points: Vec<Pack>,
    /// For each constraint, its least width at the points tried.
    levels: Vec<Reals>,
    /// For each unknown, the lanes in which it matters to some constraint.
    audible: Vec<u8>,
    /// Batches since noise was last found, or since the start.
    quiet: u32,
    was_found: bool,
}

impl Noise {
    /// The lanes in which the chosen variable does not matter.
    pub fn drowned(
        &mut self,
        boxes: &Boxes,
        context: &mut Context<'_>,
        choices: &[Option<usize>; LANES],
    ) -> u8 {
        let system = context.system;
        self.quiet = self.quiet.wrapping_add(1);
        let alert =
            system.uncertain || self.quiet.is_multiple_of(PATROL) || (self.was_found && self.quiet < PATROL);
        let suspect = |lane: usize, variable: usize| {
            let side = boxes.get(lane, variable);
            // A paving is split down to its precision wherever its values are finite.
            let is_likely = !system.is_paving() && (alert || side.width() < NARROW * side.mag());
            is_likely || context.smear.overflows >> lane & 1 != 0
        };
        let mut lanes =
            boxes.live & lanes_where(|lane| choices[lane].is_some_and(|chosen| suspect(lane, chosen)));
        self.levels.clear();
        // A wide box may overflow in its middle and not at an end, so it takes all three points to agree.
        let samples: [fn(Interval) -> f64; 3] = [|side| side.mid(), nearest_to_zero, farthest_from_zero];
        for sample in samples {
            if lanes != 0 {
                self.sample(boxes, lanes, sample);
                self.listen(boxes, context, lanes);
                lanes &= lanes_where(|lane| choices[lane].is_some_and(|chosen| !self.matters(chosen, lane)));
            }
        }
        if lanes != 0 {
            (self.quiet, self.was_found) = (0, true);
        }
        lanes
    }

    /// In a lane that [`Self::drowned`] returned, whether a variable is still worth splitting.
    pub fn matters(&self, variable: usize, lane: usize) -> bool {
        self.audible[variable] >> lane & 1 != 0
    }

    /// A side beyond the largest double can never be split, so all of it is noise.
    fn sample(&mut self, boxes: &Boxes, lanes: u8, sample: fn(Interval) -> f64) {
        self.points.resize(boxes.unknowns(), Pack::splat(Interval::ZERO));
        for (point, pack) in self.points.iter_mut().zip(&boxes.packs) {
            for lane in ones(lanes) {
                let side = pack.get(lane);
                point.set(lane, if side.mig() == f64::MAX { side } else { Interval::point(sample(side)) });
            }
        }
    }

    fn listen(&mut self, boxes: &Boxes, context: &mut Context<'_>, lanes: u8) {
        let system = context.system;
        self.levels.resize(context.smear.spans.len(), [f64::INFINITY; LANES]);
        self.audible.clear();
        self.audible.resize(system.unknowns, 0);
        let overflow_only = context.must_reach_precision();
        let flat = if system.uncertain { FLAT_IF_UNCERTAIN } else { FLAT };

        let mut first = 0;
        for (index, constraint) in system.tables.comparisons().enumerate() {
            let empty = context.run(Job::value(constraint), &self.points, lanes).empty;
            let (widths, level) = (simd::widths(&context.outputs[0]), &mut self.levels[index]);
            // A pole in the gap of a union coefficient is no overflow.
            let may_overflow = !system.unions.is_in(constraint.row);
            *level = each(|lane| {
                let is_noise = (widths[lane].is_infinite() && may_overflow) || !overflow_only;
                if is_noise && empty >> lane & 1 == 0 { simd::min(widths[lane], level[lane]) } else { 0.0 }
            });
            let (span, irregular) = (&context.smear.spans[index], context.smear.irregular[index]);
            let is_flat =
                lanes_where(|lane| span[lane] <= flat * level[lane] && (level[lane] > 0.0 || !overflow_only));
            let operands = system.operands(constraint);
            for (Partial { magnitude, .. }, &variable) in context.smear.partials[first..].iter().zip(operands)
            {
                let widths = simd::widths(&boxes.packs[variable as usize]);
                let moves = lanes_where(|lane| magnitude[lane] * widths[lane] > AUDIBLE * level[lane]);
                let unmeasured = irregular
                    | lanes_where(|lane| magnitude[lane] >= HUGE || level[lane] == 0.0 && overflow_only);
                self.audible[variable as usize] |= (moves | unmeasured) & !is_flat & !boxes.entailed[index];
            }
            first += operands.len();
        }
    }
}

fn nearest_to_zero(side: Interval) -> f64 {
    0.0f64.clamp(side.inf(), side.sup())
}

fn farthest_from_zero(side: Interval) -> f64 {
    if side.sup() > -side.inf() { side.sup().min(f64::MAX) } else { side.inf().max(f64::MIN) }
}
