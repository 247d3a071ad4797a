//! What the tests share.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use cspc::load::Solution;
use cspc::{Answer, Boxes, Branching, Context, Contractor, Interval, Kind, Loaded, Solver, Strategy};

pub const BRANCHINGS: [Branching; 3] = [Branching::Smear, Branching::LargestFirst, Branching::RoundRobin];

pub fn load(text: &str) -> Loaded {
    Loaded::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn solver(text: &str) -> Solver<Loaded> {
    Solver::new(&load(text)).threads(1)
}

pub fn strategy(list: &str) -> Strategy {
    if list == "default" { Strategy::default() } else { list.parse().unwrap() }
}

/// How many random models a test takes. `CSPC_TEST_ROUNDS` multiplies it, for a longer hunt.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CSPC_TEST_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

pub fn holds(bounds: &[Interval], point: &[f64]) -> bool {
    bounds.iter().zip(point).all(|(side, &coordinate)| side.contains(coordinate))
}

pub fn count(answer: &Answer<Solution>, kind: Kind) -> usize {
    answer.boxes().filter(|found| found.kind() == kind).count()
}

pub fn listing(answer: &Answer<Solution>) -> Vec<(Kind, Vec<Interval>)> {
    answer.boxes().map(|found| (found.kind(), found.bounds().to_vec())).collect()
}

/// Checks every promise of an answer against all the model's roots, each known within `error` of its size.
#[track_caller]
pub fn check(answer: &Answer<Solution>, roots: &[Vec<f64>], error: f64, what: &str) {
    let near = |bounds: &[Interval], root: &[f64]| {
        let around = |x: f64| Interval::new(x - error * x.abs(), x + error * x.abs());
        bounds.iter().zip(root).all(|(side, &x)| !side.meet(around(x)).is_empty())
    };
    for root in roots {
        let kinds: Vec<_> =
            answer.boxes().filter(|found| near(found.bounds(), root)).map(|found| found.kind()).collect();
        assert!(!kinds.is_empty(), "{root:?} is lost: {what}");
        assert!(kinds.iter().filter(|&&kind| kind == Kind::Unique).count() <= 1, "{root:?} twice: {what}");
    }
    for found in answer.solutions() {
        let inside = roots.iter().filter(|root| near(found.bounds(), root)).count();
        let is_true = if found.kind() == Kind::Unique { inside == 1 } else { inside >= 1 };
        assert!(is_true, "{} {:?} holds {inside} roots: {what}", found.kind(), found.bounds());
    }
}

/// Interrupts a run after some calls of its strategy, which unlike a time limit repeats exactly.
pub fn with_fuse(solver: Solver<Loaded>, strategy: Strategy, calls: usize) -> Solver<Loaded> {
    #[derive(Clone)]
    struct Fuse(usize, Arc<AtomicBool>);
    impl Contractor for Fuse {
        fn contract(&mut self, _: &mut Boxes, context: &mut Context<'_>) {
            self.0 = self.0.saturating_sub(1);
            if self.0 == 0 {
                self.1.store(true, Ordering::Relaxed);
                // The flag is read only once in so much work.
                context.add_work(1_000_000);
            }
        }
    }
    let flag = Arc::new(AtomicBool::new(false));
    solver.strategy(strategy.then(Strategy::custom("fuse", Fuse(calls, flag.clone())))).interrupt(flag)
}
