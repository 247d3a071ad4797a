//! What the tests of long searches share.

use std::fs;
use std::path::Path;
use std::process::Child;
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

use super::common::boxes;

/// It has hundreds of roots, and takes a debug build about a second.
pub const MANY: &str = "var x, y in [-16, 16]; sin(x + y) == 0.3; cos(x - 2*y) == 0.1*sin(x);";

pub fn folder_with(model: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("model.csp"), model).unwrap();
    folder
}

/// Waits for the next save. Returns whether the search still runs.
pub fn has_saved(search: &mut Child, file: &Path) -> bool {
    let before = fs::read(file).ok();
    while fs::read(file).ok() == before && search.try_wait().unwrap().is_none() {
        sleep(Duration::from_millis(2));
    }
    search.try_wait().unwrap().is_none()
}

pub fn assert_same_roots(answer: &Value, plain: &Value) {
    let (ours, theirs) = (boxes(answer, "unique"), boxes(plain, "unique"));
    assert_eq!(answer["status"], "complete");
    assert_eq!((answer["boxes"].as_array().unwrap().len(), ours.len()), (theirs.len(), theirs.len()));
    for root in theirs {
        let meets = |own: &&Vec<[f64; 2]>| own.iter().zip(&root).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1]);
        assert_eq!(ours.iter().filter(meets).count(), 1, "{root:?}");
    }
}
