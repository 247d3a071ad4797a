//! `cspc compile`.

use std::fs;
use std::path::Path;

use crate::common::CIRCLE;
use crate::{cspc, printed};

#[test]
fn the_type_is_named_after_the_file_or_the_flag() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("two-circles.csp"), CIRCLE).unwrap();
    cspc("compile two-circles.csp -o out.rs", "").current_dir(&folder).assert().success().stdout("");
    assert!(fs::read_to_string(folder.path().join("out.rs")).unwrap().contains("pub struct TwoCircles "));

    assert!(printed("compile - --name Ring", CIRCLE).contains("pub struct Ring "));
    cspc("compile - --name a;b", CIRCLE).assert().code(2).stdout("");
}

#[test]
fn each_form_can_be_shown() {
    assert!(printed("compile - --emit canonical", CIRCLE).contains("abs"));
    assert!(printed("compile - --emit dot", CIRCLE).contains("graph"));
}

#[test]
fn neither_the_model_nor_earlier_output_is_lost_by_a_slip() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.csp");
    fs::write(&path, CIRCLE).unwrap();
    cspc("compile model.csp -o ./model.csp", "").current_dir(&folder).assert().code(2);
    cspc("compile - -o model.csp", "var;").current_dir(&folder).assert().code(1);
    assert_eq!(fs::read_to_string(path).unwrap(), CIRCLE);
}

#[test]
fn the_compiled_example_is_fresh() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (command, kept) = ("compile examples/models/reactor.csp", "examples/compiled/reactor.rs");
    let written = cspc(command, "").current_dir(&root).unwrap().stdout;
    assert!(written == fs::read(root.join(kept)).unwrap(), "stale: run `cargo run -- {command} -o {kept}`");
}
