use cspc::csp;

csp! {
    model Faults {
        var radius, u[3] in [5, 3];
        raduis^2 == 2radius;
        for i in 0..3 { u[i + 1] == raduis; }
        radius != .5
    }

    model Empty {}

    model Comment { var x; x == 1 # + 2
    }
}

macro_rules! wrapped {
    ($side:expr) => {
        csp!(model Wrapped { var x; x == $side; });
    };
}

wrapped!(1 + atan2(x));

fn main() {
    let _ = Faults::default();
}
