//! Writes the linker's memory maps, and bakes the maps that the images carry.

#[cfg(feature = "maps")]
#[path = "../src/fleet.rs"]
mod fleet;
#[cfg(feature = "maps")]
mod maps;
#[cfg(feature = "maps")]
mod suite;

use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    #[cfg(feature = "maps")]
    maps::bake(&out)?;
    link(&out)
}

/// Every image gets the micro:bit's memory, but for the vacuum, the fleet, the textbook A* and those that are
/// only linked. Their code lies high, apart from the debug information of dropped code.
fn link(out: &Path) -> Result {
    println!("cargo::rerun-if-changed=src/bin");
    for entry in fs::read_dir("src/bin")? {
        let image = entry?.path().file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let (flash, ram) = match &*image {
            "textbook" => ("0, LENGTH = 256K", 256),
            "vacuum" => ("0, LENGTH = 240K", 32),
            "fleet" => ("0, LENGTH = 256K", 8),
            "no-panic" | "no-panic-floats" | "every-call" => ("0x10000000, LENGTH = 64M", 16),
            _ => ("0, LENGTH = 256K", 16),
        };
        let folder = out.join(&image);
        fs::create_dir_all(&folder)?;
        let memory = format!(
            "MEMORY {{\n  FLASH : ORIGIN = {flash}\n  RAM : ORIGIN = 0x20000000, LENGTH = {ram}K\n}}\n"
        );
        fs::write(folder.join("chip.x"), memory)?;
        println!("cargo::rustc-link-arg-bin={image}=-L{}", folder.display());
    }
    fs::write(out.join("memory.x"), "INCLUDE chip.x\n")?;
    println!("cargo::rustc-link-search={}", out.display());
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    println!("cargo::rustc-link-arg-bins=-Tdefmt.x");
    Ok(())
}
