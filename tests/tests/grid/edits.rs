//! No ordinary edit goes unseen.

use std::collections::HashSet;
use waypost::grid::{Edge, grid_words, maze_words};
use waypost::plan::{Components, Where};
use waypost::{
    AStar, Budget, Cell, Diagonal, Direction, Error, Grid, Map, Maze, Query, Weights, graph, grid,
};
use waypost_std::Planner;
use waypost_tests::oracle::World;

/// Every map with one more wall has its own revision, so no move of that wall keeps it.
#[test]
fn one_wall_moved_anywhere_changes_the_revision() {
    for (width, height) in [(64, 64), (30, 200), (95, 33), (256, 256)] {
        for world in [World::open(width, height), noisy(width, height)] {
            let mut map = world.grid();
            let mut seen = HashSet::from([map.revision()]);
            for cell in world.cells().filter(|&cell| world.at(cell) != 0) {
                map.set_free(cell, false).unwrap();
                assert!(seen.insert(map.revision()), "{cell} of {width}x{height}");
                map.set_free(cell, true).unwrap();
            }
        }
    }
}

fn noisy(width: u16, height: u16) -> World {
    World::of(&waypost_std::generate::noise(width, height, 0.3, 1))
}

#[test]
fn all_grids_of_16_cells_and_all_mazes_of_7_edges_differ() {
    let grids = (0..1u32 << 16).map(|walls| {
        let mut map = Grid::new(4, 4, [0; grid_words(4, 4)]).unwrap();
        (0..16).for_each(|it| map.set_free((it % 4, it / 4), walls >> it & 1 == 0).unwrap());
        map.revision()
    });
    assert_eq!(grids.collect::<HashSet<_>>().len(), 1 << 16);

    let mazes = (0..3usize.pow(7)).map(|mut states| {
        let mut maze = Maze::new(3, 2, [0; maze_words(3, 2)]).unwrap();
        for (cell, side) in inner_edges(3, 2) {
            maze.set_edge(cell, side, [Edge::Unseen, Edge::Open, Edge::Wall][states % 3]).unwrap();
            states /= 3;
        }
        maze.revision()
    });
    assert_eq!(mazes.collect::<HashSet<_>>().len(), 3usize.pow(7));
}

fn inner_edges(width: u16, height: u16) -> impl Iterator<Item = (Cell, Direction)> {
    World::open(width, height).cells().flat_map(move |cell| {
        let east = (cell.x + 1 < width).then_some((cell, Direction::East));
        east.into_iter().chain((cell.y + 1 < height).then_some((cell, Direction::South)))
    })
}

#[test]
fn one_wall_of_a_maze_moved_anywhere_changes_the_revision() {
    let mut maze = Maze::new(32, 32, vec![0; maze_words(32, 32)]).unwrap();
    for rest in [Edge::Unseen, Edge::Open] {
        inner_edges(32, 32).for_each(|(cell, side)| maze.set_edge(cell, side, rest).unwrap());
        let mut seen = HashSet::from([maze.revision()]);
        for (cell, side) in inner_edges(32, 32) {
            maze.set_edge(cell, side, Edge::Wall).unwrap();
            assert!(seen.insert(maze.revision()), "{side} of {cell}");
            maze.set_edge(cell, side, rest).unwrap();
        }
    }
}

#[test]
fn any_two_weights_swapped_change_the_revision() {
    let (mut world, mut rng) = (World::open(24, 24), fastrand::Rng::with_seed(1));
    for heaviest in [2, 255, u16::MAX] {
        world.weights.fill_with(|| rng.u16(..=heaviest));
        let mut map = world.weighted();
        let before = map.revision();
        for (a, b) in world.cells().flat_map(|a| world.cells().map(move |b| (a, b))) {
            for (from, to) in [(a, b), (b, a)] {
                map.set_weight(to, world.at(from)).unwrap();
            }
            assert_eq!(map.revision() == before, world.at(a) == world.at(b), "{a} and {b}");
            for cell in [a, b] {
                map.set_weight(cell, world.at(cell)).unwrap();
            }
        }
    }
}

#[test]
fn a_wall_moved_onto_a_paused_search_stops_it_and_its_tables() {
    let (mut map, mut planner) = (grid!(64, 64), Planner::new());
    map.set_free((30, 1), false).unwrap();
    let search = planner.begin(&map as &dyn Map, AStar, Query::new((20, 6), (60, 6))).unwrap();
    while planner.stats().expanded < 20 {
        assert!(planner.step(&map as &dyn Map, &search, Budget(1)).unwrap().is_pending());
    }
    let labels = Components::new(&map, Diagonal::Strict, [0u16; 4096]).unwrap();
    map.set_free((30, 1), true).unwrap();
    map.set_free((30, 6), false).unwrap();
    assert_eq!(planner.step(&map as &dyn Map, &search, Budget::MAX), Err(Error::MapChanged));
    assert_eq!(labels.check(&map, &Query::new((0, 0), (30, 1))), Err(Error::MapChanged));
}

#[test]
fn an_edit_that_is_undone_leaves_a_paused_search_right() {
    let (mut map, mut planner) = (Weights::new(20, 20, vec![9u16; 400]).unwrap(), Planner::new());
    let query = Query::new((0, 0), (19, 7));
    let best = planner.find(&map as &dyn Map, AStar, query).unwrap().cost();
    let search = planner.begin(&map as &dyn Map, AStar, query).unwrap();
    while planner.stats().expanded < 5 {
        assert!(planner.step(&map as &dyn Map, &search, Budget(1)).unwrap().is_pending());
    }
    // The lowest weight that the map reports stays at 1.
    [1, 9].into_iter().for_each(|weight| map.set_weight((3, 19), weight).unwrap());
    assert!(!planner.step(&map as &dyn Map, &search, Budget::MAX).unwrap().is_pending());
    assert_eq!(planner.path().unwrap().cost(), best);
}

#[test]
fn a_planner_continues_only_its_own_search() {
    let (map, mut a, mut b) = (grid!(16, 16), Planner::new(), Planner::new());
    let to = |goal: fn(Cell) -> bool| Query::between(Cell::new(5, 5), Where(goal));
    let own = a.begin(&map as &dyn Map, AStar, to(|cell| cell.x == 0)).unwrap();
    let other = b.begin(&map as &dyn Map, AStar, to(|cell| cell.y == 15)).unwrap();
    assert_eq!(a.step(&map as &dyn Map, &other, Budget::MAX), Err(Error::NoSearch));
    assert!(!a.clone().step(&map as &dyn Map, &own, Budget::MAX).unwrap().is_pending());

    let line = |node: u8| [(node.saturating_add(1), 1u8)];
    let [mut a, mut b] = [(); 2].map(|()| graph::Planner::<u8, u8, 8>::new());
    let _own = a.begin(&line, graph::Bfs, graph::Query::new(0, 3)).unwrap();
    let other = b.begin(&line, graph::Bfs, graph::Query::new(0, 5)).unwrap();
    assert_eq!(a.step(&line, &other, Budget::MAX), Err(graph::Error::NoSearch));
}
