//! The theorems of van Emden and Moa as properties of seeded random models.

use cspc_interval::{Binary, Interval, Unary};
use fastrand::Rng;

use super::{Outcome, Propagation};
use crate::forms::{Function, Network, Rule, Simplifier};
use crate::model::{Graph, Id, Node};

const VARIABLES: usize = 4;
const TOTAL: [Unary; 8] =
    [Unary::Neg, Unary::Sqr, Unary::Abs, Unary::Powi(3), Unary::Exp, Unary::Sin, Unary::Atan, Unary::Floor];
const PARTIAL: [Unary; 4] = [Unary::Sqrt, Unary::Ln, Unary::Asin, Unary::Powi(-1)];
const BINARY: [Binary; 8] =
    [Binary::Add, Binary::Add, Binary::Sub, Binary::Mul, Binary::Mul, Binary::Min, Binary::Max, Binary::Div];

/// Variables and subexpressions occur several times.
fn function(rng: &mut Rng, total: bool) -> Function {
    let mut graph = Graph::default();
    let mut pool: Vec<Id> = (0..VARIABLES as u32).map(|index| graph.intern(Node::Variable(index))).collect();
    pool.push(graph.integer(rng.i64(2..5)));
    pool.rotate_right(1);
    let unary = [&TOTAL[..], if total { &[] } else { &PARTIAL }].concat();
    for _ in 0..rng.usize(2..9) {
        let (a, b) = (pool[pool.len() - 1], pool[rng.usize(..pool.len())]);
        pool.push(match rng.u8(..3) {
            0 => graph.unary(unary[rng.usize(..unary.len())], a),
            _ => graph.binary(BINARY[rng.usize(..BINARY.len() - usize::from(total))], a, b),
        });
    }
    Simplifier::new(&graph).function(pool[pool.len() - 1])
}

/// A point, and a box around it in which some sides are the whole line.
fn planted_box(rng: &mut Rng) -> (Vec<Interval>, Vec<Interval>) {
    let point: Vec<_> = (0..VARIABLES).map(|_| Interval::point(3.0 * rng.f64() - 1.0)).collect();
    let side = |&x: &Interval| {
        if rng.u8(..3) == 0 { Interval::ENTIRE } else { x + Interval::new(-rng.f64(), rng.f64()) }
    };
    (point.clone(), point.iter().map(side).collect())
}

/// A few inequalities that a point satisfies, and that point.
fn system(rng: &mut Rng) -> (Network, Vec<Interval>) {
    let (point, sides) = planted_box(rng);
    let mut network = Network::new(sides);
    for _ in 0..rng.usize(1..4) {
        let function = function(rng, false);
        let value = function.evaluate(&point, &[]);
        if value.is_bounded() && !value.is_empty() {
            network.add(&function, Some(Interval::new(f64::NEG_INFINITY, value.sup() + 0.1)), &[], |own| {
                own as usize
            });
        }
    }
    network.close();
    (network, point)
}

/// Generic propagation: every primitive starts in the active set, and any one of them runs next. Gives the
/// fixed point, or `Some(None)` if there is no solution, and how many primitives ran.
fn generic(
    network: &Network,
    mut domains: Vec<Interval>,
    rng: &mut Rng,
) -> Option<(Option<Vec<Interval>>, u32)> {
    let mut active: Vec<_> = (0..network.primitives.len()).collect();
    for runs in 0..5000 {
        if active.is_empty() {
            return Some((Some(domains), runs));
        }
        let primitive = &network.primitives[active.swap_remove(rng.usize(..active.len()))];
        let mut local: Vec<_> = primitive.cells.iter().map(|&cell| domains[cell]).collect();
        if !primitive.rule.narrow(&mut local) {
            return Some((None, runs));
        }
        for (&cell, narrowed) in primitive.cells.iter().zip(local) {
            if std::mem::replace(&mut domains[cell], narrowed) != narrowed {
                for (index, other) in network.primitives.iter().enumerate() {
                    if other.cells.contains(&cell) && !active.contains(&index) {
                        active.push(index);
                    }
                }
            }
        }
    }
    None
}

/// Equal but for rounding: an elementary function's enclosure is not quite monotonic in its argument.
fn same(a: Interval, b: Interval) -> bool {
    let close = |a: f64, b: f64| a == b || (a - b).abs() <= 1e-7 * a.abs().min(b.abs()).max(1.0);
    close(a.inf(), b.inf()) && close(a.sup(), b.sup())
}

/// Runs both to their ends from the same domains. Returns how many primitives each ran, unless one crept.
fn compare(propagation: &mut Propagation, rng: &mut Rng) -> Option<[u32; 2]> {
    let (expected, generic_runs) = generic(propagation.network, propagation.domains.clone(), rng)?;
    propagation.runs.fill(0);
    match (propagation.run(|_| false), expected) {
        (Outcome::Stopped, _) => return None,
        (Outcome::Infeasible, None) => {}
        (Outcome::FixedPoint, Some(expected)) => {
            let domains = &propagation.domains;
            assert!(domains.iter().zip(&expected).all(|(&a, &b)| same(a, b)), "{domains:?}\n{expected:?}");
        }
        differing => panic!("{differing:?} for {:?}", propagation.network),
    }
    Some([propagation.runs.iter().sum(), generic_runs])
}

#[test]
fn propagating_a_term_is_interval_evaluation_with_no_primitive_run_twice() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let (function, (_, sides)) = (function(&mut rng, true), planted_box(&mut rng));
        let mut network = Network::new(sides.clone());
        let (_, root) = network.add(&function, None, &[], |own| own as usize);
        network.close();
        let mut propagation = Propagation::new(&network, |_| true);
        assert_eq!(propagation.run(|_| false), Outcome::FixedPoint);
        assert_eq!(propagation.domains[root], function.evaluate(&sides, &[]), "{function:?}");
        assert!(propagation.runs.iter().all(|&runs| runs <= 1), "{function:?}");
        assert!(compare(&mut Propagation::new(&network, |_| true), &mut rng).is_some());
    }
}

#[test]
fn the_seeds_reach_the_fixed_point_of_a_full_queue() {
    let mut rng = Rng::with_seed(2);
    let (mut compared, mut runs) = (0, [0, 0]);
    for _ in 0..400 {
        let (network, point) = system(&mut rng);
        let mut propagation = Propagation::new(&network, |_| true);
        if let Some([selective, generic]) = compare(&mut propagation, &mut rng) {
            (compared, runs) = (compared + 1, [runs[0] + selective, runs[1] + generic]);
        }
        assert!(
            point.iter().zip(&propagation.domains).all(|(x, &domain)| x.is_subset(domain)),
            "{network:?}"
        );
    }
    assert!(compared > 350 && runs[0] < runs[1], "{compared} compared, in {runs:?} runs");
}

#[test]
fn after_a_split_only_what_it_touched_is_needed() {
    let mut rng = Rng::with_seed(3);
    let mut compared = 0;
    for _ in 0..400 {
        let (network, _) = system(&mut rng);
        let mut propagation = Propagation::new(&network, |_| true);
        if propagation.run(|_| false) != Outcome::FixedPoint {
            continue;
        }
        let variable = rng.usize(..VARIABLES);
        let side = propagation.domains[variable];
        let halves = [Interval::new(side.inf(), side.mid()), Interval::new(side.mid(), side.sup())];
        propagation.restrict(variable, halves[rng.usize(..2)]);
        assert!(propagation.queue.len() <= 1, "only the variable's class reads it");
        compared += usize::from(compare(&mut propagation, &mut rng).is_some());
    }
    assert!(compared > 350, "{compared}");
}

/// `sin(x) + sin(y)`, as first the sines and then `x` get the domain `[-1, 1]`.
#[test]
fn a_seed_has_a_domain_that_is_not_its_default() {
    let mut graph = Graph::default();
    let [u, v] = [0, 1].map(|index| {
        let variable = graph.intern(Node::Variable(index));
        graph.unary(Unary::Sin, variable)
    });
    let sum = graph.binary(Binary::Add, u, v);
    let mut network = Network::new(vec![Interval::ENTIRE; 2]);
    network.add(&Simplifier::new(&graph).function(sum), None, &[], |own| own as usize);
    let seeds = |network: &Network| [0, 1, 2].map(|primitive| network.is_seed(primitive));
    assert!(matches!(network.primitives[2].rule, Rule::Sum { .. }));
    assert_eq!(seeds(&network), [true, true, false]);

    let unit = Interval::new(-1.0, 1.0);
    (0..2).for_each(|sine| network.domains[network.primitives[sine].cells[0]] = unit);
    assert_eq!(seeds(&network), [false, false, true]);
    network.domains[network.primitives[0].cells[1]] = unit;
    assert_eq!(seeds(&network), [true, false, true]);
}
