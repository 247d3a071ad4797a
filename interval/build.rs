//! Tells the crate whether it is optimised. Forced inlining is what gives generic code a lane type's
//! target features, but without the optimiser it only makes huge stack frames.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // For the command line's build: `cspc solve --native` carries this crate's sources.
    println!("cargo::metadata=folder={}", std::env::var("CARGO_MANIFEST_DIR").unwrap_or_default());
    println!("cargo::rustc-check-cfg=cfg(optimized, cspc_avx512_model)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
}
