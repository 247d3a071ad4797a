//! A model read at run time.

use std::ops::{Deref, DerefMut};
use std::path::Path;
use std::sync::Arc;

use cspc_compiler::{Diagnostics, Format, Model, Source};
use cspc_interval::{Interval, Union};
use cspc_program::Tables;
use cspc_runtime::Problem;

use crate::{Error, ErrorKind, Machine};

/// A model read at run time. It gives the same answers as generated code, through the same `Solver`.
#[derive(Clone, Debug)]
pub struct Loaded {
    tables: Arc<Tables>,
    machine: Arc<Machine>,
    names: Arc<[String]>,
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
    pub fn from_model(model: &Model) -> Result<Self, Diagnostics> {
        let program = cspc_compiler::compile(model)?;
        let names = program.parameters().iter().map(|(name, _)| name.clone()).collect();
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
        self.names.iter().map(String::as_str).zip(spans)
    }

    /// The disjoint pieces of each of those values: one, unless it is a union.
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = &[Interval]> {
        self.values.iter().map(Vec::as_slice)
    }

    /// Sets a scalar parameter, such as `r` or `d[0]`, to a double, an interval or a union.
    pub fn set(&mut self, name: &str, value: impl Into<Union>) -> Result<&mut Self, Error> {
        let (place, value) = (self.parameter(name)?, value.into());
        if value.is_empty() {
            let message = format!("`{name}` needs a finite number, or an interval that is not empty");
            return Err(Error::new(ErrorKind::Value, message));
        }
        self.values[place] = value.pieces().to_vec();
        Ok(self)
    }

    /// Sets a scalar parameter to a constant as a model writes it: `2`, `0.1`, `pi/2`, `[9.7, 9.9]` or
    /// `[1, 2] | [3, 4]`. Unlike the double `0.1`, the text `0.1` means exactly one tenth.
    pub fn set_text(&mut self, name: &str, text: &str) -> Result<&mut Self, Error> {
        let place = self.parameter(name)?;
        self.values[place] = cspc_compiler::read_pieces(text).map_err(|diagnostics| {
            let cause = diagnostics.iter().next().map_or("", |first| first.message());
            Error::new(
                ErrorKind::Value,
                format!("`{}` is no value for `{name}`: {cause}", text.escape_debug()),
            )
        })?;
        Ok(self)
    }

    fn parameter(&self, name: &str) -> Result<usize, Error> {
        let name = without_spaces(name);
        let place = self.names.iter().position(|own| *own == name);
        place.ok_or_else(|| Error::new(ErrorKind::Name, self.why_unknown(&name)))
    }

    fn why_unknown(&self, name: &str) -> String {
        const LISTED: usize = 12;
        let (array, shown) = (declared(name), name.escape_debug());
        let mut elements = self.names.iter().filter(|own| declared(own) == array);
        if let Some(first) = elements.next() {
            return match elements.next_back() {
                Some(last) => {
                    format!("`{shown}` is no element of `{array}`, which runs from `{first}` to `{last}`")
                }
                None => format!("the model has no parameter `{shown}`; did you mean `{first}`?"),
            };
        }
        if self.variables().any(|own| declared(own) == array) {
            return format!("`{shown}` is an unknown, and only a `param` can be set");
        }
        let mut known: Vec<_> = self.names.iter().map(|own| declared(own)).collect();
        known.dedup();
        let distance = |own: &&str| strsim::osa_distance(&own.to_lowercase(), &array.to_lowercase());
        let close = known.iter().copied().min_by_key(distance).filter(|own| distance(own) <= array.len() / 3);
        let help = match close {
            Some(close) => format!("did you mean `{close}{}`?", name[array.len()..].escape_debug()),
            None if known.is_empty() => "it declares no `param`".to_owned(),
            None if known.len() > LISTED => format!("it has `{}` and more", known[..LISTED].join("`, `")),
            None => format!("it has `{}`", known.join("`, `")),
        };
        format!("the model has no parameter `{shown}`; {help}")
    }
}

fn without_spaces(name: &str) -> String {
    name.split_whitespace().collect()
}

/// A name without its indices.
fn declared(name: &str) -> &str {
    name.split(['[', '(']).next().unwrap_or(name)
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
