//! The embedded contractor. This is a program of its own because it replaces the allocator with one that counts.

use cspc::{Embedded, Interval, Reason, csp};
use fastrand::Rng;

csp! {
    model Rover {
        param beacon[5][2] = {{0, 0}, {8, 0}, {8, 8}, {0, 8}, {4, -3}};
        param range[5] = {5, 5, 5, 5, 5};
        param reach = 10;
        var p[2] in [-reach, 2*reach];
        int lane in [0, 3];
        p[0]*p[1] <= 100;
        3*lane <= p[1] + 0*sqrt(p[0] + 5);
        at least 4 of {
            for i in 0..5 {
                abs(sqrt((p[0] - beacon[i][0])^2 + (p[1] - beacon[i][1])^2) - range[i]) <= 0.1;
            }
        }
    }
}

csp! {
    model Chain {
        param step[40] = {
            1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
            1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
        };
        var u[41];
        for i in 0..40 { u[i + 1] == u[i] + step[i]; }
    }
}

csp! {
    model Functions {
        param a = 2;
        var x, y;
        x^2*y == a;
        sqrt(x) >= y - 4;
        maximize a*y;
    }
}

/// Ranges to a point, of which one is wrong, and a box around that point.
fn planted(rng: &mut Rng) -> (Rover, [f64; 2], RoverSolution) {
    let (mut model, point) = (Rover::default(), [8.0 * rng.f64(), 3.0 + 5.0 * rng.f64()]);
    for (range, [x, y]) in model.range.iter_mut().zip(model.beacon) {
        *range = ((point[0] - x.mid()).hypot(point[1] - y.mid()) + 0.19 * (rng.f64() - 0.5)).into();
    }
    model.range[rng.usize(..5)] = (20.0 * rng.f64()).into();
    model.reach = (4.0 + rng.f64()).into();
    let p = point.map(|x| Interval::new(x - 9.0 * rng.f64().powi(2), x + 9.0 * rng.f64().powi(2)));
    (model, point, RoverSolution { p, lane: Interval::new(-0.5, 7.5) })
}

#[test]
fn no_call_allocates_from_the_first_on() {
    let (mut rng, mut contractor) = (Rng::with_seed(1), Embedded::new(&Rover::default()).unwrap());
    let (mut survivors, mut sum) = (0, Interval::ZERO);
    let counted = allocation_counter::measure(|| {
        for _ in 0..50 {
            let (model, _, mut start) = planted(&mut rng);
            contractor.set_parameters(&model).unwrap();
            let mut batch: [RoverSolution; 19] = std::array::from_fn(|_| planted(&mut rng).2);
            survivors += contractor.contract_batch(&mut batch) + usize::from(contractor.contract(&mut start));
            sum += contractor.evaluate(&start)[0];
            sum += contractor.differentiate(&contractor.domain()).get(0, 1);
        }
    });
    assert_eq!(counted.count_total, 0);
    assert!((50..1000).contains(&survivors) && !sum.is_empty());
    assert!(allocation_counter::measure(|| drop(Embedded::new(&Rover::default()))).count_total > 0);
}

#[test]
fn a_planted_position_survives_in_any_lane() {
    let (mut rng, mut contractor) = (Rng::with_seed(2), Embedded::new(&Rover::default()).unwrap());
    let (mut before, mut after) = (0.0, 0.0);
    for _ in 0..200 {
        let (model, point, start) = planted(&mut rng);
        contractor.set_parameters(&model).unwrap();
        let mut batch: Vec<_> = (0..rng.usize(1..12)).map(|_| planted(&mut rng).2).collect();
        let place = rng.usize(..batch.len());
        batch[place] = start;
        let survivors = contractor.contract_batch(&mut batch);
        assert_eq!(survivors, batch.iter().filter(|own| !own.p[0].is_empty()).count());
        let RoverSolution { p, lane } = batch[place];
        assert!(
            p[0].contains(point[0]) && p[1].contains(point[1]) && lane.contains(1.0),
            "{model:?} {start:?}"
        );
        assert!(
            p[0].is_subset(start.p[0]) && p[0].sup() <= 2.0 * model.reach.sup() && lane.sup().fract() == 0.0
        );
        (before, after) = (before + start.p[0].width(), after + p[0].width());
    }
    assert!(after < 0.5 * before, "{after} {before}");
}

#[test]
fn rows_with_equal_defaults_follow_their_own_parameters() {
    let mut model = Chain::default();
    let mut contractor = Embedded::new(&model).unwrap();
    model.step = std::array::from_fn(|i| (i as i32).into());
    contractor.set_parameters(&model).unwrap();
    let mut chain = contractor.domain();
    chain.u = [Interval::new(-1e4, 1e4); 41];
    chain.u[0] = Interval::ZERO;
    assert!(contractor.contract(&mut chain) && chain.u[40].contains(780.0) && chain.u[40].width() < 1e-9);

    model.step[7] = Interval::EMPTY;
    assert_eq!(contractor.set_parameters(&model), Err(Reason::EmptyParameter));
    assert!(contractor.contract(&mut chain));
    chain.u[3] = Interval::EMPTY;
    assert!(!contractor.contract(&mut chain) && chain.u.iter().all(|side| side.is_empty()));
}

#[test]
fn values_and_derivatives_are_those_of_the_functions_as_written() {
    let mut contractor = Embedded::new(&Functions::default()).unwrap();
    contractor.set_parameters(&Functions { a: 5.into() }).unwrap();
    let is = |found: Interval, exact: f64| found.contains(exact) && found.width() < 1e-12;
    let point = FunctionsSolution { x: 4.into(), y: 3.into() };
    let values = contractor.evaluate(&point);
    assert!(
        values.len() == 3 && values.iter().zip([43.0, -3.0, 15.0]).all(|(&own, exact)| is(own, exact)),
        "{values:?}"
    );
    let jacobian = contractor.differentiate(&point);
    for (function, exact) in [[24.0, 16.0], [-0.25, 1.0], [0.0, 5.0], [0.0, 0.0]].into_iter().enumerate() {
        assert!((0..2).all(|unknown| is(jacobian.get(function, unknown), exact[unknown])), "{jacobian:?}");
    }

    let jacobian = contractor.differentiate(&FunctionsSolution { x: [-1.0, 1.0].into(), ..point });
    assert!(jacobian.values()[1].is_bounded() && jacobian.get(1, 0) == Interval::ENTIRE);
    assert!(contractor.evaluate(&FunctionsSolution { x: (-1).into(), ..point })[1].is_empty());
}

#[cfg(feature = "load")]
#[test]
fn a_loaded_model_allocates_as_little() {
    let mut model =
        cspc::Loaded::parse("param r = 1; var x, y in [0, 9]; x^2 + y^2 <= r^2; x >= 3 or y >= 8;").unwrap();
    let mut contractor = Embedded::new(&model).unwrap();
    let mut sides = contractor.domain();
    sides[1] = Interval::new(1.0, 9.0);
    model.set("r", 5.0).unwrap();
    let counted = allocation_counter::measure(|| {
        contractor.set_parameters(&model).unwrap();
        assert!(contractor.contract(&mut sides));
    });
    assert!(counted.count_total == 0 && sides[1].contains(4.0) && sides[1].sup() < 4.001, "{sides:?}");
}
