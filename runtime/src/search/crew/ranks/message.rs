//! What ranks say to each other.

use std::time::Duration;

use super::Transport;
use crate::checkpoint::{Identity, Records};
use crate::search::crew::{Brief, Tally};
use crate::wire::Wire;
use crate::{Stats, choice, record};

record! {
    /// All that rank 0 decides of a pass.
    pub(crate) struct Start {
        pub release: String,
        pub identity: Identity,
        pub brief: Brief,
        /// See [`Control::combination`](crate::search::Control::combination).
        pub combination: u64,
        pub precision: Option<f64>,
        pub tolerance: f64,
        pub time_left: Option<Duration>,
        pub max_boxes: Option<usize>,
        pub cut: f64,
    }
}

pub(crate) const RELEASE: &str = env!("CARGO_PKG_VERSION");

choice! {
    /// From rank 0.
    pub(super) enum Command {
        Start(start: Start),
        /// Boxes for a rank that is dry.
        Take(boxes: Records),
        /// Asks for boxes, as soon as there are some to spare.
        Share,
        Cut(cut: f64),
        /// Some findings have been read.
        Thanks,
        /// Ends the pass.
        Recall,
        Quit,
    }
}

record! {
    /// What a rank gives up, and its nodes and work since its last news.
    pub(crate) struct News {
        pub records: Records,
        pub tally: Tally,
    }
}

choice! {
    /// To rank 0.
    pub(super) enum Reply {
        /// Findings, if there are any.
        Busy(news: News),
        /// Answers [`Command::Share`].
        Spare(news: News),
        /// It has no box, and will say nothing until it gets some.
        Dry(news: News),
        /// It cannot go on, because of Ctrl-C if this is true, and else for a reason that its boxes will show.
        Halt(is_interrupted: bool),
        /// Answers [`Command::Recall`]. The seconds of its statistics are those in which it had boxes.
        Done(all: (News, Stats)),
    }
}

/// Returns the number of bytes.
pub(super) fn send(transport: &mut dyn Transport, to: usize, message: &impl Wire) -> usize {
    let mut bytes = Vec::new();
    // Memory takes any bytes.
    let _ = message.send(&mut bytes);
    let length = bytes.len();
    transport.send(to, bytes);
    length
}

/// A message with its sender and its number of bytes.
pub(super) fn receive<T: Wire>(transport: &mut dyn Transport, wait: bool) -> Option<(usize, T, usize)> {
    loop {
        match transport.receive(if wait { Duration::from_secs(1) } else { Duration::ZERO }) {
            Some((from, bytes)) => {
                // Going on without it could lose a root.
                let message = T::receive(&mut &bytes[..]).expect("the transport delivers messages whole");
                return Some((from, message, bytes.len()));
            }
            None if wait => {}
            None => return None,
        }
    }
}
