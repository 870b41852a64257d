//! What the tests and benchmarks share.

pub mod command;

pub use waypost_oracle::{boards, model, oracle, trial};

use std::path::PathBuf;

/// A file or folder of the public test data.
///
/// # Panics
/// If `WAYPOST_DATA` is unset, so that a test on public data cannot pass without it.
pub fn data(relative: &str) -> PathBuf {
    let root = std::env::var_os("WAYPOST_DATA").expect("set WAYPOST_DATA to the public test data");
    PathBuf::from(root).join(relative)
}

/// A Moving AI map of the public data, with its scenario rows.
pub fn movingai(name: &str) -> (waypost::Grid<Vec<u32>>, Vec<waypost_std::Scenario>) {
    let map = waypost_std::load(data(&format!("movingai/{name}.map"))).unwrap();
    let rows = waypost_std::Scenario::load_all(data(&format!("movingai/{name}.map.scen"))).unwrap();
    (map.grid().unwrap().clone(), rows)
}

/// Compiles and runs the Rust in the README and the manual.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $file:literal,)+) => {$(
            #[doc = include_str!(concat!("../../", $file))]
            mod $name {}
        )+};
    }

    pages! {
        readme: "README.md",
        algorithms: "docs/algorithms.md",
        benchmarks: "docs/benchmarks.md",
        c: "docs/c.md",
        command: "docs/command.md",
        crowds: "docs/crowds.md",
        design: "docs/design.md",
        firmware: "docs/firmware.md",
        formats: "docs/formats.md",
        games: "docs/games.md",
        geo: "docs/geo.md",
        graphs: "docs/graphs.md",
        robots: "docs/robots.md",
        routes: "docs/routes.md",
        testing: "docs/testing.md",
    }
}
