//! A rank's mail. The command line carries it by MPI, and on to a generated program by its pipes.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use cspc_runtime::Transport;

/// A message, with the rank that it goes to or comes from.
pub type Letter = (usize, Vec<u8>);

/// One end of a rank's mail.
#[derive(Debug)]
pub struct Post {
    /// This rank's number.
    pub rank: usize,
    /// How many there are.
    pub ranks: usize,
    /// To the other end.
    pub outbox: Sender<Letter>,
    /// From it.
    pub inbox: Receiver<Letter>,
}

impl Post {
    /// One end for the search, and one for whatever carries the letters.
    pub fn pair(rank: usize, ranks: usize) -> [Self; 2] {
        let (there, back) = (channel(), channel());
        [(there.0, back.1), (back.0, there.1)].map(|(outbox, inbox)| Self { rank, ranks, outbox, inbox })
    }
}

/// A carrier that fails ends the process.
impl Transport for Post {
    fn ranks(&self) -> usize {
        self.ranks
    }

    fn send(&mut self, to: usize, message: Vec<u8>) {
        let _ = self.outbox.send((to, message));
    }

    fn receive(&mut self, patience: Duration) -> Option<Letter> {
        if patience.is_zero() { self.inbox.try_recv().ok() } else { self.inbox.recv_timeout(patience).ok() }
    }
}
