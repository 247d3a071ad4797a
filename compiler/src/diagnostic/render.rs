//! Shows diagnostics through codespan-reporting.

use std::ops::Range;

use codespan_reporting::diagnostic::{self as codespan, Label};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{Config, emit_to_write_style};

use super::{Diagnostic, Severity};
use crate::{Source, Span};

/// Bytes of a line shown before and after the start of a label. Generated models have lines of megabytes.
const BEFORE: usize = 100;
const AFTER: usize = 140;

pub(super) fn render(diagnostics: &[Diagnostic], source: &Source, colour: bool) -> String {
    let mut output = if colour { Buffer::ansi() } else { Buffer::no_color() };
    for diagnostic in diagnostics {
        let mut places = vec![(diagnostic.span.clone(), Label::primary((), 0..0))];
        for (span, message) in &diagnostic.related {
            places.push((span.clone(), Label::secondary((), 0..0).with_message(printable(message))));
        }
        places.sort_by_key(|(span, _)| span.start);
        let mut excerpt = Excerpt { source, text: String::new(), rows: Vec::new() };
        let labels = places.into_iter().map(|(span, label)| Label { range: excerpt.show(span), ..label });
        let severity = match diagnostic.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
        };
        let report = codespan::Diagnostic::new(severity)
            .with_message(printable(&diagnostic.message))
            .with_labels_iter(labels)
            .with_notes_iter(diagnostic.notes.iter().map(|note| printable(note)));
        // The buffer takes any write, and the excerpt holds every label.
        emit_to_write_style(&mut output, &Config::default(), &excerpt, &report).ok();
    }
    String::from_utf8_lossy(output.as_slice()).into_owned()
}

/// Keeps a model's control characters from reaching the terminal, and keeps every byte offset.
fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' => character,
        '\0'..='\x1f' | '\x7f' => '?',
        '\u{80}'..='\u{9f}' => '¿',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}

/// The parts of a source that one diagnostic points at, under their own line and column numbers.
struct Excerpt<'a> {
    source: &'a Source,
    text: String,
    rows: Vec<Row>,
}

#[derive(Clone)]
struct Row {
    shown: Span,
    /// Where `shown` starts in the excerpt, and where the row does.
    offset: usize,
    start: usize,
    line: usize,
    /// Characters of the line that come before `shown`.
    skipped: usize,
}

impl Excerpt<'_> {
    /// Adds the first line of `span`, and gives its place in the excerpt. Spans come in order.
    fn show(&mut self, span: Span) -> Range<usize> {
        let text = self.source.text();
        let boundary =
            |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let start = boundary(span.start);
        if self.rows.last().is_none_or(|row| start > row.shown.end) {
            let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
            let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
            let from = boundary(start.saturating_sub(BEFORE)).max(line_start);
            self.add_row(line_start..line_end, from..boundary(start + AFTER).min(line_end));
        }
        let Row { shown, offset, .. } = &self.rows[self.rows.len() - 1];
        let place = |at: usize| offset + boundary(at).clamp(start, shown.end) - shown.start;
        place(start)..place(span.end)
    }

    fn add_row(&mut self, whole: Span, shown: Span) {
        let text = self.source.text();
        let line = 1 + text[..whole.start].matches('\n').count();
        if let Some(last) = self.rows.last().filter(|last| last.line + 1 != line).cloned() {
            // Two unlabelled rows make codespan draw a break.
            for _ in 0..2 {
                self.rows.push(Row { start: self.text.len(), ..last.clone() });
                self.text.push('\n');
            }
        }
        let start = self.text.len();
        self.text += if shown.start > whole.start { "…" } else { "" };
        let offset = self.text.len();
        self.text += &printable(&text[shown.clone()]);
        self.text += if shown.end < whole.end { "…\n" } else { "\n" };
        let skipped = text[whole.start..shown.start].chars().count();
        self.rows.push(Row { shown, offset, start, line, skipped });
    }

    fn row(&self, index: usize) -> Result<&Row, Error> {
        self.rows.get(index).ok_or(Error::LineTooLarge { given: index, max: self.rows.len() - 1 })
    }
}

impl<'a> Files<'a> for Excerpt<'a> {
    type FileId = ();
    type Name = String;
    type Source = &'a str;

    fn name(&self, (): ()) -> Result<String, Error> {
        Ok(printable(self.source.name()))
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&self, (): (), byte: usize) -> Result<usize, Error> {
        Ok(self.rows.partition_point(|row| row.start <= byte) - 1)
    }

    fn line_number(&self, (): (), index: usize) -> Result<usize, Error> {
        Ok(self.row(index)?.line)
    }

    fn column_number(&self, (): (), index: usize, byte: usize) -> Result<usize, Error> {
        let row = self.row(index)?;
        Ok(1 + row.skipped + self.text[row.offset..byte].chars().count())
    }

    fn line_range(&self, (): (), index: usize) -> Result<Range<usize>, Error> {
        Ok(self.row(index)?.start..self.row(index + 1).map_or(self.text.len(), |next| next.start))
    }
}
