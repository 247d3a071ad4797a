//! `cspc solve` and `cspc contract`.

use std::process::ExitCode;

use cspc_driver::{Outlet, Post, Report};
use cspc_interval::LaneKind;
use cspc_runtime::{Model, Status};
use cspc_vm::Loaded;

use crate::args::{Run, Solve};
use crate::cluster::{self, Carrier};
use crate::failure::{Failure, Result, STOPPED, warn};
use crate::input::Document;
use crate::progress::StatusLine;
use crate::{interrupt, native, output, start};

pub fn solve(arguments: &Solve) -> Result<ExitCode> {
    if arguments.checkpoint.is_some() || cluster::launched_as().is_some() {
        interrupt::guard_long_search();
    }
    let Some((carrier, post)) = Carrier::start()? else { return answer(arguments, None) };
    let arguments = &Solve { threads: arguments.threads.or(Some(carrier.threads)), ..arguments.clone() };
    if post.rank == 0 {
        return answer(arguments, Some(post));
    }
    let document = cluster::receive(&arguments.run.input, &post)?;
    search(&document, &load(&document, &arguments.run)?, arguments, None, Some(post))?;
    carrier.wait();
    Ok(ExitCode::SUCCESS)
}

fn answer(arguments: &Solve, post: Option<Post>) -> Result<ExitCode> {
    let document = arguments.run.input.read()?;
    let model = load(&document, &arguments.run)?;
    let mut printer = output::Printer::new(arguments, &model)?;
    arguments.idle_flags(document.optimises()).for_each(warn);
    let mut report = search(&document, &model, arguments, Some(&mut |batch| printer.take(batch)), post)?;
    let (stopped, unsaved) = (report.reason.is_some(), report.checkpoint_error.take());
    printer.finish(report)?;
    unsaved.map_or(Ok(exit_status(stopped)), |error| Err(Failure::System(error)))
}

pub fn search(
    document: &Document,
    model: &Loaded,
    arguments: &Solve,
    mut outlet: Option<Outlet<'_>>,
    post: Option<Post>,
) -> Result<Report> {
    let lanes = LaneKind::from_env().map_err(Failure::usage)?;
    let mut settings = arguments.settings();
    if post.as_ref().is_none_or(|post| post.rank == 0) {
        settings.start = start::point(document, model, &arguments.start)?;
        // Only now, so that no other rank repeats an error in the model or the flags.
        post.iter().for_each(|post| cluster::share(document, post));
    }
    let (interrupt, status) = (interrupt::watch(), StatusLine::new());

    if arguments.native {
        let parameters: Vec<_> = model.pieces().map(<[_]>::to_vec).collect();
        let ties =
            native::Ties { interrupt: &interrupt, status: &status, outlet: &mut outlet, post: post.as_ref() };
        if let Some(report) = native::solve(document, &parameters, &settings, lanes, ties)? {
            return Ok(report);
        }
    }
    // After Ctrl-C during a build, the vm stops at once and reports the whole domain as pending.
    Ok(cspc_driver::solve(&model.problem(), &settings, interrupt, status.watcher(), outlet, post)?)
}

pub fn contract(arguments: &Run) -> Result<ExitCode> {
    LaneKind::from_env().map_err(Failure::usage)?;
    let model = load(&arguments.input.read()?, arguments)?;
    let solver = arguments.settings().solver(&model.problem(), interrupt::watch()).map_err(Failure::usage)?;
    let contraction = solver.contract();
    output::domains(&contraction, arguments)?;
    Ok(exit_status(matches!(contraction.status(), Status::Stopped(_))))
}

pub fn load(document: &Document, arguments: &Run) -> Result<Loaded> {
    let mut model = Loaded::from_model(&document.model).map_err(|errors| document.refused(&errors))?;
    for (name, value) in &arguments.set {
        model
            .set_text(name, value)
            .map_err(|error| Failure::usage(format_args!("--set {name}={value}: {error}")))?;
    }
    Ok(model)
}

fn exit_status(stopped: bool) -> ExitCode {
    if stopped { STOPPED.into() } else { ExitCode::SUCCESS }
}
