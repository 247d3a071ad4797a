//! The side of every rank but the first: it searches the boxes that it is given, and keeps nothing.

use std::time::{Duration, Instant};

use super::Transport;
use super::message::{self, Command, News, Reply, Start};
use crate::Stats;
use crate::checkpoint::Records;
use crate::search::crew::{Job, Step, Tally};

const BETWEEN_NEWS: Duration = Duration::from_millis(100);

/// A rank waits once this many parcels of its findings are unread, so that a paving cannot flood rank 0.
const MOST_UNREAD: usize = 4;

pub(crate) struct Assistant {
    transport: Box<dyn Transport>,
    pass: Pass,
    has_quit: bool,
}

/// How this rank stands in the pass at hand.
struct Pass {
    /// Since when it has had boxes, and for how long before.
    busy_since: Option<Instant>,
    busy: Duration,
    /// Whether rank 0 knows that it has none.
    has_said_dry: bool,
    is_asked: bool,
    is_recalled: bool,
    unread: usize,
    /// What rank 0 was last told, and when.
    told: Tally,
    last_news: Instant,
}

impl Pass {
    fn new(cut: f64) -> Self {
        Self {
            busy_since: None,
            busy: Duration::ZERO,
            has_said_dry: false,
            is_asked: false,
            is_recalled: false,
            unread: 0,
            told: Tally { cut, ..Tally::NOTHING },
            last_news: Instant::now(),
        }
    }

    fn rest(&mut self) {
        self.busy += self.busy_since.take().map_or(Duration::ZERO, |since| since.elapsed());
    }
}

impl Assistant {
    pub fn new(transport: Box<dyn Transport>) -> Self {
        Self { transport, pass: Pass::new(f64::INFINITY), has_quit: false }
    }

    fn send(&mut self, reply: &Reply) {
        message::send(&mut *self.transport, 0, reply);
    }

    fn receive(&mut self, wait: bool) -> Option<Command> {
        let (_, command, _) = message::receive(&mut *self.transport, wait)?;
        self.has_quit |= matches!(command, Command::Quit);
        self.pass.is_recalled |= matches!(command, Command::Recall | Command::Quit);
        Some(command)
    }

    pub fn next_pass(&mut self) -> Option<Start> {
        while !self.has_quit {
            if let Command::Start(start) = self.receive(true)? {
                self.pass = Pass::new(start.cut);
                return Some(start);
            }
        }
        None
    }

    /// A rank that ended by itself says so, and waits for the recall: boxes may still be on their way to it.
    pub fn end_pass(&mut self, (mut left, mut stats): (News, Stats), halt: Option<bool>) {
        self.pass.rest();
        if let Some(is_interrupted) = halt.filter(|_| !self.pass.is_recalled) {
            self.send(&Reply::Halt(is_interrupted));
        }
        while !self.pass.is_recalled {
            if let Some(Command::Take(boxes)) = self.receive(true) {
                left.records.extend(&boxes);
            }
        }
        stats.seconds = self.pass.busy.as_secs_f64();
        if !self.has_quit {
            self.send(&Reply::Done((left, stats)));
        }
    }

    pub fn is_behind(&self) -> bool {
        self.pass.unread >= MOST_UNREAD
    }

    /// Returns whether the pass is over.
    pub(super) fn tend<J: Job>(&mut self, job: &J, hand: &mut J::Hand, mut step: Step) -> bool {
        while !self.pass.is_recalled
            && let Some(command) = self.receive(false)
        {
            match command {
                Command::Take(boxes) => {
                    job.take(hand, &boxes);
                    (self.pass.busy_since, self.pass.has_said_dry) = (Some(Instant::now()), false);
                    step = Step::Idle;
                }
                Command::Share => self.pass.is_asked = !self.pass.has_said_dry,
                Command::Cut(cut) => {
                    self.pass.told.cut = self.pass.told.cut.min(cut);
                    job.hear(Tally { cut, ..Tally::NOTHING });
                }
                Command::Thanks => self.pass.unread = self.pass.unread.saturating_sub(1),
                Command::Start(_) | Command::Recall | Command::Quit => {}
            }
        }
        if !(self.pass.is_recalled || self.pass.has_said_dry) {
            self.speak(job, hand, step);
        }
        self.pass.is_recalled
    }

    fn speak<J: Job>(&mut self, job: &J, hand: &mut J::Hand, step: Step) {
        let spare = if self.pass.is_asked { job.spare(hand) } else { Records::default() };
        let reply = if !spare.is_empty() {
            self.pass.is_asked = false;
            Reply::Spare(self.news(job, spare))
        } else if step == Step::Dry {
            self.pass.rest();
            (self.pass.has_said_dry, self.pass.is_asked) = (true, false);
            Reply::Dry(self.news(job, job.hand_over()))
        } else if self.pass.last_news.elapsed() >= BETWEEN_NEWS || job.tally().cut < self.pass.told.cut {
            let news = self.news(job, job.hand_over());
            self.pass.unread += usize::from(!news.records.is_empty());
            Reply::Busy(news)
        } else {
            return;
        };
        self.send(&reply);
    }

    fn news(&mut self, job: &impl Job, records: Records) -> News {
        let now = job.tally();
        let before = std::mem::replace(&mut self.pass.told, now);
        self.pass.last_news = Instant::now();
        News {
            records,
            tally: Tally { nodes: now.nodes - before.nodes, work: now.work - before.work, ..now },
        }
    }
}
