//! The `csp!` macro: what Rust's tokens mean inside it, and where its errors land.

#![allow(mixed_script_confusables)]

use cspc::{Interval, Model, Solver, Status, csp};

/// The one root of a model.
fn root(model: &impl Model) -> Vec<Interval> {
    let answer = Solver::new(model).threads(1).solve();
    assert_eq!((answer.status(), answer.boxes().len()), (Status::Complete, 1));
    answer.boxes().next().unwrap().bounds().to_vec()
}

#[track_caller]
fn assert_root(model: &impl Model, expected: &[f64]) {
    let root = root(model);
    let near = |(found, expected): (&Interval, &f64)| (found.mid() - expected).abs() + found.width() < 1e-7;
    assert!(root.len() == expected.len() && root.iter().zip(expected).all(near), "{root:?}");
}

csp! {
    /// Every token that Rust cuts in its own way.
    #[allow(missing_copy_implementations)]
    pub(crate) model Tokens {
        //! A doc comment of either kind is a comment.
        /// So is this.
        var a, b, c, r#type, self, θ in [-1000, 1_000];
        a == .5 + 5. + 1.E-1 + 1.e+1 + 1.E2 + 2.5e-1;
        b == sum(i in 0..5, i) + prod(i in 1..=3, i);
        /** And this. */
        c == 2**3**2 - -2^2/*inside*/*2;
        type == 1; self = r#type*-2;
        label: θ == sum(i in 0..2, .5)
    }

    model Line from "tests/macro/models/line.csp";
    model Ibex from r"tests/macro/models/line.BCH";
    model Paver from "tests/macro/models/line.rp";
    model Named from "tests/macro/models/line.nl";

    #[cfg(any())]
    model Absent { this is never read }

    #[cfg(test)]
    model Present { var x; x == 1 }
}

#[test]
fn rust_tokens_read_as_they_do_in_a_file() {
    assert_root(&Tokens::default(), &[115.85, 16.0, 520.0, 1.0, -2.0, 1.0]);
    let solution = Tokens::solution(&root(&Tokens::default()));
    assert!(solution.r#type.contains(1.0) && solution.self_.contains(-2.0));
}

#[test]
fn a_file_is_read_by_its_extension() {
    assert_root(&Line { slope: 4.0.into() }, &[0.25]);
    assert_root(&Ibex::default(), &[0.5, 2.0]);
    assert_root(&Paver::default(), &[0.5, 2.0]);
    let solution = Named::solution(&root(&Named::default()));
    assert!(solution.flow_a_1.contains(0.5) && solution.r#type.contains(2.0));
}

#[test]
fn a_condition_covers_the_whole_model() {
    assert_root(&Present::default(), &[1.0]);
}

macro_rules! linear {
    ($(#[$meta:meta])* $vis:vis $name:ident, $x:ident in $domain:expr, $factor:expr, $base:literal, $range:expr, $($rest:tt)*) => {
        csp! {
            $(#[$meta])* $vis model $name {
                var $x in $domain;
                $factor*$x == $base^2 + sum(i in $range, i) + $($rest)*;
            }
        }
    };
}

macro_rules! from_file {
    ($path:literal) => {
        csp!(model Passed from $path);
    };
}

linear!(#[doc = "Through fragments."] pub Fragments, x in [-9, 9], 1 + 3, -3, 0..3, .5 + 35.E-1);
from_file!("tests/macro/models/line.csp");

#[test]
fn fragments_of_macro_rules_keep_their_meaning() {
    assert_root(&Fragments::default(), &[4.0]);
    assert_root(&Passed::default(), &[0.5]);
}

#[test]
fn errors_land_on_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/macro/errors/*.rs");
}
