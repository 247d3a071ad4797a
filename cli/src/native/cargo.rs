//! Compiles one model's program with the user's Rust toolchain.

use std::env;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::AtomicBool;

use cspc_interval::LaneKind;

use super::cache::{Key, Lock};
use super::wait_for;
use crate::failure::{Context, Failure, Result};
use crate::progress::StatusLine;

/// The crates under generated code, and the lock file that pins their dependencies.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// Being a workspace's root keeps the build apart from any workspace around the cache.
const MANIFEST: &str = r#"
[workspace]

[package]
name = "model"
edition = "2024"

[dependencies]
cspc = { package = "cspc-driver", path = "cspc-driver" }

[profile.native]
inherits = "release"
opt-level = 3
debug = false
debug-assertions = false
overflow-checks = false
incremental = false
lto = false
codegen-units = 16
panic = "abort"
strip = true
"#;

const LOG_LINES: usize = 30;
const LOG_COLUMNS: usize = 300;

/// Everything about a build but the model.
pub struct Builder {
    host: String,
    flags: String,
    pub key: Key,
}

impl Builder {
    /// Asks for the toolchain's version from `folder`, where Cargo will run.
    pub fn new(folder: &Path, lanes: LaneKind) -> Result<Self> {
        let asked =
            tool("RUSTC", "rustc", folder).arg("-vV").output().map_err(|error| absent("rustc", error))?;
        let version = String::from_utf8_lossy(&asked.stdout);
        let host = (version.lines().find_map(|line| line.strip_prefix("host: ")))
            .ok_or_else(|| String::from_utf8_lossy(&asked.stderr).trim().to_owned())
            .cannot("learn the version of rustc")?;
        // Naming the features, and not `target-cpu=native`, keeps a cache safe to share between machines.
        // `optimized` stands in for the interval crate's build script, and turns its inlining on.
        let flags = format!("--cap-lints=allow\x1f--cfg=optimized\x1f-Ctarget-feature={}", features(lanes));
        let sources = SOURCES.iter().flat_map(|&(name, text)| [name, text]);
        let key = Key::of([&*version, &flags, MANIFEST].into_iter().chain(sources));
        Ok(Self { host: host.to_owned(), flags, key })
    }

    /// Lays out the workspace, with `main` as its program.
    pub fn prepare(&self, lock: &Lock<'_>, main: &str) -> io::Result<PathBuf> {
        let own = [("Cargo.toml", MANIFEST), ("src/main.rs", main)];
        lock.build_folder(&self.key, &[SOURCES, &own].concat())
    }

    /// Builds a prepared folder and returns the program, or `None` after Ctrl-C.
    pub fn build(
        &self,
        folder: &Path,
        model: &Key,
        interrupt: &AtomicBool,
        status: &StatusLine,
    ) -> Result<Option<PathBuf>> {
        let task = if folder.join("target").exists() {
            "compiling the model"
        } else {
            "compiling the runtime, for this run and later ones"
        };
        let log = folder.join("cargo.log");
        let run = |arguments: &[&str], log: &Path| -> Result<Option<bool>> {
            let mut cargo = tool("CARGO", "cargo", folder);
            cargo.args(arguments).args(["--color", "never", "--target", &self.host]);
            cargo.env("CARGO_TARGET_DIR", "target").env("CARGO_BUILD_BUILD_DIR", "target");
            cargo.env("CARGO_ENCODED_RUSTFLAGS", &self.flags).env("CARGO_INCREMENTAL", "0");
            // The program reads this, so Cargo rebuilds it for each model whatever the files' times say.
            cargo.env("CSPC_MODEL_KEY", model.as_str());
            cargo.stdout(Stdio::null()).stderr(File::create(log).cannot("write Cargo's log")?);
            let mut child = cargo.spawn().map_err(|error| absent("cargo", error))?;
            let ended = wait_for(interrupt, || {
                status.show(task);
                child.try_wait()
            })
            .cannot("wait for Cargo")?;
            if ended.is_none() {
                let _ = child.kill().and_then(|()| child.wait());
            }
            Ok(ended.map(|ended| ended.success()))
        };

        // The network is tried only if a dependency is missing, which is when an offline fetch fails too.
        let mut built = run(&["build", "--profile", "native", "--offline"], &log)?;
        if built == Some(false) && run(&["fetch", "--offline"], &folder.join("fetch.log"))? == Some(false) {
            built = run(&["build", "--profile", "native"], &log)?;
        }
        match built {
            None => Ok(None),
            Some(false) => Err(failed(&log)),
            Some(true) => {
                let program = folder.join("target").join(&self.host).join("native/model");
                Ok(Some(program.with_extension(env::consts::EXE_EXTENSION)))
            }
        }
    }
}

/// What the processor is known to have, given that it runs these lanes.
fn features(lanes: LaneKind) -> &'static str {
    match lanes {
        LaneKind::Avx512 => "+avx512f,+avx512dq",
        LaneKind::Avx2 => "+avx2,+fma",
        _ => "",
    }
}

/// A tool from its usual environment variable, or else from the `PATH`.
fn tool(variable: &str, name: &str, folder: &Path) -> Command {
    let mut command =
        Command::new(env::var_os(variable).filter(|path| !path.is_empty()).unwrap_or(name.into()));
    command.current_dir(folder).stdin(Stdio::null());
    command
}

fn absent(name: &str, error: io::Error) -> Failure {
    Failure::System(match error.kind() {
        ErrorKind::NotFound => format!(
            "--native needs Rust and Cargo, but `{name}` was not found\n\
             Install them from https://rustup.rs, or leave out --native: the answer is the same."
        ),
        _ => format!("cannot run {name}: {error}"),
    })
}

fn failed(log: &Path) -> Failure {
    let text = fs::read(log).unwrap_or_default();
    let text = String::from_utf8_lossy(&text);
    let progress = |line: &&str| line.trim_start().starts_with("Compiling ");
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !progress(line))
        .take(LOG_LINES)
        .map(|line| format!("{line:.LOG_COLUMNS$}"))
        .collect();
    Failure::System(format!(
        "Cargo could not build the model\n{}\nThe whole log is {}. Without --native, no build is needed.",
        lines.join("\n"),
        log.display()
    ))
}
