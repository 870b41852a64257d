//! A replanner gives its answers whatever is reported between its steps.

use waypost::plan::{Replanner, replanner_words};
use waypost::{Budget, Cell, Cost, Diagonal, Error, Grid, Map, Query, Weights, grid};
use waypost_std::generate;
use waypost_tests::assert_at_least;
use waypost_tests::oracle::World;

fn begin(map: &dyn Map, query: Query) -> Replanner<Vec<u32>> {
    Replanner::begin(map, query, vec![0; replanner_words(map.width(), map.height())]).unwrap()
}

const START: Cell = Cell::new(1, 1);
const GOAL: Cell = Cell::new(62, 61);

/// The ticks to the first path, which is checked, when `report` gives the robot's cell and perhaps
/// a cell to flip before each.
fn ticks(
    world: &World,
    rule: Diagonal,
    budget: u32,
    mut report: impl FnMut(usize) -> (Cell, Option<Cell>),
) -> usize {
    let mut map = world.grid();
    let mut replanner = begin(&map, Query::new(START, GOAL).diagonal(rule));
    for tick in 1..20_000 {
        let (robot, flipped) = report(tick);
        replanner.move_to(robot).unwrap();
        if let Some(cell) = flipped {
            map.set_free(cell, !map.is_free(cell)).unwrap();
            replanner.cell_changed(&map as &dyn Map, cell).unwrap();
        }
        if !replanner.step(&map as &dyn Map, Budget(budget)).unwrap().is_pending() {
            let (path, world) = (replanner.path().unwrap(), World::of(&map));
            assert_eq!((path.start(), path.end()), (robot, GOAL));
            assert_eq!(Some(world.walk(&path, rule)), world.distance(robot, GOAL, rule));
            return tick;
        }
    }
    panic!("still pending under {rule} at a budget of {budget}");
}

fn settings() -> impl Iterator<Item = (World, Diagonal, u32)> {
    let maps = [
        generate::noise(64, 64, 0.0, 0),
        generate::noise(64, 64, 0.15, 1),
        generate::rooms(64, 64, 8, 1),
    ];
    maps.into_iter().flat_map(|map| {
        let mut world = World::of(&map);
        World::open(3, 3).cells().chain([GOAL]).for_each(|cell| world.set(cell, 1));
        [(Diagonal::Strict, 1), (Diagonal::Strict, 50), (Diagonal::Never, 3)]
            .map(|(rule, budget)| (world.clone(), rule, budget))
    })
}

#[test]
fn a_robot_that_stands_jitters_circles_or_drives_gets_its_path() {
    for (world, rule, budget) in settings() {
        let usual = ticks(&world, rule, budget, |_| (START, None));
        let circle =
            [(0, 0), (1, 0), (2, 0), (2, 1), (2, 2), (1, 2), (0, 2), (0, 1)].map(Cell::from);
        let route: Vec<_> = {
            let mut replanner = begin(&world.grid(), Query::new(START, GOAL).diagonal(rule));
            replanner.find(&world.grid() as &dyn Map).unwrap().cells().collect()
        };
        for cells in [&circle[..2], &circle[1..4], &circle, &route] {
            let taken = ticks(&world, rule, budget, |tick| (cells[tick % cells.len()], None));
            assert!(taken <= 3 * usual + 20, "{taken} ticks against {usual}");
        }
    }
}

#[test]
fn a_cell_that_flickers_off_the_best_paths_does_not_hold_one_up() {
    let mut flickered = 0;
    for (world, rule, budget) in settings() {
        let [out, back] = [START, GOAL].map(|end| world.distances(&[end], rule));
        let best = out[world.index(GOAL)].unwrap();
        let detour =
            |cell: &Cell| Some(out[world.index(*cell)]? + back[world.index(*cell)]? - best);
        let far = world.cells().filter(|cell| detour(cell) > Some(Cost::steps(3).ticks()));
        for cell in far.step_by(331).chain([Cell::new(63, 0)]) {
            // An open map is known without searching, but only while it stays open.
            let mut edited = world.clone();
            edited.set(cell, 0);
            let usual = ticks(&edited, rule, budget, |_| (START, None));
            let taken = ticks(&world, rule, budget, |_| (START, Some(cell)));
            assert!(taken <= 2 * usual + 2, "{taken} ticks against {usual} for {cell}");
            flickered += 1;
        }
    }
    assert_at_least(flickered, 55, "cells");
}

/// Walls in a bitmap that has none, and a swamp that the bitmap does not show.
struct Swamp(Grid);

impl Map for Swamp {
    fn width(&self) -> u16 {
        5
    }
    fn height(&self) -> u16 {
        2
    }
    fn weight(&self, cell: Cell) -> u16 {
        if cell == Cell::new(2, 0) { 9 } else { 1 }
    }
    fn as_grid(&self) -> Option<Grid<&[u32]>> {
        Some(self.0)
    }
}

#[test]
fn a_bitmap_with_no_walls_is_not_taken_for_open_ground() {
    let map: &dyn Map = &Swamp(grid!(".....\n....."));
    let mut replanner = begin(map, Query::new((0, 0), (4, 0)).diagonal(Diagonal::Never));
    assert_eq!(replanner.find(map).unwrap().cost(), Cost::steps(6));
}

#[test]
fn an_overflow_is_given_only_while_it_is_the_reason() {
    let mut map = Weights::new(40, 1, vec![u16::MAX; 40]).unwrap();
    let query = Query::new((0, 0), (39, 0));
    let limited = query.cost_limit(Cost::steps(9));
    assert_eq!(begin(&map, limited).find(&map as &dyn Map), Err(Error::Unreachable));
    let mut replanner = begin(&map, query);
    let mut after = |cells: std::ops::Range<u16>, weight| {
        for x in cells {
            map.set_weight((x, 0), weight).unwrap();
            replanner.cell_changed(&map as &dyn Map, (x, 0)).unwrap();
        }
        replanner.find(&map as &dyn Map).map(|path| path.cost())
    };
    assert_eq!(after(0..0, 0), Err(Error::Overflow));
    assert_eq!(after(5..6, 0), Err(Error::Unreachable));
    assert_eq!(after(5..6, 1), Err(Error::Overflow));
    assert_eq!(after(0..40, 1), Ok(Cost::steps(39)));
    assert_eq!(after(9..10, 0), Err(Error::Unreachable));
}

#[test]
fn a_cell_off_the_map_is_no_report() {
    let mut map = grid!(4, 4);
    let mut replanner = begin(&map, Query::new((0, 0), (3, 0)));
    map.set_free((1, 0), false).unwrap();
    assert_eq!(replanner.cell_changed(&map as &dyn Map, (4, 0)), Err(Error::CellOffMap));
    assert_eq!(replanner.find(&map as &dyn Map), Err(Error::MapChanged));
}
