//! Generated Rust as users have checked it in. If this fails, mend the library: never generate it again.

use cspc::{Embedded, Kind, Solver, Status};

#[rustfmt::skip]
#[path = "../frozen/version1_optimum.rs"]
mod optimum;
#[rustfmt::skip]
#[path = "../frozen/version1_roots.rs"]
mod roots;

#[test]
fn version_1_still_finds_its_roots() {
    let model = roots::Roots::default();
    let answer = Solver::new(&model).solve();
    assert_eq!(answer.status(), Status::Complete);
    assert_eq!(answer.boxes().map(|found| found.kind()).collect::<Vec<_>>(), [Kind::Unique; 4]);
    for (side, n) in [(-1.0, 1.0), (1.0, 1.0), (1.0, 3.0), (1.0, 4.0)] {
        let (x, z) = (side * 3f64.sqrt(), f64::ln(n + 1.0));
        assert!(answer.solutions().any(|root| root.p[0].contains(x) && root.z.contains(z)), "{side} {n}");
    }
    let mut contractor = Embedded::new(&model).unwrap();
    let mut sides = contractor.domain();
    assert!(contractor.contract(&mut sides) && sides.z.contains(5f64.ln()) && sides.z.sup() < 2.0);
}

#[test]
fn version_1_still_finds_its_optimum() {
    let answer = Solver::new(&optimum::Optimum::default()).solve();
    assert_eq!(answer.status(), Status::Optimal);
    assert!(answer.objective().unwrap().contains(2.0));
}
