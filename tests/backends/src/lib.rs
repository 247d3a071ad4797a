//! One suite that generated code and the vm both pass, on every lane type of this processor.

#![cfg(test)]

mod compiling;
mod frozen;
mod loading;
mod optimising;
mod oracle;
mod samples;
mod snapshots;
mod suite;
mod typed;
mod unions;
