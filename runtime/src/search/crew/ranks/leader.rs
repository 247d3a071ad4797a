//! Rank 0's side: it gives boxes to the ranks that are dry, and asks the busy ones for more.
//!
//! Only a dry rank gets boxes, and messages keep their order. So when a rank's last word is that it is dry, no
//! box is on its way to it or from it.

use std::time::{Duration, Instant};

use super::Transport;
use super::message::{self, Command, News, RELEASE, Reply, Start};
use crate::checkpoint::Identity;
use crate::search::Control;
use crate::search::crew::{Job, Step, Tally};
use crate::{RankStats, Reason, Stats};

pub(crate) struct Leader {
    transport: Box<dyn Transport>,
    identity: Identity,
    /// Rank 1 is the first.
    others: Vec<Other>,
    /// Whether they take part in the pass at hand, and the cut that they know.
    has_started: bool,
    cut: f64,
    /// Since when this rank has had no box, and for how long before.
    dry_since: Option<Instant>,
    waited: Duration,
}

#[derive(Clone)]
struct Other {
    state: State,
    tally: Tally,
    stats: RankStats,
    busy_seconds: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// It has no box, and asks for none.
    Away,
    Dry,
    Busy,
    /// It is busy, and owes some boxes.
    Asked,
}

impl Other {
    fn new() -> Self {
        Self { state: State::Away, tally: Tally::NOTHING, stats: RankStats::default(), busy_seconds: 0.0 }
    }

    fn count(&mut self, bytes: usize) {
        self.stats.messages += 1;
        self.stats.bytes += bytes as u64;
    }
}

impl Leader {
    pub fn new(transport: Box<dyn Transport>, identity: Identity) -> Self {
        let others = vec![Other::new(); transport.ranks().saturating_sub(1)];
        let (cut, waited) = (f64::INFINITY, Duration::ZERO);
        Self { transport, identity, others, has_started: false, cut, dry_since: None, waited }
    }

    fn send(&mut self, other: usize, command: &Command) {
        let bytes = message::send(&mut *self.transport, other + 1, command);
        self.others[other].count(bytes);
    }

    fn tell_all(&mut self, command: &Command) {
        (0..self.others.len()).for_each(|other| self.send(other, command));
    }

    fn receive(&mut self, wait: bool) -> Option<(usize, Reply)> {
        let (from, reply, bytes) = message::receive(&mut *self.transport, wait)?;
        self.others[from - 1].count(bytes);
        Some((from - 1, reply))
    }

    fn count(&self, state: State) -> usize {
        self.others.iter().filter(|other| other.state == state).count()
    }

    pub(super) fn tend<J: Job>(
        &mut self,
        job: &J,
        hand: &mut J::Hand,
        step: Step,
        control: &Control<'_>,
    ) -> Option<bool> {
        self.note_dry(step == Step::Dry);
        let tally = job.tally();
        if !self.has_started {
            if step == Step::Worked && tally.wants_help() {
                self.start(job, control, tally.cut);
            }
            return (step == Step::Dry).then_some(false);
        }
        if tally.cut < self.cut {
            self.cut = tally.cut;
            self.tell_all(&Command::Cut(tally.cut));
        }
        // What a message brings is known only after the next step.
        let mut is_dry = step == Step::Dry;
        for _ in 0..self.others.len() {
            let Some((other, reply)) = self.receive(false) else { break };
            is_dry = false;
            if !self.read(job, hand, control, other, reply) {
                return Some(true);
            }
        }
        while let Some(other) = self.others.iter().position(|other| other.state == State::Dry) {
            let (before, boxes) = (job.tally().lower, job.spare(hand));
            if boxes.is_empty() {
                break;
            }
            self.send(other, &Command::Take(boxes));
            let own = &mut self.others[other];
            own.stats.refills += 1;
            (own.state, own.tally) = (State::Busy, Tally { pending: 1, lower: before, ..Tally::NOTHING });
            job.hear(self.standing());
        }
        while self.count(State::Asked) < self.count(State::Dry) + usize::from(is_dry) {
            let busy = (0..self.others.len()).filter(|&other| self.others[other].state == State::Busy);
            let Some(richest) = busy.max_by_key(|&other| self.others[other].tally.pending) else { break };
            self.others[richest].state = State::Asked;
            self.send(richest, &Command::Share);
        }
        (is_dry && self.count(State::Busy) + self.count(State::Asked) == 0).then_some(false)
    }

    fn note_dry(&mut self, is_dry: bool) {
        if is_dry {
            self.dry_since.get_or_insert_with(Instant::now);
        } else if let Some(since) = self.dry_since.take() {
            self.waited += since.elapsed();
        }
    }

    fn start(&mut self, job: &impl Job, control: &Control<'_>, cut: f64) {
        let settings = control.settings;
        (self.has_started, self.cut) = (true, cut);
        self.tell_all(&Command::Start(Start {
            release: RELEASE.into(),
            identity: self.identity,
            brief: job.brief(),
            combination: control.combination(),
            precision: settings.precision,
            tolerance: settings.aims.tolerance(),
            time_left: settings.timeout.map(|limit| limit.saturating_sub(control.start.elapsed())),
            max_boxes: settings.max_boxes,
            cut,
        }));
    }

    /// The boxes of all the others.
    fn standing(&self) -> Tally {
        self.others.iter().fold(Tally::NOTHING, |all, Other { tally, .. }| Tally {
            pending: all.pending + tally.pending,
            lower: all.lower.min(tally.lower),
            ..all
        })
    }

    /// Returns whether that rank goes on.
    fn read<J: Job>(
        &mut self,
        job: &J,
        hand: &mut J::Hand,
        control: &Control<'_>,
        other: usize,
        reply: Reply,
    ) -> bool {
        let is_owed_thanks = matches!(&reply, Reply::Busy(news) if !news.records.is_empty());
        let (state, News { records, tally }) = match reply {
            Reply::Busy(news) => (self.others[other].state, news),
            Reply::Spare(news) => (State::Busy, news),
            Reply::Dry(news) => (State::Dry, news),
            Reply::Halt(true) => {
                control.stop(Reason::Interrupted);
                return false;
            }
            Reply::Halt(false) | Reply::Done(_) => {
                control.poll();
                return false;
            }
        };
        job.take(hand, &records);
        (self.others[other].state, self.others[other].tally) = (state, tally);
        job.hear(Tally { nodes: tally.nodes, work: tally.work, cut: tally.cut, ..self.standing() });
        if is_owed_thanks {
            self.send(other, &Command::Thanks);
        }
        true
    }

    pub(super) fn recall<J: Job>(
        &mut self,
        job: &J,
        hand: &mut J::Hand,
        control: &Control<'_>,
        stats: &mut Stats,
    ) {
        if std::mem::take(&mut self.has_started) {
            self.note_dry(true);
            self.tell_all(&Command::Recall);
            let mut out = self.others.len();
            while out > 0
                && let Some((other, reply)) = self.receive(true)
            {
                let Reply::Done((News { records, tally }, theirs)) = reply else {
                    self.read(job, hand, control, other, reply);
                    continue;
                };
                job.take(hand, &records);
                job.hear(Tally { cut: tally.cut, ..self.standing() });
                stats.absorb(&theirs);
                let own = &mut self.others[other];
                (own.state, own.tally) = (State::Away, Tally::NOTHING);
                own.stats.nodes += theirs.nodes;
                own.stats.work += theirs.work;
                own.busy_seconds += theirs.seconds;
                out -= 1;
            }
            job.hear(Tally::NOTHING);
        }
        self.note_dry(false);
    }

    pub fn report(&mut self, stats: &mut Stats) {
        let waiting_seconds = std::mem::take(&mut self.waited).as_secs_f64();
        stats.ranks =
            vec![RankStats { nodes: stats.nodes, work: stats.work, waiting_seconds, ..RankStats::default() }];
        for other in &mut self.others {
            let Other { stats: theirs, busy_seconds, .. } = std::mem::replace(other, Other::new());
            let own = &mut stats.ranks[0];
            own.nodes = own.nodes.saturating_sub(theirs.nodes);
            own.work = own.work.saturating_sub(theirs.work);
            own.messages += theirs.messages;
            own.bytes += theirs.bytes;
            stats
                .ranks
                .push(RankStats { waiting_seconds: (stats.seconds - busy_seconds).max(0.0), ..theirs });
        }
    }
}

impl Drop for Leader {
    fn drop(&mut self) {
        self.tell_all(&Command::Quit);
    }
}
