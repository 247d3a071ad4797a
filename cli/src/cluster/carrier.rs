//! The one thread that calls MPI. It polls and sleeps, since MPI's own waits spin, and would take a core
//! from the search.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{panic, process};

use cspc_driver::Post;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, MatchedReceiveVec, Source};
use mpi::{Rank, Tag, Threading};
use nix::unistd::{SysconfVar, sysconf};

use crate::failure::{Context, Result};

/// MPI counts a message's bytes in 31 bits, so a long one goes in pieces.
const PIECE: usize = 1 << 24;
const MORE: Tag = 0;
const LAST: Tag = 1;
/// Rank 0 is done, however it ended.
const FAREWELL: Tag = 2;

/// One message is often answered by the next, so pauses are short while the silence has been short.
const SHORTEST_PAUSE: Duration = Duration::from_micros(50);
const LONGEST_PAUSE: Duration = Duration::from_millis(2);

/// On rank 0, drop it after the search's [`Post`], to end the job in good order.
pub struct Carrier {
    /// This rank's share of its machine's cores.
    pub threads: usize,
    rank: usize,
    thread: Option<JoinHandle<()>>,
}

impl Carrier {
    /// There is none outside a job.
    pub fn start() -> Result<Option<(Self, Post)>> {
        if super::launched_as().is_none() {
            return Ok(None);
        }
        let (started, start) = channel();
        let carry = move || {
            let Some((universe, _)) = mpi::initialize_with_threading(Threading::Funneled) else { return };
            let world = universe.world();
            let [search, post] = Post::pair(world.rank() as usize, world.size() as usize);
            let _ = started.send((search, share_of_cores(world.split_shared(0).size() as usize)));
            let mut route =
                Route { world, post, pieces: BTreeMap::new(), last_news: Instant::now(), is_over: false };
            let is_dismissed = route.carry();
            drop(universe);
            // If rank 0 failed before the search, this rank's main thread still waits for one, and has nothing to add.
            if is_dismissed {
                process::exit(0);
            }
        };
        let thread = thread::Builder::new().spawn(carry).cannot("start MPI")?;
        let (post, threads): (Post, _) = start.recv().cannot("start MPI")?;
        Ok(Some((Self { threads, rank: post.rank, thread: Some(thread) }, post)))
    }

    /// Stays until rank 0 is done. A rank that leaves without this makes the launcher end the job.
    pub fn wait(mut self) {
        self.join();
    }

    fn join(&mut self) {
        if let Some(Err(cause)) = self.thread.take().map(JoinHandle::join) {
            panic::resume_unwind(cause);
        }
    }
}

impl Drop for Carrier {
    fn drop(&mut self) {
        if self.rank == 0 && !thread::panicking() {
            self.join();
        }
    }
}

/// A launcher may have bound this rank to a few cores of its own, or to many that it shares.
fn share_of_cores(ranks_here: usize) -> usize {
    let allowed = thread::available_parallelism().map_or(1, NonZero::get);
    let online =
        sysconf(SysconfVar::_NPROCESSORS_ONLN).ok().flatten().map_or(allowed, |cores| cores as usize);
    (online / ranks_here).clamp(1, allowed)
}

struct Route {
    world: SimpleCommunicator,
    post: Post,
    /// What has come so far of each rank's present message.
    pieces: BTreeMap<Rank, Vec<u8>>,
    last_news: Instant,
    is_over: bool,
}

impl Route {
    /// Returns whether rank 0 ended it from afar.
    fn carry(&mut self) -> bool {
        while !self.is_over {
            self.collect();
            match self.post.inbox.recv_timeout(self.pause()) {
                Ok((to, bytes)) => {
                    let mut rest = &bytes[..];
                    while let Some((piece, more)) = rest.split_at_checked(PIECE) {
                        self.send(to as Rank, MORE, piece);
                        rest = more;
                    }
                    self.send(to as Rank, LAST, rest);
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) if self.post.rank == 0 => {
                    (1..self.world.size()).for_each(|rank| self.send(rank, FAREWELL, &[]));
                    return false;
                }
                Err(RecvTimeoutError::Disconnected) => thread::sleep(self.pause()),
            }
        }
        true
    }

    fn pause(&self) -> Duration {
        (self.last_news.elapsed() / 10).clamp(SHORTEST_PAUSE, LONGEST_PAUSE)
    }

    /// It receives meanwhile, since the other rank may be sending too.
    fn send(&mut self, to: Rank, tag: Tag, bytes: &[u8]) {
        self.last_news = Instant::now();
        mpi::request::scope(|scope| {
            let mut request = self.world.process_at_rank(to).immediate_send_with_tag(scope, bytes, tag);
            while let Err(unfinished) = request.test() {
                request = unfinished;
                self.collect();
                thread::sleep(SHORTEST_PAUSE);
            }
        });
    }

    fn collect(&mut self) {
        // A probe that finds nothing may be the one that fetches a message, so it is asked twice.
        let probe = |world: &SimpleCommunicator| world.any_process().immediate_matched_probe();
        while let Some((message, status)) = probe(&self.world).or_else(|| probe(&self.world)) {
            let (from, (mut piece, _)) =
                (status.source_rank(), (message, status).matched_receive_vec::<u8>());
            self.last_news = Instant::now();
            self.pieces.entry(from).or_default().append(&mut piece);
            if status.tag() == LAST {
                let _ = self.post.outbox.send((from as usize, self.pieces.remove(&from).unwrap_or_default()));
            }
            self.is_over |= status.tag() == FAREWELL;
        }
    }
}
