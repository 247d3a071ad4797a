//! The starting point that `--start` and the model's file give.

use cspc_vm::Loaded;

use crate::failure::{Failure, Result};
use crate::input::Document;
use crate::unknowns;

/// The flags override the file. An array's name stands for all its elements.
pub fn point(document: &Document, model: &Loaded, flags: &[(String, String)]) -> Result<Option<Vec<f64>>> {
    let mut point = document.model.starting_point();
    for (name, text) in flags {
        let refuse = |cause: &str| Failure::usage(format_args!("--start {name}={text}: {cause}"));
        let places = unknowns::positions(model, name).map_err(|cause| refuse(&cause))?;
        let value = cspc_compiler::read_value(text).ok().filter(|own| own.is_bounded() && !own.is_empty());
        let value = value.ok_or_else(|| refuse("expected a finite number, such as 0.5 or pi/2"))?;
        let point = point.get_or_insert_with(|| vec![f64::NAN; model.variables().len()]);
        places.into_iter().for_each(|place| point[place] = value.mid());
    }
    Ok(point)
}
