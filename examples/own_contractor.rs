//! Composes contractors, adds one of its own, and hands the result to the solver.
//!
//!     cargo run --example own_contractor

use cspc::{BoxConsistency, Boxes, Context, Contractor, Interval, Shaving, Solver, Strategy, csp};

csp! {
    // The nodes of Chebyshev's quadrature rule: five points of equal weight that integrate every
    // polynomial of degree 5 on [-1, 1].
    model Quadrature {
        var x[5] in [-1, 1];
        for k in 1..=5 {
            sum(i in 0..5, x[i]^k) / 5 == (1 + (-1)^k) / (2 * (k + 1));
        }
    }
}

/// Keeps the unknowns in ascending order. Any permutation of the nodes is a solution too, and this drops
/// all but one of the 120. A contractor that removes solutions leaves the certificates true.
#[derive(Clone)]
struct Ascending;

impl Contractor for Ascending {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        // The solver hands over up to eight boxes at once, one in each lane.
        for lane in boxes.lanes() {
            for next in 1..boxes.unknowns() {
                let least = boxes.get(lane, next - 1).inf();
                boxes.narrow(lane, next, Interval::new(least, f64::INFINITY));
            }
            for next in (1..boxes.unknowns()).rev() {
                let greatest = boxes.get(lane, next).sup();
                boxes.narrow(lane, next - 1, Interval::new(f64::NEG_INFINITY, greatest));
            }
        }
        context.add_work(2 * boxes.unknowns() as u64);
    }
}

fn main() {
    // A sequence, repeated while some side loses a tenth of its width.
    let propagation = Strategy::custom("ascending", Ascending).then(Strategy::hc4()).fixed_point(0.1);
    // A shaving runs any strategy on each of its slices.
    let shaving = Strategy::shaving(Shaving::THREE_B_CID.slices(16), propagation.clone());
    let strategy = propagation
        .then(Strategy::box_consistency(BoxConsistency::Functional))
        .then(shaving)
        .then(Strategy::newton());

    let answer = Solver::new(&Quadrature::default()).strategy(strategy).solve();
    let [rule] = answer.solutions().as_slice() else { panic!("one rule is in ascending order") };
    for node in rule.x {
        println!("{node:.12}");
    }
    assert!((rule.x[4].mid() - ((5.0 + 11f64.sqrt()) / 12.0).sqrt()).abs() < 1e-12);

    println!("\n{} boxes searched", answer.stats().nodes);
    for stats in &answer.stats().contractors {
        println!("{:10} {:6} calls {:6} refuted", stats.name, stats.calls, stats.refuted);
    }
}
