//! Promises of paths and planners that random queries on the built-in maps do not test.

use crate::{roomy_planner, worlds};
use std::cell::Cell as Shared;
use waypost::plan::AnyAlgorithm;
use waypost::{
    AStar, Bfs, Budget, Cell, Diagonal, Direction, Error, FnMap, Map, Maze, Planner, PlannerIn,
    Query, Workspace, grid,
};
use waypost_tests::assert_at_least;
use waypost_tests::oracle::World;
use waypost_tests::trial::refusal;

#[test]
fn paths_are_equal_only_with_the_same_cells_and_cost() {
    let (mut first, mut second) = (roomy_planner(), roomy_planner());
    let (light, heavy): (&dyn Map, &dyn Map) = (&[[1u8; 3]; 3], &[[2u8; 3]; 3]);
    let (east, south) = (Query::new((0, 0), (2, 0)), Query::new((0, 0), (0, 2)));
    let path = first.find(light, AnyAlgorithm::AStar, east).unwrap();
    assert_eq!(path, second.find(light, AnyAlgorithm::Dijkstra, east).unwrap());
    assert_ne!(path, second.find(light, AnyAlgorithm::AStar, south).unwrap());
    assert_ne!(path, second.find(heavy, AnyAlgorithm::AStar, east).unwrap());
}

#[test]
fn directions_know_how_many_are_left() {
    let (map, mut planner) = (grid!(9, 5), roomy_planner());
    let path = planner.find(&map as &dyn Map, AnyAlgorithm::AStar, Query::new((0, 0), (8, 4)));
    let mut directions = path.unwrap().directions();
    for left in (0..=8).rev() {
        assert_eq!(directions.size_hint(), (left, Some(left)));
        assert_eq!(directions.next().is_some(), left > 0);
    }
}

#[test]
fn a_silent_edit_that_blocks_the_start_or_makes_the_path_dearer_is_reported() {
    let mut planner = roomy_planner();
    for (edited, new_weight) in [(0, 0), (1, 3)] {
        let weight = Shared::new(2u16);
        let silent = FnMap::new(9, 1, |cell: Cell| match cell.x {
            x if x == edited => weight.get(),
            8 => 3,
            _ => 2,
        });
        let map = &silent as &dyn Map;
        let search = planner.begin(map, AnyAlgorithm::AStar, Query::new((0, 0), (8, 0))).unwrap();
        while planner.stats().expanded < 4 {
            assert!(planner.step(map, &search, Budget(1)).unwrap().is_pending());
        }
        weight.set(new_weight);
        assert_eq!(planner.step(map, &search, Budget::MAX), Err(Error::MapChanged));
    }
}

#[test]
fn a_workspace_that_only_claims_to_grow_is_full() {
    struct Boastful([u32; 2], u32);
    impl Workspace for Boastful {
        fn words(&self) -> &[u32] {
            &self.0
        }
        fn words_mut(&mut self) -> &mut [u32] {
            &mut self.0
        }
        fn grow(&mut self, _: usize) -> bool {
            self.1 += 1;
            assert_eq!(self.1, 1, "the planner keeps asking");
            true
        }
    }
    let mut planner = PlannerIn::with_workspace(Boastful([0; 2], 0));
    let query = Query::new((0, 0), (39, 39)).diagonal(Diagonal::Never);
    assert_eq!(planner.find(&grid!(40, 40) as &dyn Map, Bfs, query), Err(Error::WorkspaceFull));
}

/// No built-in map has both weights and walls between cells.
struct MuddyMaze<'a>(&'a World, Maze<Vec<u32>>);

impl Map for MuddyMaze<'_> {
    fn width(&self) -> u16 {
        self.0.width
    }
    fn height(&self) -> u16 {
        self.0.height
    }
    fn weight(&self, cell: Cell) -> u16 {
        self.0.at(cell)
    }
    fn is_uniform(&self) -> bool {
        false
    }
    fn has_edge_walls(&self) -> bool {
        true
    }
    fn is_walled(&self, cell: Cell, side: Direction) -> bool {
        self.1.is_walled(cell, side)
    }
}

#[test]
fn weights_and_edge_walls_are_heeded_together() {
    let (mut planner, mut found) = (roomy_planner(), 0);
    for (mut world, rule, mut rng) in worlds(2000).filter(|(world, ..)| !world.edges.is_empty()) {
        world.weights.fill_with(|| rng.u16(..10));
        let map: &dyn Map = &MuddyMaze(&world, world.maze());
        let (start, goal) = (world.likely_free_cell(&mut rng), world.likely_free_cell(&mut rng));
        for &algorithm in AnyAlgorithm::ALL.iter().filter(|&&it| refusal(it, map, rule).is_none()) {
            let path = planner.find(map, algorithm, Query::new(start, goal).diagonal(rule));
            let cost = path.ok().map(|path| world.walk(&path, rule));
            assert_eq!(cost, world.distance(start, goal, rule), "{algorithm} {rule} {world:?}");
            found += usize::from(cost.is_some());
        }
    }
    assert_at_least(found, 420, "paths");
}

#[test]
fn jps_finds_a_long_detour_to_a_near_goal() {
    let mut planner = roomy_planner();
    for length in [40, 100, 300, 700, 3000] {
        let mut world = World::open(length, 3);
        (0..length - 1).for_each(|x| world.set(Cell::new(x, 1), 0));
        let map: &dyn Map = &world.grid();
        let path = planner.find(map, AnyAlgorithm::Jps, Query::new((0, 0), (0, 2))).unwrap();
        assert_eq!(path.cost(), waypost::Cost::steps(2 * u32::from(length)));
    }
}

#[test]
fn a_planner_refuses_the_search_of_another() {
    let map = grid!(9, 9);
    let [mut one, mut other] = [(); 2].map(|()| Planner::<256>::new());
    let own = one.begin(&map as &dyn Map, AStar, Query::new((0, 0), (8, 8))).unwrap();
    let foreign = other.begin(&map as &dyn Map, AStar, Query::new((0, 0), (8, 7))).unwrap();
    assert_eq!(one.step(&map as &dyn Map, &foreign, Budget::MAX), Err(Error::NoSearch));
    assert!(!one.step(&map as &dyn Map, &own, Budget::MAX).unwrap().is_pending());
}
