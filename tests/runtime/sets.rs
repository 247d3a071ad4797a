//! Random sets, paved and then checked point by point against an evaluation that shares nothing with the compiler.

use cspc::{Interval, Kind, LaneKind, Solver};
use fastrand::Rng;

use crate::common::{BRANCHINGS, holds, load, seeds, strategy};
use crate::oracle::{Failure, Point, evaluate};
use crate::samples::{self, Term};

/// The ends and some inner values of the parameter `p` and of the coefficient `u`.
const UNCERTAIN: [(f64, f64); 5] = [(1.25, -0.25), (1.25, 0.75), (1.5, -0.25), (1.5, 0.75), (1.375, 0.0)];

enum Formula {
    /// A term, a relation, and a double.
    Compare(Term, &'static str, f64),
    AtLeast(usize, Vec<Formula>),
}

impl Formula {
    /// Each comparison is near equality at the planted point, so that the set has a border in the domain.
    fn random(rng: &mut Rng, planted: &[f64], depth: usize) -> Self {
        if depth > 0 && rng.u8(..3) > 0 {
            let parts: Vec<_> =
                (0..rng.usize(1..=4)).map(|_| Self::random(rng, planted, depth - 1)).collect();
            return Self::AtLeast(rng.usize(1..=parts.len()), parts);
        }
        let at = Point { variables: planted, parameter: 1.5, uncertain: 0.0 };
        let defined = |term: Term| Some((evaluate(&term, &at).ok().filter(|value| value.mag() < 1e6)?, term));
        let (value, term) = std::iter::repeat_with(|| samples::random(rng)).find_map(defined).unwrap();
        let level = (8.0 * value.mid()).round() / 8.0;
        Self::Compare(term, rng.choice(["<=", "<", ">=", ">", "<=", ">", "=="]).unwrap(), level)
    }

    fn text(&self) -> String {
        match self {
            Self::Compare(term, relation, level) => format!("{term} {relation} {level};\n"),
            Self::AtLeast(need, parts) => {
                format!("at least {need} of {{\n{}}}\n", parts.iter().map(Self::text).collect::<String>())
            }
        }
    }

    /// Whether it certainly holds, and whether it certainly fails.
    fn truth(&self, at: &Point) -> [bool; 2] {
        match self {
            Self::Compare(term, relation, level) => match evaluate(term, at) {
                Err(failure) => [false, failure == Failure::Undefined],
                Ok(value) => {
                    let (lo, hi, level) = (value.inf(), value.sup(), *level);
                    match *relation {
                        "<=" => [hi <= level, lo > level],
                        "<" => [hi < level, lo >= level],
                        ">=" => [lo >= level, hi < level],
                        ">" => [lo > level, hi <= level],
                        _ => [lo == level && hi == level, lo > level || hi < level],
                    }
                }
            },
            Self::AtLeast(need, parts) => {
                let count = |side: usize| parts.iter().filter(|part| part.truth(at)[side]).count();
                [count(0) >= *need, parts.len() - count(1) < *need]
            }
        }
    }
}

/// Often an end, where a strict inequality or a domain of definition is most easily got wrong.
fn sample(rng: &mut Rng, bounds: &[Interval]) -> Vec<f64> {
    let coordinate = |(index, side): (usize, &Interval)| {
        let inside = (side.inf() + rng.f64() * side.width()).min(side.sup());
        let round = if index == 2 { inside.round() } else { (4.0 * inside).round() / 4.0 };
        match rng.u8(..6) {
            0 | 1 => side.inf(),
            2 | 3 => side.sup(),
            choice if index == 2 || (choice == 4 && side.contains(round)) => round,
            _ => inside,
        }
    };
    bounds.iter().enumerate().map(coordinate).collect()
}

#[test]
fn no_solution_is_lost_and_no_inner_box_holds_another_point() {
    let lanes: Vec<_> = LaneKind::available().collect();
    let (mut solutions, mut inner) = (0, 0);
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let domain = [Interval::new(-2.0, 2.0), Interval::new(-1.0, 3.0), Interval::new(0.0, 1.0)];
        let planted = sample(&mut rng, &[Interval::new(-1.5, 1.5), Interval::new(-0.5, 2.5), domain[2]]);
        let parts: Vec<_> =
            (0..rng.usize(1..=2)).map(|_| Formula::random(&mut rng, &planted, seed as usize % 3)).collect();
        let constraints: String = parts.iter().map(Formula::text).collect();
        let text = format!(
            "param p = [1.25, 1.5]; const u = [-0.25, 0.75]; var x0 in [-2, 2]; var x1 in [-1, 3]; int x2 in [0, 1];\n{}",
            (0..3).fold(constraints, |text, k| text.replace(&format!("x[{k}]"), &format!("x{k}")))
        );
        let (formula, kind) = (Formula::AtLeast(parts.len(), parts), *rng.choice(&lanes).unwrap());
        let truths = |point: &[f64]| {
            UNCERTAIN.map(|(parameter, uncertain)| {
                formula.truth(&Point { variables: point, parameter, uncertain })
            })
        };
        let (list, branching) = (rng.choice(["default", "hc4"]).unwrap(), rng.choice(BRANCHINGS).unwrap());
        let solver =
            Solver::new(&load(&text)).threads(1).lanes(kind).branching(branching).strategy(strategy(list));
        let answer = solver.precision(0.4).solve();

        for point in (0..60).map(|_| sample(&mut rng, &domain)).chain([planted]) {
            if truths(&point).iter().any(|truth| truth[0]) {
                solutions += 1;
                let is_kept = answer.boxes().any(|found| holds(found.bounds(), &point));
                assert!(is_kept, "{point:?} is lost on {kind:?}, seed {seed}:\n{text}");
            }
        }
        for found in answer.solutions() {
            assert_eq!(found[2].width(), 0.0, "seed {seed}:\n{text}");
            for _ in (0..5).filter(|_| found.kind() == Kind::Inner) {
                let point = sample(&mut rng, found.bounds());
                inner += 1;
                assert!(
                    !truths(&point).iter().any(|truth| truth[1]),
                    "{point:?} is inner on {kind:?}, seed {seed}:\n{text}"
                );
            }
            // The oracle has no boxes, so it is the vm that must fail to refute an `exists` box.
            if found.kind() == Kind::Exists && rng.u8(..4) == 0 {
                let side = |k: usize| {
                    format!("{:.60} <= x{k} <= {:.60};", found[k].inf() - 1e-50, found[k].sup() + 1e-50)
                };
                let mut within = load(&format!("{text}{}{}{}", side(0), side(1), side(2)));
                let search = Solver::new(within.set("p", 1.25).unwrap())
                    .threads(1)
                    .precision(1e-3)
                    .max_boxes(1)
                    .solve();
                assert!(
                    search.boxes().len() > 0,
                    "{:?} is empty on {kind:?}, seed {seed}:\n{text}",
                    found.bounds()
                );
            }
        }
    }
    assert!(solutions > 300 && inner > 300, "{solutions} {inner}");
}
