//! Warnings, what is said of undecided boxes, and shell completions.

use crate::{printed, run};

#[test]
fn check_warns_and_solve_does_not() {
    let model = "var x, y in [0, 0]; x == 0;";
    assert!(String::from_utf8_lossy(&run("check -", model).stderr).contains("`y` is unused"));
    assert!(printed("solve -", model).contains("complete"));
}

#[test]
fn a_flag_that_does_nothing_gets_a_warning() {
    let (roots, optimum) = ("var x in [0, 2]; x == 1;", "var x in [0, 2]; minimize x;");
    for (flag, idle, busy) in
        [("--gap 1", roots, optimum), ("--start x=1", roots, optimum), ("--max-boxes 5", optimum, roots)]
    {
        let words = format!("solve - {flag}");
        assert!(String::from_utf8_lossy(&run(&words, idle).stderr).contains("has no effect"), "{flag}");
        printed(&words, busy);
    }
}

#[test]
fn an_unknown_box_is_explained() {
    for (model, words, other_words) in [
        ("var x in [0, 9]; (x^2 - 2)^2 == 0;", "multiple root", "infinity"),
        ("var x; x == 1e400;", "reaches infinity", "multiple root"),
        ("var x in [0, 9]; x^2 <= 2;", "smaller --precision", "multiple root"),
        ("var x in [0, 1]; minimize ln(x);", "gap could not be closed", "precision"),
    ] {
        let text = printed("solve -", model);
        assert!(text.contains(words) && !text.contains(other_words), "{text}");
    }
}

#[test]
fn each_shell_gets_its_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = printed(&format!("completions {shell}"), "");
        assert!(script.contains("solve") && script.contains("max-boxes"), "{shell}");
    }
}
