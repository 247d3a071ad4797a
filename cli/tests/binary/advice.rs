//! The warnings of `check`, and shell completions.

use crate::{printed, run};

#[test]
fn check_warns_and_solve_does_not() {
    let model = "var x, y in [0, 0]; x == 0;";
    assert!(String::from_utf8_lossy(&run("check -", model).stderr).contains("`y` is unused"));
    assert!(printed("solve -", model).contains("complete"));
}

#[test]
fn each_shell_gets_its_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = printed(&format!("completions {shell}"), "");
        assert!(script.contains("solve") && script.contains("max-boxes"), "{shell}");
    }
}
