//! Comparisons between integers, with their denominators cleared.
//!
//! `1/a + 1/b == 0.1` cannot be decided at `(20, 20)` in floating point, since no double is a tenth.
//! `10*(a + b) - a*b` has the same sign there, and is computed with no rounding up to 2^53.

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::Relation;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::function::draft;
use super::{Coefficient, Comparison, Function, Sum, Term};
use crate::Model;

/// A larger constant would be rounded.
const MOST_BITS: u64 = 53;

/// `scale * above / below`. A missing term is 1.
#[derive(Clone)]
struct Fraction {
    scale: BigRational,
    above: Option<u32>,
    below: Option<u32>,
}

struct Clearer {
    drafts: Vec<Term>,
    /// Whether some denominator was cleared.
    has_cleared: bool,
}

impl Comparison {
    /// If it reads only integers and divides somewhere: a function that compares with zero as this one
    /// does wherever this one is defined, and that has no denominator outside other functions' arguments.
    pub fn cleared(&self, model: &Model) -> Option<Function> {
        let (mut clearer, root) = self.clear(model)?;
        let term = match self.relation {
            Relation::Equal => root.above,
            _ => clearer.times(root.above, root.below),
        };
        let sign = if root.scale.is_negative() { Coefficient::MINUS_ONE } else { Coefficient::ONE };
        let root = clearer.draft(Sum::of(sign, term?).into());
        clearer.has_cleared.then(|| Function::arrange(&mut clearer.drafts, root))
    }

    /// Uses what no search could tell of unbounded integers, and what contraction would miss: `2*n + 4*m^2` is
    /// never 1, and `n < m` is `n + 1 <= m`.
    pub fn sharpen(&mut self, model: &Model) {
        match self.relation {
            Relation::Equal if self.fails_by_divisibility(model) => {
                self.function = Function::constant(Interval::ONE)
            }
            Relation::Below
                if self.reads_only_integers(model) && is_whole(&self.function.terms, self.function.root) =>
            {
                self.function = std::mem::take(&mut self.function).plus(&Coefficient::ONE);
            }
            _ => return,
        }
        self.relation = Relation::AtMost;
    }

    fn fails_by_divisibility(&self, model: &Model) -> bool {
        let Some((Clearer { drafts, .. }, Fraction { above: Some(root), .. })) = self.clear(model) else {
            return false;
        };
        let (Term::Sum(sum), true) = (&drafts[root as usize], is_whole(&drafts, root)) else { return false };
        let divisor =
            sum.summands.iter().filter_map(|own| whole(&own.0)).fold(BigInt::zero(), |a, b| a.gcd(&b));
        whole(&sum.offset).is_some_and(|offset| !offset.is_multiple_of(&divisor))
    }

    fn reads_only_integers(&self, model: &Model) -> bool {
        let is_integer = |own: u32| model.variables.get(own as usize).is_some_and(|own| own.integer);
        self.function.variables().next().is_some() && self.function.variables().all(is_integer)
    }

    fn clear(&self, model: &Model) -> Option<(Clearer, Fraction)> {
        let function = &self.function;
        if !self.reads_only_integers(model) {
            return None;
        }
        let mut clearer = Clearer { drafts: function.terms.clone(), has_cleared: false };
        let mut fractions: Vec<Fraction> = Vec::with_capacity(function.terms.len());
        for (index, term) in (0..).zip(&function.terms) {
            let opaque = Fraction { scale: BigRational::one(), above: Some(index), below: None };
            let fraction = clearer.fraction(term, &fractions).filter(|own| is_short(&own.scale));
            fractions.push(fraction.unwrap_or(opaque));
        }
        Some((clearer, fractions.swap_remove(function.root as usize)))
    }
}

fn whole(own: &Coefficient) -> Option<BigInt> {
    own.rational().filter(|own| own.is_integer()).map(|own| own.to_integer())
}

/// Whether a term has a whole value wherever its variables do.
fn is_whole(terms: &[Term], root: u32) -> bool {
    let mut known: Vec<bool> = Vec::with_capacity(terms.len());
    for term in terms {
        let keeps_integers = match term {
            Term::Variable(_) | Term::Unary(Unary::Sqr | Unary::Abs | Unary::Powi(0..), _) => true,
            Term::Binary(Binary::Mul | Binary::Min | Binary::Max, ..) => true,
            Term::Sum(sum) => {
                sum.summands.iter().map(|own| &own.0).chain([&sum.offset]).all(|own| whole(own).is_some())
            }
            _ => false,
        };
        known.push(keeps_integers && term.arguments().all(|argument| known[argument as usize]));
    }
    known[root as usize]
}

fn is_short(scale: &BigRational) -> bool {
    !scale.is_zero() && scale.numer().bits().max(scale.denom().bits()) <= MOST_BITS
}

impl Clearer {
    fn fraction(&mut self, term: &Term, fractions: &[Fraction]) -> Option<Fraction> {
        let of = |argument: u32| fractions[argument as usize].clone();
        match *term {
            Term::Binary(Binary::Mul, a, b) => Some(self.product(of(a), of(b))),
            Term::Binary(Binary::Div, a, b) => {
                let inverse = self.inverse(of(b));
                Some(self.product(of(a), inverse))
            }
            Term::Unary(Unary::Sqr, a) => Some(self.power(of(a), 2)),
            Term::Unary(Unary::Powi(exponent @ 1..=64), a) => Some(self.power(of(a), exponent)),
            Term::Unary(Unary::Powi(exponent @ -64..=-1), a) => {
                let inverse = self.inverse(of(a));
                Some(self.power(inverse, -exponent))
            }
            Term::Sum(ref sum) => self.total(sum, fractions),
            _ => None,
        }
    }

    fn inverse(&mut self, Fraction { scale, above, below }: Fraction) -> Fraction {
        self.has_cleared = true;
        Fraction { scale: scale.recip(), above: below, below: above }
    }

    fn product(&mut self, a: Fraction, b: Fraction) -> Fraction {
        let (above, below) = (self.times(a.above, b.above), self.times(a.below, b.below));
        Fraction { scale: a.scale * b.scale, above, below }
    }

    fn power(&mut self, base: Fraction, exponent: i32) -> Fraction {
        let [above, below] = [base.above, base.below]
            .map(|own| own.map(|own| self.draft(Term::Unary(Unary::Powi(exponent), own))));
        Fraction { scale: base.scale.pow(exponent), above, below }
    }

    fn total(&mut self, sum: &Sum, fractions: &[Fraction]) -> Option<Fraction> {
        let mut parts = Vec::with_capacity(sum.summands.len() + 1);
        for (coefficient, argument) in &sum.summands {
            let own = &fractions[*argument as usize];
            parts.push(Fraction { scale: &*coefficient.rational()? * &own.scale, ..*own });
        }
        if !sum.offset.is_zero() {
            parts.push(Fraction { scale: (*sum.offset.rational()?).clone(), above: None, below: None });
        }
        let common = parts.iter().try_fold(BigInt::one(), |common, part| {
            Some(common.lcm(part.scale.denom())).filter(|common| common.bits() <= MOST_BITS)
        })?;
        self.has_cleared |= !common.is_one();
        let (mut whole, mut divided) = (Vec::new(), Vec::new());
        for part in parts {
            let factor = Some((part.scale * &common).to_integer()).filter(|own| own.bits() <= MOST_BITS)?;
            let summand = (Coefficient::from_double(factor.to_f64()?), part.above);
            match part.below {
                None => whole.push(summand),
                Some(below) => divided.push((summand, below)),
            }
        }
        // a/b + c/d = (a d + c b) / (b d)
        let (mut above, mut below) = ((!whole.is_empty()).then(|| self.sum(whole)), None);
        for ((factor, own_above), own_below) in divided {
            let mut summands = vec![(factor, self.times(own_above, below))];
            if above.is_some() {
                summands.push((Coefficient::ONE, self.times(above, Some(own_below))));
            }
            (above, below) = (Some(self.sum(summands)), self.times(below, Some(own_below)));
        }
        Some(Fraction { scale: BigRational::new(BigInt::one(), common), above, below })
    }

    fn times(&mut self, a: Option<u32>, b: Option<u32>) -> Option<u32> {
        a.zip(b).map(|(a, b)| self.draft(Term::Binary(Binary::Mul, a, b))).or(a).or(b)
    }

    fn sum(&mut self, parts: Vec<(Coefficient, Option<u32>)>) -> u32 {
        let mut sum = Sum { summands: Vec::new(), offset: Coefficient::ZERO };
        for (coefficient, term) in parts {
            match term {
                Some(term) => sum.summands.push((coefficient, term)),
                None => sum.offset = sum.offset.add(&coefficient),
            }
        }
        self.draft(if sum.summands.is_empty() {
            Term::Number(sum.offset.enclosure())
        } else {
            Term::from(sum)
        })
    }

    fn draft(&mut self, term: Term) -> u32 {
        draft(&mut self.drafts, term)
    }
}
