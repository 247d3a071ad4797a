//! The quadratic form: each algebraic constraint as a sum of monomials of degree two at most, over the
//! user's variables and lifted ones (Domes and Neumaier, *Constraint propagation on quadratic constraints*).

mod lifter;
mod polynomial;
mod scalar;

use cspc_interval::{Binary, Unary};
use cspc_program::Relation;

pub(crate) use self::lifter::{Definition, Lift};
use self::lifter::{Lifter, is_algebraic};
pub(crate) use self::polynomial::Polynomial;
pub(crate) use self::scalar::{Scalar, Scalars};
use super::{Comparison, Function, Term};

/// Once the form has this many monomials, later constraints are left to their own kernels.
const MAX_MONOMIALS: usize = 200_000;

/// With at most this many variables, every quadratic equation gets a row, for the runtime to combine.
const MOST_COMBINED: u32 = 64;

/// Why a constraint has no row to propagate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Omission {
    /// Each variable occurs once, so forward/backward propagation is already exact.
    SingleOccurrences,
    NotAlgebraic,
    TooLarge,
}

/// What became of one comparison.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub polynomial: Option<Polynomial>,
    pub omission: Option<Omission>,
    /// Propagating the row loses nothing against propagating the comparison.
    pub replaces: bool,
    /// A variable that the comparison repeats has both a square and a linear term.
    pub joins_occurrences: bool,
}

#[derive(Debug)]
pub(crate) struct QuadraticForm {
    /// One for each comparison.
    pub entries: Vec<Entry>,
    /// One for each lifted variable.
    pub definitions: Vec<Definition>,
    pub scalars: Scalars,
}

impl QuadraticForm {
    /// The rows that can narrow more than their constraints' own kernels, and the bounds. Lifted variables
    /// are numbered from `first_lifted`.
    pub fn useful(comparisons: &[Comparison], first_lifted: u32) -> Self {
        Self::new(comparisons, first_lifted, false)
    }

    /// The same with a polynomial for every algebraic constraint.
    pub fn complete(comparisons: &[Comparison], first_lifted: u32) -> Self {
        Self::new(comparisons, first_lifted, true)
    }

    fn new(comparisons: &[Comparison], first_lifted: u32, complete: bool) -> Self {
        let (mut lifter, mut size) = (Lifter::new(first_lifted), 0);
        let entries = comparisons.iter().map(|Comparison { function, relation, .. }| {
            let repeated = function.repeated_variables();
            let needless = repeated.is_empty() && !is_bound(function);
            let mut entry =
                Entry { polynomial: None, omission: None, replaces: false, joins_occurrences: false };
            let combines =
                first_lifted <= MOST_COMBINED && *relation == Relation::Equal && is_quadratic(function);
            if needless && !complete && !combines {
                entry.omission = Some(Omission::SingleOccurrences);
            } else if !is_algebraic(function) {
                entry.omission = Some(Omission::NotAlgebraic);
            } else if size + lifter.size > MAX_MONOMIALS {
                entry.omission = Some(Omission::TooLarge);
            } else {
                let (polynomial, verbatim) = lifter.polynomial(function);
                size += polynomial.len();
                entry.omission = needless.then_some(Omission::SingleOccurrences);
                entry.replaces = verbatim && *relation != Relation::Below;
                entry.joins_occurrences =
                    repeated.iter().any(|own| polynomial.has([0, 1 + own]) && polynomial.has([1 + own; 2]));
                entry.polynomial = Some(polynomial);
            }
            entry
        });
        Self { entries: entries.collect(), definitions: lifter.definitions, scalars: lifter.scalars }
    }
}

/// Whether a function with no repeated variable is `b*x + c`.
fn is_bound(function: &Function) -> bool {
    let is_linear = |term: &Term| !matches!(term, Term::Unary(..)) && !term.is_partial();
    function.variables().count() == 1 && function.terms.iter().all(is_linear)
}

/// Whether a function is written as a polynomial of degree two at most.
fn is_quadratic(function: &Function) -> bool {
    let mut degrees: Vec<u8> = Vec::with_capacity(function.terms.len());
    for term in &function.terms {
        let highest = term.arguments().map(|a| degrees[a as usize]).max().unwrap_or(0);
        degrees.push(match *term {
            Term::Variable(_) => 1,
            Term::Unary(Unary::Sqr, _) => 2 * highest,
            Term::Binary(Binary::Mul, a, b) => degrees[a as usize] + degrees[b as usize],
            Term::Unary(..) | Term::Binary(..) if highest > 0 => return false,
            _ => highest,
        });
        if degrees.last() > Some(&2) {
            return false;
        }
    }
    true
}
