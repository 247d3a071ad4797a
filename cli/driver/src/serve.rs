//! The `main` of a generated program.
//!
//! It reads one [`Request`] on standard input, and writes [`Message`]s on standard output. Its further input
//! is optional [`Letter`]s. One that is absent asks it to stop, as does the end of the input, so it neither
//! handles signals nor outlives the command line.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;
use std::process::{self, ExitCode};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use cspc_interval::Interval;
use cspc_runtime::{Problem, choice, record};

use crate::{Batch, Letter, Outlet, Post, Progress, Refusal, Report, Settings, Watcher, Wire, solve};

record! {
    /// What a generated program is asked to do.
    #[derive(Clone, Debug)]
    pub struct Request {
        /// Names the model that the program is taken for. Another program refuses.
        pub key: String,
        /// The pieces of each scalar parameter's value.
        pub parameters: Vec<Vec<Interval>>,
        /// The flags.
        pub settings: Settings,
        /// Whether to report progress.
        pub watched: bool,
        /// Whether to send the boxes of a large paving as they are found.
        pub streams: bool,
        /// In a cluster, its rank and the number of ranks.
        pub rank: Option<(usize, usize)>,
    }
}

choice! {
    /// What a generated program says.
    #[derive(Clone, Debug)]
    pub enum Message {
        /// The search goes on.
        Progress(progress: Progress),
        /// Some boxes of a large paving.
        Batch(batch: Batch),
        /// For another rank.
        Letter(letter: Letter),
        /// The last message, after a search.
        Report(report: Report),
        /// The last message, in place of a search.
        Refusal(refusal: Refusal),
    }
}

/// Answers one request about the model that `key` names, and that `problem` makes, all but its parameters.
pub fn serve(key: &str, problem: fn() -> Problem) -> ExitCode {
    let Err(error) = answer(key, problem) else { return ExitCode::SUCCESS };
    if error.downcast_ref::<io::Error>().is_none_or(|error| error.kind() != io::ErrorKind::BrokenPipe) {
        let _ = writeln!(io::stderr(), "error: {error}");
    }
    ExitCode::FAILURE
}

fn answer(key: &str, problem: fn() -> Problem) -> Result<(), Box<dyn Error>> {
    let request = Request::receive(&mut io::stdin().lock())?;
    if request.key != key {
        return Err("this program was built for another model".into());
    }

    let interrupt = Arc::new(AtomicBool::new(false));
    let raised = Arc::clone(&interrupt);
    let (rank, ranks) = request.rank.unwrap_or_default();
    let [post, Post { outbox, inbox, .. }] = Post::pair(rank, ranks);
    thread::Builder::new().spawn(move || {
        while let Ok(letter) = Option::<Letter>::receive(&mut io::stdin().lock()) {
            letter.map_or_else(|| raised.store(true, Ordering::Relaxed), |letter| _ = outbox.send(letter));
        }
        raised.store(true, Ordering::Relaxed);
        // It would wait for ever for the other ranks.
        if ranks > 0 {
            process::exit(1);
        }
    })?;
    let send_all = move || inbox.into_iter().for_each(|letter| _ = say(&Message::Letter(letter)));
    let sender = thread::Builder::new().spawn(send_all)?;

    let watcher = request.watched.then(|| -> Watcher { Box::new(|now| drop(say(&Message::Progress(now)))) });
    let outlet: Outlet<'_> = &mut |batch: &Batch| {
        say(&Message::Batch(batch.clone())).map_or(ControlFlow::Break(()), ControlFlow::Continue)
    };
    let parameters = request.parameters.iter().enumerate();
    let problem = parameters.fold(problem(), |problem, (index, pieces)| problem.with_pieces(index, pieces));
    let (outlet, post) = (request.streams.then_some(outlet), request.rank.and(Some(post)));
    let outcome = solve(&problem, &request.settings, interrupt, watcher, outlet, post);
    let _ = sender.join();
    Ok(say(&outcome.map_or_else(Message::Refusal, Message::Report))?)
}

fn say(message: &Message) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    message.send(&mut out)?;
    out.flush()
}
