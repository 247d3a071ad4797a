//! `cspc solve` and `cspc contract`.

use std::process::ExitCode;

use cspc_driver::{Outlet, Report, Settings};
use cspc_interval::LaneKind;
use cspc_runtime::{Model, Status};
use cspc_vm::Loaded;

use crate::args::{Run, Solve};
use crate::failure::{Failure, Result, STOPPED};
use crate::input::Document;
use crate::progress::StatusLine;
use crate::{interrupt, native, output, start};

pub fn solve(arguments: &Solve) -> Result<ExitCode> {
    let document = arguments.run.input.read()?;
    let model = load(&document, &arguments.run)?;
    let mut printer = output::Printer::new(arguments, &model)?;
    let report = search(&document, &model, arguments, Some(&mut |batch| printer.take(batch)))?;
    let stopped = report.reason.is_some();
    printer.finish(report)?;
    Ok(exit_status(stopped))
}

pub fn search(
    document: &Document,
    model: &Loaded,
    arguments: &Solve,
    mut outlet: Option<Outlet<'_>>,
) -> Result<Report> {
    let lanes = LaneKind::from_env().map_err(Failure::usage)?;
    let settings =
        Settings { start: start::point(document, model, &arguments.start)?, ..arguments.settings() };
    let (interrupt, status) = (interrupt::watch(), StatusLine::new());

    let mut report = None;
    if arguments.native {
        let parameters: Vec<_> = model.pieces().map(<[_]>::to_vec).collect();
        report = native::solve(document, &parameters, &settings, lanes, &interrupt, &status, &mut outlet)?;
    }
    // After Ctrl-C during a build, the vm stops at once and reports the whole domain as pending.
    let in_the_vm = || cspc_driver::solve(&model.problem(), &settings, interrupt, status.watcher(), outlet);
    report.map_or_else(in_the_vm, Ok).map_err(Failure::usage)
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
