//! Every view and copy, over every kind of map: it keeps what it does not change, or is refused.

use fastrand::Rng;
use std::collections::BTreeSet;
use waypost::grid::{
    Clearance, Costmap, Fenced, LargeUnit, Layout, MapError, Radius, Squares, Terrain,
    clearance_len, grid_words, line_of_sight,
};
use waypost::plan::AnyAlgorithm;
use waypost::{Cell, Diagonal, Direction, FnMap, Grid, Map, PlannerIn, Query, Weights, grid};
use waypost_std::{Bake, MapData};
use waypost_tests::model::weight_for_unit;
use waypost_tests::oracle::World;
use waypost_tests::{implementors, trial};

const WIDTH: u16 = 12;
const HEIGHT: u16 = 9;

/// The weights and the fences of any map.
fn world_of(map: &dyn Map) -> World {
    let mut world = World::of(map);
    for cell in world.cells().filter(|_| map.has_edge_walls()) {
        for (side, offset) in [(Direction::East, (1, 0)), (Direction::South, (0, 1))] {
            let next = world.shifted(cell, offset).filter(|_| map.is_walled(cell, side));
            world.edges.extend(next.map(|next| (cell, next)));
        }
    }
    world
}

fn some_fences(rng: &mut Rng) -> World {
    let mut world = World::open(WIDTH, HEIGHT);
    for _ in 0..8 {
        let cell = Cell::new(rng.u16(..WIDTH - 1), rng.u16(..HEIGHT - 1));
        world.edges.insert((cell, world.shifted(cell, [(1, 0), (0, 1)][rng.usize(..2)]).unwrap()));
    }
    world
}

type Visit<'a> = &'a mut dyn FnMut(&str, &dyn Map, &mut Rng);

/// Each kind of map that stands on no other.
fn for_each_base(rng: &mut Rng, visit: Visit) {
    let mut world = World::open(WIDTH, HEIGHT);
    world.weights.fill_with(|| if rng.u8(..25) == 0 { 0 } else { rng.u16(1..4) });
    let at = |x: usize, y: usize| world.at(Cell::new(x as u16, y as u16));
    let array: [[u16; WIDTH as usize]; HEIGHT as usize] =
        std::array::from_fn(|y| std::array::from_fn(|x| at(x, y)));
    visit("Grid", &world.grid(), rng);
    visit("Weights", &world.weighted(), rng);
    visit("Maze", &some_fences(rng).maze(), rng);
    visit("T", &array, rng);
    visit("FnMap", &FnMap::new(WIDTH, HEIGHT, |cell| world.at(cell)).with_revision(7), rng);
    let plain = Layout::new(WIDTH, HEIGHT).radius(Radius::cells(1));
    for layout in [plain, plain.graded(Radius::cells(2), 2)] {
        let mut costmap = Costmap::new(layout, vec![0; layout.words()]).unwrap();
        costmap.reset_from(layout, &world.grid()).unwrap();
        visit("Costmap", &costmap, rng);
    }
}

/// Checks each view and copy of `map` against what it should be, and visits it.
fn for_each_view(map: &dyn Map, rng: &mut Rng, visit: Visit) {
    let (world, has_body) = (world_of(map), map.has_body());
    let refusal = (!world.edges.is_empty()).then_some(MapError::EdgeWalls);
    let with_weights = |weight: &dyn Fn(Cell) -> u16| World {
        weights: world.cells().map(weight).collect(),
        ..world.clone()
    };
    let mut expect = |name: &str, view: &dyn Map, wanted: &World, has_body: bool, rng: &mut Rng| {
        assert_eq!((&world_of(view), view.has_body()), (wanted, has_body), "{name}");
        visit(name, view, rng);
    };

    assert_eq!((&map).revision(), map.revision());
    expect("M", &map, &world, has_body, rng);
    expect("M", &&mut &*map, &world, has_body, rng);

    let costs = [0, 3, 1, 9, 2, 2, 2];
    let priced = with_weights(&|cell| costs.get(usize::from(world.at(cell))).copied().unwrap_or(0));
    expect("Terrain", &Terrain::new(map, &costs), &priced, has_body, rng);

    let fences = some_fences(rng);
    let fenced = World { edges: &world.edges | &fences.edges, ..world.clone() };
    expect("Fenced", &Fenced::new(map, fences.maze()), &fenced, has_body, rng);

    let (squares, side) = (Squares::new(map, vec![0; world.weights.len()]).unwrap(), rng.u8(1..4));
    let places = with_weights(&|cell| world.at(cell) * weight_for_unit(&world, cell, side).min(1));
    expect("Footprint", &squares.footprint(map, side).unwrap(), &places, true, rng);
    let unit = LargeUnit::new(map, side, vec![0; LargeUnit::words(WIDTH, HEIGHT)]).unwrap();
    let places = with_weights(&|cell| weight_for_unit(&world, cell, side));
    expect("UnitMap", &unit.on(map).unwrap(), &places, true, rng);

    let clearance = Clearance::new(map, vec![0; clearance_len(WIDTH, HEIGHT)]).unwrap();
    expect("Padded", &clearance.padded(map, Radius::cells(0)).unwrap(), &world, has_body, rng);
    let in_one_cell = clearance.padded(map, Radius::from_256ths(128).unwrap()).unwrap();
    expect("Padded", &in_one_cell, &world, true, rng);
    let wide = clearance.padded(map, Radius::cells(1));
    assert_eq!(wide.err(), refusal);
    if let Ok(wide) = wide {
        let has_room = |cell| clearance.at(cell) >= Some(Radius::cells(1));
        let places = with_weights(&|cell| world.at(cell) * u16::from(has_room(cell)));
        expect("Padded", &wide, &places, true, rng);
    }

    let unweighted = with_weights(&|cell| world.at(cell).min(1));
    let mut words = vec![7; grid_words(WIDTH, HEIGHT)];
    match Grid::from_map(map, &mut words[..]) {
        Ok(copy) => {
            let (header, words) = copy.to_baked();
            expect("Grid", &Grid::from_baked(header, words).unwrap(), &unweighted, has_body, rng);
            expect("Grid", &copy.view(), &unweighted, has_body, rng);
        }
        Err(error) => assert!(Some(error) == refusal && words.iter().all(|&word| word == 7)),
    }
    let layout = Layout::new(WIDTH, HEIGHT);
    let mut costmap = Costmap::new(layout, vec![0; layout.words()]).unwrap();
    assert_eq!(costmap.reset_from(layout, map).err(), refusal);
    match refusal {
        None => expect("Grid", &costmap.as_grid().unwrap(), &unweighted, has_body, rng),
        Some(_) => assert_eq!(world_of(&costmap), World::open(WIDTH, HEIGHT)),
    }
}

/// Checks that all of a map's methods tell one story.
fn assert_coherent(name: &str, map: &dyn Map, rng: &mut Rng) {
    let world = world_of(map);
    let mut weights = world.weights.iter().filter(|&&weight| weight != 0);
    assert!(weights.all(|weight| (map.min_weight()..=map.max_weight()).contains(weight)), "{name}");
    assert!(!map.is_uniform() || world.is_uniform(), "{name}");
    if let Some(grid) = map.as_grid() {
        assert_eq!((world_of(&grid), grid.has_body()), (world.clone(), map.has_body()), "{name}");
    }
    let (start, goal) = (world.likely_free_cell(rng), world.likely_free_cell(rng));
    let rule = Diagonal::ALL[rng.usize(..Diagonal::ALL.len())];
    let mut words = [0; 4096];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    let query = Query::new(start, goal).diagonal(rule);
    let path = trial::find(&mut planner, map, AnyAlgorithm::Auto, query).ok();
    let cost = path.map(|path| world.walk(&path, rule));
    assert_eq!(cost, world.distance(start, goal, rule), "{name}");
}

#[test]
fn every_view_and_copy_of_every_map_and_view_keeps_its_fences_and_body() {
    let (mut kinds, mut count) = (BTreeSet::new(), 0);
    for seed in 0..2 {
        for_each_base(&mut Rng::with_seed(seed), &mut |base, map, rng| {
            kinds.insert(base.to_string());
            for_each_view(map, rng, &mut |name, view, rng| {
                kinds.insert(name.to_string());
                assert_coherent(name, view, rng);
                for_each_view(view, rng, &mut |name, view, rng| {
                    assert_coherent(name, view, rng);
                    count += 1;
                });
            });
        });
    }
    // A user never holds these, and the tests of live searches, crowds and ways out cover them.
    kinds.extend(["Snapshot", "WayOut"].map(String::from));
    assert_eq!(kinds, implementors("Map"));
    assert!(count > 1000, "{count}");
}

#[test]
fn every_view_follows_the_revision_of_its_map() {
    let revisions = |revision: u32| {
        let (map, mut all) =
            (FnMap::new(WIDTH, HEIGHT, |_| 2u8).with_revision(revision), Vec::new());
        for_each_view(&map, &mut Rng::with_seed(0), &mut |name, view, _| {
            // A copy has a revision of its own.
            all.extend((name != "Grid").then(|| view.revision()));
        });
        all
    };
    let (before, after) = (revisions(1), revisions(2));
    assert!(before.len() >= 8 && before.iter().zip(&after).all(|(old, new)| old != new));
}

#[test]
fn a_body_that_drives_straight_clears_fences_as_it_does_walls() {
    let mut world = World::open(6, 3);
    world.edges.insert((Cell::new(1, 1), Cell::new(2, 1)));
    let point = world.maze();
    let squares = Squares::new(&point, [0; 18]).unwrap();
    let unit = squares.footprint(&point, 1).unwrap();
    assert!(line_of_sight(&point, (0, 0), (5, 1), Diagonal::Strict));
    assert!(!line_of_sight(&unit, (0, 0), (5, 1), Diagonal::Strict));
    assert!(line_of_sight(&unit, (0, 0), (5, 0), Diagonal::Strict));
}

#[test]
fn a_packed_footprint_is_smoothed_as_the_footprint_is() {
    let map = grid!(".......\n.......\n#......");
    let squares = Squares::new(&map, [0; 21]).unwrap();
    let tank = squares.footprint(&map, 2).unwrap();
    let packed = Grid::from_map(&tank, [0; 64]).unwrap();
    assert!(!line_of_sight(&packed, (0, 0), (5, 1), Diagonal::Strict));
    assert!(line_of_sight(&packed.with_body(false), (0, 0), (5, 1), Diagonal::Strict));
}

#[test]
fn a_loaded_map_with_a_radius_keeps_its_body_when_baked() {
    let folder = tempfile::tempdir().unwrap();
    for (row, kind) in [("......\n", "0x00000001]"), ("..3...\n", "[0x00060002")] {
        let file = folder.path().join("floor.txt");
        std::fs::write(&file, row.repeat(5)).unwrap();
        let point = waypost_std::load(&file).unwrap();
        let robot = point.padded(Radius::cells(1)).unwrap();
        assert!(robot.has_body() && robot.data().has_body() && !point.has_body());
        if let MapData::Weights8(map) = robot.data() {
            let (header, cells) = map.to_baked();
            assert!(Weights::from_baked(header, cells).unwrap().has_body());
        }
        let baked = folder.path().join("floor.rs");
        Bake::new(&robot).write(&baked).unwrap();
        let source = std::fs::read_to_string(baked).unwrap();
        assert!(source.contains(kind), "{source}");
    }
}
