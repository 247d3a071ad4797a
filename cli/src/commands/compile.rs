//! `cspc compile`.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use cspc_compiler::Model;
use cspc_compiler::emit::{self, Options};

use crate::args::{Compile, Form};
use crate::failure::{Context, Failure, Result, warn};
use crate::output;

pub fn compile(arguments: &Compile) -> Result<ExitCode> {
    let options =
        arguments.name.as_deref().map_or_else(|| Ok(Options::from_path(&arguments.input.file)), named)?;
    let target = arguments.output.as_deref().filter(|&path| path != Path::new("-"));
    if let Some(path) = target.filter(|path| same_file(path, &arguments.input.file)) {
        return Err(Failure::usage(format_args!("-o {} would overwrite the model", path.display())));
    }

    if arguments.name.is_some() && !matches!(arguments.emit, Form::Rust) {
        warn("--name has no effect without --emit rust");
    }

    let document = arguments.input.read()?;
    let text = match arguments.emit {
        Form::Rust => emit::rust_text(&document.model, &options),
        Form::Canonical => emit::canonical(&document.model),
        Form::Quadratic => emit::quadratic(&document.model),
        Form::Csp => Ok(emit::csp(&document.model)),
        Form::Projective => Ok(emit::projective(&document.model)),
        Form::Combined => Ok(emit::combined(&document.model)),
        Form::Dot => emit::dot(&document.model),
    };
    let text = text.map_err(|errors| document.refused(&errors))?;
    match target {
        Some(path) => fs::write(path, text).cannot(format_args!("write {}", path.display()))?,
        None => output::print(|out| out.write_all(text.as_bytes()))?,
    }
    Ok(ExitCode::SUCCESS)
}

/// Tries the name on an empty model, so that a bad one is the flag's fault and not the file's.
fn named(name: &str) -> Result<Options> {
    let options = Options::new(name);
    match emit::rust(&Model::default(), &options).err().unwrap_or_default().iter().next() {
        Some(fault) => Err(Failure::usage(format_args!("--name: {}", fault.message()))),
        None => Ok(options),
    }
}

fn same_file(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}
