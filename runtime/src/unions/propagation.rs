//! Forward/backward propagation on unions, over HC4's revisers and the clauses.

use std::collections::VecDeque;

use cspc_interval::Interval;

use super::GapFilling;
use super::clauses::Disjunction;
use super::domains::{Domains, Refuted};
use super::kernels::Caller;
use crate::context::Job;
use crate::system::System;
use crate::{Boxes, Context, Contractor};

/// A variable wakes its readers when it keeps less than this share of its width, or gains a gap.
const RATIO: f64 = 0.8;

/// A slow convergence is cut off after this many revisions of each constraint, on average.
const MOST_SWEEPS: usize = 16;

#[derive(Default)]
pub(crate) struct UnionPropagation {
    filling: GapFilling,
    /// Made at the first call, since a schedule may never come to that.
    agenda: Option<Agenda>,
    pub(super) domains: Domains,
    pub(super) caller: Caller,
    disjunction: Disjunction,
}

/// The revisers and then the clauses, and which of them wait.
struct Agenda {
    /// For each variable, those that read it. One more list holds those that read none.
    readers: Vec<Vec<u32>>,
    queue: VecDeque<u32>,
    waits: Vec<bool>,
}

impl Agenda {
    fn new(system: &System) -> Self {
        let (tables, none) = (&system.tables, [system.domain.len() as u32]);
        let mut readers = vec![Vec::new(); system.domain.len() + 1];
        let revisers = tables.revisers.iter().map(|reviser| tables.operands_of(reviser.row));
        for (item, variables) in
            (0..).zip(revisers.chain(system.clauses.iter().map(|own| &own.variables[..])))
        {
            let variables = if variables.is_empty() { &none } else { variables };
            variables.iter().for_each(|&variable| readers[variable as usize].push(item));
        }
        Self {
            readers,
            queue: VecDeque::new(),
            waits: vec![false; tables.revisers.len() + system.clauses.len()],
        }
    }

    fn wake(&mut self, variable: usize, except: Option<u32>) {
        for &reader in self.readers[variable].iter().filter(|&&reader| Some(reader) != except) {
            if !std::mem::replace(&mut self.waits[reader as usize], true) {
                self.queue.push_back(reader);
            }
        }
    }

    /// Starts over from the readers of some variables, deepest first.
    fn start(&mut self, changed: impl Iterator<Item = usize>) {
        self.queue.drain(..).for_each(|item| self.waits[item as usize] = false);
        changed.chain([self.readers.len() - 1]).for_each(|variable| self.wake(variable, None));
        self.queue.make_contiguous().sort_unstable();
    }

    fn pop(&mut self) -> Option<u32> {
        self.queue.pop_front().inspect(|&item| self.waits[item as usize] = false)
    }
}

impl UnionPropagation {
    pub fn new(filling: GapFilling) -> Self {
        Self { filling, ..Self::default() }
    }

    /// Narrows the domains, which lie in this box, starting from the readers of the `changed` variables.
    pub(super) fn propagate(
        &mut self,
        changed: impl Iterator<Item = usize>,
        boxes: &Boxes,
        lane: usize,
        context: &mut Context<'_>,
    ) -> Result<(), Refuted> {
        let Self { filling, agenda, domains, caller, disjunction } = self;
        let (system, revisers) = (context.system, &context.system.tables.revisers);
        let agenda = agenda.get_or_insert_with(|| Agenda::new(system));
        let is_entailed = |place: usize| boxes.entailed[place] >> lane & 1 != 0;
        agenda.start(changed);
        for _ in 0..MOST_SWEEPS * (agenda.waits.len() + 4) {
            let Some(item) = agenda.pop().filter(|_| !context.should_stop()) else { break };
            let (reviser, clause) =
                (revisers.get(item as usize), (item as usize).saturating_sub(revisers.len()));
            match reviser {
                Some(own) if own.source.is_some_and(|source| is_entailed(source as usize)) => {}
                Some(own) => caller.revise_closely(Job::reviser(own), own.relation, domains, context)?,
                None if is_entailed(system.entailment_of(clause)) => {}
                None => disjunction.revise(&system.clauses[clause], caller, domains, context)?,
            }
            // Where a union was too short for all the pieces, a second call finds more.
            let is_idempotent = reviser.is_some_and(|own| own.idempotent) && !system.has_integers();
            domains.commit(*filling, RATIO, |variable, has_divided| {
                agenda.wake(variable, (is_idempotent && !has_divided).then_some(item));
            });
        }
        Ok(())
    }
}

impl Contractor for UnionPropagation {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        for lane in boxes.lanes() {
            let loaded = self.domains.load(boxes, lane, context);
            match loaded.and_then(|()| self.propagate(boxes.changed.iter(), boxes, lane, context)) {
                Ok(()) => self.domains.store(self.filling, boxes, lane),
                Err(Refuted) => boxes.refute(lane),
            }
        }
    }
}

/// The pieces of each unknown in one box: its side, less the gaps that contractors found and those that the
/// model declares, in clauses on that unknown alone. There are none if the box holds no solution.
pub(crate) fn pieces_left(
    boxes: &Boxes,
    lane: usize,
    context: &mut Context<'_>,
) -> Option<Vec<Vec<Interval>>> {
    let UnionPropagation { mut domains, mut caller, mut disjunction, .. } = UnionPropagation::default();
    domains.load(boxes, lane, context).ok()?;
    for clause in context.system.clauses.iter().filter(|clause| clause.variables.len() == 1) {
        disjunction.revise(clause, &mut caller, &mut domains, context).ok()?;
    }
    Some((0..boxes.unknowns()).map(|variable| domains.side(variable).to_vec()).collect())
}
