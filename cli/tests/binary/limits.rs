//! Runs that end early.

use crate::common::{CIRCLE, ENDLESS, assert_stopped, boxes, json};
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

#[test]
fn start_picks_the_first_solution() {
    let model = "var u[2], v in [-9, 9]; u[0]^2 == 4; u[1]^2 == 4; v^2 == 9;";
    let flags = "solve - --json --first --start u=-1 --start u[1]=pi/2 --start v=-50";
    let answer = json(&run(flags, model));
    assert_eq!(answer["reason"], "first");
    assert_eq!(answer["boxes"][0]["bounds"], serde_json::json!([[-2.0, -2.0], [2.0, 2.0], [-3.0, -3.0]]));
    let minibex = "Variables u[2] in [-9, 9]; Constraints u(1)^2 = 4; u(2)^2 = 4; end";
    let answer = json(&run("solve - --format minibex --json --first --start u=-1 --start u(2)=1", minibex));
    assert_eq!(answer["boxes"][0]["bounds"], serde_json::json!([[-2.0, -2.0], [2.0, 2.0]]));
    for (flag, cause) in
        [("w=1", "no unknown"), ("u[2]=1", "no unknown"), ("v=far", "finite"), ("v=1/0", "finite")]
    {
        let refused = run(&format!("solve - --start {flag}"), model);
        assert_eq!(refused.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&refused.stderr).contains(cause), "{flag}");
    }
}
