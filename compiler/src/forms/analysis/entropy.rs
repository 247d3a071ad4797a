//! Bounds `x*ln(x)` where `x` comes near zero.
//!
//! There the plain product of the two ranges has no lower bound, however narrow the box. But `-√x ln x` is at
//! most `2/e`, so the product equals `max(x*ln(x), -0.75*sqrt(x))`, which tends to zero as it should. It is
//! also found among further factors, in `x*(ln(x) + …)`, and in `x*ln(x/d)`, which is `d*u*ln(u)`.

use cspc_interval::{Binary, Interval, Unary};

use crate::forms::function::draft;
use crate::forms::{Coefficient, Function, Sum, Term};

/// A longer product or sum is not searched.
const LONGEST: usize = 16;

/// `x * (rest + coefficient * ln(u))`, times the `others`. `u` is `x`, or `x` over the divisor.
struct Found {
    x: u32,
    u: u32,
    divisor: Option<u32>,
    logarithm: (Coefficient, u32),
    rest: Sum,
    others: Vec<u32>,
}

/// The function with each such product so written, if it has one whose argument may be zero.
pub(super) fn floored(
    function: &Function,
    domains: &[Interval],
    parameters: &[Interval],
) -> Option<Function> {
    function.terms.iter().find(|term| matches!(term, Term::Unary(Unary::Ln, _)))?;
    let ranges = function.values(domains, parameters)?;
    let (mut drafts, mut places) = (Vec::new(), Vec::<u32>::new());
    for (index, term) in (0..).zip(&function.terms) {
        drafts.push(term.renumbered(|own| places[own as usize]));
        if let Some(found) = find(function, index, &ranges) {
            write(found, &places, &mut drafts);
        }
        places.push(drafts.len() as u32 - 1);
    }
    (drafts.len() > places.len()).then(|| Function::arrange(&mut drafts, places[function.root as usize]))
}

fn find(function: &Function, product: u32, ranges: &[Interval]) -> Option<Found> {
    let (mut factors, mut pending) = (Vec::new(), vec![product]);
    while let Some(index) = pending.pop().filter(|_| factors.len() + pending.len() < LONGEST) {
        match *function.term(index) {
            Term::Binary(Binary::Mul, a, b) => pending.extend([a, b]),
            _ => factors.push(index),
        }
        if pending.is_empty() && factors.len() > 1 {
            return (0..factors.len()).find_map(|place| pair(function, &factors, place, ranges));
        }
    }
    None
}

/// Looks for the logarithm in one factor, and for its `x` among the others.
fn pair(function: &Function, factors: &[u32], place: usize, ranges: &[Interval]) -> Option<Found> {
    let mut rest = match function.term(factors[place]) {
        Term::Sum(sum) if sum.summands.len() <= LONGEST => (**sum).clone(),
        _ => Sum::of(Coefficient::ONE, factors[place]),
    };
    let mut others = factors.to_vec();
    others.remove(place);
    let (summand, u, divisor, partner) = rest.summands.iter().enumerate().find_map(|(summand, own)| {
        let &Term::Unary(Unary::Ln, u) = function.term(own.1) else { return None };
        let quotient =
            if let &Term::Binary(Binary::Div, x, d) = function.term(u) { Some((x, Some(d))) } else { None };
        let mut forms = [(u, None)].into_iter().chain(quotient).filter(|_| ranges[u as usize].inf() <= 0.0);
        forms.find_map(|(x, divisor)| Some((summand, u, divisor, others.iter().position(|&own| own == x)?)))
    })?;
    Some(Found {
        x: others.remove(partner),
        u,
        divisor,
        logarithm: rest.summands.remove(summand),
        rest,
        others,
    })
}

/// Leaves the product as the last of the drafts.
fn write(Found { x, u, divisor, logarithm, rest, others }: Found, places: &[u32], drafts: &mut Vec<Term>) {
    let new = |own: u32| places[own as usize];
    let mut draft = |term| draft(drafts, term);
    let product = draft(Term::Binary(Binary::Mul, new(u), new(logarithm.1)));
    let root = draft(Term::Unary(Unary::Sqrt, new(u)));
    let floor = draft(Term::from(Sum::of(Coefficient::from_double(-0.75), root)));
    let floored = draft(Term::Binary(Binary::Max, product, floor));
    let floored = divisor.map_or(floored, |divisor| draft(Term::Binary(Binary::Mul, floored, new(divisor))));
    let mut whole = Sum::of(logarithm.0, floored);
    if !(rest.summands.is_empty() && rest.offset.is_zero()) {
        let rest = match rest.summands.is_empty() {
            true => draft(Term::Number(rest.offset.enclosure())),
            false => draft(Term::from(rest).renumbered(new)),
        };
        whole.summands.push((Coefficient::ONE, draft(Term::Binary(Binary::Mul, new(x), rest))));
    }
    let whole = draft(Term::from(whole));
    others.into_iter().fold(whole, |product, factor| draft(Term::Binary(Binary::Mul, product, new(factor))));
}
