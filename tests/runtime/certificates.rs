//! Systems built from their roots, which often fall on cuts, on edges and on inequalities.

use std::fmt::Write;

use cspc::{Interval, Kind, LaneKind, Solver, Status};
use fastrand::Rng;

use crate::common::{BRANCHINGS, check, count, listing, load, seeds, solver, strategy};

/// Each of these is zero only where `t` is.
const WRAPPERS: [&str; 6] = ["t", "t", "sinh(t)", "atan(t)", "(t + t^3)", "(t + abs(t)/256)"];

pub struct Built {
    pub text: String,
    pub roots: Vec<Vec<f64>>,
}

/// Equation `i` is a product that vanishes at a few values of `y_i`, and `y` is `x` after some shears.
/// All numbers are small multiples of a quarter, so the roots are exact.
pub fn build(rng: &mut Rng, size: usize) -> Built {
    let mut forms: Vec<String> = (0..size).map(|index| format!("x{index}")).collect();
    let mut shears = Vec::new();
    for _ in 0..size {
        let (target, source, factor) =
            (rng.usize(..size), rng.usize(..size), rng.choice([-1.0, 1.0, 0.5]).unwrap());
        if target != source {
            forms[target] = format!("({} + ({factor})*{})", forms[target], forms[source]);
            shears.push((target, source, factor));
        }
    }
    let (mut roots, mut equations) = (vec![Vec::new()], String::new());
    for form in &forms {
        let values: Vec<f64> =
            rng.choose_multiple(-4..=4, 3).into_iter().map(|k| f64::from(k) / 2.0).collect();
        let factor = |value: &f64| {
            let wrapper = rng.choice(WRAPPERS).unwrap().replace("atan", "ATAN");
            wrapper.replace('t', &format!("({form} - ({value}))")).replace("ATAN", "atan")
        };
        writeln!(equations, "{} == 0;", values.iter().map(factor).collect::<Vec<_>>().join(" * ")).unwrap();
        roots = roots
            .iter()
            .flat_map(|root| values.iter().map(move |&value| [&root[..], &[value]].concat()))
            .collect();
    }
    for root in &mut roots {
        shears.iter().rev().for_each(|&(target, source, factor)| root[target] -= factor * root[source]);
    }

    let mut text = String::new();
    for index in 0..size {
        let (lo, hi) = (-f64::from(rng.u8(1..=8)) / 2.0, f64::from(rng.u8(1..=8)) / 2.0);
        writeln!(text, "var x{index} in [{lo}, {hi}];").unwrap();
        roots.retain(|root| (lo..=hi).contains(&root[index]));
    }
    text += &equations;
    let (last, limit) = (size - 1, f64::from(rng.i8(-1..=3)) / 2.0);
    match rng.u8(..6) {
        0 => {
            writeln!(text, "x0 + x{last} <= {limit};").unwrap();
            roots.retain(|root| root[0] + root[last] <= limit);
        }
        1 => {
            writeln!(text, "x0*x{last} < {limit};").unwrap();
            roots.retain(|root| root[0] * root[last] < limit);
        }
        2 => {
            writeln!(text, "(x0 - ({limit}))*(x{last} + 1) == 0;").unwrap();
            roots.retain(|root| root[0] == limit || root[last] == -1.0);
        }
        _ => {}
    }
    Built { text, roots }
}

#[test]
fn every_regular_root_is_proved_once() {
    let lanes: Vec<_> = LaneKind::available().collect();
    for seed in seeds(36) {
        let mut rng = Rng::with_seed(seed);
        let Built { text, roots } = build(&mut rng, [1, 2, 2, 2, 2, 3][seed as usize % 6]);
        let list = rng.choice([
            "default",
            "default",
            "hc4",
            "newton",
            "acid,newton",
            "lp",
            "mohc,newton",
            "box,newton",
        ]);
        let answer = solver(&text)
            .strategy(strategy(list.unwrap()))
            .threads(rng.choice([1, 2, 5]).unwrap())
            .branching(rng.choice(BRANCHINGS).unwrap())
            .lanes(*rng.choice(&lanes).unwrap())
            .solve();
        let what = format!("seed {seed}, {list:?}:\n{text}{:?}", listing(&answer));
        check(&answer, &roots, 0.0, &what);
        assert_eq!(
            (count(&answer, Kind::Unique), answer.boxes().len()),
            (roots.len(), roots.len()),
            "{what}"
        );
        assert_eq!(answer.status(), if roots.is_empty() { Status::Infeasible } else { Status::Complete });
    }
}

#[test]
fn threads_share_many_roots() {
    let model = load("var x[7] in [-2, 2]; for i in 0..7 { x[i]^2 + x[(i + 1) % 7]^2 == 2; }");
    let sign = |bits: usize, place: usize| if bits >> place & 1 == 0 { 1.0 } else { -1.0 };
    let roots: Vec<Vec<f64>> = (0..128).map(|bits| (0..7).map(|place| sign(bits, place)).collect()).collect();
    let answers = [1, 2, 7].map(|threads| Solver::new(&model).threads(threads).solve());
    for answer in &answers {
        check(answer, &roots, 0.0, "the ring of squares");
        assert_eq!(listing(answer), listing(&answers[0]));
    }
    assert_eq!(count(&answers[0], Kind::Unique), 128);
    assert_eq!(answers[2].stats().threads, 7);
}

#[test]
fn a_certificate_holds_for_every_value_of_a_parameter() {
    for seed in seeds(20) {
        let mut rng = Rng::with_seed(seed);
        let (lo, width) = (4.0 * rng.f64() - 0.5, 2.0 * rng.f64().powi(4));
        let mut model = load("param p = 0; var x, y in [-1.5, 3]; x^2 + y^2 == 2*p; x*y + y == p + x;");
        model.set("p", [lo, lo + width]).unwrap();
        let answer = Solver::new(&model).threads(1).solve();
        for step in 0..=4 {
            let p = (lo + width * f64::from(step) / 4.0).min(lo + width);
            let exact = Solver::new(model.set("p", p).unwrap()).threads(1).solve();
            let roots: Vec<_> = exact.boxes().map(|root| vec![root[0].mid(), root[1].mid()]).collect();
            check(&answer, &roots, 1e-12, &format!("{p} in [{lo}, {}]", lo + width));
        }
    }
}

#[test]
fn an_uncertain_model_is_covered_by_few_boxes() {
    for (text, hulls) in [
        ("var x in [0, 10]; [1, 4]*x^2 == 4;", &[[1.0, 2.0]][..]),
        ("param p = [-1, 1]; var x in [-10, 10]; x^2 == p;", &[[-1.0, 1.0]]),
        ("param p = [-1, 1]; var x in [-10, 10]; p*x == 1;", &[[-10.0, -1.0], [1.0, 10.0]]),
        ("param p = [-1, 1]; var x in [-10, 10]; x == sqrt(p);", &[[0.0, 1.0]]),
        ("param p = [1, 4]; var x in [0, 1.5]; x^2 == p;", &[[1.0, 1.5]]),
        ("param p = [1, 2]; var x in [0, p]; x == 1.5;", &[[1.5, 1.5]]),
    ] {
        let answer = solver(text).solve();
        assert_eq!(answer.boxes().len(), hulls.len(), "{text}");
        for (found, &[lo, hi]) in answer.boxes().zip(hulls) {
            assert!(Interval::new(lo, hi).is_subset(found[0]) && found[0].width() < hi - lo + 1e-6, "{text}");
            // In all but the first, some value of the parameter leaves no root in the box.
            assert!(found.kind() == Kind::Unknown || text.starts_with("var"), "{text}");
        }
    }
}

#[test]
fn a_long_chain_is_proved_in_one_box() {
    let cosines = "var x[300] in [-10, 10]; x[0] == 0.5; for i in 1..300 { x[i] == cos(x[i-1]); }";
    let line = "var x[100]; x[0] == 0.1; x[1] == 0.2; for i in 2..100 { x[i] == 2*x[i-1] - x[i-2]; }";
    let band =
        "var x[0..=60] in [-9, 9]; x[0] == 0; x[60] == 6; for i in 1..60 { x[i-1] + x[i+1] == 2*x[i]; }";
    for (text, place, value) in [(cosines, 299, 0.7390851332151607), (line, 99, 10.0), (band, 30, 3.0)] {
        let answer = solver(text).solve();
        let [root] = answer.boxes().as_slice() else { panic!("{text}: {:?}", listing(&answer)) };
        assert_eq!(root.kind(), Kind::Unique, "{text}");
        assert!(root[place].width() < 1e-8 && (root[place].mid() - value).abs() < 1e-8, "{text}");
    }
}
