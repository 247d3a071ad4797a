//! What depends on the parameters: the constants, and the domains.

use cspc_interval::{Interval, Pack};
use cspc_program::{Bound, Call, Tables, Variable};

use super::{System, Twins};
use crate::integers;
use crate::problem::Runner;

impl System {
    /// The same without twins, which are rows whose constants are equal now.
    pub fn for_changing_parameters(mut self) -> Self {
        if !self.tables.parameter_slots.is_empty() {
            self.twins = Twins::default();
        }
        self
    }

    /// Renews all that propagation reads, from a value for each parameter, and allocates nothing.
    pub fn set_parameters(&mut self, parameters: &[Interval], registers: &mut [Pack]) {
        place(&self.tables, parameters, &mut self.constants);
        for (index, variable) in self.tables.variables.iter().enumerate() {
            if [variable.lower, variable.upper].iter().any(|bound| matches!(bound, Bound::Computed(..))) {
                (self.domain[index], self.inner_domain[index]) =
                    domain_of(variable, &*self.exact, &self.constants, registers);
            }
        }
    }
}

/// Puts the parameters among the constants. Fails at one that is empty or missing.
pub(super) fn place(tables: &Tables, parameters: &[Interval], constants: &mut [Interval]) -> Option<()> {
    for &(slot, parameter) in tables.parameter_slots.iter() {
        constants[slot as usize] = *parameters.get(parameter as usize).filter(|value| !value.is_empty())?;
    }
    Some(())
}

/// An outer and an inner enclosure of the interval between a variable's bounds.
pub(super) fn domain_of(
    variable: &Variable,
    exact: &dyn Runner,
    constants: &[Interval],
    registers: &mut [Pack],
) -> (Interval, Interval) {
    let (mut outer, mut inner) = (Interval::ENTIRE, Interval::ENTIRE);
    for (bound, is_upper) in [(variable.lower, false), (variable.upper, true)] {
        let Some((value, always_defined)) = evaluate(bound, exact, constants, registers) else { continue };
        let side = |lowest: f64, highest: f64| match is_upper {
            true => Interval::new(f64::NEG_INFINITY, highest),
            false => Interval::new(lowest, f64::INFINITY),
        };
        if value.is_empty() {
            return (Interval::EMPTY, Interval::EMPTY);
        }
        outer = outer.meet(side(value.inf(), value.sup()));
        inner = if always_defined { inner.meet(side(value.sup(), value.inf())) } else { Interval::EMPTY };
    }
    (if variable.integer { integers::round(outer) } else { outer }, inner)
}

/// A finite bound's enclosure, and whether it is defined for every value of the parameters.
fn evaluate(
    bound: Bound,
    exact: &dyn Runner,
    constants: &[Interval],
    registers: &mut [Pack],
) -> Option<(Interval, bool)> {
    match bound {
        Bound::Infinite => None,
        Bound::Fixed(value) => Some((value, true)),
        Bound::Computed(kernel, row) => {
            let mut outputs = [Pack::splat(Interval::EMPTY)];
            let mut call = Call {
                variables: &[],
                operands: &[],
                constants: &constants[row.first_constant as usize..],
                range: Interval::ENTIRE,
                live: 1,
                outputs: &mut outputs,
                registers,
            };
            let flags = exact.run(kernel, &mut call);
            let value = if flags.empty & 1 == 0 { outputs[0].get(0) } else { Interval::EMPTY };
            Some((value, flags.undefined & 1 == 0))
        }
    }
}
