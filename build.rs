//! Rebuilds when an embedded file is added or removed, which the embedding macro cannot see.

fn main() {
    // A debug build reads the files from the checkout instead.
    if std::env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        println!("cargo::rerun-if-changed=models");
        println!("cargo::rerun-if-changed=runtime-py");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
