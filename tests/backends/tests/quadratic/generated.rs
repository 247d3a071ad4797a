//! Generated code holds the same form as the vm.

use cspc::{LaneKind, csp};

use crate::{assert_domains, contract, load};

macro_rules! both_ways {
    ($($text:tt)+) => {
        csp! { pub model Mixed { $($text)+ } }
        const TEXT: &str = stringify!($($text)+);
    };
}

both_ways! {
    param p = 1;
    var a in [-7, 5];
    var b, x, y, w;
    b >= 0;
    -a^2 + 2*p*a - b >= -8;
    x^2 + x*y + y^2 <= 3*p^2;
    w^4 - 3*w^2 <= 4;
}

#[test]
fn kernels_tables_and_lifted_variables_are_generated() {
    let expected = [(-2.0, 4.0), (0.0, 9.0), (-2.0, 2.0), (-2.0, 2.0), (-2.0, 2.0)];
    assert_domains(&Mixed::default(), "quadratic", &expected);
    assert_domains(&Mixed { p: 3.5.into() }, "quadratic", &[(-1.0, 5.0), (0.0, 20.25), (-7.0, 7.0)]);
    for lanes in LaneKind::available() {
        assert_eq!(
            contract(&Mixed::default(), "quadratic", lanes),
            contract(&load(TEXT), "quadratic", lanes)
        );
    }
}
