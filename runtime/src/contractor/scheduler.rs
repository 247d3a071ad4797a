//! Runs the cheapest contractor first, starts over after a real gain (Algorithm 4 of Domes, Montanher,
//! Schichl and Neumaier), and backs off what does not pay.
//!
//! Each stage but the first has accounts, in counted work. A call is debited what it cost, and credited
//! what it is thought to have saved: a few nodes' work for a refuted box, and part of that for a narrowed
//! one. A stage in debt sits out until an allowance, a small share of the others' work, has paid it back.
//! What pays depends on the size of the box, since Newton needs small ones and shaving large ones, so
//! there is an account for each class of size, and one for them all.

use cspc_interval::LANES;

use super::gauge::Effect;
use super::{Contractor, Metered};
use crate::bitset::ones;
use crate::simd::{self, lanes_where};
use crate::{Boxes, Context};

pub(crate) const CLASSES: usize = 32;

/// The stages start over when a side keeps less than this share of its width.
const RESTART_BELOW: f64 = 0.55;
/// The first stage is cheap enough to follow a smaller gain.
const PROPAGATE_BELOW: f64 = 0.9;
/// How many nodes a refuted box is taken to save: its two children, and some of theirs.
const NODES_SAVED: f64 = 3.0;
/// A node that needs a stage costs at least this share of the stage's call.
const OWN_SHARE: f64 = 0.5;
const ALLOWANCE: f64 = 0.04;
/// The debt that one class may run up, about a tenth of a millisecond, and that all may together.
const CREDIT: f64 = 30_000.0;
const TOTAL_CREDIT: f64 = 300_000.0;
/// What a stage may cost when the search has only just begun.
const FIRST_CALL: f64 = 20_000_000.0;
/// An account saves up for at most this many calls, so that a stage that stops paying is soon dropped.
const SAVINGS: f64 = 10.0;

pub(crate) struct Scheduler {
    stages: Vec<Stage>,
    /// The recent work of a box, and the halvings of one that survives.
    node_work: Mean,
    node_gain: Mean,
}

struct Stage {
    contractor: Metered,
    /// The lanes that it has yet to see.
    due: u8,
    /// Its work on one box: a forecast, until it has run.
    work: Mean,
    /// What it earned less what it spent.
    balances: [f64; CLASSES],
    total: f64,
}

impl Stage {
    fn is_solvent(&self, class: usize) -> bool {
        self.balances[class] > 0.0 || (self.balances[class] > -CREDIT && self.total > -TOTAL_CREDIT)
    }

    fn book(&mut self, class: usize, income: f64) {
        let most = SAVINGS * self.work.value;
        self.balances[class] = (self.balances[class] + income).min(most);
        self.total = (self.total + income).min(most);
    }
}

/// A mean that forgets slowly.
#[derive(Clone, Copy, Default)]
struct Mean {
    value: f64,
    count: f64,
}

impl Mean {
    const MEMORY: f64 = 200.0;

    fn add(&mut self, total: f64, count: u32) {
        if count > 0 {
            self.count = (self.count + f64::from(count)).min(Self::MEMORY);
            self.value += (total - self.value * f64::from(count)) / self.count;
        }
    }
}

impl Scheduler {
    /// Each contractor comes with a forecast of its work on one box. It waits until the search has done
    /// about that much, so that a stage which is far too dear for the model is never even tried.
    pub fn new(stages: impl Iterator<Item = (Metered, f64)>) -> Self {
        let stage = |(contractor, forecast)| {
            let work = Mean { value: forecast, count: 0.0 };
            Stage { contractor, due: 0, work, balances: [0.0; CLASSES], total: 0.0 }
        };
        Self { stages: stages.map(stage).collect(), node_work: Mean::default(), node_gain: Mean::default() }
    }

    /// Splitting halves a box and doubles the work, and contraction then halves each part `g` more times.
    /// So `1 + g` halvings are worth half of the work below a node.
    fn settle(&mut self, index: usize, effect: &Effect, promising: u8, classes: &[usize; LANES]) {
        let count = effect.given.count_ones();
        let work = effect.work as f64 / f64::from(count);
        self.stages[index].work.add(effect.work as f64, count);
        let below = NODES_SAVED * self.node_work.value.max(OWN_SHARE * work);
        let per_halving = 1.0 / (1.0 + self.node_gain.value);
        for lane in ones(effect.given) {
            let settled = (effect.refuted | promising) >> lane & 1 != 0;
            let saved = if settled { 1.0 } else { 1.0 - (-per_halving * effect.halvings[lane]).exp2() };
            for (other, stage) in self.stages.iter_mut().enumerate() {
                stage.book(
                    classes[lane],
                    if other == index { saved * below - work } else { ALLOWANCE * work },
                );
            }
        }
    }
}

/// The class of each box: the mean binary exponent of its widths, in steps of two.
pub(crate) fn classify(boxes: &Boxes, context: &Context<'_>) -> [usize; LANES] {
    let (mut sums, free) = ([0; LANES], &context.system.free);
    for &variable in free {
        let widths = simd::widths(&boxes.packs[variable as usize]);
        for (sum, width) in sums.iter_mut().zip(widths) {
            *sum += (simd::min(simd::max(width, 1e-9), 1e9).to_bits() >> 52) as usize;
        }
    }
    sums.map(|sum| sum / (2 * free.len().max(1)) % CLASSES)
}

impl Contractor for Scheduler {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let (given, start) = (boxes.live, context.stats.work);
        let (mut classes, mut halvings) = (classify(boxes, context), [0.0; LANES]);
        if let Some(later) = self.stages.get_mut(1..) {
            later.sort_by(|a, b| a.work.value.total_cmp(&b.work.value));
        }
        self.stages.iter_mut().for_each(|stage| stage.due = given);
        while let Some(index) = self.stages.iter().position(|stage| stage.due & boxes.live != 0) {
            let stage = &mut self.stages[index];
            let affordable = stage.work.value <= FIRST_CALL + context.stats.work as f64;
            let admitted = lanes_where(|lane| index == 0 || (affordable && stage.is_solvent(classes[lane])));
            let lanes = std::mem::take(&mut stage.due) & boxes.live & admitted;
            if lanes == 0 {
                continue;
            }
            let promising = boxes.promising;
            let effect = boxes.only(lanes, |boxes| stage.contractor.run(boxes, context));
            self.settle(index, &effect, boxes.promising & !promising, &classes);
            halvings = simd::each(|lane| halvings[lane] + effect.halvings[lane]);

            let again = effect.narrowed_below(RESTART_BELOW);
            if index > 0 {
                self.stages[..=index].iter_mut().for_each(|stage| stage.due |= again);
                self.stages[0].due |= effect.narrowed_below(PROPAGATE_BELOW);
            }
            if again != 0 {
                classes = classify(boxes, context);
            }
            // A box that is narrow enough needs a proof, and no more contraction.
            self.stages.iter_mut().for_each(|stage| stage.due &= !effect.narrow);
            if context.should_stop() {
                break;
            }
        }
        self.node_work.add((context.stats.work - start) as f64, given.count_ones());
        // A box that collapses onto a root says little of the others.
        let gains = boxes.lanes().map(|lane| halvings[lane].min(20.0));
        self.node_gain.add(gains.sum(), boxes.live.count_ones());
    }
}
