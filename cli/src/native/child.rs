//! Runs a generated program, and listens to it.

use std::io::{self, BufReader, BufWriter, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::channel;
use std::thread;
use std::time::Duration;

use cspc_driver::{Letter, Message, Outlet, Post, Refusal, Report, Request, Watcher, Wire};

use crate::failure::{Context, Result};

const BETWEEN_LOOKS: Duration = Duration::from_millis(10);

type Answer = std::result::Result<Report, Refusal>;

/// Starts the program deaf to Ctrl-C, which would end it before it reports. A blocked signal is
/// inherited; unlike a process group of its own, that leaves Ctrl-Z working.
#[cfg(unix)]
pub fn start(program: &Path) -> io::Result<Child> {
    use nix::sys::signal::{SigSet, SigmaskHow, Signal};

    let before = SigSet::from(Signal::SIGINT).thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let child = command(program).spawn();
    before.thread_set_mask()?;
    child
}

/// Starts the program deaf to Ctrl-C, which would end it before it reports.
#[cfg(windows)]
pub fn start(program: &Path) -> io::Result<Child> {
    use std::os::windows::process::CommandExt;

    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
    command(program).creation_flags(CREATE_NEW_PROCESS_GROUP).spawn()
}

fn command(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    command
}

/// Sends the request and waits for the report. Meanwhile it passes on Ctrl-C, an outlet that breaks, and the
/// mail of other ranks.
pub fn ask(
    mut child: Child,
    request: &Request,
    interrupt: &AtomicBool,
    watcher: Option<Watcher>,
    outlet: &mut Option<Outlet<'_>>,
    post: Option<&Post>,
) -> Result<Answer> {
    let mut input = BufWriter::new(child.stdin.take().expect("the input is piped"));
    let output = BufReader::with_capacity(1 << 16, child.stdout.take().expect("the output is piped"));
    let has_broken = AtomicBool::new(false);
    let outbox = post.map(|post| &post.outbox);
    // With no mail to wait for, the wait is for the listener to drop its end.
    let (listening, silence) = channel();
    let listen = || -> io::Result<Answer> {
        let _listening = listening;
        // Closing the pipe ends a program that is no longer understood.
        let mut output = output;
        loop {
            match Message::receive(&mut output)? {
                Message::Progress(progress) => watcher.iter().for_each(|watcher| watcher(progress.clone())),
                Message::Batch(batch) => {
                    let breaks = outlet.as_mut().is_some_and(|outlet| outlet(&batch).is_break());
                    has_broken.fetch_or(breaks, Ordering::Relaxed);
                }
                Message::Letter(letter) => _ = outbox.map(|outbox| outbox.send(letter)),
                Message::Report(report) => return Ok(Ok(report)),
                Message::Refusal(refusal) => return Ok(Err(refusal)),
            }
        }
    };
    let report = thread::scope(|scope| {
        let listener = scope.spawn(listen);
        let mut talk = || -> io::Result<()> {
            request.send(&mut input)?;
            while !listener.is_finished() {
                if interrupt.load(Ordering::Relaxed) || has_broken.load(Ordering::Relaxed) {
                    None::<Letter>.send(&mut input)?;
                }
                input.flush()?;
                if let Ok(letter) = post.map_or(&silence, |post| &post.inbox).recv_timeout(BETWEEN_LOOKS) {
                    Some(letter).send(&mut input)?;
                }
            }
            Ok(())
        };
        // If this fails the program has died, and its exit status says more.
        let _ = talk();
        drop(input);
        listener.join().ok().and_then(io::Result::ok)
    });
    let status = child.wait().cannot("wait for the compiled model")?;
    report.ok_or(status).cannot("get an answer from the compiled model")
}
