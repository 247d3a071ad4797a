//! Measures what a contractor gains and what it costs.

use cspc_interval::LANES;

use super::Contractor;
use crate::bitset::ones;
use crate::simd::{self, Reals, each};
use crate::{Boxes, Context};

/// Widths are capped here, so that an infinite side that becomes finite is a finite gain.
const WIDEST: f64 = 1e300;

/// One side counts for at most twenty halvings, so that a product of forty shares cannot underflow.
const LEAST_SHARE: f64 = 1e-6;
const SHARES_IN_A_PRODUCT: usize = 40;

/// What a contraction did to each lane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effect {
    /// The lanes that it was given.
    pub given: u8,
    pub refuted: u8,
    /// The logarithm to base 2 of the fall in volume.
    pub halvings: Reals,
    /// The least share of its width that a side kept.
    pub least_kept: Reals,
    /// The lanes in which every side is within the precision.
    pub narrow: u8,
    pub work: u64,
}

impl Effect {
    /// The surviving lanes in which some side kept less than `share` of its width.
    pub fn narrowed_below(&self, share: f64) -> u8 {
        self.given & !self.refuted & simd::lanes_where(|lane| self.least_kept[lane] < share)
    }
}

#[derive(Default)]
pub(crate) struct Gauge {
    before: Vec<Reals>,
}

impl Gauge {
    /// Measures a contractor, and adds that to an entry of the statistics.
    pub fn record(
        &mut self,
        entry: Option<usize>,
        inner: &mut dyn Contractor,
        boxes: &mut Boxes,
        context: &mut Context<'_>,
    ) -> Effect {
        let effect = self.measure(inner, boxes, context);
        if let Some(entry) = entry {
            let stats = &mut context.stats.contractors[entry];
            stats.calls += u64::from(effect.given.count_ones());
            stats.refuted += u64::from(effect.refuted.count_ones());
            stats.work += effect.work;
            stats.gain += ones(boxes.live).map(|lane| effect.halvings[lane]).sum::<f64>();
        }
        effect
    }

    /// Runs a contractor and compares the unknowns' widths. Below the precision, nothing is a gain.
    fn measure(
        &mut self,
        inner: &mut dyn Contractor,
        boxes: &mut Boxes,
        context: &mut Context<'_>,
    ) -> Effect {
        let (given, start, unknowns) = (boxes.live, context.stats.work, boxes.unknowns());
        let floor = context.precision.clamp(1e-300, WIDEST);
        let clamped = |pack| {
            let widths = simd::widths(pack);
            each(|lane| simd::min(simd::max(widths[lane], floor), WIDEST))
        };
        self.before.clear();
        self.before.extend(boxes.packs[..unknowns].iter().map(clamped));
        inner.contract(boxes, context);

        let (mut halvings, mut least_kept, mut widest) = ([0.0; LANES], [1.0; LANES], [0.0; LANES]);
        simd::vectorize(
            context.system.lanes,
            #[inline(always)]
            || {
                let packs = boxes.packs[..unknowns].chunks(SHARES_IN_A_PRODUCT);
                for (packs, before) in packs.zip(self.before.chunks(SHARES_IN_A_PRODUCT)) {
                    let mut product = [1.0; LANES];
                    for (pack, before) in packs.iter().zip(before) {
                        let after = simd::widths(pack);
                        let after = each(|lane| simd::min(simd::max(after[lane], floor), WIDEST));
                        let kept = each(|lane| simd::max(after[lane] / before[lane], LEAST_SHARE));
                        widest = each(|lane| simd::max(widest[lane], after[lane]));
                        product = each(|lane| product[lane] * kept[lane]);
                        least_kept = each(|lane| simd::min(least_kept[lane], kept[lane]));
                    }
                    for lane in ones(boxes.live).filter(|&lane| product[lane] < 1.0) {
                        halvings[lane] -= product[lane].log2();
                    }
                }
            },
        );
        context.add_work(20 + 2 * unknowns as u64);
        let (refuted, narrow) =
            (given & !boxes.live, given & simd::lanes_where(|lane| widest[lane] <= floor));
        Effect { given, refuted, halvings, least_kept, narrow, work: context.stats.work - start }
    }
}

/// A contractor whose calls, work and gain go into the statistics.
pub(crate) struct Metered {
    inner: Box<dyn Contractor>,
    /// Its place among the statistics. A contractor nested in a shaving has none.
    entry: Option<usize>,
    gauge: Gauge,
}

impl Metered {
    pub fn new(inner: Box<dyn Contractor>, entry: Option<usize>) -> Self {
        Self { inner, entry, gauge: Gauge::default() }
    }

    pub fn run(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) -> Effect {
        self.gauge.record(self.entry, &mut *self.inner, boxes, context)
    }
}

impl Contractor for Metered {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        self.run(boxes, context);
    }
}
