//! The names in `.col` and `.row` files.

use rustc_hash::FxHashSet;

use crate::model::Builder;
use crate::syntax::ampl::AmplHeader;
use crate::{Diagnostic, Source};

/// Each list is empty, or has a name for everything.
pub(super) struct Names<'a> {
    variables: Vec<&'a str>,
    rows: Vec<&'a str>,
}

impl<'a> Names<'a> {
    /// A file that does not fit the header is most likely left from another model, and gets a warning.
    pub fn new(source: &'a Source, header: &AmplHeader, builder: &mut Builder<'_>) -> Self {
        let rows = header.constraints + header.logical;
        let first = source.text().find('g').unwrap_or(0);
        let mut list = |extension: &str, needed: usize, optional: usize, at: usize| {
            let Some(file) = source.companion(extension) else { return Vec::new() };
            let lines = file.text().lines().map(str::trim).filter(|name| !name.is_empty());
            let mut names: Vec<_> = lines.clone().take(needed + optional + 1).collect();

            let fault = if !(needed..=needed + optional).contains(&names.len()) {
                format!("it has {} names, where the header asks for {needed}", lines.count())
            } else if names.iter().any(|name| name.contains(|own: char| own.is_control() && own != '\t')) {
                "it is not text".into()
            } else if extension == "col" && FxHashSet::from_iter(&names).len() < names.len() {
                "it has a name twice".into()
            } else {
                names.truncate(needed);
                return names;
            };
            builder.report(Diagnostic::warning(
                first..first + at,
                format!("`{}` is ignored: {fault}", file.name()),
            ));
            Vec::new()
        };
        // The report keeps one message for each place.
        Self {
            variables: list("col", header.variables, header.defined, 0),
            rows: list("row", rows, header.objectives, 1),
        }
    }

    /// With no name, a variable is called as in the file.
    pub fn variable(&self, index: usize) -> String {
        self.variables.get(index).map_or_else(|| format!("v{index}"), |&name| name.to_owned())
    }

    /// Logical constraints come after the others.
    pub fn row(&self, index: usize) -> Option<&'a str> {
        self.rows.get(index).copied()
    }
}
