//! Primitive constraints, and how each narrows the domains of its cells.

use cspc_interval::{Arithmetic, Binary, Interval, Unary};

use super::Coefficient;

/// An unknown of a [`Network`](super::Network): a variable, one occurrence of it, or a term's value.
pub(crate) type Cell = usize;

/// Rounding can leave a little for a second pass to narrow. Passes repeat, so that narrowing is idempotent.
const MAX_PASSES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) enum Rule {
    /// The first cell is this function of the second.
    Unary(Unary),
    /// The first cell is this function of the other two.
    Binary(Binary),
    /// The first cell is the others times these coefficients, plus the offset.
    Sum {
        coefficients: Vec<Coefficient>,
        offset: Coefficient,
    },
    /// The one cell lies in this interval.
    Within(Interval),
    AllEqual,
}

#[derive(Clone, Debug)]
pub(crate) struct Primitive {
    pub rule: Rule,
    /// No cell is listed twice.
    pub cells: Vec<Cell>,
    /// Its greatest distance from the root of its constraint.
    pub depth: u32,
}

impl Rule {
    /// Narrows the domains of a primitive's cells. Returns false if one becomes empty.
    pub fn narrow(&self, domains: &mut [Interval]) -> bool {
        for _ in 0..MAX_PASSES {
            let changed = self.pass(domains);
            if domains.iter().any(|domain| domain.is_empty()) {
                return false;
            }
            if !changed {
                break;
            }
        }
        true
    }

    /// The domains that narrowing leaves of the whole line.
    pub fn defaults(&self, cells: usize) -> Vec<Interval> {
        let mut domains = vec![Interval::ENTIRE; cells];
        if !matches!(self, Self::Sum { .. } | Self::AllEqual | Self::Binary(Binary::Mul)) {
            self.narrow(&mut domains);
        }
        domains
    }

    /// Returns whether another pass may narrow more.
    fn pass(&self, domains: &mut [Interval]) -> bool {
        let mut changed = false;
        let mut update = |argument: &mut Interval, narrowed: Interval| {
            changed |= narrowed != *argument;
            *argument = narrowed;
        };
        match (self, domains) {
            (Self::Unary(op), [result, a]) => {
                *result = result.meet(op.apply(*a));
                update(a, op.backward(*a, *result));
            }
            (Self::Binary(op), [result, a, b]) => {
                *result = result.meet(op.apply(*a, *b));
                update(a, op.backward_left(*a, *b, *result));
                update(b, op.backward_right(*a, *b, *result));
            }
            (Self::Sum { coefficients, offset }, [result, summands @ ..]) => {
                let scaled = |index: usize, summand: Interval| coefficients[index].enclosure() * summand;
                let mut after = vec![offset.enclosure(); summands.len() + 1];
                for (index, summand) in summands.iter().enumerate().rev() {
                    after[index] = scaled(index, *summand) + after[index + 1];
                }
                *result = result.meet(after[0]);
                if *result == after[0] {
                    return false;
                }
                let mut rest = *result;
                for (index, summand) in summands.iter_mut().enumerate() {
                    let narrowed =
                        summand.mul_backward(coefficients[index].enclosure(), rest - after[index + 1]);
                    rest -= scaled(index, *summand);
                    update(summand, narrowed);
                }
            }
            (Self::Within(range), [cell]) => *cell = cell.meet(*range),
            (Self::AllEqual, members) => {
                members.fill(members.iter().copied().fold(Interval::ENTIRE, Interval::meet))
            }
            _ => unreachable!("a primitive has as many cells as its rule takes"),
        }
        changed
    }
}
