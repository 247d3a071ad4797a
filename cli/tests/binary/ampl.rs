//! `.nl` files with their names, and the solver protocol. `cli/tests/pyomo_solver.py` adds a real caller.

use std::fs;

use serde_json::json;
use tempfile::TempDir;

use crate::common::{assert_roots, json};
use crate::{cspc, run};

/// `v0^2 == right` and `v1 == v0 + 1`, with `first_line` to start it.
fn model(first_line: &str, right: &str) -> String {
    let header = "2 2 0 0 2/1 0/0 0/1 0 0/0 0 0 1/0 0 0 0 0/3 0/0 0/0 0 0 0 0";
    format!("{first_line}/{header}/C0/o5/v0/n2/C1/n0/r/4 {right}/4 1/b/0 0 9/0 -9 9/J0 1/0 0/J1 2/0 -1/1 1/")
        .replace('/', "\n")
}

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

#[test]
fn names_come_from_the_files_beside_the_model() {
    let text = model("g3 1 1 0", "4");
    let columns: Vec<_> = "\u{feff}x['a b',1]\r\nsqr\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = folder(&[("M.NL", text.as_bytes()), ("M.COL", &columns), ("M.row", b"area[1]\nshift")]);
    let output = |words: &str| cspc(words, "").current_dir(&folder).output().unwrap();
    let answer = json(&output("solve M.NL --json"));
    assert_eq!(answer["variables"], json!(["x['a b',1]", "sqr"]));
    assert_roots(&answer, &[[2.0, 3.0]]);

    let converted = String::from_utf8(output("compile M.NL --emit csp").stdout).unwrap();
    assert!(converted.contains("area_1: x_a_b_1^2 == 4;\nshift: -x_a_b_1 + sqr_ == 1;"), "{converted}");
    assert_eq!(json(&run("solve - --json", &converted))["boxes"], answer["boxes"]);

    fs::write(folder.path().join("M.COL"), "left\nfrom\nanother\nmodel\n").unwrap();
    let stale = output("solve M.NL --json");
    assert_eq!(json(&stale)["variables"], json!(["v0", "v1"]));
    assert!(String::from_utf8_lossy(&stale.stderr).contains("`M.COL` is ignored: it has 4 names"));
}

/// The `.sol` file that a call writes, with its lines joined by blanks: the message, and the rest.
fn solved(text: &str, words: &str, environment: &str) -> (String, String) {
    let folder = folder(&[("run.1.nl", text.as_bytes())]);
    cspc(words, "").current_dir(&folder).env("cspc_options", environment).assert().success();
    let file = fs::read_to_string(folder.path().join("run.1.sol")).unwrap();
    let (message, rest) = file.split_once("\n\n").unwrap();
    (message.into(), rest.trim_end().replace('\n', " "))
}

#[test]
fn a_call_writes_one_point_and_a_result_code() {
    let square = model("g3 1 1 0", "4");
    for words in ["run.1 -AMPL", "run.1.nl -AMPL threads=1 precision 1e-9 wantsol=1"] {
        assert_eq!(solved(&square, words, "").1, "Options 3 1 1 0 2 0 2 2 2.0 3.0 objno 0 0");
    }
    assert!(solved(&square, "run.1 -AMPL first=0", "").0.ends_with("the model has exactly 1 solution"));
    assert_eq!(
        solved(&model("g3 1 3 0 1e-5", "-1"), "run.1 -AMPL", "").1,
        "Options 5 1 3 0 2 0 2 0 1e-5 objno 0 200"
    );
    // The arguments come after the environment.
    assert_eq!(
        solved(&square, "run.1 -AMPL", "timeout=0 with='hc4'").1,
        "Options 3 1 1 0 2 0 2 0 objno 0 400"
    );
    assert!(solved(&square, "run.1 -AMPL time_limit=60", "timeout=0").1.ends_with("objno 0 0"));
}

#[test]
fn a_bad_call_writes_nothing() {
    let folder = folder(&[("m.nl", model("g3 1 1 0", "4").as_bytes()), ("bad.nl", b"g3 1 1 0\n")]);
    for (words, status, message) in [
        ("m -AMPL max_iter=5", 2, "unknown option `max_iter`: the options are"),
        ("m -AMPL timeout=soon", 2, "expected 0 or more seconds"),
        ("m -AMPL first=2", 2, "takes 1 or 0"),
        ("-AMPL", 2, "needs a model"),
        ("absent -AMPL", 1, "cannot read absent.nl"),
        ("bad -AMPL", 1, "incomplete"),
    ] {
        let output = cspc(words, "").current_dir(&folder).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{words}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{words}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}
