//! The files in `baked/` are format version 1 as users have it in their projects. They must
//! compile and mean the same for ever. Those in `baked/v2/` are what baking gives, byte for byte.

use crate::{parse, walls};
use waypost::grid::{Clearance, Radius, clearance_len};
use waypost::plan::{Components, Heuristic, Landmarks};
use waypost::{AStar, Cell, Cost, Diagonal, Direction, Error, Grid, Map, Query};
use waypost_std::{Bake, Loader, Planner};

include!("baked/grid.rs");
include!("baked/narrow.rs");
include!("baked/wide.rs");
include!("baked/maze.rs");
include!("baked/guided.rs");
include!("baked/ros.rs");

#[allow(dead_code)]
mod v2 {
    include!("baked/v2/grid.rs");
    include!("baked/v2/narrow.rs");
    include!("baked/v2/wide.rs");
    include!("baked/v2/maze.rs");
    include!("baked/v2/guided.rs");
    include!("baked/v2/ros.rs");
    include!("baked/v2/hierarchy.rs");
    include!("baked/v2/fenced.rs");
}

const SOURCES: [(&str, &str, &str); 4] = [
    ("GRID", "S.#\n#.G", include_str!("baked/v2/grid.rs")),
    ("NARROW", "1.5,0\n2,25", include_str!("baked/v2/narrow.rs")),
    ("WIDE", "300,0\n2,65535", include_str!("baked/v2/wide.rs")),
    (
        "MAZE",
        "o---o---o\n| G     |\no---o   o\n| S     |\no---o---o",
        include_str!("baked/v2/maze.rs"),
    ),
];

#[test]
fn baking_gives_format_version_2_byte_for_byte() {
    for (name, text, source) in SOURCES {
        assert_eq!(Bake::new(&parse(text)).name(name).to_source().unwrap(), source);
    }
}

/// The C library's tests open these.
#[test]
fn c_headers_are_pinned_too() {
    let headers = [
        include_str!("baked/v2/grid.h"),
        include_str!("baked/v2/narrow.h"),
        include_str!("baked/v2/wide.h"),
        include_str!("baked/v2/maze.h"),
    ];
    for ((name, text, _), header) in SOURCES.into_iter().zip(headers) {
        assert_eq!(Bake::new(&parse(text)).name(name).to_c_header().unwrap(), header);
    }
    let error = Bake::new(&parse("..")).landmarks(1, Diagonal::Never).to_c_header().unwrap_err();
    assert!(error.to_string().contains("takes no landmarks"), "{error}");
}

#[test]
fn baked_maps_equal_the_loaded_ones() {
    let [grid, narrow, wide, maze] = SOURCES.map(|(_, text, _)| parse(text));
    assert_eq!(GRID, grid.grid().unwrap().view());
    assert_eq!(NARROW.to_baked(), narrow.weights8().unwrap().to_baked());
    assert_eq!(WIDE.to_baked(), wide.weights16().unwrap().to_baked());
    assert_eq!(MAZE.to_baked(), maze.maze().unwrap().to_baked());
    assert_eq!((v2::GRID, v2::NARROW, v2::WIDE, v2::MAZE), (GRID, NARROW, WIDE, MAZE));
    assert_eq!((v2::GUIDED, v2::ROS, v2::GRID.to_baked()), (GUIDED, ROS, GRID.to_baked()));
    assert_eq!((&*walls(&GRID), GRID_GOALS), ("..#/#..", &[Cell::new(2, 1)][..]));
    assert_eq!((NARROW.min_weight(), NARROW_WEIGHT_SCALE), (15, 10.0));
}

#[test]
fn a_name_cannot_carry_code() {
    for name in ["", "map", "2D", "_", "A: u8 = 0; //"] {
        let error = Bake::new(&parse("S.G")).name(name).to_source().expect_err(name);
        assert!(error.to_string().contains("cannot name a constant"), "{error}");
    }
}

#[test]
fn baked_landmarks_guide_a_search_on_the_baked_map() {
    let map = parse("1,9,2\n2,2,2");
    let source = Bake::new(&map).name("GUIDED").landmarks(1, Diagonal::Never).to_source();
    assert_eq!(source.unwrap(), include_str!("baked/v2/guided.rs"));
    let query = Query::new((0, 0), (2, 0)).diagonal(Diagonal::Never);
    let other = parse("1,9,2\n2,2,3");
    for table in [GUIDED_LANDMARKS, v2::GUIDED_LANDMARKS] {
        let cost = |map: &dyn Map| {
            Planner::new().find(map, AStar::with(&table), query).map(|it| it.cost())
        };
        assert_eq!([cost(&GUIDED), cost(&v2::GUIDED), cost(&map)], [Ok(Cost::steps(8)); 3]);
        assert_eq!(cost(&other), Err(Error::MapChanged));
    }
}

/// All but the comment on the budget, which in the pinned files promises too much.
fn code(source: &str) -> Vec<&str> {
    let is_on_budget = |line: &str| line.starts_with('/') && line.to_lowercase().contains("budget");
    source.lines().filter(|line| !is_on_budget(line)).collect()
}

/// Every kind of edge: runs, long legs in both orders, and shortcuts.
fn hall() -> waypost_std::LoadedMap {
    let walls = [
        (3, 1),
        (3, 2),
        (3, 3),
        (5, 0),
        (5, 1),
        (5, 2),
        (5, 3),
        (44, 2),
        (46, 3),
        (46, 4),
        (46, 5),
        (2, 5),
        (40, 4),
    ];
    let symbol = |x, y| if walls.contains(&(x, y)) { '#' } else { '.' };
    parse((0..6).flat_map(|y| (0..50).map(move |x| symbol(x, y)).chain(['\n'])).collect::<String>())
}

#[test]
fn a_baked_hierarchy_is_pinned_and_answers_every_pair() {
    let (map, other) = (hall(), parse("..\n.."));
    let table = waypost_std::build_hierarchy(&map).unwrap();
    let source = Bake::new(&map).name("HALL").hierarchy(&table).to_source().unwrap();
    assert_eq!(code(&source), code(include_str!("baked/v2/hierarchy.rs")));
    let header = Bake::new(&map).name("HALL").hierarchy(&table).to_c_header().unwrap();
    assert_eq!(code(&header), code(include_str!("baked/v2/hierarchy.h")));
    let error = Bake::new(&other).hierarchy(&table).to_source().unwrap_err();
    assert_eq!(error.to_string(), "the hierarchy was built for another map");

    let (words, work) = waypost_tests::trial::all_pairs(
        &waypost_tests::oracle::World::of(&v2::HALL),
        v2::HALL_HIERARCHY,
    );
    assert!((1..=v2::HALL_HIERARCHY_WORDS).contains(&words));
    assert!((1..=v2::HALL_HIERARCHY_WORK).contains(&work));
}

/// A user's type that passes on a map and its revision.
struct Wrapped<'a>(&'a dyn Map);

impl Map for Wrapped<'_> {
    fn width(&self) -> u16 {
        self.0.width()
    }
    fn height(&self) -> u16 {
        self.0.height()
    }
    fn weight(&self, cell: Cell) -> u16 {
        self.0.weight(cell)
    }
    fn revision(&self) -> u32 {
        self.0.revision()
    }
    fn has_edge_walls(&self) -> bool {
        self.0.has_edge_walls()
    }
    fn is_walled(&self, cell: Cell, side: Direction) -> bool {
        self.0.is_walled(cell, side)
    }
}

/// A table for a map of version 1 is stored as version 1.
fn stored_table(map: &dyn Map) -> Landmarks {
    let built = Landmarks::new(map, Diagonal::Never, 1, vec![0; 99]).unwrap();
    let (header, words) = built.to_baked().unwrap();
    assert_eq!((header[0] & 0xFFFF, header[2]), (1, map.revision()));
    Landmarks::from_baked(header, words.to_vec().leak()).unwrap()
}

#[test]
fn a_version_1_table_fits_its_map_however_that_is_made() {
    let baked: [&dyn Map; 4] = [&GRID, &NARROW, &WIDE, &MAZE];
    for (which, (table, (_, text, _))) in baked.map(stored_table).iter().zip(SOURCES).enumerate() {
        let loaded = parse(text);
        for map in [baked[which], &loaded, &Wrapped(baked[which]), &Wrapped(&loaded)] {
            assert_eq!(table.check(map, Diagonal::Never), Ok(()), "{text}");
        }
        assert_eq!(
            table.check(&Wrapped(&parse("1,2\n3,4")), Diagonal::Never),
            Err(Error::MapChanged)
        );
    }
}

#[test]
fn tables_and_views_pass_between_a_version_1_map_and_its_copy() {
    let mut copy = Grid::from_map(&GRID, vec![0; 32]).unwrap();
    let query = Query::new((0, 0), (2, 1));
    let [of_baked, of_copy] = [&GRID as &dyn Map, &copy]
        .map(|map| Components::new(map, Diagonal::Strict, [0u16; 6]).unwrap());
    assert_eq!((of_baked.check(&copy, &query), of_copy.check(&GRID, &query)), (Ok(()), Ok(())));

    let clearance = Clearance::new(&GRID, [0; clearance_len(3, 2)]).unwrap();
    let table = &stored_table(&clearance.padded(&GRID, Radius::cells(0)).unwrap());
    let view = |radius| clearance.padded(&copy, Radius::cells(radius)).unwrap();
    assert_eq!(table.check(&view(0), Diagonal::Never), Ok(()));
    assert_eq!(table.check(&view(1), Diagonal::Never), Err(Error::MapChanged));
    copy.set_free((2, 0), true).unwrap();
    assert_eq!(of_baked.check(&copy, &query), Err(Error::MapChanged));
}

#[test]
fn a_frame_is_baked_with_its_map() {
    let yaml = b"image: a.pgm\nresolution: 0.05\norigin: [-1.5, 2, 3.14]\nmode: raw";
    let map = Loader::new().parse_with(yaml, |_| Ok("P2 2 1 255 0 100\n".into())).unwrap();
    assert_eq!(Bake::new(&map).name("ROS").to_source().unwrap(), include_str!("baked/v2/ros.rs"));
    assert_eq!(Bake::new(&map).name("ROS").to_c_header().unwrap(), include_str!("baked/v2/ros.h"));
    assert_eq!((&*walls(&ROS), Some(ROS_FRAME)), (".#", map.frame()));
}

#[test]
fn fences_are_baked_beside_the_cells() {
    let map = parse(
        r#"{"width":3,"height":2,"tilewidth":1,"tileheight":1,"layers":[{"name":"walls","objects":
        [{"x":1,"height":1},{"x":2,"width":1,"height":1}]}]}"#,
    );
    assert_eq!(
        Bake::new(&map).name("YARD").to_source().unwrap(),
        include_str!("baked/v2/fenced.rs")
    );
    assert_eq!(
        Bake::new(&map).name("YARD").to_c_header().unwrap(),
        include_str!("baked/v2/fenced.h")
    );
    let cost = Planner::new()
        .find(&v2::YARD as &dyn Map, AStar, Query::new((0, 0), (1, 0)))
        .map(|it| it.cost());
    assert_eq!(
        (cost, &*walls(&v2::YARD), v2::YARD.revision()),
        (Ok(Cost::steps(3)), "..#/...", map.revision())
    );
}
