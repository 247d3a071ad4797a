//! Why a model could not be loaded or changed.

use std::fmt;

use cspc_compiler::{Diagnostics, Source};

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file could not be read.
    File,
    /// The model is wrong, or past a limit on size.
    Model,
    /// The model has no scalar parameter of that name.
    Name,
    /// The parameter cannot take that value.
    Value,
}

/// A failure of [`Loaded`](crate::Loaded). It displays as a whole message, with the lines at fault.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    diagnostics: Diagnostics,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message, diagnostics: Diagnostics::default() }
    }

    pub(crate) fn in_model(diagnostics: Diagnostics, source: &Source) -> Self {
        let message = diagnostics.render(source, false).trim_end().to_owned();
        Self { kind: ErrorKind::Model, message, diagnostics }
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The messages behind an [`ErrorKind::Model`]. Other kinds have none.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

/// The message itself, since this is what `?` in `main` and `unwrap` show.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
