//! The `main` of a generated program.
//!
//! It reads one [`Request`] on standard input, and writes [`Message`]s on standard output. The end of
//! its input asks it to stop, so it neither handles signals nor outlives the command line.

use std::error::Error;
use std::io::{self, BufWriter, Read, Write};
use std::ops::ControlFlow;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use cspc_interval::Interval;
use cspc_runtime::Problem;

use crate::wire::record;
use crate::{Batch, Outlet, Progress, Report, Settings, Watcher, Wire, solve};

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
    }
}

/// What a generated program says.
#[derive(Clone, Debug)]
pub enum Message {
    /// The search goes on.
    Progress(Progress),
    /// Some boxes of a large paving.
    Batch(Batch),
    /// The last message.
    Report(Box<Report>),
}

impl Wire for Message {
    fn send(&self, to: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Progress(progress) => 0u8.send(to).and_then(|()| progress.send(to)),
            Self::Batch(batch) => 1u8.send(to).and_then(|()| batch.send(to)),
            Self::Report(report) => 2u8.send(to).and_then(|()| report.send(to)),
        }
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        Ok(match u8::receive(from)? {
            0 => Self::Progress(Progress::receive(from)?),
            1 => Self::Batch(Batch::receive(from)?),
            _ => Self::Report(Box::new(Report::receive(from)?)),
        })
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
    thread::Builder::new().spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        raised.store(true, Ordering::Relaxed);
    })?;

    let watcher = request.watched.then(|| -> Watcher { Box::new(|now| drop(say(&Message::Progress(now)))) });
    let outlet: Outlet<'_> = &mut |batch: &Batch| {
        say(&Message::Batch(batch.clone())).map_or(ControlFlow::Break(()), ControlFlow::Continue)
    };
    let parameters = request.parameters.iter().enumerate();
    let problem = parameters.fold(problem(), |problem, (index, pieces)| problem.with_pieces(index, pieces));
    let report = solve(&problem, &request.settings, interrupt, watcher, request.streams.then_some(outlet))?;
    Ok(say(&Message::Report(Box::new(report)))?)
}

fn say(message: &Message) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    message.send(&mut out)?;
    out.flush()
}
