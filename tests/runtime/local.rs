//! The local solver finds planted points without a search, and its certificates are true.

use cspc::load::Solution;
use cspc::{Answer, Feasibility, Interval, Kind, Loaded, Reason, Solver, Status};
use fastrand::Rng;

use crate::common::{count, holds, seeds, solver, strategy, with_fuse};

/// The one proved box of a run that needed no node.
#[track_caller]
fn first(solver: Solver<Loaded>, what: &str) -> (Kind, Vec<Interval>) {
    let answer = solver.first().solve();
    assert_eq!((answer.status(), answer.stats().nodes), (Status::Stopped(Reason::First), 0), "{what}");
    assert_eq!((answer.solutions().len(), count(&answer, Kind::Pending)), (1, 1), "{what}");
    answer.solutions().map(|found| (found.kind(), found.bounds().to_vec())).next().unwrap()
}

/// An optimisation that ends at its first point.
fn first_point(text: &str, tolerance: f64) -> Answer<Solution> {
    solver(text).tolerance(tolerance).first().solve()
}

/// The exact signs of `x*y - z` at its least and its greatest on a box of positive numbers.
fn product_range([x, y, z]: [Interval; 3]) -> (f64, f64) {
    (x.inf().mul_add(y.inf(), -z.sup()), x.sup().mul_add(y.sup(), -z.inf()))
}

#[test]
fn a_certified_box_holds_a_solution() {
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let relations: Vec<_> = (0..rng.usize(1..4)).map(|_| ["==", "<=", "<"][rng.usize(..3)]).collect();
        let mut text = format!("var v[{}] in [0.3, 7.1];", 3 * relations.len());
        let mut objective = String::from("0");
        for (k, relation) in relations.iter().enumerate() {
            let (x, y, z) = (3 * k, 3 * k + 1, 3 * k + 2);
            text += &format!("v[{x}]*v[{y}] {relation} v[{z}];");
            let [a, b, c] = [3.0, 3.0, -1.0].map(|least| least + 6.0 * rng.f64());
            objective += &format!(" + (v[{x}] - {a})^2 + (v[{y}] - {b})^2 + (v[{z}] - ({c}))^2");
        }
        let best = first_point(&format!("{text} minimize {objective};"), 0.0);
        assert_eq!(best.feasibility(), Some(Feasibility::Proved), "{text}");
        for bounds in [best.best().unwrap().bounds().to_vec(), first(solver(&text), &text).1] {
            // The double 0.3 is below three tenths, and 7.1 below its decimal too.
            assert!(bounds.iter().all(|side| side.inf() > 0.3 && side.sup() <= 7.1), "{text}");
            for (&relation, &sides) in relations.iter().zip(bounds.as_chunks().0) {
                let (least, most) = product_range(sides);
                let is_true = match relation {
                    "==" => least <= 0.0 && most >= 0.0,
                    "<=" => most <= 0.0,
                    _ => most < 0.0,
                };
                assert!(is_true, "{sides:?}: {text}");
            }
        }
    }
}

/// A convex problem with a planted minimum of 1, at which the equations and some inequalities are active,
/// in units that differ by orders of magnitude.
fn planted_minimum(rng: &mut Rng) -> String {
    let size = rng.usize(2..7);
    let units: Vec<_> = (0..size).map(|_| rng.i32(-4..5)).collect();
    let offsets: Vec<_> =
        (0..size).map(|j| format!("(x[{j}]*1e{} - {})", units[j], rng.i32(-3..4))).collect();
    let linear = |weights: &[i32]| {
        weights
            .iter()
            .zip(&offsets)
            .map(|(weight, offset)| format!("({weight})*{offset}"))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    let (mut text, mut slope) = (format!("var x[{size}];"), vec![0; size]);
    for row in 0..rng.usize(1..size) {
        // Triangular normals are independent.
        let normal: Vec<_> = (0..size).map(|j| if j < row { 0 } else { rng.i32(1..4) }).collect();
        let (multiplier, scale) = (rng.i32(1..4), rng.i32(-5..6));
        slope.iter_mut().zip(&normal).for_each(|(entry, own)| *entry -= multiplier * own);
        text += &match rng.bool() {
            true => format!("1e{scale}*({}) == 0;", linear(&normal)),
            false => format!("1e{scale}*({} + {}^2) <= 0;", linear(&normal), offsets[size - 1]),
        };
    }
    let bowl: Vec<_> =
        offsets.iter().map(|offset| format!("sqrt(1 + {offset}^2) - 1 + {offset}^2")).collect();
    format!("{text} minimize 1 + {} + {};", linear(&slope), bowl.join(" + "))
}

#[test]
fn a_planted_minimum_is_reached_at_the_root() {
    for seed in seeds(25) {
        let text = planted_minimum(&mut Rng::with_seed(seed));
        let answer = first_point(&text, 0.0);
        let value = answer.objective().unwrap().sup();
        assert!((1.0..1.0 + 1e-9).contains(&value) && answer.stats().nodes == 1, "{value}: {text}");
    }
}

#[test]
fn degenerate_minima_are_proved() {
    for (text, optimum) in [
        ("var x, y in [0, 2]; x*y == 0; x + 0.3*y == 1; minimize (x - 3)^2 + y;", 4.0),
        ("var x, y, z in [0, 9]; x + y == 1; 2*x + 2*y == 2; z^2 == x; minimize (x - 0.3)^2;", 0.0),
        ("var x, y in [-9, 9]; x + y <= 1; x + y >= 1; minimize (x - 0.3)^2 + y^2;", 0.245),
        ("var x, y, z in [-9, 9]; x <= y; y <= z; z <= x; minimize (x - 0.3)^2 + z^2;", 0.045),
        ("var x, y in [-9, 9]; x^2 + y^2 <= 0; minimize x + y;", 0.0),
        ("var x, y in [-3, 5]; minimize abs(x - 0.5) + 2*abs(y + 1);", 0.0),
        ("var x, y in [-3, 5]; minimize abs(x - 0.31) + 2*abs(y + x - 0.77);", 0.0),
        (
            "var x, y in [-3, 5]; minimize max(x^2 + y^4, max((2 - x)^2 + (2 - y)^2, 2*exp(y - x)));",
            1.95222449387,
        ),
        ("var x in [-4, 9]; minimize sqrt(x - 1) + x;", 1.0),
        ("var x in [0, 1]; minimize x*ln(x);", -(-1f64).exp()),
        ("int n; 1 < n < 100; maximize n;", 99.0),
        ("int m, n in [0, 9]; var x in [0, 9]; x^2 == m + n; minimize (m - 2.4)^2 + (n - 1.7)^2;", 0.25),
        (
            "var x in [-2, -1] | [2, 9]; var y in [0, 9]; y >= x + 1 or y >= 8; minimize y + (x - 3.5)^2;",
            4.25,
        ),
    ] {
        let answer = first_point(text, 0.0);
        assert_eq!(answer.feasibility(), Some(Feasibility::Proved), "{text}");
        let objective = answer.objective().unwrap();
        let value = if text.contains("maximize") { objective.inf() } else { objective.sup() };
        assert!((value - optimum).abs() < 1e-8 && answer.stats().nodes == 1, "{value}: {text}");
    }
}

#[test]
fn opposite_inequalities_are_an_equation() {
    for circle in [
        "x^2 + y^2 <= 3; x^2 + y^2 >= 3",
        "0.1*(y^2 + x^2) <= 0.3; 6 - 2*x^2 <= 2*y^2; x^2 + y^2 <= 3",
        "pi*x^2 + pi*y^2 <= 3*pi; pi*x^2 + pi*y^2 >= 3*pi",
        "x^2 + y^2 == 3; x^2 + y^2 <= 3",
        "3 <= x^2 + y^2 <= 3 or x >= 8",
    ] {
        let solver = solver(&format!("var x, y in [-9, 9]; {circle}; minimize x + y;")).tolerance(0.0);
        let answer = with_fuse(solver, strategy("default"), 500).solve();
        assert_eq!(
            (answer.status(), answer.feasibility()),
            (Status::Optimal, Some(Feasibility::Proved)),
            "{circle}"
        );
        assert!(answer.objective().unwrap().contains(-6f64.sqrt()), "{circle}");
    }
    let roots = solver("var x in [-9, 9]; x^2 <= 2; x^2 >= 2;").solve();
    assert_eq!((count(&roots, Kind::Unique), roots.boxes().len()), (2, 2));
    for slack in ["x^2 <= 2; 2*x^2 <= 4", "[2, 3]*x^2 <= 9; -[2, 3]*x^2 <= 9", "0*ln(x) <= 0; 0*ln(x) >= 0"] {
        assert_eq!(first(solver(&format!("var x in [1, 9]; {slack};")), slack).0, Kind::Inner, "{slack}");
    }
}

#[test]
fn redundant_equations_get_a_point_within_the_tolerance() {
    let text = "var x, y in [0, 9]; exp(x) == 1 + y; ln(1 + y) == x; minimize (x - 0.7)^2;";
    let answer = first_point(text, 1e-8);
    let [x, y] = [0, 1].map(|variable| answer.best().unwrap().bounds()[variable].mid());
    assert_eq!(answer.feasibility(), Some(Feasibility::WithinTolerance));
    assert!((x - 0.7).abs() < 1e-6 && (x.exp() - 1.0 - y).abs() < 1e-8);
}

#[test]
fn nothing_is_proved_of_a_near_miss() {
    for text in [
        "var x in [-1, 1]; x^2 + 1e-40 == 0;",
        "var x in [0.1, 1]; var y in [0.2, 1]; x + y == 0.3 - 1e-25;",
        "var x, y in [0, 1]; x*y == 0; x > 0; y > 0;",
        "var x, y in [-1, 1]; x^2 + y^2 < 0;",
        "var x, y in [-9, 9]; x + y <= 1; x + y >= 1 + 1e-30;",
        "var x, y in [-9, 9]; x^2 + y^2 == 2; x^2 + y^2 == 2 + 1e-30;",
        "var x in [-9, 9]; x^2 <= pi; x^2 >= pi + 1e-30;",
        "var x in [-9, 9]; x^2 <= 2; x^2 > 2;",
        "var x in [0, 9]; x^2 <= 2; x^2 + 0*ln(-x) >= 2;",
        "var x in [0, 9]; x^2 <= [2, 3]; x^2 >= [2, 3];",
        "var x in [-1, 3]; x + 0*sqrt(x - 1e-30) == 0;",
        "var x in [-1, 3]; floor(x) + x == 1.5;",
        "int n in [0, 9]; var x in [2, 2]; n == x + 1e-30;",
        "var x in [-1, 0] | [1, 2]; x == 1e-30 or x == 1 - 1e-30;",
        "param p = [1, 2]; var x in [1.5, 9]; var y in [0, 1e-9]; x + y == p;",
        "param p = [1, 2]; var x in [p, 9]; x <= 1.5;",
    ] {
        let answer = with_fuse(solver(text), strategy("default"), 3).first().solve();
        assert_eq!(answer.solutions().len(), 0, "{text}");
    }
}

#[test]
fn the_first_box_has_the_strongest_kind() {
    let (kind, root) = first(solver("var x, y in [0, 9]; 3*x == 1; y^2 == 2; x < y;"), "square");
    assert!(kind == Kind::Unique && holds(&root, &[1.0 / 3.0, 2f64.sqrt()]));
    let (kind, root) = first(solver("var x, y; x*y == 6; x + y == 5; x - y == 1;"), "overdetermined");
    assert_eq!((kind, root), (Kind::Unique, vec![3.into(), 2.into()]));
    let (kind, disc) = first(solver("var x, y; (x - 40)^2 + (y + 7)^2 <= 1e-4;"), "disc");
    assert!(kind == Kind::Inner && disc.iter().all(|side| side.width() > 1e-6));
    assert!((disc[0] - 40.into()).mag().hypot((disc[1] + 7.into()).mag()) <= 1e-2);
    let (kind, _) = first(solver("var x in [0, 9]; x^2 == 2 or x^2 == 2 + 1e-30;"), "twin roots");
    assert_eq!(kind, Kind::Exists);
    let (_, root) = first(solver("param p = [1, 2]; var x, y in [0, 9]; x == p; x + y <= 2.5;"), "uncertain");
    assert!(root[0].contains(1.0) && root[0].contains(2.0) && root[1].sup() <= 0.5);
}

#[test]
fn the_start_picks_the_solution() {
    let waves = || solver("var x in [0, 100]; var y in [-9, 9]; sin(x) == 0; y^2 == 4;");
    let (_, root) = first(waves().start(&[22.0, -1e9]), "start");
    assert!((root[0].mid() - 7.0 * std::f64::consts::PI).abs() < 1e-9 && root[1].contains(-2.0));
    assert!(first(waves().start(&[f64::NAN, 1.0]), "open").1[1].contains(2.0));
    assert_eq!(waves().start(&[1.0]).solve().status(), Status::Stopped(Reason::BadStart));
}

#[test]
fn a_root_that_no_descent_from_the_middle_reaches_is_found_at_a_node() {
    let text = "var x in [-50, 50]; var y[5] in [-9, 9]; floor(x) >= 37; sum(i in 0..5, y[i]^2) == x; y[0] == y[1]^3;";
    let answer = solver(text).first().solve();
    assert_eq!((answer.status(), answer.solutions().len()), (Status::Stopped(Reason::First), 1));
    assert_eq!(answer.stats().nodes, 1);
    let root: Vec<f64> = answer.solutions().next().unwrap().bounds().iter().map(|side| side.mid()).collect();
    assert!(root[0] >= 37.0 && (root[1..].iter().map(|y| y * y).sum::<f64>() - root[0]).abs() < 1e-9);
    assert!(answer.boxes().any(|found| holds(found.bounds(), &[49.0, 0.0, 0.0, 0.0, 0.0, -7.0])));
}

#[test]
fn large_models_take_the_sparse_way() {
    let chain = "const n = 300; var u[0..=n] in [-9, 9]; for i in 1..n { u[i-1] - 2*u[i] + u[i+1] == -exp(u[i])/n^2; }";
    for ends in ["u[0] == 0; u[n] == 0;", "u[0] >= 1; u[n] <= -1;"] {
        let (_, root) = first(solver(&format!("{chain} {ends}")), ends);
        let u = |i: usize| root[i].mid();
        assert!((1..300).all(|i| (u(i - 1) - 2.0 * u(i) + u(i + 1) + u(i).exp() / 9e4).abs() < 1e-10));
    }
    let pairs = "var x[130], y[130] in [0.1, 9]; for i in 0..130 { x[i]*y[i] == 2; } minimize sum(i in 0..130, x[i] + 2*y[i]);";
    let value = solver(pairs).strategy(strategy("hc4")).first().solve().objective().unwrap().sup();
    assert!((520.0..520.001).contains(&value), "{value}");
}
