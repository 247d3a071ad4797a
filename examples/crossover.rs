//! From what size on does a polynomial algorithm beat an exponential one? Nobody knows a bound beforehand, so
//! the model gives none. The answer proves that the two costs never meet again.
//!
//!     cargo run --example crossover

use cspc::{Kind, Solver, csp};

csp! {
    model Costs {
        param base = 1.001;
        param degree = 5;
        var size in [3, inf];
        base^size == size^degree * ln(size);
    }
}

fn main() {
    println!("exponential  polynomial  crossover");
    for (base, degree) in [(2.0, 3.0), (1.001, 5.0), (1.000_001, 10.0)] {
        let answer = Solver::new(&Costs { base: base.into(), degree: degree.into() }).solve();
        let [crossing] = answer.boxes().as_slice() else {
            panic!("the costs cross once, and nothing is left undecided")
        };
        assert_eq!(crossing.kind(), Kind::Unique);
        println!("{:11}  {:10}  {:.1}", format!("{base}^n"), format!("n^{degree} ln n"), crossing.size.mid());
    }
}
