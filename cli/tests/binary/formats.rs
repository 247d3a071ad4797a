//! What `solve`, `contract` and `check` print.

use std::fs;

use serde_json::json;

use crate::common::{CIRCLE, assert_roots, boxes, holds, json};
use crate::{cspc, printed, run};

const SUM: &str = "var x in [0, 8]; var y in [1, 9]; x + y == 3;";

/// The intervals in a text, in order.
fn intervals(text: &str) -> Vec<[f64; 2]> {
    let pairs = text.lines().filter_map(|line| line.rsplit_once('[')?.1.strip_suffix(']')?.split_once(", "));
    pairs.map(|(lo, hi)| [lo.parse().unwrap(), hi.parse().unwrap()]).collect()
}

#[test]
fn json_has_the_roots_and_the_cost() {
    let answer = json(&run("solve - --json", CIRCLE));
    assert_roots(&answer, &[[-3.0, 4.0], [3.0, 4.0]]);
    assert_eq!((&answer["version"], &answer["variables"]), (&json!(1), &json!(["x", "y"])));
    assert!(
        answer["stats"]["nodes"].as_u64().unwrap() > 0 && answer["stats"]["seconds"].as_f64().unwrap() > 0.0
    );
}

#[test]
fn every_format_tells_of_the_same_boxes() {
    let model = "var θ[2] in [-9, 9]; θ[0]^2 == 2; 3000*θ[1] == θ[0];";
    let exact = boxes(&json(&run("solve - --json", model)), "unique").concat();
    assert_eq!(exact.len(), 4);

    let csv = printed("solve - --csv", model);
    let (header, rows) = csv.split_once('\n').unwrap();
    assert_eq!(header, "kind,θ[0].lo,θ[0].hi,θ[1].lo,θ[1].hi");
    let cells = rows.lines().flat_map(|row| row.strip_prefix("unique,").unwrap().split(','));
    assert_eq!(cells.map(|cell| cell.parse::<f64>().unwrap()).collect::<Vec<_>>(), exact.concat());

    let text = printed("solve -", model);
    assert!(text.contains("complete: 2 unique"), "{text}");
    assert_eq!(intervals(&text).len(), 4);
    for (shown, [lo, hi]) in intervals(&text).into_iter().zip(exact) {
        assert!(holds(&[shown; 2], &[lo, hi]) && shown[1] - shown[0] < 1e-7, "{shown:?}");
    }
}

#[test]
fn many_boxes_are_summarised_unless_all_are_asked_for() {
    let model = "var x in [1, 500]; sin(x) == 0;";
    let summary = printed("solve -", model);
    assert!(summary.contains("159 unique boxes"), "{summary}");
    assert_eq!(intervals(&summary).len(), 1);
    assert!(holds(&[intervals(&summary)[0]; 2], &[std::f64::consts::PI, 499.513]));
    assert_eq!(intervals(&printed("solve - --all", model)).len(), 159);
}

#[test]
fn no_solution_is_a_success() {
    let model = "var x; x^2 == -1;";
    assert!(printed("solve -", model).starts_with("infeasible"));
    assert!(printed("contract -", model).starts_with("infeasible"));
    let answer = json(&run("solve - --json", model));
    assert_eq!((&answer["status"], &answer["boxes"]), (&json!("infeasible"), &json!([])));
    assert_eq!(json(&run("contract - --json", model))["status"], "infeasible");
}

#[test]
fn parameters_are_set_by_name() {
    assert_roots(&json(&run("solve - --json --set r=10", CIRCLE)), &[[-6.0, 8.0], [6.0, 8.0]]);
    let model = "param d[2] = {1, 1}; var x, y; x == d[0]; y == d[1];";
    let answer = json(&run("contract - --json --set d[1]=0.1 --set d[0]=[2,3]", model));
    let [[x], [y]]: [[[f64; 2]; 1]; 2] = serde_json::from_value(answer["domains"].clone()).unwrap();
    assert!(holds(&[x; 2], &[2.0, 3.0]) && x[1] - x[0] < 1.001);
    // A decimal is enclosed: the double nearest to 0.1 lies above it.
    assert!(holds(&[y; 2], &[0.1f64.next_down(), 0.1]) && y[1] - y[0] < 1e-15);
}

#[test]
fn every_strategy_and_rule_finds_the_roots() {
    for flags in
        ["--with hc4,newton", "--with hc4,3bcid,newton --branch largest", "--branch round-robin --threads 2"]
    {
        assert_roots(&json(&run(&format!("solve - --json {flags}"), CIRCLE)), &[[-3.0, 4.0], [3.0, 4.0]]);
    }
}

#[test]
fn stats_name_the_contractors_and_keep_out_of_a_table() {
    let stats = &json(&run("solve - --json --stats --with hc4,newton", CIRCLE))["stats"];
    let contractors = stats["contractors"].as_array().unwrap();
    assert!(
        contractors.iter().any(|own| own["name"] == "newton" && own["calls"].as_u64().unwrap() > 0),
        "{stats}"
    );
    assert!(printed("solve - --stats", CIRCLE).contains("contractor"));

    let done = run("solve - --csv --stats", CIRCLE);
    assert_eq!(String::from_utf8_lossy(&done.stdout).lines().count(), 3);
    assert!(String::from_utf8_lossy(&done.stderr).contains("contractor"));
}

#[test]
fn contract_prints_the_domains_left() {
    let answer = json(&run("contract - --with hc4 --json", SUM));
    assert_eq!((&answer["status"], &answer["variables"]), (&json!("contracted"), &json!(["x", "y"])));
    assert!(answer["stats"]["seconds"].is_number());
    let domains: Vec<Vec<[f64; 2]>> = serde_json::from_value(answer["domains"].clone()).unwrap();
    for left in [domains.concat(), intervals(&printed("contract -", SUM))] {
        assert!(holds(&left, &[0.0, 3.0]) && holds(&left, &[2.0, 1.0]));
        assert!(!holds(&left, &[2.01, 1.0]) && !holds(&left, &[0.0, 3.01]));
    }
}

#[test]
fn infinite_bounds_are_words() {
    let model = "var x; x >= 0;";
    assert_eq!(json(&run("contract - --json", model))["domains"][0][0][1], "inf");
    assert_eq!(printed("contract - --csv", model), "variable,lo,hi\nx,0.0,inf\n");
}

#[test]
fn check_says_what_kind_of_model_it_is() {
    for (model, words) in [
        (CIRCLE, "square system"),
        (SUM, "fewer equations than unknowns"),
        ("var x; x == 1; x^2 == 1;", "more equations than unknowns"),
        ("var x, y; x^2 + y^2 <= 1;", "inequalities only"),
    ] {
        let said =
            String::from_utf8(cspc("check -", model).assert().success().get_output().stdout.clone()).unwrap();
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn the_language_comes_from_the_extension_or_the_flag() {
    let minibex = "Variables x in [0, 9]; y in [0, 9]; Constraints x^2 = 4; y = x + 1; end";
    assert_roots(&json(&run("solve - --json --format minibex", minibex)), &[[2.0, 3.0]]);

    let folder = tempfile::tempdir().unwrap();
    for (name, flags) in [("model.bch", ""), ("MODEL.MBX", ""), ("model.txt", "--format bch")] {
        fs::write(folder.path().join(name), minibex).unwrap();
        let done = cspc(&format!("solve {name} --json {flags}"), "").current_dir(&folder).output().unwrap();
        assert_roots(&json(&done), &[[2.0, 3.0]]);
    }
}

#[test]
fn the_version_is_printed() {
    for flag in ["-v", "-V", "--version"] {
        assert_eq!(printed(flag, ""), concat!("cspc ", env!("CARGO_PKG_VERSION"), "\n"));
    }
}

#[test]
fn a_contraction_shows_its_work() {
    let model = "var x in [0, 10]; var y in [3, 20]; x + y == 5;";
    let stats = &json(&run("contract - --with hc4 --json --stats", model))["stats"];
    assert_eq!(stats["contractors"][0]["name"], "hc4");
    assert!(stats["contractors"][0]["gain"].as_f64().unwrap() > 5.0);
    assert!(printed("contract - --with hc4 --stats", model).contains("refuted"));
}
