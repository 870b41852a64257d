//! Links with cortex-m-rt's script, which reads `memory.x`, and bakes the simulated worlds' maps.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rustc-link-arg-bins=-L{}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    println!("cargo::rustc-link-arg-bins=-Tdefmt.x");
    println!("cargo::rerun-if-changed=memory.x");

    #[cfg(feature = "maps")]
    for name in ["floor", "maze", "office"] {
        println!("cargo::rerun-if-changed=maps/{name}.txt");
        let map = waypost_std::load(format!("maps/{name}.txt"))?;
        let source = format!("{}/{name}.rs", std::env::var("OUT_DIR")?);
        waypost_std::Bake::new(&map).name(name.to_uppercase()).write(source)?;
    }
    Ok(())
}
