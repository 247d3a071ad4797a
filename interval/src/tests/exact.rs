//! Results that every lane type must get exactly right.

use super::samples::{Operation, Query};
use super::{INF, interval, on_every_lane_type};
use crate::Binary::*;
use crate::Unary::*;
use crate::{Binary, Interval, Lanes, Mask, Pack, Unary};

on_every_lane_type!(
    zeros_and_signs_are_kept,
    overflow_and_underflow_are_enclosed,
    domains_are_clipped,
    division_keeps_its_gap,
    waves_narrow_to_their_outer_solutions,
    steps_are_open_at_one_end,
    flags_speak_of_the_whole_box,
    ends_and_middles_are_thin,
    only_real_gains_count_as_shrinking,
    masks_follow_the_lanes,
);

const ZERO: Interval = Interval::ZERO;
const ONE: Interval = Interval::ONE;
const EMPTY: Interval = Interval::EMPTY;
const ENTIRE: Interval = Interval::ENTIRE;
const UNIT: Interval = Interval::new(0.0, 1.0);

fn unary<L: Lanes>(f: Unary, x: Interval) -> Interval {
    Operation::Unary(f).once::<L>(Query::Forward, [x; 3])
}

fn binary<L: Lanes>(f: Binary, x: Interval, y: Interval) -> Interval {
    Operation::Binary(f).once::<L>(Query::Forward, [x, y, x])
}

fn narrowed<L: Lanes>(f: Unary, x: Interval, result: Interval) -> Interval {
    Operation::Unary(f).once::<L>(Query::Backward(0), [x, x, result])
}

fn first<L: Lanes>(value: L) -> Interval {
    let mut pack = Pack::default();
    value.store(&mut pack, 0);
    pack.get(0)
}

#[track_caller]
fn assert_near(ours: Interval, lo: f64, hi: f64) {
    let is_near = interval(lo, hi).is_subset(ours) && ours.is_subset(interval(lo - 1e-13, hi + 1e-13));
    assert!(is_near, "{ours:?} is not about [{lo}, {hi}]");
}

fn zeros_and_signs_are_kept<L: Lanes>() {
    assert_eq!(binary::<L>(Mul, ZERO, ENTIRE), ZERO);
    assert_eq!(binary::<L>(Div, ZERO, ENTIRE), ZERO);
    assert_eq!(binary::<L>(Sub, 0.1.into(), 0.1.into()), ZERO);
    assert_eq!(binary::<L>(Mul, UNIT, UNIT).inf(), 0.0);
    assert_eq!(binary::<L>(Add, UNIT, UNIT).inf(), 0.0);
    assert_eq!(binary::<L>(Mul, -UNIT, interval(1.0, INF)), interval(-INF, 0.0));
    assert_eq!(binary::<L>(Div, UNIT, UNIT), interval(0.0, INF));
    for f in [Sqr, Sqrt, Cbrt, Sin, Tan, Asin, Atan, Sinh, Tanh, Asinh, Atanh, Powi(3), Powi(6)] {
        assert_eq!(unary::<L>(f, ZERO), ZERO, "{f:?}");
        assert_eq!(unary::<L>(f, interval(1e-320, 0.5)).inf().signum(), 1.0, "{f:?}");
    }
    for f in [Exp, Cos, Cosh, Powi(0)] {
        assert_eq!(unary::<L>(f, ZERO), ONE, "{f:?}");
    }
    for f in [Ln, Log2, Log10, Acos, Acosh] {
        assert_eq!(unary::<L>(f, ONE), ZERO, "{f:?}");
    }
    assert_eq!(binary::<L>(Pow, ONE, ENTIRE), ONE);
}

fn overflow_and_underflow_are_enclosed<L: Lanes>() {
    let (huge, tiny) = (Interval::point(f64::MAX), Interval::point(1e-200));
    for sum in [binary::<L>(Add, huge, huge), binary::<L>(Mul, huge, huge), unary::<L>(Exp, huge)] {
        assert!(sum.inf() > 1e308 && sum.sup() == INF, "{sum:?}");
    }
    for product in [binary::<L>(Mul, tiny, tiny), unary::<L>(Powi(5), tiny), unary::<L>(Exp, -huge)] {
        assert!(product.inf() == 0.0 && (5e-324..1e-307).contains(&product.sup()), "{product:?}");
    }
    assert_near(unary::<L>(Sin, 1e22.into()), -0.8522008497671888, -0.8522008497671888);
}

fn domains_are_clipped<L: Lanes>() {
    let outside = [(Ln, ZERO), (Sqrt, -ONE), (Powi(-2), ZERO), (Asin, 2.into()), (Atanh, ONE), (Acosh, ZERO)];
    for (f, x) in outside {
        assert_eq!(unary::<L>(f, x), EMPTY, "{f:?}");
    }
    for (f, x, y) in [(Div, ONE, ZERO), (Pow, ZERO, -UNIT), (Pow, -ONE, ONE), (Atan2, ZERO, ZERO)] {
        assert_eq!(binary::<L>(f, x, y), EMPTY, "{f:?}");
    }
    assert_eq!(unary::<L>(Ln, interval(-1.0, 1.0)), interval(-INF, 0.0));
    assert_eq!(binary::<L>(Pow, -UNIT, UNIT), ZERO);
    assert_near(binary::<L>(Atan2, ZERO, -UNIT), Interval::PI.inf(), Interval::PI.sup());
}

fn division_keeps_its_gap<L: Lanes>() {
    let factor = |x, y, z| Operation::Binary(Mul).once::<L>(Query::Backward(0), [x, y, z]);
    let (y, z) = (interval(-1.0, 2.0), interval(4.0, 5.0));
    assert_near(factor(interval(-3.0, 9.0), y, z), 2.0, 9.0);
    assert_near(factor(interval(-3.0, 9.0), y, -z), -3.0, 9.0);
    assert_near(factor(interval(-9.0, 1.0), y, z), -9.0, -4.0);
    assert_eq!(factor(interval(-3.0, 1.0), y, z), EMPTY);
    assert_eq!(factor(ENTIRE, UNIT, UNIT), ENTIRE);
    // The other piece comes up to 0, but does not hold it.
    assert_near(factor(interval(0.0, 9.0), interval(-INF, 2.0), z), 2.0, 9.0);
    assert_near(narrowed::<L>(Sqr, interval(-1.0, 9.0), interval(4.0, 9.0)), 2.0, 3.0);
    assert_near(narrowed::<L>(Powi(-3), interval(-0.1, 9.0), interval(-1.0, 8.0)), 0.5, 9.0);
}

fn waves_narrow_to_their_outer_solutions<L: Lanes>() {
    let pi = std::f64::consts::PI;
    assert_near(narrowed::<L>(Sin, interval(1.0, 7.0), 0.5.into()), 5.0 * pi / 6.0, 13.0 * pi / 6.0);
    assert_near(narrowed::<L>(Cos, interval(-7.0, 1.0), -ONE), -pi, -pi);
    assert_near(narrowed::<L>(Tan, interval(1.0, 8.0), ONE), 1.25 * pi, 2.25 * pi);
    assert_eq!(narrowed::<L>(Sin, interval(-1.0, 1.0), ZERO), ZERO);
    assert_eq!(narrowed::<L>(Sin, interval(1.0, 2.0), ZERO), EMPTY);
    assert_eq!(narrowed::<L>(Sin, 1e22.into(), UNIT), EMPTY);
    assert_eq!(narrowed::<L>(Cos, ENTIRE, ZERO), ENTIRE);
}

fn steps_are_open_at_one_end<L: Lanes>() {
    assert_eq!(narrowed::<L>(Floor, ENTIRE, interval(0.5, 2.5)), interval(1.0, 3.0));
    assert_eq!(narrowed::<L>(Floor, interval(1.0, 2.0), ZERO), EMPTY);
    assert_eq!(narrowed::<L>(Ceil, ENTIRE, interval(0.2, 0.8)), EMPTY);
    assert_eq!(narrowed::<L>(Sign, -UNIT, ONE), EMPTY);
    assert_eq!(narrowed::<L>(Sign, ENTIRE, interval(-0.5, 0.5)), ZERO);
}

fn flags_speak_of_the_whole_box<L: Lanes>() {
    let (f, g, both_signs) = (Operation::Unary, Operation::Binary, interval(-1.0, 1.0));
    for (operation, x, y, expected) in [
        (f(Sqrt), UNIT, ZERO, [true, false]),
        (f(Sqrt), both_signs, ZERO, [false, false]),
        (f(Cbrt), UNIT, ZERO, [true, false]),
        (f(Asin), UNIT, ZERO, [true, false]),
        (f(Acosh), ONE, ZERO, [true, false]),
        (f(Ln), UNIT, ZERO, [false, false]),
        (f(Tan), interval(1.0, 2.0), ZERO, [false, false]),
        (f(Abs), both_signs, ZERO, [true, true]),
        (f(Floor), UNIT, ZERO, [true, false]),
        (f(Ceil), interval(0.5, 1.0), ZERO, [true, true]),
        (g(Div), ONE, UNIT, [false, false]),
        (g(Pow), UNIT, 0.5.into(), [true, false]),
        (g(Pow), UNIT, 1.5.into(), [true, true]),
        (g(Pow), UNIT, UNIT, [false, false]),
        (g(Atan2), both_signs, -ONE, [true, false]),
        (g(Atan2), both_signs, ONE, [true, true]),
        (g(Atan2), UNIT, UNIT, [false, false]),
    ] {
        let flags =
            [Query::Defined, Query::Lipschitz].map(|query| operation.once::<L>(query, [x, y, x]) == ONE);
        assert_eq!(flags, expected, "{operation:?} on {x:?}, {y:?}");
    }
}

fn ends_and_middles_are_thin<L: Lanes>() {
    let ray = L::constant(interval(-INF, 3.0));
    assert_eq!(first(ray.upper()), 3.into());
    assert_eq!(first(ray.lower()), interval(-INF, f64::MIN));
    assert_eq!(first(ray.mid()), f64::MIN.into());
    for (x, mid) in [(ENTIRE, 0.0), (UNIT, 0.5), (5e-324.into(), 5e-324), (f64::MAX.into(), f64::MAX)] {
        assert_eq!(first(L::constant(x).mid()), mid.into());
    }
}

fn only_real_gains_count_as_shrinking<L: Lanes>() {
    let shrank = |new, old| L::constant(new).shrank(L::constant(old), 0.9).all();
    assert!(shrank(interval(0.0, 0.8), UNIT) && !shrank(interval(0.0, 0.95), UNIT));
    assert!(shrank(interval(-1e9, INF), ENTIRE) && shrank(UNIT, interval(0.0, INF)));
    assert!(
        shrank(interval(20.0, INF), interval(10.0, INF)) && !shrank(interval(10.1, INF), interval(10.0, INF))
    );
    assert!(!shrank(ENTIRE, ENTIRE) && !shrank(ONE, ONE) && !shrank(interval(0.0, INF), interval(0.0, INF)));
}

fn masks_follow_the_lanes<L: Lanes>() {
    let mut pack = Pack::splat(ONE);
    pack.set(1, EMPTY);
    pack.hi[4] = 1f64.next_down();
    pack.hi[7] = f64::NAN;
    let bits = (0..L::PARTS).map(|part| L::load(&pack, part).is_empty().bits() << (part * L::WIDTH));
    assert_eq!(bits.sum::<u8>(), 0b1001_0010);
    assert_eq!(L::Mask::splat(true).bits().count_ones() as usize, L::WIDTH);
}
