//! Forward operations and their flags, on seeded boxes and points.

use cspc_interval::{Interval, Unary};
use inari::Decoration;

use crate::accuracy::Ledger;
use crate::reference::{at_point, on_box, real};
use crate::sample_count;
use crate::samples::{Operation, Query, Random};
use crate::subject::Subject;

/// Holds one forward result to the tightest one.
pub fn judge(
    ledger: &mut Ledger,
    operation: Operation,
    subject: Subject,
    operands: &[Interval],
    ours: Interval,
    tightest: Interval,
) {
    let case = || format!("{subject:?} on {operands:?} gives {ours:?}, not {tightest:?}");
    ledger.require(tightest.is_subset(ours), operation, "is no enclosure", case);
    ledger.require(ours.is_empty() || !tightest.is_empty(), operation, "is not empty", case);
    let keeps_sign =
        (tightest.inf() < 0.0 || ours.inf() >= 0.0) && (tightest.sup() > 0.0 || ours.sup() <= 0.0);
    ledger.require(keeps_sign, operation, "loses a sign", case);
    // A negative power is a reciprocal, and the positive one may have left the range of normal doubles.
    let is_extreme = |end: f64| end != 0.0 && end.is_finite() && !(1e-290..1e290).contains(&end.abs());
    let ends = [tightest.inf(), tightest.sup(), ours.inf(), ours.sup()];
    if !(matches!(operation, Operation::Unary(Unary::Powi(..0))) && ends.into_iter().any(is_extreme)) {
        ledger.measure((operation, Query::Forward, subject), ours, tightest, case);
    }
}

/// Holds the flags to a decoration.
pub fn judge_flags(
    ledger: &mut Ledger,
    operation: Operation,
    subject: Subject,
    cases: &[[Interval; 3]],
    decorations: &[Decoration],
) {
    let [defined, lipschitz] =
        [Query::Defined, Query::Lipschitz].map(|query| subject.run(operation, query, cases));
    for (index, &decoration) in decorations.iter().enumerate() {
        let (defined, lipschitz) = (defined[index] == Interval::ONE, lipschitz[index] == Interval::ONE);
        let case = || format!("{subject:?} on {:?} is {decoration:?}", &cases[index][..2]);
        ledger.require(defined == (decoration >= Decoration::Def), operation, "misjudges its domain", case);
        ledger.require(!lipschitz || decoration >= Decoration::Dac, operation, "misses a jump", case);
    }
}

#[test]
fn boxes_agree_with_inari() {
    let (mut ledger, mut random) = (Ledger::default(), Random(1));
    for operation in Operation::all() {
        let cases: Vec<_> =
            (0..sample_count()).map(|_| random.operands(operation).1).map(|[x, y]| [x, y, x]).collect();
        let (tightest, decorations): (Vec<_>, Vec<_>) =
            cases.iter().map(|&[x, y, _]| on_box(operation, [x, y])).unzip();
        for subject in Subject::all() {
            for (index, ours) in subject.run(operation, Query::Forward, &cases).into_iter().enumerate() {
                judge(&mut ledger, operation, subject, &cases[index][..2], ours, tightest[index]);
            }
            judge_flags(&mut ledger, operation, subject, &cases, &decorations);
        }
    }
    ledger.close();
}

#[test]
fn points_agree_with_mpfr() {
    let (mut ledger, mut random) = (Ledger::default(), Random(2));
    for operation in Operation::all() {
        let points: Vec<_> = (0..sample_count()).map(|_| random.operands(operation).0).collect();
        let cases: Vec<_> = points.iter().map(|&[x, y]| [x, y, x].map(Interval::point)).collect();
        let tightest: Vec<_> = points.iter().map(|point| at_point(operation, &point.map(real))).collect();
        for subject in Subject::all() {
            for (index, ours) in subject.run(operation, Query::Forward, &cases).into_iter().enumerate() {
                judge(&mut ledger, operation, subject, &cases[index][..2], ours, tightest[index]);
            }
        }
    }
    ledger.close();
}
