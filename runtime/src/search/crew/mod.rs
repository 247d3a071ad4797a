//! The threads of a search: when they start, how they idle, and what the first does besides. It reports
//! progress, talks to the other ranks, and calls everyone in for a checkpoint.

mod job;
mod ranks;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

pub(super) use self::job::{Brief, Job, Step, Tally};
pub(crate) use self::ranks::Link;
pub(super) use self::ranks::{Assistant, News, RELEASE, Start};
pub use self::ranks::{RankMismatch, Transport};
use super::Control;
use crate::{Progress, Stats};

const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

pub(super) fn run<J: Job>(job: &J, control: &Control<'_>) -> Stats {
    let mut link = control.settings.link();
    let (mut hand, mut helpers) = (job.hand(0), Stats::default());
    loop {
        let crew =
            Crew { job, control, is_called_in: AtomicBool::new(false), is_held: AtomicBool::new(false) };
        let is_paused = crew.shift(&mut hand, link.as_deref_mut(), &mut helpers);
        let paused = control.start.elapsed();
        link.iter_mut().for_each(|link| link.recall(job, &mut hand, control, &mut helpers));
        if !is_paused {
            let mut stats = job.finish(hand);
            stats.absorb(&helpers);
            return stats;
        }
        if control.journal.is_due(paused) {
            job.note(&mut hand);
            control.journal.save(control.start, paused);
        }
    }
}

struct Crew<'a, J> {
    job: &'a J,
    control: &'a Control<'a>,
    is_called_in: AtomicBool,
    /// The first rank has yet to read what this one found.
    is_held: AtomicBool,
}

impl<J: Job> Crew<'_, J> {
    /// Works until the end or a pause, and returns whether it is a pause.
    fn shift(&self, hand: &mut J::Hand, mut link: Option<&mut Link>, stats: &mut Stats) -> bool {
        let (job, control) = (self.job, self.control);
        let threads = control.settings.thread_count();
        thread::scope(|scope| {
            let spawn = |thread| {
                let help = move || {
                    let mut hand = job.hand(thread);
                    self.work(&mut hand, |_, step| (step == Step::Over).then_some(false));
                    job.finish(hand)
                };
                // If the system has no thread to spare, the others do the work.
                thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, help).ok()
            };
            let (mut helpers, mut next_report) = (None, control.start.elapsed() + BETWEEN_REPORTS);
            let is_paused = self.work(hand, |hand, step| {
                if threads > 1 && helpers.is_none() && step == Step::Worked && job.tally().wants_help() {
                    helpers = Some((1..threads).filter_map(spawn).collect::<Vec<_>>());
                }
                self.report(&mut next_report);
                let ending = match &mut link {
                    _ if step == Step::Over => Some(false),
                    Some(link) => {
                        let ending = link.tend(job, hand, step, control);
                        self.is_held.store(link.is_behind(), Relaxed);
                        ending
                    }
                    None => (step == Step::Dry).then_some(false),
                };
                let is_due = || control.journal.is_on() && control.journal.is_due(control.start.elapsed());
                ending.or_else(|| is_due().then_some(true))
            });
            let helpers = helpers.unwrap_or_default();
            stats.threads = stats.threads.max(1 + helpers.len());
            for helper in helpers {
                stats.absorb(&helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            is_paused
        })
    }

    /// Takes turns until `ends` says whether to pause or to end, or until another thread leaves.
    fn work(&self, hand: &mut J::Hand, mut ends: impl FnMut(&mut J::Hand, Step) -> Option<bool>) -> bool {
        let _guard = CallIn(&self.is_called_in);
        let mut idle = 0u32;
        while !self.is_called_in.load(Relaxed) {
            let step = if self.is_held.load(Relaxed) { Step::Idle } else { self.job.step(hand) };
            if let Some(is_paused) = ends(hand, step) {
                return is_paused;
            }
            if step == Step::Worked {
                idle = 0;
            } else if idle < 200 {
                idle += 1;
                thread::yield_now();
            } else {
                // A process that waits for another rank has no batch in which to notice a limit.
                self.control.poll();
                thread::sleep(Duration::from_micros(200));
            }
        }
        false
    }

    fn report(&self, due: &mut Duration) {
        let Some(report) = &self.control.settings.progress else { return };
        let elapsed = self.control.start.elapsed();
        if elapsed >= *due {
            *due = elapsed + BETWEEN_REPORTS;
            report(&Progress { seconds: elapsed.as_secs_f64(), ..self.job.progress() });
        }
    }
}

/// When one thread leaves, all do. They would wait for ever for the boxes of one that panicked.
struct CallIn<'a>(&'a AtomicBool);

impl Drop for CallIn<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}
