//! Nested forms of a polynomial, in which its atoms occur less often.
//!
//! Each round takes one atom `x` out of what is left, by the first of these that fits:
//! - its terms are a polynomial in `x` alone, which gets [a form of its own](Nester::univariate);
//! - `a x² + L x = a (x + L/2a)² - L²/4a`, if `L²` brings no new term;
//! - `xᵐ Q + D Q = (xᵐ + D) Q`, where `D` is whatever multiple of `Q` the other terms hold. That turns
//!   `x y + a x + b y` into `(x + b)(y + a) - a b`.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Budget;
use super::polynomial::{Monomial, Polynomial};
use super::pool::{Id, Pool};
use super::probe::Probe;
use crate::forms::{Coefficient, Sum};

/// Nothing is factored inside more brackets than this.
const DEEPEST: usize = 24;
/// A polynomial in one atom is shifted up to this degree.
const HIGHEST_SHIFTED: usize = 6;

/// Which atom goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    /// The one in the most terms.
    Commonest,
    /// The one of least degree, which may then occur once. Among equals it starts from the other end.
    Flattest,
}

pub(super) struct Nester<'a, 'p> {
    pub pool: &'a mut Pool,
    pub probe: &'a mut Probe<'p>,
    pub budget: &'a mut Budget,
    pub order: Order,
    /// A shift adds and subtracts a constant, whose rounding error stays however narrow the box is.
    /// None may be larger than this.
    pub largest_shift: f64,
}

impl Nester<'_, '_> {
    /// It is none if the budget runs out.
    pub fn nest(&mut self, mut rest: Polynomial, depth: usize) -> Option<Sum> {
        let mut total = Sum::constant(Coefficient::ZERO);
        while let Some(atom) = self.pivot(&rest).filter(|_| depth < DEEPEST) {
            self.budget.spend(rest.len())?;
            let (own, others) = rest.0.into_iter().partition(|(monomial, _)| monomial.exponent(atom) > 0);
            let own = Polynomial(own);
            rest = Polynomial(others);
            let part = if own.0.keys().all(|monomial| monomial.0.len() == 1) {
                self.univariate(atom, &own, depth)?
            } else if let Some(square) = self.square(atom, &own, &mut rest, depth) {
                square
            } else {
                self.collect(atom, own, &mut rest, depth)?
            };
            total.append(&Coefficient::ONE, &part);
        }
        self.budget.spend(rest.len())?;
        total.append(&Coefficient::ONE, &rest.to_sum(self.pool));
        Some(total)
    }

    fn pivot(&self, polynomial: &Polynomial) -> Option<Id> {
        let mut census = BTreeMap::<Id, (u32, u32)>::new();
        for &(atom, exponent) in polynomial.0.keys().flat_map(|monomial| &monomial.0) {
            let (count, degree) = census.entry(atom).or_default();
            (*count, *degree) = (*count + 1, exponent.max(*degree));
        }
        let repeated = census.into_iter().filter(|&(atom, (count, _))| count > 1 && self.pool.varies(atom));
        let best = match self.order {
            Order::Commonest => repeated.min_by_key(|&(_, (count, degree))| (Reverse(count), degree)),
            Order::Flattest => repeated.max_by_key(|&(_, (count, degree))| (Reverse(degree), count)),
        };
        best.map(|(atom, _)| atom)
    }

    fn is_harmless(&self, shift: &Coefficient) -> bool {
        shift.enclosure().mag() <= self.largest_shift
    }

    fn collect(&mut self, atom: Id, own: Polynomial, rest: &mut Polynomial, depth: usize) -> Option<Sum> {
        let common = Monomial::power(atom, own.0.keys().map(|monomial| monomial.exponent(atom)).min()?);
        let quotient = own.0.into_iter().map(|(monomial, own)| Some((monomial.over(&common)?, own)));
        let quotient = Polynomial(quotient.collect::<Option<_>>()?);
        let mut cofactor = self.divide(rest, &quotient)?;
        cofactor.add(common, Coefficient::ONE);
        let factors = [(self.nest(cofactor, depth + 1)?, 1), (self.nest(quotient, depth + 1)?, 1)];
        Some(self.pool.product(factors))
    }

    /// Takes out of `rest` each multiple of `divisor` that it holds, but for a constant, and returns the quotient.
    fn divide(&mut self, rest: &mut Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
        let mut quotient = Polynomial::default();
        let Some((lead, scale)) = divisor.0.last_key_value().filter(|own| own.1.is_factor()) else {
            return Some(quotient);
        };
        let multiples: Vec<_> = rest.0.keys().filter_map(|monomial| monomial.over(lead)).collect();
        for multiple in multiples {
            self.budget.spend(divisor.len())?;
            let Some(ratio) = rest.0.get(&multiple.times(lead)).map(|own| own.over(scale)) else { continue };
            let mut others =
                divisor.0.iter().rev().skip(1).map(|(own, by)| (own.times(&multiple), by.mul(&ratio)));
            let mut constant = Coefficient::ZERO;
            let held = others.all(|(monomial, needed)| {
                if monomial.is_one() {
                    constant = needed;
                    return self.is_harmless(&constant);
                }
                rest.0.get(&monomial).is_some_and(|own| own.equals(&needed))
            });
            if held {
                let terms = divisor.0.keys().map(|own| own.times(&multiple));
                terms.filter(|own| !own.is_one()).for_each(|own| drop(rest.0.remove(&own)));
                rest.add(Monomial::default(), constant.neg());
                quotient.add(multiple, ratio);
            }
        }
        Some(quotient)
    }

    fn square(&mut self, atom: Id, own: &Polynomial, rest: &mut Polynomial, depth: usize) -> Option<Sum> {
        let (single, double) = (Monomial::power(atom, 1), Monomial::power(atom, 2));
        let lead = own.0.get(&double).filter(|lead| lead.is_factor())?;
        let half = Coefficient::from_double(0.5).over(lead);
        let mut shift = Polynomial::default();
        for (monomial, coefficient) in own.0.iter().filter(|own| *own.0 != double) {
            let cofactor = monomial.over(&single).filter(|cofactor| cofactor.exponent(atom) == 0)?;
            shift.add(cofactor, coefficient.mul(&half));
        }
        let is_held = |monomial: &Monomial| monomial.is_one() || rest.0.contains_key(monomial);
        if !shift.0.keys().all(|a| shift.0.keys().all(|b| is_held(&a.times(b)))) {
            return None;
        }
        self.budget.spend(shift.len() * shift.len())?;
        let mut excess = Polynomial::default();
        excess.add_multiple(lead, shift.times(&shift));
        if !excess.0.values().all(|own| self.is_harmless(own)) {
            return None;
        }
        shift.add(single, Coefficient::ONE);
        let base = self.nest(shift, depth + 1)?;
        rest.add_multiple(&Coefficient::MINUS_ONE, excess);
        Some(self.pool.product([(Sum::constant(lead.clone()), 1), (base, 2)]))
    }

    /// The best form of a polynomial in one atom, with two terms or more and no constant.
    fn univariate(&mut self, atom: Id, own: &Polynomial, depth: usize) -> Option<Sum> {
        let step = own.0.keys().fold(0, |step, monomial| num_integer::gcd(step, monomial.degree()));
        let degree = (own.0.last_key_value()?.0.degree() / step) as usize;
        let mut forms = Vec::new();
        if degree <= HIGHEST_SHIFTED {
            let mut coefficients = vec![Coefficient::ZERO; degree + 1];
            own.0
                .iter()
                .for_each(|(monomial, own)| coefficients[(monomial.degree() / step) as usize] = own.clone());
            let base = self.pool.power(atom, step);
            forms.extend(self.shifted(base, coefficients, depth));
            if degree == 2 && !forms.is_empty() {
                return forms.pop();
            }
        }
        // On a wide box `t (t² + p)` narrows nothing, since both factors hold zero, while `t³ + p t` takes a root.
        let is_depressed = degree > 2 && own.len() == 2 && own.0.contains_key(&Monomial::power(atom, step));
        if forms.is_empty() && !is_depressed {
            forms.push(self.collect(atom, own.clone(), &mut Polynomial::default(), depth)?);
        }
        forms.push(own.to_sum(self.pool));
        let ids: Vec<_> = forms.iter().map(|form| self.pool.sum(form.clone())).collect();
        let gains = ids.iter().map(|&id| self.probe.gain(self.pool, ids[0], id));
        gains.zip(forms).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    /// The polynomial in `t = base + h`, where `h` removes the second highest power. Its even and odd
    /// parts are nested apart, so a quadratic has `t` once, and a cubic or a quartic twice.
    fn shifted(&mut self, base: Id, mut coefficients: Vec<Coefficient>, depth: usize) -> Option<Sum> {
        let degree = coefficients.len() - 1;
        let lead = coefficients[degree].mul(&Coefficient::from_double(degree as f64));
        if !lead.is_factor() || coefficients[degree - 1].is_zero() {
            return None;
        }
        let shift = coefficients[degree - 1].over(&lead);
        // Repeated synthetic division by `base + h`.
        for done in 0..degree - 1 {
            for place in (done..degree).rev() {
                coefficients[place] = coefficients[place].add(&coefficients[place + 1].mul(&shift).neg());
            }
        }
        coefficients[degree - 1] = Coefficient::ZERO;
        if !coefficients[..degree].iter().all(|own| self.is_harmless(own)) {
            return None;
        }
        let shifted = self.pool.sum(Sum { offset: shift, ..Sum::of(Coefficient::ONE, base) });
        let mut parts = [Polynomial::default(), Polynomial::default()];
        for (exponent, coefficient) in (0..).zip(coefficients) {
            parts[exponent as usize % 2].add(Monomial::power(shifted, exponent), coefficient);
        }
        let [even, odd] = parts;
        let mut total = self.nest(even, depth + 1)?;
        total.append(&Coefficient::ONE, &self.nest(odd, depth + 1)?);
        Some(total)
    }
}
