//! The `cspc` command line.

fn main() {}
