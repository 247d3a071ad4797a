//! Polynomials of degree two at most.

use cspc_interval::{Binary, Interval, Unary};

use super::{Scalar, Scalars};

/// Two factors, the lesser first. Factor 0 is the number 1, and factor `1 + v` is variable `v`.
pub(crate) type Factors = [u32; 2];

/// Sorted by factors, with none twice and no coefficient that is known to be zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polynomial(pub Vec<(Factors, Scalar)>);

impl Polynomial {
    pub fn constant(value: Scalar) -> Self {
        Self(if value == Scalar::ZERO { Vec::new() } else { vec![([0, 0], value)] })
    }

    pub fn monomial(factors: Factors) -> Self {
        Self(vec![(factors, Scalar::ONE)])
    }

    pub fn variable(variable: u32) -> Self {
        Self::monomial([0, 1 + variable])
    }

    /// Adds up like terms.
    pub fn gather(mut terms: Vec<(Factors, Scalar)>, scalars: &mut Scalars) -> Self {
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            let like = next.0 == kept.0;
            if like {
                kept.1 = scalars.binary(Binary::Add, kept.1, next.1);
            }
            like
        });
        terms.retain(|term| term.1 != Scalar::ZERO);
        Self(terms)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn as_constant(&self) -> Option<Scalar> {
        match self.0[..] {
            [] => Some(Scalar::ZERO),
            [([0, 0], value)] => Some(value),
            _ => None,
        }
    }

    pub fn is_affine(&self) -> bool {
        self.0.last().is_none_or(|term| term.0[0] == 0)
    }

    pub fn has(&self, factors: Factors) -> bool {
        self.0.binary_search_by_key(&factors, |term| term.0).is_ok()
    }

    pub fn is_separable(&self) -> bool {
        self.0.iter().all(|&([left, right], _)| left == 0 || left == right)
    }

    /// Its distinct variables, in order.
    pub fn variables(&self) -> Vec<u32> {
        let factors = self.0.iter().flat_map(|term| term.0);
        let mut variables: Vec<u32> = factors.filter_map(|factor| factor.checked_sub(1)).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Appends its terms, each times `factor`.
    pub fn scale_into(&self, factor: Scalar, terms: &mut Vec<(Factors, Scalar)>, scalars: &mut Scalars) {
        terms
            .extend(self.0.iter().map(|&(factors, own)| (factors, scalars.binary(Binary::Mul, factor, own))));
    }

    pub fn scaled(&self, factor: Scalar, scalars: &mut Scalars) -> Self {
        let mut terms = Vec::with_capacity(self.len());
        self.scale_into(factor, &mut terms, scalars);
        Self::gather(terms, scalars)
    }

    pub fn minus(mut self, other: &Self, scalars: &mut Scalars) -> Self {
        other.scale_into(Scalar::MINUS_ONE, &mut self.0, scalars);
        Self::gather(self.0, scalars)
    }

    /// The product of two affine polynomials.
    pub fn times(&self, other: &Self, scalars: &mut Scalars) -> Self {
        let mut terms = Vec::with_capacity(self.len() * other.len());
        for &([_, x], a) in &self.0 {
            for &([_, y], b) in &other.0 {
                terms.push(([x.min(y), x.max(y)], scalars.binary(Binary::Mul, a, b)));
            }
        }
        Self::gather(terms, scalars)
    }

    /// The square of an affine polynomial. Unlike a product, it keeps the squares' coefficients from
    /// falling below zero.
    pub fn squared(&self, scalars: &mut Scalars) -> Self {
        let mut terms = Vec::with_capacity(self.len() * (self.len() + 1) / 2);
        for (place, &([_, x], a)) in self.0.iter().enumerate() {
            terms.push(([x, x], scalars.unary(Unary::Sqr, a)));
            for &([_, y], b) in &self.0[place + 1..] {
                let product = scalars.binary(Binary::Mul, a, b);
                terms.push((
                    [x, y],
                    scalars.binary(Binary::Mul, Scalar::Known(Interval::point(2.0)), product),
                ));
            }
        }
        Self::gather(terms, scalars)
    }
}
