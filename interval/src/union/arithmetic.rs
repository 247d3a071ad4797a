//! Every operation on unions, from the same operation on intervals.
//!
//! An operation is applied to each combination of pieces, and the results are united. Where an interval's
//! result would span a gap, the operand is first cut so that each part gives one side of it. Parts cover the
//! operand wherever the cuts fall, so a cut is found in plain floating point: a bad one only loses a gap.
//!
//! Nothing here is inlined into kernels, so that a model's crate compiles calls only.

use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Gather, Union};
use crate::arithmetic::Sealed;
use crate::{Arithmetic, Interval};

/// The parts that a piece with many periods is cut into. Every other cut may find no gap, and a union is
/// still filled.
const MOST_PERIODIC_PARTS: f64 = 2.0 * Union::MAX_PIECES as f64 + 2.0;

const NO_CUT: [f64; 0] = [];

/// Parts that cover `x`. A cut is passed over unless it lies inside what is left.
fn cut(x: Interval, cuts: impl IntoIterator<Item = f64>) -> impl Iterator<Item = Interval> {
    let mut from = x.inf();
    let ends = cuts.into_iter().filter(move |&cut| cut < x.sup()).chain([x.sup()]);
    ends.filter_map(move |to| {
        if to <= from && to < x.sup() {
            return None;
        }
        Some(Interval::new(std::mem::replace(&mut from, to), to))
    })
}

/// Parts of `x` between the points `phase + kπ`. Of too many it takes every so many: an odd number, so
/// that the peaks and troughs of a wave still take turns.
fn periods(x: Interval, phase: f64) -> impl Iterator<Item = Interval> {
    let (first, last) = (((x.inf() - phase) / PI).ceil(), ((x.sup() - phase) / PI).floor());
    let stride = 2.0 * (0.5 * (last - first) / MOST_PERIODIC_PARTS - 0.5).ceil().max(0.0) + 1.0;
    let count = if x.is_bounded() { MOST_PERIODIC_PARTS as u32 + 1 } else { 0 };
    cut(x, (0..count).map(move |step| phase + (first + f64::from(step) * stride) * PI))
}

impl Union {
    fn each(&self) -> impl Iterator<Item = Interval> {
        self.pieces().iter().copied()
    }

    fn cut_at<const N: usize>(&self, cuts: [f64; N]) -> impl Iterator<Item = Interval> {
        self.each().flat_map(move |piece| cut(piece, cuts))
    }

    fn map(&self, function: fn(Interval) -> Interval) -> Self {
        match self.pieces() {
            &[x] => function(x).into(),
            _ => self.each().map(function).collect(),
        }
    }

    fn combine(&self, other: &Self, function: impl Fn(Interval, Interval) -> Interval) -> Self {
        match (self.pieces(), other.pieces()) {
            (&[x], &[y]) => function(x, y).into(),
            _ => self.pairs(other).map(|(x, y)| function(x, y)).collect(),
        }
    }

    fn pairs(&self, other: &Self) -> impl Iterator<Item = (Interval, Interval)> {
        self.each().flat_map(|x| other.each().map(move |y| (x, y)))
    }

    /// Unites subsets of `self`.
    fn keep(&self, parts: impl Iterator<Item = Interval>) -> Self {
        let mut gather = Gather::within(self);
        gather.extend(parts);
        gather.finish()
    }

    fn narrow<const N: usize>(
        &self,
        cuts: [f64; N],
        result: &Self,
        backward: impl Fn(Interval, Interval) -> Interval + Copy,
    ) -> Self {
        match (self.pieces(), result.pieces()) {
            (&[x], &[z]) if !cuts.iter().any(|&cut| x.contains(cut)) => backward(x, z).into(),
            _ => self.keep(self.cut_at(cuts).flat_map(|x| result.each().map(move |z| backward(x, z)))),
        }
    }

    fn narrow_with<const N: usize>(
        &self,
        cuts: [f64; N],
        other: &Self,
        result: &Self,
        backward: fn(Interval, Interval, Interval) -> Interval,
    ) -> Self {
        match other.pieces() {
            &[y] => self.narrow(cuts, result, |x, z| backward(x, y, z)),
            _ => self.keep(
                self.cut_at(cuts).flat_map(|x| other.pairs(result).map(move |(y, z)| backward(x, y, z))),
            ),
        }
    }

    /// `phase` gives, for a piece of the result, a point in the middle of a gap between its preimages.
    fn narrow_periodic(
        &self,
        result: &Self,
        phase: fn(Interval) -> f64,
        backward: fn(Interval, Interval) -> Interval,
    ) -> Self {
        self.keep(self.pairs(result).flat_map(|(x, z)| periods(x, phase(z)).map(move |x| backward(x, z))))
    }

    /// The integers in the image of a step function, one by one where they are few.
    fn steps(&self, function: fn(Interval) -> Interval) -> Self {
        let mut gather = Gather::new();
        for image in self.each().map(function) {
            // Below 2^53 the sum of integers is exact.
            if image.width() < Self::MAX_PIECES as f64 && image.mag() < 2.0 / f64::EPSILON {
                gather.extend((0..=image.width() as u32).map(|step| (image.inf() + f64::from(step)).into()));
            } else {
                gather.add(image);
            }
        }
        gather.finish()
    }
}

/// An interval narrower than π holds at most one pole, so the tangent rises from its first value, and to
/// its last.
fn tangent(x: Interval) -> [Interval; 2] {
    let whole = x.tan();
    if whole.is_bounded() || x.width() >= PI {
        return [whole, Interval::EMPTY];
    }
    let (first, last) = (Interval::point(x.inf()).tan(), Interval::point(x.sup()).tan());
    [Interval::new(f64::NEG_INFINITY, last.sup()), Interval::new(first.inf(), f64::INFINITY)]
}

/// The angles of the upper half-plane, and those of the lower, which end at -π where the others end at π.
fn angles(y: Interval, x: Interval) -> [Interval; 2] {
    let upper = |y: Interval| y.meet(Interval::new(0.0, f64::INFINITY)).atan2(x);
    [upper(y), if y.inf() < 0.0 { -upper(-y) } else { Interval::EMPTY }]
}

/// On each side of zero, a gap in the preimage of `a x² + b x` holds the vertex of an extreme parabola.
fn vertices(a: Interval, b: Interval) -> [f64; 5] {
    let vertex = |a: f64, b: f64| -0.5 * b / a;
    let (a, b) = ([a.inf(), a.sup()], [b.inf(), b.sup()]);
    let mut cuts = [0.0, vertex(a[0], b[0]), vertex(a[0], b[1]), vertex(a[1], b[0]), vertex(a[1], b[1])];
    cuts.sort_unstable_by(f64::total_cmp);
    cuts
}

impl Neg for Union {
    type Output = Self;

    #[inline(never)]
    fn neg(self) -> Self {
        self.map(Neg::neg)
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident),+) => {$(
        impl $trait for Union {
            type Output = Self;

            #[inline(never)]
            fn $method(self, other: Self) -> Self {
                self.combine(&other, $trait::$method)
            }
        }
    )+};
}
operators!(Add add, Sub sub, Mul mul);

impl Div for Union {
    type Output = Self;

    #[inline(never)]
    fn div(self, other: Self) -> Self {
        other.cut_at([0.0]).flat_map(|y| self.each().map(move |x| x / y)).collect()
    }
}

/// Defines methods of [`Arithmetic`], each out of line.
macro_rules! methods {
    ($this:ident; $($name:ident($($operand:ident),*) => $body:expr;)+) => {$(
        #[inline(never)]
        fn $name($this $(, $operand: Self)*) -> Self { $body }
    )+};
}

/// Functions that are continuous on a connected domain, and those whose inverse is too.
macro_rules! piece_by_piece {
    (forward $($name:ident)+) => { methods!(self; $($name() => self.map(Interval::$name);)+); };
    (backward at $cuts:tt $($name:ident)+) => {
        methods!(self; $($name(result) => self.narrow($cuts, &result, Interval::$name);)+);
    };
}

impl Sealed for Union {}

impl Arithmetic for Union {
    type Mask = bool;

    #[inline(never)]
    fn constant(value: Interval) -> Self {
        value.into()
    }

    #[inline]
    fn is_empty(self) -> bool {
        self.is_empty()
    }

    piece_by_piece!(forward sqr sqrt cbrt exp ln log2 log10 sin cos asin acos atan sinh cosh tanh asinh acosh
        atanh abs);
    piece_by_piece!(backward at NO_CUT sqrt_backward cbrt_backward exp_backward ln_backward log2_backward
        log10_backward asin_backward acos_backward atan_backward sinh_backward tanh_backward asinh_backward
        acosh_backward atanh_backward sign_backward floor_backward ceil_backward);
    piece_by_piece!(backward at [0.0] sqr_backward cosh_backward abs_backward);

    methods! { self;
        meet(other) => self.narrow(NO_CUT, &other, Interval::meet);
        hull(other) => self.span().hull(other.span()).into();

        scale(factor) => self.combine(&factor, Interval::scale);
        pow(exponent) => self.combine(&exponent, Interval::pow);
        min(other) => self.combine(&other, Interval::min);
        max(other) => self.combine(&other, Interval::max);
        sign() => self.steps(Interval::sign);
        floor() => self.steps(Interval::floor);
        ceil() => self.steps(Interval::ceil);
        tan() => self.each().flat_map(tangent).collect();
        atan2(x) => x.cut_at([0.0]).flat_map(|x| self.each().flat_map(move |y| angles(y, x))).collect();
        quadratic(a, b) => a.pairs(&b).flat_map(|(a, b)| self.each().map(move |x| x.quadratic(a, b))).collect();

        add_backward(other, result) => self.meet(result - other);
        scale_backward(factor, result) => self.narrow_with(NO_CUT, &factor, &result, Interval::scale_backward);
        max_backward(other, result) => self.narrow_with(NO_CUT, &other, &result, Interval::max_backward);
        mul_backward(other, result) => self.narrow_with([0.0], &other, &result, Interval::mul_backward);
        pow_backward_left(exponent, result) => self.narrow_with([1.0], &exponent, &result, Interval::pow_backward_left);
        pow_backward_right(base, result) => self.narrow_with([0.0], &base, &result, Interval::pow_backward_right);
        atan2_backward_left(x, result) => self.narrow_with([0.0], &x, &result, Interval::atan2_backward_left);
        atan2_backward_right(y, result) => self.narrow_with([0.0], &y, &result, Interval::atan2_backward_right);
        sin_backward(result) => self.narrow_periodic(&result, |_| FRAC_PI_2, Interval::sin_backward);
        cos_backward(result) => self.narrow_periodic(&result, |_| 0.0, Interval::cos_backward);
        tan_backward(result) => self.narrow_periodic(&result, |z| z.atan().mid() + FRAC_PI_2, Interval::tan_backward);
    }

    #[inline(never)]
    fn powi(self, n: i32) -> Self {
        if n < 0 {
            self.cut_at([0.0]).map(|x| x.powi(n)).collect()
        } else {
            self.each().map(|x| x.powi(n)).collect()
        }
    }

    #[inline(never)]
    fn powi_backward(self, n: i32, result: Self) -> Self {
        self.narrow([0.0], &result, |x, z| x.powi_backward(n, z))
    }

    #[inline(never)]
    fn quadratic_backward(self, a: Self, b: Self, result: Self) -> Self {
        let mut gather = Gather::within(&self);
        for (a, b) in a.pairs(&b) {
            for x in self.cut_at(vertices(a, b)) {
                gather.extend(result.each().map(|z| x.quadratic_backward(a, b, z)));
            }
        }
        gather.finish()
    }
}
