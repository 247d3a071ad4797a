//! An answer as AMPL takes it: one point, a result code and a message.

use cspc_driver::Report;
use cspc_interval::Interval;
use cspc_runtime::Kind;

use crate::output::counted;

/// A box that holds a solution stands for it if each side is this narrow, relative to its size or to 1.
const NARROW: f64 = 1e-6;

pub struct Outcome {
    pub code: u32,
    pub message: String,
    /// Empty if there is none to give.
    pub point: Vec<f64>,
}

impl Outcome {
    pub fn new(report: &Report, optimises: bool) -> Self {
        let (code, message, sides) = match report.status.as_str() {
            "infeasible" => (200, "infeasible, with proof".into(), None),
            "unbounded" => (300, "unbounded, with proof".into(), None),
            _ if optimises => optimum(report),
            _ => solution(report),
        };
        Self { code, message, point: sides.unwrap_or_default().iter().copied().map(representative).collect() }
    }
}

type Verdict<'a> = (u32, String, Option<&'a [Interval]>);

fn optimum(report: &Report) -> Verdict<'_> {
    let best = report.feasibility.as_ref().and(report.boxes().next()).map(|(_, sides)| sides);
    let (code, verdict) = match (&report.reason, best) {
        (Some(reason), _) => (limit(reason), format!("stopped ({reason})")),
        (None, Some(_)) if report.status == "optimal" => (0, "globally optimal".into()),
        (None, Some(_)) => (102, "the search ended, but the gap is not closed".into()),
        (None, None) => (500, "the search ended undecided".into()),
    };
    let point = report
        .feasibility
        .as_ref()
        .map_or("no feasible point found".into(), |own| format!("feasibility {own}"));
    let bounds = report.objective.map(|bounds| format!("; objective in {bounds}")).unwrap_or_default();
    (code, format!("{verdict}{bounds}; {point}"), best)
}

fn solution(report: &Report) -> Verdict<'_> {
    let spread = |&(kind, sides): &(Kind, &[Interval])| match kind {
        Kind::Inner => 0.0,
        _ => sides.iter().map(|side| side.width() / side.mig().max(1.0)).fold(0.0, f64::max),
    };
    let best = |kinds: &[Kind]| {
        report.boxes().filter(|(kind, _)| kinds.contains(kind)).min_by(|a, b| spread(a).total_cmp(&spread(b)))
    };
    match (best(&[Kind::Unique, Kind::Exists, Kind::Inner]), best(&[Kind::Unknown]), &report.reason) {
        (Some(proved), ..) if spread(&proved) <= NARROW => {
            let message = match &report.kinds[..] {
                [(Kind::Unique, count)] if report.reason.is_none() => {
                    format!(
                        "solved, with proof; the model has exactly {}",
                        counted(*count, "solution", "solutions")
                    )
                }
                _ => "solved, with proof; there may be other solutions".into(),
            };
            (0, message, Some(proved.1))
        }
        (Some(proved), ..) => (
            100,
            "a solution is proved, but only to lie in a wide box around this point".into(),
            Some(proved.1),
        ),
        (None, _, Some(reason)) => {
            (limit(reason), format!("stopped ({reason}) with no solution proved"), None)
        }
        (None, unknown, None) => (
            101,
            "no solution is proved, but one near this point cannot be ruled out".into(),
            unknown.map(|own| own.1),
        ),
    }
}

fn limit(reason: &str) -> u32 {
    match reason {
        "timeout" => 400,
        "interrupted" => 402,
        _ => 401,
    }
}

/// A point of an interval: a whole number if there is one, which is what an integer unknown needs.
fn representative(side: Interval) -> f64 {
    let middle = if side.is_bounded() { side.mid() } else { 0f64.clamp(side.inf(), side.sup()) };
    // Adding zero turns -0 into 0.
    0.0 + if side.contains(middle.round()) { middle.round() } else { middle }
}
