//! Integer unknowns, against enumeration.

use cspc::{Interval, Kind, Status};
use fastrand::Rng;

use crate::common::{check, count, listing, seeds, solver, strategy};

fn points(text: &str, list: &str) -> Vec<Vec<f64>> {
    let answer = solver(text).strategy(strategy(list)).solve();
    let point = |(kind, bounds): (Kind, Vec<Interval>)| {
        assert!(
            kind == Kind::Unique && bounds.iter().all(|side| side.width() == 0.0),
            "{kind} {bounds:?}: {text}"
        );
        bounds.iter().map(|side| side.inf()).collect()
    };
    listing(&answer).into_iter().map(point).collect()
}

/// A sum of monomials with coefficients in tenths, some divided by `d`, and a thousand times `d` times its value.
fn polynomial(rng: &mut Rng) -> (String, impl Fn([i64; 3]) -> i64 + use<>) {
    let terms: Vec<_> =
        (0..3).map(|_| (rng.i64(-20..20), [rng.usize(..4), rng.usize(..4)], rng.u8(..4) == 0)).collect();
    let name = |factor: usize| ["a", "b", "d", "1"][factor];
    let text = terms.iter().map(|&(tenths, [i, j], divided)| {
        format!("({tenths}/10)*{}*{}{}", name(i), name(j), if divided { "/d" } else { "" })
    });
    (text.collect::<Vec<_>>().join(" + "), move |[a, b, d]: [i64; 3]| {
        let values = [a, b, d, 1];
        terms
            .iter()
            .map(|&(tenths, [i, j], divided)| {
                100 * tenths * values[i] * values[j] * if divided { 1 } else { d }
            })
            .sum()
    })
}

#[test]
fn every_solution_of_an_integer_model_is_a_unique_point() {
    let grid: Vec<_> = (0..7 * 7 * 4).map(|k| [k / 28 - 3, k / 4 % 7 - 3, k % 4 + 1]).collect();
    let lists = ["default", "hc4", "quadratic", "mohc", "box", "3b", "cid", "lp", "newton"];
    for (seed, list) in seeds(27).zip(lists.iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let ((left, of_left), (right, of_right)) = (polynomial(&mut rng), polynomial(&mut rng));
        let planted = *rng.choice(&grid).unwrap();
        let (level, limit, scale) = (of_left(planted), of_right(planted), 1000 * planted[2]);
        let relation = if seed % 2 == 0 { "<=" } else { "<" };
        let text = format!(
            "int a, b in [-3.5, 3]; int d in [1, 4]; {left} == {level}/{scale}; {right} {relation} {limit}/{scale};"
        );
        let solves = |point: &&[i64; 3]| {
            let slack = limit * point[2] - of_right(**point) * planted[2];
            of_left(**point) * planted[2] == level * point[2] && slack >= (seed % 2) as i64
        };
        let expected: Vec<Vec<f64>> =
            grid.iter().filter(solves).map(|point| point.map(|x| x as f64).to_vec()).collect();
        assert_eq!(points(&text, list), expected, "{list}: {text}");
    }
}

#[test]
fn fractions_are_decided_exactly() {
    let found = points("int a, b in [1, 200]; 1/a + 1/b == 0.1; a <= b;", "default");
    assert_eq!(found, [[11.0, 110.0], [12.0, 60.0], [14.0, 35.0], [15.0, 30.0], [20.0, 20.0]]);
}

#[test]
fn a_common_divisor_refutes_unbounded_integers() {
    for text in ["int n, m; 2*n + 4*m == 1;", "int n, m; 0.3*n^2 - 0.6*n*m == 0.5;"] {
        assert_eq!(solver(text).solve().status(), Status::Infeasible, "{text}");
    }
}

#[test]
fn a_mixed_system_is_proved_once_the_integers_are_fixed() {
    let answer = solver("int k in [0, 1]; var x; k*(x^2 - 2) == 0; (1 - k)*(exp(x) - 3) == 0;").solve();
    let roots = [vec![0.0, 3f64.ln()], vec![1.0, -2f64.sqrt()], vec![1.0, 2f64.sqrt()]];
    check(&answer, &roots, 1e-15, "switched equations");
    assert_eq!((count(&answer, Kind::Unique), answer.boxes().len()), (3, 3));
}

#[test]
fn integers_past_the_doubles_are_enclosed() {
    assert_eq!(points("int n; n == 2^60;", "default"), [[2f64.powi(60)]]);
    let answer = solver("int n; n == 2^53 + 1;").solve();
    assert_eq!(listing(&answer), [(Kind::Unknown, vec![Interval::new(2f64.powi(53), 2f64.powi(53) + 2.0)])]);
    let answer = solver("int n in [2^53 - 2, 2^53 + 8];").solve();
    for n in (1 << 53) - 2..=(1i64 << 53) + 8 {
        let holds = |side: Interval| (side.inf() as i64..=side.sup() as i64).contains(&n);
        assert!(answer.boxes().any(|found| holds(found.bounds()[0])), "{n}");
    }
    assert!(answer.solutions().all(|found| found.bounds()[0].width() == 0.0));
}

#[test]
fn a_strict_inequality_between_integers_leaves_its_end_out() {
    let contraction =
        solver("int n, m; 1 < n < m; 2*m < 9; n < 2 or n > 2;").strategy(strategy("hc4")).contract();
    assert_eq!(contraction.domains(), [[Interval::point(3.0)], [Interval::point(4.0)]]);
}
