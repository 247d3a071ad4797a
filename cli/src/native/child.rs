//! Runs a generated program, and listens to it.

use std::io::{self, BufReader, BufWriter, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::AtomicBool;
use std::thread;

use cspc_driver::{Message, Report, Request, Watcher, Wire};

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

/// Sends the request and waits for the report. Ctrl-C is passed on by closing the program's input.
pub fn ask(
    mut child: Child,
    request: &Request,
    interrupt: &AtomicBool,
    watcher: Option<Watcher>,
) -> Result<Report> {
    let mut input = BufWriter::new(child.stdin.take().expect("the input is piped"));
    let mut output = BufReader::with_capacity(1 << 16, child.stdout.take().expect("the output is piped"));
    let listener = thread::spawn(move || -> io::Result<Report> {
        loop {
            match Message::receive(&mut output)? {
                Message::Progress(progress) => watcher.iter().for_each(|watcher| watcher(progress.clone())),
                Message::Report(report) => return Ok(*report),
            }
        }
    });

    // If this fails the program has died, and its exit status says more.
    let _ = (request.send(&mut input).and_then(|()| input.flush()))
        .and_then(|()| wait_for(interrupt, || Ok(listener.is_finished().then_some(()))));
    drop(input);
    let report = listener.join().ok().and_then(io::Result::ok);
    let status = child.wait().cannot("wait for the compiled model")?;
    report.ok_or(status).cannot("get an answer from the compiled model")
}
