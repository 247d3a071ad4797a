//! `at least k of { … }`. Each constraint that its block runs counts once, be it a chain or a conjunction.

use std::sync::Arc;

use super::Reader;
use crate::Diagnostic;
use crate::diagnostic::{Checked, counted, quoted};
use crate::limits::SCALARS;
use crate::model::{Formula, Frame};
use crate::syntax::{Expr, Place};

impl Reader<'_> {
    /// Adds a constraint to the count under way, or else to the model.
    pub(super) fn require(
        &mut self,
        label: Option<Expr>,
        place: Place,
        text: &Arc<str>,
        formula: Formula,
    ) -> Checked<()> {
        let Some(parts) = &mut self.counted else {
            let checked = self.builder.defined_formula(formula)?;
            return self.builder.constrain(label.map(|label| self.tree.name_of(label)), place, text, checked);
        };
        if parts.len() == SCALARS {
            return Err(self.builder.limit(place, "this count passes", SCALARS, "constraints"));
        }
        parts.push(formula);
        self.builder.spend(4)
    }

    pub(super) fn at_least(&mut self, label: Option<Expr>, need: Expr, block: usize) -> Checked<()> {
        let (place, written) = (self.builder.statement, self.tree.text(need));
        let value = self.integer(need, "the count of `at least`");
        let parts = self.nested(Frame::Nested, need, |reader| {
            let outer = reader.counted.replace(Vec::new());
            reader.block(block);
            Ok(std::mem::replace(&mut reader.counted, outer).unwrap_or_default())
        })?;
        // Any constraints at all make up a count of zero or less.
        let value = usize::try_from(value?.max(0)).unwrap_or(usize::MAX);
        let found = counted(parts.len(), "constraint", "constraints");
        if value > parts.len() {
            let message = format!("{} can never be reached: the block has {found}", quoted(written));
            let help = "a chain, or constraints joined by `and`, count as one";
            self.builder.report(Diagnostic::warning(self.tree.place(need), message).with_help(help));
        }
        let text = format!("at least {value} of {found}");
        self.require(label, place, &text.into(), Formula::AtLeast(value, parts))
    }
}
