//! Compiles nonlinear constraints into Rust, and finds every solution with proof.
