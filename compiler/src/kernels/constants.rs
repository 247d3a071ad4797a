//! How a row's constants follow from its function. Kernels are built for a shape, so they name each
//! constant by a recipe, which every function of that shape then evaluates for itself.

use std::ops::{Add, Div, Mul, Neg};

use cspc_interval::Interval;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::Slot;
use crate::forms::{Coefficient, Function, Sum, Term};

/// A common denominator stays below this, which leaves numerators room to be exact.
const LARGEST_DENOMINATOR: u64 = 1 << 44;

/// The coefficient of one summand, or its magnitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Factor {
    pub term: u32,
    pub summand: u32,
    pub signed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Recipe {
    Integer(i32),
    /// An interval, by the bits of its ends.
    Literal([u64; 2]),
    /// The value of a term that is a number or a parameter.
    Leaf(u32),
    /// The constant part of a sum.
    Offset(u32),
    Factor(Factor),
    Reciprocal(Factor),
    /// The common denominator of a sum's fractions.
    Denominator(u32),
    /// A factor or an offset, times a denominator.
    Numerator(Slot, Slot),
    Negation(Slot),
    Product(Slot, Slot),
    Sum(Slot, Slot),
}

impl Recipe {
    pub fn literal(lo: f64, hi: f64) -> Self {
        Self::Literal([lo, hi].map(f64::to_bits))
    }
}

/// The recipes of one shape. Each refers to earlier ones only.
#[derive(Debug, Default)]
pub(super) struct Recipes {
    recipes: Vec<(Recipe, bool)>,
    slots: FxHashMap<Recipe, Slot>,
}

impl Recipes {
    pub fn intern(&mut self, recipe: Recipe) -> Slot {
        let positive = match recipe {
            Recipe::Integer(value) => value > 0,
            Recipe::Factor(factor) | Recipe::Reciprocal(factor) => !factor.signed,
            Recipe::Denominator(_) => true,
            Recipe::Numerator(a, b) | Recipe::Product(a, b) => self.is_positive(a) && self.is_positive(b),
            Recipe::Literal(_)
            | Recipe::Leaf(_)
            | Recipe::Offset(_)
            | Recipe::Negation(_)
            | Recipe::Sum(..) => false,
        };
        *self.slots.entry(recipe).or_insert_with(|| {
            self.recipes.push((recipe, positive));
            self.recipes.len() as Slot - 1
        })
    }

    pub fn len(&self) -> usize {
        self.recipes.len()
    }

    pub fn get(&self, slot: Slot) -> Recipe {
        self.recipes[slot as usize].0
    }

    /// Whether the constant is above zero in every row.
    pub fn is_positive(&self, slot: Slot) -> bool {
        self.recipes[slot as usize].1
    }

    /// The value of each recipe for one function. A parameter's is the whole line.
    pub fn evaluate(&self, function: &Function) -> Vec<Interval> {
        let mut values: Vec<Interval> = Vec::with_capacity(self.len());
        for &(recipe, _) in &self.recipes {
            let value = |slot: Slot| values[slot as usize];
            values.push(match recipe {
                Recipe::Literal([lo, hi]) => Interval::new(f64::from_bits(lo), f64::from_bits(hi)),
                Recipe::Integer(integer) => Interval::point(integer.into()),
                Recipe::Leaf(term) => match function.term(term) {
                    Term::Number(number) => *number,
                    _ => Interval::ENTIRE,
                },
                Recipe::Offset(term) => sum(function, term).offset.enclosure(),
                Recipe::Factor(factor) => factor.of(function, Coefficient::enclosure),
                Recipe::Reciprocal(factor) => factor.of(function, Coefficient::reciprocal_enclosure),
                Recipe::Denominator(term) => Interval::point(denominator(sum(function, term)) as f64),
                Recipe::Numerator(fraction, denominator) => {
                    let multiplied = |coefficient: &Coefficient| numerator(coefficient, value(denominator));
                    match self.get(fraction) {
                        Recipe::Factor(factor) => factor.of(function, multiplied),
                        Recipe::Offset(term) => multiplied(&sum(function, term).offset),
                        _ => value(fraction).mul(value(denominator)),
                    }
                }
                Recipe::Negation(a) => value(a).neg(),
                Recipe::Product(a, b) => value(a).mul(value(b)),
                Recipe::Sum(a, b) => value(a).add(value(b)),
            });
        }
        values
    }
}

impl Factor {
    /// An odd function of the coefficient, or of its magnitude.
    fn of(self, function: &Function, odd: impl Fn(&Coefficient) -> Interval) -> Interval {
        let coefficient = &sum(function, self.term).summands[self.summand as usize].0;
        if coefficient.is_negative() && !self.signed { odd(coefficient).neg() } else { odd(coefficient) }
    }
}

fn sum(function: &Function, term: u32) -> &Sum {
    let Term::Sum(sum) = function.term(term) else {
        unreachable!("functions of one shape match term by term")
    };
    sum
}

/// A multiple of as many of the sum's denominators as fit.
fn denominator(sum: &Sum) -> u64 {
    let coefficients = sum.summands.iter().map(|summand| &summand.0).chain([&sum.offset]);
    coefficients.filter_map(Coefficient::as_ratio).fold(1, |common: u64, (_, own)| {
        let multiple = (common / common.gcd(&own)).checked_mul(own);
        multiple.filter(|&multiple| multiple <= LARGEST_DENOMINATOR).unwrap_or(common)
    })
}

fn numerator(coefficient: &Coefficient, denominator: Interval) -> Interval {
    match coefficient.as_ratio() {
        Some((numerator, own)) => {
            Interval::point(numerator as f64).mul(denominator.div(Interval::point(own as f64)))
        }
        None => coefficient.enclosure().mul(denominator),
    }
}
