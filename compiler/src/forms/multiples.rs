//! Tells which functions are constant multiples of one another, however they were written.

use std::collections::BTreeSet;
use std::rc::Rc;

use cspc_interval::{Binary, Unary};
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::coefficient::Exact;
use super::{Coefficient, Function, Sum, Term};
use crate::model::Id;

/// Functions of one class are multiples of each other, and defined at the same points. That is certain, so a
/// constant that is only enclosed equals no other.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Class {
    /// The name of a sum whose first coefficient is 1, and those of the terms that may be undefined.
    Exact(usize, BTreeSet<usize>),
    /// The difference of two nodes of the model, whatever constants they hold.
    Sides([Id; 2]),
}

/// A coefficient whose value is known, however long it is.
#[derive(PartialEq, Eq, Hash)]
enum Known {
    Short(Exact),
    Long(Rc<BigRational>),
}

impl Known {
    fn of(value: &Coefficient) -> Option<Self> {
        Exact::of(value).map(Self::Short).or_else(|| value.rational().map(Self::Long))
    }
}

/// A term, with names for its arguments, which are sorted where their order does not matter.
#[derive(PartialEq, Eq, Hash)]
enum Spelling {
    Variable(u32),
    Parameter(u32),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    Sum(Vec<(usize, Known)>, Known),
}

/// A number for each distinct term of all the functions.
#[derive(Default)]
pub(crate) struct Classifier(FxHashMap<Spelling, usize>);

impl Classifier {
    /// The class of `left - right`, and a sign that is the same for its positive multiples.
    pub fn class_of(&mut self, function: &Function, [left, right]: [Id; 2]) -> (Class, bool) {
        self.exact(function).unwrap_or((Class::Sides([left.min(right), left.max(right)]), left < right))
    }

    fn exact(&mut self, function: &Function) -> Option<(Class, bool)> {
        let mut names: Vec<usize> = Vec::with_capacity(function.terms.len());
        for term in &function.terms {
            let name = |at: u32| names[at as usize];
            names.push(self.name(match *term {
                Term::Variable(index) => Spelling::Variable(index),
                Term::Parameter(index) => Spelling::Parameter(index),
                Term::Number(value) => Spelling::Sum(Vec::new(), Known::of(&Coefficient::within(value))?),
                Term::Unary(op, a) => Spelling::Unary(op, name(a)),
                Term::Binary(op @ (Binary::Mul | Binary::Min | Binary::Max), a, b) => {
                    Spelling::Binary(op, name(a).min(name(b)), name(a).max(name(b)))
                }
                Term::Binary(op, a, b) => Spelling::Binary(op, name(a), name(b)),
                Term::Sum(ref sum) => spell_sum(sum, &Coefficient::ONE, &names)?,
            }));
        }
        let whole = multiplied_out(function);
        let (first, _) =
            whole.summands.iter().min_by_key(|own| names[own.1 as usize]).filter(|own| own.0.is_factor())?;
        let sum = self.name(spell_sum(&whole, &first.reciprocal(), &names)?);
        let partial = function.terms.iter().zip(names).filter(|(term, _)| term.is_partial()).map(|own| own.1);
        Some((Class::Exact(sum, partial.collect()), !first.is_negative()))
    }

    fn name(&mut self, spelling: Spelling) -> usize {
        let next = self.0.len();
        *self.0.entry(spelling).or_insert(next)
    }
}

/// The function as one sum of terms that are no sums.
fn multiplied_out(function: &Function) -> Sum {
    let mut whole = Sum { summands: Vec::new(), offset: Coefficient::ZERO };
    let mut weights = vec![Coefficient::ZERO; function.terms.len()];
    weights[function.root as usize] = Coefficient::ONE;
    for (place, term) in function.terms.iter().enumerate().rev() {
        let weight = weights[place].clone();
        match term {
            _ if weight.is_zero() => {}
            Term::Sum(sum) => {
                whole.offset = whole.offset.add(&weight.mul(&sum.offset));
                for (own, at) in &sum.summands {
                    weights[*at as usize] = weights[*at as usize].add(&weight.mul(own));
                }
            }
            _ => whole.summands.push((weight, place as u32)),
        }
    }
    whole
}

fn spell_sum(Sum { summands, offset }: &Sum, scale: &Coefficient, names: &[usize]) -> Option<Spelling> {
    let each = summands.iter().map(|(own, at)| Some((names[*at as usize], Known::of(&own.mul(scale))?)));
    let mut summands: Vec<_> = each.collect::<Option<_>>()?;
    summands.sort_by_key(|summand| summand.0);
    Some(Spelling::Sum(summands, Known::of(&offset.mul(scale))?))
}
