//! Builds one kernel, with no step twice and none that is dead.

use std::num::NonZero;

use cspc_interval::{Binary, Unary};
use rustc_hash::FxHashMap;

use super::constants::{Recipe, Recipes};
use super::{Kernel, Slot, Step, Value};

/// A value, or its negation. Signs cost nothing until they meet an addition, which absorbs them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Signed {
    pub negative: bool,
    pub value: Value,
}

pub(super) struct Builder<'r> {
    steps: Vec<Step>,
    /// For each value, the first steps whose last argument it is. Most values have few readers, and looking here
    /// for a twin spares a long kernel the cache misses of a large table.
    readers: Vec<[Option<NonZero<Value>>; 3]>,
    /// All other steps.
    numbers: FxHashMap<Step, Value>,
    /// Until a shape's kernels are all built, a step's slot is an index into these.
    pub recipes: &'r mut Recipes,
}

impl<'r> Builder<'r> {
    pub fn new(recipes: &'r mut Recipes) -> Self {
        Self { steps: Vec::new(), readers: Vec::new(), numbers: FxHashMap::default(), recipes }
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Adds a step, or finds its twin.
    pub fn push(&mut self, step: Step) -> Value {
        let step = match step {
            Step::Binary(op @ (Binary::Add | Binary::Mul), a, b) => Step::Binary(op, a.min(b), a.max(b)),
            Step::Unary(Unary::Neg, a) => match self.steps[a as usize] {
                Step::Unary(Unary::Neg, inner) => return inner,
                Step::Binary(Binary::Sub, left, right) => Step::Binary(Binary::Sub, right, left),
                _ => step,
            },
            _ => step,
        };
        let next = self.steps.len() as Value;
        let reader = step.arguments().max().and_then(|last| {
            let mut readers = self.readers[last as usize].iter_mut();
            readers.find(|own| own.is_none_or(|own| self.steps[own.get() as usize] == step))
        });
        let value = match (reader, NonZero::new(next)) {
            (Some(reader), Some(next)) => reader.get_or_insert(next).get(),
            _ => *self.numbers.entry(step).or_insert(next),
        };
        if value == next {
            self.steps.push(step);
            self.readers.push([None; 3]);
        }
        value
    }

    pub fn unary(&mut self, op: Unary, a: Value) -> Value {
        self.push(Step::Unary(op, a))
    }

    pub fn binary(&mut self, op: Binary, a: Value, b: Value) -> Value {
        self.push(Step::Binary(op, a, b))
    }

    pub fn slot(&mut self, recipe: Recipe) -> Slot {
        self.recipes.intern(recipe)
    }

    pub fn constant(&mut self, recipe: Recipe) -> Value {
        let slot = self.slot(recipe);
        self.push(Step::Constant(slot))
    }

    /// The product with a finite constant that is not zero.
    pub fn scale(&mut self, value: Value, slot: Slot) -> Value {
        match self.recipes.get(slot) {
            Recipe::Integer(2) => self.binary(Binary::Add, value, value),
            _ if self.recipes.is_positive(slot) => self.push(Step::Scale(value, slot)),
            _ => self.push(Step::Times(value, slot)),
        }
    }

    pub fn add(&mut self, a: Signed, b: Signed) -> Signed {
        let value = match (a.negative, b.negative) {
            (false, true) => self.binary(Binary::Sub, a.value, b.value),
            (true, false) => self.binary(Binary::Sub, b.value, a.value),
            _ => self.binary(Binary::Add, a.value, b.value),
        };
        Signed { negative: a.negative && b.negative, value }
    }

    /// Adds as a balanced tree, whose halves do not wait for each other. It contracts as a chain does:
    /// either way a summand is left with the total less all the others.
    pub fn sum(&mut self, summands: &[Signed]) -> Option<Signed> {
        if summands.len() < 2 {
            return summands.first().copied();
        }
        let (left, right) = summands.split_at(summands.len().div_ceil(2));
        let (left, right) = (self.sum(left)?, self.sum(right)?);
        Some(self.add(left, right))
    }

    pub fn resolve(&mut self, signed: Signed) -> Value {
        if signed.negative { self.unary(Unary::Neg, signed.value) } else { signed.value }
    }

    /// Keeps the effects in order, and puts each other step just before the first that needs it. That
    /// drops dead steps, and keeps few values alive at once.
    pub fn finish(self) -> Kernel {
        let mut places = vec![None; self.steps.len()];
        let mut steps = Vec::with_capacity(self.steps.len());
        let mut stack = Vec::new();
        for effect in (0..self.steps.len()).filter(|&index| self.steps[index].is_effect()) {
            stack.push((effect, false));
            while let Some((index, ready)) = stack.pop() {
                let step = self.steps[index];
                if ready {
                    places[index] = Some(steps.len() as Value);
                    steps.push(step.map(|value| places[value as usize].expect("arguments come first")));
                } else if places[index].is_none() {
                    stack.push((index, true));
                    stack.extend(step.arguments().rev().map(|value| (value as usize, false)));
                }
            }
        }
        Kernel { steps }
    }
}
