//! The `cspc` binary, run as a user runs it.

mod advice;
mod ampl;
mod checkpoints;
#[path = "../common/mod.rs"]
mod common;
mod compile;
mod errors;
mod formats;
mod limits;
#[path = "../common/long.rs"]
mod long;
mod manual;
mod pavings;

use std::process::Output;

use assert_cmd::Command;

const BINARY: &str = env!("CARGO_BIN_EXE_cspc");

/// `cspc` with these words, and the model on standard input.
fn cspc(words: &str, model: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(words.split_whitespace()).write_stdin(model);
    command
}

fn run(words: &str, model: &str) -> Output {
    cspc(words, model).output().unwrap()
}

/// What a successful run prints.
fn printed(words: &str, model: &str) -> String {
    let done = cspc(words, model).assert().success().stderr("");
    String::from_utf8(done.get_output().stdout.clone()).unwrap()
}
