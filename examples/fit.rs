//! The best fit of a damped oscillation to samples. The sum of squares has many local minima in the
//! frequency, where a local solver would stop.
//!
//!     cargo run --release --example fit

use cspc::{Solver, Status, csp};

csp! {
    model Ringing {
        param t[10] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
        param y[10] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
        var height in [0, 5];
        var damping in [0, 2];
        var frequency in [0, 12];
        minimize sum(i in 0..10, (height*exp(-damping*t[i])*cos(frequency*t[i]) - y[i])^2);
    }
}

fn main() {
    // Made-up samples: 2 exp(-0.3 t) cos(7 t), rounded to one decimal.
    let t = [0.0, 0.2, 0.5, 0.7, 1.1, 1.4, 1.9, 2.3, 2.6, 3.2];
    let y = t.map(|t: f64| (20.0 * (-0.3 * t).exp() * (7.0 * t).cos()).round() / 10.0);
    let model = Ringing { t: t.map(Into::into), y: y.map(Into::into) };

    let answer = Solver::new(&model).solve();
    assert_eq!(answer.status(), Status::Optimal);
    let (Some(best), Some(squares)) = (answer.best(), answer.objective()) else {
        panic!("an optimum has both")
    };
    println!(
        "y = {:.3} exp(-{:.3} t) cos({:.3} t)",
        best.height.mid(),
        best.damping.mid(),
        best.frequency.mid()
    );
    println!(
        "no fit leaves a sum of squares below {:.6}; this one leaves {:.6}",
        squares.inf(),
        squares.sup()
    );
    assert!((best.frequency.mid() - 7.0).abs() < 0.05);
}
