//! Coefficients and parameters that are unions: no box in their gaps, and certificates for every value.

use std::fmt::Write;

use cspc::load::Solution;
use cspc::{Answer, Interval, Kind, Solver, Status, Union};
use fastrand::Rng;

use crate::common::{count, holds, load, seeds, solver, strategy, with_fuse};
use crate::unions::{assert_pieces, domains};

/// The sides of the first unknown.
fn sides(answer: &Answer<Solution>) -> Vec<Interval> {
    answer.boxes().map(|found| found.bounds()[0]).collect()
}

/// A sum of nine unions that is within 1e-8 of zero, and has too many combinations to search one by one.
fn many() -> String {
    " + ([0, 0] | [1e-9, 1e-9])".repeat(9)
}

#[test]
fn roots_keep_out_of_the_gaps() {
    for list in ["default", "hc4", "unions"] {
        for extra in [String::new(), many()] {
            let answer = solver(&format!("var x; ([-2, -1] | [1, 2])*x == 2 {extra};"))
                .strategy(strategy(list))
                .solve();
            assert_pieces(&sides(&answer), &[[-2.0, -1.0], [1.0, 2.0]]);
            // Each box is empty for half of the values.
            assert_eq!((answer.status(), count(&answer, Kind::Unknown)), (Status::Complete, 2));
            let answer = solver(&format!("var x; x == ([1, 2] | [2.01, 3]) {extra};"))
                .strategy(strategy(list))
                .solve();
            assert_pieces(&sides(&answer), &[[1.0, 2.0], [2.01, 3.0]]);
        }
    }
    assert_eq!(solver("var x in [2.1, 2.9]; x == ([1, 2] | [3, 4]);").solve().status(), Status::Infeasible);
}

#[test]
fn a_parameter_takes_one_piece_everywhere() {
    let text = "param g = [1, 1] | [8, 8]; var x, y in [-9, 9]; x^3 + x == g^3 + g; y == g;";
    let answer = solver(text).solve();
    assert_pieces(&sides(&answer), &[[1.0; 2], [8.0; 2]]);
    assert!(answer.boxes().all(|found| found.bounds()[1].contains(found.bounds()[0].mid().round())));

    let steps = [[1.0, 2.5], [4.0, 5.5]];
    for text in ["var x in [g, g + 0.5];", "var x; x - g in [0, 0.5];"] {
        let text = format!("param g = [1, 2] | [4, 5]; {text}");
        assert_pieces(&domains(&text, strategy("default"))[0], &steps);
        let paving = solver(&text).precision(0.1).solve();
        assert_pieces(sides(&paving).into_iter().collect::<Union>().pieces(), &steps);
        assert_eq!(paving.solutions().len(), 0);
    }
}

#[test]
fn a_certificate_holds_for_every_value() {
    let kinds = |text: &str| {
        let answer = solver(&format!("param g = [-2, -1] | [1, 2]; var x in [-9, 9]; {text}")).solve();
        answer.boxes().map(|found| found.kind()).collect::<Vec<_>>()
    };
    // With 0 in the span of `g`, neither could be proved.
    assert_eq!(kinds("g*(x - 1) == 0;"), [Kind::Unique]);
    assert_eq!(kinds("x == 1/g^2;"), [Kind::Unique]);
    assert_eq!(kinds("(x - 5)*(x - g) == 0;").iter().filter(|kind| kind.is_proved()).count(), 1);
    assert_eq!(kinds("x^2 == g;"), [Kind::Unknown; 2]);

    let paving = solver("param g = [-2, -1] | [1, 2]; var x in [-9, 9]; x/g <= 1;").precision(0.01).solve();
    let inner = paving.solutions().map(|found| found.bounds()[0]).collect::<Union>();
    assert!(inner.is_subset([-1.0, 1.0].into()) && Union::from([-0.98, 0.98]).is_subset(inner), "{inner}");
}

#[test]
fn any_parameter_can_be_set_to_a_union() {
    let mut model = load("param g = 1; var x; x == 2*g;");
    model.set_text("g", "[3,4]|[1,2]").unwrap();
    assert_eq!(model.parameters().next(), Some(("g", Interval::new(1.0, 4.0))));
    assert_pieces(&sides(&Solver::new(&model).solve()), &[[2.0, 4.0], [6.0, 8.0]]);
    let answer = Solver::new(model.set("g", Union::from(1) | 2 | 3).unwrap()).max_boxes(2).solve();
    assert_pieces(&sides(&answer), &[[2.0; 2], [4.0; 2], [6.0; 2]]);
    assert_eq!(count(&answer, Kind::Pending), 1);
    assert_eq!(Solver::new(model.set("g", 5).unwrap()).solve().solutions().len(), 1);
}

/// Each coefficient has a piece with the planted value, and each clause an alternative that holds.
#[test]
fn a_planted_solution_survives_union_coefficients_and_clauses() {
    for seed in seeds(12) {
        let mut rng = Rng::with_seed(seed);
        let (point, value) = ([(); 2].map(|()| rng.i32(-3..=3)), rng.i32(1..4));
        let beside = |rng: &mut Rng, own: i32| {
            format!(
                "[{own}, {own} + {}] | [{1}, {1} + 0.5]",
                rng.choice([0.0, 0.25]).unwrap(),
                rng.i32(-5..5)
            )
        };
        let mut text = format!("param g = {};\n", beside(&mut rng, value));
        writeln!(text, "var x in {}; var y in [-4, 4];", beside(&mut rng, point[0])).unwrap();
        for _ in 0..rng.usize(1..=3) {
            let shapes =
                ["x*y + g*x", "sin(g*x) + y^2", "x/(y + 0.5) - g", "abs(x - g*y)", "tan(x) + g*cos(y)"];
            let [left, other] = [(); 2].map(|()| rng.choice(shapes).unwrap());
            let at = |side: &str| {
                let side =
                    side.replace('x', &format!("({})", point[0])).replace('y', &format!("({})", point[1]));
                side.replace('g', &value.to_string())
            };
            let factor = beside(&mut rng, 1);
            let or = if rng.bool() { format!(" or {other} == 7") } else { String::new() };
            writeln!(text, "({factor})*({left}) == {}{or};", at(left)).unwrap();
        }
        let (model, point) = (load(&text), point.map(f64::from));
        for list in ["default", "unions:pieces=4:boxes=6"] {
            let fused =
                |calls| with_fuse(Solver::new(&model).threads(1).precision(0.01), strategy(list), calls);
            let contraction = fused(2).contract();
            let kept = |(pieces, x): (&Vec<Interval>, f64)| pieces.iter().any(|piece| piece.contains(x));
            assert!(contraction.domains().iter().zip(point).all(kept), "{point:?} {list}:\n{text}");
            assert!(
                fused(4).solve().boxes().any(|found| holds(found.bounds(), &point)),
                "{point:?} {list}:\n{text}"
            );
        }
    }
}
