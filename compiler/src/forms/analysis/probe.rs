//! Judges equal forms of a function by their enclosures on a few boxes.
//!
//! No form is the tightest on every box, and counting occurrences misses signs: `x*y + x*z` is exact where
//! all are positive. So the forms are tried, on boxes of several sizes drawn from a fixed sequence.

use std::array::from_fn;

use cspc_interval::{Binary, Interval, Unary};

use super::pool::{Id, Pool};
use crate::forms::Term;

/// The sides of each box, as shares of the windows.
const SHARES: [f64; 8] = [0.02, 0.05, 0.05, 0.1, 0.1, 0.2, 0.3, 0.6];

/// A domain wider than this is taken for a mere safeguard. Its window is the part nearest to zero.
const WIDEST_WINDOW: f64 = 16.0;
const REACH: f64 = 2.0;

/// How much these count beside the width, all on a logarithmic scale.
const OCCURRENCES_WEIGHT: f64 = 0.15;
const COST_WEIGHT: f64 = 0.1;

/// What a term's own operation costs, forward and backward, in additions.
pub(super) fn cost(term: &Term) -> f64 {
    match term {
        Term::Variable(_) | Term::Parameter(_) | Term::Number(_) => 0.0,
        Term::Unary(Unary::Abs | Unary::Sign | Unary::Floor | Unary::Ceil, _) => 4.0,
        Term::Binary(Binary::Min | Binary::Max, ..) => 6.0,
        Term::Unary(Unary::Sqr, _) => 16.0,
        Term::Unary(Unary::Sqrt, _) => 24.0,
        Term::Binary(Binary::Mul | Binary::Div, ..) => 36.0,
        Term::Unary(Unary::Powi(_), _) => 50.0,
        Term::Unary(..) => 120.0,
        Term::Binary(..) => 400.0,
        Term::Sum(sum) => sum.summands.iter().map(|own| if own.0.is_unit() { 3.0 } else { 7.0 }).sum(),
    }
}

struct Reading {
    values: [Interval; SHARES.len()],
    /// Both count a term once for each use.
    occurrences: f64,
    cost: f64,
}

pub(super) struct Probe<'a> {
    /// The domain of each variable that the pool numbers.
    domains: Vec<Interval>,
    parameters: &'a [Interval],
    readings: Vec<Option<Reading>>,
}

impl<'a> Probe<'a> {
    pub fn new(domains: Vec<Interval>, parameters: &'a [Interval]) -> Self {
        Self { domains, parameters, readings: Vec::new() }
    }

    /// How often the term reads a variable.
    pub fn occurrences(&mut self, pool: &Pool, id: Id) -> f64 {
        self.read(pool, id).occurrences
    }

    /// How much better `new` is than `old`, as the logarithm of a ratio of widths.
    ///
    /// The widths speak for the forward sweep. Fewer occurrences help the backward one, and cost counts a little.
    pub fn gain(&mut self, pool: &Pool, old: Id, new: Id) -> f64 {
        self.read(pool, old);
        self.read(pool, new);
        let [old, new] = [old, new].map(|id| self.reading(id));
        let (mut total, mut count) = (0.0, 0.0f64);
        for (old, new) in old.values.iter().zip(&new.values) {
            if !old.is_empty() && old.width().is_normal() {
                total += (old.width() / new.width()).ln().min(8.0);
                count += 1.0;
            }
        }
        total / count.max(1.0)
            + OCCURRENCES_WEIGHT * (old.occurrences / new.occurrences.max(0.5)).ln()
            + COST_WEIGHT * ((old.cost + 10.0) / (new.cost + 10.0)).ln()
    }

    fn reading(&self, id: Id) -> &Reading {
        self.readings[id as usize].as_ref().expect("arguments are read first")
    }

    fn read(&mut self, pool: &Pool, top: Id) -> &Reading {
        self.readings.resize_with(pool.len(), || None);
        let mut stack = vec![(top, false)];
        while let Some((id, ready)) = stack.pop() {
            if ready {
                self.readings[id as usize] = Some(self.evaluate(pool.term(id)));
            } else if self.readings[id as usize].is_none() {
                stack.push((id, true));
                stack.extend(pool.term(id).arguments().map(|argument| (argument, false)));
            }
        }
        self.reading(top)
    }

    fn evaluate(&self, term: &Term) -> Reading {
        let values = from_fn(|sample| {
            let of = |id: Id| self.reading(id).values[sample];
            match *term {
                Term::Variable(index) => side(self.domains[index as usize], index, sample),
                Term::Parameter(index) => self.parameters[index as usize],
                Term::Number(value) => value,
                Term::Unary(op, a) => op.apply(of(a)),
                Term::Binary(op, a, b) => op.apply(of(a), of(b)),
                Term::Sum(ref sum) => (sum.summands.iter())
                    .fold(sum.offset.enclosure(), |total, (own, id)| total + own.enclosure() * of(*id)),
            }
        });
        let total = |part: fn(&Reading) -> f64| term.arguments().map(|a| part(self.reading(a))).sum::<f64>();
        let own = if let Term::Variable(_) = term { 1.0 } else { 0.0 };
        Reading {
            values,
            occurrences: own + total(|reading| reading.occurrences),
            cost: cost(term) + total(|reading| reading.cost),
        }
    }
}

/// One side of one box.
fn side(domain: Interval, variable: u32, sample: usize) -> Interval {
    let domain = if domain.is_empty() { Interval::ENTIRE } else { domain };
    let nearest = 0.0f64.clamp(domain.inf(), domain.sup());
    let reach = REACH * nearest.abs().max(1.0);
    let window = match domain.width() <= WIDEST_WINDOW {
        true => domain,
        false => domain.meet(Interval::new(nearest - reach, nearest + reach)),
    };
    // Multiples of an irrational spread evenly, and its square root gives each variable another.
    let position =
        ((sample + 1) as f64 * f64::from(4 * variable + 2).sqrt() + 0.37 * f64::from(variable)).fract();
    let width = window.width() * SHARES[sample];
    let lower = window.inf() + position * (window.width() - width);
    if width.is_finite() { Interval::new(lower, lower + width) } else { window }
}
