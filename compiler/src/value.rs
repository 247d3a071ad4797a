//! A parameter's value, given as text.

use cspc_interval::Interval;

use crate::model::hull;
use crate::{Format, Source, read};

/// Encloses a constant in one interval. The error is a message.
pub fn read_value(text: &str) -> Result<Interval, String> {
    read_entries(text, &[]).map(|entries| hull(entries.into_iter().flatten()))
}

/// Reads the value of a `param` with these sizes, and encloses each entry in disjoint pieces that ascend. A scalar
/// is such as `2`, `0.1`, `pi/2`, `[9.7, 9.9]` or `[1, 2] | [3, 4]`, and an array has its entries in braces.
pub fn read_entries(text: &str, sizes: &[usize]) -> Result<Vec<Vec<Interval>>, String> {
    if text.trim().is_empty() || text.contains(';') {
        return Err("expected a number, a constant expression, or an interval such as `[1, 2]`".into());
    }
    let sizes: String = sizes.iter().map(|size| format!("[{size}]")).collect();
    let source = Source::new("value", format!("param _value{sizes} = {text}\n; var _unknown;"));
    let model = read(&source, Format::Csp)
        .map_err(|errors| errors.iter().next().map_or("", |first| first.message()).to_owned())?;
    Ok(model.parameters.into_iter().map(|parameter| parameter.default).collect())
}
