//! What only [`Interval`] promises, and the choice of a lane type.

use super::samples::{Operation, Query, Random};
use super::{INF, interval};
use crate::vector::double::{fused, fused_in_software};
use crate::{Arithmetic, Interval, LaneKind};

fn point(x: f64) -> Interval {
    x.into()
}

#[test]
fn bad_bounds_make_the_empty_set() {
    for (lo, hi) in [(2.0, 1.0), (f64::NAN, 1.0), (0.0, f64::NAN), (INF, INF), (-INF, -INF), (INF, -INF)] {
        assert_eq!(interval(lo, hi), Interval::EMPTY);
    }
    assert!(!Interval::ENTIRE.contains(INF) && Interval::EMPTY.is_subset(Interval::ZERO));
}

#[test]
fn measures_round_up() {
    let x = interval(-1e-30, 1.0);
    assert_eq!(
        [x.width(), x.mid(), x.rad(), x.mag(), x.mig()],
        [1f64.next_up(), 0.5, 0.5f64.next_up(), 1.0, 0.0]
    );
    assert_eq!(interval(-3.0, -2.0).mig(), 2.0);
    assert_eq!([interval(f64::MIN, f64::MAX).width(), interval(0.0, INF).rad()], [INF; 2]);
    assert!(point(0.5).is_interior(x) && !point(1.0).is_interior(x));
}

#[test]
fn empties_propagate() {
    for operation in Operation::all() {
        for empty in (0..operation.arity()).chain([2]) {
            let mut case = [interval(0.5, 2.0); 3];
            case[empty] = Interval::EMPTY;
            let forward = (empty < 2).then_some(Query::Forward);
            for query in (0..operation.arity()).map(Query::Backward).chain(forward) {
                assert_eq!(
                    operation.once::<Interval>(query, case),
                    Interval::EMPTY,
                    "{operation:?} {query:?}"
                );
            }
        }
    }
}

#[test]
fn exact_results_stay_exact() {
    for (ours, exact) in [
        (point(1.0) + point(1.0), 2.0),
        (point(1.5) * point(-4.0), -6.0),
        (point(5e-324) * point(3.0), 1.5e-323),
        (point(6.0) / point(-4.0), -1.5),
        (point(2.25).sqrt(), 1.5),
        (point(-27.0).cbrt(), -3.0),
        (point(-3.0).powi(5), -243.0),
        (point(2.0).powi(-3), 0.125),
        (Interval::ENTIRE.powi_backward(7, point(-2187.0)), -3.0),
        (point(9.0).pow(point(1.5)), 27.0),
        (point(2.0).pow(point(10.0)), 1024.0),
        (point(0.125).log2(), -3.0),
        (point(1000.0).log10(), 3.0),
    ] {
        assert_eq!(ours, point(exact));
    }
}

#[test]
fn inexact_results_are_one_double_wide() {
    for x in [point(1.0) + point(1e-30), point(0.1) * point(0.1), point(1.0) / point(3.0), point(2.0).sqrt()]
    {
        assert_eq!(x.inf().next_up(), x.sup());
    }
    assert_eq!(point(1e-200) * point(-1e-200), interval(-5e-324, 0.0));
    assert_eq!(point(1e200) * point(1e200), interval(f64::MAX, INF));
}

#[test]
fn the_software_residual_matches_the_hardware() {
    let mut random = Random(5);
    for _ in 0..20_000 {
        let (a, b) = (random.number(), random.number());
        for (a, b, c) in [(-a, b, a * b), (a / b, b, -a)] {
            let (soft, hard) = (fused_in_software(a, b, c), fused(a, b, c));
            assert!(
                soft.to_bits() == hard.to_bits() || (soft.is_nan() && hard.is_nan()),
                "{a:e} {b:e} {c:e}"
            );
        }
    }
}

#[test]
fn display_rounds_outward() {
    assert_eq!(interval(-2.5, 100.0).to_string(), "[-2.5, 100]");
    assert_eq!(point(0.1).to_string(), "[0.1, 0.10000000000000001]");
    assert_eq!(interval(5e-324, 1e22).to_string(), "[4.9406564584124654e-324, 1e22]");
    assert_eq!(format!("{:.2}", interval(-0.001, 9.999)), "[-0.01, 10.00]");
    assert_eq!(format!("{:.2}", interval(1e-9, 1e-8)), "[0.00, 0.01]");
    assert_eq!(format!("{:.0}", interval(-0.5, -0.25)), "[-1, 0]");
    assert_eq!(format!("{:.2e}", interval(0.0, 99_999.0)), "[0.00e0, 1.00e5]");
    assert_eq!(format!("{:<14.1}|{}", Interval::ENTIRE, Interval::EMPTY), "[-inf, inf]   |[empty]");
    assert_eq!(format!("{:?}", interval(-0.0, 0.1)), "[0.0, 0.1]");
}

#[test]
fn what_is_displayed_encloses() {
    let mut random = Random(6);
    for places in (0..20).cycle().take(200) {
        let x = random.interval();
        for text in [format!("{x}"), format!("{x:.places$}"), format!("{x:.places$e}")] {
            let (lo, hi) = text.trim_matches(['[', ']']).split_once(", ").unwrap();
            assert!(x.is_subset(interval(lo.parse().unwrap(), hi.parse().unwrap())), "{x:?} as {text}");
        }
    }
}

#[test]
fn lane_kinds_are_chosen_by_name() {
    assert_eq!(LaneKind::from_setting(""), Ok(LaneKind::best()));
    for kind in [LaneKind::Avx512, LaneKind::Avx2, LaneKind::Portable] {
        assert_eq!(kind.to_string().parse(), Ok(kind));
        assert_eq!(LaneKind::from_setting(&kind.to_string()).is_ok(), kind.is_supported());
    }
    let error = LaneKind::from_setting("sse").unwrap_err();
    assert_eq!(error.to_string(), "unknown lane type `sse`; use avx512, avx2 or portable");
}
