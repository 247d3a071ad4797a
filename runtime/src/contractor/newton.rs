//! Interval Newton as a contractor, block by block.

use cspc_interval::Interval;

use super::Contractor;
use crate::linear::Goal;
use crate::logic::Cases;
use crate::newton::{Method, Newton};
use crate::system::{Block, Structure};
use crate::{Boxes, Context};

/// Another step follows while some side falls below this share of its width.
const AGAIN: f64 = 0.7;
const MOST_STEPS: usize = 40;
const MOST_CASES: usize = 4;

#[derive(Default)]
pub(crate) struct NewtonContractor {
    newton: Newton,
    bounds: Vec<Interval>,
    /// The box that each case starts from, and the hull of what they leave.
    before: Vec<Interval>,
    hull: Vec<Interval>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum End {
    Refuted,
    Stuck,
    /// The block looks regular, yet its box is not narrow: uncertainty or rounding holds it open.
    Regular,
    Narrow,
}

impl NewtonContractor {
    fn converge(&mut self, context: &mut Context<'_>, block: &Block) -> End {
        let precision = context.precision;
        let mut end = End::Stuck;
        for _ in 0..MOST_STEPS {
            if block.variables.iter().all(|&variable| self.bounds[variable as usize].width() <= precision) {
                return End::Narrow;
            }
            if context.should_stop() {
                break;
            }
            let Some(regular) =
                self.newton.step(context, block, &self.bounds, Goal::Contract, Method::Cheapest)
            else {
                break;
            };
            end = if regular { End::Regular } else { End::Stuck };
            let mut again = false;
            for (&variable, &image) in block.variables.iter().zip(&self.newton.image) {
                let side = &mut self.bounds[variable as usize];
                let old = side.width();
                *side = side.meet(image);
                if side.is_empty() {
                    return End::Refuted;
                }
                again |= old > precision && side.width() < AGAIN * old;
            }
            if !again {
                break;
            }
        }
        end
    }

    /// Takes the hull over the cases, if they are few.
    fn contract_cases(&mut self, context: &mut Context<'_>) -> End {
        let Some(cases) = Cases::within(context, &self.bounds).filter(|cases| cases.len() <= MOST_CASES)
        else {
            return self.contract_one(context, &context.system.structure);
        };
        self.before.clone_from(&self.bounds);
        self.hull.clear();
        self.hull.resize(self.bounds.len(), Interval::EMPTY);
        let mut worst = None;
        for case in cases {
            self.bounds.clone_from(&self.before);
            let end = self.contract_one(context, &case);
            if end != End::Refuted {
                self.hull.iter_mut().zip(&self.bounds).for_each(|(hull, side)| *hull = hull.hull(*side));
                worst = Some(if worst.is_none() { end } else { End::Stuck });
            }
        }
        self.bounds.clone_from(&self.hull);
        worst.unwrap_or(End::Refuted)
    }

    fn contract_one(&mut self, context: &mut Context<'_>, case: &Structure) -> End {
        let mut worst = End::Narrow;
        for block in &case.blocks {
            worst = worst.min(self.converge(context, block));
            if worst == End::Refuted {
                return worst;
            }
        }
        // Along a chain of blocks the widths can grow at each link. One joint solve does not suffer so.
        match &case.whole {
            Some(whole) if worst == End::Regular && case.blocks.len() > 1 => {
                match self.converge(context, whole) {
                    End::Stuck => worst,
                    end => end,
                }
            }
            _ => worst,
        }
    }
}

impl Contractor for NewtonContractor {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let system = context.system;
        if system.structure.unknowns.is_empty()
            || system.structure.blocks.is_empty() && system.clauses.is_empty()
        {
            return;
        }
        self.bounds.resize(boxes.unknowns(), Interval::EMPTY);
        for lane in boxes.lanes() {
            boxes.read(lane, &mut self.bounds);
            let end = match system.has_cases() {
                true => self.contract_cases(context),
                false => self.contract_one(context, &system.structure),
            };
            match end {
                End::Refuted => boxes.refute(lane),
                end => {
                    self.bounds
                        .iter()
                        .enumerate()
                        .for_each(|(variable, &side)| boxes.narrow(lane, variable, side));
                    boxes.promising |= u8::from(end == End::Regular) << lane;
                }
            }
        }
    }
}
