//! Seeded maps for tests and benchmarks. One seed gives one map, on every host.
//!
//! ```
//! use waypost_std::generate;
//!
//! let map = generate::rooms(64, 48, 8, 7);
//! assert_eq!(map, generate::rooms(64, 48, 8, 7));
//! let start = generate::free_cell(&map, 1).expect("a room");
//! assert!(map.is_free(start));
//! ```
//!
//! # Panics
//! Every generator panics if a side is above [`MAX_SIDE`](waypost::grid::MAX_SIDE).

use crate::all_cells;
use fastrand::Rng;
use waypost::grid::{Edge, MapError, grid_words, maze_words};
use waypost::{Cell, Direction, FnMap, Grid, Map, Maze, Weights};

/// Scattered walls: each cell is one with a chance of `walls`, from 0 to 1.
pub fn noise(width: u16, height: u16, walls: f64, seed: u64) -> Grid<Vec<u32>> {
    let mut rng = Rng::with_seed(seed);
    let mut grid = grid(width, height, |_| true);
    for cell in all_cells(&grid) {
        if rng.f64() < walls {
            valid(grid.set_free(cell, false));
        }
    }
    grid
}

/// Like [`noise`], with a weight from 1 to `heaviest` on each free cell.
pub fn weighted_noise(
    width: u16,
    height: u16,
    walls: f64,
    heaviest: u16,
    seed: u64,
) -> Weights<u16, Vec<u16>> {
    let mut rng = Rng::with_seed(seed);
    let weight = |_| if rng.f64() < walls { 0 } else { rng.u16(1..=heaviest.max(1)) };
    let weights = (0..usize::from(width) * usize::from(height)).map(weight).collect();
    valid(Weights::new(width, height, weights))
}

/// Walls between cells, with exactly one way from any cell to any other.
pub fn wall_maze(width: u16, height: u16, seed: u64) -> Maze<Vec<u32>> {
    let mut maze = valid(Maze::new(width, height, vec![0; maze_words(width, height)]));
    for cell in all_cells(&maze) {
        valid(maze.set_edge(cell, Direction::East, Edge::Wall));
        valid(maze.set_edge(cell, Direction::South, Edge::Wall));
    }
    let mut rng = Rng::with_seed(seed);
    let mut unvisited = grid(width, height, |cell| cell != Cell::new(0, 0));
    let mut trail = vec![Cell::new(0, 0)];
    while let Some(&cell) = trail.last() {
        let first = rng.u8(..4);
        let mut sides = Direction::STRAIGHT;
        sides.rotate_left(first.into());
        sides.swap(1, rng.u8(1..4).into());
        let step = |side| Some((side, cell.neighbor(side).filter(|&it| unvisited.is_free(it))?));
        let Some((side, next)) = sides.into_iter().find_map(step) else {
            trail.pop();
            continue;
        };
        valid(maze.set_edge(cell, side, Edge::Open));
        valid(unvisited.set_free(next, false));
        trail.push(next);
    }
    maze
}

/// Corridors one cell wide, with exactly one way between any two free cells.
/// Every cell whose coordinates are both even is free.
pub fn maze(width: u16, height: u16, seed: u64) -> Grid<Vec<u32>> {
    let walls = wall_maze(width.div_ceil(2), height.div_ceil(2), seed);
    grid(width, height, |Cell { x, y }| match (x % 2, y % 2) {
        (0, 0) => true,
        (1, 0) => !walls.is_walled(Cell::new(x / 2, y / 2), Direction::East),
        (0, 1) => !walls.is_walled(Cell::new(x / 2, y / 2), Direction::South),
        _ => false,
    })
}

/// Square rooms of `side` cells, with doors that join them all and make some loops.
pub fn rooms(width: u16, height: u16, side: u16, seed: u64) -> Grid<Vec<u32>> {
    let side = side.clamp(1, width.max(height).max(1));
    let pitch = side.saturating_add(1);
    let mut map = grid(width, height, |cell| cell.x % pitch < side && cell.y % pitch < side);
    let plan = wall_maze(width.div_ceil(pitch), height.div_ceil(pitch), seed);
    let mut rng = Rng::with_seed(!seed);
    for room in all_cells(&plan) {
        let (left, top) = (room.x * pitch, room.y * pitch);
        let east = Cell::new(left + side, rng.u16(top..height.min(top + side)));
        let south = Cell::new(rng.u16(left..width.min(left + side)), top + side);
        for (door, way) in [(east, Direction::East), (south, Direction::South)] {
            let is_wanted = !plan.is_walled(room, way) || rng.u8(..3) == 0;
            if is_wanted && door.x < width && door.y < height {
                valid(map.set_free(door, true));
            }
        }
    }
    map
}

/// One free cell of `map`, each as likely as another, or `None` if it has none.
pub fn free_cell(map: &(impl Map + ?Sized), seed: u64) -> Option<Cell> {
    let mut rng = Rng::with_seed(seed);
    let is_free = |cell: &Cell| map.weight(*cell) != 0;
    all_cells(map).next()?;
    let mut guesses = (0..64).map(|_| Cell::new(rng.u16(..map.width()), rng.u16(..map.height())));
    guesses.find(is_free).or_else(|| {
        let count = all_cells(map).filter(is_free).count() as u32;
        all_cells(map).filter(is_free).nth(rng.u32(..count.max(1)) as usize)
    })
}

fn grid(width: u16, height: u16, is_free: impl Fn(Cell) -> bool) -> Grid<Vec<u32>> {
    valid(Grid::from_map(&FnMap::new(width, height, is_free), vec![0; grid_words(width, height)]))
}

#[track_caller]
fn valid<T>(result: Result<T, MapError>) -> T {
    result.unwrap_or_else(|error| panic!("cannot generate the map: {error}"))
}
