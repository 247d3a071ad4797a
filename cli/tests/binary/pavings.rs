//! The summary of a paving, its picture, and its way out when it is too large to hold.

use std::fs;

use crate::common::{CIRCLE, boxes, json};
use crate::{cspc, printed, run};

const DISCS: &str = "var x, y in [-9, 9]; at least 1 of { (x - 4)^2 + y^2 <= 4; (x + 4)^2 + y^2 <= 1; }";

/// Its boxes have so many sides that a few hundred are too many to hold.
const WIDE: &str = "var x in [0, 1]; var y in [0, 1]; var z[2000] in [0, 0]; x <= y;";

/// The number that follows some words.
fn figure(text: &str, words: &str) -> f64 {
    text.split_once(words).unwrap().1.split([',', ' ']).next().unwrap().parse().unwrap()
}

#[test]
fn the_text_is_a_summary() {
    let text = printed("solve - --precision 0.1", DISCS);
    for (title, discs) in [("paving at precision 0.1:", 5.0), ("component 1:", 4.0), ("component 2:", 1.0)] {
        let (part, area) = (text.split_once(title).unwrap().1, discs * std::f64::consts::PI);
        let (inner, undecided) = (figure(part, "inner volume "), figure(part, "undecided volume "));
        assert!(inner < area && area < inner + undecided && undecided < 0.2 * area, "{text}");
    }
    assert!(text.contains("2 connected components, 2 proved") && text.lines().count() < 15, "{text}");
    assert!(printed("solve - --precision 0.5 --all", DISCS).contains("inner 2\n"));
    assert!(printed("solve -", "var x; x >= 1;").contains("inner volume inf"));
}

#[test]
fn one_point_of_a_set_has_no_summary() {
    let text = String::from_utf8(run("solve - --first", DISCS).stdout).unwrap();
    assert!(text.starts_with("inner 1\n") && !text.contains("volume"), "{text}");
}

#[test]
fn a_paving_that_is_too_large_to_hold_is_written_as_it_is_found() {
    let output = run("solve - --precision 0.002 --threads 1 --with hc4 --max-boxes 600 --csv", WIDE);
    let table = String::from_utf8(output.stdout).unwrap();
    let kinds: Vec<_> = table.lines().map(|row| row.split_once(',').unwrap().0).collect();
    assert_eq!((kinds[0], kinds.iter().filter(|&&kind| kind != "pending").count()), ("kind", 601));
    assert!(
        !kinds[1..601].is_sorted() && String::from_utf8_lossy(&output.stderr).contains("stopped (max-boxes)")
    );

    let answer = json(&run("solve - --precision 0.002 --threads 1 --with hc4 --max-boxes 600 --json", WIDE));
    assert_eq!((answer["reason"].as_str(), answer["precision"].as_f64()), (Some("max-boxes"), Some(0.002)));
    assert_eq!(answer["boxes"].as_array().unwrap().len(), kinds.len() - 1);
    assert_eq!(boxes(&answer, "inner").len(), kinds.iter().filter(|&&kind| kind == "inner").count());
}

#[test]
fn the_text_counts_the_boxes_that_it_did_not_hold() {
    let output = run("solve - --precision 0.002 --threads 1 --with hc4 --max-boxes 600", WIDE);
    let text = String::from_utf8(output.stdout).unwrap();
    let verdict = text.split_once("stopped (max-boxes)").unwrap().1;
    assert_eq!((figure(verdict, ": ") + figure(verdict, "inner, "), output.status.code()), (600.0, Some(3)));
    assert!(verdict.contains("A smaller --precision"), "{verdict}");
}

#[test]
fn a_picture_names_its_axes_and_its_kinds() {
    let folder = tempfile::tempdir().unwrap();
    let picture = |flags: &str, model| {
        cspc(&format!("solve - --plot out.svg {flags}"), model).current_dir(&folder).assert().success();
        fs::read_to_string(folder.path().join("out.svg")).unwrap()
    };
    let roots = picture("--json", CIRCLE);
    assert!([">x<", ">y<", ">unique (2)<"].iter().all(|text| roots.contains(text)), "{roots}");
    let ball =
        picture("--precision 0.5 --axes θ[2],θ[0]", "var θ[3] in [-1, 1]; sum(i in 0..3, θ[i]^2) <= 1;");
    assert!([">inner (", ">unknown (", "projection of 3"].iter().all(|text| ball.contains(text)), "{ball}");
    assert!(ball.find(">θ[2]<").unwrap() < ball.find(">θ[0]<").unwrap() && !ball.contains("θ[1]"));
    assert!(picture("", "var t; t^2 < 0;").contains(">no solution<"));
}

#[test]
fn a_picture_that_cannot_be_made_is_refused_before_the_search() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, status, words) in [
        ("--plot out.png", 2, "SVG file"),
        ("--axes x,y", 2, "--plot"),
        ("--plot out.svg --axes x,z", 2, "no unknown `z`; it has `x`, `y`"),
        ("--plot out.svg --axes x,x", 2, "two different"),
        ("--plot out.svg --axes x,y,x", 2, "room for two"),
        ("--plot missing/out.svg", 1, "cannot write missing"),
    ] {
        let done = cspc(&format!("solve - {flags}"), CIRCLE).current_dir(&folder).output().unwrap();
        let said = String::from_utf8_lossy(&done.stderr);
        assert!(
            done.status.code() == Some(status) && said.contains(words) && done.stdout.is_empty(),
            "{flags}: {said}"
        );
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}
