//! Text that could mean two things, in whichever language.

use super::{Builder, Constant, Id, Node};
use crate::Diagnostic;
use crate::diagnostic::{Checked, decimal_comma, quoted};
use crate::syntax::{Expr, Place, Tree};

impl Builder<'_> {
    /// Whether a negative base is allowed hangs on whether the exponent, at `place`, is a constant integer.
    pub fn check_exponent(&mut self, base: Id, exponent: Id, place: Place) -> Checked<()> {
        let graph = self.graph();
        if graph.range(base).is_some_and(|base| base.inf() > 0.0) {
            return Ok(());
        }
        match (graph.node(exponent), graph.as_constant(exponent)) {
            (_, Some(Constant::Enclosed(range))) if range.inf().ceil() <= range.sup() => {
                let (cause, help) = match range.is_bounded() {
                    true => (
                        "it is not computed exactly",
                        "write the integer itself, or `exp(b*log(a))` for a real power",
                    ),
                    false => {
                        ("it passes the limit on exact numbers", "write `exp(b*log(a))` for a real power")
                    }
                };
                let message = format!(
                    "cannot tell whether the exponent {} is an integer: {cause}",
                    quoted(place.of(self.text))
                );
                let error = Diagnostic::error(place, message)
                    .with_note("only an integer exponent takes a negative base");
                return Err(self.report(error.with_help(help)));
            }
            (_, Some(Constant::Exact(value))) if *value.denom() == 3.into() => {
                let may_be_negative = self.fact(base).range.inf() < 0.0;
                if may_be_negative {
                    let warning =
                        Diagnostic::warning(place, "with this exponent, the base cannot be negative");
                    self.report(warning.with_help("`cbrt(x)` is the cube root of any number"));
                }
            }
            (Node::Parameter(_), _) => {
                let warning =
                    Diagnostic::warning(place, "with a parameter as exponent, the base cannot be negative");
                self.report(
                    warning.with_help("for an integer power of any base, declare the exponent with `const`"),
                );
            }
            _ => {}
        }
        Ok(())
    }

    /// Warns of `{0,5, 1,5}`: a list of any length, in which only some commas have a space after them.
    pub fn warn_of_decimal_comma<K: Copy>(&mut self, tree: &Tree<'_, K>, entries: &[Expr]) {
        let tight = |pair: &&[Expr]| {
            tree.place(pair[1]).start == tree.place(pair[0]).end + 1
                && tree.text(pair[1]).starts_with(|first: char| first.is_ascii_digit())
                && tree.children(pair[1]).is_empty()
        };
        let spaced = |pair: &[Expr]| tree.source[tree.place(pair[0]).end as usize..].starts_with(", ");
        if !entries.windows(2).any(spaced) {
            return;
        }
        for pair in entries.windows(2).filter(tight) {
            let place = tree.place(pair[0]).to(tree.place(pair[1]));
            let written = place.of(tree.source);
            if written.len() <= 40
                && !written.contains('.')
                && let Some(help) = decimal_comma(written)
            {
                let warning =
                    Diagnostic::warning(place, format!("{} is read as two values", quoted(written)));
                self.report(warning.with_help(help));
                return;
            }
        }
    }
}
