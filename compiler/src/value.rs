//! A parameter's value, given as text.

use cspc_interval::Interval;

use crate::{Diagnostic, Diagnostics, Format, Source, read};

/// Encloses a constant as a `param` declaration writes it: `2`, `0.1`, `pi/2` or `[9.7, 9.9]`.
///
/// An error's span covers the whole text.
pub fn read_value(text: &str) -> Result<Interval, Diagnostics> {
    let refuse = |message: &str| Diagnostics::from(Diagnostic::error(0..text.len(), message));
    if text.trim().is_empty() || text.contains(';') {
        return Err(refuse("expected a number, a constant expression, or an interval such as `[1, 2]`"));
    }
    let model = read(&Source::new("value", format!("param _value = {text}\n; var _unknown;")), Format::Csp)
        .map_err(|errors| refuse(errors.iter().next().map_or("", Diagnostic::message)))?;
    match model.parameters.first().map(|parameter| &parameter.default[..]) {
        Some(&[value]) => Ok(value),
        _ => Err(refuse("parameters that are unions are not supported yet")),
    }
}
