//! A solution planted in a random model survives every contractor and every search.

use std::fmt::Write;

use cspc::{Interval, LaneKind, Loaded, Solver};
use fastrand::Rng;

use crate::common::{BRANCHINGS, holds, load, seeds, strategy, with_fuse};
use crate::oracle::{Point, evaluate};
use crate::samples;

const UNKNOWNS: usize = 3;

struct Planted {
    text: String,
    model: Loaded,
    point: Vec<f64>,
}

/// Often a point at which some function has a kink, a jump or the end of its domain.
fn coordinate(rng: &mut Rng) -> f64 {
    match rng.u8(..8) {
        0 | 1 => f64::from(rng.i8(-4..=4)) / 2.0,
        2 => (rng.f64() - 0.5) * 10f64.powi(rng.i32(-30..30)),
        3 | 4 => rng.f64(),
        _ => 6.0 * rng.f64() - 2.0,
    }
}

/// The exact decimal of a double.
pub fn exact(value: f64) -> String {
    if value.is_infinite() {
        return value.to_string();
    }
    let text = format!("{value:.800e}");
    let (digits, exponent) = text.split_once('e').unwrap();
    format!("{}0e{exponent}", digits.trim_end_matches('0'))
}

fn domain(rng: &mut Rng, inside: f64, is_narrow: bool) -> String {
    let mut reach = || match rng.u8(..10) {
        0 => 0.0,
        _ if is_narrow => 0.1 * rng.f64().powi(4) * inside.abs().max(1e-3),
        1 => f64::INFINITY,
        2 => 10f64.powi(rng.i32(3..=308)),
        _ => 4.0 * rng.f64(),
    };
    format!("[{}, {}]", exact(inside - reach()), exact(inside + reach()))
}

/// Each coordinate of a point, with a domain around it.
type Place = Vec<(f64, String)>;

fn anywhere(rng: &mut Rng) -> Place {
    let is_narrow = rng.u8(..3) == 0;
    let side = |_| {
        let inside = coordinate(rng);
        (inside, domain(rng, inside, is_narrow))
    };
    (0..UNKNOWNS).map(side).collect()
}

/// Most domains are half-lines that start near the point, so that a wrong bound or refutation shows.
fn far_out(rng: &mut Rng) -> Place {
    let size = 10f64.powf(rng.f64() * rng.choice([3.0, 3.0, 12.0, 60.0]).unwrap());
    let side = |_| {
        let inside = (0.1 + rng.f64()) * size.powf(rng.choice([1.0, 1.0, 1.0, 0.5, 0.0, -1.0]).unwrap());
        let near = inside * rng.choice([1.0, 0.9, 0.0, f64::NEG_INFINITY]).unwrap();
        let far = rng.choice([f64::INFINITY, f64::INFINITY, 1e9 * inside.max(1.0), 2.0 * inside]).unwrap();
        let (inside, lo, hi) = if rng.u8(..3) == 0 { (-inside, -far, -near) } else { (inside, near, far) };
        (inside, format!("[{}, {}]", exact(lo), exact(hi)))
    };
    (0..UNKNOWNS).map(side).collect()
}

fn plant(rng: &mut Rng, place: fn(&mut Rng) -> Place) -> Planted {
    let (point, domains): (Vec<f64>, Vec<String>) = place(rng).into_iter().unzip();
    let mut text = String::from("param p = 1.5; const u = [-0.25, 0.75];\n");
    for (index, domain) in domains.iter().enumerate() {
        writeln!(text, "var x{index} in {domain};").unwrap();
    }
    let mut values = Vec::new();
    for _ in 0..rng.usize(1..=UNKNOWNS + 1).max(rng.usize(1..=UNKNOWNS)) {
        // A sample always reads its first variable and seldom its last, so they take turns.
        let turn = |k: usize| (k + values.len()) % UNKNOWNS;
        let at = Point { variables: &[0, 1, 2].map(|k| point[turn(k)]), parameter: 1.5, uncertain: 0.5 };
        let defined = |term: samples::Term| {
            let value = evaluate(&term, &at).ok().filter(|value| value.mag() < 1e300)?;
            Some((term, value))
        };
        let (term, value) = std::iter::repeat_with(|| samples::random(rng)).find_map(defined).unwrap();
        // The point is a solution for some value of `c`, and the answer must cover them all.
        let (relation, value) = match rng.u8(..10) {
            0 => ("<=", Interval::point(value.sup())),
            1 => (">", Interval::point(value.inf().next_down())),
            _ => ("==", value),
        };
        let term = (0..UNKNOWNS)
            .fold(term.to_string(), |term, k| term.replace(&format!("x[{k}]"), &format!("x{}", turn(k))));
        writeln!(text, "param c{0} = 0; {term} {relation} c{0}; // {value:?}", values.len()).unwrap();
        values.push(value);
    }
    let mut model = load(&text);
    for (index, value) in values.into_iter().enumerate() {
        model.set(&format!("c{index}"), value).unwrap();
    }
    Planted { text, model, point }
}

fn survives(lists: &[&str], first_seed: u64) {
    let lanes: Vec<_> = LaneKind::available().collect();
    for seed in seeds(16) {
        let mut rng = Rng::with_seed(first_seed + seed);
        let Planted { text, model, point } = plant(&mut rng, anywhere);
        for list in lists {
            let (kind, branching) = (rng.choice(&lanes).unwrap(), rng.choice(BRANCHINGS).unwrap());
            let what =
                format!("{point:?} is lost by {list} on {kind:?} with {branching:?}, seed {seed}:\n{text}");
            let solver = || Solver::new(&model).threads(1).lanes(*kind).branching(branching);
            let contraction = with_fuse(solver(), strategy(list), 2).contract();
            let kept = |(pieces, &x): (&Vec<Interval>, &f64)| pieces.iter().any(|piece| piece.contains(x));
            assert!(contraction.domains().iter().zip(&point).all(kept), "{what}");
            let answer = with_fuse(solver().precision(1e-8), strategy(list), 3).solve();
            assert!(answer.boxes().any(|found| holds(found.bounds(), &point)), "{what}");
        }
    }
}

#[test]
fn propagation_keeps_a_planted_solution() {
    survives(&["hc4", "quadratic", "mohc", "box", "box:variant=relational"], 1 << 32);
}

#[test]
fn shaving_keeps_a_planted_solution() {
    survives(
        &["3b", "3b:slices=21", "cid:slices=3", "cid:slices=11", "3bcid", "3bcid:slices=19:cid=3"],
        2 << 32,
    );
}

#[test]
fn adaptive_shaving_keeps_a_planted_solution() {
    let lists =
        ["3bcid:variant=fp:slices=2", "acid:variant=0", "acid", "acid:variant=2:slices=10", "acid:over=mohc"];
    survives(&lists, 3 << 32);
}

#[test]
fn linearisation_keeps_a_planted_solution() {
    survives(&["newton", "lp", "lp:relaxation=affine", "lp:relaxation=xnewton", "default"], 4 << 32);
}

#[test]
fn the_transformations_keep_a_solution_planted_far_out() {
    let lists = ["projective:splits=4", "projective:unions=off:splits=0", "asymptotic:splits=4"];
    for seed in seeds(60) {
        let Planted { text, model, point } = plant(&mut Rng::with_seed(seed), far_out);
        let list = lists[seed as usize % lists.len()];
        let contraction = with_fuse(Solver::new(&model), strategy(list), 2).contract();
        let kept = |(pieces, &x): (&Vec<Interval>, &f64)| pieces.iter().any(|piece| piece.contains(x));
        assert!(
            contraction.domains().iter().zip(&point).all(kept),
            "{point:?} is lost by {list}, seed {seed}:\n{text}"
        );
    }
}

#[test]
fn unions_keep_a_planted_solution() {
    survives(&["unions", "unions:newton=off", "unions:pieces=2:boxes=3", "unions:fill=hull"], 5 << 32);
}

/// Large enough for the sparse solver, and for Hansen's slopes to go by groups of operands.
#[test]
fn a_large_system_keeps_a_planted_solution() {
    for seed in seeds(6) {
        let mut rng = Rng::with_seed(seed);
        let (size, reach) = if seed % 2 == 0 { (30, 3) } else { (10, 10) };
        let point: Vec<f64> = (0..size).map(|_| f64::from(rng.i8(-16..16)) / 8.0).collect();
        let mut text = String::new();
        for (index, x) in point.iter().enumerate() {
            writeln!(text, "var x{index} in [{}, {}];", x - 0.1 * rng.f64(), x + 0.1 * rng.f64()).unwrap();
        }
        for row in 0..size {
            write!(text, "0").unwrap();
            for column in (row..row + reach).map(|column| column % size) {
                let function = rng.choice(["sin", "sqr", "exp", "atan", "abs"]).unwrap();
                let (x, weight) = (point[column], if column == row { 40 } else { rng.i8(-2..=2) });
                write!(text, " + ({weight})*(x{column} - ({x})) + {function}(x{column}) - {function}({x})")
                    .unwrap();
            }
            writeln!(text, " == 0;").unwrap();
        }
        let model = load(&text);
        for (list, lanes) in ["newton", "lp", "mohc", "default"]
            .into_iter()
            .zip(LaneKind::available().collect::<Vec<_>>().into_iter().cycle())
        {
            let answer = Solver::new(&model).threads(1).lanes(lanes).strategy(strategy(list)).solve();
            crate::common::check(&answer, std::slice::from_ref(&point), 0.0, &text);
            assert_eq!((answer.boxes().len(), answer.solutions().len()), (1, 1), "{list}: {text}");
        }
    }
}
