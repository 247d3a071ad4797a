//! The formats, and the way from each to a [`Model`].

mod ampl;
mod arity;
mod csp;
mod minibex;
mod realpaver;
mod scopes;
#[cfg(test)]
mod tests;
mod walk;

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::limits::SOURCE_BYTES;
use crate::{Diagnostic, Diagnostics, Model, Source};

/// A language in which models are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The language of `.csp` files and of `csp! { }`.
    #[default]
    Csp,
    /// Ibex's language: `.bch` and `.mbx`.
    Minibex,
    /// RealPaver's language: `.rp`.
    RealPaver,
    /// AMPL's `.nl`, as text or binary, which Pyomo and JuMP write too.
    Ampl,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Csp, Self::Minibex, Self::RealPaver, Self::Ampl];

    /// Its name in lower case, which [`str::parse`] reads back.
    pub fn name(self) -> &'static str {
        match self {
            Self::Csp => "csp",
            Self::Minibex => "minibex",
            Self::RealPaver => "realpaver",
            Self::Ampl => "ampl",
        }
    }

    /// The extensions of its files, with no dot.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Csp => &["csp"],
            Self::Minibex => &["bch", "mbx"],
            Self::RealPaver => &["rp"],
            Self::Ampl => &["nl"],
        }
    }

    /// The format that a path's extension stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?;
        let matches =
            |format: &Self| format.extensions().iter().any(|own| extension.eq_ignore_ascii_case(own));
        Self::ALL.iter().copied().find(matches)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// Reads a format's name or one of its extensions, in any letter case.
impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(word: &str) -> Result<Self, UnknownFormat> {
        let lower = word.trim_start_matches('.').to_ascii_lowercase();
        let matches = |format: &Self| format.name() == lower || format.extensions().contains(&lower.as_str());
        Self::ALL.iter().copied().find(matches).ok_or_else(|| UnknownFormat(word.to_owned()))
    }
}

/// A word that names no [`Format`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownFormat(String);

impl fmt::Display for UnknownFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known = |format: &Format| format!("{format} (.{})", format.extensions().join(", ."));
        let known: Vec<_> = Format::ALL.iter().map(known).collect();
        write!(formatter, "unknown format `{}`: the formats are {}", self.0, known.join(", "))
    }
}

impl std::error::Error for UnknownFormat {}

/// Reads and checks a model.
pub fn read(source: &Source, format: Format) -> Result<Model, Diagnostics> {
    let text = source.text();
    if text.len() > SOURCE_BYTES {
        let message = format!("the model is larger than the limit of {} MiB", SOURCE_BYTES >> 20);
        return Err(Diagnostic::error(0..0, message).into());
    }
    match format {
        Format::Csp => csp::read(text),
        Format::Minibex => minibex::read(text),
        Format::RealPaver => realpaver::read(text),
        Format::Ampl => ampl::read(source),
    }
}
