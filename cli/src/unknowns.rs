//! Finds the unknowns that a flag names.

use cspc_vm::Loaded;

/// An error lists at most this many of the model's unknowns.
const MOST_LISTED: usize = 12;

/// The place of one scalar unknown, such as `x` or `u[3]`.
pub fn position(model: &Loaded, name: &str) -> Result<usize, String> {
    model.position(name).ok_or_else(|| {
        let known: Vec<_> = model.variables().take(MOST_LISTED).map(|own| format!("`{own}`")).collect();
        let known = if known.is_empty() { "none".into() } else { known.join(", ") };
        let more = if model.variables().len() > MOST_LISTED { " and more" } else { "" };
        format!("the model has no unknown `{}`; it has {known}{more}", name.trim().escape_debug())
    })
}

/// The same, or the places of all the elements of an array. Minibex writes those as `x(1)`.
pub fn positions(model: &Loaded, name: &str) -> Result<Vec<usize>, String> {
    let is_element = |own: &str| own.strip_prefix(name).is_some_and(|rest| rest.starts_with(['[', '(']));
    let elements: Vec<_> =
        model.variables().enumerate().filter_map(|(place, own)| is_element(own).then_some(place)).collect();
    if elements.is_empty() { Ok(vec![position(model, name)?]) } else { Ok(elements) }
}
