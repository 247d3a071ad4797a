//! The forward sweep, deepest first, with which every kernel starts.

use cspc_interval::Binary;

use super::builder::{Builder, Signed};
use super::constants::{Factor, Recipe};
use super::shape::{Extras, Scaling, Style};
use super::{Demand, Step, Value};
use crate::forms::{Function, Term};

/// A shape, as the kernel kinds see it.
#[derive(Clone, Copy)]
pub(super) struct Pattern<'a> {
    /// Any one function of the shape. Its variables and constants must not be read.
    pub function: &'a Function,
    pub style: &'a Style,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Only empty lanes are flagged.
    Narrowing,
    /// The same, and output 0 is left to the caller.
    Enclosing,
    /// All flags are set.
    Differentiating,
    /// All flags are set, and a sum with fractions goes over their common denominator, so that it is
    /// exact where it can be: `x/3 - 1` at 3, or `0.1*x - 0.3`.
    Proving,
}

/// A finished forward sweep. Backward sweeps run over its steps, in which sums are already trees.
pub(super) struct Sweep {
    pub root: Value,
    pub guards: Vec<Value>,
    pub operands: Vec<Value>,
    /// For each step so far, whether it depends on an operand.
    pub varies: Vec<bool>,
}

/// The kernel that only evaluates.
pub(super) fn value(builder: &mut Builder, pattern: Pattern) {
    sweep(builder, pattern, Purpose::Proving);
}

/// Evaluates the function into output 0.
pub(super) fn sweep(builder: &mut Builder, pattern: Pattern, purpose: Purpose) -> Sweep {
    let Pattern { function, style } = pattern;
    let mut values: Vec<Value> = Vec::with_capacity(function.terms.len());
    let mut varying: Vec<bool> = Vec::with_capacity(function.terms.len());
    let mut operands = Vec::new();
    let (mut scalings, mut extras) = (style.scalings.iter().copied(), style.sums.iter().copied());
    for (index, term) in (0..).zip(&function.terms) {
        let of = |argument: u32| values[argument as usize];
        let varies = matches!(term, Term::Variable(_)) || term.arguments().any(|a| varying[a as usize]);
        let demand = if varies { Demand::Lipschitz } else { Demand::Defined };
        let (value, check) = match *term {
            Term::Variable(_) => {
                operands.push(builder.push(Step::Operand(operands.len() as u32)));
                (operands[operands.len() - 1], None)
            }
            Term::Parameter(_) | Term::Number(_) => (builder.constant(Recipe::Leaf(index)), None),
            Term::Unary(op, a) => (builder.unary(op, of(a)), Some(Step::CheckUnary(op, demand, of(a)))),
            Term::Binary(op, a, b) => {
                let (a, b) = (of(a), of(b));
                (builder.binary(op, a, b), Some(Step::CheckBinary(op, demand, a, b)))
            }
            Term::Sum(_) => {
                let mut extras = extras.next().expect("a style covers every sum");
                extras.fractions &= purpose == Purpose::Proving;
                (sum(builder, index, term.arguments().map(of).zip(&mut scalings), extras), None)
            }
        };
        let may_fail = term.is_partial() || (varies && term.is_rough());
        if let Some(check) =
            check.filter(|_| may_fail && !matches!(purpose, Purpose::Narrowing | Purpose::Enclosing))
        {
            builder.push(check);
        }
        if term.is_partial() {
            builder.push(Step::Nonempty(value));
        }
        values.push(value);
        varying.push(varies);
    }
    let root = values[function.root as usize];
    if purpose != Purpose::Enclosing {
        builder.push(Step::Output(0, root));
    }

    let mut varies: Vec<bool> = Vec::with_capacity(builder.steps().len());
    for step in builder.steps() {
        varies.push(matches!(step, Step::Operand(_)) || step.arguments().any(|value| varies[value as usize]));
    }
    Sweep {
        root,
        guards: function.guards.iter().map(|&guard| values[guard as usize]).collect(),
        operands,
        varies,
    }
}

fn sum(
    builder: &mut Builder,
    term: u32,
    summands: impl Iterator<Item = (Value, Scaling)>,
    extras: Extras,
) -> Value {
    let denominator = extras.fractions.then(|| builder.slot(Recipe::Denominator(term)));
    let numerator = |builder: &mut Builder, recipe| {
        let slot = builder.slot(recipe);
        denominator.map_or(slot, |denominator| builder.slot(Recipe::Numerator(slot, denominator)))
    };
    let (mut whole, mut divided) = (Vec::new(), Vec::new());
    for (summand, (value, scaling)) in (0..).zip(summands) {
        let (negative, signed) = match scaling {
            Scaling::Unit { negative } => {
                whole.push(Signed { negative, value });
                continue;
            }
            Scaling::Magnitude { negative } => (negative, false),
            Scaling::Signed => (false, true),
        };
        let slot = numerator(builder, Recipe::Factor(Factor { term, summand, signed }));
        let scaled = Signed { negative, value: builder.scale(value, slot) };
        if denominator.is_some() { &mut divided } else { &mut whole }.push(scaled);
    }
    let with_offset = |builder: &mut Builder, total: Signed| {
        if !extras.offset {
            return total;
        }
        let slot = numerator(builder, Recipe::Offset(term));
        let value = builder.push(Step::Constant(slot));
        builder.add(total, Signed { negative: false, value })
    };
    let total = if let (Some(denominator), Some(total)) = (denominator, builder.sum(&divided)) {
        let Signed { negative, value } = with_offset(builder, total);
        let denominator = builder.push(Step::Constant(denominator));
        let quotient = Signed { negative, value: builder.binary(Binary::Div, value, denominator) };
        builder.sum(&whole).map_or(quotient, |whole| builder.add(whole, quotient))
    } else {
        let total = builder.sum(&whole).expect("a sum has a summand");
        with_offset(builder, total)
    };
    builder.resolve(total)
}
