//! Runs a generated program, and listens to it.

use std::io::{self, BufReader, BufWriter, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use cspc_driver::{Message, Outlet, Report, Request, Watcher, Wire};

use super::wait_for;
use crate::failure::{Context, Result};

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

/// Sends the request and waits for the report. Ctrl-C, or an outlet that breaks, is passed on by closing
/// the program's input.
pub fn ask(
    mut child: Child,
    request: &Request,
    interrupt: &AtomicBool,
    watcher: Option<Watcher>,
    outlet: &mut Option<Outlet<'_>>,
) -> Result<Report> {
    let mut input = BufWriter::new(child.stdin.take().expect("the input is piped"));
    let output = BufReader::with_capacity(1 << 16, child.stdout.take().expect("the output is piped"));
    let has_broken = AtomicBool::new(false);
    let listen = || -> io::Result<Report> {
        // Closing the pipe ends a program that is no longer understood.
        let mut output = output;
        loop {
            match Message::receive(&mut output)? {
                Message::Progress(progress) => watcher.iter().for_each(|watcher| watcher(progress.clone())),
                Message::Batch(batch) => {
                    let breaks = outlet.as_mut().is_some_and(|outlet| outlet(&batch).is_break());
                    has_broken.fetch_or(breaks, Ordering::Relaxed);
                }
                Message::Report(report) => return Ok(*report),
            }
        }
    };
    let report = thread::scope(|scope| {
        let listener = scope.spawn(listen);
        let is_over = || Ok((listener.is_finished() || has_broken.load(Ordering::Relaxed)).then_some(()));
        // If this fails the program has died, and its exit status says more.
        let _ = (request.send(&mut input).and_then(|()| input.flush()))
            .and_then(|()| wait_for(interrupt, is_over));
        drop(input);
        listener.join().ok().and_then(io::Result::ok)
    });
    let status = child.wait().cannot("wait for the compiled model")?;
    report.ok_or(status).cannot("get an answer from the compiled model")
}
