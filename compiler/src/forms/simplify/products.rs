//! Products and quotients, with their constant factors drawn out.

use cspc_interval::{Binary, Interval, Unary};

use super::{Operation, Scaled, Simplifier};
use crate::forms::{Coefficient, Term};
use crate::model::{Id, Node};

impl Simplifier<'_> {
    /// Multiplies the nodes on `stack`, with one coefficient and each base once.
    pub(super) fn product(&mut self, mut stack: Vec<Id>) -> Scaled {
        let mut coefficient = Coefficient::ONE;
        let mut powers = Vec::new();
        while let Some(id) = stack.pop() {
            if let (true, Node::Binary(_, a, b)) = (self.visit(id).absorbed, self.graph.node(id)) {
                stack.extend([b, a]);
                continue;
            }
            let Scaled(own, term) = self.value(id);
            coefficient = coefficient.mul(&own);
            powers.extend(term.map(|term| match self.drafts[term as usize] {
                Term::Unary(Unary::Sqr, base) => (base, 2),
                Term::Unary(Unary::Powi(exponent @ 3..), base) => (base, exponent),
                _ => (term, 1),
            }));
        }
        powers.sort_unstable();
        powers.dedup_by(|next, kept| {
            let total = kept.1.checked_add(next.1).filter(|_| kept.0 == next.0);
            total.inspect(|&total| kept.1 = total).is_some()
        });
        let mut product = None;
        for (base, exponent) in powers {
            let factor = match exponent {
                1 => base,
                2 => self.operation(Operation::Unary(Unary::Sqr, base)),
                _ => self.operation(Operation::Unary(Unary::Powi(exponent), base)),
            };
            product = Some(
                product.map_or(factor, |left| self.operation(Operation::Binary(Binary::Mul, left, factor))),
            );
        }
        self.scaled(coefficient, product)
    }

    /// A dividend keeps its coefficient, because `3*(x/y)` is inexact where `(3*x)/y` may be exact.
    pub(super) fn quotient(&mut self, dividend: Id, divisor: Id) -> Scaled {
        if let Scaled(constant, None) = self.value(divisor)
            && constant.is_factor()
        {
            let Scaled(coefficient, term) = self.value(dividend);
            return self.scaled(coefficient.mul(&constant.reciprocal()), term);
        }
        let (sign, dividend) = match self.value(dividend) {
            Scaled(sign, Some(term)) if sign.is_unit() => (sign, term),
            // As a coefficient it stays exact, so that its denominator can be cleared.
            Scaled(constant, None) if constant.as_ratio().is_some() && constant.is_factor() => {
                (constant, self.draft(Term::Number(Interval::ONE)))
            }
            _ => (Coefficient::ONE, self.argument(dividend)),
        };
        let divisor = self.argument(divisor);
        let quotient = self.operation(Operation::Binary(Binary::Div, dividend, divisor));
        // `x/x` is 1, and the division stays as a guard.
        Scaled(sign, (dividend != divisor).then_some(quotient))
    }
}
