//! Ranges and preimages of `a x² + b x`, against exact integer arithmetic.

use num_bigint::BigInt;

use super::samples::Random;
use super::{INF, interval, on_every_lane_type};
use crate::{Arithmetic, Interval, Lanes, Pack};

on_every_lane_type!(the_papers_examples_hold, extreme_scales_stay_tight, no_point_is_lost, ends_are_attained);

/// `[x, a, b, result]`.
type Case = [Interval; 4];

/// The range and the preimage of each case, with neighbouring cases in neighbouring lanes.
fn run<L: Lanes>(cases: &[Case]) -> Vec<[Interval; 2]> {
    let mut answers = Vec::new();
    for chunk in cases.chunks(8) {
        let (mut packs, mut results) = ([Pack::default(); 4], [Pack::default(); 2]);
        for lane in 0..8 {
            (0..4).for_each(|index| packs[index].set(lane, chunk[lane % chunk.len()][index]));
        }
        for part in 0..L::PARTS {
            let [x, a, b, result] = packs.each_ref().map(|pack| L::load(pack, part));
            x.quadratic(a, b).store(&mut results[0], part);
            x.quadratic_backward(a, b, result).store(&mut results[1], part);
        }
        answers.extend((0..chunk.len()).map(|lane| results.each_ref().map(|pack| pack.get(lane))));
    }
    answers
}

fn range<L: Lanes>(x: Interval, a: impl Into<Interval>, b: impl Into<Interval>) -> Interval {
    run::<L>(&[[x, a.into(), b.into(), Interval::ENTIRE]])[0][0]
}

fn preimage<L: Lanes>(
    x: Interval,
    a: impl Into<Interval>,
    b: impl Into<Interval>,
    result: Interval,
) -> Interval {
    run::<L>(&[[x, a.into(), b.into(), result]])[0][1]
}

#[track_caller]
fn assert_tight(ours: Interval, lo: f64, hi: f64) {
    let loose = interval(lo - 1e-14 * lo.abs() - 1e-300, hi + 1e-14 * hi.abs() + 1e-300);
    assert!(interval(lo, hi).is_subset(ours) && ours.is_subset(loose), "{ours:?} is not [{lo}, {hi}]");
}

fn the_papers_examples_hold<L: Lanes>() {
    let (line, positive) = (Interval::ENTIRE, interval(0.0, INF));
    assert_tight(range::<L>(interval(-7.0, 5.0), 1.0, -2.0), -1.0, 63.0);
    assert_tight(preimage::<L>(line, 1.0, -2.0, interval(-1.0, 8.0)), -2.0, 4.0);
    assert_tight(range::<L>(line, 1.0, -2.0), -1.0, INF);
    assert_tight(range::<L>(positive, 0.0, -2.0), -INF, 0.0);
    // On the negative half, the upper bound takes the lower end of `b`.
    assert_tight(range::<L>(interval(-3.0, -2.0), 1.0, interval(-2.0, 1.0)), 2.0, 15.0);
    // The eight cases of section 3, and the linear ones.
    let solve = |a: f64, b: f64, c: f64| preimage::<L>(positive, a, b, interval(c, INF));
    assert!(solve(-1.0, -2.0, 3.0).is_empty() && solve(0.0, 0.0, 1.0).is_empty());
    assert_tight(solve(1.0, -2.0, 3.0), 3.0, INF);
    assert_tight(solve(-1.0, -2.0, -3.0), 0.0, 1.0);
    assert_tight(preimage::<L>(interval(0.0, 2.5), 1.0, -4.0, interval(-3.0, INF)), 0.0, 1.0);
    assert_tight(preimage::<L>(interval(1.5, 9.0), 1.0, -4.0, interval(-3.0, INF)), 3.0, 9.0);
    assert!(preimage::<L>(interval(1.5, 2.5), 1.0, -4.0, interval(-3.0, INF)).is_empty());
    assert_tight(solve(-1.0, 4.0, 3.0), 1.0, 3.0);
    assert!(solve(-1.0, 4.0, 5.0).is_empty());
    assert_tight(solve(1.0, 2.0, 3.0), 1.0, INF);
    assert_tight(solve(-1.0, 2.0, -3.0), 0.0, 3.0);
    assert_tight(solve(1.0, 2.0, -3.0), 0.0, INF);
    assert_tight(solve(0.0, 2.0, 3.0), 1.5, INF);
    assert_tight(solve(0.0, -2.0, -3.0), 0.0, 1.5);
}

fn extreme_scales_stay_tight<L: Lanes>() {
    for scale in [2f64.powi(-700), 2f64.powi(900)] {
        assert_tight(
            preimage::<L>(Interval::ENTIRE, scale, -2.0 * scale, interval(-INF, 8.0 * scale)),
            -2.0,
            4.0,
        );
    }
    // The textbook formula would cancel in the small root.
    let small = preimage::<L>(interval(0.0, 1.0), 1.0, -1e12, interval(-1.0, -1.0));
    assert!(small.is_subset(interval(0.99999999999999e-12, 1.00000000000001e-12)) && !small.is_empty());
}

/// A finite double times 2^1074.
fn exact(x: f64) -> BigInt {
    let (exponent, fraction) = (x.to_bits() >> 52 & 0x7ff, x.to_bits() & ((1 << 52) - 1));
    let size = if exponent == 0 {
        BigInt::from(fraction)
    } else {
        BigInt::from(fraction | 1 << 52) << (exponent - 1)
    };
    if x < 0.0 { -size } else { size }
}

/// How the greatest `a x² + b x` compares with `level`.
fn compare(x: f64, a: Interval, b: Interval, level: f64) -> std::cmp::Ordering {
    let (a, b) = if x == 0.0 { (0.0, 0.0) } else { (a.sup(), if x > 0.0 { b.sup() } else { b.inf() }) };
    if a.is_infinite() || b.is_infinite() {
        return INF.total_cmp(&level);
    } else if level.is_infinite() {
        return 0f64.total_cmp(&level);
    }
    let x = exact(x);
    ((exact(a) * &x + (exact(b) << 1074u32)) * x).cmp(&(exact(level) << 2148u32))
}

fn no_point_is_lost<L: Lanes>() {
    let mut random = Random(7);
    let (mut cases, mut points) = (Vec::new(), Vec::new());
    for _ in 0..2500 {
        let point = random.number();
        let [x, a, b] = [point, random.number(), random.number()].map(Interval::point);
        let result = if random.below(4) == 0 { random.interval() } else { random.around((a * x + b) * x) };
        cases.push([random.around(x), random.around(a), random.around(b), result]);
        points.push(point);
    }
    for ((case @ [x, a, b, result], point), [range, kept]) in
        cases.iter().copied().zip(points).zip(run::<L>(&cases))
    {
        let vertices = [a.inf(), a.sup()].map(|a| [b.inf(), b.sup()].map(|b| b / (-2.0 * a)));
        let others = [point, x.inf(), x.sup(), kept.inf().next_down(), kept.sup().next_up()];
        let reach = |point| [compare(point, a, b, result.inf()), compare(point, -a, -b, -result.sup())];
        for &point in
            vertices.as_flattened().iter().chain(&others).filter(|&&own| own.is_finite() && x.contains(own))
        {
            let ends = [compare(point, a, b, range.sup()), compare(point, -a, -b, -range.inf())];
            assert!(
                ends.iter().all(|end| end.is_le()),
                "{range:?} misses the value at {point:e} in {case:?}"
            );
            assert!(
                kept.contains(point) || reach(point).iter().any(|own| own.is_lt()),
                "{point:e} lost in {case:?}"
            );
        }
        // Beyond an end that is a solution with room to spare lie real solutions that are no doubles.
        for (end, old) in [(kept.inf(), x.inf()), (kept.sup(), x.sup())] {
            let is_continuous = end != 0.0 || (a.is_bounded() && b.is_bounded());
            if !kept.is_empty() && end != old && is_continuous {
                assert!(reach(end).iter().any(|own| own.is_le()), "{kept:?} is too narrow for {case:?}");
            }
        }
    }
}

fn ends_are_attained<L: Lanes>() {
    let mut random = Random(11);
    let mut small = || {
        let lo = random.below(41) as f64 / 4.0 - 5.0;
        interval(lo, lo + (random.below(3) * random.below(16)) as f64 / 4.0)
    };
    let cases: Vec<Case> = (0..3000).map(|_| std::array::from_fn(|_| small())).collect();
    let blurred = |value: Interval| value + interval(-1e-6, 1e-6);
    for (case @ [x, a, b, result], [range, kept]) in cases.iter().copied().zip(run::<L>(&cases)) {
        let at = |point: f64| a * Interval::point(point).sqr() + b * Interval::point(point);
        let vertices = [a.inf(), a.sup()].map(|a| [b.inf(), b.sup()].map(|b| b / (-2.0 * a)));
        let points = vertices.into_iter().flatten().chain([x.inf(), x.sup()]).filter(|&own| x.contains(own));
        assert!(range.is_subset(blurred(points.map(at).fold(Interval::EMPTY, Interval::hull))), "{case:?}");
        for end in [kept.inf(), kept.sup()].into_iter().filter(|_| !kept.is_empty()) {
            assert!(!blurred(at(end)).meet(result).is_empty(), "{kept:?} is too wide for {case:?}");
        }
    }
}
