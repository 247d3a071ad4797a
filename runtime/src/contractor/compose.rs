//! Contractors made of others.

use super::{Contractor, Metered};
use crate::{Boxes, Context};

/// A slow convergence is cut off after this many rounds.
const MOST_ROUNDS: usize = 1000;

/// Each once, in order.
pub(crate) struct Sequence(pub Vec<Box<dyn Contractor>>);

impl Contractor for Sequence {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        for step in &mut self.0 {
            if boxes.live != 0 {
                step.contract(boxes, context);
            }
        }
    }
}

/// Again and again, on each box in which some side keeps less than `share` of its width.
pub(crate) struct FixedPoint {
    pub inner: Metered,
    pub share: f64,
}

impl Contractor for FixedPoint {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let mut moving = boxes.live;
        for _ in 0..MOST_ROUNDS {
            moving = boxes.only(moving, |boxes| self.inner.run(boxes, context)).narrowed_below(self.share);
            if moving == 0 || context.should_stop() {
                break;
            }
        }
    }
}
