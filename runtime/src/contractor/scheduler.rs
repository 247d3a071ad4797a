//! Runs the cheapest contractor first, and starts over after a real gain.

use super::{Contractor, Metered};
use crate::{Boxes, Context};

const RESTART_BELOW: f64 = 0.5;

pub(crate) struct Scheduler {
    stages: Vec<Metered>,
    due: Vec<u8>,
}

impl Scheduler {
    pub fn new(stages: Vec<Metered>) -> Self {
        Self { due: vec![0; stages.len()], stages }
    }
}

impl Contractor for Scheduler {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        self.due.fill(boxes.live);
        while let Some(index) = self.due.iter().position(|due| due & boxes.live != 0) {
            let lanes = std::mem::take(&mut self.due[index]);
            let effect = boxes.only(lanes, |boxes| self.stages[index].run(boxes, context));
            let again = effect.narrowed_below(RESTART_BELOW);
            self.due[..index].iter_mut().for_each(|due| *due |= again);
            if context.should_stop() {
                break;
            }
        }
    }
}
