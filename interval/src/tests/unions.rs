//! Unions: the gaps that each operation must keep, and the members that none may lose.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::INF;
use super::samples::{Operation, Query, Random};
use crate::{Arithmetic, Interval, Lanes, Pack, Union};

fn union(pieces: &[[f64; 2]]) -> Union {
    pieces.iter().copied().map(Interval::from).collect()
}

fn one(lo: f64, hi: f64) -> Union {
    [lo, hi].into()
}

#[track_caller]
fn assert_near(found: Union, pieces: &[[f64; 2]]) {
    let near = |a: f64, b: f64| a == b || (a - b).abs() < 1e-12;
    let same = |(own, [lo, hi]): (&Interval, &[f64; 2])| near(own.inf(), *lo) && near(own.sup(), *hi);
    assert!(found.pieces().len() == pieces.len() && found.pieces().iter().zip(pieces).all(same), "{found:?}");
}

#[test]
fn pieces_are_sorted_and_apart() {
    let set = union(&[[5.0, 6.0], [1.0, 0.0], [1.0, 2.0], [-1.0, 0.0], [2.0, 3.0]]);
    assert_eq!(set.to_string(), "[-1, 0] | [1, 3] | [5, 6]");
    assert_eq!(set & [-0.5, 1.0], union(&[[-0.5, 0.0], [1.0, 1.0]]));
    assert_eq!(set | [0.0, 5.0], one(-1.0, 6.0));
    assert!(set.contains(3.0) && !set.contains(4.0) && !one(0.0, 1.0).is_subset(set));
    assert!((set & 4).is_empty() && Union::EMPTY.span().is_empty() && (set + Union::EMPTY).is_empty());
    assert_eq!(Union::EMPTY.to_string(), "[empty]");
}

#[test]
fn gaps_are_filled_by_their_share_and_not_by_their_width() {
    // The shares are 1/3, 2/99 and 3/101.
    let set = union(&[[0.0, 1.0], [2.0, 3.0], [5.0, 101.0], [104.0, 106.0]]);
    assert_eq!(set.fill_gaps(3), union(&[[0.0, 1.0], [2.0, 101.0], [104.0, 106.0]]));
    assert_eq!((set.fill_gaps(0), set.fill_gaps(4)), (one(0.0, 106.0), set));
    // Of equal shares, the one far from zero goes first.
    let even = union(&[[0.0, 1.0], [2.0, 3.0], [4.0, 5.0]]);
    assert_eq!(even.fill_gaps(2), union(&[[0.0, 1.0], [2.0, 5.0]]));
    let many: Union = (0..100).map(Interval::from).collect();
    assert!(many.pieces().len() == Union::MAX_PIECES && (0..100).all(|n| many.contains(n.into())));
}

#[test]
fn forward_operations_keep_their_gaps() {
    assert_eq!(one(1.0, 2.0) / one(-1.0, 2.0), union(&[[-INF, -1.0], [0.5, INF]]));
    assert_eq!(one(-1.0, 2.0).powi(-3), union(&[[-INF, -1.0], [0.125, INF]]));
    assert!((one(1.0, 2.0) / one(0.0, 0.0)).is_empty());
    assert_eq!(one(-1.0, 2.0).sign(), union(&[[-1.0, -1.0], [0.0, 0.0], [1.0, 1.0]]));
    assert_eq!(one(0.5, 2.0).floor(), union(&[[0.0, 0.0], [1.0, 1.0], [2.0, 2.0]]));
    assert_eq!(one(0.5, 2.0).ceil(), union(&[[1.0, 1.0], [2.0, 2.0]]));
    assert_near(one(FRAC_PI_4, 3.0 * FRAC_PI_4).tan(), &[[-INF, -1.0], [1.0, INF]]);
    assert_near(one(-1.0, 1.0).atan2(one(-2.0, -1.0)), &[[-PI, -0.75 * PI], [0.75 * PI, PI]]);
    let signs = union(&[[-2.0, -1.0], [1.0, 2.0]]);
    assert_eq!(signs * signs, union(&[[-4.0, -1.0], [1.0, 4.0]]));
    assert_eq!(signs - one(0.0, 0.5), union(&[[-2.5, -1.0], [0.5, 2.0]]));
}

#[test]
fn backward_operations_keep_their_gaps() {
    let (all, both) = (Union::ENTIRE, [[-3.0, -2.0], [2.0, 3.0]]);
    assert_eq!(all.sqr_backward(one(4.0, 9.0)), union(&both));
    assert_eq!(all.abs_backward(one(2.0, 3.0)), union(&both));
    assert_near(all.powi_backward(6, one(64.0, 729.0)), &both);
    assert_near(all.powi_backward(-2, one(1.0 / 9.0, 0.25)), &both);
    assert_near(all.cosh_backward(one(2f64.cosh(), 3f64.cosh())), &both);
    assert_eq!(all.mul_backward(one(-1.0, 2.0), one(1.0, 2.0)), union(&[[-INF, -1.0], [0.5, INF]]));
    assert_eq!(all.mul_backward(one(-1.0, 2.0), one(0.0, 2.0)), all);
    assert_near(all.pow_backward_left(one(-1.0, 2.0), one(4.0, 4.0)), &[[0.0, 0.25], [2.0, INF]]);
    assert_near(all.pow_backward_right(one(0.5, 2.0), one(4.0, 4.0)), &[[-INF, -2.0], [2.0, INF]]);
    assert_near(all.quadratic_backward(1.into(), (-4).into(), one(-3.0, 0.0)), &[[0.0, 1.0], [3.0, 4.0]]);

    let (x, positive) = (one(-7.0, 7.0), one(0.0, INF));
    assert_near(x.sin_backward(positive), &[[-2.0 * PI, -PI], [0.0, PI], [2.0 * PI, 7.0]]);
    assert_near(x.cos_backward(positive), &[[-7.0, -1.5 * PI], [-FRAC_PI_2, FRAC_PI_2], [1.5 * PI, 7.0]]);
    assert_near(one(0.0, 5.0).tan_backward(one(1.0, INF)), &[[FRAC_PI_4, FRAC_PI_2], [1.25 * PI, 1.5 * PI]]);
    assert_eq!(one(-1e3, 1e3).sin_backward(one(0.5, 1.0)).pieces().len(), Union::MAX_PIECES);
}

/// A union of up to a dozen intervals, one of which holds `core`.
fn scatter(random: &mut Random, core: Interval) -> Union {
    let mut pieces = vec![core];
    for _ in 0..[0, 1, 3, 12][random.below(4) as usize] {
        let start = random.number();
        pieces.push(Interval::new(start, start + 0.1 * start.abs()));
    }
    pieces.into_iter().collect()
}

fn answer(operation: Operation, query: Query, operands: [Union; 3]) -> Union {
    let mut packs = [Pack::default(); 3];
    operands.into_iter().zip(&mut packs).for_each(|(operand, pack)| operand.store(pack, 0));
    Union::load(&operation.run_packs::<Union>(query, &packs), 0)
}

#[test]
fn planted_solutions_survive() {
    let mut random = Random(5);
    for operation in Operation::all() {
        for _ in 0..96 {
            let (point, [x, y]) = random.operands(operation);
            let value =
                operation.once::<Interval>(Query::Forward, [point[0], point[1], 0.0].map(Interval::point));
            if value.is_empty() {
                continue;
            }
            let result = random.around(value);
            let mut case = [x, y, result].map(|core| scatter(&mut random, core));
            if operation == Operation::Scale {
                case[1] = y.into();
            }
            let image = answer(operation, Query::Forward, case);
            assert!(!(image & value).is_empty(), "{operation:?} on {case:?} gives {image:?}");
            for index in 0..operation.arity() {
                let narrowed = answer(operation, Query::Backward(index), case);
                let holds = narrowed.contains(point[index]) && narrowed.is_subset(case[index]);
                assert!(holds, "{operation:?} narrows operand {index} of {case:?} to {narrowed:?}");
            }
        }
    }
}

#[test]
fn planted_solutions_of_quadratics_survive() {
    let mut random = Random(6);
    for _ in 0..300 {
        let [x, a, b] = [(); 3].map(|()| Interval::point(random.number()));
        let value = x.quadratic(a, b);
        let [xs, a, b, result] = [x, a, b, value].map(|core| {
            let piece = random.around(core);
            scatter(&mut random, piece).fill_gaps(3)
        });
        assert!(!(xs.quadratic(a, b) & value).is_empty(), "{xs:?} {a:?} {b:?}");
        assert!(xs.quadratic_backward(a, b, result).contains(x.inf()), "{x:?} {xs:?} {a:?} {b:?} {result:?}");
    }
}
