//! `cspc` under Open MPI's `mpirun`, with every rank on this machine.

#[allow(dead_code, reason = "the other tests of the binary use the rest")]
mod common;
#[path = "common/long.rs"]
mod long;

use std::fs;
use std::process::{Child, Command, Output, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use serde_json::Value;
use tempfile::TempDir;

use self::common::{CIRCLE, ENDLESS, assert_roots, assert_stopped, boxes, json};
use self::long::{MANY, assert_same_roots, folder_with, has_saved};

const BINARY: &str = env!("CARGO_BIN_EXE_cspc");

const OPTIMUM: &str = "var x, y, z in [-12, 12];
    minimize sin(3*x*y) + cos(5*x + z) + sin(2*y*z) + sin(x + y + z)*cos(x - y) + (x^2 + y^2 + z^2)/2000;";

/// With no ranks, it runs without the launcher.
fn solve(ranks: usize, folder: &TempDir, flags: &str) -> Command {
    let mut command = Command::new(if ranks == 0 { BINARY } else { "mpirun" });
    if ranks > 0 {
        command.args("--allow-run-as-root --oversubscribe --bind-to none --host localhost".split(' '));
        command.args("--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo".split(' '));
        command.args(["-n", &ranks.to_string(), BINARY]);
    }
    command.current_dir(folder).args(["solve", "--json", "--stats"]).args(flags.split_whitespace());
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(ranks: usize, folder: &TempDir, flags: &str) -> Output {
    solve(ranks, folder, flags).output().unwrap()
}

fn assert_shared(answer: &Value, ranks: usize) {
    let each = answer["stats"]["ranks"].as_array().unwrap();
    assert_eq!(each.len(), ranks);
    assert!(each.iter().all(|rank| rank["nodes"].as_u64() > Some(0) && rank["messages"].as_u64() > Some(0)));
}

fn ranks_of(launcher: &Child) -> Vec<Pid> {
    let children = fs::read_to_string(format!("/proc/{0}/task/{0}/children", launcher.id())).unwrap();
    children.split_whitespace().map(|child| Pid::from_raw(child.parse().unwrap())).collect()
}

#[test]
fn ranks_find_the_roots_of_one_process() {
    let folder = folder_with(MANY);
    let plain = json(&run(0, &folder, "model.csp"));
    for ranks in [2, 4] {
        let answer = json(&run(ranks, &folder, "model.csp"));
        assert_same_roots(&answer, &plain);
        assert_shared(&answer, ranks);
    }
}

#[test]
fn ranks_find_the_optimum_of_one_process() {
    let folder = folder_with(OPTIMUM);
    let [plain, answer] = [0, 2].map(|ranks| json(&run(ranks, &folder, "model.csp")));
    let ends = |answer: &Value| serde_json::from_value::<[f64; 2]>(answer["objective"].clone()).unwrap();
    assert_eq!((&answer["status"], &answer["feasibility"]), (&"optimal".into(), &"proved".into()));
    assert!(ends(&answer)[0] <= ends(&plain)[1] && ends(&plain)[0] <= ends(&answer)[1]);
    assert_shared(&answer, 2);
}

#[test]
fn limits_hold_for_the_whole_job() {
    let folder = folder_with(ENDLESS);
    assert_stopped(&run(2, &folder, "model.csp --timeout 0.3"), "timeout");
    let answer = assert_stopped(&run(3, &folder, "model.csp --max-boxes 2000"), "max-boxes");
    assert_eq!(answer["boxes"].as_array().unwrap().len() - boxes(&answer, "pending").len(), 2000);
}

#[test]
fn one_rank_reads_and_one_complains() {
    let folder = folder_with(CIRCLE);
    let piped =
        solve(2, &folder, "-").stdin(fs::File::open(folder.path().join("model.csp")).unwrap()).output();
    assert_roots(&json(&piped.unwrap()), &[[-3.0, 4.0], [3.0, 4.0]]);
    for (flags, status) in
        [("absent.csp", 1), ("model.csp --resume model.csp", 1), ("model.csp --set q=1", 2)]
    {
        let refused = run(3, &folder, flags);
        assert_eq!(refused.status.code(), Some(status), "{flags}");
        assert_eq!(String::from_utf8_lossy(&refused.stderr).matches("error: ").count(), 1, "{flags}");
    }
}

#[test]
fn a_signal_to_one_rank_stops_all_with_an_answer() {
    let folder = folder_with(ENDLESS);
    let mut job = solve(2, &folder, "model.csp --checkpoint F --checkpoint-interval 0.05").spawn().unwrap();
    assert!(has_saved(&mut job, &folder.path().join("F")));
    kill(ranks_of(&job)[1], Signal::SIGTERM).unwrap();
    assert_stopped(&job.wait_with_output().unwrap(), "interrupted");
}

#[test]
fn a_killed_job_resumes_from_its_checkpoint() {
    let folder = folder_with(MANY);
    let flags = "model.csp --checkpoint F --checkpoint-interval 0.03";
    for (victim, resume) in ["", "--resume F"].into_iter().enumerate() {
        let mut job = solve(2, &folder, &format!("{flags} {resume}")).spawn().unwrap();
        assert!(has_saved(&mut job, &folder.path().join("F")));
        kill(ranks_of(&job)[victim], Signal::SIGKILL).unwrap();
        assert!(!job.wait_with_output().unwrap().status.success());
    }
    assert_same_roots(&json(&run(3, &folder, "model.csp --resume F")), &json(&run(0, &folder, "model.csp")));
}

#[test]
#[ignore = "compiles a model with Cargo; .ci/run runs it"]
fn generated_programs_are_ranks_too() {
    let folder = folder_with("var x in [0, 3e5]; sin(x) == 0.3;");
    let first = json(&run(2, &folder, "model.csp --native --max-boxes 1000 --checkpoint F"));
    assert_eq!(boxes(&first, "unique").len(), 1000);
    assert_eq!(boxes(&json(&run(0, &folder, "model.csp --resume F --max-boxes 1000")), "unique").len(), 1000);
    let rest = json(&run(2, &folder, "model.csp --native --resume F"));
    // There are two in each of 47,746 periods, and two in the 3.03 that is left.
    assert_eq!((&rest["status"], boxes(&rest, "unique").len()), (&"complete".into(), 95_494));
    assert_shared(&rest, 2);
    assert_eq!(run(2, &folder, "model.csp --native --resume model.csp").status.code(), Some(1));
}
