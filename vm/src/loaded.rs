//! A model read at run time.

use std::ops::{Deref, DerefMut};
use std::path::Path;
use std::sync::Arc;

use cspc_compiler::{Diagnostics, Format, Model, Source};
use cspc_interval::{Interval, Union};
use cspc_program::Tables;
use cspc_runtime::Problem;

use crate::names::{Names, without_spaces};
use crate::{Error, ErrorKind, Machine};

/// A model read at run time. It gives the same answers as generated code, through the same `Solver`.
#[derive(Clone, Debug)]
pub struct Loaded {
    tables: Arc<Tables>,
    machine: Arc<Machine>,
    names: Arc<Names>,
    /// The pieces of each parameter.
    values: Vec<Vec<Interval>>,
}

impl Loaded {
    /// Reads a file, in the format that its extension stands for. Any other extension is read as `.csp`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let unreadable =
            |error| Error::new(ErrorKind::File, format!("cannot read `{}`: {error}", path.display()));
        Self::from_source(
            &Source::open(path).map_err(unreadable)?,
            Format::from_path(path).unwrap_or_default(),
        )
    }

    /// Reads the text of a `.csp` model.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_source(&Source::new("model", text), Format::Csp)
    }

    /// Reads a text in any format.
    pub fn from_source(source: &Source, format: Format) -> Result<Self, Error> {
        let loaded = cspc_compiler::read(source, format).and_then(|model| Self::from_model(&model));
        loaded.map_err(|diagnostics| Error::in_model(diagnostics, source))
    }

    /// Compiles a model that is already read.
    #[doc(hidden)]
    pub fn from_model(model: &Model) -> Result<Self, Diagnostics> {
        let program = cspc_compiler::compile(model)?;
        let names = Arc::new(Names::new(model, &program));
        let machine = Arc::new(Machine::new(program.kernels()));
        Ok(Self { tables: program.tables().clone(), machine, names, values: program.defaults().to_vec() })
    }

    /// The names of the scalar unknowns, in the order of a [`Solution`].
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.tables.variables.iter().map(|variable| &*variable.name)
    }

    /// The place in a [`Solution`] of an unknown such as `x` or `u[3]`.
    pub fn position(&self, name: &str) -> Option<usize> {
        let name = without_spaces(name);
        self.variables().position(|own| own.chars().filter(|own| !own.is_whitespace()).eq(name.chars()))
    }

    /// The name and the present value of each scalar parameter, in declaration order. Of a union it gives the span.
    pub fn parameters(&self) -> impl ExactSizeIterator<Item = (&str, Interval)> {
        let spans = self.pieces().map(|pieces| pieces.iter().copied().fold(Interval::EMPTY, Interval::hull));
        self.names.scalars().zip(spans)
    }

    /// The disjoint pieces of each of those values: one, unless it is a union.
    #[doc(hidden)]
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = &[Interval]> {
        self.values.iter().map(Vec::as_slice)
    }

    /// Sets a parameter, such as `r` or `d[0]`, to a double, an interval or a union. The name of an array sets
    /// all its entries.
    pub fn set(&mut self, name: &str, value: impl Into<Union>) -> Result<&mut Self, Error> {
        let ((places, _), value) = (self.names.find(name, &self.tables)?, value.into());
        if value.is_empty() {
            let message = format!("`{name}` needs a finite number, or an interval that is not empty");
            return Err(Error::new(ErrorKind::Value, message));
        }
        self.values[places].fill(value.pieces().to_vec());
        Ok(self)
    }

    /// Sets a parameter to a constant as a model writes it: `2`, `0.1`, `pi/2`, `[9.7, 9.9]` or
    /// `[1, 2] | [3, 4]`. Unlike the double `0.1`, the text `0.1` means exactly one tenth. An array takes one
    /// such value for all its entries, or a list such as `{1, 2, 3}`.
    pub fn set_text(&mut self, name: &str, text: &str) -> Result<&mut Self, Error> {
        let (places, sizes) = self.names.find(name, &self.tables)?;
        let sizes = if text.trim_start().starts_with('{') { sizes } else { &[] };
        let entries = cspc_compiler::read_entries(text, sizes).map_err(|cause| {
            Error::new(
                ErrorKind::Value,
                format!("`{}` is no value for `{name}`: {cause}", text.escape_debug()),
            )
        })?;
        self.values[places].iter_mut().zip(entries.iter().cycle()).for_each(|(own, new)| own.clone_from(new));
        Ok(self)
    }
}

impl cspc_runtime::Model for Loaded {
    type Solution = Solution;

    fn problem(&self) -> Problem {
        let problem = Problem::new(self.tables.clone(), self.machine.clone(), &[]);
        self.pieces().enumerate().fold(problem, |problem, (index, pieces)| problem.with_pieces(index, pieces))
    }

    fn solution(bounds: &[Interval]) -> Solution {
        Solution(bounds.into())
    }
}

impl cspc_runtime::Embed for Loaded {
    fn write_parameters(&self, scalars: &mut Vec<Interval>) {
        scalars.extend(self.parameters().map(|(_, span)| span));
    }

    fn write_bounds(solution: &Solution, scalars: &mut Vec<Interval>) {
        scalars.extend_from_slice(solution);
    }

    fn read_bounds(solution: &mut Solution, bounds: &[Interval]) {
        solution.iter_mut().zip(bounds).for_each(|(side, &new)| *side = new);
    }
}

/// A box of a [`Loaded`] model: a slice with one interval for each unknown, in declaration order.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution(Box<[Interval]>);

impl Deref for Solution {
    type Target = [Interval];

    fn deref(&self) -> &[Interval] {
        &self.0
    }
}

impl DerefMut for Solution {
    fn deref_mut(&mut self) -> &mut [Interval] {
        &mut self.0
    }
}
