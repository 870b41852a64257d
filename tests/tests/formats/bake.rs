//! The files in `baked/` are format version 1 as users have it in their projects. They must
//! compile and mean the same for ever, and baking must give them byte for byte.

use crate::{parse, walls};
use waypost::{Cell, Map};
use waypost_std::Bake;

include!("baked/grid.rs");
include!("baked/narrow.rs");
include!("baked/wide.rs");
include!("baked/maze.rs");

const SOURCES: [(&str, &str, &str); 4] = [
    ("GRID", "S.#\n#.G", include_str!("baked/grid.rs")),
    ("NARROW", "1.5,0\n2,25", include_str!("baked/narrow.rs")),
    ("WIDE", "300,0\n2,65535", include_str!("baked/wide.rs")),
    (
        "MAZE",
        "o---o---o\n| G     |\no---o   o\n| S     |\no---o---o",
        include_str!("baked/maze.rs"),
    ),
];

#[test]
fn baking_gives_format_version_1_byte_for_byte() {
    for (name, text, source) in SOURCES {
        assert_eq!(Bake::new(&parse(text)).name(name).to_source().unwrap(), source);
    }
}

#[test]
fn baked_maps_equal_the_loaded_ones() {
    let [grid, narrow, wide, maze] = SOURCES.map(|(_, text, _)| parse(text));
    assert_eq!(GRID, grid.grid().unwrap().view());
    assert_eq!(NARROW.to_baked(), narrow.weights8().unwrap().to_baked());
    assert_eq!(WIDE.to_baked(), wide.weights16().unwrap().to_baked());
    assert_eq!(MAZE.to_baked(), maze.maze().unwrap().to_baked());
    assert_eq!((&*walls(&GRID), GRID_GOALS), ("..#/#..", &[Cell::new(2, 1)][..]));
    assert_eq!((NARROW.min_weight(), NARROW_WEIGHT_SCALE), (15, 10.0));
}

#[test]
fn a_name_cannot_carry_code() {
    for name in ["", "map", "2D", "_", "A: u8 = 0; //"] {
        assert!(Bake::new(&parse("S.G")).name(name).to_source().is_err(), "{name}");
    }
}
