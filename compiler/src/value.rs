//! A parameter's value, given as text.

use cspc_interval::Interval;

use crate::{Diagnostic, Diagnostics, Format, Source, read};

/// Encloses what [`read_pieces`] gives in one interval.
pub fn read_value(text: &str) -> Result<Interval, Diagnostics> {
    read_pieces(text).map(|pieces| crate::forms::hull(&pieces))
}

/// Encloses a constant as a `param` declaration writes it, in disjoint pieces that ascend: `2`, `0.1`, `pi/2`,
/// `[9.7, 9.9]` or `[1, 2] | [3, 4]`.
///
/// An error's span covers the whole text.
pub fn read_pieces(text: &str) -> Result<Vec<Interval>, Diagnostics> {
    let refuse = |message: &str| Diagnostics::from(Diagnostic::error(0..text.len(), message));
    if text.trim().is_empty() || text.contains(';') {
        return Err(refuse("expected a number, a constant expression, or an interval such as `[1, 2]`"));
    }
    let model = read(&Source::new("value", format!("param _value = {text}\n; var _unknown;")), Format::Csp)
        .map_err(|errors| refuse(errors.iter().next().map_or("", Diagnostic::message)))?;
    Ok(model.parameters.into_iter().flat_map(|parameter| parameter.default).collect())
}
