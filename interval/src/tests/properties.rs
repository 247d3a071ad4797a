//! What holds of every operation on seeded boxes.

use super::on_every_lane_type;
use super::samples::{Operation, Query, Random};
use crate::{Interval, Lanes, Pack};

on_every_lane_type!(
    planted_solutions_survive,
    derivatives_bound_slopes,
    lanes_ignore_their_neighbours,
    garbage_does_no_harm,
);

const SAMPLES: usize = 96;

fn value_at(operation: Operation, [x, y]: [f64; 2]) -> Interval {
    operation.once::<Interval>(Query::Forward, [x, y, x].map(Interval::point))
}

/// Points of the domain, each with a box around it and around its value.
fn planted(operation: Operation, random: &mut Random) -> (Vec<[f64; 2]>, Vec<[Interval; 3]>) {
    let plant = |_| {
        let (point, [x, y]) = random.operands(operation);
        let value = value_at(operation, point);
        (!value.is_empty()).then(|| (point, [x, y, random.around(value)]))
    };
    (0..).filter_map(plant).take(SAMPLES).unzip()
}

fn planted_solutions_survive<L: Lanes>() {
    for operation in Operation::all() {
        let (points, cases) = planted(operation, &mut Random(1));
        for (row, image) in operation.run::<L>(Query::Forward, &cases).into_iter().enumerate() {
            let value = value_at(operation, points[row]);
            assert!(!image.meet(value).is_empty(), "{operation:?} on {:?} gives {image:?}", cases[row]);
        }
        for index in 0..operation.arity() {
            for (row, narrowed) in operation.run::<L>(Query::Backward(index), &cases).into_iter().enumerate()
            {
                let holds = narrowed.contains(points[row][index]) && narrowed.is_subset(cases[row][index]);
                assert!(holds, "{operation:?} narrows operand {index} of {:?} to {narrowed:?}", cases[row]);
            }
        }
    }
}

fn derivatives_bound_slopes<L: Lanes>() {
    for operation in Operation::all() {
        let (points, cases) = planted(operation, &mut Random(2));
        let lipschitz = operation.run::<L>(Query::Lipschitz, &cases);
        assert!(lipschitz.contains(&Interval::ONE), "{operation:?} is never Lipschitz");
        for index in 0..operation.arity() {
            let derivatives = operation.run::<L>(Query::Derivative(index), &cases);
            for row in (0..SAMPLES).filter(|&row| lipschitz[row] == Interval::ONE) {
                let (from, mut to) = (points[row], points[row]);
                to[index] = cases[row][index].mid();
                let rise = value_at(operation, to) - value_at(operation, from);
                let bound = derivatives[row] * (Interval::point(to[index]) - from[index].into());
                assert!(
                    !rise.meet(bound).is_empty(),
                    "{operation:?} on {:?}: {:?}",
                    cases[row],
                    derivatives[row]
                );
            }
        }
    }
}

fn lanes_ignore_their_neighbours<L: Lanes>() {
    for operation in Operation::all() {
        let (_, mut cases) = planted(operation, &mut Random(3));
        cases.truncate(16);
        for query in [Query::Forward, Query::Backward(operation.arity() - 1)] {
            let alone: Vec<_> = cases.iter().map(|&case| operation.once::<L>(query, case)).collect();
            assert_eq!(operation.run::<L>(query, &cases), alone, "{operation:?} {query:?}");
        }
    }
}

/// Odd lanes hold anything at all. Nothing may panic or loop, and the even lanes must not notice.
fn garbage_does_no_harm<L: Lanes>() {
    const GARBAGE: [f64; 7] = [f64::NAN, f64::NEG_INFINITY, f64::INFINITY, f64::MIN, -1e9, -1.0, 0.0];
    let mut random = Random(4);
    for operation in Operation::all() {
        for query in [Query::Forward, Query::Backward(0), Query::Backward(1), Query::Derivative(0)] {
            let (_, [x, y]) = random.operands(operation);
            let case = [x, y, random.interval()];
            let mut packs = case.map(Pack::splat);
            for (pack, lane) in (0..3).flat_map(|pack| [1, 3, 5, 7].map(|lane| (pack, lane))) {
                packs[pack].neg_lo[lane] = GARBAGE[random.below(7) as usize];
                packs[pack].hi[lane] = GARBAGE[random.below(7) as usize];
            }
            let (answers, expected) =
                (operation.run_packs::<L>(query, &packs), operation.once::<L>(query, case));
            assert_eq!([0, 2, 4, 6].map(|lane| answers.get(lane)), [expected; 4], "{operation:?} {query:?}");
        }
    }
}
