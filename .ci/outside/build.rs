fn main() -> Result<(), Box<dyn std::error::Error>> {
    cspc_compiler::build("models/ladder.csp")?;
    Ok(())
}
