//! Elementary functions, one lane at a time.
use super::{Ends, sets};
use crate::{Arithmetic, Interval, Pack};
use std::f64::consts::{FRAC_PI_2, PI};
const INF: f64 = f64::INFINITY;
fn each<L: Ends>(x: L, y: L, f: impl Fn(Interval, Interval) -> Interval) -> L {
    let (mut p, mut q) = (Pack::default(), Pack::default());
    x.store(&mut p, 0);
    y.store(&mut q, 0);
    for i in 0..L::WIDTH {
        let (x, y) = (p.get(i), q.get(i));
        p.set(i, if x.is_empty() || y.is_empty() { Interval::EMPTY } else { f(x, y) });
    }
    L::load(&p, 0)
}
fn up(v: f64) -> f64 {
    if v == -INF { v } else { v + v.abs() * 1e-15 + 1e-307 }
}
fn rising(x: Interval, lo: f64, hi: f64, f: fn(f64) -> f64) -> Interval {
    let x = x.meet(Interval::new(lo, hi));
    if x.is_empty() {
        return x;
    }
    let (l, h) = (f(x.inf()), f(x.sup()));
    if (h == -INF && x.sup() == lo) || (l == INF && x.inf() == hi) {
        return Interval::EMPTY;
    }
    Interval::new(-up(-l.min(f64::MAX)), up(h.max(f64::MIN)))
}
fn hits(x: Interval, phase: f64, period: i32) -> bool {
    let t = (x / Interval::PI - phase.into()) / period.into();
    t.inf().ceil() <= t.sup()
}
fn wave(x: Interval, phase: f64, f: fn(f64) -> f64) -> Interval {
    let (a, b) = (f(x.inf()), f(x.sup()));
    Interval::new(
        if hits(x, phase + 1.0, 2) { -1.0 } else { -up(-a.min(b)).min(1.0) },
        if hits(x, phase, 2) { 1.0 } else { up(a.max(b)).min(1.0) },
    )
}
pub(crate) fn cbrt<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, -INF, INF, libm::cbrt))
}
pub(crate) fn ln<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, 0.0, INF, libm::log))
}
pub(crate) fn log2<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, 0.0, INF, libm::log2))
}
pub(crate) fn log10<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, 0.0, INF, libm::log10))
}
pub(crate) fn asin<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, -1.0, 1.0, libm::asin))
}
pub(crate) fn atan<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, -INF, INF, libm::atan))
}
pub(crate) fn sinh<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, -INF, INF, libm::sinh))
}
pub(crate) fn tanh<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, -INF, INF, libm::tanh))
}
pub(crate) fn asinh<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, -INF, INF, libm::asinh))
}
pub(crate) fn acosh<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, 1.0, INF, libm::acosh))
}
pub(crate) fn atanh<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, -1.0, 1.0, libm::atanh))
}
pub(crate) fn exp<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x, -INF, INF, libm::exp).meet(Interval::new(0.0, INF)))
}
pub(crate) fn acos<L: Ends>(x: L) -> L {
    each(x, x, |x, _| -rising(x, -1.0, 1.0, |v| -libm::acos(v)))
}
pub(crate) fn cosh<L: Ends>(x: L) -> L {
    each(x, x, |x, _| rising(x.abs(), 0.0, INF, libm::cosh))
}
pub(crate) fn sin<L: Ends>(x: L) -> L {
    each(x, x, |x, _| wave(x, 0.5, libm::sin))
}
pub(crate) fn cos<L: Ends>(x: L) -> L {
    each(x, x, |x, _| wave(x, 0.0, libm::cos))
}
pub(crate) fn tan<L: Ends>(x: L) -> L {
    each(x, x, |x, _| if hits(x, 0.5, 1) { Interval::ENTIRE } else { rising(x, -INF, INF, libm::tan) })
}
pub(crate) fn cbrt_backward<L: Ends>(x: L, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.cbrt(), r)))
}
pub(crate) fn exp_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.ln())
}
pub(crate) fn ln_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.exp())
}
pub(crate) fn log2_backward<L: Ends>(x: L, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.log2(), r)))
}
pub(crate) fn log10_backward<L: Ends>(x: L, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.log10(), r)))
}
pub(crate) fn sin_backward<L: Ends>(x: L, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.sin(), r)))
}
pub(crate) fn cos_backward<L: Ends>(x: L, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.cos(), r)))
}
pub(crate) fn tan_backward<L: Ends>(x: L, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.tan(), r)))
}
pub(crate) fn asin_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.sin())
}
pub(crate) fn acos_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.cos())
}
pub(crate) fn atan_backward<L: Ends>(x: L, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.atan(), r)))
}
pub(crate) fn sinh_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.asinh())
}
pub(crate) fn cosh_backward<L: Ends>(x: L, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.cosh(), r)))
}
pub(crate) fn tanh_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.atanh())
}
pub(crate) fn asinh_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.sinh())
}
pub(crate) fn acosh_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.cosh())
}
pub(crate) fn atanh_backward<L: Ends>(x: L, r: L) -> L {
    sets::meet(x, r.tanh())
}
pub(crate) fn pow_backward_left<L: Ends>(x: L, _: L, _: L) -> L {
    x
}
pub(crate) fn pow_backward_right<L: Ends>(x: L, _: L, _: L) -> L {
    x
}
pub(crate) fn atan2_backward_left<L: Ends>(x: L, _: L, _: L) -> L {
    x
}
pub(crate) fn atan2_backward_right<L: Ends>(x: L, _: L, _: L) -> L {
    x
}
pub(crate) fn pow<L: Ends>(x: L, y: L) -> L {
    each(x, y, |x, y| if x.sup() == 0.0 && y.sup() > 0.0 { Interval::ZERO } else { (x.ln() * y).exp() })
}
pub(crate) fn atan2<L: Ends>(y: L, x: L) -> L {
    each(y, x, |y, x| {
        if x.inf() > 0.0 {
            (y / x).atan()
        } else if y.inf() > 0.0 {
            super::around(FRAC_PI_2) - (x / y).atan()
        } else if y.sup() < 0.0 {
            -super::around(FRAC_PI_2) - (x / y).atan()
        } else {
            Interval::new(-up(PI), up(PI))
        }
    })
}
fn power(x: Interval, n: u32) -> Interval {
    if n == 0 {
        Interval::ONE
    } else if n % 2 == 0 {
        power(x.sqr(), n / 2)
    } else {
        let f = |e: Interval| e * power(e, n - 1);
        f(crate::Lanes::lower(x)).hull(f(crate::Lanes::upper(x)))
    }
}
pub(crate) fn powi<L: Ends>(x: L, n: i32) -> L {
    each(x, x, |x, _| if n < 0 { Interval::ONE / power(x, n.unsigned_abs()) } else { power(x, n as u32) })
}
pub(crate) fn powi_backward<L: Ends>(x: L, n: i32, r: L) -> L {
    x.only_where(!sets::is_empty(sets::meet(x.powi(n), r)))
}
