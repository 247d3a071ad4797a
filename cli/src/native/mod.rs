//! `--native`: the model as generated Rust, compiled with Cargo, cached, and run as a child process.

mod cache;
mod cargo;
mod child;

use std::path::PathBuf;
use std::process::Child;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use cspc_compiler::emit::{self, Options};
use cspc_driver::{Outlet, Post, Report, Request, Settings};
use cspc_interval::{Interval, LaneKind};

use self::cache::{Cache, Key};
use self::cargo::Builder;
use crate::failure::{Context, Result};
use crate::input::Document;
use crate::progress::StatusLine;

/// What ties a search to the rest of the command line.
pub struct Ties<'a, 'o> {
    pub interrupt: &'a AtomicBool,
    pub status: &'a StatusLine,
    pub outlet: &'a mut Option<Outlet<'o>>,
    pub post: Option<&'a Post>,
}

/// Returns `None` if Ctrl-C came before the search could start.
pub fn solve(
    document: &Document,
    parameters: &[Vec<Interval>],
    settings: &Settings,
    lanes: LaneKind,
    Ties { interrupt, status, outlet, post }: Ties<'_, '_>,
) -> Result<Option<Report>> {
    let main = main_source(document, lanes)?;
    let started = start(&main, lanes, interrupt, status);
    // Ctrl-C also reaches the toolchain, whose failure then means nothing.
    let started = if interrupt.load(Ordering::Relaxed) { started.unwrap_or(None) } else { started? };
    let Some(Running { key, program, child }) = started else { return Ok(None) };
    let watcher = status.watcher();
    let request = Request {
        key: key.as_str().to_owned(),
        parameters: parameters.to_vec(),
        settings: settings.clone(),
        watched: watcher.is_some(),
        streams: outlet.is_some(),
        rank: post.map(|post| (post.rank, post.ranks)),
    };
    // A program that fails may be damaged, so the next run builds it anew.
    let answer = child::ask(child, &request, interrupt, watcher, outlet, post);
    Ok(Some(answer.inspect_err(|_| drop(fs::remove_file(program)))??))
}

struct Running {
    key: Key,
    program: PathBuf,
    child: Child,
}

/// The whole of a model's program. Its kernels are compiled for these lanes alone.
fn main_source(document: &Document, lanes: LaneKind) -> Result<String> {
    let model = emit::rust(&document.model, &Options::new("Model").untyped());
    let model = model.map_err(|errors| document.refused(&errors))?;
    Ok(format!(
        r#"
fn main() -> std::process::ExitCode {{
    use cspc::__private::*;
    cspc::serve(env!("CSPC_MODEL_KEY"), || {{
        let dispatch = |kernels| dispatch_{lanes}(kernels).into();
        Problem::with_lanes(Model::tables().into(), Model, &[], LaneKind::{lanes:?}, dispatch)
    }})
}}
{model}
"#
    ))
}

/// Starts the model's program, and builds it first if the cache has none.
fn start(
    main: &str,
    lanes: LaneKind,
    interrupt: &AtomicBool,
    status: &StatusLine,
) -> Result<Option<Running>> {
    let cache = Cache::open()?;
    let builder = Builder::new(cache.root(), lanes)?;
    let key = Key::of([builder.key.as_str(), main]);
    let program = cache.program(&key);
    let run =
        || child::start(&program).map(|child| Running { key: key.clone(), program: program.clone(), child });
    if let Ok(running) = run() {
        return Ok(Some(running));
    }

    let lock = wait_for(interrupt, || {
        let lock = cache.try_lock()?;
        if lock.is_none() {
            status.show("waiting for another cspc to finish compiling");
        }
        Ok(lock)
    });
    let Some(lock) = lock.cannot(format_args!("lock {cache}"))? else { return Ok(None) };
    // The lock's last holder may have built this very model.
    if let Ok(running) = run() {
        return Ok(Some(running));
    }

    let folder = builder.prepare(&lock, main).cannot(format_args!("write to {cache}"))?;
    let Some(built) = builder.build(&folder, &key, interrupt, status)? else { return Ok(None) };
    lock.publish(&built, &key).cannot(format_args!("write to {cache}"))?;
    lock.trim(&[&folder, &program]);
    // Until it runs, only the lock keeps another process from trimming it away.
    run().map(Some).cannot(format_args!("run a program from {cache}"))
}

/// Asks until there is a result, or until Ctrl-C. Pauses are short while the wait has been short.
fn wait_for<T>(
    interrupt: &AtomicBool,
    mut ask: impl FnMut() -> io::Result<Option<T>>,
) -> io::Result<Option<T>> {
    let start = Instant::now();
    while !interrupt.load(Ordering::Relaxed) {
        if let Some(result) = ask()? {
            return Ok(Some(result));
        }
        thread::sleep((start.elapsed() / 20).clamp(Duration::from_micros(200), Duration::from_millis(25)));
    }
    Ok(None)
}
