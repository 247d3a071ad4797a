//! A solution planted in a random model survives every method, on every lane type.

use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use cspc::{Boxes, Context, Contractor, Interval, LaneKind, Loaded, Solver, Strategy};
use cspc_interval::Arithmetic;
use fastrand::Rng;

use crate::load;

/// No list stands for the default strategy, which has a part of the form.
const METHODS: [&str; 7] = [
    "quadratic",
    "quadratic:bilinear=constant:ellipsoid=off",
    "quadratic:bilinear=linear",
    "quadratic:bilinear=quadratic",
    "quadratic:large=2",
    "quadratic,cid:over=quadratic",
    "",
];

/// An expression, and an enclosure of its value at the planted point.
type Planted = (String, Interval);

struct Planter {
    random: Rng,
    point: Vec<f64>,
}

impl Planter {
    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let point = (0..random.usize(1..=4)).map(|_| f64::from(random.i32(-24..=24)) / 8.0).collect();
        Self { random, point }
    }

    fn variable(&self, index: usize) -> Planted {
        (format!("x{index}"), self.point[index].into())
    }

    fn coefficient(&mut self) -> Planted {
        let value = f64::from(self.random.i32(-12..=12)) / 4.0;
        match self.random.u8(..10) {
            0 => (format!("[{value}, {}]", value + 0.5), value.into()),
            1 => ("p".into(), 0.75.into()),
            _ => (format!("({value})"), value.into()),
        }
    }

    /// A constant plus multiples of some monomials. Squares are favoured by `convexity`.
    fn quadratic(&mut self, convexity: f64) -> Planted {
        let (mut text, mut value) = self.coefficient();
        for i in 0..self.point.len() {
            let (x, at_x) = self.variable(i);
            let _ = write!(text, " + {convexity}*{x}^2");
            value += Interval::point(convexity) * at_x * at_x;
            let factors =
                (i..self.point.len()).map(|j| self.variable(j)).chain([("1".into(), Interval::ONE)]);
            for (y, at_y) in factors.collect::<Vec<_>>() {
                if self.random.u8(..4) != 0 {
                    let (coefficient, own) = self.coefficient();
                    let _ = write!(text, " + {coefficient}*{x}*{y}");
                    value += own * at_x * at_y;
                }
            }
        }
        (text, value)
    }

    fn algebraic(&mut self, depth: u32) -> Planted {
        if depth == 0 {
            let index = self.random.usize(..self.point.len());
            return if self.random.u8(..4) == 0 { self.coefficient() } else { self.variable(index) };
        }
        let lesser = self.random.u32(..depth);
        let ((a, at_a), (b, at_b)) = (self.algebraic(depth - 1), self.algebraic(lesser));
        // An uncertain divisor or base must be defined for some value, which the planted one is.
        match self.random.u8(..12) {
            0..=2 => (format!("({a}*{b})"), at_a * at_b),
            3 if at_b.mig() > 0.01 => (format!("({a}/{b})"), at_a / at_b),
            4 => {
                let exponent = self.random.i32(if at_a.mig() > 0.1 { -3 } else { 2 }..=5);
                (format!("({a}^({exponent}))"), at_a.powi(exponent))
            }
            5 if at_a.inf() >= 0.0 => (format!("sqrt({a})"), at_a.sqrt()),
            6 if at_a.inf() > 0.0 => (format!("({a}^0.75)"), at_a.pow(0.75.into())),
            7 => (format!("cbrt({a})"), at_a.cbrt()),
            8 | 9 => (format!("({a} - {b})"), at_a - at_b),
            _ => (format!("({a} + {b})"), at_a + at_b),
        }
    }

    /// The point is on the boundary of each constraint, or within rounding of it, and often of the box.
    fn model(&mut self, mut constraint: impl FnMut(&mut Self) -> Planted) -> String {
        let mut text = String::from("param p = 0.75;\n");
        for (index, at) in self.point.iter().enumerate() {
            let [below, above] =
                [(); 2].map(|()| self.random.choice([0.0, 0.125, 1.0, 5.0, 1e7, f64::INFINITY]).unwrap());
            let _ = writeln!(text, "var x{index} in [{}, {}];", at - below, at + above);
        }
        for _ in 0..self.random.usize(1..=3) {
            let (expression, value) = constraint(self);
            // Enough digits to be the doubles themselves, for any but tiny values; those are padded.
            let value = if value.width() > 0.0 { value + Interval::new(-1e-30, 1e-30) } else { value };
            let (lo, hi) = (format!("{:.80}", value.inf()), format!("{:.80}", value.sup()));
            let _ = match self.random.u8(..4) {
                0 => writeln!(text, "{expression} >= {lo};"),
                1 => writeln!(text, "{expression} <= {hi};"),
                _ => writeln!(text, "{expression} == [{lo}, {hi}];"),
            };
        }
        text
    }

    fn is_in(&self, bounds: &[Interval]) -> bool {
        !bounds.is_empty() && bounds.iter().zip(&self.point).all(|(side, &at)| side.contains(at))
    }
}

/// Stops a run after some rounds.
#[derive(Clone)]
struct Limit(u32, Arc<AtomicBool>);

impl Contractor for Limit {
    fn contract(&mut self, _: &mut Boxes, context: &mut Context<'_>) {
        self.0 = self.0.saturating_sub(1);
        if self.0 == 0 {
            self.1.store(true, Ordering::Relaxed);
            context.add_work(1 << 20);
        }
    }
}

fn solver(model: &Loaded, list: &str, rounds: u32) -> Solver<Loaded> {
    let stop = Arc::new(AtomicBool::new(false));
    let limit = Strategy::custom("limit", Limit(rounds, stop.clone()));
    let strategy = limit.then(if list.is_empty() { Strategy::default() } else { list.parse().unwrap() });
    Solver::new(model).strategy(strategy).interrupt(stop).threads(1).precision(1e-9)
}

/// A short search puts different boxes side by side in the lanes.
fn assert_survival(seeds: Range<u64>, constraint: impl Fn(&mut Planter) -> Planted) {
    for seed in seeds {
        let mut planter = Planter::new(seed);
        let text = planter.model(&constraint);
        let model = load(&text);
        for lanes in LaneKind::available() {
            for list in METHODS {
                let rounds = if list.contains("cid") || list.is_empty() { 2 } else { 6 };
                let answer = solver(&model, list, rounds).lanes(lanes).solve();
                assert!(
                    answer.boxes().any(|found| planter.is_in(found.bounds())),
                    "{list} on {lanes:?}:\n{text}"
                );
            }
        }
    }
}

#[test]
fn in_quadratic_constraints() {
    assert_survival(0..24, |planter| planter.quadratic(0.0));
}

#[test]
fn in_convex_and_concave_constraints() {
    assert_survival(100..124, |planter| {
        let convexity = planter.random.choice([-6.0, 2.0, 6.0]).unwrap();
        planter.quadratic(convexity)
    });
}

#[test]
fn in_lifted_constraints() {
    assert_survival(200..232, |planter| planter.algebraic(4));
}

/// The points of an ellipsoid `|M x|² <= r` with the greatest coordinates are `±M⁻¹M⁻ᵀe_i`, scaled. An
/// integer `M` with determinant 1 makes them integers, so the hull is known exactly.
#[test]
fn on_the_hull_of_an_ellipsoid() {
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let size = random.usize(2..=6);
        let mut matrix: Vec<Vec<i64>> =
            (0..size).map(|i| (0..size).map(|j| i64::from(i == j)).collect()).collect();
        let mut inverse = matrix.clone();
        for _ in 0..2 * size {
            let (i, step, factor) = (random.usize(..size), random.usize(1..size), random.i64(-1..=1));
            let j = (i + step) % size;
            (0..size).for_each(|k| matrix[i][k] += factor * matrix[j][k]);
            inverse.iter_mut().for_each(|row| row[j] -= factor * row[i]);
        }
        let centre: Vec<i64> = (0..size).map(|_| random.i64(-9..=9)).collect();
        let square = |row: &Vec<i64>| {
            let terms: Vec<_> =
                (0..size).map(|k| format!("({})*(x[{k}] - ({}))", row[k], centre[k])).collect();
            format!("({})^2", terms.join(" + "))
        };
        let radius: i64 = inverse[0].iter().map(|entry| entry * entry).sum();
        let text = format!(
            "var x[{size}]; {} <= {radius};",
            matrix.iter().map(square).collect::<Vec<_>>().join(" + ")
        );
        let hull = Interval::new((centre[0] - radius) as f64, (centre[0] + radius) as f64);
        for lanes in LaneKind::available() {
            let ours = solver(&load(&text), "quadratic", 3).lanes(lanes).contract().domains()[0][0];
            assert!(hull.is_subset(ours) && ours.width() < hull.width() * (1.0 + 1e-6), "{ours:?}:\n{text}");
        }
    }
}

#[test]
fn the_constant_method_loses_nothing_against_elementary_propagation() {
    for seed in 300..350 {
        let mut planter = Planter::new(seed);
        let text = planter
            .model(|planter| if seed % 2 == 0 { planter.quadratic(0.0) } else { planter.algebraic(3) });
        let [elementary, ours] = [("hc4", 3), (METHODS[1], 12)]
            .map(|(list, rounds)| solver(&load(&text), list, rounds).contract().domains().concat());
        for (ours, elementary) in ours.iter().zip(elementary) {
            let blurred = elementary * Interval::new(1.0 - 1e-6, 1.0 + 1e-6) + Interval::new(-1e-6, 1e-6);
            assert!(ours.is_subset(blurred), "{ours:?} is wider than {elementary:?}:\n{text}");
        }
    }
}
