//! Backward operations, judged by forward ones: nothing that was cut is a solution, and each end that was
//! kept is close to one.

use cspc_interval::{Binary, Interval, Unary};

use crate::accuracy::{Ledger, from_rank, rank, stated_slack, stated_ulps};
use crate::reference::{at_point, on_box, real};
use crate::sample_count;
use crate::samples::{Operation, Query, Random};
use crate::subject::Subject;

/// One operand of one case, and what a lane type narrowed it to.
pub struct Narrowing {
    pub operation: Operation,
    pub subject: Subject,
    pub index: usize,
    pub case: [Interval; 3],
    pub ours: Interval,
}

impl Narrowing {
    pub fn describe(&self) -> String {
        format!("{:?} narrows operand {} of {:?} to {:?}", self.subject, self.index, self.case, self.ours)
    }

    /// Requires the reals just outside each end not to be solutions. They are nearer than any double.
    pub fn probe_outside(&self, ledger: &mut Ledger) {
        let (operand, other) = (self.case[self.index], self.case[1 - self.index]);
        for (end, old, side) in
            [(self.ours.inf(), operand.inf(), -1.0), (self.ours.sup(), operand.sup(), 1.0)]
        {
            if end == old || self.ours.is_empty() {
                continue;
            }
            let probe = real(end) + (real(end.abs().max(5e-324) * side) >> 100u32);
            let partners = [other.inf(), other.sup(), other.mid()];
            for partner in partners.into_iter().filter(|x| x.is_finite()).take(2 * self.operation.arity() - 1)
            {
                let mut point = [real(partner), real(partner)];
                point[self.index] = probe.clone();
                let value = at_point(self.operation, &point);
                let is_solution = !value.is_empty() && value.is_subset(self.case[2]);
                ledger.require(!is_solution, self.operation, "cuts a real solution", || self.describe());
            }
        }
    }

    /// Requires a possible solution within the stated distance of each end.
    pub fn probe_inside(&self, ledger: &mut Ledger) {
        // What the forward operation refutes is never handed to the backward one.
        let forward = on_box(self.operation, [self.case[0], self.case[1]]).0;
        if self.ours.is_empty() || forward.meet(self.case[2]).is_empty() || !self.is_within_stated_range() {
            return;
        }
        let query = Query::Backward(self.index);
        for end in [self.ours.inf(), self.ours.sup()] {
            let ulps = stated_ulps(self.operation, query, self.subject, end) as i128 + 1;
            let slack = stated_slack(self.operation, query, self.subject);
            let mut operands = [self.case[0], self.case[1]];
            operands[self.index] =
                Interval::new(from_rank(rank(end) - ulps) - slack, from_rank(rank(end) + ulps) + slack);
            let is_close = !on_box(self.operation, operands).0.meet(self.case[2]).is_empty();
            ledger.require(is_close, self.operation, "keeps too much", || self.describe());
        }
    }

    pub fn is_within_stated_range(&self) -> bool {
        let ends = || self.case.into_iter().flat_map(|x| [x.inf().abs(), x.sup().abs()]);
        match self.operation {
            Operation::Unary(Unary::Sin | Unary::Cos | Unary::Tan) => self.case[0].mag() < 4e6,
            // These go through intermediate results, which must not underflow or overflow.
            Operation::Binary(Binary::Atan2) => {
                ends().all(|end| end == 0.0 || end.is_infinite() || (1e-100..1e100).contains(&end))
            }
            _ => true,
        }
    }
}

/// Cases in which the point is a solution, and, where it is in no domain, cases with any result.
fn planted(operation: Operation, random: &mut Random) -> (Option<[f64; 2]>, [Interval; 3]) {
    let (point, [x, y]) = random.operands(operation);
    let value = at_point(operation, &point.map(real));
    match random.below(4) {
        _ if value.is_empty() => (None, [x, y, random.interval()]),
        0 => (None, [x, y, random.interval()]),
        1 => (None, [x, y, value.mid().into()]),
        _ => (Some(point), [x, y, random.around(value)]),
    }
}

#[test]
fn solutions_survive_and_little_else() {
    let (mut ledger, mut random) = (Ledger::default(), Random(3));
    for operation in Operation::all() {
        let (points, cases): (Vec<_>, Vec<_>) =
            (0..sample_count()).map(|_| planted(operation, &mut random)).unzip();
        for index in 0..operation.arity() {
            let mut judged = vec![None; cases.len()];
            for subject in Subject::all() {
                for (row, ours) in
                    subject.run(operation, Query::Backward(index), &cases).into_iter().enumerate()
                {
                    if judged[row].replace(ours) == Some(ours) {
                        continue;
                    }
                    let narrowing = Narrowing { operation, subject, index, case: cases[row], ours };
                    let describe = || narrowing.describe();
                    ledger.require(ours.is_subset(cases[row][index]), operation, "widens", describe);
                    let survives = points[row].is_none_or(|point| ours.contains(point[index]));
                    ledger.require(survives, operation, "loses a planted solution", describe);
                    narrowing.probe_outside(&mut ledger);
                    narrowing.probe_inside(&mut ledger);
                }
            }
        }
    }
    ledger.close();
}
