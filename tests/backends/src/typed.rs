//! The generated types, as a user meets them.

use cspc::{Interval, Loaded, Solver};

/// Any warning from generated code fails the build, whatever the user has named its items.
#[deny(warnings, missing_docs, missing_debug_implementations, unused_qualifications, clippy::pedantic)]
mod models {
    #[allow(dead_code, nonstandard_style)]
    mod shadows {
        pub struct Vec;
        pub struct Default;
        pub struct Interval;
        pub struct L;
        pub struct usize;
        pub struct f64;
        pub struct io;
        pub const t1: () = ();
        pub mod std {}
        pub mod core {}
        pub mod cspc {}
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use shadows::*;

    ::cspc::include_model!("awkward");
    ::cspc::include_model!("crossing");
    ::cspc::include_model!("empty");
}

use models::{Awkward, Crossing};

#[test]
fn parameters_and_unknowns_are_fields() {
    let mut model = Awkward::default();
    assert_eq!((model.Gain[1][1], model.shift[-1]), (3.0.into(), 10.0.into()));
    model.Gain[1][2] = 7.0.into();
    model.shift[1] = Interval::point(-5.0);
    let answer = Solver::new(&model).solve();
    let roots: Vec<_> = answer.solutions().collect();
    let [root] = roots[..] else { panic!("{} roots", roots.len()) };
    assert!(
        root.io.contains(7.0)
            && root.t1.contains(-7.0)
            && root.self_.contains(-5.0)
            && root.tenth.contains(0.1)
    );
    assert!(root.v[1].contains(1.0) && root.v[root.v.len()].contains(3.0));
    assert!(root.grid[1][0].contains(11.0) && root.grid[0][1].contains(2.0));
}

#[test]
fn a_loaded_model_gives_the_same_answer() {
    let generated = Solver::new(&Crossing { r: 2.0.into() }).threads(1).solve();
    let mut model = Loaded::parse(include_str!("../models/crossing.csp")).unwrap();
    let loaded = Solver::new(model.set("r", 2.0).unwrap()).threads(1).solve();
    let generated: Vec<_> = generated.solutions().map(|root| [root.x, root.y]).collect();
    assert_eq!(generated, loaded.solutions().map(|root| [root[0], root[1]]).collect::<Vec<_>>());
    assert!(generated.len() == 2 && generated[1][0].contains(3f64.sqrt()) && generated[1][1].contains(1.0));
}
