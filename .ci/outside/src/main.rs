//! A user's crate: the front page's example, and models through both doors that read a file.
#![deny(warnings)]

use cspc::{Solver, csp};

csp! {
    pub model Crossing {
        param r = 1;
        var x, y in [-10, 10];
        x^2 + y^2 == r^2;
        y == x^2;
    }
}
csp!(pub model Leaning from "models/ladder.csp");
cspc::include_model!("ladder");
cspc::include_model!("circles");
cspc::include_model!("cube");

fn main() {
    let model = Crossing { r: 2.0.into() };
    let answer = Solver::new(&model).precision(1e-10).solve();
    for root in answer.solutions() {
        println!("{} {} {}", root.x.inf(), root.x.sup(), root.y);
        assert!((root.y.mid() - (17f64.sqrt() - 1.0) / 2.0).abs() < 1e-10);
    }
    assert_eq!(answer.solutions().count(), 2);

    assert_eq!(Solver::new(&Leaning::default()).solve().solutions().count(), 2);
    assert_eq!(Solver::new(&Ladder::default()).solve().solutions().count(), 2);
    assert_eq!(Solver::new(&Ladder { length: 2.0.into() }).solve().solutions().count(), 0);

    assert_eq!(Solver::new(&Circles::default()).solve().solutions().count(), 2);
    assert!(Solver::new(&Cube::default()).solve().solutions().next().unwrap().edge.contains(3.0));
}
