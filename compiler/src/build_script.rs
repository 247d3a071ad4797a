//! The door for build scripts.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use crate::emit::{Options, rust_text};
use crate::{Diagnostics, Format, Source, read};

/// Compiles a model from a build script.
///
/// `models/arm.csp` becomes `arm.rs` in `OUT_DIR`, with the types `Arm` and `ArmSolution`, and Cargo is
/// asked to run the script again when the model changes. `cspc::include_model!("arm")` brings the types in.
/// The format follows the file's extension.
///
/// ```no_run
/// fn main() -> Result<(), cspc_compiler::BuildError> {
///     cspc_compiler::build("models/arm.csp")
/// }
/// ```
#[allow(clippy::needless_doctest_main)]
pub fn build(path: impl AsRef<Path>) -> Result<(), BuildError> {
    let path = path.as_ref();
    let shown = path.display().to_string();
    let folder = env::var_os("OUT_DIR").ok_or_else(|| {
        BuildError("`OUT_DIR` is not set: `cspc_compiler::build` is for build scripts".into())
    })?;
    if shown.contains(['\n', '\r']) {
        return Err(BuildError(format!("Cargo cannot watch {shown:?}, whose name has a line break")));
    }
    println!("cargo:rerun-if-changed={shown}");

    let source = Source::open(path).map_err(|error| {
        let hint = if path.is_relative() { " (the path is relative to Cargo.toml)" } else { "" };
        BuildError(format!("cannot read the model `{shown}`{hint}: {error}"))
    })?;
    source.companions().for_each(|path| println!("cargo:rerun-if-changed={}", path.display()));
    let rendered = |diagnostics: Diagnostics| {
        BuildError(format!("cannot compile `{shown}`\n\n{}", diagnostics.render(&source, false).trim_end()))
    };
    let model = read(&source, Format::from_path(path).unwrap_or_default()).map_err(rendered)?;
    for line in model.warnings().render(&source, false).lines() {
        println!("cargo:warning={line}");
    }
    let text = rust_text(&model, &Options::from_path(path)).map_err(rendered)?;

    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(".rs");
    let target = PathBuf::from(folder).join(name);
    fs::write(&target, text)
        .map_err(|error| BuildError(format!("cannot write `{}`: {error}", target.display())))
}

/// Why [`build`] failed, with the lines of the model that are at fault.
#[derive(Clone, PartialEq, Eq)]
pub struct BuildError(String);

impl fmt::Display for BuildError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// The message itself, since this is what `?` in `main` and `unwrap` show.
impl fmt::Debug for BuildError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for BuildError {}
