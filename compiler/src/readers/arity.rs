//! How many arguments a function takes.

use crate::Diagnostic;
use crate::diagnostic::{counted, decimal_comma, quoted};
use crate::syntax::Place;

#[derive(Clone, Copy)]
pub(super) enum Arity {
    Exactly(usize),
    AtLeast(usize),
}

impl Arity {
    /// The error for a call that has the wrong number of arguments.
    pub fn mismatch(self, name: &str, given: usize, call: Place, text: &str) -> Option<Diagnostic> {
        let (wanted, more) = match self {
            Self::Exactly(wanted) if given != wanted => (wanted, ""),
            Self::AtLeast(wanted) if given < wanted => (wanted, " or more"),
            _ => return None,
        };
        let message =
            format!("{} takes {}{more}, not {given}", quoted(name), counted(wanted, "argument", "arguments"));
        Some(
            Diagnostic::error(call, message)
                .with_any_help(decimal_comma(call.of(text)).filter(|_| given > wanted)),
        )
    }
}
