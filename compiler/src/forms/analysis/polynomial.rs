//! Polynomials whose unknowns, the atoms, are terms of a pool.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use cspc_interval::Binary;

use super::Budget;
use super::pool::{Id, Pool};
use crate::forms::{Coefficient, Sum, Term};

/// No product is multiplied out if that takes more products of monomials than this.
const LARGEST_PRODUCT: usize = 400;
/// A higher power, and anything nested deeper, is an atom. So an exponent stays far below 2³¹.
const HIGHEST_POWER: u32 = 32;
const DEEPEST: usize = 48;
const HIGHEST_DEGREE: u32 = 1024;

/// Atoms in order, each with a positive exponent.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial(pub Vec<(Id, u32)>);

impl Monomial {
    pub fn power(atom: Id, exponent: u32) -> Self {
        Self(if exponent == 0 { Vec::new() } else { vec![(atom, exponent)] })
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn exponent(&self, atom: Id) -> u32 {
        self.0.iter().find(|own| own.0 == atom).map_or(0, |own| own.1)
    }

    pub fn degree(&self) -> u32 {
        self.0.iter().map(|own| own.1).sum()
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut powers = [&self.0[..], &other.0[..]].concat();
        powers.sort_unstable();
        powers.dedup_by(|next, kept| {
            let like = next.0 == kept.0;
            kept.1 += if like { next.1 } else { 0 };
            like
        });
        Self(powers)
    }

    /// The quotient, if it is a monomial.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        divisor.0.iter().all(|&(atom, exponent)| self.exponent(atom) >= exponent).then(|| {
            let powers = self.0.iter().map(|&(atom, exponent)| (atom, exponent - divisor.exponent(atom)));
            Self(powers.filter(|own| own.1 > 0).collect())
        })
    }
}

/// No coefficient is known to be zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Polynomial(pub BTreeMap<Monomial, Coefficient>);

impl Polynomial {
    pub fn of(monomial: Monomial, coefficient: Coefficient) -> Self {
        let mut polynomial = Self::default();
        polynomial.add(monomial, coefficient);
        polynomial
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, monomial: Monomial, coefficient: Coefficient) {
        match self.0.entry(monomial) {
            _ if coefficient.is_zero() => {}
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => {
                *entry.get_mut() = entry.get().add(&coefficient);
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
    }

    pub fn add_multiple(&mut self, factor: &Coefficient, other: Self) {
        other.0.into_iter().for_each(|(monomial, own)| self.add(monomial, own.mul(factor)));
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for (left, a) in &self.0 {
            other.0.iter().for_each(|(right, b)| product.add(left.times(right), a.mul(b)));
        }
        product
    }

    fn degree(&self) -> u32 {
        self.0.keys().map(Monomial::degree).max().unwrap_or(0)
    }

    /// One summand for each monomial.
    pub fn to_sum(&self, pool: &mut Pool) -> Sum {
        let mut sum = Sum::constant(Coefficient::ZERO);
        for (monomial, coefficient) in &self.0 {
            let powers: Vec<_> =
                monomial.0.iter().map(|&(atom, exponent)| pool.power(atom, exponent)).collect();
            match pool.chain(powers) {
                Some(id) => sum.summands.push((coefficient.clone(), id)),
                None => sum.offset = coefficient.clone(),
            }
        }
        sum
    }
}

/// Which sums are multiplied out. The others are atoms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// Those inside sums.
    Sums,
    /// Those inside products too.
    Products,
    /// Those inside dividends too.
    Quotients,
    /// Those inside sums, products and powers.
    Powers,
}

pub(super) struct Expander<'a> {
    pub pool: &'a mut Pool,
    pub reach: Reach,
    /// The atom that stands for a term, if that is not the term itself.
    pub atoms: &'a [Id],
    pub budget: &'a mut Budget,
}

impl Expander<'_> {
    /// It is none if the budget runs out.
    pub fn expand(&mut self, id: Id) -> Option<Polynomial> {
        self.visit(id, Reach::Sums, 0)
    }

    fn visit(&mut self, id: Id, inside: Reach, depth: usize) -> Option<Polynomial> {
        self.budget.spend(1)?;
        let (base, exponent) = self.pool.as_power(id);
        let expanded = match self.pool.term(id).clone() {
            Term::Number(value) if value.inf() == value.sup() => {
                Some(Polynomial::of(Monomial::default(), Coefficient::within(value)))
            }
            _ if depth > DEEPEST || !self.pool.varies(id) => None,
            Term::Sum(ref sum) if inside <= self.reach || sum.summands.len() == 1 && sum.offset.is_zero() => {
                let mut total = Polynomial::of(Monomial::default(), sum.offset.clone());
                for (coefficient, summand) in &sum.summands {
                    let summand = self.visit(*summand, inside, depth + 1)?;
                    self.budget.spend(summand.len())?;
                    total.add_multiple(coefficient, summand);
                }
                Some(total)
            }
            Term::Binary(Binary::Mul, a, b) => {
                let inside = inside.max(Reach::Products);
                let (a, b) = (self.visit(a, inside, depth + 1)?, self.visit(b, inside, depth + 1)?);
                self.multiply(&a, &b)
            }
            Term::Binary(Binary::Div, a, b) if self.reach == Reach::Quotients => {
                let a = self.visit(a, Reach::Products, depth + 1)?;
                let reciprocal = Monomial::power(self.pool.reciprocal(self.atom(b)), 1);
                self.multiply(&a, &Polynomial::of(reciprocal, Coefficient::ONE))
            }
            _ if (2..=HIGHEST_POWER).contains(&exponent) => {
                let base = self.visit(base, Reach::Powers, depth + 1)?;
                (1..exponent).try_fold(base.clone(), |power, _| self.multiply(&power, &base))
            }
            _ => None,
        };
        Some(expanded.unwrap_or_else(|| Polynomial::of(Monomial::power(self.atom(id), 1), Coefficient::ONE)))
    }

    fn atom(&self, id: Id) -> Id {
        self.atoms.get(id as usize).copied().unwrap_or(id)
    }

    fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let size = a.len() * b.len();
        if size > LARGEST_PRODUCT || a.degree() + b.degree() > HIGHEST_DEGREE {
            return None;
        }
        self.budget.spend(size).map(|()| a.times(b))
    }
}
