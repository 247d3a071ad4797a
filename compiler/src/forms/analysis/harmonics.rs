//! Identities of sines and cosines that leave fewer occurrences.

use cspc_interval::{Arithmetic, Interval, Unary};

use super::polynomial::{Monomial, Polynomial};
use super::pool::{Id, Pool};
use super::probe::Probe;
use crate::forms::{Coefficient, Sum, Term};

#[derive(Clone, Copy)]
struct Wave {
    atom: Id,
    exponent: u32,
    is_sine: bool,
    angle: Id,
}

fn waves(pool: &Pool, monomial: &Monomial) -> Vec<Wave> {
    let wave = |&(atom, exponent): &(Id, u32)| match *pool.term(atom) {
        Term::Unary(op @ (Unary::Sin | Unary::Cos), angle) if pool.varies(angle) => {
            Some(Wave { atom, exponent, is_sine: op == Unary::Sin, angle })
        }
        _ => None,
    };
    monomial.0.iter().filter_map(wave).collect()
}

fn wave(pool: &mut Pool, is_sine: bool, angle: Id, exponent: u32) -> Monomial {
    Monomial::power(pool.intern(Term::Unary(if is_sine { Unary::Sin } else { Unary::Cos }, angle)), exponent)
}

/// An equal polynomial, if any identity applies.
pub(super) fn simplify(pool: &mut Pool, probe: &mut Probe, polynomial: &Polynomial) -> Option<Polynomial> {
    polynomial.0.keys().find(|monomial| !waves(pool, monomial).is_empty())?;
    let (mut polynomial, mut changed) = (polynomial.clone(), false);
    let rules: [Rule; 4] = [pythagoras, pythagoras, split_product, add_phases];
    for rule in rules {
        for monomial in polynomial.0.keys().cloned().collect::<Vec<_>>() {
            changed |= waves(pool, &monomial)
                .into_iter()
                .any(|wave| rule(pool, probe, &mut polynomial, &monomial, wave).is_some());
        }
    }
    changed.then_some(polynomial)
}

/// Rewrites one wave of one monomial, or returns none and changes nothing.
type Rule = fn(&mut Pool, &mut Probe, &mut Polynomial, &Monomial, Wave) -> Option<()>;

/// `a sin² + b cos² = (a - b) sin² + b`
fn pythagoras(
    pool: &mut Pool,
    _: &mut Probe,
    all: &mut Polynomial,
    own: &Monomial,
    cosine: Wave,
) -> Option<()> {
    let rest = own.over(&Monomial::power(cosine.atom, 2)).filter(|_| !cosine.is_sine)?;
    let twin = rest.times(&wave(pool, true, cosine.angle, 2));
    all.0.get(&twin)?;
    let b = all.0.remove(own)?;
    all.add(twin, b.neg());
    all.add(rest, b);
    Some(())
}

/// A product of two waves is half the sum of waves of `A + B` and `A - B`, which may be simpler than `A` and `B`.
fn split_product(
    pool: &mut Pool,
    probe: &mut Probe,
    all: &mut Polynomial,
    own: &Monomial,
    a: Wave,
) -> Option<()> {
    let b = waves(pool, own).into_iter().find(|b| b.atom != a.atom && b.exponent == 1 && a.exponent == 1)?;
    let angles = [1.0, -1.0].map(|sign| {
        let mut angle = pool.as_sum(a.angle);
        angle.append(&Coefficient::from_double(sign), &pool.as_sum(b.angle));
        pool.sum(angle)
    });
    let mut count = |angles: [Id; 2]| angles.map(|angle| probe.occurrences(pool, angle)).iter().sum::<f64>();
    if count(angles) >= count([a.angle, b.angle]) {
        return None;
    }
    let rest = own.over(&Monomial::power(a.atom, 1).times(&Monomial::power(b.atom, 1)))?;
    let coefficient = all.0.remove(own)?;
    let halves = match (a.is_sine, b.is_sine) {
        (true, true) => [-0.5, 0.5],
        (false, true) => [0.5, -0.5],
        (_, false) => [0.5, 0.5],
    };
    for (angle, half) in angles.into_iter().zip(halves) {
        let monomial = rest.times(&wave(pool, a.is_sine != b.is_sine, angle, 1));
        all.add(monomial, coefficient.mul(&Coefficient::from_double(half)));
    }
    Some(())
}

/// `a sin A + b cos A = a √(1 + r²) sin(A + atan r)`, where `r = b/a`.
fn add_phases(
    pool: &mut Pool,
    _: &mut Probe,
    all: &mut Polynomial,
    own: &Monomial,
    sine: Wave,
) -> Option<()> {
    let rest = own.over(&Monomial::power(sine.atom, 1)).filter(|_| sine.is_sine && sine.exponent == 1)?;
    let twin = rest.times(&wave(pool, false, sine.angle, 1));
    let a = all.0.get(own).filter(|a| a.is_factor())?.clone();
    let ratio = all.0.remove(&twin)?.over(&a).enclosure();
    all.0.remove(own);
    let mut angle = pool.as_sum(sine.angle);
    angle.append(&Coefficient::ONE, &Sum::constant(Coefficient::within(ratio.atan())));
    let angle = pool.sum(angle);
    let amplitude = Coefficient::within((ratio.sqr() + Interval::ONE).sqrt());
    all.add(rest.times(&wave(pool, true, angle, 1)), a.mul(&amplitude));
    Some(())
}
