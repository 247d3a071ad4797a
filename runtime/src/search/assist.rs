//! A rank other than the first: it takes part in each pass that rank 0 starts.

use std::sync::Mutex;
use std::time::Instant;

use super::crew::{Assistant, Brief, Link, News, RELEASE, Start, Tally};
use super::pass::{Frontier, Hire};
use super::{Control, RankMismatch, Settings, Transport, optimise, paving, roots};
use crate::checkpoint::{Identity, Records};
use crate::system::System;
use crate::{Problem, Reason, Stats};

pub(crate) fn assist(
    problem: &Problem,
    own: Settings,
    transport: Box<dyn Transport>,
) -> Result<(), RankMismatch> {
    let link = Some(Mutex::new(Link::Assistant(Assistant::new(transport))));
    let mut settings = Settings { link, first: false, progress: None, ..own };
    let (mut system, mut outcome) = (None, Ok(()));
    while let Some(start) = as_assistant(&settings, Assistant::next_pass).flatten() {
        let Start { release, identity, brief, combination, cut, .. } = start;
        (settings.precision, settings.aims.tolerance) = (start.precision, Some(start.tolerance));
        (settings.timeout, settings.max_boxes) = (start.time_left, start.max_boxes);
        let control = Control::new(&settings, Instant::now());
        if release != RELEASE || identity != Identity::of(problem) {
            system = None;
        } else if system.as_ref().is_none_or(|(known, _)| *known != combination) {
            system = system_of(problem, &settings, combination).map(|system| (combination, system));
        }
        let left = match (&system, brief) {
            (Some((_, system)), Brief::Roots(resolution)) => {
                let hire: Hire = if system.is_paving() { paving::hire } else { roots::hire };
                Frontier::empty(system, &control).assist(&resolution, hire)
            }
            (Some((_, system)), Brief::Optimum((region, (order, gap)))) => {
                optimise::assist(system, &control, &region, order, gap, cut)
            }
            (None, _) => {
                outcome = Err(RankMismatch);
                (News { records: Records::default(), tally: Tally::NOTHING }, Stats::default())
            }
        };
        let halt = system.as_ref().map(|_| control.reason() == Some(Reason::Interrupted));
        as_assistant(&settings, |assistant| assistant.end_pass(left, halt));
    }
    outcome
}

fn as_assistant<T>(settings: &Settings, act: impl FnOnce(&mut Assistant) -> T) -> Option<T> {
    match &mut *settings.link()? {
        Link::Assistant(assistant) => Some(act(assistant)),
        Link::Leader(_) => None,
    }
}

fn system_of(problem: &Problem, settings: &Settings, combination: u64) -> Option<System> {
    let new =
        |problem: &Problem| System::new(problem, settings.lanes, settings.strategy.quadratic_scope()).ok();
    let whole = new(problem)?;
    match combination.checked_sub(1) {
        Some(index) => new(&whole.unions.combination(index as usize)),
        None => Some(whole),
    }
}
