//! Models and readers of answers that the tests of the binary share.

use std::process::Output;

use serde_json::Value;

/// With `r = 5`, the roots are (±3, 4).
pub const CIRCLE: &str = "param r = 5; var x, y in [-20, 20]; x^2 + y^2 == r^2; 3*y == 4*abs(x);";

/// Its roots, the multiples of π, are far too many to list.
pub const ENDLESS: &str = "var x in [0, 1e12]; sin(x) == 0;";

pub fn json(output: &Output) -> Value {
    let stderr = String::from_utf8_lossy(&output.stderr);
    serde_json::from_slice(&output.stdout).unwrap_or_else(|error| panic!("no JSON: {error}\n{stderr}"))
}

/// The boxes of one kind, each a list of `[lo, hi]`.
pub fn boxes(answer: &Value, kind: &str) -> Vec<Vec<[f64; 2]>> {
    let of_kind = answer["boxes"].as_array().unwrap().iter().filter(|found| found["kind"] == kind);
    of_kind.map(|found| serde_json::from_value(found["bounds"].clone()).unwrap()).collect()
}

pub fn holds(sides: &[[f64; 2]], point: &[f64]) -> bool {
    sides.len() == point.len() && sides.iter().zip(point).all(|([lo, hi], x)| lo <= x && x <= hi)
}

/// Checks that the answer is these roots, each proved unique, and nothing else.
pub fn assert_roots(answer: &Value, roots: &[[f64; 2]]) {
    let unique = boxes(answer, "unique");
    assert_eq!(answer["status"], "complete");
    assert_eq!(answer["boxes"].as_array().unwrap().len(), roots.len(), "{answer}");
    for root in roots {
        assert!(unique.iter().any(|sides| holds(sides, root)), "{root:?} is not in {answer}");
    }
}

/// Checks that a run on [`ENDLESS`] stopped for this reason, and lost no root.
pub fn assert_stopped(output: &Output, reason: &str) -> Value {
    let answer = json(output);
    assert_eq!(output.status.code(), Some(3));
    assert_eq!((answer["status"].as_str(), answer["reason"].as_str()), (Some("stopped"), Some(reason)));
    assert!(!boxes(&answer, "pending").is_empty());
    let all = ["unique", "exists", "unknown", "pending"].map(|kind| boxes(&answer, kind)).concat();
    for multiple in [0.0, 1.0, 2.0, 1000.0, 123_456_789.0, 3e11] {
        let root = multiple * std::f64::consts::PI;
        let near = |&[lo, hi]: &[f64; 2]| lo <= root * (1.0 + 1e-15) && root * (1.0 - 1e-15) <= hi;
        assert!(all.iter().any(|sides| near(&sides[0])), "{multiple} π is lost");
    }
    answer
}

/// Solves [`ENDLESS`] and presses Ctrl-C, which a terminal sends to the whole process group.
#[cfg(target_os = "linux")]
pub fn interrupted(mut command: std::process::Command, after: std::time::Duration) -> Output {
    use std::io::Write;
    use std::os::unix::process::CommandExt;
    use std::process::Stdio;
    use std::{fs, thread, time::Duration};

    use nix::sys::signal::{Signal, killpg};
    use nix::unistd::Pid;

    command.args(["-", "--json", "--timeout", "60"]).process_group(0);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(ENDLESS.as_bytes()).unwrap();
    // The handler is set once it has its thread.
    let threads = format!("/proc/{}/task", child.id());
    while child.try_wait().unwrap().is_none() && fs::read_dir(&threads).unwrap().count() < 2 {
        thread::sleep(Duration::from_millis(5));
    }
    thread::sleep(after);
    killpg(Pid::from_raw(child.id() as i32), Signal::SIGINT).unwrap();
    child.wait_with_output().unwrap()
}
