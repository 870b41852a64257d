//! The files in `baked/` are format version 1 as users have it in their projects. They must
//! compile and mean the same for ever, and baking must give them byte for byte.

use crate::{parse, walls};
use waypost::{AStar, Cell, Cost, Diagonal, Map, Query};
use waypost_std::{Bake, Loader, Planner};

include!("baked/grid.rs");
include!("baked/narrow.rs");
include!("baked/wide.rs");
include!("baked/maze.rs");
include!("baked/guided.rs");
include!("baked/ros.rs");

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

#[test]
fn baked_landmarks_guide_a_search_on_the_baked_map() {
    let map = parse("1,9,2\n2,2,2");
    let source = Bake::new(&map).name("GUIDED").landmarks(1, Diagonal::Never).to_source();
    assert_eq!(source.unwrap(), include_str!("baked/guided.rs"));
    let query = Query::new((0, 0), (2, 0)).diagonal(Diagonal::Never);
    let cost = Planner::new().find(&GUIDED, AStar::with(&GUIDED_LANDMARKS), query).unwrap().cost();
    assert_eq!(cost, Cost::steps(8));
}

#[test]
fn a_frame_is_baked_with_its_map() {
    let yaml = b"image: a.pgm\nresolution: 0.05\norigin: [-1.5, 2, 3.14]\nmode: raw";
    let map = Loader::new().parse_with(yaml, |_| Ok("P2 2 1 255 0 100\n".into())).unwrap();
    assert_eq!(Bake::new(&map).name("ROS").to_source().unwrap(), include_str!("baked/ros.rs"));
    assert_eq!((&*walls(&ROS), Some(ROS_FRAME)), (".#", map.frame()));
}
