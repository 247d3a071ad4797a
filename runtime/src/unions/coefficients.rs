//! Keeps a search out of the gaps of coefficients and parameters that are unions. Every strategy ends with
//! this on such a model, since the other contractors and the proofs see only their spans.

use cspc_interval::Interval;
use cspc_program::{Bound, Relation};

use super::domains::Refuted;
use super::{GapFilling, Gaps, UnionPropagation, pieces};
use crate::context::Job;
use crate::{Boxes, Context, Contractor};

/// Each piece that is taken in turn costs a propagation at every node, so there are at most this many.
const MOST_TURNS: usize = 64;

/// Unions that feed back on themselves can divide without end. A search finds the other gaps as it splits.
const FILLING: GapFilling = GapFilling::Normalised { per_variable: 32, per_box: usize::MAX };

pub(crate) struct UnionCoefficients {
    propagation: UnionPropagation,
    /// For each variable, what the pieces of one parameter have left so far.
    united: Vec<Vec<Interval>>,
}

impl UnionCoefficients {
    pub fn new() -> Self {
        Self { propagation: UnionPropagation::new(FILLING), united: Vec::new() }
    }

    /// Union arithmetic lets each occurrence of a parameter take a piece of its own. This propagates with one
    /// piece at a time, and keeps what any of them leaves.
    fn take_in_turn(
        &mut self,
        (parameter, pieces): (usize, &[Interval]),
        boxes: &mut Boxes,
        lane: usize,
        context: &mut Context<'_>,
    ) -> Result<(), Refuted> {
        self.united.resize(boxes.packs.len(), Vec::new());
        self.united.iter_mut().for_each(Vec::clear);
        for &piece in pieces {
            self.propagation.caller.case = Some((parameter, piece));
            if self.propagate_case(boxes, lane, context).is_ok() {
                let domains = &self.propagation.domains;
                self.united
                    .iter_mut()
                    .enumerate()
                    .for_each(|(variable, own)| own.extend(domains.side(variable)));
            }
        }
        self.propagation.caller.case = None;
        let domains = &mut self.propagation.domains;
        domains.load(boxes, lane, context)?;
        for (variable, united) in self.united.iter_mut().enumerate() {
            pieces::unite(united);
            domains.narrow(variable, united)?;
        }
        domains.store(FILLING, boxes, lane);
        Ok(())
    }

    fn propagate_case(
        &mut self,
        boxes: &Boxes,
        lane: usize,
        context: &mut Context<'_>,
    ) -> Result<(), Refuted> {
        let UnionPropagation { domains, caller, .. } = &mut self.propagation;
        domains.load(boxes, lane, context)?;
        for (index, variable) in context.system.tables.variables.iter().enumerate() {
            let mut end = |bound| {
                let Bound::Computed(kernel, row) = bound else { return Interval::ENTIRE };
                let flags =
                    caller.run(Job { kernel, row, range: Interval::ENTIRE }, context, |_, _| 0.into());
                if flags.empty & 1 == 0 { caller.output(0).span() } else { Interval::EMPTY }
            };
            domains.narrow(index, &[Interval::new(end(variable.lower).inf(), end(variable.upper).sup())])?;
        }
        self.propagation.propagate(0..boxes.packs.len(), boxes, lane, context)
    }

    /// Notes the inequalities that hold on a box for every value of their coefficients, though perhaps not
    /// in the gaps.
    fn find_entailed(&mut self, boxes: &mut Boxes, lane: usize, context: &mut Context<'_>) {
        let (system, caller) = (context.system, &mut self.propagation.caller);
        for (index, constraint) in system.tables.constraints.iter().enumerate() {
            let is_open = constraint.relation != Relation::Equal && boxes.entailed[index] >> lane & 1 == 0;
            if is_open && system.unions.is_in(constraint.row) {
                let flags = caller.run(Job::value(constraint), context, |_, own| boxes.get(lane, own).into());
                let most = caller.output(0).span().sup();
                let holds = most < 0.0 || (most == 0.0 && constraint.relation == Relation::AtMost);
                boxes.entailed[index] |= u8::from(holds && flags.undefined & 1 == 0) << lane;
            }
        }
    }
}

impl Contractor for UnionCoefficients {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        self.propagation.contract(boxes, context);
        for lane in boxes.lanes() {
            let mut turns = 0;
            let mut parameters = context.system.unions.parameters().take_while(|(_, pieces)| {
                turns += pieces.len();
                turns <= MOST_TURNS
            });
            match parameters.try_for_each(|parameter| self.take_in_turn(parameter, boxes, lane, context)) {
                Ok(()) => self.find_entailed(boxes, lane, context),
                Err(Refuted) => boxes.refute(lane),
            }
        }
    }
}

/// Whether a box of the unknowns spans a gap of some coefficient. A root that is proved for the coefficients'
/// spans moves through their gaps too, and is better reported as the pieces that it does reach.
pub(crate) fn spans_a_gap(bounds: &[Interval], context: &mut Context<'_>) -> bool {
    if !context.system.unions.has_coefficients() {
        return false;
    }
    let mut boxes = Boxes::new(context.system);
    boxes.write(0, bounds);
    boxes.start_afresh();
    UnionCoefficients::new().contract(&mut boxes, context);
    boxes.is_live(0) && Gaps::split(&boxes, 0, None, context.system, context.precision).is_some()
}
