//! Gives the Windows program its icon and its name. Microsoft's linker takes the compiled resource as it is.

fn main() {
    const RESOURCE: &str = "packaging/windows/coursewright.res";
    println!("cargo::rerun-if-changed={RESOURCE}");
    if std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|environment| environment == "msvc") {
        println!("cargo::rustc-link-arg-bins={}/{RESOURCE}", env!("CARGO_MANIFEST_DIR"));
    }
}
