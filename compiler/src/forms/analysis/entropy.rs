//! Bounds `x*ln(x)` where `x` comes near zero.
//!
//! There the plain product of the two ranges has no lower bound, however narrow the box. But `-√x ln x` is at
//! most `2/e`, so the product equals `max(x*ln(x), -0.75*sqrt(x))`, which tends to zero as it should.

use cspc_interval::{Binary, Interval, Unary};

use crate::forms::{Coefficient, Function, Sum, Term};

/// The function with each such product so written, if it has one whose `x` may be zero.
pub(super) fn floored(
    function: &Function,
    domains: &[Interval],
    parameters: &[Interval],
) -> Option<Function> {
    let argument = |term: &Term| {
        let &Term::Binary(Binary::Mul, a, b) = term else { return None };
        let is_pair = |(x, logarithm): &(u32, u32)| matches!(function.term(*logarithm), Term::Unary(Unary::Ln, own) if own == x);
        [(a, b), (b, a)].into_iter().find(is_pair).map(|pair| pair.0)
    };
    function.terms.iter().find_map(argument)?;
    let ranges = function.values(domains, parameters)?;
    let (mut drafts, mut places) = (Vec::new(), Vec::<u32>::new());
    for term in &function.terms {
        drafts.push(term.renumbered(|own| places[own as usize]));
        if let Some(x) = argument(term).filter(|&x| ranges[x as usize].inf() <= 0.0) {
            let product = drafts.len() as u32 - 1;
            let summands = vec![(Coefficient::within(Interval::point(-0.75)), product + 1)];
            drafts.push(Term::Unary(Unary::Sqrt, places[x as usize]));
            drafts.push(Term::Sum(Box::new(Sum { summands, offset: Coefficient::ZERO })));
            drafts.push(Term::Binary(Binary::Max, product, product + 2));
        }
        places.push(drafts.len() as u32 - 1);
    }
    (drafts.len() > places.len()).then(|| Function::arrange(&mut drafts, places[function.root as usize]))
}
