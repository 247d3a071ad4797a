//! The first solution, by a local solve and a proof: before the search, and then at some of its nodes
//! (as in Algorithm 4 of Domes, Montanher, Schichl and Neumaier, on interval unions).

use cspc_interval::Interval;

use super::{Budget, Effort, Local, Throttle};
use crate::proof::{self, Truth, widen};
use crate::search::{Control, Outcome, Settings};
use crate::system::System;
use crate::{Boxes, Context, Contractor, Kind, Reason, Status};

const LONG_SEARCH: u64 = 50_000_000;

/// Runs a search that was asked for one solution, unless the local solver finds one without it.
pub(crate) fn seek_first(
    system: &System,
    control: &Control<'_>,
    precision: f64,
    search: impl FnOnce() -> Outcome,
) -> Outcome {
    let (mut context, domain) = (Context::new(system, control, precision), &system.domain[..system.unknowns]);
    if !context.should_stop() && is_wanted(control.settings) {
        Tries { region: domain.to_vec(), ..Tries::default() }.seek(&mut context);
    }
    let mut outcome = match control.first.get() {
        Some(_) => Outcome {
            status: Status::Stopped(Reason::First),
            boxes: vec![(Kind::Pending, domain.to_vec())],
            precision,
            stats: Default::default(),
        },
        None => search(),
    };
    outcome.stats.absorb(&context.stats);
    let is_needed = !outcome.boxes.iter().any(|(kind, _)| kind.is_proved());
    if let Some(found) = control.first.get().filter(|_| is_needed) {
        outcome.boxes.insert(0, found.clone());
        outcome.status = Status::Stopped(Reason::First);
    }
    outcome
}

/// One thread's tries at the nodes of a search. It narrows nothing itself, and stops the run when it succeeds.
pub(crate) struct Seeker {
    inner: Box<dyn Contractor>,
    tries: Tries,
    throttle: Throttle,
}

impl Seeker {
    /// Follows a contractor with tries, if the run asks for one solution.
    pub fn after(inner: Box<dyn Contractor>, settings: &Settings) -> Box<dyn Contractor> {
        match is_wanted(settings) {
            true => Box::new(Self { inner, tries: Tries::default(), throttle: Throttle::default() }),
            false => inner,
        }
    }
}

impl Contractor for Seeker {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        self.inner.contract(boxes, context);
        let lane = boxes.lanes().nth(self.tries.count % boxes.lanes().count().max(1));
        if let Some(lane) = lane.filter(|_| self.throttle.is_due(context) && !context.should_stop()) {
            let began = context.stats.work;
            self.tries.region.resize(context.system.unknowns, Interval::ZERO);
            boxes.read(lane, &mut self.tries.region);
            self.tries.seek(context);
            self.throttle.record(context, began, false);
        }
    }
}

fn is_wanted(settings: &Settings) -> bool {
    settings.first && settings.max_boxes != Some(0)
}

#[derive(Default)]
struct Tries {
    local: Local,
    /// The box that gives the start.
    region: Vec<Interval>,
    start: Vec<f64>,
    count: usize,
}

impl Tries {
    /// Every other descent may leave the box, since a solution anywhere will do.
    fn seek(&mut self, context: &mut Context<'_>) {
        let (system, control) = (context.system, context.control);
        if self.count == 0 {
            control.settings.start_in(&self.region, &mut self.start);
        } else {
            self.start.clear();
            self.start.extend(self.region.iter().map(|&side| super::plain_point(side)));
        }
        let region = if self.count.is_multiple_of(2) { &self.region } else { &system.domain };
        // A thorough descent that fails can cost more than the whole of an easy search.
        let is_worth_more = match self.count {
            0 => control.settings.start.is_some(),
            count => count.is_multiple_of(9) && context.stats.work > LONG_SEARCH,
        };
        let effort = if is_worth_more { Effort::Thorough } else { Effort::Quick };
        self.count += 1;
        if let Some(found) = self.local.improve(context, region, &self.start, effort, f64::INFINITY, 0.0) {
            let kind = if found.is_unique { Kind::Unique } else { Kind::Exists };
            let found = (kind, found.bounds.clone());
            let inner = self.local.inner_box(context, &found.1).map(|bounds| (Kind::Inner, bounds));
            control.first.get_or_init(|| inner.unwrap_or(found));
            control.stop(Reason::First);
        }
    }
}

impl Local {
    /// A box of solutions that is more than a point in every real unknown, near the solution just certified.
    /// That one tends to lie on the edge, so it is first moved in, as far as will go.
    fn inner_box(&mut self, context: &mut Context<'_>, solution: &[Interval]) -> Option<Vec<Interval>> {
        let system = context.system;
        if !system.structure.equations.is_empty() || system.structure.unknowns.is_empty() {
            return None;
        }
        let point: Vec<f64> = solution.iter().map(|side| side.mid()).collect();
        (1..8).map(|power| 0.01f64.powi(power)).find_map(|depth| {
            self.enter_whole(context, &point);
            let task = &mut self.descent.task;
            task.set_rows(system, &self.choice.rows);
            task.linearise(context)?;
            let rows = task.rows.iter_mut().filter(|row| !row.is_equation);
            rows.for_each(|row| row.margin = depth * row.norm * row.entries.len() as f64);
            self.descent.restore(context, 0.1 * depth, Budget::new(context, Effort::Quick));
            self.take_point();
            let (task, bounds) = (&self.descent.task, &mut self.prover.bounds);
            for (&variable, scale) in task.variables.iter().zip(&task.scales) {
                bounds[variable] = widen(bounds[variable], 0.1 * depth * scale).meet(task.region[variable]);
            }
            (proof::truth_beyond(context, &[], bounds) == Truth::Always).then(|| bounds.clone())
        })
    }
}
