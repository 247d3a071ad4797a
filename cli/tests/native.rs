//! `--native`, from a copy of the binary in a folder of its own.
#![cfg(target_os = "linux")]

mod common;

use std::path::{Path, PathBuf};
use std::process::Output;
use std::time::Duration;
use std::{fs, thread};

use common::{CIRCLE, ENDLESS, assert_roots, assert_stopped, interrupted, json};

/// A home that would trip a careless build: an odd path, inside a workspace with settings of its own.
struct Home(PathBuf);

impl Home {
    fn new(parent: &Path) -> Self {
        let home = parent.join("it's a \"home\" é");
        fs::create_dir_all(home.join(".cargo")).unwrap();
        fs::write(home.join("Cargo.toml"), "[workspace]\n").unwrap();
        let settings = "[build]\ntarget = \"wasm32-unknown-unknown\"\nrustflags = [\"--no-such-flag\"]\n";
        fs::write(home.join(".cargo/config.toml"), settings).unwrap();
        fs::copy(env!("CARGO_BIN_EXE_cspc"), home.join("cspc")).unwrap();
        Self(home)
    }

    fn solve(&self, flags: &str) -> std::process::Command {
        let mut command = std::process::Command::new(self.0.join("cspc"));
        command.arg("solve").args(flags.split_whitespace()).current_dir(&self.0);
        command.env("CSPC_CACHE_DIR", "cache").env("CARGO_TARGET_DIR", self.0.join("elsewhere"));
        command
    }

    fn run(&self, flags: &str, model: &str) -> Output {
        assert_cmd::Command::from(self.solve(flags))
            .args(["-", "--json"])
            .write_stdin(model)
            .output()
            .unwrap()
    }

    fn count(&self, folder: &str) -> usize {
        fs::read_dir(self.0.join("cache").join(folder)).unwrap().count()
    }
}

#[test]
#[ignore = "compiles the runtime with optimisation; .ci/run runs it"]
fn native_runs_behave_as_the_others_do() {
    let parent = tempfile::tempdir().unwrap();
    let home = Home::new(parent.path());

    // Ctrl-C while Cargo is at work still gives an answer, and spoils nothing.
    assert_stopped(&interrupted(home.solve("--native"), Duration::from_millis(500)), "interrupted");
    assert_eq!(home.count("programs"), 0);

    // Runs that start together share one build of the runtime, and each gets its own model.
    thread::scope(|scope| {
        scope.spawn(|| assert_roots(&json(&home.run("--native", CIRCLE)), &[[-3.0, 4.0], [3.0, 4.0]]));
        scope.spawn(|| {
            assert_roots(&json(&home.run("--native --set r=10", CIRCLE)), &[[-6.0, 8.0], [6.0, 8.0]])
        });
        scope.spawn(|| assert_stopped(&home.run("--native --timeout 0.01", ENDLESS), "timeout"));
    });
    assert_eq!((home.count("builds"), home.count("programs")), (1, 2));
    assert!(!home.0.join("elsewhere").exists());

    for (flags, model) in [
        ("", CIRCLE),
        ("--with hc4 --branch round-robin --precision 0.01", CIRCLE),
        ("--max-boxes 7", ENDLESS),
        ("--first", ENDLESS),
    ] {
        let [native, vm] = ["--native", ""].map(|engine| {
            let done = home.run(&format!("{engine} {flags} --threads 1 --stats"), model);
            let mut answer = json(&done);
            answer["stats"]["seconds"].take();
            (done.status.code(), answer)
        });
        assert_eq!(native, vm, "{flags}");
    }
    assert_stopped(&interrupted(home.solve("--native"), Duration::from_millis(300)), "interrupted");

    // A cached model needs no Cargo, and a new one makes room for itself.
    let mut cached = assert_cmd::Command::from(home.solve("- --native"));
    cached.env("CARGO", "absent").write_stdin(CIRCLE).assert().success();
    let mut cramped = assert_cmd::Command::from(home.solve("- --native"));
    cramped.env("CSPC_CACHE_MB", "0").write_stdin("var x; x^3 == 8;").assert().success();
    assert_eq!((home.count("builds"), home.count("programs")), (1, 1));
}
