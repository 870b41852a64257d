//! Bakes the maps that the images carry.

use crate::suite::Search::{Hierarchy, Jps};
use crate::{Result, fleet, suite};
use std::path::{Path, PathBuf};
use std::{env, fs};
use waypost_std::{Bake, generate};

pub fn bake(out: &Path) -> Result {
    example("office", out)?;
    example("flat", out)?;
    depot(out)?;
    suites(out)
}

/// Bakes the map of one of the example's robots.
fn example(name: &str, out: &Path) -> Result {
    let file = format!("../../firmware-example/images/maps/{name}.txt");
    println!("cargo::rerun-if-changed={file}");
    let map = waypost_std::load(file)?;
    Ok(Bake::new(&map).name(name.to_uppercase()).write(out.join(format!("{name}.rs")))?)
}

/// Bakes the maps that are measured, with queries and the host's answers.
fn suites(out: &Path) -> Result {
    println!("cargo::rerun-if-env-changed=WAYPOST_DATA");
    let data = env::var_os("WAYPOST_DATA").filter(|path| !path.is_empty()).map(PathBuf::from);
    let halls = || suite::own("halls", &generate::rooms(80, 80, 15, 1), Jps(0));
    let rooms = |search| suite::own("rooms", &generate::rooms(256, 256, 24, 1), search);
    let (large, small, fixed) = match data {
        Some(data) => (
            vec![
                suite::public(&data, "Berlin_0_256", Jps(300_000))?,
                suite::public(&data, "AR0011SR", Jps(400_000))?,
                suite::public(&data, "brc202d", Jps(1_200_000))?,
            ],
            suite::public(&data, "den312d", Jps(0))?,
            suite::public(&data, "brc202d", Hierarchy(250_000))?,
        ),
        None => (vec![rooms(Jps(300_000))?], halls()?, rooms(Hierarchy(250_000))?),
    };
    fs::write(out.join("suites.h"), small.c + &fixed.c)?;
    let large: Vec<_> = large.into_iter().map(|it| it.rust).collect();
    fs::write(out.join("large.rs"), format!("[{}]", large.join(",\n")))?;
    fs::write(out.join("hierarchy.rs"), fixed.rust)?;
    fs::write(out.join("small.rs"), small.rust)?;
    Ok(fs::write(out.join("empty.rs"), suite::empty(512)?.rust)?)
}

/// Bakes the fleet's map, with what the fleet does on the host.
fn depot(out: &Path) -> Result {
    println!("cargo::rerun-if-changed=maps/depot.txt");
    let map = waypost_std::load("maps/depot.txt")?;
    let grid = map.grid().ok_or("the depot has weights")?.view();
    let mut robots = fleet::Fleet::with_storage([0; fleet::CONFIG.words()]);
    let result = fleet::play(&mut robots, &grid, &mut |robots| robots.tick(&grid))?;
    let baked = Bake::new(&map).name("DEPOT").to_source()?;
    Ok(fs::write(
        out.join("depot.rs"),
        format!("{baked}const ON_THE_HOST: (u32, u32) = {result:?};"),
    )?)
}
