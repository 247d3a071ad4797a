//! Generates the Rust that the suite runs.

#[allow(dead_code)]
#[path = "src/samples.rs"]
mod samples;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use cspc_compiler::emit::{Options, rust_text};
use cspc_compiler::{Format, Source, read};

fn main() -> Result<(), Box<dyn Error>> {
    let model = read(&Source::new("sample", samples::model(&samples::generated())), Format::Csp)?;
    let text = rust_text(&model, &Options::new("Sample").untyped())?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("sample.rs"), text)?;
    for name in ["awkward", "crossing", "empty"] {
        cspc_compiler::build(format!("models/{name}.csp"))?;
    }
    Ok(())
}
