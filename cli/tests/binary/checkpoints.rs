//! Runs that are saved, killed and resumed.

use std::fs;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use tempfile::TempDir;

use crate::BINARY;
use crate::common::{CIRCLE, json};
use crate::long::{MANY, assert_same_roots, folder_with, has_saved};

fn solve(folder: &TempDir, flags: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.current_dir(folder).args(["solve", "model.csp", "--json"]).args(flags.split_whitespace());
    command
}

#[test]
fn a_search_that_is_killed_again_and_again_finds_the_roots_of_a_plain_run() {
    let (folder, mut rng) = (folder_with(MANY), fastrand::Rng::with_seed(9));
    let plain = json(&solve(&folder, "").output().unwrap());
    let mut kills = 0;
    for resume in ["", "--resume F", "--resume F", "--resume F", "--resume F", "--resume F"] {
        let flags =
            format!("{resume} --checkpoint F --checkpoint-interval 0.005 --threads {}", rng.usize(1..=3));
        let mut search = solve(&folder, &flags).stdout(Stdio::null()).spawn().unwrap();
        has_saved(&mut search, &folder.path().join("F"));
        sleep(Duration::from_micros(rng.u64(..40_000)));
        search.kill().unwrap();
        kills += usize::from(!search.wait().unwrap().success());
    }
    assert!(kills >= 3, "the search ended too soon to be killed");
    let answer = json(&solve(&folder, "--resume F").output().unwrap());
    assert_same_roots(&answer, &plain);
    assert!(answer["stats"]["nodes"].as_u64() < plain["stats"]["nodes"].as_u64());
}

#[test]
#[cfg(unix)]
fn sigterm_stops_a_search_that_is_saved() {
    use nix::sys::signal::{Signal, kill};

    let folder = folder_with(crate::common::ENDLESS);
    let mut search =
        solve(&folder, "--checkpoint F --checkpoint-interval 0").stdout(Stdio::piped()).spawn().unwrap();
    assert!(has_saved(&mut search, &folder.path().join("F")));
    kill(nix::unistd::Pid::from_raw(search.id() as i32), Signal::SIGTERM).unwrap();
    let answer = crate::common::assert_stopped(&search.wait_with_output().unwrap(), "interrupted");
    let saved = json(&solve(&folder, "--resume F --timeout 0").output().unwrap());
    assert_eq!(crate::common::boxes(&saved, "unique"), crate::common::boxes(&answer, "unique"));
}

#[test]
fn a_file_that_does_not_fit_is_refused_and_left_alone() {
    let folder = folder_with(CIRCLE);
    let path = |name: &str| folder.path().join(name);
    assert!(solve(&folder, "--checkpoint F").output().unwrap().status.success());
    let good = fs::read(path("F")).unwrap();
    fs::write(path("cut"), &good[..good.len() / 2]).unwrap();
    fs::write(path("newer"), [&good[..16], &[2], &good[17..]].concat()).unwrap();
    let contents = || ["F", "cut", "newer", "model.csp"].map(|name| fs::read(path(name)).unwrap());
    let before = contents();
    for (flags, cause) in [
        ("--resume F --checkpoint F --set r=4", "different parameter values"),
        ("--resume cut --checkpoint cut", "cut short"),
        ("--resume newer --checkpoint newer", "version 2"),
        ("--resume model.csp", "not a checkpoint"),
        ("--resume absent", "cannot resume from absent"),
        ("--checkpoint model.csp", "not a checkpoint"),
        ("--checkpoint no/folder", "cannot save a checkpoint to no/folder"),
    ] {
        let refused = solve(&folder, flags).output().unwrap();
        assert_eq!((refused.status.code(), refused.stdout.len()), (Some(1), 0), "{flags}");
        assert!(String::from_utf8_lossy(&refused.stderr).contains(cause), "{flags}");
    }
    assert_eq!(contents(), before);
    let afresh = solve(&folder, "--checkpoint F").output().unwrap();
    assert!(String::from_utf8_lossy(&afresh.stderr).contains("will replace the checkpoint in F"));
}

/// A limit on the size of files fails a write as a full disk does.
#[test]
#[cfg(unix)]
fn a_full_disk_is_reported_and_keeps_the_last_checkpoint() {
    let folder = folder_with(MANY);
    solve(&folder, "--checkpoint F --max-boxes 100").output().unwrap();
    let read = |name: &str| fs::read(folder.path().join(name)).ok();
    let good = read("F").unwrap();
    let script = "ulimit -f 1; exec \"$0\" solve model.csp --json --max-boxes 200 \
                  --resume F --checkpoint F --checkpoint-interval 0";
    let output = Command::new("sh").current_dir(&folder).args(["-c", script, BINARY]).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!(stderr.matches("warning: cannot save a checkpoint to F").count(), 1, "{stderr}");
    assert!(stderr.contains("error: cannot save a checkpoint to F"), "{stderr}");
    assert_eq!((output.status.code(), &json(&output)["reason"]), (Some(1), &"max-boxes".into()));
    assert_eq!((read("F"), read("F.saving")), (Some(good), None));
}
