//! Terms with no twins, so that equal subexpressions have equal numbers.

use std::cell::RefCell;

use cspc_interval::{Binary, Interval, Unary};
use rustc_hash::FxHashMap;

use crate::forms::coefficient::Exact;
use crate::forms::{Coefficient, Function, Sum, Term};

/// A term's place in a [`Pool`].
pub(super) type Id = u32;

/// Two constants with one enclosure may differ, so a term that holds an inexact one has no key.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Variable(u32),
    Parameter(u32),
    Number(u64),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
    Sum(Vec<(Id, Exact)>, Exact),
}

impl Key {
    fn of(term: &Term) -> Option<Self> {
        Some(match *term {
            Term::Variable(index) => Self::Variable(index),
            Term::Parameter(index) => Self::Parameter(index),
            Term::Number(value) if value.inf() == value.sup() => Self::Number(value.inf().to_bits()),
            Term::Number(_) => return None,
            Term::Unary(op, a) => Self::Unary(op, a),
            Term::Binary(op @ (Binary::Mul | Binary::Min | Binary::Max), a, b) => {
                Self::Binary(op, a.min(b), a.max(b))
            }
            Term::Binary(op, a, b) => Self::Binary(op, a, b),
            Term::Sum(ref sum) => {
                let summands = sum.summands.iter().map(|(own, id)| Some((*id, Exact::of(own)?)));
                let mut summands = summands.collect::<Option<Vec<_>>>()?;
                summands.sort_unstable_by_key(|summand| summand.0);
                Self::Sum(summands, Exact::of(&sum.offset)?)
            }
        })
    }
}

/// A function inside a pool.
#[derive(Clone, Debug)]
pub(super) struct Rooted {
    pub root: Id,
    /// Terms that must be defined, whether or not the root reads them.
    pub guards: Vec<Id>,
}

/// A term's arguments come before it, unless it was [replaced](Pool::replace).
#[derive(Default)]
pub(super) struct Pool {
    terms: Vec<Term>,
    varies: Vec<bool>,
    ids: FxHashMap<Key, Id>,
    /// Scratch for [`Pool::reach`], all false between calls.
    seen: RefCell<Vec<bool>>,
}

impl Pool {
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn term(&self, id: Id) -> &Term {
        &self.terms[id as usize]
    }

    /// Whether a term reads a variable.
    pub fn varies(&self, id: Id) -> bool {
        self.varies[id as usize]
    }

    /// Adds a term, or finds its twin.
    pub fn intern(&mut self, term: Term) -> Id {
        let next = self.terms.len() as Id;
        let id = Key::of(&term).map_or(next, |key| *self.ids.entry(key).or_insert(next));
        if id == next { self.push(term) } else { id }
    }

    /// Adds a term even if it has a twin.
    pub fn push(&mut self, term: Term) -> Id {
        self.varies.push(matches!(term, Term::Variable(_)) || term.arguments().any(|a| self.varies(a)));
        self.terms.push(term);
        self.terms.len() as Id - 1
    }

    /// Puts a term of the same value in another's place.
    pub fn replace(&mut self, id: Id, term: Term) {
        self.terms[id as usize] = term;
    }

    pub fn import(&mut self, function: &Function) -> Rooted {
        let mut ids: Vec<Id> = Vec::with_capacity(function.terms.len());
        for (index, term) in (0..).zip(&function.terms) {
            let term = term.renumbered(|a| ids[a as usize]);
            // Two whole rows are seldom twins, and a sum's key is dear.
            let is_row = index == function.root && matches!(term, Term::Sum(_));
            ids.push(if is_row { self.push(term) } else { self.intern(term) });
        }
        let guards = function.guards.iter().map(|&guard| ids[guard as usize]).collect();
        Rooted { root: ids[function.root as usize], guards }
    }

    /// The terms that `tops` reach, arguments first. It does not look inside a term that `is_leaf`.
    pub fn reach(&self, tops: impl Iterator<Item = Id>, is_leaf: impl Fn(Id) -> bool) -> Vec<Id> {
        let mut seen = self.seen.borrow_mut();
        seen.resize(self.len(), false);
        let mut stack = Vec::with_capacity(16);
        stack.extend(tops.map(|top| (top, false)));
        stack.reverse();
        let mut order = Vec::with_capacity(16);
        while let Some((id, ready)) = stack.pop() {
            if ready {
                order.push(id);
            } else if !std::mem::replace(&mut seen[id as usize], true) {
                stack.push((id, true));
                if !is_leaf(id) {
                    stack.extend(self.term(id).arguments().rev().map(|argument| (argument, false)));
                }
            }
        }
        order.iter().for_each(|&id| seen[id as usize] = false);
        order
    }

    /// A function of its own, in which each term that has a `variable` is that variable.
    pub fn export(&self, rooted: &Rooted, variable: impl Fn(Id) -> Option<u32>) -> Function {
        let tops = rooted.guards.iter().copied().chain([rooted.root]);
        let order = self.reach(tops, |id| variable(id).is_some());
        let mut places = FxHashMap::with_capacity_and_hasher(order.len(), Default::default());
        let mut drafts = Vec::with_capacity(order.len());
        for id in order {
            let draft = variable(id).map_or_else(|| self.term(id).renumbered(|a| places[&a]), Term::Variable);
            let same = match &draft {
                Term::Sum(sum) => sum.as_term(),
                _ => None,
            };
            places.insert(id, same.unwrap_or(drafts.len() as u32));
            drafts.extend(same.is_none().then_some(draft));
        }
        Function::arrange(&mut drafts, places[&rooted.root])
    }

    /// A term as a sum, of one summand if it is no sum.
    pub fn as_sum(&self, id: Id) -> Sum {
        match *self.term(id) {
            Term::Sum(ref sum) => Sum::clone(sum),
            Term::Number(value) if value.inf() == value.sup() => Sum::constant(Coefficient::within(value)),
            _ => Sum::of(Coefficient::ONE, id),
        }
    }

    /// The term for a sum with any coefficients, and any number of summands.
    pub fn sum(&mut self, mut sum: Sum) -> Id {
        sum.gather();
        for (coefficient, id) in sum.summands.iter_mut().filter(|summand| !summand.0.is_factor()) {
            let number = self.push(Term::Number(coefficient.enclosure()));
            (*coefficient, *id) = (Coefficient::ONE, self.intern(Term::Binary(Binary::Mul, number, *id)));
        }
        match sum.as_term() {
            Some(id) => id,
            None if sum.summands.is_empty() => self.intern(Term::Number(sum.offset.enclosure())),
            None => self.intern(Term::from(sum)),
        }
    }

    /// A term as a base and a positive exponent.
    pub fn as_power(&self, id: Id) -> (Id, u32) {
        match *self.term(id) {
            Term::Unary(Unary::Sqr, base) => (base, 2),
            Term::Unary(Unary::Powi(exponent @ 2..), base) => (base, exponent as u32),
            _ => (id, 1),
        }
    }

    /// The exponent is positive, and fits an `i32`.
    pub fn power(&mut self, base: Id, exponent: u32) -> Id {
        match exponent {
            1 => base,
            2 => self.intern(Term::Unary(Unary::Sqr, base)),
            _ => self.intern(Term::Unary(Unary::Powi(exponent as i32), base)),
        }
    }

    pub fn reciprocal(&mut self, divisor: Id) -> Id {
        let one = self.intern(Term::Number(Interval::ONE));
        self.intern(Term::Binary(Binary::Div, one, divisor))
    }

    /// The `d` of a term that is `1/d`.
    pub fn as_reciprocal(&self, id: Id) -> Option<Id> {
        let Term::Binary(Binary::Div, dividend, divisor) = *self.term(id) else { return None };
        matches!(*self.term(dividend), Term::Number(value) if value == Interval::ONE).then_some(divisor)
    }

    /// The product of some terms, from left to right, but with reciprocals last. It is none if they are.
    pub fn chain(&mut self, mut factors: Vec<Id>) -> Option<Id> {
        factors.sort_by_key(|&factor| self.as_reciprocal(factor).is_some());
        factors.into_iter().reduce(|left, right| match self.as_reciprocal(right) {
            _ if left == right => self.power(left, 2),
            Some(divisor) => self.intern(Term::Binary(Binary::Div, left, divisor)),
            None => self.intern(Term::Binary(Binary::Mul, left, right)),
        })
    }

    /// The product of some powers of sums, with their common coefficients drawn out.
    pub fn product(&mut self, factors: impl IntoIterator<Item = (Sum, u32)>) -> Sum {
        let (mut coefficient, mut ids) = (Coefficient::ONE, Vec::new());
        for (mut factor, exponent) in factors {
            let content = if factor.summands.is_empty() {
                factor.offset
            } else {
                let content = factor.draw_content();
                let base = self.sum(factor);
                ids.push(self.power(base, exponent));
                content
            };
            (0..exponent).for_each(|_| coefficient = coefficient.mul(&content));
        }
        match self.chain(ids) {
            Some(id) => Sum::of(coefficient, id),
            None => Sum::constant(coefficient),
        }
    }
}
