//! Tests the interval crate against MPFR, inari and the IEEE 1788 vectors. Start it with `oracles/run`.
#![cfg(test)]

mod accuracy;
mod backward;
mod forward;
mod reference;
#[allow(dead_code)]
#[path = "../../interval/src/tests/samples.rs"]
mod samples;
mod subject;
mod vectors;

use cspc_interval::{Binary, Interval, Lanes, Pack, Unary};

fn sample_count() -> usize {
    std::env::var("CSPC_SAMPLES").map_or(4000, |count| count.parse().expect("CSPC_SAMPLES is a number"))
}
