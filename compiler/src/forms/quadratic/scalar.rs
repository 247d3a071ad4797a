//! Coefficients: intervals, or formulas in the parameters that each run evaluates.

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::Coefficient;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scalar {
    /// Never empty.
    Known(Interval),
    /// A place among the [`Scalars`].
    Computed(u32),
}

impl Scalar {
    pub const ZERO: Self = Self::Known(Interval::ZERO);
    pub const ONE: Self = Self::Known(Interval::ONE);
    pub const MINUS_ONE: Self = Self::Known(Interval::point(-1.0));

    /// An empty value makes its constraint false, which the constraint's own kernel finds.
    pub fn known(value: Interval) -> Self {
        Self::Known(if value.is_empty() { Interval::ENTIRE } else { value })
    }

    pub fn as_double(self) -> Option<f64> {
        let Self::Known(value) = self else { return None };
        (value.inf() == value.sup()).then_some(value.inf())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Key {
    Number(u64, u64),
    Parameter(u32),
    Unary(Unary, u32),
    Binary(Binary, u32, u32),
}

/// The table of coefficients, with no entry twice. An entry is only an enclosure: two uses of it may
/// stand for two numbers.
#[derive(Debug, Default)]
pub(crate) struct Scalars {
    pub table: Vec<Coefficient>,
    places: FxHashMap<Key, u32>,
}

impl Scalars {
    fn intern(&mut self, coefficient: Coefficient) -> u32 {
        let key = match coefficient {
            Coefficient::Number(value) => Key::Number(value.inf().to_bits(), value.sup().to_bits()),
            Coefficient::Parameter(index) => Key::Parameter(index),
            Coefficient::Unary(op, a) => Key::Unary(op, a),
            Coefficient::Binary(op, a, b) => Key::Binary(op, a, b),
        };
        *self.places.entry(key).or_insert_with(|| {
            self.table.push(coefficient);
            self.table.len() as u32 - 1
        })
    }

    pub fn place(&mut self, scalar: Scalar) -> u32 {
        match scalar {
            Scalar::Known(value) => self.intern(Coefficient::Number(value)),
            Scalar::Computed(place) => place,
        }
    }

    pub fn parameter(&mut self, index: u32) -> Scalar {
        Scalar::Computed(self.intern(Coefficient::Parameter(index)))
    }

    pub fn unary(&mut self, op: Unary, a: Scalar) -> Scalar {
        match a {
            Scalar::Known(a) => Scalar::known(op.apply(a)),
            Scalar::Computed(a) => Scalar::Computed(self.intern(Coefficient::Unary(op, a))),
        }
    }

    pub fn binary(&mut self, op: Binary, a: Scalar, b: Scalar) -> Scalar {
        match (op, a, b) {
            (_, Scalar::Known(a), Scalar::Known(b)) => Scalar::known(op.apply(a, b)),
            (Binary::Mul, Scalar::ONE, other) | (Binary::Mul, other, Scalar::ONE) => other,
            (Binary::Mul, Scalar::MINUS_ONE, other) | (Binary::Mul, other, Scalar::MINUS_ONE) => {
                self.unary(Unary::Neg, other)
            }
            _ => {
                let (a, b) = (self.place(a), self.place(b));
                Scalar::Computed(self.intern(Coefficient::Binary(op, a, b)))
            }
        }
    }
}
