//! Generates the model's Rust. It is what `csp!` expands to, but with the kernels left in reach.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use cspc_compiler::emit::{Options, rust_text};
use cspc_compiler::{Format, Source, read};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=bilinear.csp");
    let source = Source::open("bilinear.csp")?;
    let options = Options::new("Bilinear").root("crate::support").untyped();
    let code = read(&source, Format::Csp).and_then(|model| rust_text(&model, &options));
    let code = code.map_err(|diagnostics| diagnostics.render(&source, false))?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("bilinear.rs"), code)?)
}
