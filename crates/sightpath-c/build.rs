//! Names the shared library, so that programs look for it by that name and not by the path that they were linked with.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libsightpath_c.so");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
