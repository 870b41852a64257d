//! Maps that users write themselves, which may be edited without saying so.

use fastrand::Rng;
use waypost::grid::{Clearance, MapError, Radius, clearance_len, step_cost};
use waypost::plan::{
    Algorithm, AnyAlgorithm, Euclidean, Replanner, Turning, Unsupported, replanner_words,
};
use waypost::{
    AStar, Auto, Budget, Cell, Cost, Diagonal, Error, FnMap, Grid, Jps, Map, Planner, PlannerIn,
    Query, grid,
};
use waypost_tests::assert_at_least;

#[test]
fn a_wall_on_the_path_is_noticed_before_the_first_step_too() {
    for &algorithm in AnyAlgorithm::ALL {
        let rule = if algorithm == AnyAlgorithm::Bfs { Diagonal::Never } else { Diagonal::Strict };
        let (mut tiles, mut planner) = ([[true; 5]; 2], Planner::<512>::new());
        let query = Query::new((0, 0), (4, 0)).diagonal(rule);
        let search = planner.begin(&tiles as &dyn Map, algorithm, query).unwrap();
        tiles[0][0] = false;
        let ending = planner.step(&tiles as &dyn Map, &search, Budget::MAX);
        assert!(matches!(ending, Err(Error::MapChanged | Error::Unreachable)), "{algorithm}");
    }
}

/// Walls in a bitmap, and perhaps a swamp in the middle of the top row.
struct Level<S> {
    walls: Grid<S>,
    swamp: u16,
}

impl<S: AsRef<[u32]>> Map for Level<S> {
    fn width(&self) -> u16 {
        self.walls.width()
    }
    fn height(&self) -> u16 {
        self.walls.height()
    }
    fn weight(&self, cell: Cell) -> u16 {
        self.walls.weight(cell) * if cell == Cell::new(2, 0) { self.swamp } else { 1 }
    }
    fn is_uniform(&self) -> bool {
        self.swamp == 1
    }
    fn as_grid(&self) -> Option<Grid<&[u32]>> {
        Some(self.walls.view())
    }
}

#[test]
fn a_map_with_a_bitmap_inherits_its_revision() {
    let (mut level, mut planner) = (Level { walls: grid!(9, 1), swamp: 1 }, Planner::<256>::new());
    let search = planner.begin(&level as &dyn Map, AStar, Query::new((0, 0), (8, 0))).unwrap();
    while planner.stats().expanded < 3 {
        assert!(planner.step(&level as &dyn Map, &search, Budget(1)).unwrap().is_pending());
    }
    level.walls.set_free((1, 0), false).unwrap();
    assert_eq!(planner.step(&level as &dyn Map, &search, Budget::MAX), Err(Error::MapChanged));
}

#[test]
fn auto_heeds_the_weights_of_a_map_with_a_bitmap() {
    let (level, mut planner) = (Level { walls: grid!(5, 2), swamp: 9 }, Planner::<512>::new());
    let path = planner.find(&level as &dyn Map, Auto, Query::new((0, 0), (4, 0))).unwrap();
    assert_eq!(path.cost(), Cost::steps(2) + Cost::DIAGONAL * 2);
}

#[test]
fn grading_never_opens_a_wall() {
    let mut tiles = [[true; 5]; 5];
    let clearance = Clearance::new(&tiles, [0; clearance_len(5, 5)]).unwrap();
    tiles[1][1] = false;
    let graded = clearance.padded(&tiles, Radius::cells(1)).unwrap().graded(Radius::cells(3), 9);
    assert_eq!(graded.weight(Cell::new(1, 1)), 0);
}

const SIDE: u16 = 12;

/// Has no revision, and panics if asked about a cell that is off the map.
struct Silent {
    weights: [[u16; SIDE as usize]; SIDE as usize],
    heaviest: u16,
}

impl Silent {
    fn random(rng: &mut Rng) -> Self {
        let heaviest = [1, 1, 9, u16::MAX][rng.usize(..4)];
        let mut map = Self { weights: [[1; SIDE as usize]; SIDE as usize], heaviest };
        (0..100).for_each(|_| _ = map.edit(rng));
        map
    }

    fn edit(&mut self, rng: &mut Rng) -> Cell {
        let cell = any_cell(rng);
        self.weights[usize::from(cell.y)][usize::from(cell.x)] =
            if rng.u8(..3) == 0 { 0 } else { rng.u16(1..=self.heaviest) };
        cell
    }

    /// What `path` costs today, if it is legal.
    fn price(&self, path: &waypost::Path, rule: Diagonal) -> Option<Cost> {
        let steps = path.cells().zip(path.directions());
        steps.map(|(cell, step)| step_cost(self, cell, step, rule)).sum()
    }
}

impl Map for Silent {
    fn width(&self) -> u16 {
        SIDE
    }
    fn height(&self) -> u16 {
        SIDE
    }
    fn weight(&self, cell: Cell) -> u16 {
        self.weights[usize::from(cell.y)][usize::from(cell.x)]
    }
    fn is_uniform(&self) -> bool {
        self.heaviest == 1
    }
}

fn any_cell(rng: &mut Rng) -> Cell {
    Cell::new(rng.u16(..SIDE), rng.u16(..SIDE))
}

/// Edits the map between steps, and says whether there was a path to check.
fn search_while_editing(algorithm: impl Algorithm, seed: u64) -> bool {
    let mut rng = Rng::with_seed(seed);
    let (mut map, mut planner) = (Silent::random(&mut rng), Planner::<8192>::new());
    let rule = *rng.choice(Diagonal::ALL).unwrap();
    let query = Query::new(any_cell(&mut rng), any_cell(&mut rng)).diagonal(rule);
    let Ok(search) = planner.begin(&map as &dyn Map, algorithm, query.partial(rng.bool())) else {
        return false;
    };
    let mut edits = rng.u32(..30);
    for _ in 0..100_000 {
        if edits > 0 {
            map.edit(&mut rng);
            edits -= 1;
        }
        match planner.step(&map as &dyn Map, &search, Budget(rng.u32(1..8))) {
            Ok(progress) if progress.is_pending() => {}
            // An edit behind the check of the path, which is sliced too, goes unseen.
            Ok(_) => return map.price(&planner.path().unwrap(), rule).is_some(),
            Err(_) => return false,
        }
    }
    panic!("seed {seed} never ends");
}

#[test]
fn a_search_ends_whatever_is_edited_under_it() {
    fn check(algorithm: impl Algorithm + Copy, name: &str) {
        let found = (0..600).filter(|&seed| search_while_editing(algorithm, seed)).count();
        assert_at_least(found, 33, &format!("paths by {name}"));
    }
    for &algorithm in AnyAlgorithm::ALL {
        check(algorithm, algorithm.name());
    }
    check(AStar::with(Euclidean), "a heuristic");
    check(AStar::within_percent(50), "an inflated estimate");
    check(Turning::new(Cost::steps(1)), "turn costs");
}

#[test]
fn a_replanner_that_misses_edits_ends_and_gives_only_legal_paths() {
    let mut found = 0;
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let (mut map, rule) = (Silent::random(&mut rng), *rng.choice(Diagonal::ALL).unwrap());
        let query = Query::new(any_cell(&mut rng), any_cell(&mut rng)).diagonal(rule);
        let mut replanner =
            Replanner::begin(&map, query, [0; replanner_words(SIDE, SIDE)]).unwrap();
        for _ in 0..20 {
            let cell = map.edit(&mut rng);
            if rng.bool() {
                replanner.cell_changed(&map, cell).unwrap();
            }
            replanner.move_to(any_cell(&mut rng)).unwrap();
            if let Ok(progress) = replanner.step(&map as &dyn Map, Budget(1_000_000)) {
                assert!(!progress.is_pending(), "seed {seed} never ends");
                let path = replanner.path().unwrap();
                assert!(map.price(&path, rule).is_some(), "seed {seed}");
                found += 1;
            }
        }
    }
    assert!(found > 500, "{found}");
}

#[test]
fn borrowed_maps_tiles_and_workspaces_serve_as_they_are() {
    let (map, mut words) = (&mut grid!(4, 1), [0; 64]);
    let mut planner = PlannerIn::with_workspace(&mut words);
    let query = Query::new((0, 0), (3, 0));
    assert_eq!(planner.find(&map as &dyn Map, Jps, query).unwrap().cost(), Cost::steps(3));
    let by_reference = FnMap::new(4, 1, |_| &true);
    assert_eq!(planner.find(&by_reference, Jps, query).unwrap().cost(), Cost::steps(3));
}

#[test]
fn errors_of_maps_convert_into_those_of_searches() {
    let off_map = grid!(2, 2).set_free((2, 0), false).unwrap_err();
    assert_eq!(Error::from(off_map), Error::CellOffMap);
    for cause in [
        off_map,
        MapError::StorageTooSmall { needed: 9 },
        MapError::FixedEdge,
        MapError::RaggedRow { row: 1 },
        MapError::UnknownSymbol(Cell::new(1, 2)),
        MapError::BakedFormat,
        MapError::RadiusTooLarge,
        MapError::Damaged,
    ] {
        assert_eq!(Error::from(cause).to_string(), cause.summary());
    }
    assert_eq!(Error::from(MapError::MapChanged), Error::MapChanged);
    assert_eq!(Error::from(MapError::Unfinished), Error::NoSearch);
    assert_eq!(Error::from(MapError::TooLarge), Unsupported::MapSize.into());
}
