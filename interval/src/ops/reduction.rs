//! Reduces an angle by a multiple of π. See [`super::kernel`] for how errors are counted.

use std::f64::consts::{FRAC_1_PI, PI};

use super::Ends;
use super::kernel::{ROUNDER, U, nearest_integer};
use crate::vector::Vector;
use crate::{LANES, Mask};

/// π to within `2^-114`. The first two parts have 31 bits at most, and the last is below `2^-61`.
const PI_PARTS: [f64; 3] = [3.1415926534682512, 1.21542009963449e-10, 1.6667485837041758e-19];

/// The bits of `1/π`, after a word of zeros.
const INVERSE_PI: [u64; 21] = [
    0x0000000000000000,
    0x517cc1b727220a94,
    0xfe13abe8fa9a6ee0,
    0x6db14acc9e21c820,
    0xff28b1d5ef5de2b0,
    0xdb92371d2126e970,
    0x0324977504e8c90e,
    0x7f0ef58e5894d39f,
    0x74411afa975da242,
    0x74ce38135a2fbf20,
    0x9cc8eb1cc1a99cfa,
    0x4e422fc5defc941d,
    0x8ffc4bffef02cc07,
    0xf79788c5ad05368f,
    0xb69b3f6793e584db,
    0xa7a31fb34f2ff516,
    0xba93dd63f5f2f8bd,
    0x9e839cfbc5294975,
    0x35fdafd88fc6ae84,
    0x2b0198237e3db5d5,
    0xf867de104d7a1b0e,
];

/// Up to `2^22`, the multiple of π has 22 bits, so its products with the first parts are exact.
const MODERATE: f64 = 4_194_304.0;

/// Which of `sin(x + phase * π)` is meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wave {
    Sine,
    Cosine,
}

impl Wave {
    #[inline(always)]
    fn phase(self) -> f64 {
        if self == Self::Sine { 0.0 } else { 0.5 }
    }
}

/// An angle as `(cell - phase) π + rest`, so that the wave there is `(-1)^cell sin(rest)`.
///
/// The wave is monotonic on a cell, and turns where two meet. The cell is chosen with a rounded quotient, so
/// `|rest|` can pass `π/2`, by `2^-30` at most. `rest` is off by `3u |rest|` and [`slack`](Self::slack).
#[derive(Clone, Copy)]
pub(super) struct Reduced<V: Vector> {
    /// Of a huge angle, only its parity and its distance from the other end's cell are right.
    pub(super) cell: V,
    pub(super) rest: V,
    /// The other fields mean nothing outside this mask.
    pub(super) known: V::Mask,
}

impl<V: Vector> Reduced<V> {
    /// Cody and Waite's method: three differences with a rounding each. The first is exact if `|x| >= 1`.
    /// The second differs from `rest` by `2^-61 |k|`, whose rounding goes into the slack.
    #[cfg_attr(optimized, inline(always))]
    fn moderate(x: V, wave: Wave) -> Self {
        let cell = nearest_integer(x.multiply_add(V::splat(FRAC_1_PI), V::splat(wave.phase())));
        let k = cell - V::splat(wave.phase());
        let mut rest = x;
        for part in PI_PARTS {
            rest = k.multiply_add(V::splat(-part), rest);
        }
        Self { cell, rest, known: x.magnitude().at_most(V::splat(MODERATE)) }
    }

    /// The absolute part of the error of `rest`: `2^-111 |k|`.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn slack(self, wave: Wave) -> V {
        (self.cell - V::splat(wave.phase())).magnitude() * V::splat(U * U / 32.0)
    }

    /// `-0` in odd cells, and `+0` in even ones.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn sign(self) -> V {
        self.cell.multiply_add(V::splat(2048.0), V::splat(ROUNDER)).shift_into_exponent()
    }
}

/// Reduces the lower and the upper bound. Huge ones are only worth it when less than a period apart.
#[cfg_attr(optimized, inline(always))]
pub(super) fn reduce<L: Ends>(x: L, wave: Wave) -> [Reduced<L::V>; 2] {
    let (lo, hi) = x.bounds();
    let mut ends = [Reduced::moderate(lo, wave), Reduced::moderate(hi, wave)];
    let huge = !(ends[0].known & ends[1].known) & lo.at_most(hi) & (hi - lo).below(L::V::splat(7.0));
    if huge.any() {
        let (mut bounds, mut cells, mut rests) = ([[0.0; LANES]; 2], [[0.0; LANES]; 2], [[0.0; LANES]; 2]);
        lo.store(&mut bounds[0]);
        hi.store(&mut bounds[1]);
        reduce_huge_lanes(huge.bits(), wave, &bounds, &mut cells, &mut rests);
        for (side, end) in ends.iter_mut().enumerate() {
            end.cell = L::V::choose(huge, L::V::load(&cells[side]), end.cell);
            end.rest = L::V::choose(huge, L::V::load(&rests[side]), end.rest);
            end.known = end.known | huge;
        }
    }
    ends
}

type Sides = [[f64; LANES]; 2];

#[cold]
fn reduce_huge_lanes(lanes: u8, wave: Wave, bounds: &Sides, cells: &mut Sides, rests: &mut Sides) {
    for lane in (0..LANES).filter(|lane| lanes >> lane & 1 == 1) {
        let (lo, hi) = (bounds[0][lane], bounds[1][lane]);
        let ((is_odd, lo_rest), (_, hi_rest)) = (reduce_huge(lo, wave), reduce_huge(hi, wave));
        // Not cell 0, which has no slack.
        cells[0][lane] = if is_odd { 1.0 } else { 2.0 };
        cells[1][lane] = cells[0][lane] + nearest_integer(((hi - lo) - (hi_rest - lo_rest)) * FRAC_1_PI);
        (rests[0][lane], rests[1][lane]) = (lo_rest, hi_rest);
    }
}

/// Payne and Hanek's method, for a finite `|x| >= 1`: whether the cell is odd, and the rest.
///
/// With `|x| = m 2^e`, the bits of `1/π` above `2^-e` only add even numbers to `x/π`. The next 192 give it
/// modulo 2, to within `2^-126`. Turning that into an angle costs two roundings and the error of π.
fn reduce_huge(x: f64, wave: Wave) -> (bool, f64) {
    let bits = x.abs().to_bits();
    let m = u128::from(bits & ((1 << 52) - 1) | 1 << 52);
    // `e` is the exponent field less 1075, and the bit of weight `2^-e` is number `e + 63` of the table.
    let start = (bits >> 52) as usize + 63 - 1075;
    let [high, middle, low] = [0, 1, 2].map(|word| {
        let index = start / 64 + word;
        let pair = u128::from(INVERSE_PI[index]) << 64 | u128::from(INVERSE_PI[index + 1]);
        m * (pair << (start % 64) >> 64)
    });
    // In units of 2^-127, so that wrapping is reduction modulo 2.
    const HALF: u128 = 1 << 126;
    let size = (high << 64).wrapping_add(middle).wrapping_add(low >> 64);
    let signed = if x < 0.0 { size.wrapping_neg() } else { size };
    let shifted = if wave == Wave::Sine { signed } else { signed.wrapping_add(HALF) };
    let rest = (shifted << 1) as i128 as f64 * (PI / (4.0 * HALF as f64));
    (shifted.wrapping_add(HALF) >> 127 == 1, rest)
}
