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
    let untyped = [
        ("Sample", samples::model(&samples::generated())),
        ("Optimised", samples::optimisation(&samples::operations())),
    ];
    for (name, text) in untyped {
        let text =
            rust_text(&read(&Source::new("sample", text), Format::Csp)?, &Options::new(name).untyped())?;
        fs::write(Path::new(&env::var("OUT_DIR")?).join(name.to_lowercase() + ".rs"), text)?;
    }
    for name in ["awkward", "crossing", "empty"] {
        cspc_compiler::build(format!("models/{name}.csp"))?;
    }
    Ok(())
}
