//! One constraint's function, simplified, as a small graph of its own.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use cspc_interval::{Binary, Interval, Unary};
use rustc_hash::FxHasher;

use super::Coefficient;
use crate::model::is_partial;

/// A function of some variables. Each term is a primitive constraint between its own value and its
/// arguments; a term that is an argument more than once stands for an all-equal class.
#[derive(Clone, Debug, Default)]
pub(crate) struct Function {
    /// Deepest first: a term's arguments come before it. The order follows the structure alone, so
    /// two functions of one shape match term by term.
    pub terms: Vec<Term>,
    /// The term whose value is the function's.
    pub root: u32,
    /// Terms that cancelled, but must still be defined, such as `ln(x)` in `0*ln(x)`.
    pub guards: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Variable(u32),
    Parameter(u32),
    /// A constant that is no coefficient of a sum, or an uncertain one.
    Number(Interval),
    /// Never a negation.
    Unary(Unary, u32),
    /// Never an addition or a subtraction.
    Binary(Binary, u32, u32),
    Sum(Box<Sum>),
}

/// A linear combination of distinct terms, plus a constant.
#[derive(Clone, Debug)]
pub(crate) struct Sum {
    /// At least one. Each coefficient [is a factor](Coefficient::is_factor).
    pub summands: Vec<(Coefficient, u32)>,
    pub offset: Coefficient,
}

impl Sum {
    /// A multiple of one term.
    pub fn of(coefficient: Coefficient, term: u32) -> Self {
        Self { summands: vec![(coefficient, term)], offset: Coefficient::ZERO }
    }
}

impl From<Sum> for Term {
    fn from(sum: Sum) -> Self {
        Self::Sum(Box::new(sum))
    }
}

/// Adds a term to the drafts of a function, and returns its place.
pub(super) fn draft(drafts: &mut Vec<Term>, term: Term) -> u32 {
    drafts.push(term);
    drafts.len() as u32 - 1
}

impl Term {
    pub fn arguments(&self) -> impl DoubleEndedIterator<Item = u32> + '_ {
        let (fixed, summands) = match self {
            Self::Variable(_) | Self::Parameter(_) | Self::Number(_) => ([None, None], &[][..]),
            Self::Unary(_, a) => ([Some(*a), None], &[][..]),
            Self::Binary(_, a, b) => ([Some(*a), Some(*b)], &[][..]),
            Self::Sum(sum) => ([None, None], &sum.summands[..]),
        };
        fixed.into_iter().flatten().chain(summands.iter().map(|summand| summand.1))
    }

    /// Whether it is undefined for some values of its arguments.
    pub fn is_partial(&self) -> bool {
        match *self {
            Self::Unary(op, _) => is_partial(op),
            Self::Binary(op, ..) => matches!(op, Binary::Div | Binary::Pow | Binary::Atan2),
            _ => false,
        }
    }

    /// Whether it is defined everywhere, but not Lipschitz everywhere.
    pub fn is_rough(&self) -> bool {
        matches!(self, Self::Unary(Unary::Cbrt | Unary::Sign | Unary::Floor | Unary::Ceil, _))
    }

    /// Sorts the summands of a sum, so that their written order matters less to its shape.
    fn rank(&self) -> (u8, Option<Unary>, Option<Binary>) {
        match self {
            Self::Variable(_) => (0, None, None),
            Self::Unary(op, _) => (1, Some(*op), None),
            Self::Binary(op, ..) => (2, None, Some(*op)),
            Self::Sum(_) => (3, None, None),
            Self::Parameter(_) | Self::Number(_) => (4, None, None),
        }
    }

    pub(super) fn renumbered(&self, mut new: impl FnMut(u32) -> u32) -> Self {
        let mut term = self.clone();
        match &mut term {
            Self::Variable(_) | Self::Parameter(_) | Self::Number(_) => {}
            Self::Unary(_, a) => *a = new(*a),
            Self::Binary(_, a, b) => (*a, *b) = (new(*a), new(*b)),
            Self::Sum(sum) => sum.summands.iter_mut().for_each(|summand| summand.1 = new(summand.1)),
        }
        term
    }
}

impl Function {
    /// The function that is `value` everywhere.
    pub fn constant(value: Interval) -> Self {
        Self { terms: vec![Term::Number(value)], root: 0, guards: Vec::new() }
    }

    /// Keeps what `root` needs of `drafts`, and every partial term as a guard, in depth-first order.
    pub(super) fn arrange(drafts: &mut [Term], root: u32) -> Self {
        for index in 0..drafts.len() {
            if let (arguments, [Term::Sum(sum), ..]) = drafts.split_at_mut(index) {
                sum.summands.sort_by_key(|summand| arguments[summand.1 as usize].rank());
            }
        }
        let mut function = Self { terms: Vec::with_capacity(drafts.len()), ..Self::default() };
        let mut places = vec![None; drafts.len()];
        function.root = function.adopt(drafts, root, &mut places);
        for index in (0..drafts.len()).rev() {
            if places[index].is_none() && drafts[index].is_partial() {
                let guard = function.adopt(drafts, index as u32, &mut places);
                function.guards.push(guard);
            }
        }
        function
    }

    fn adopt(&mut self, drafts: &[Term], top: u32, places: &mut [Option<u32>]) -> u32 {
        let mut stack = vec![(top, false)];
        while let Some((index, ready)) = stack.pop() {
            let term = &drafts[index as usize];
            if ready {
                let placed = term.renumbered(|a| places[a as usize].expect("arguments come first"));
                places[index as usize] = Some(draft(&mut self.terms, placed));
            } else if places[index as usize].is_none() {
                stack.push((index, true));
                stack.extend(term.arguments().rev().map(|argument| (argument, false)));
            }
        }
        self.terms.len() as u32 - 1
    }

    /// The function whose value is `sum`, over the same terms. The old root stays as it is, since a guard may
    /// read it.
    pub fn with_root(mut self, sum: Sum) -> Self {
        let root = draft(&mut self.terms, sum.into());
        Self::arrange(&mut self.terms, root)
    }

    /// The root as a sum, of one summand if it is no sum.
    pub fn root_sum(&self) -> Sum {
        match self.term(self.root) {
            Term::Sum(sum) => Sum::clone(sum),
            _ => Sum::of(Coefficient::ONE, self.root),
        }
    }

    /// Its negative.
    pub fn negated(self) -> Self {
        let Sum { summands, offset } = self.root_sum();
        let summands = summands.into_iter().map(|(coefficient, term)| (coefficient.neg(), term)).collect();
        self.with_root(Sum { summands, offset: offset.neg() })
    }

    /// Itself plus a constant.
    pub fn plus(self, constant: &Coefficient) -> Self {
        let sum = self.root_sum();
        self.with_root(Sum { offset: sum.offset.add(constant), ..sum })
    }

    pub fn term(&self, index: u32) -> &Term {
        &self.terms[index as usize]
    }

    /// Its distinct variables, in the order of a kernel's operands.
    pub fn variables(&self) -> impl Iterator<Item = u32> + '_ {
        self.terms.iter().filter_map(|term| match term {
            Term::Variable(variable) => Some(*variable),
            _ => None,
        })
    }

    /// Encloses its values on a box. It is empty if the function is defined nowhere in it.
    pub fn evaluate(&self, variables: &[Interval], parameters: &[Interval]) -> Interval {
        self.values(variables, parameters).map_or(Interval::EMPTY, |values| values[self.root as usize])
    }

    /// The same for each of its terms.
    pub fn values(&self, variables: &[Interval], parameters: &[Interval]) -> Option<Vec<Interval>> {
        let mut values: Vec<Interval> = Vec::with_capacity(self.terms.len());
        for term in &self.terms {
            let of = |argument: u32| values[argument as usize];
            let value = match *term {
                Term::Variable(index) => variables[index as usize],
                Term::Parameter(index) => parameters[index as usize],
                Term::Number(number) => number,
                Term::Unary(op, a) => op.apply(of(a)),
                Term::Binary(op, a, b) => op.apply(of(a), of(b)),
                Term::Sum(ref sum) => (sum.summands.iter().rev())
                    .fold(sum.offset.enclosure(), |rest, (coefficient, a)| {
                        coefficient.enclosure() * of(*a) + rest
                    }),
            };
            if value.is_empty() {
                return None;
            }
            values.push(value);
        }
        Some(values)
    }

    /// Whether each variable occurs once.
    pub fn is_tree(&self) -> bool {
        // For each term, whether it reads a variable, and whether it has been used.
        let mut terms: Vec<(bool, bool)> = Vec::with_capacity(self.terms.len());
        for term in &self.terms {
            let mut varies = matches!(term, Term::Variable(_));
            for argument in term.arguments() {
                let (own, used) = &mut terms[argument as usize];
                if *own && std::mem::replace(used, true) {
                    return false;
                }
                varies |= *own;
            }
            terms.push((varies, false));
        }
        true
    }

    /// The variables that the root reaches along more than one path.
    pub fn repeated_variables(&self) -> Vec<u32> {
        let mut paths = vec![0u8; self.root as usize + 1];
        paths[self.root as usize] = 1;
        let mut repeated = Vec::new();
        for (index, term) in self.terms[..paths.len()].iter().enumerate().rev() {
            let own = paths[index];
            term.arguments().for_each(|a| paths[a as usize] = paths[a as usize].saturating_add(own));
            if let (Term::Variable(variable), 2..) = (term, own) {
                repeated.push(*variable);
            }
        }
        repeated
    }

    /// Whether it is a sum of multiples of its variables, and nothing else.
    pub fn is_linear(&self) -> bool {
        let mut varies: Vec<bool> = Vec::with_capacity(self.terms.len());
        self.terms.iter().all(|term| {
            let varying = term.arguments().filter(|&argument| varies[argument as usize]).count();
            varies.push(varying > 0 || matches!(term, Term::Variable(_)));
            varying == 0 || matches!((term, varying), (Term::Sum(_), _) | (Term::Binary(Binary::Mul, ..), 1))
        })
    }

    /// A hash of all but its variables and constants. A collision costs only speed.
    pub(super) fn skeleton(&self) -> u64 {
        let mut hasher = FxHasher::default();
        for term in &self.terms {
            match *term {
                Term::Unary(op, _) => op.hash(&mut hasher),
                Term::Binary(op, ..) => op.hash(&mut hasher),
                _ => discriminant(term).hash(&mut hasher),
            }
            term.arguments().for_each(|argument| argument.hash(&mut hasher));
        }
        hasher.finish()
    }

    pub fn has_parameters(&self) -> bool {
        self.terms.iter().any(|term| matches!(term, Term::Parameter(_)))
    }
}
