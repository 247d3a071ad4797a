//! The IEEE 1788 test vectors of ITF1788, read from the folder that `CSPC_ITF1788` names.

use cspc_interval::{Binary, Interval, Unary};
use inari::{DecInterval, Decoration};

use crate::accuracy::Ledger;
use crate::backward::Narrowing;
use crate::forward::{judge, judge_flags};
use crate::reference::on_box;
use crate::samples::{Operation, Query};
use crate::subject::Subject;

/// One line: `name operands = results;`.
struct Vector {
    name: String,
    operands: Vec<Literal>,
    exponent: Option<i32>,
    results: Vec<Literal>,
}

#[derive(Clone, Copy)]
struct Literal {
    value: Interval,
    decoration: Option<Decoration>,
}

/// A decimal bound stands for the nearest double, as in the C++ tests that the vectors come from.
fn bound(text: &str) -> Option<f64> {
    let exact = || format!("[{text}]").parse::<inari::Interval>().ok().map(inari::Interval::inf);
    text.trim().parse().ok().or_else(exact)
}

/// The literals of a text, and what follows the last. There are none if one is `[nai]`.
fn literals(text: &str) -> Option<(Vec<Literal>, &str)> {
    let (mut literals, mut rest) = (Vec::new(), "");
    for piece in text.split('[').skip(1) {
        let (inside, after) = piece.split_once(']').expect("brackets match");
        let value = match (inside.trim(), inside.split_once(',')) {
            ("nai", _) => return None,
            ("empty", _) => Interval::EMPTY,
            ("entire", _) => Interval::ENTIRE,
            (_, bounds) => {
                let (lo, hi) = bounds.unwrap_or((inside, inside));
                Interval::new(bound(lo).expect(text), bound(hi).expect(text))
            }
        };
        let suffix = after.strip_prefix('_').map(|name| &name[..3]);
        let decorated = |name| format!("[0]_{name}").parse::<DecInterval>().expect(text).decoration();
        literals.push(Literal { value, decoration: suffix.map(decorated) });
        rest = &after[if suffix.is_some() { 4 } else { 0 }..];
    }
    Some((literals, rest))
}

fn parse(line: &str) -> Option<Vector> {
    let (call, results) = line.split_once('=')?;
    let (operands, exponent) = literals(call)?;
    let name = call.split_whitespace().next()?.to_owned();
    Some(Vector { name, operands, exponent: exponent.trim().parse().ok(), results: literals(results)?.0 })
}

impl Vector {
    /// The operation, and its `[left, right, result]`, if the language has it.
    fn meaning(&self) -> Option<(Operation, Query, [Interval; 3])> {
        let operand =
            |index: usize| self.operands.get(index).map_or(Interval::ENTIRE, |literal| literal.value);
        let (name, reverse) =
            self.name.split_once("Rev").map_or((&*self.name, None), |(name, form)| (name, Some(form)));
        let operation = match name {
            "log" => Operation::Unary(Unary::Ln),
            "recip" => Operation::Unary(Unary::Powi(-1)),
            "pown" => Operation::Unary(Unary::Powi(self.exponent?)),
            _ => Operation::all().find(|operation| match operation {
                Operation::Unary(f) => f.name() == name,
                Operation::Binary(f) => f.name() == name,
                Operation::Scale => false,
            })?,
        };
        let (query, order) = match (operation, reverse) {
            (_, None) => (Query::Forward, [0, 1, 2]),
            (Operation::Binary(Binary::Pow), Some("2")) => (Query::Backward(1), [0, 2, 1]),
            (Operation::Binary(_), _) => (Query::Backward(0), [2, 0, 1]),
            _ => (Query::Backward(0), [1, 2, 0]),
        };
        Some((operation, query, order.map(operand)))
    }

    fn check(&self, ledger: &mut Ledger, (operation, query, case): (Operation, Query, [Interval; 3])) {
        let listed = self.results.iter().fold(Interval::EMPTY, |hull, piece| hull.hull(piece.value));
        let has_empty = case.iter().any(|operand| operand.is_empty());
        for subject in Subject::all() {
            let ours = subject.run(operation, query, &[case])[0];
            if has_empty {
                let holds = ours.is_empty() || !subject.propagates_empties();
                ledger.require(holds, operation, "is not empty", || format!("{subject:?} on {case:?}"));
            } else if let Query::Backward(index) = query {
                check_narrowing(ledger, &Narrowing { operation, subject, index, case, ours }, listed);
            } else {
                judge(ledger, operation, subject, &case[..2], ours, listed);
                // A result's decoration is no better than its operands'.
                if self.operands.iter().all(|operand| operand.decoration >= Some(Decoration::Def)) {
                    let decoration = self.results[0].decoration.expect("the result is decorated too");
                    let decoration = if decoration == Decoration::Def { Decoration::Dac } else { decoration };
                    judge_flags(ledger, operation, subject, &[case], &[decoration]);
                }
            }
        }
    }
}

fn check_narrowing(ledger: &mut Ledger, narrowing: &Narrowing, listed: Interval) {
    let &Narrowing { operation, subject, index, case, ours } = narrowing;
    let describe = || format!("{}, not {listed:?}", narrowing.describe());
    // Some listed results are not the tightest. What ours leaves out of them must then hold no solution.
    for cut in [
        Interval::new(listed.inf(), ours.inf().next_down()),
        Interval::new(ours.sup().next_up(), listed.sup()),
    ] {
        let mut operands = [case[0], case[1]];
        operands[index] = cut.meet(listed);
        let is_void = on_box(operation, operands).0.meet(case[2]).is_empty();
        ledger.require(is_void, operation, "is no enclosure", describe);
    }
    narrowing.probe_outside(ledger);
    if listed.is_empty() {
        narrowing.probe_inside(ledger);
    } else {
        ledger.measure((operation, Query::Backward(index), subject), ours, listed, describe);
    }
}

#[test]
fn ieee_1788_vectors_hold() {
    let folder = std::env::var("CSPC_ITF1788").expect("CSPC_ITF1788 names the folder of .itl files");
    let (mut ledger, mut checked, mut skipped) = (Ledger::default(), 0, 0);
    for entry in std::fs::read_dir(&folder).unwrap_or_else(|error| panic!("{folder}: {error}")) {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "itl") {
            continue;
        }
        let text = std::fs::read_to_string(path).unwrap();
        let lines = text.lines().map(|line| line.split("//").next().unwrap_or_default().trim());
        for line in lines.filter(|line| line.ends_with(';') && line.contains('[')) {
            match parse(line).and_then(|vector| Some((vector.meaning()?, vector))) {
                Some((meaning, vector)) => {
                    vector.check(&mut ledger, meaning);
                    checked += 1;
                }
                None => skipped += 1,
            }
        }
    }
    println!(
        "{checked} vectors checked; {skipped} skipped, for an operation or a [nai] that the language lacks"
    );
    assert!(checked > 5000, "only {checked} vectors in {folder}");
    ledger.close();
}
