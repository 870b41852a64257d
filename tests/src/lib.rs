//! What the tests and benchmarks share.

pub mod command;
pub mod shifts;

pub use waypost_oracle::{boards, model, mouse, options, oracle, trial};

use std::path::PathBuf;

/// A file or folder of the public test data.
///
/// # Panics
/// If `WAYPOST_DATA` is unset, so that a test on public data cannot pass without it.
pub fn data(relative: &str) -> PathBuf {
    let root = std::env::var_os("WAYPOST_DATA").expect("set WAYPOST_DATA to the public test data");
    PathBuf::from(root).join(relative)
}

/// Fails if a test met too few of the cases that it is about, so that it cannot pass on nothing.
///
/// For seeded cases, `least` is about three quarters of the measured count.
#[track_caller]
pub fn assert_at_least(count: usize, least: usize, what: &str) {
    assert!(count >= least, "only {count} {what}, where at least {least} were expected");
}

/// A Moving AI map of the public data, with its scenario rows.
pub fn movingai(name: &str) -> (waypost::Grid<Vec<u32>>, Vec<waypost_std::Scenario>) {
    let map = waypost_std::load(data(&format!("movingai/{name}.map"))).unwrap();
    let rows = waypost_std::Scenario::load_all(data(&format!("movingai/{name}.map.scen"))).unwrap();
    (map.grid().unwrap().clone(), rows)
}

/// The names of the types for which core implements a trait, as its source spells them. A test that
/// must cover them all checks itself against this.
pub fn implementors(name: &str) -> std::collections::BTreeSet<String> {
    let mut paths = vec![PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/../core/src"))];
    let mut types = std::collections::BTreeSet::new();
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let source = std::fs::read_to_string(path).unwrap();
        let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
        let code = code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
        for rest in code.split(&format!(" {name} for ")).skip(1) {
            let rest = rest.trim_start_matches("&mut ").trim_start_matches(['&', '[']);
            types.insert(rest.chars().take_while(|it| it.is_alphanumeric()).collect());
        }
    }
    // Those that a macro writes have no name here.
    types.remove("");
    assert!(!types.is_empty(), "nothing implements {name}");
    types
}

/// Compiles and runs the Rust in the README and the manual.
#[cfg(any(doctest, test))]
mod manual {
    macro_rules! pages {
        ($($name:ident: $file:literal,)+) => {
            $(
                #[doc = include_str!(concat!("../../", $file))]
                mod $name {}
            )+

            #[cfg(test)]
            const PAGES: &[&str] = &[$($file),+];
        };
    }

    pages! {
        readme: "README.md",
        algorithms: "docs/algorithms.md",
        benchmarks: "docs/benchmarks.md",
        c: "docs/c.md",
        choosing: "docs/choosing.md",
        command: "docs/command.md",
        contributing: "docs/contributing.md",
        coverage: "docs/coverage.md",
        crowds: "docs/crowds.md",
        design: "docs/design.md",
        firmware: "docs/firmware.md",
        formats: "docs/formats.md",
        games: "docs/games.md",
        geo: "docs/geo.md",
        graphs: "docs/graphs.md",
        micromouse: "docs/micromouse.md",
        robots: "docs/robots.md",
        routes: "docs/routes.md",
        testing: "docs/testing.md",
    }

    #[test]
    fn no_page_is_left_out() {
        let files = std::fs::read_dir("../docs").unwrap().map(|entry| entry.unwrap().file_name());
        let names = files.map(|name| format!("docs/{}", name.display()));
        let mut pages: Vec<_> = names.filter(|name| name.ends_with(".md")).collect();
        pages.push("README.md".into());
        pages.sort();
        let mut listed = PAGES.to_vec();
        listed.sort();
        assert_eq!(listed, pages);
    }
}
