//! The output of one search. A paving that is too large to hold is written while it is found.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::ControlFlow;

use cspc_driver::{Batch, Report};
use cspc_runtime::{Kind, Summary};
use cspc_vm::Loaded;

use super::{csv, json, paving, print, text, write_out};
use crate::args::Solve;
use crate::failure::Result;
use crate::plot::Picture;

/// A paving of up to this many boxes is listed as well as summarised.
const MOST_LISTED: usize = 10;

pub struct Printer<'a> {
    arguments: &'a Solve,
    variables: Vec<String>,
    summary: Summary,
    picture: Option<Picture>,
    /// How many boxes of each kind came in batches.
    streamed: BTreeMap<Kind, usize>,
    failure: Option<io::Error>,
}

impl<'a> Printer<'a> {
    /// Fails now, and not after the search, if the picture cannot be made.
    pub fn new(arguments: &'a Solve, model: &Loaded) -> Result<Self> {
        Ok(Self {
            arguments,
            variables: model.variables().map(str::to_owned).collect(),
            summary: Summary::new(model),
            picture: Picture::new(arguments, model)?,
            streamed: BTreeMap::new(),
            failure: None,
        })
    }

    /// Breaks if standard output takes no more.
    pub fn take(&mut self, batch: &Batch) -> ControlFlow<()> {
        if self.failure.is_none() {
            self.picture.iter_mut().for_each(|picture| picture.add(batch.boxes()));
            self.failure = write_out(|out| self.write(out, batch)).err();
        }
        if self.failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn write(&mut self, out: &mut impl Write, batch: &Batch) -> io::Result<()> {
        let (run, is_first) = (&self.arguments.run, self.streamed.is_empty());
        let names = text::Names::new(&self.variables);
        for (kind, bounds) in batch.boxes() {
            let count = self.streamed.entry(kind).and_modify(|count| *count += 1).or_insert(1);
            if !(run.json || run.csv) {
                self.summary.add(kind, bounds);
                if self.arguments.all {
                    names.entry(out, kind.name(), *count, bounds)?;
                }
            }
        }
        match (run.json, run.csv) {
            (true, _) => json::batch(out, is_first.then_some(&self.variables), batch),
            (_, true) => csv::batch(out, is_first.then_some(&self.variables), batch),
            _ => Ok(()),
        }
    }

    pub fn finish(mut self, mut report: Report) -> Result<()> {
        if let Some(failure) = self.failure {
            return print(|_| Err(failure));
        }
        self.picture.iter_mut().for_each(|picture| picture.add(report.found()));
        let (run, is_streamed) = (&self.arguments.run, !self.streamed.is_empty());
        print(|out| match (run.json, run.csv) {
            (true, _) if is_streamed => json::after_batches(out, &report, run.stats),
            (true, _) => json::answer(out, &report, run.stats),
            (_, true) if is_streamed => Ok(()),
            (_, true) => csv::answer(out, &report),
            _ if report.is_paving => {
                if self.arguments.all || report.boxes().count() <= MOST_LISTED {
                    text::boxes(out, &report, true)?;
                }
                report.found().for_each(|(kind, bounds)| self.summary.add(kind, bounds));
                paving::summary(out, &self.summary, &self.variables, self.arguments.all)
            }
            _ => text::boxes(out, &report, self.arguments.all),
        })?;

        report.kinds.extend(self.streamed.iter().map(|(kind, &count)| (kind.to_string(), count)));
        let remarks = |out: &mut dyn Write| {
            text::verdict(out, &report)?;
            if run.stats { text::stats(out, &report.stats) } else { Ok(()) }
        };
        if !(run.json || run.csv) {
            print(|out| remarks(out))?;
        } else if run.csv && (run.stats || report.reason.is_some() || report.objective.is_some()) {
            // A table has no place for these.
            let _ = remarks(&mut io::stderr());
        }
        self.picture.map_or(Ok(()), Picture::save)
    }
}
