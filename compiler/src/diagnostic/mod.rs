//! Errors and warnings, as data.

mod render;
mod report;
mod wording;

use std::fmt;

pub(crate) use report::{Checked, Report, Reported};
pub(crate) use wording::{counted, decimal_comma, nearest, quoted};

use crate::{Source, Span};

/// Whether a [`Diagnostic`] stops compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The model is refused.
    Error,
    /// The model is read, but may not say what its author meant.
    Warning,
}

/// One message about one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    span: Span,
    related: Vec<(Span, String)>,
    notes: Vec<String>,
}

impl Diagnostic {
    /// An error at these bytes of the source.
    pub(crate) fn error(span: impl Into<Span>, message: impl Into<String>) -> Self {
        let (related, notes) = (Vec::new(), Vec::new());
        Self { severity: Severity::Error, message: message.into(), span: span.into(), related, notes }
    }

    /// A warning at these bytes of the source.
    pub(crate) fn warning(span: impl Into<Span>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// Points at a second place, such as an earlier declaration.
    pub(crate) fn with_label(mut self, span: impl Into<Span>, message: impl Into<String>) -> Self {
        self.related.push((span.into(), message.into()));
        self
    }

    /// Adds a line of context.
    pub(crate) fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds a line that says how to mend it.
    pub(crate) fn with_help(self, help: impl fmt::Display) -> Self {
        self.with_note(format!("help: {help}"))
    }

    /// As [`Self::with_help`], if there is any to give.
    pub(crate) fn with_any_help(self, help: Option<impl fmt::Display>) -> Self {
        help.into_iter().fold(self, Self::with_help)
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, on one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is wrong.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Further lines: context, and how to mend it.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// The messages of one run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// The messages, in order.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.0.iter()
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Shows each message with its lines of `source`, with ANSI colours or without.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        render::render(&self.0, source, colour)
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        Self(diagnostics.into_iter().collect())
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The messages alone, one a line. [`Diagnostics::render`] adds their places.
impl fmt::Display for Diagnostics {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<_> = self.iter().map(Diagnostic::message).collect();
        formatter.write_str(&messages.join("\n"))
    }
}

impl std::error::Error for Diagnostics {}
