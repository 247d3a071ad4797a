//! Notices when splitting a variable can no longer tell anything.
//!
//! A constraint has some width even at a point: from rounding, from an uncertain coefficient, or infinite
//! where it overflows. Once a variable moves each of its constraints by much less than that, its halves
//! would be as undecided as the whole, and would be merged again. Around a multiple root, or far out in an
//! unbounded domain, that is billions of boxes. This decides effort only: what is left is `unknown`.

use cspc_interval::{Interval, LANES, Pack};

use crate::context::Job;
use crate::simd::{self, Reals, each, lanes_where};
use crate::smear::{HUGE, Partial};
use crate::{Boxes, Context};

/// A variable matters to a constraint if it moves it by this share of its width at a point.
const AUDIBLE: f64 = 0.25;

/// Without uncertain coefficients, noise is looked for only in sides this narrow, relative to their
/// magnitude, or in constraints that overflow.
const NARROW: f64 = 0.05;

#[derive(Default)]
pub(super) struct Noise {
    points: Vec<Pack>,
    /// For each constraint, its least width at the points tried.
    levels: Vec<Reals>,
    /// For each unknown, the lanes in which it matters to some constraint.
    audible: Vec<u8>,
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
        let suspect = |lane: usize, variable: usize| {
            let side = boxes.get(lane, variable);
            system.uncertain || side.width() < NARROW * side.mag() || context.smear.overflows >> lane & 1 != 0
        };
        let mut lanes =
            boxes.live & lanes_where(|lane| choices[lane].is_some_and(|chosen| suspect(lane, chosen)));
        self.levels.clear();
        // A wide box may overflow in its middle and not at an end, so it takes all three points to agree.
        let samples: [fn(Interval) -> f64; 3] = [|side| side.mid(), nearest_to_zero, farthest_from_zero];
        for sample in samples {
            if lanes != 0 {
                self.listen(boxes, context, lanes, sample);
                lanes &= lanes_where(|lane| choices[lane].is_some_and(|chosen| !self.matters(chosen, lane)));
            }
        }
        lanes
    }

    /// In a lane that [`Self::drowned`] returned, whether a variable is still worth splitting.
    pub fn matters(&self, variable: usize, lane: usize) -> bool {
        self.audible[variable] >> lane & 1 != 0
    }

    fn listen(&mut self, boxes: &Boxes, context: &mut Context<'_>, lanes: u8, sample: fn(Interval) -> f64) {
        let system = context.system;
        self.points.resize(system.unknowns, Pack::splat(Interval::ZERO));
        for (point, pack) in self.points.iter_mut().zip(&boxes.packs) {
            let hi = each(|lane| if lanes >> lane & 1 != 0 { sample(pack.get(lane)) } else { 0.0 });
            *point = Pack { neg_lo: hi.map(|value| -value), hi };
        }
        self.levels.resize(system.tables.constraints.len(), [f64::INFINITY; LANES]);
        self.audible.clear();
        self.audible.resize(system.unknowns, 0);
        // A precision that the user chose for an uncertain model is honoured, and so is that of a paving.
        let overflow_only =
            system.is_paving() || (system.uncertain && context.control.settings.precision.is_some());

        let mut first = 0;
        for (index, constraint) in system.tables.constraints.iter().enumerate() {
            let empty = context.run(Job::value(constraint), &self.points, lanes).undefined;
            let (widths, level) = (simd::widths(&context.outputs[0]), &mut self.levels[index]);
            let irregular = context.smear.irregular[index];
            *level = each(|lane| {
                let is_noise = widths[lane].is_infinite() || !(overflow_only || irregular >> lane & 1 != 0);
                if is_noise && empty >> lane & 1 == 0 { simd::min(widths[lane], level[lane]) } else { 0.0 }
            });
            let operands = system.operands(constraint);
            for (Partial { magnitude, .. }, &variable) in context.smear.partials[first..].iter().zip(operands)
            {
                let widths = &context.smear.widths[variable as usize];
                let heard = lanes_where(|lane| magnitude[lane] * widths[lane] >= AUDIBLE * level[lane]);
                let capped =
                    lanes_where(|lane| magnitude[lane].max(widths[lane]) >= HUGE && level[lane].is_finite());
                self.audible[variable as usize] |= (heard | capped) & !boxes.entailed[index];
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
