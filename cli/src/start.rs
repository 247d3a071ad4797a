//! The starting point that `--start` and the model's file give.

use cspc_vm::Loaded;

use crate::failure::{Failure, Result};
use crate::input::Document;

/// The flags override the file. An array's name stands for all its elements.
pub fn point(document: &Document, model: &Loaded, flags: &[(String, String)]) -> Result<Option<Vec<f64>>> {
    let mut point = document.model.starting_point();
    for (name, text) in flags {
        let refuse = |cause: &str| Failure::usage(format_args!("--start {name}={text}: {cause}"));
        let is_element =
            |own: &str| own.strip_prefix(name.as_str()).is_some_and(|rest| rest.starts_with('['));
        let elements = model.variables().enumerate().filter(|(_, own)| is_element(own));
        let places: Vec<usize> = elements.map(|(place, _)| place).chain(model.position(name)).collect();
        if places.is_empty() {
            return Err(refuse("the model has no unknown of that name"));
        }
        let value = cspc_compiler::read_value(text).ok().filter(|own| own.is_bounded() && !own.is_empty());
        let value = value.ok_or_else(|| refuse("expected a finite number, such as 0.5 or pi/2"))?;
        let point = point.get_or_insert_with(|| vec![f64::NAN; model.variables().len()]);
        places.into_iter().for_each(|place| point[place] = value.mid());
    }
    Ok(point)
}
