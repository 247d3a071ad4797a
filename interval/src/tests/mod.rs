//! One suite for every lane type. The scalar type is its reference, and `oracles/` holds that to MPFR.

mod exact;
mod properties;
mod quadratic;
mod samples;
mod scalar;
mod unions;

use samples::{Operation, Query};

use crate::kind::dispatch_avx512_model;
use crate::{Interval, LaneKind, Lanes, Visitor};

const INF: f64 = f64::INFINITY;

fn interval(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi)
}

/// Makes a test of a function that is generic over the lane type.
macro_rules! on_every_lane_type {
    ($($test:ident),+ $(,)?) => {
        mod every_lane_type {$(
            #[test]
            fn $test() {
                #[derive(Clone, Copy)]
                struct Test;

                impl crate::Visitor for Test {
                    type Output = ();

                    fn visit<L: crate::Lanes>(self) {
                        println!("on {}", std::any::type_name::<L>());
                        super::$test::<L>();
                    }
                }
                crate::tests::visit_all(Test);
            }
        )+}
    };
}
use on_every_lane_type;

fn visit_all(test: impl Visitor<Output = ()> + Copy) {
    test.visit::<Interval>();
    dispatch_avx512_model(test);
    LaneKind::available().for_each(|kind| kind.dispatch(test));
}

impl Operation {
    fn once<L: Lanes>(self, query: Query, case: [Interval; 3]) -> Interval {
        self.run::<L>(query, &[case])[0]
    }
}
