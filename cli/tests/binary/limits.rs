//! Runs that end early.

use crate::common::{CIRCLE, ENDLESS, assert_stopped, boxes};
use crate::{cspc, run};

#[test]
fn a_time_limit_leaves_the_rest_pending() {
    assert_stopped(&run("solve - --json --timeout 0.05", ENDLESS), "timeout");
    assert_stopped(&run("solve - --json --timeout 0", ENDLESS), "timeout");
}

#[test]
fn a_box_limit_leaves_the_rest_pending() {
    let answer = assert_stopped(&run("solve - --json --max-boxes 5", ENDLESS), "max-boxes");
    assert_eq!(answer["boxes"].as_array().unwrap().len() - boxes(&answer, "pending").len(), 5);
}

#[test]
fn first_stops_at_one_proved_solution() {
    let answer = assert_stopped(&run("solve - --json --first --threads 1", ENDLESS), "first");
    assert!(!boxes(&answer, "unique").is_empty());
}

#[test]
fn a_limit_that_is_not_reached_changes_nothing() {
    cspc("solve - --timeout 1e300 --max-boxes 100", CIRCLE).assert().success();
}

#[test]
fn text_and_tables_say_that_they_are_incomplete() {
    let (text, table) = (run("solve - --max-boxes 1", ENDLESS), run("solve - --max-boxes 1 --csv", ENDLESS));
    assert!(String::from_utf8_lossy(&text.stdout).contains("stopped (max-boxes)"));
    assert!(String::from_utf8_lossy(&table.stderr).contains("stopped (max-boxes)"));
    assert_eq!((text.status.code(), table.status.code()), (Some(3), Some(3)));
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_leaves_the_rest_pending() {
    let mut command = std::process::Command::new(crate::BINARY);
    command.arg("solve");
    assert_stopped(&crate::common::interrupted(command, std::time::Duration::from_millis(50)), "interrupted");
}
