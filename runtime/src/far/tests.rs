//! Each rule on a wide scale encloses what plain intervals give at one point of it.

use cspc_interval::{Arithmetic, Binary, Interval, Unary};
use fastrand::Rng;

use super::growth::Growth;
use super::scale::{LEAST_SCALE, Order, PARTS, Scale};

const ROUNDS: usize = 60;

#[rustfmt::skip]
const UNARY: [Unary; 27] = {
    use Unary::*;
    [
        Neg, Sqr, Sqrt, Cbrt, Exp, Ln, Log2, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh,
        Acosh, Atanh, Abs, Sign, Floor, Ceil, Powi(3), Powi(-2), Powi(0),
    ]
};

const BINARY: [Binary; 8] = {
    use Binary::*;
    [Add, Sub, Mul, Div, Pow, Atan2, Min, Max]
};

/// One value of `T`, and a scale that holds it.
struct Sample {
    rng: Rng,
    at: Interval,
    scale: Scale,
}

impl Sample {
    fn new(seed: usize) -> Self {
        let mut rng = Rng::with_seed(seed as u64);
        let size = LEAST_SCALE * 10f64.powf(rng.f64() * rng.choice([0.5, 2.0, 30.0]).unwrap());
        let least = rng.choice([size, LEAST_SCALE.max(size / 2.0), LEAST_SCALE]).unwrap();
        let most = size * rng.choice([1.0, 3.0, 1e9, f64::INFINITY, f64::INFINITY]).unwrap();
        Self { rng, at: size.into(), scale: Scale(Interval::new(least, most)) }
    }

    fn around(&mut self, value: f64) -> Interval {
        let mut reach = || self.rng.choice([0.0, 0.0, 0.0, 0.0, 0.01, 0.5, 4.0, f64::INFINITY]).unwrap();
        Interval::new(value - reach(), value + reach())
    }

    /// The order at `T`, with none of the code under test.
    fn gauge(&self, order: Order) -> Interval {
        let power = |parts: Interval| self.at.pow(parts / PARTS.into());
        (order.power / PARTS.into() * self.at.ln()
            + order.logs * self.at.ln().ln()
            + order.rate * power(order.speed.into()))
        .exp()
    }

    fn total(&self, series: &[Growth]) -> Interval {
        series.iter().map(|term| term.hat * self.gauge(term.order)).sum()
    }

    /// A number, and an enclosure of it.
    fn number(&mut self) -> (Interval, Growth) {
        let mut pick = |choices: &[f64]| self.rng.choice(choices).copied().unwrap();
        let power = PARTS * pick(&[0.0, 0.0, 0.0, 1.0, 1.0, 2.0, -1.0, 0.5, -0.25]);
        let (logs, rate) = (pick(&[0.0, 0.0, 0.0, 1.0, -2.0]), pick(&[0.0, 0.0, 0.0, 0.0, 0.01, -0.02]));
        let (speed, hat) = (PARTS * pick(&[1.0, 0.5]), pick(&[0.0, 1.0, 0.3, 0.9, 2.5, -1.0, -0.4]));
        let exact = Order { logs: logs.into(), ..Order::power(power.into()) }.with_rate(rate.into(), speed);
        let order = match self.rng.u8(..8) {
            0 => Order { power: self.around(power), ..exact },
            1 => exact.with_rate(self.around(rate), speed),
            _ => exact,
        };
        (self.gauge(exact) * hat.into(), Growth::new(self.around(hat), order))
    }

    /// Another enclosure of a value.
    fn enclose(&mut self, value: Interval) -> Growth {
        let order = std::iter::repeat_with(|| self.number().1.order).find(|order| order.is_exact()).unwrap();
        Growth::new(value / self.gauge(order) * self.around(1.0), order)
    }

    #[track_caller]
    fn check(&self, enclosure: Option<Growth>, value: Interval, what: impl std::fmt::Debug) {
        for own in enclosure.into_iter().flat_map(|own| [own, self.scale.projected(own)]) {
            for values in [own.hat * self.gauge(own.order), self.scale.values(own)] {
                assert!(
                    !values.meet(value).is_empty(),
                    "{own:?} misses {value:?} at {:?} of {:?}: {what:?}",
                    self.at,
                    self.scale
                );
            }
        }
    }
}

#[test]
fn unary_rules_enclose() {
    for seed in 0..ROUNDS * UNARY.len() {
        let (op, mut sample) = (UNARY[seed % UNARY.len()], Sample::new(seed));
        let (x, a) = sample.number();
        if op.validity(x).defined {
            let (y, scale) = (op.apply(x), sample.scale);
            let forward = scale.unary(op, a);
            sample.check(forward, y, (op, a));
            for result in forward.into_iter().chain([sample.enclose(y)]) {
                sample.check(scale.unary_backward(op, a, result), x, (op, a, result));
            }
        }
    }
}

#[test]
fn binary_rules_enclose() {
    for seed in 0..2 * ROUNDS * BINARY.len() {
        let (op, mut sample) = (BINARY[seed % BINARY.len()], Sample::new(seed));
        let ((x, a), (y, b)) = (sample.number(), sample.number());
        if op.validity(x, y).defined {
            let (z, scale) = (op.apply(x, y), sample.scale);
            let forward = scale.binary(op, a, b);
            sample.check(forward, z, (op, a, b));
            for result in forward.into_iter().chain([sample.enclose(z)]) {
                sample.check(scale.binary_backward(op, true, [a, b, result]), x, (op, a, b, result));
                sample.check(scale.binary_backward(op, false, [b, a, result]), y, (op, a, b, result));
            }
        }
    }
}

#[test]
fn expansions_enclose() {
    for seed in 0..ROUNDS * UNARY.len() / 3 {
        let mut sample = Sample::new(seed);
        let (scale, op, other) =
            (sample.scale, UNARY[seed % UNARY.len()], BINARY[seed / UNARY.len() % BINARY.len()]);
        let [(x, a), (y, b), (z, c)] = [(); 3].map(|()| sample.number());
        if op.validity(x + y).defined && other.validity(op.apply(x + y), z).defined {
            let inner = scale.expand_unary(op, &scale.expand_binary(Binary::Add, &[a], &[b]));
            let series = scale.expand_binary(other, &inner, &[c]);
            let (sum, value) = (sample.total(&series), other.apply(op.apply(x + y), z));
            assert!(!sum.meet(value).is_empty(), "{series:?} misses {value:?}, seed {seed}");
        }
    }
}

#[test]
fn inverted_expansions_enclose() {
    let mut inverted = 0;
    for seed in 0..ROUNDS * UNARY.len() {
        let mut sample = Sample::new(seed);
        let (scale, op, other) = (sample.scale, UNARY[seed % UNARY.len()], BINARY[seed % 4]);
        let [(x, a), (y, b), (z, c)] = [(); 3].map(|()| sample.number());
        let sum = scale.expand_binary(Binary::Add, &[a], &[b]);
        if op.validity(x + y).defined && other.validity(x + y, z).defined {
            let unary = scale.invert_unary(op, &sum, &scale.expand_unary(op, &sum));
            let [left, right] =
                scale.invert_binary(other, &sum, &[c], &scale.expand_binary(other, &sum, &[c]));
            inverted += usize::from(unary.is_some());
            for (series, value) in [(unary, x + y), (left, x + y), (right, z)] {
                let total = series.map_or(value, |series| sample.total(&series));
                assert!(!total.meet(value).is_empty(), "{total:?} misses {value:?}, seed {seed}");
            }
        }
    }
    assert!(inverted > 5 * ROUNDS, "{inverted}");
}

#[test]
fn an_intersection_keeps_the_number_and_its_scale() {
    for mut sample in (0..10 * ROUNDS).map(Sample::new) {
        let (x, a) = sample.number();
        let b = sample.enclose(x);
        let both = sample.scale.meet(a, b);
        assert!(both.is_some() && sample.at.is_subset(sample.scale.0), "{a:?} {b:?} at {:?}", sample.at);
        sample.check(both, x, (a, b));
    }
}

#[test]
fn a_slower_order_over_a_faster_one_has_its_true_peak() {
    let scale = Scale(Interval::new(LEAST_SCALE, f64::INFINITY));
    // T^20 exp(-T) is greatest at T = 20, and ln T / T^(1/8) at ln T = 8.
    let damped = Order::power((20.0 * PARTS).into()).with_rate(-Interval::ONE, PARTS);
    let logarithm = Order { logs: Interval::ONE, ..Order::power((-PARTS / 8.0).into()) };
    for (order, peak) in [(damped, (20.0 / 1f64.exp()).powi(20)), (logarithm, 8.0 / 1f64.exp())] {
        let range = scale.range(order);
        assert!(range.inf() == 0.0 && (range.sup() / peak - 1.0).abs() < 1e-12, "{range:?}");
    }
}
