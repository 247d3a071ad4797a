//! The output of one search. A paving that is too large to hold is written while it is found.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::ControlFlow;

use cspc_driver::{Batch, Report};
use cspc_runtime::{Kind, Reason, Summary};
use cspc_vm::Loaded;

use super::{csv, json, paving, print, stats, text, write_out};
use crate::args::{Layout, Solve};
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
        let (layout, is_first) = (self.arguments.run.layout(), self.streamed.is_empty());
        let names = text::Names::new(&self.variables);
        for (kind, bounds) in batch.boxes() {
            let count = self.streamed.entry(kind).and_modify(|count| *count += 1).or_insert(1);
            if layout == Layout::Text {
                self.summary.add(kind, bounds);
                if self.arguments.all {
                    names.entry(out, kind, *count, bounds)?;
                }
            }
        }
        match layout {
            Layout::Json => json::batch(out, is_first.then_some(&self.variables), batch),
            Layout::Csv => csv::boxes(out, is_first.then_some(&self.variables), batch.boxes()),
            Layout::Text => Ok(()),
        }
    }

    pub fn finish(mut self, report: Report) -> Result<()> {
        if let Some(failure) = self.failure {
            return print(|_| Err(failure));
        }
        print(|out| self.write_rest(out, &report))?;
        self.picture.iter_mut().for_each(|picture| picture.add(report.boxes()));

        let run = &self.arguments.run;
        let remarks = |out: &mut dyn Write| {
            text::verdict(out, &report, &self.streamed)?;
            if run.stats { stats::tables(out, &report.stats) } else { Ok(()) }
        };
        match run.layout() {
            Layout::Text => print(|out| remarks(out))?,
            // A table has no place for these.
            Layout::Csv if run.stats || report.reason.is_some() || report.objective.is_some() => {
                let _ = remarks(&mut io::stderr());
            }
            Layout::Csv | Layout::Json => {}
        }
        self.picture.map_or(Ok(()), Picture::save)
    }

    /// Saves the picture, and prints nothing.
    pub fn finish_silently(self, report: &Report) -> Result<()> {
        let Some(mut picture) = self.picture else { return Ok(()) };
        picture.add(report.boxes());
        picture.save()
    }

    /// The boxes, unless they came in batches, and what closes them.
    fn write_rest(&mut self, out: &mut impl Write, report: &Report) -> io::Result<()> {
        let Solve { run, all, .. } = self.arguments;
        let is_streamed = !self.streamed.is_empty();
        // One point and the unexplored rest say nothing of a set's volume or components.
        let is_one_point = report.reason.as_deref() == Some(Reason::First.name()) && !is_streamed;
        match run.layout() {
            Layout::Json if is_streamed => json::after_batches(out, report, run.stats),
            Layout::Json => json::answer(out, report, run.stats),
            Layout::Csv if is_streamed => Ok(()),
            Layout::Csv => csv::answer(out, report),
            Layout::Text if report.is_paving && !is_one_point => {
                if *all || report.boxes().count() <= MOST_LISTED {
                    text::boxes(out, report, true)?;
                }
                report.boxes().for_each(|(kind, bounds)| self.summary.add(kind, bounds));
                paving::summary(out, &self.summary, report, *all)
            }
            Layout::Text => text::boxes(out, report, *all),
        }
    }
}
