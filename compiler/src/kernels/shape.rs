//! Which functions share kernels.
//!
//! Functions that differ only in their variables and constants are a family. A kernel is quickest when
//! it knows which coefficients are ±1 and the sign of the rest, so a family splits into shapes by those.
//! Where that would make much code, as in a dense linear system, the whole family gets one shape, which
//! knows only what all its members agree on.

use cspc_interval::{Binary, Unary};
use rustc_hash::FxHashMap;

use crate::forms::{Function, Term};

/// A family may always split into this many shapes.
const FEW_SHAPES: usize = 4;
/// It may split into more while they hold no more than this many terms and summands together.
const LITTLE_CODE: usize = 400;

/// What a kernel may assume of one coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Scaling {
    Unit { negative: bool },
    Magnitude { negative: bool },
    Signed,
}

impl Scaling {
    fn join(self, other: Self) -> Self {
        use Scaling::{Magnitude, Signed, Unit};
        match (self, other) {
            _ if self == other => self,
            (
                Unit { negative } | Magnitude { negative },
                Unit { negative: other } | Magnitude { negative: other },
            ) if negative == other => Magnitude { negative },
            _ => Signed,
        }
    }
}

/// What a kernel may assume of one sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Extras {
    /// Its constant part may be other than zero.
    pub offset: bool,
    /// A coefficient may be a short fraction that is no double.
    pub fractions: bool,
}

/// What tells apart the shapes of a family, in the order of the terms.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Style {
    pub scalings: Vec<Scaling>,
    pub sums: Vec<Extras>,
}

impl Style {
    fn of(function: &Function) -> Self {
        let mut style = Self::default();
        for term in &function.terms {
            let Term::Sum(sum) = term else { continue };
            let coefficients = || sum.summands.iter().map(|summand| &summand.0);
            let fractions = coefficients().any(|coefficient| coefficient.as_ratio().is_some());
            style.sums.push(Extras { offset: !sum.offset.is_zero(), fractions });
            style.scalings.extend(coefficients().map(|coefficient| {
                let negative = coefficient.is_negative();
                if coefficient.is_unit() {
                    Scaling::Unit { negative }
                } else {
                    Scaling::Magnitude { negative }
                }
            }));
        }
        style
    }

    fn join(&mut self, other: &Self) {
        for (own, other) in self.scalings.iter_mut().zip(&other.scalings) {
            *own = own.join(*other);
        }
        for (own, other) in self.sums.iter_mut().zip(&other.sums) {
            *own = Extras { offset: own.offset || other.offset, fractions: own.fractions || other.fractions };
        }
    }
}

/// The functions that one set of kernels serves.
#[derive(Debug)]
pub(super) struct Shape {
    pub style: Style,
    /// Their places in the list given to [`shapes`], in order. At least one.
    pub members: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Symbol {
    Variable,
    Given,
    Unary(Unary),
    Binary(Binary),
    Sum,
    Term(u32),
    Results,
}

fn skeleton(function: &Function) -> Vec<Symbol> {
    let mut symbols = Vec::with_capacity(3 * function.terms.len());
    for term in &function.terms {
        symbols.push(match *term {
            Term::Variable(_) => Symbol::Variable,
            Term::Parameter(_) | Term::Number(_) => Symbol::Given,
            Term::Unary(op, _) => Symbol::Unary(op),
            Term::Binary(op, ..) => Symbol::Binary(op),
            Term::Sum(_) => Symbol::Sum,
        });
        symbols.extend(term.arguments().map(Symbol::Term));
    }
    symbols.extend([Symbol::Results, Symbol::Term(function.root)]);
    symbols.extend(function.guards.iter().copied().map(Symbol::Term));
    symbols
}

/// Sorts functions into shapes, in the order of their first members.
pub(super) fn shapes(functions: &[&Function]) -> Vec<Shape> {
    let mut families = FxHashMap::<Vec<Symbol>, FxHashMap<Style, Vec<usize>>>::default();
    for (index, function) in functions.iter().enumerate() {
        families.entry(skeleton(function)).or_default().entry(Style::of(function)).or_default().push(index);
    }
    let mut shapes = Vec::new();
    for family in families.into_values() {
        let count = family.len();
        let mut variants = family.into_iter().map(|(style, members)| Shape { style, members });
        let Some(mut first) = variants.next() else { continue };
        let size = functions[first.members[0]].terms.len() + first.style.scalings.len();
        if count <= FEW_SHAPES || count * size <= LITTLE_CODE {
            shapes.extend(variants);
        } else {
            for variant in variants {
                first.style.join(&variant.style);
                first.members.extend(variant.members);
            }
            first.members.sort_unstable();
        }
        shapes.push(first);
    }
    shapes.sort_unstable_by_key(|shape| shape.members[0]);
    shapes
}
