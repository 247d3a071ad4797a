//! Writes `latch.rs` to `OUT_DIR`, again whenever the model changes.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    cspc_compiler::build("models/latch.csp")?;
    Ok(())
}
