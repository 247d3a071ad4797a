//! Mistakes, and the messages and exit statuses they get.

use std::io::Write;
use std::process::{Output, Stdio};

use assert_cmd::Command;

use crate::common::CIRCLE;
use crate::{BINARY, cspc};

#[track_caller]
fn assert_refused(command: &mut Command, status: i32, words: &str) {
    let done = command.assert().code(status).stdout("");
    let message = String::from_utf8_lossy(&done.get_output().stderr);
    assert!(message.contains(words), "`{words}` is not in: {message}");
}

#[test]
fn bad_flags_are_usage_errors() {
    for (flags, words) in [
        ("--precision nan", "a width"),
        ("--precision -1e-3", "a width"),
        ("--precision inf", "a width"),
        ("--timeout -1", "seconds"),
        ("--timeout NaN", "seconds"),
        ("--timeout 5m", "seconds"),
        ("--threads 0", "whole number"),
        ("--threads -2", "whole number"),
        ("--threads 1000000", "whole number"),
        ("--max-boxes 0", "whole number"),
        ("--with hc4,magic", "magic"),
        ("--branch widest", "largest"),
        ("--format latex", "minibex"),
        ("--set r", "r=2"),
        ("--set radius=2", "radius"),
        ("--set r=two", "two"),
        ("--set r=nan", "nan"),
        ("--set r=[2,1]", "r=[2,1]"),
        ("--json --csv", "--csv"),
        ("--format json", "--json chooses"),
        ("-e 1e-3", "--precision W"),
        ("--eps-h=1e-3", "--tolerance T"),
        ("--emit csp", "a flag of `cspc compile`"),
        ("--presicion 1", "--precision"),
        ("--set r 2", "--set r=2"),
    ] {
        assert_refused(&mut cspc(&format!("solve - {flags}"), CIRCLE), 2, words);
    }
    assert_refused(&mut cspc("", ""), 2, "Usage");
    assert_refused(&mut cspc("model.bch", ""), 2, "cspc solve model.bch");
    assert_refused(cspc("solve -", CIRCLE).env("CSPC_LANES", "sse"), 2, "CSPC_LANES");
    assert_refused(cspc("contract -", CIRCLE).env("CSPC_LANES", "sse"), 2, "portable");
}

#[test]
fn a_bad_model_is_shown_at_its_line_without_colours() {
    for command in ["solve - --json", "solve - --native", "contract -", "compile -", "check -"] {
        assert_refused(&mut cspc(command, "var speed;\nsped == 1;"), 1, "<stdin>:2:1");
    }
    assert!(!crate::run("check -", "sped == 1;").stderr.contains(&0x1b));
}

#[test]
fn a_bad_file_is_named() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("model.txt"), CIRCLE).unwrap();
    std::fs::write(folder.path().join("circle.bch"), CIRCLE).unwrap();
    for (command, words) in [
        ("solve circle", "did you mean circle.bch?"),
        ("solve circle.bch", "add --format csp"),
        ("solve absent.csp", "cannot read absent.csp"),
        ("solve .", "cannot read ."),
        ("solve model.txt", "--format"),
        ("compile - -o absent/model.rs", "cannot write absent/model.rs"),
    ] {
        assert_refused(cspc(command, CIRCLE).current_dir(&folder), 1, words);
    }
}

#[test]
fn native_says_what_it_lacks() {
    let folder = tempfile::tempdir().unwrap();
    let native = || {
        let mut command = cspc("solve - --native", CIRCLE);
        command.env("CSPC_CACHE_DIR", folder.path());
        command
    };
    assert_refused(native().env("PATH", "").env_remove("RUSTC"), 1, "`rustc` was not found");
    assert_refused(native().env("CARGO", folder.path().join("absent")), 1, "`cargo` was not found");
    assert_refused(native().env("RUSTC_WRAPPER", folder.path().join("absent")), 1, "Cargo could not build");
    assert_refused(native().env("CSPC_CACHE_DIR", BINARY), 1, "CSPC_CACHE_DIR");
    assert_refused(native().env("CSPC_CACHE_MB", "plenty"), 2, "CSPC_CACHE_MB");
}

/// Solves with this standard output. The reader of a pipe is gone before the model arrives.
fn solve_into(stdout: Stdio) -> Output {
    let mut command = std::process::Command::new(BINARY);
    command.args(["solve", "-"]).stdin(Stdio::piped()).stdout(stdout).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(CIRCLE.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn a_closed_pipe_is_no_error() {
    let done = solve_into(Stdio::piped());
    assert_eq!((done.status.code(), &done.stderr[..]), (Some(0), &b""[..]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    let done = solve_into(std::fs::File::options().write(true).open("/dev/full").unwrap().into());
    assert_eq!(done.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&done.stderr).starts_with("error: cannot write to standard output"));
}
