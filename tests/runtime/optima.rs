//! Optimisation: the rigorous bound never passes a feasible point, and each kind of model gets its answer.

use std::fmt::Write;

use cspc::{Feasibility, Interval, Kind, LaneKind, Reason, Solver, Status, Strategy};
use fastrand::Rng;

use crate::common::{holds, load, seeds, solver, strategy, with_fuse};
use crate::oracle::{Point, evaluate};
use crate::planted::exact;
use crate::samples;

/// A random function of `x[0..3]`, and its value at a point.
fn function(rng: &mut Rng, point: &[f64; 3]) -> (String, Interval) {
    let turn = rng.usize(..3);
    let at = Point { variables: &[0, 1, 2].map(|k| point[(k + turn) % 3]), parameter: 1.5, uncertain: 0.5 };
    let defined = |term: samples::Term| {
        Some((term.to_string(), evaluate(&term, &at).ok().filter(|value| value.mag() < 1e6)?))
    };
    let (text, value) = std::iter::repeat_with(|| samples::random(rng)).find_map(defined).unwrap();
    ((0..3).fold(text, |text, k| text.replace(&format!("x[{k}]"), &format!("x{}", (k + turn) % 3))), value)
}

#[test]
fn the_bound_never_passes_a_planted_point() {
    let lanes: Vec<_> = LaneKind::available().collect();
    for seed in seeds(120) {
        let mut rng = Rng::with_seed(seed);
        let point = [(); 3]
            .map(|()| if rng.u8(..4) == 0 { f64::from(rng.i8(-2..=2)) } else { 4.0 * rng.f64() - 1.5 });
        // In a narrow box the point is nearly the best, so that a bound which errs a little passes it.
        let (mut text, size) = (String::from("param p = 1.5; const u = 0.5;\n"), 3.0 * rng.f64().powi(5));
        for (index, x) in point.iter().enumerate() {
            let kind = if x.fract() == 0.0 && rng.bool() { "int" } else { "var" };
            let [below, above] = [(); 2].map(|()| if rng.bool() { 0.0 } else { size * rng.f64() });
            writeln!(text, "{kind} x{index} in [{}, {}];", exact(x - below), exact(x + above)).unwrap();
        }
        for _ in 0..rng.usize(..3) {
            let (term, value) = function(&mut rng, &point);
            let (lo, hi) = (exact(value.inf()), exact(value.sup()));
            match rng.u8(..4) {
                0 => writeln!(text, "{term} == [{lo}, {hi}];"),
                1 => writeln!(text, "{term} >= {lo} or x0 < x1;"),
                _ => writeln!(text, "{term} <= {hi};"),
            }
            .unwrap();
        }
        let ((first, a), (second, b)) = (function(&mut rng, &point), function(&mut rng, &point));
        let is_maximum = rng.bool();
        write!(text, "{} ({first}) + ({second});", if is_maximum { "maximize" } else { "minimize" }).unwrap();

        let solver = Solver::new(&load(&text)).threads(1).gap(1e-12).lanes(*rng.choice(&lanes).unwrap());
        let answer =
            with_fuse(solver, if seed % 2 == 0 { Strategy::default() } else { strategy("hc4") }, 4).solve();
        let what = format!("{point:?} gives {}, seed {seed}: {:?}\n{text}", a + b, answer.objective());
        let objective = answer.objective().expect(&what);
        assert!(
            if is_maximum { objective.sup() >= (a + b).inf() } else { objective.inf() <= (a + b).sup() },
            "{what}"
        );
    }
}

/// `f + λ·g` is a sum of terms that are not negative, so the planted point is the very minimum.
#[test]
fn a_planted_minimum_is_enclosed_within_the_gap() {
    let bowls = [
        "sqr(T)",
        "(cosh(T) - 1)",
        "(exp(T) - (T) - 1)",
        "(1 - cos(T))",
        "ln(1 + sqr(T))",
        "abs(T)",
        "(sqrt(1 + sqr(T)) - 1)",
        "(T)*atan(T)",
        "max(T, -2*(T))",
        "sqr(T)/(2 + sin(T))",
    ];
    for seed in seeds(20) {
        let mut rng = Rng::with_seed(seed);
        let point = [(); 3].map(|()| rng.i8(-9..=9));
        let mut line = |own: usize| {
            let terms = (0..3).map(|k| {
                format!("({})*(x[{k}] - ({})/10)", if k == own { 3 } else { rng.i8(-1..=1) }, point[k])
            });
            terms.collect::<Vec<_>>().join(" + ")
        };
        let (lines, constraint) =
            ([0, 1, 2].map(&mut line), format!("exp(({})/9) - 1 - sqr(({})/4)", line(0), line(1)));
        let terms = lines.map(|line| rng.choice(bowls).unwrap().replace('T', &line)).join(" + ");
        let (relation, weight) = *rng.choice(&[("==", -2), ("<=", 1), ("<=", 0)]).unwrap();
        let text = format!(
            "var x[3] in [-1, 1.2]; {constraint} {relation} 0; minimize 5 + {terms} - ({weight})*({constraint});"
        );
        let answer = solver(&text).solve();
        let objective = answer.objective().unwrap();
        assert!(
            answer.status() == Status::Optimal && objective.contains(5.0) && objective.width() <= 5.01e-6,
            "{objective}: {text}"
        );
    }
}

#[test]
fn a_function_of_a_product_keeps_its_value_and_its_domain() {
    type Outer = (&'static str, fn(f64) -> f64);
    let outers: [Outer; 8] = [
        ("sqrt(P)", f64::sqrt),
        ("cbrt(P)", f64::cbrt),
        ("ln(P)", f64::ln),
        ("P", |product| product),
        ("(P)^-0.5", |product| product.powf(-0.5)),
        ("(P)^0.3", |product| product.powf(0.3)),
        ("(P)^p", |product| product.powf(-1.5)),
        ("0*ln(P)", |product| 0.0 * product.ln()),
    ];
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let point = [(); 4].map(|()| *rng.choice(&[-2.0, 0.0, 0.25, 0.5, 1.0, 1.5, 2.0, 3.0]).unwrap());
        let ((outer, apply), scale) =
            (outers[seed as usize % outers.len()], *rng.choice(&[-3.0, 0.1, 1.0]).unwrap());
        let mut text = String::from("param p = -1.5;");
        // An objective is rewritten by the domains, and the constraints then leave only the point.
        for (index, x) in point.iter().enumerate() {
            let lower = f64::min(*x, *rng.choice(&[-3.0, 0.0, 0.125, 0.125, 0.125, 0.125]).unwrap());
            write!(text, "var x{index} in [{lower}, 4]; x{index} == {x};").unwrap();
        }
        let (symbol, last) = if rng.bool() { ('*', point[3]) } else { ('/', 1.0 / point[3]) };
        let product = format!("({scale})*x0*x1^2*(x2 + 0.5){symbol}x3");
        write!(text, "{} {};", rng.choice(["minimize", "maximize"]).unwrap(), outer.replace('P', &product))
            .unwrap();
        let value = apply(scale * point[0] * point[1] * point[1] * (point[2] + 0.5) * last);
        let answer = solver(&text).solve();
        if value.is_finite() && last.is_finite() {
            let objective = answer.objective().expect(&text);
            assert!(
                (objective - Interval::point(value)).mag() <= 2e-6 * value.abs().max(1.0),
                "{objective}: {text}"
            );
        } else {
            assert!(answer.best().is_none(), "{text}");
        }
    }
}

#[test]
fn a_product_of_integers_is_exact() {
    let text = "int k[5] in [1, 9]; sum(i in 0..5, k[i]) <= 16; maximize prod(i in 0..5, k[i]);";
    assert_eq!(solver(text).gap(0.0).solve().objective().unwrap().inf(), 324.0);
}

#[test]
fn a_long_product_under_a_logarithm_needs_few_splits() {
    let text = "var x[8] in [0.1, 9]; sum(i in 0..8, x[i]^2) <= 32; maximize ln(prod(i in 0..8, x[i]));";
    let answer = with_fuse(solver(text), Strategy::default(), 100).solve();
    assert!(
        answer.status() == Status::Optimal && answer.objective().unwrap().contains(8.0 * 2f64.ln() + 1e-9)
    );
}

#[test]
fn each_kind_of_model_has_its_optimum() {
    let ln = f64::ln;
    for (text, optimum) in [
        ("var x in [0.1, 1]; minimize x;", 0.1),
        ("var x, y; minimize abs(x - 0.3) + max(y, -2*y) + 1;", 1.0),
        ("var x in [0, 3]; minimize x - 2*floor(x) + x^2/2;", -0.5),
        ("var x in [-1, 2]; minimize sqrt(x) + x;", 0.0),
        ("var x in [0, 9]; let s = sqrt(x) - 2; s + 0*asin(s) <= 0; minimize x;", 1.0),
        ("var x; x > 1; minimize x;", 1.0),
        ("var p, q in [0, 1]; p + q == 1; minimize p*ln(p) + q*ln(q);", -ln(2.0)),
        ("var x, y; x*y == 1; x >= 0; minimize x + 4*y;", 4.0),
        ("var x, y; minimize x^2 + x*y + y^2 - 3*x;", -3.0),
        ("var x, y in [-3, 3]; x == 0 or y == 0; minimize (x - 1)^2 + (y - 2)^2;", 1.0),
        ("var x in [-2, -1] | [3, 4]; var r in {1, 2.2}; maximize r/x;", 2.2 / 3.0),
        ("int n, m; 3*n + 5*m >= 17.5; minimize n^2 + m^2;", 10.0),
        (
            "int k[4] in [0, 5]; var x in [0, 5]; sqrt(x^2 + sum(i in 0..4, k[i]^2)) <= 5; maximize x + sum(i in 0..4, k[i]);",
            11.0,
        ),
        ("var x[12] in [-5, 5]; minimize sum(i in 0..12, x[i]^4 - 2*x[i]^2 + sqr(sin(pi*x[i])));", -12.0),
        (
            "var x[5]; sum(i in 0..5, x[i]^2) <= 5 or sum(i in 0..5, (x[i] - 9)^2) <= 1; minimize sum(i in 0..5, x[i]);",
            -5.0,
        ),
        (
            "param t = 2; var p, q in [0, 1]; p + q == 1; minimize t*p*ln(p/(p + q)) + q*(2*ln(q) + 1) + p;",
            1.0 - ln(4.0),
        ),
        ("int n in [1, 4]; minimize floor(n*n) + 1/n;", 2.0),
        ("var x; minimize 7;", 7.0),
    ] {
        let answer = solver(text).tolerance(0.0).solve();
        let objective = answer.objective().unwrap();
        assert_eq!(
            (answer.status(), answer.feasibility()),
            (Status::Optimal, Some(Feasibility::Proved)),
            "{text}"
        );
        let near = Interval::new(optimum - 1e-15, optimum + 1e-15);
        assert!(
            !objective.meet(near).is_empty() && objective.width() <= 1e-6 * objective.mag().max(1.0),
            "{objective}: {text}"
        );
        assert_eq!(answer.boxes().map(|found| found.kind()).collect::<Vec<_>>(), [Kind::Exists]);
    }
}

#[test]
fn a_model_with_no_optimum_says_why() {
    let infeasible = solver("var x in [-5, -1]; minimize ln(x);").solve();
    assert_eq!(
        (infeasible.status(), infeasible.objective(), infeasible.boxes().len()),
        (Status::Infeasible, None, 0)
    );
    for text in [
        "var x; minimize x;",
        "var x, y; x == 2*y; maximize x + y;",
        "int n; minimize n;",
        "var x in [-1, 1]; minimize 1/x;",
    ] {
        let answer = solver(text).solve();
        assert_eq!(answer.status(), Status::Unbounded, "{text}");
        assert!(answer.objective().unwrap().mig() > 1e300, "{text}");
    }
}

#[test]
fn a_point_that_cannot_be_proved_is_marked() {
    let answer = solver("var x, y in [0, 3]; x^2 == 2; x^4 == 4; minimize (y - 1)^2 + x;").solve();
    assert_eq!(
        (answer.status(), answer.feasibility()),
        (Status::Optimal, Some(Feasibility::WithinTolerance))
    );
    assert_eq!((answer.best().unwrap().kind(), answer.solutions().len()), (Kind::Unknown, 0));
    assert!(answer.objective().unwrap().inf() <= 2f64.sqrt());
}

const CAMEL: &str = "var x, y in [-3, 3]; minimize 4*x^2 - 2.1*x^4 + x^6/3 + x*y - 4*y^2 + 4*y^4;";
const LOWEST: f64 = -1.031_628_453_489_877_4;

#[test]
fn every_minimiser_is_in_a_small_box_on_request() {
    let answer = solver(CAMEL).minimisers().solve();
    assert_eq!((answer.status(), answer.boxes().len()), (Status::Optimal, 3));
    for sign in [-1.0, 1.0] {
        let minimiser = [0.089_842_013_100_318_06 * sign, -0.712_656_403_020_739_6 * sign];
        let around = answer.boxes().skip(1).find(|found| holds(found.bounds(), &minimiser)).unwrap();
        assert!(around.bounds().iter().all(|side| side.width() < 1e-5));
    }
}

#[test]
fn limits_leave_the_bounds_valid() {
    let stopped = with_fuse(solver(CAMEL), strategy("hc4"), 2).solve();
    assert_eq!(stopped.status(), Status::Stopped(Reason::Interrupted));
    assert!(
        stopped.objective().unwrap().contains(LOWEST)
            && stopped.boxes().any(|found| found.kind() == Kind::Pending)
    );
    for answer in
        [solver(CAMEL).memory(0).solve(), solver(CAMEL).strategy(strategy("hc4")).threads(3).solve()]
    {
        assert!(answer.status() == Status::Optimal && answer.objective().unwrap().contains(LOWEST));
    }
    let first = solver(CAMEL).first().start(&[1.7, -0.8]).solve();
    assert_eq!(
        (first.status(), first.feasibility()),
        (Status::Stopped(Reason::First), Some(Feasibility::Proved))
    );
}
