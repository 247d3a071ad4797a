//! Reads the model that the arguments name.

use std::env;
use std::io::{self, IsTerminal};
use std::path::Path;

use cspc_compiler::{Diagnostics, Format, Model, Source};

use crate::args::Input;
use crate::failure::{Context, Failure, Result, tell};

/// A faulty model of up to this many bytes is tried in the other languages.
const MOST_REREAD: usize = 1 << 20;

/// A checked model, with the text that messages about it quote.
pub struct Document {
    pub source: Source,
    pub model: Model,
}

impl Input {
    /// Reads and checks the model, and shows its warnings.
    pub fn read(&self) -> Result<Document> {
        let source = if self.file == Path::new("-") {
            Source::from_reader("<stdin>", io::stdin().lock()).cannot("read standard input")?
        } else {
            let hinted = |cause| format!("{cause}{}", self.similar_file().unwrap_or_default());
            Source::open(&self.file).map_err(hinted).cannot(format_args!("read {}", self.file.display()))?
        };
        let document = self.check(source)?;
        document.warn(document.model.warnings());
        Ok(document)
    }

    pub fn check(&self, source: Source) -> Result<Document> {
        let language = self.language()?;
        let model = cspc_compiler::read(&source, language).map_err(|errors| {
            Failure::Model(render(&errors, &source) + &other_language(&source, language).unwrap_or_default())
        })?;
        Ok(Document { source, model })
    }

    /// A hint, if the extension was left out or mistaken.
    fn similar_file(&self) -> Option<String> {
        let extensions = Format::ALL.iter().flat_map(|format| format.extensions());
        let mut paths = extensions.map(|extension| self.file.with_extension(extension));
        let path = paths.find(|path| *path != self.file && path.is_file())?;
        Some(format!("; did you mean {}?", path.display()))
    }

    /// A path with no extension, such as a shell's `<(…)`, is read as standard input is.
    fn language(&self) -> Result<Format> {
        match (self.format, self.file.extension()) {
            (Some(format), _) => Ok(format),
            (None, None) => Ok(Format::Csp),
            (None, Some(extension)) => extension.to_string_lossy().parse().map_err(|unknown| {
                Failure::System(format!("{}: {unknown}; --format names one", self.file.display()))
            }),
        }
    }
}

impl Document {
    pub fn optimises(&self) -> bool {
        self.model.census().objectives > 0
    }

    pub fn warn(&self, warnings: &Diagnostics) {
        if !warnings.is_empty() {
            tell(render(warnings, &self.source).trim_end());
        }
    }

    /// The failure to report when a later stage refuses the model.
    pub fn refused(&self, errors: &Diagnostics) -> Failure {
        Failure::Model(render(errors, &self.source))
    }
}

/// A hint, if the text is a correct model in another language.
fn other_language(source: &Source, tried: Format) -> Option<String> {
    let mut others = Format::ALL.iter().filter(|&&own| own != tried && source.text().len() <= MOST_REREAD);
    let format = others.find(|&&own| cspc_compiler::read(source, own).is_ok())?.name();
    Some(format!(
        "note: it was read as {}, but has no error as {format}: add --format {format}",
        tried.name()
    ))
}

fn render(messages: &Diagnostics, source: &Source) -> String {
    let plain = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|name| name == "dumb");
    messages.render(source, !plain && io::stderr().is_terminal())
}
