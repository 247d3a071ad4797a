//! Seeded inputs that favour the hard cases, and every operation in one type. The oracles use this file too.

use std::f64::consts::FRAC_PI_2;

use crate::{Binary, Interval, Lanes, Pack, Unary};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Unary(Unary),
    Binary(Binary),
    Scale,
}

/// What to ask of an operation on `[left, right, result]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Query {
    Forward,
    /// Narrows the operand with this index.
    Backward(usize),
    /// Answered with 1 or 0, like the next.
    Defined,
    Lipschitz,
    /// By the operand with this index.
    Derivative(usize),
}

impl Operation {
    pub fn all() -> impl Iterator<Item = Self> {
        use {Binary::*, Unary::*};
        let unary = [
            Neg, Sqr, Sqrt, Cbrt, Exp, Ln, Log2, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh,
            Asinh, Acosh, Atanh, Abs, Sign, Floor, Ceil,
        ];
        let powers = [0, 1, 2, 3, 4, 5, 8, 31, -1, -2, -3, -6, 1000, i32::MAX, i32::MIN].map(Powi);
        let binary = [Add, Sub, Mul, Div, Pow, Atan2, Min, Max].map(Self::Binary);
        unary.into_iter().chain(powers).map(Self::Unary).chain(binary).chain([Self::Scale])
    }

    /// How many operands can be narrowed.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Binary(_)) { 2 } else { 1 }
    }

    /// Answers the query for each case, with neighbouring cases in neighbouring lanes.
    pub fn run<L: Lanes>(self, query: Query, cases: &[[Interval; 3]]) -> Vec<Interval> {
        let mut answers = Vec::new();
        for chunk in cases.chunks(8) {
            let mut packs = [Pack::default(); 3];
            for lane in 0..8 {
                (0..3).for_each(|index| packs[index].set(lane, chunk[lane % chunk.len()][index]));
            }
            let pack = self.run_packs::<L>(query, &packs);
            answers.extend((0..chunk.len()).map(|lane| pack.get(lane)));
        }
        answers
    }

    pub fn run_packs<L: Lanes>(self, query: Query, packs: &[Pack; 3]) -> Pack {
        let mut answers = Pack::default();
        for part in 0..L::PARTS {
            self.answer(query, packs.each_ref().map(|pack| L::load(pack, part))).store(&mut answers, part);
        }
        answers
    }

    fn answer<L: Lanes>(self, query: Query, [x, y, result]: [L; 3]) -> L {
        let flag = |mask| L::select(mask, L::constant(Interval::ONE), L::constant(Interval::ZERO));
        match (self, query) {
            (Self::Unary(f), Query::Forward) => f.apply(x),
            (Self::Unary(f), Query::Backward(_)) => f.backward(x, result),
            (Self::Unary(f), Query::Defined) => flag(f.validity(x).defined),
            (Self::Unary(f), Query::Lipschitz) => flag(f.validity(x).lipschitz),
            (Self::Unary(f), Query::Derivative(_)) => f.derivative(x, f.apply(x)),
            (Self::Binary(f), Query::Forward) => f.apply(x, y),
            (Self::Binary(f), Query::Backward(0)) => f.backward_left(x, y, result),
            (Self::Binary(f), Query::Backward(_)) => f.backward_right(x, y, result),
            (Self::Binary(f), Query::Defined) => flag(f.validity(x, y).defined),
            (Self::Binary(f), Query::Lipschitz) => flag(f.validity(x, y).lipschitz),
            (Self::Binary(f), Query::Derivative(0)) => f.partials(x, y, f.apply(x, y)).0,
            (Self::Binary(f), Query::Derivative(_)) => f.partials(x, y, f.apply(x, y)).1,
            (Self::Scale, Query::Forward) => x.scale(y),
            (Self::Scale, Query::Backward(_)) => x.scale_backward(y, result),
            (Self::Scale, _) => Self::Binary(Binary::Mul).answer(query, [x, y, result]),
        }
    }
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        self.bits() % limit
    }

    /// In `[1, 2)`.
    fn significand(&mut self) -> f64 {
        f64::from_bits(1f64.to_bits() | self.bits() >> 12)
    }

    fn with_exponent(&mut self, least: i32, most: i32) -> f64 {
        let exponent = i64::from(least) + self.below((most - least + 1) as u64) as i64;
        self.significand() * f64::from_bits(((exponent + 1023) as u64) << 52)
    }

    /// A finite double.
    pub fn number(&mut self) -> f64 {
        const EDGES: [f64; 14] = [
            0.0,
            0.0,
            0.25,
            0.5,
            1.0,
            1.0,
            5e-324,
            f64::MIN_POSITIVE,
            f64::MAX,
            4194304.0,
            1e22,
            708.0,
            709.78,
            745.0,
        ];
        let size = match self.below(13) {
            0 | 1 => EDGES[self.below(14) as usize],
            2 => self.below(12) as f64,
            3 => self.with_exponent(-1022, 1023),
            4 => f64::from_bits(self.bits() >> (11 + self.below(53))),
            5 => self.with_exponent(-60, 60),
            6 => self.with_exponent(0, 30).floor() * FRAC_PI_2,
            7 => self.below(9) as f64 * FRAC_PI_2,
            8 => 1.0 + self.with_exponent(-53, -2) * if self.below(2) == 0 { 1.0 } else { -1.0 },
            9 => self.with_exponent(0, 9),
            _ => self.with_exponent(-4, 1),
        };
        let step = if self.below(4) == 0 { self.below(5) as i64 - 2 } else { 0 };
        let size = f64::from_bits(size.to_bits().saturating_add_signed(step)).min(f64::MAX);
        if self.below(2) == 0 { size } else { -size }
    }

    /// An interval that holds `core`, often with one of its ends.
    pub fn around(&mut self, core: Interval) -> Interval {
        if self.below(5) == 0 {
            return core;
        }
        let mut beyond = |end: f64| match self.below(8) {
            0 | 1 => end,
            2 => f64::INFINITY,
            3 => end + end.abs() * self.with_exponent(-53, -1),
            4 | 5 => end + self.with_exponent(-3, 2),
            _ => end.max(self.number()),
        };
        Interval::new(-beyond(-core.inf()), beyond(core.sup()))
    }

    pub fn interval(&mut self) -> Interval {
        let point = self.number();
        self.around(point.into())
    }

    /// A point, and a box that holds it and meets the operation's preconditions.
    pub fn operands(&mut self, operation: Operation) -> ([f64; 2], [Interval; 2]) {
        let mut point = [self.number(), self.number()];
        if operation == Operation::Scale {
            point[1] = point[1].abs().max(5e-324);
        }
        let [x, mut y] = point.map(|coordinate| self.around(coordinate.into()));
        if operation == Operation::Scale {
            y = y.meet(Interval::new(5e-324, f64::MAX));
        }
        (point, [x, y])
    }
}
