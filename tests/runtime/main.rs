//! The runtime against answers that are known by construction: no root lost, none twice, none invented.

mod alternatives;
mod certificates;
mod checkpoints;
mod coefficients;
mod common;
mod integers;
mod limits;
mod local;
mod long;
mod optima;
#[path = "../backends/src/oracle.rs"]
mod oracle;
mod pavings;
mod planted;
mod projective;
mod ranks;
#[allow(dead_code, reason = "the back ends' suite uses the rest")]
#[path = "../backends/src/samples.rs"]
mod samples;
mod sets;
mod strategies;
mod streams;
mod structure;
mod traps;
mod unbounded;
mod unions;
