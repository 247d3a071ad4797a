//! The accuracy table of docs/intervals.md, and a ledger that holds results to it.

use std::collections::BTreeMap;

use cspc_interval::{Binary::*, Interval, Unary::*};

use crate::samples::Operation::{self, Binary, Scale, Unary};
use crate::samples::Query;
use crate::subject::Subject;

/// Errors below this are put down to underflow.
pub const UNDERFLOW: f64 = 8.0 * f64::MIN_POSITIVE;

/// How many doubles a bound may lie beyond the tightest one, which is `exact`.
pub fn stated_ulps(operation: Operation, query: Query, subject: Subject, exact: f64) -> f64 {
    let basic = if subject.is_nudged() { 2.0 } else { 0.0 };
    let logarithm = exact.abs().clamp(f64::MIN_POSITIVE, f64::MAX).ln().abs();
    // An angle may be off by 2e-27, which shows very near a zero or a pole.
    let angle_error = 2e-27 / (f64::EPSILON / 2.0) * exact.abs().max(exact.abs().recip()).min(1e20);
    match (operation, query == Query::Forward) {
        (Unary(Sin | Cos), true) => 12.0 + angle_error,
        (Unary(Tan), true) => 32.0 + angle_error,
        (Unary(Neg | Abs | Sign) | Binary(Min | Max), _) | (Unary(Floor | Ceil), true) => 0.0,
        (Unary(Floor | Ceil), false) => basic,
        (Unary(Sqr | Sqrt) | Binary(Add | Sub | Mul | Div) | Scale, _) => basic,
        (Unary(Powi(n)), true) => 2.0 * f64::from(n).abs() + 2.0,
        (Unary(Cbrt | Powi(_) | Exp | Ln), _) | (Unary(Log2 | Log10 | Atan | Cosh), true) => 12.0,
        (Unary(Log2 | Log10), false) => 12.0 + 8.0 * logarithm,
        (Binary(Pow), _) if query != Query::Backward(1) => 12.0 + 24.0 * logarithm,
        (Unary(Asin | Acos | Sinh | Cosh | Tanh | Asinh | Acosh | Atanh), _) | (Binary(Atan2), true) => 16.0,
        (Unary(Sin | Cos | Tan | Atan) | Binary(Pow | Atan2), _) => 32.0,
    }
}

/// The absolute error that is allowed instead.
pub fn stated_slack(operation: Operation, query: Query, subject: Subject) -> f64 {
    match (operation, query) {
        // A solution near 0 may be measured from a multiple of π/2.
        (Unary(Sin | Cos | Tan), Query::Backward(_)) => 32.0 * f64::EPSILON,
        (Unary(Sqr | Sqrt) | Binary(Add | Sub | Mul | Div) | Scale, _) if !subject.is_nudged() => 0.0,
        _ => UNDERFLOW,
    }
}

/// A double's place among the doubles.
pub fn rank(x: f64) -> i128 {
    i128::from(x.abs().to_bits()) * if x < 0.0 { -1 } else { 1 }
}

pub fn from_rank(rank: i128) -> f64 {
    f64::from_bits(rank.unsigned_abs().min(f64::INFINITY.to_bits().into()) as u64).copysign(rank as f64)
}

/// Collects failures, and the worst error of each operation.
#[derive(Default)]
pub struct Ledger {
    failures: BTreeMap<String, Vec<String>>,
    worst: BTreeMap<String, [i128; 2]>,
}

impl Ledger {
    pub fn require(&mut self, holds: bool, operation: Operation, fault: &str, case: impl Fn() -> String) {
        if !holds {
            self.failures.entry(format!("{operation:?} {fault}")).or_default().push(case());
        }
    }

    /// Requires `ours` to exceed `tightest` by no more than is stated.
    pub fn measure(
        &mut self,
        (operation, query, subject): (Operation, Query, Subject),
        ours: Interval,
        tightest: Interval,
        case: impl Fn() -> String,
    ) {
        for (ours, exact) in [(-ours.inf(), -tightest.inf()), (ours.sup(), tightest.sup())] {
            if ours - exact > stated_slack(operation, query, subject) {
                let ulps = rank(ours) - rank(exact);
                let worst = &mut self.worst.entry(format!("{operation:?} {query:?}")).or_default();
                worst[usize::from(subject.is_nudged())] = ulps.max(worst[usize::from(subject.is_nudged())]);
                let holds = ulps as f64 <= stated_ulps(operation, query, subject, exact);
                self.require(holds, operation, "is too wide", || format!("{ulps} ulps: {}", case()));
            }
        }
    }

    pub fn close(self) {
        for (name, [directed, nudged]) in &self.worst {
            println!("{name:40} worst ulps: {directed:4} directed, {nudged:4} nudged");
        }
        for (name, cases) in &self.failures {
            println!("{name}, {} times, as in", cases.len());
            cases.iter().step_by(cases.len().div_ceil(4)).for_each(|case| println!("    {case}"));
        }
        assert!(self.failures.is_empty());
    }
}
