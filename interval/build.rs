//! Tells the crate whether it is optimised. Forced inlining is what gives generic code a lane type's
//! target features, but without the optimiser it only makes huge stack frames.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
}
