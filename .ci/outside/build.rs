fn main() -> Result<(), cspc_compiler::BuildError> {
    ["models/ladder.csp", "models/circles.rp", "models/cube.nl"]
        .into_iter()
        .try_for_each(cspc_compiler::build)
}
