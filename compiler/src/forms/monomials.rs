//! Long products of powers in an objective, taken factor by factor.
//!
//! The values of `(x*y*z)^p` are enclosed well, but not its derivatives: `p*(x*y*z)^(p-1)*y*z` reads `y` and `z`
//! twice. Each of these forms reads them once, and its relaxation has one curved step after a sum:
//!
//! | Written | Where | Becomes |
//! |---|---|---|
//! | `ln(x^a*y^b*…)` | No factor is negative. Both are undefined if one is zero. | `a*ln(x) + b*ln(y) + …` |
//! | `x^a*y^b*…` | Every factor is positive and bounded. | `exp(a*ln(x) + b*ln(y) + …)` |
//! | `(x*y*…)^p` | No factor is negative, and `p > 0`. | `x^p*y^p*…` |
//!
//! Constraints are left as they are, because a proof may need the exact value of a product.

use std::collections::BTreeMap;

use cspc_interval::{Binary, Interval, Unary};
use rustc_hash::FxHashMap;

use super::function::draft;
use super::{Coefficient, Function, Sum, Term};
use crate::Model;

/// Fewer factors than this are relaxed well as they are: under a logarithm or a real power, and otherwise.
const FEWEST: usize = 3;
const FEWEST_PLAIN: usize = 4;

/// Bounds the work on products that share their parts: this many steps for each term of the function.
const STEPS: usize = 16;

struct Monomial {
    /// The exponent of each factor.
    powers: Vec<(Coefficient, u32)>,
    /// Of the constant factor.
    logarithm: Interval,
    has_real_power: bool,
}

struct Finder<'a> {
    model: &'a Model,
    function: &'a Function,
    ranges: Vec<Interval>,
    steps_left: usize,
}

impl Function {
    /// An equal function on the model's domains. It may read the objective's variable.
    pub fn by_factors(self, model: &Model) -> Self {
        let parameters = vec![Interval::ENTIRE; model.parameters.len()];
        let Some(ranges) = self.values(&model.domains(), &parameters) else { return self };
        let mut finder = Finder { model, function: &self, ranges, steps_left: STEPS * self.terms.len() };

        // The inner steps of a monomial are defined everywhere, so they need not stay as guards.
        let (mut is_needed, mut found) = (vec![false; self.terms.len()], FxHashMap::default());
        self.guards.iter().chain([&self.root]).for_each(|&top| is_needed[top as usize] = true);
        for (index, term) in self.terms.iter().enumerate().rev() {
            if !is_needed[index] {
                continue;
            }
            match finder.worth_rewriting(index as u32) {
                Some(monomial) => {
                    monomial.powers.iter().for_each(|power| is_needed[power.1 as usize] = true);
                    found.insert(index, monomial);
                }
                None => term.arguments().for_each(|argument| is_needed[argument as usize] = true),
            }
        }
        if found.is_empty() {
            return self;
        }
        let mut writer = Writer::default();
        for (index, term) in self.terms.iter().enumerate() {
            let place = is_needed[index].then(|| match found.remove(&index) {
                Some(monomial) if matches!(term, Term::Unary(Unary::Ln, _)) => writer.logarithm(monomial),
                Some(monomial) if finder.are_positive(&monomial) => writer.exponential(monomial),
                Some(monomial) => writer.product(monomial),
                None => draft(&mut writer.drafts, term.renumbered(|own| writer.places[own as usize])),
            });
            writer.places.push(place.unwrap_or(u32::MAX));
        }
        Self::arrange(&mut writer.drafts, writer.places[self.root as usize])
    }
}

impl Finder<'_> {
    fn worth_rewriting(&mut self, index: u32) -> Option<Monomial> {
        let ends_in_real_power = match *self.function.term(index) {
            Term::Unary(Unary::Ln, a) => return self.monomial(a).filter(|own| own.powers.len() >= FEWEST),
            Term::Sum(_) => return None,
            ref term => is_real_power(term),
        };
        let monomial = self.monomial(index)?;
        let is_integer = |power: &(Coefficient, u32)| match *self.function.term(power.1) {
            Term::Variable(own) => self.model.variables.get(own as usize).is_some_and(|own| own.integer),
            _ => false,
        };
        // Among integers a plain product is exact, so the gap can close entirely.
        if !monomial.has_real_power && monomial.powers.iter().all(is_integer) {
            return None;
        }
        let fewest = if monomial.has_real_power { FEWEST } else { FEWEST_PLAIN };
        (monomial.powers.len() >= fewest && (ends_in_real_power || self.are_positive(&monomial)))
            .then_some(monomial)
    }

    fn are_positive(&self, monomial: &Monomial) -> bool {
        let mut ranges = monomial.powers.iter().map(|power| self.ranges[power.1 as usize]);
        ranges.all(|range| range.inf() > 0.0 && range.is_bounded())
    }

    fn monomial(&mut self, top: u32) -> Option<Monomial> {
        let (mut stack, mut powers) = (vec![(Coefficient::ONE, top)], BTreeMap::new());
        let (mut logarithm, mut has_real_power) = (Interval::ZERO, false);
        while let Some((exponent, index)) = stack.pop() {
            self.steps_left = self.steps_left.checked_sub(1)?;
            let term = self.function.term(index);
            if let Some((scale, parts)) = self.parts(term) {
                logarithm += exponent.enclosure() * Unary::Ln.apply(scale);
                has_real_power |= is_real_power(term);
                stack.extend(parts.into_iter().map(|(own, part)| (own.mul(&exponent), part)));
            } else {
                let total = powers.entry(index).or_insert(Coefficient::ZERO);
                *total = total.add(&exponent);
            }
        }
        let powers: Vec<_> = powers.into_iter().map(|(index, exponent)| (exponent, index)).collect();
        let is_usable = logarithm.is_bounded() && powers.iter().all(|power| power.0.is_factor());
        is_usable.then_some(Monomial { powers, logarithm, has_real_power })
    }

    /// A term as a positive constant times powers of its arguments, if those are defined everywhere and no argument
    /// is negative.
    fn parts(&self, term: &Term) -> Option<(Interval, Vec<(Coefficient, u32)>)> {
        let whole = |exponent: i32| Coefficient::from_double(exponent.into());
        let (scale, parts) = match *term {
            Term::Number(value) => (value, Vec::new()),
            Term::Sum(ref sum) => match &sum.summands[..] {
                [(scale, a)] if sum.offset.is_zero() => (scale.enclosure(), vec![(whole(1), *a)]),
                _ => return None,
            },
            Term::Binary(Binary::Mul, a, b) => (Interval::ONE, vec![(whole(1), a), (whole(1), b)]),
            Term::Binary(Binary::Div, a, b) => (Interval::ONE, vec![(whole(1), a), (whole(-1), b)]),
            Term::Binary(Binary::Pow, a, b) => match *self.function.term(b) {
                Term::Number(exponent) => (Interval::ONE, vec![(Coefficient::within(exponent), a)]),
                _ => return None,
            },
            Term::Unary(Unary::Sqr, a) => (Interval::ONE, vec![(whole(2), a)]),
            Term::Unary(Unary::Powi(exponent), a) => (Interval::ONE, vec![(whole(exponent), a)]),
            Term::Unary(Unary::Sqrt, a) => (Interval::ONE, vec![(whole(2).reciprocal(), a)]),
            Term::Unary(Unary::Cbrt, a) => (Interval::ONE, vec![(whole(3).reciprocal(), a)]),
            _ => return None,
        };
        let is_defined = |(exponent, base): &(Coefficient, u32)| {
            let least = self.ranges[*base as usize].inf();
            least > 0.0 || (least == 0.0 && exponent.neg().is_negative())
        };
        (scale.inf() > 0.0 && parts.iter().all(is_defined)).then_some((scale, parts))
    }
}

fn is_real_power(term: &Term) -> bool {
    matches!(term, Term::Unary(Unary::Sqrt | Unary::Cbrt, _) | Term::Binary(Binary::Pow, ..))
}

#[derive(Default)]
struct Writer {
    drafts: Vec<Term>,
    /// Where each term of the old function went.
    places: Vec<u32>,
    logarithms: FxHashMap<u32, u32>,
}

impl Writer {
    fn logarithm(&mut self, Monomial { powers, logarithm, .. }: Monomial) -> u32 {
        let summands = powers.into_iter().map(|(exponent, base)| {
            let write = || draft(&mut self.drafts, Term::Unary(Unary::Ln, self.places[base as usize]));
            (exponent, *self.logarithms.entry(base).or_insert_with(write))
        });
        let sum = Sum { summands: summands.collect(), offset: Coefficient::within(logarithm) };
        draft(&mut self.drafts, sum.into())
    }

    fn exponential(&mut self, monomial: Monomial) -> u32 {
        let exponent = self.logarithm(monomial);
        draft(&mut self.drafts, Term::Unary(Unary::Exp, exponent))
    }

    fn product(&mut self, Monomial { powers, logarithm, .. }: Monomial) -> u32 {
        let drafts = &mut self.drafts;
        let scale = draft(drafts, Term::Number(Unary::Exp.apply(logarithm)));
        powers.into_iter().fold(scale, |product, (exponent, base)| {
            let exponent = draft(drafts, Term::Number(exponent.enclosure()));
            let power = draft(drafts, Term::Binary(Binary::Pow, self.places[base as usize], exponent));
            draft(drafts, Term::Binary(Binary::Mul, product, power))
        })
    }
}
