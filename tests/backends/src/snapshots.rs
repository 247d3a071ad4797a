//! Snapshots of everything that is emitted. `INSTA_UPDATE=always` renews them.

use cspc_compiler::emit;
use insta::assert_snapshot;

use crate::compiling::model;

const SHARED: &str = "
    var x, y in [-10, 10];
    let s = x + 0.1*y;
    curve: sin(s) + s^2 == 1 + 0*ln(y);
    sqrt(x) <= y/x;
    x == x;
";

const ALTERNATIVES: &str = "
    param p = 2;
    int k in [0, 5*p];
    var x in [-3, -1] | [1, 3];
    x*k <= p or (x >= 2 and k == 1);
    x + k in {1, 4};
    minimize x^2 - k;
";

#[test]
fn rust() {
    let text =
        emit::rust_text(&model(include_str!("../models/crossing.csp")), &emit::Options::new("Crossing"));
    assert_snapshot!(text.unwrap());
}

#[test]
fn canonical() {
    assert_snapshot!(emit::canonical(&model(SHARED)).unwrap());
}

#[test]
fn canonical_of_alternatives() {
    assert_snapshot!(emit::canonical(&model(ALTERNATIVES)).unwrap());
}

#[test]
fn dot() {
    assert_snapshot!(emit::dot(&model(SHARED)).unwrap());
}
