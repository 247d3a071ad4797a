//! The first solution, by a local solve and a proof: before the search, and then at some of its nodes
//! (as in Algorithm 4 of Domes, Montanher, Schichl and Neumaier, on interval unions).

use cspc_interval::Interval;

use super::{Effort, Local, Throttle};
use crate::proof::{self, Truth, widen};
use crate::search::{Control, Outcome};
use crate::system::System;
use crate::{Boxes, Context, Kind, Reason, Status};

/// Runs a search that was asked for one solution, unless the local solver finds one without it.
pub(crate) fn seek_first(
    system: &System,
    control: &Control<'_>,
    precision: f64,
    search: impl FnOnce() -> Outcome,
) -> Outcome {
    let (mut context, domain) = (Context::new(system, control, precision), &system.domain[..system.unknowns]);
    if !context.should_stop() && control.settings.max_boxes != Some(0) {
        let mut seeker = Seeker { region: domain.to_vec(), ..Seeker::default() };
        seeker.seek(&mut context, Effort::Thorough);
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

/// One thread's tries at the nodes of a search.
#[derive(Default)]
pub(crate) struct Seeker {
    local: Local,
    throttle: Throttle,
    region: Vec<Interval>,
    start: Vec<f64>,
    tries: usize,
}

impl Seeker {
    /// Tries one of some contracted boxes, if a try is due. It stops the run when it succeeds.
    pub fn visit(&mut self, boxes: &Boxes, context: &mut Context<'_>) {
        let lane = boxes.lanes().nth(self.tries % boxes.lanes().count().max(1));
        if let Some(lane) = lane.filter(|_| self.throttle.is_due(context) && !context.should_stop()) {
            let began = context.stats.work;
            self.region.resize(context.system.unknowns, Interval::ZERO);
            boxes.read(lane, &mut self.region);
            self.seek(context, if self.tries % 8 == 0 { Effort::Thorough } else { Effort::Quick });
            self.throttle.record(context, began, false);
            self.tries += 1;
        }
    }

    /// The box gives the start, and the descent may leave it: a solution anywhere will do.
    fn seek(&mut self, context: &mut Context<'_>, effort: Effort) {
        let (system, control) = (context.system, context.control);
        control.settings.start_in(&self.region, &mut self.start);
        let region = if self.tries % 2 == 0 { &self.region } else { &system.domain };
        if let Some(found) = self.local.improve(context, region, &self.start, effort, f64::INFINITY, 0.0) {
            let kind = if found.is_unique { Kind::Unique } else { Kind::Exists };
            let found = match inner_box(context, &found.bounds) {
                Some(bounds) => (Kind::Inner, bounds),
                None => (kind, found.bounds.clone()),
            };
            control.first.get_or_init(|| found);
            control.stop(Reason::First);
        }
    }
}

/// A box of solutions that has a given solution in it, and is more than a point in every real unknown.
fn inner_box(context: &mut Context<'_>, solution: &[Interval]) -> Option<Vec<Interval>> {
    let system = context.system;
    if system.structure.unknowns.is_empty() || !system.structure.equations.is_empty() {
        return None;
    }
    (0..16).find_map(|power| {
        let mut bounds = solution.to_vec();
        for &variable in &system.structure.unknowns {
            let side = &mut bounds[variable as usize];
            let radius = 0.1f64.powi(power) * side.mag().max(1.0);
            *side = widen(*side, radius).meet(system.inner_domain[variable as usize]);
        }
        (proof::truth_beyond(context, &[], &bounds) == Truth::Always).then_some(bounds)
    })
}
