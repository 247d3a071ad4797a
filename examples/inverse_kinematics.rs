//! Every way for a three-joint arm to put its hand on a target, from a model written inside `csp!`.
//!
//!     cargo run --example inverse_kinematics

use cspc::{Kind, Solver, Status, csp};

csp! {
    model Arm {
        const column = 0.4;
        const upper = 0.6;
        const fore = 0.5;
        param target[3] = {0, 0, 0};
        var turn, shoulder, elbow in [-pi, pi];

        let reach = upper*cos(shoulder) + fore*cos(shoulder + elbow);
        reach*cos(turn) == target[0];
        reach*sin(turn) == target[1];
        column + upper*sin(shoulder) + fore*sin(shoulder + elbow) == target[2];
    }
}

/// Where these angles put the hand, in plain floating point.
fn hand([turn, shoulder, elbow]: [f64; 3]) -> [f64; 3] {
    let reach = 0.6 * shoulder.cos() + 0.5 * (shoulder + elbow).cos();
    [reach * turn.cos(), reach * turn.sin(), 0.4 + 0.6 * shoulder.sin() + 0.5 * (shoulder + elbow).sin()]
}

fn main() {
    let target = [0.5, 0.4, 0.7];
    let answer = Solver::new(&Arm { target: target.map(Into::into) }).solve();

    // Elbow up or down, facing the target or reaching over the back; and, by proof, no other pose.
    assert_eq!(answer.status(), Status::Complete);
    assert_eq!(answer.boxes().len(), 4);
    println!("    turn shoulder    elbow  (degrees)");
    for pose in answer.boxes() {
        assert_eq!(pose.kind(), Kind::Unique);
        let angles = [pose.turn.mid(), pose.shoulder.mid(), pose.elbow.mid()];
        assert!(hand(angles).iter().zip(target).all(|(reached, wanted)| (reached - wanted).abs() < 1e-7));
        let [turn, shoulder, elbow] = angles.map(f64::to_degrees);
        println!("{turn:8.2} {shoulder:8.2} {elbow:8.2}");
    }

    let far = Arm { target: [1.0, 0.5, 0.4].map(Into::into) };
    assert_eq!(Solver::new(&far).solve().status(), Status::Infeasible);
    println!("(1, 0.5, 0.4) is proved to be out of reach");
}
