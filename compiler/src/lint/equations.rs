//! Tells equations that say the same, by a hash of their functions.

use std::hash::{DefaultHasher, Hash, Hasher};

use cspc_interval::Binary;

use crate::forms::{Coefficient, Function, Term};

/// Equal for functions that differ only in a constant factor, and in the order of sums and products.
pub(super) fn signature(function: &Function) -> u64 {
    let mut prints: Vec<u64> = Vec::with_capacity(function.terms.len());
    for term in &function.terms {
        let print = |at: u32| prints[at as usize];
        prints.push(match *term {
            Term::Variable(index) => hashed((0, index)),
            Term::Parameter(index) => hashed((1, index)),
            Term::Number(value) => hashed((2, coefficient(&Coefficient::within(value)))),
            Term::Unary(operation, a) => hashed((3, operation, print(a))),
            Term::Binary(operation @ (Binary::Mul | Binary::Min | Binary::Max), a, b) => {
                hashed((4, operation, print(a).min(print(b)), print(a).max(print(b))))
            }
            Term::Binary(operation, a, b) => hashed((4, operation, print(a), print(b))),
            Term::Sum(ref sum) => combination(&sum.summands, &sum.offset, &Coefficient::ONE, &prints),
        });
    }
    let Term::Sum(sum) = &function.terms[function.root as usize] else {
        return combination(
            &[(Coefficient::ONE, function.root)],
            &Coefficient::ZERO,
            &Coefficient::ONE,
            &prints,
        );
    };
    let pivot = sum.summands.iter().min_by_key(|summand| prints[summand.1 as usize]);
    combination(
        &sum.summands,
        &sum.offset,
        &pivot.map_or(Coefficient::ONE, |pivot| pivot.0.reciprocal()),
        &prints,
    )
}

fn combination(
    summands: &[(Coefficient, u32)],
    offset: &Coefficient,
    scale: &Coefficient,
    prints: &[u64],
) -> u64 {
    let each = summands.iter().map(|(own, at)| hashed((coefficient(&own.mul(scale)), prints[*at as usize])));
    each.fold(coefficient(&offset.mul(scale)), u64::wrapping_add)
}

fn coefficient(value: &Coefficient) -> u64 {
    let ends = [value.enclosure().inf(), value.enclosure().sup()].map(|end| (end + 0.0).to_bits());
    let fraction = value.as_double().map_or_else(|| value.rational(), |_| None);
    hashed((ends, fraction.as_ref().map(|own| (own.numer(), own.denom()))))
}

fn hashed(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
