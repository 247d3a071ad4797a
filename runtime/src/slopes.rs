//! The slopes of a constraint on one box, with Hansen's columns across the lanes.

use cspc_interval::{Interval, LANES};
use cspc_program::Constraint;

use crate::Context;
use crate::context::Job;
use crate::simd::each;

/// Which enclosure of `f(x) - f(c) ∈ Σ s_i (x_i - c_i)` to compute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slopes {
    /// The gradient on the whole box. It is valid about every point, so it can prove uniqueness.
    Gradient,
    /// Hansen's: `s_i` is taken with the later operands still at the centre. It is narrower, and valid
    /// about that centre only.
    Hansen,
}

impl Context<'_> {
    /// Encloses the slopes of a constraint about a centre, and returns its value there, or nothing
    /// unless it is Lipschitz on the whole box. `centre` gives no point for an operand that is to act as
    /// a parameter; that operand's slope means nothing.
    ///
    /// One kernel call does it all: lane 0 holds the centre, and each later lane widens more operands.
    /// Going from the centre to any point one group of operands at a time, the mean value theorem applies
    /// to each leg within that group's lane.
    pub(crate) fn slopes(
        &mut self,
        constraint: &Constraint,
        bounds: &[Interval],
        centre: impl Fn(usize, usize) -> Option<f64>,
        kind: Slopes,
        slopes: &mut [Interval],
    ) -> Option<Interval> {
        let operands = self.system.operands(constraint);
        let groups = if kind == Slopes::Hansen { operands.len().clamp(1, LANES - 1) } else { 1 };
        let step = (groups << 20) / operands.len().max(1);
        let lane_of = |operand: usize| 1 + ((operand * step) >> 20);
        for (operand, (pack, &variable)) in self.stage.iter_mut().zip(operands).enumerate() {
            let whole = bounds[variable as usize];
            let early = centre(operand, variable as usize).map_or(whole, Interval::point);
            let first = lane_of(operand);
            pack.neg_lo = each(|lane| if lane < first { -early.inf() } else { -whole.inf() });
            pack.hi = each(|lane| if lane < first { early.sup() } else { whole.sup() });
        }
        let live = u8::MAX >> (LANES - 1 - groups);
        if self.run_staged(Job::gradient(constraint), live).irregular & live != 0 {
            return None;
        }
        for (operand, slope) in slopes.iter_mut().enumerate() {
            *slope = self.outputs[1 + operand].get(lane_of(operand));
        }
        self.add_work(2 * operands.len() as u64);
        let value = self.outputs[0].get(0);
        (!value.is_empty() && !slopes.iter().any(|slope| slope.is_empty())).then_some(value)
    }
}
