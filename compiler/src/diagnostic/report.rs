//! Collects the diagnostics of one run.

use super::{Diagnostic, Diagnostics, Severity};
use crate::limits::MESSAGES;

/// Proof that an error is in the [`Report`], so that what depends on the fault can fail in silence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported;

pub(crate) type Checked<T> = Result<T, Reported>;

/// Keeps one message for each place, however often a loop comes by.
#[derive(Debug, Default)]
pub(crate) struct Report {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Report {
    pub fn add(&mut self, diagnostic: Diagnostic) -> Reported {
        if self.wants(&diagnostic) {
            let list =
                if diagnostic.severity == Severity::Error { &mut self.errors } else { &mut self.warnings };
            list.push(diagnostic);
        }
        Reported
    }

    /// Whether there is room for it, and no message at its place yet.
    pub fn wants(&self, diagnostic: &Diagnostic) -> bool {
        let list = if diagnostic.severity == Severity::Error { &self.errors } else { &self.warnings };
        list.len() < MESSAGES && list.iter().all(|earlier| earlier.span != diagnostic.span)
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Whether further errors would be dropped, so that reading may stop.
    pub fn is_full(&self) -> bool {
        self.errors.len() == MESSAGES
    }

    /// The errors if there are any, else the warnings, in the order of the source.
    pub fn finish(self) -> Diagnostics {
        let full = self.is_full();
        let mut list = if self.has_errors() { self.errors } else { self.warnings };
        list.sort_by_key(|diagnostic| diagnostic.span.start);
        if full {
            list[MESSAGES - 1].notes.push(format!("reading stopped at the limit of {MESSAGES} errors"));
        }
        Diagnostics(list)
    }
}
