//! Finds a form of one function that interval arithmetic encloses more tightly.
//!
//! From the inside out, each polynomial part in which a variable repeats is multiplied out to several
//! extents, and nested again in several orders. The [`Probe`] picks among these and the form as written.
//! Only sums, products, quotients and positive powers are touched. Every divisor and every other partial term
//! stays, as a guard if need be.

use cspc_interval::{Binary, Interval, Unary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::horner::{Nester, Order};
use super::polynomial::{Expander, Polynomial, Reach};
use super::pool::{Id, Pool, Rooted};
use super::probe::Probe;
use super::{Budget, harmonics, quotients};
use crate::forms::{Coefficient, Function, Sum, Term};

/// A function of more terms stays as it is.
const MOST_TERMS: usize = 4000;
/// Functions that differ only in their constants are given up after this many in a row gained nothing.
const MOST_FAILURES: usize = 4;
/// The form as written stays unless another gains this much.
const LEAST_GAIN: f64 = 0.01;
/// The same for a form that repeats a variable which was written once. The backward sweep can no longer
/// solve for that variable, and the probe does not see this.
const LEAST_GAIN_IF_REPEATING: f64 = 0.1;
/// A constant that a rewrite adds and subtracts is at most this many times the function's least one.
const LARGEST_SHIFT: f64 = 1e6;

pub(super) struct Factoriser<'a> {
    domains: &'a [Interval],
    parameters: &'a [Interval],
    budget: Budget,
    /// The answer for each function, less its constant part and with its variables numbered in order. So
    /// the repeats of a loop are searched once, and keep one shape.
    known: FxHashMap<Vec<u64>, Option<Function>>,
    /// For each skeleton, how many searches in a row have found nothing.
    failures: FxHashMap<u64, usize>,
}

impl<'a> Factoriser<'a> {
    pub fn new(domains: &'a [Interval], parameters: &'a [Interval], budget: Budget) -> Self {
        Self { domains, parameters, budget, known: FxHashMap::default(), failures: FxHashMap::default() }
    }

    /// An equal function with the same domain, if one is better.
    pub fn improve(&mut self, function: &Function) -> Option<Function> {
        if function.terms.len() > MOST_TERMS || function.is_tree() {
            return None;
        }
        let variables: Vec<_> = function.variables().collect();
        let (mut pattern, mut offset) = (function.clone(), Coefficient::ZERO);
        let mut numbers = 0..;
        rename(&mut pattern, |_| numbers.next().unwrap_or_default());
        if let Term::Sum(sum) = &mut pattern.terms[function.root as usize]
            && function.guards.is_empty()
        {
            offset = std::mem::replace(&mut sum.offset, Coefficient::ZERO);
        }
        let largest_shift = LARGEST_SHIFT * least_constant(function);
        let key = key(&pattern, largest_shift);
        let mut better = match key.as_ref().and_then(|key| self.known.get(key)) {
            Some(known) => known.clone(),
            None => {
                let failures = self.failures.entry(function.skeleton()).or_default();
                if *failures >= MOST_FAILURES {
                    return None;
                }
                let domains: Vec<_> =
                    variables.iter().map(|&variable| self.domains[variable as usize]).collect();
                let divides = pattern.terms.iter().any(|term| divisor(term).is_some());
                let mut search = |least_gain| {
                    let (pool, probe) = (Pool::default(), Probe::new(domains.clone(), self.parameters));
                    let (budget, images) = (&mut self.budget, Vec::new());
                    Search { pool, probe, budget, least_gain, largest_shift, divides, images }.run(&pattern)
                };
                let repeated = pattern.repeated_variables();
                let repeats_more =
                    |form: &Function| form.repeated_variables().iter().any(|own| !repeated.contains(own));
                let better = search(LEAST_GAIN).and_then(|form| {
                    if repeats_more(&form) { search(LEAST_GAIN_IF_REPEATING) } else { Some(form) }
                });
                *failures = if better.is_some() { 0 } else { *failures + 1 };
                self.known.extend(key.map(|key| (key, better.clone())));
                better
            }
        }?;
        rename(&mut better, |number| variables[number as usize]);
        Some(with_offset(better, offset))
    }
}

fn rename(function: &mut Function, mut new: impl FnMut(u32) -> u32) {
    for term in &mut function.terms {
        if let Term::Variable(variable) = term {
            *variable = new(*variable);
        }
    }
}

fn with_offset(mut function: Function, offset: Coefficient) -> Function {
    match &mut function.terms[function.root as usize] {
        _ if offset.is_zero() => function,
        // With no guard, nothing else reads the root.
        Term::Sum(sum) if function.guards.is_empty() => {
            sum.offset = sum.offset.add(&offset);
            function
        }
        _ => {
            let root = function.root;
            function.with_root(Sum { offset, ..Sum::of(Coefficient::ONE, root) })
        }
    }
}

fn divisor(term: &Term) -> Option<Id> {
    if let Term::Binary(Binary::Div, _, divisor) = *term { Some(divisor) } else { None }
}

fn constants(term: &Term) -> impl Iterator<Item = &Coefficient> {
    let sum = if let Term::Sum(sum) = term { Some(sum) } else { None };
    sum.into_iter().flat_map(|sum| sum.summands.iter().map(|summand| &summand.0).chain([&sum.offset]))
}

/// Rounded down to a power of 16, or 1 if that is less.
fn least_constant(function: &Function) -> f64 {
    let sizes = function.terms.iter().flat_map(constants).map(|constant| constant.enclosure().mig());
    let least = sizes.filter(|&size| size > 0.0).fold(1.0, f64::min);
    f64::from_bits(least.to_bits() & !((1 << 54) - 1))
}

/// Tells functions apart. An inexact constant counts by its enclosure, since nothing else of it is ever read.
fn key(function: &Function, largest_shift: f64) -> Option<Vec<u64>> {
    let bits = |value: Interval| [value.inf().to_bits(), value.sup().to_bits()];
    let mut key = vec![largest_shift.to_bits(), function.root.into()];
    for term in &function.terms {
        let head = match *term {
            Term::Variable(_) => [0, 0],
            Term::Parameter(index) => [1, index.into()],
            Term::Number(value) => {
                key.push(2);
                bits(value)
            }
            Term::Unary(Unary::Powi(exponent), _) => [3, exponent as u64],
            Term::Unary(op, _) => [4, op.name().bytes().fold(0, |name, byte| name << 8 | u64::from(byte))],
            Term::Binary(op, ..) => [5, op as u64],
            Term::Sum(ref sum) => [6, sum.summands.len() as u64],
        };
        key.extend(head);
        key.extend(term.arguments().map(u64::from));
        for constant in constants(term) {
            key.extend(bits(constant.enclosure()));
            let (numerator, denominator) = match constant.as_ratio() {
                None if constant.is_exact() && constant.as_double().is_none() => return None,
                ratio => ratio.unwrap_or_default(),
            };
            key.extend([numerator as u64, denominator]);
        }
    }
    Some(key)
}

struct Search<'a> {
    pool: Pool,
    probe: Probe<'a>,
    budget: &'a mut Budget,
    least_gain: f64,
    largest_shift: f64,
    /// Whether the function has a quotient.
    divides: bool,
    /// The best form of each term so far.
    images: Vec<Id>,
}

impl Search<'_> {
    fn run(&mut self, function: &Function) -> Option<Function> {
        self.budget.spend(function.terms.len())?;
        let root = self.pool.import(function).root;
        let count = self.pool.len() as Id;
        // A product that only sums and products read is treated with them.
        let mut whole = vec![false; count as usize];
        whole[root as usize] = true;
        for id in (0..count).filter(|&id| !self.is_polynomial(id)) {
            self.pool.term(id).arguments().for_each(|argument| whole[argument as usize] = true);
        }
        for id in 0..count {
            let term = self.pool.term(id);
            let worthwhile = matches!(term, Term::Sum(_))
                || whole[id as usize] && (self.is_polynomial(id) || divisor(term).is_some());
            let same = term.arguments().all(|argument| self.images[argument as usize] == argument);
            let image = match same {
                true => id,
                false => self.pool.intern(term.renumbered(|argument| self.images[argument as usize])),
            };
            self.images.push(image);
            if worthwhile && self.repeats(id) {
                self.images[id as usize] = self.best(id, image);
            }
        }
        let image = self.images[root as usize];
        (image != root).then(|| {
            let guards = self.guards(count, image);
            self.pool.export(&Rooted { root: image, guards }, |_| None)
        })
    }

    /// Keeps the domain of each of the first `count` terms. That of a quotient is kept by any with its divisor.
    fn guards(&mut self, count: Id, root: Id) -> Vec<Id> {
        let reached = self.pool.reach([root].into_iter(), |_| false);
        let divisors: FxHashSet<_> =
            reached.into_iter().filter_map(|id| divisor(self.pool.term(id))).collect();
        let mut guards = Vec::new();
        for id in 0..count {
            match divisor(self.pool.term(id)).map(|divisor| self.images[divisor as usize]) {
                Some(divisor) if divisors.contains(&divisor) => {}
                Some(divisor) => guards.push(self.pool.reciprocal(divisor)),
                None => guards.extend(self.pool.term(id).is_partial().then(|| self.images[id as usize])),
            }
        }
        guards
    }

    fn is_polynomial(&self, id: Id) -> bool {
        matches!(self.pool.term(id), Term::Sum(_) | Term::Binary(Binary::Mul, ..))
            || self.pool.as_power(id).1 > 1
    }

    fn repeats(&mut self, id: Id) -> bool {
        if self.budget.is_spent() {
            return false;
        }
        let terms = self.pool.reach([id].into_iter(), |_| false);
        self.budget.spend(terms.len() / 4);
        let variables = terms.iter().filter(|&&own| matches!(self.pool.term(own), Term::Variable(_))).count();
        self.probe.occurrences(&self.pool, id) > variables as f64
    }

    fn best(&mut self, id: Id, written: Id) -> Id {
        let mut expansions: Vec<Polynomial> = Vec::new();
        for reach in [Reach::Sums, Reach::Products, Reach::Powers] {
            let mut expander =
                Expander { pool: &mut self.pool, reach, atoms: &self.images, budget: self.budget };
            let is_new =
                |new: &Polynomial| expansions.last().is_none_or(|old| !old.0.keys().eq(new.0.keys()));
            expansions.extend(expander.expand(id).filter(is_new));
        }
        if self.divides {
            let (pool, budget) = (&mut self.pool, &mut *self.budget);
            let expansion =
                Expander { pool, reach: Reach::Quotients, atoms: &self.images, budget }.expand(id);
            let cancelled =
                expansion.as_ref().and_then(|own| quotients::cancel(pool, own, self.largest_shift, budget));
            expansions.extend(expansion.into_iter().chain(cancelled));
        }
        // Nesting cannot win back much more than it is given.
        let longest = 4.0 + 2.0 * self.probe.occurrences(&self.pool, written);
        expansions.retain(|expansion| expansion.len() as f64 <= longest);
        for place in 0..expansions.len() {
            expansions.extend(harmonics::simplify(&mut self.pool, &mut self.probe, &expansions[place]));
        }
        let (mut best, mut most) = (written, self.least_gain);
        for polynomial in expansions {
            let orders = if polynomial.0.keys().any(|monomial| monomial.0.len() > 1) { 2 } else { 1 };
            for order in [Order::Commonest, Order::Flattest].into_iter().take(orders) {
                let Self { pool, probe, budget, largest_shift, .. } = self;
                let mut nester = Nester { pool, probe, budget, order, largest_shift: *largest_shift };
                let Some(sum) = nester.nest(polynomial.clone(), 0) else { return best };
                let form = pool.sum(sum);
                let gain = probe.gain(pool, written, form);
                if gain > most {
                    (best, most) = (form, gain);
                }
            }
        }
        best
    }
}
