//! Quotients inside polynomials. `n/d` is `n` times the atom `1/d`, so terms over one divisor are collected
//! as any others are, and the divisor can cancel against the dividend: `x/(k + x) = 1 - k/(k + x)`.

use super::Budget;
use super::polynomial::{Expander, Monomial, Polynomial, Reach};
use super::pool::Pool;
use crate::forms::Coefficient;

/// A divisor of more monomials is not cancelled.
const LONGEST_DIVISOR: usize = 8;

/// One step of long division by each divisor. With `d = a m + r`, it puts `(1 - r/d) / a` for `m/d`.
pub(super) fn cancel(
    pool: &mut Pool,
    polynomial: &Polynomial,
    largest_shift: f64,
    budget: &mut Budget,
) -> Option<Polynomial> {
    let atoms = polynomial.0.keys().flat_map(|monomial| &monomial.0);
    let mut atoms: Vec<_> = atoms.filter_map(|&(atom, _)| Some((atom, pool.as_reciprocal(atom)?))).collect();
    atoms.sort_unstable();
    atoms.dedup();
    let mut result: Option<Polynomial> = None;
    for (atom, divisor) in atoms {
        let mut divisor = Expander { pool, reach: Reach::Products, atoms: &[], budget }.expand(divisor)?;
        let current = result.as_ref().unwrap_or(polynomial);
        if divisor.len() > LONGEST_DIVISOR {
            continue;
        }
        budget.spend(divisor.len() * current.len())?;
        let reciprocal = Monomial::power(atom, 1);
        let multiples = |lead: &Monomial| {
            let product = lead.times(&reciprocal);
            current
                .0
                .iter()
                .filter_map(|(own, by)| Some((own.over(&product)?, by.clone())))
                .collect::<Vec<_>>()
        };
        let leads =
            divisor.0.iter().filter(|(own, by)| by.is_factor() && own.0.iter().any(|own| pool.varies(own.0)));
        let leads = leads.filter(|(lead, _)| !multiples(lead).is_empty());
        let Some(lead) = leads.map(|lead| lead.0.clone()).max_by_key(Monomial::degree) else { continue };
        let (multiples, scale) = (multiples(&lead), divisor.0.remove(&lead)?);
        let mut identity = Polynomial::of(Monomial::default(), Coefficient::ONE);
        identity.add_multiple(
            &Coefficient::MINUS_ONE,
            divisor.times(&Polynomial::of(reciprocal.clone(), Coefficient::ONE)),
        );

        let (mut kept, mut added) = (current.clone(), Polynomial::default());
        for (multiple, coefficient) in multiples {
            kept.0.remove(&multiple.times(&lead).times(&reciprocal));
            added.add_multiple(
                &Coefficient::ONE,
                identity.times(&Polynomial::of(multiple, coefficient.over(&scale))),
            );
        }
        if added.0.values().all(|own| own.enclosure().mag() <= largest_shift) {
            kept.add_multiple(&Coefficient::ONE, added);
            result = Some(kept);
        }
    }
    result
}
