//! The shaving contractors: which variables to shave, and how many times.

use cspc_interval::LANES;

use super::Contractor;
use super::acid::{self, Learner};
use super::slicer::{Cut, Loss, Slicer};
use super::surroundings::Surroundings;
use crate::system::System;
use crate::{Boxes, Context};

/// 3BCID-fp goes round again while some variable loses this share of its width.
const FIXED_POINT_LOSS: f64 = 0.01;
const MOST_ROUNDS: usize = 1000;

/// ACID leaves a box once this many calls in a row, and this much work, have gained nothing.
const IDLE_CALLS: usize = 32;
const IDLE_WORK: u64 = 1_000_000;

/// A way to shave: cut one variable into slices, contract each, and keep what survives.
/// [`Strategy::shaving`](crate::Strategy::shaving) makes a contractor of it.
///
/// The variants are those of Neveu, Trombettoni and Araya, *Adaptive constructive interval disjunction*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shaving {
    pub(crate) variant: Variant,
    slices: usize,
    cid_slices: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    ThreeB,
    Cid,
    ThreeBCid,
    ThreeBCidFixedPoint,
    Acid0,
    Acid1,
    Acid2,
}

impl Shaving {
    /// 3B: drops the refuted slices at both ends of each variable.
    pub const THREE_B: Self = Self::new(Variant::ThreeB);
    /// CID: takes the hull of the contracted slices of each variable, which narrows the others too.
    pub const CID: Self = Self::new(Variant::Cid);
    /// 3BCID-n: both, once on each variable.
    pub const THREE_B_CID: Self = Self::new(Variant::ThreeBCid);
    /// 3BCID-fp: both, on every variable in turn until none loses 1% of its width.
    pub const THREE_B_CID_FIXED_POINT: Self = Self::new(Variant::ThreeBCidFixedPoint);
    /// ACID0: 3BCID on the variables by smear, until the last few calls gain little.
    pub const ACID0: Self = Self::new(Variant::Acid0);
    /// ACID1: 3BCID on as many variables, by smear, as paid in the last learning phase.
    pub const ACID1: Self = Self::new(Variant::Acid1);
    /// ACID2: as ACID1, with a count for each order of magnitude of the box's width.
    pub const ACID2: Self = Self::new(Variant::Acid2);

    /// More slices than this would only waste time.
    pub(crate) const MOST_SLICES: usize = 10_000;

    const fn new(variant: Variant) -> Self {
        Self { variant, slices: LANES, cid_slices: 1 }
    }

    /// Cuts a variable into this many slices, from 2 to 10,000. The default, 8, fills the lanes once.
    pub fn slices(self, slices: usize) -> Self {
        Self { slices: slices.clamp(2, Self::MOST_SLICES), ..self }
    }

    /// In 3BCID and ACID, cuts what is left untried between the two shaved ends into this many slices.
    /// The default is 1. With at most 8 slices nothing is left untried.
    pub fn cid_slices(self, slices: usize) -> Self {
        Self { cid_slices: slices.clamp(1, Self::MOST_SLICES), ..self }
    }
}

pub(crate) struct Shaver {
    variant: Variant,
    slicer: Slicer,
    /// The variables to shave, best first.
    order: Vec<u32>,
    learner: Learner,
    gains: Vec<f64>,
    surroundings: Surroundings,
    /// The lane of [`Boxes::shaved`] for the box at hand.
    shaved: Vec<f64>,
}

/// The box holds no solution.
struct Refuted;

impl Shaver {
    pub fn new(system: &System, shaving: Shaving, inner: Box<dyn Contractor>) -> Self {
        let Shaving { variant, slices, cid_slices } = shaving;
        let cut = match variant {
            Variant::ThreeB => Cut::ThreeB { slices },
            Variant::Cid => Cut::Cid { slices },
            _ => Cut::ThreeBCid { slices, middle: cid_slices },
        };
        let learner = Learner::new(system.free.len());
        Self {
            variant,
            slicer: Slicer::new(system, inner, cut),
            order: Vec::new(),
            learner,
            gains: Vec::new(),
            surroundings: Surroundings::new(system),
            shaved: Vec::new(),
        }
    }

    fn is_adaptive(&self) -> bool {
        matches!(self.variant, Variant::Acid0 | Variant::Acid1 | Variant::Acid2)
    }

    fn begin(&mut self, boxes: &Boxes, lane: usize, context: &mut Context<'_>) {
        self.slicer.begin(boxes, lane, context);
        self.gains.clear();
        self.order.clear();
        self.order.extend(&context.system.free);
        self.shaved.clear();
        if self.is_adaptive() {
            self.shaved.extend(boxes.shaved.iter().map(|sizes| sizes[lane]));
            let score = |variable: u32| context.smear.scores[variable as usize][lane];
            self.order.sort_unstable_by(|&a, &b| score(b).total_cmp(&score(a)).then(a.cmp(&b)));
        }
    }

    /// Shaves the next variable in turn, and notes its gain.
    fn shave_next(&mut self, context: &mut Context<'_>) -> Result<Loss, Refuted> {
        let variable = self.order[self.gains.len() % self.order.len()] as usize;
        let worthwhile = self.slicer.can_shave(variable, context.precision)
            && self.shaved.get_mut(variable).is_none_or(|last| {
                self.surroundings.is_due(context.system, variable, &self.slicer.bounds, last)
            })
            && !context.should_stop();
        let loss = if worthwhile { self.slicer.shave(variable, context) } else { Some(Loss::default()) };
        self.gains.push(loss.map_or(1.0, |loss| acid::gain_ratio(loss.sum, self.order.len())));
        loss.ok_or(Refuted)
    }

    /// Shaves the next `count` variables, and returns the greatest share that one lost in a call.
    fn shave_some(&mut self, count: usize, context: &mut Context<'_>) -> Result<f64, Refuted> {
        (0..count).try_fold(0.0, |most, _| Ok(self.shave_next(context)?.greatest.max(most)))
    }

    /// The same for ACID, which in a large model may have learnt nothing yet, and so gives up on a long
    /// run of calls that gain nothing.
    fn shave_while_it_pays(&mut self, count: usize, context: &mut Context<'_>) -> Result<(), Refuted> {
        let (mut last_gain, mut then) = (0, context.stats.work);
        while self.gains.len() < count {
            self.shave_next(context)?;
            if self.gains.last().is_some_and(|&gain| acid::is_significant(gain)) {
                (last_gain, then) = (self.gains.len(), context.stats.work);
            } else if self.gains.len() - last_gain > IDLE_CALLS && context.stats.work - then > IDLE_WORK {
                break;
            }
        }
        Ok(())
    }

    fn shave_box(&mut self, boxes: &Boxes, lane: usize, context: &mut Context<'_>) -> Result<(), Refuted> {
        let variables = context.system.free.len();
        let level = match self.variant {
            Variant::Acid1 => 0,
            Variant::Acid2 => {
                acid::level(context.system.free.iter().map(|&free| boxes.get(lane, free as usize)))
            }
            _ => {
                self.begin(boxes, lane, context);
                match self.variant {
                    Variant::Acid0 => {
                        while acid::still_gains(&self.gains, variables) {
                            self.shave_next(context)?;
                        }
                    }
                    Variant::ThreeBCidFixedPoint => {
                        for _ in 0..MOST_ROUNDS {
                            if self.shave_some(variables, context)? <= FIXED_POINT_LOSS {
                                break;
                            }
                        }
                    }
                    _ => drop(self.shave_some(variables, context)?),
                }
                return Ok(());
            }
        };
        let count = self.learner.count(level);
        self.gains.clear();
        if count > 0 {
            self.begin(boxes, lane, context);
        }
        let outcome = self.shave_while_it_pays(count, context);
        self.learner.observe(level, &self.gains);
        outcome
    }
}

impl Contractor for Shaver {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        if context.system.free.is_empty() {
            return;
        }
        if self.is_adaptive() {
            context.rank(boxes);
        }
        for lane in boxes.lanes() {
            match self.shave_box(boxes, lane, context) {
                Ok(()) if self.gains.is_empty() => {}
                Ok(()) => {
                    self.slicer.end(boxes, lane);
                    boxes.shaved.iter_mut().zip(&self.shaved).for_each(|(sizes, &size)| sizes[lane] = size);
                }
                Err(Refuted) => boxes.refute(lane),
            }
        }
    }
}
