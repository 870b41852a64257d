//! Proptest strategies. Maps shrink towards small and empty, and queries towards the top left.
//!
//! ```
//! use proptest::prelude::*;
//! use waypost::Auto;
//! use waypost_std::Planner;
//! use waypost_std::testing::{check_path, strategies};
//!
//! proptest!(|((map, query) in strategies::with_query(strategies::grid(12, 12)))| {
//!     if let Ok(path) = Planner::new().find(&map, Auto, query) {
//!         prop_assert_eq!(check_path(&map, query, path.cells(), path.cost()), Ok(()));
//!     }
//! });
//! ```

use crate::all_cells;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::fmt::Debug;
use waypost::grid::{Edge, grid_words, maze_words};
use waypost::{Cell, Diagonal, Direction, Grid, Map, Maze, Query, Weights};

const FITS: &str = "the sides are at most MAX_SIDE";

/// A size of at least 1 × 1, and an `item` for each of its cells.
fn cells<S: Strategy + Clone>(
    max_width: u16,
    max_height: u16,
    item: S,
) -> impl Strategy<Value = (u16, u16, Vec<S::Value>)> {
    (1..=max_width.max(1), 1..=max_height.max(1)).prop_flat_map(move |(width, height)| {
        let count = usize::from(width) * usize::from(height);
        (Just(width), Just(height), proptest::collection::vec(item.clone(), count))
    })
}

/// Maps up to this size, on which about a quarter of the cells are walls.
pub fn grid(max_width: u16, max_height: u16) -> impl Strategy<Value = Grid<Vec<u32>>> {
    weights(max_width, max_height, 1).prop_map(|map| {
        Grid::from_map(&map, vec![0; grid_words(map.width(), map.height())]).expect(FITS)
    })
}

/// Like [`grid`], with weights from 1 to `heaviest`.
pub fn weights(
    max_width: u16,
    max_height: u16,
    heaviest: u16,
) -> impl Strategy<Value = Weights<u16, Vec<u16>>> {
    let weight = prop_oneof![3 => 1..=heaviest.max(1), 1 => Just(0)];
    cells(max_width, max_height, weight)
        .prop_map(|(width, height, weights)| Weights::new(width, height, weights).expect(FITS))
}

/// Mazes up to this size, in which about a third of the edges are walls.
pub fn maze(max_width: u16, max_height: u16) -> impl Strategy<Value = Maze<Vec<u32>>> {
    let edge = || select(&[Edge::Open, Edge::Open, Edge::Wall][..]);
    cells(max_width, max_height, [edge(), edge()]).prop_map(|(width, height, edges)| {
        let mut maze = Maze::new(width, height, vec![0; maze_words(width, height)]).expect(FITS);
        for (cell, [east, south]) in all_cells(&maze).zip(edges) {
            // The border refuses to be opened, and stays a wall.
            let _ = maze.set_edge(cell, Direction::East, east);
            let _ = maze.set_edge(cell, Direction::South, south);
        }
        maze
    })
}

/// Each diagonal rule.
pub fn diagonal() -> impl Strategy<Value = Diagonal> {
    select(Diagonal::ALL)
}

/// Each of `maps` with a query under any diagonal rule, between free cells if the map has any.
pub fn with_query<M: Map + Debug>(
    maps: impl Strategy<Value = M>,
) -> impl Strategy<Value = (M, Query)> {
    (maps, any::<[Index; 2]>(), diagonal()).prop_map(|(map, ends, diagonal)| {
        let free: Vec<_> = all_cells(&map).filter(|&cell| map.weight(cell) != 0).collect();
        let [start, goal] =
            ends.map(|end| if free.is_empty() { Cell::default() } else { *end.get(&free) });
        (map, Query::new(start, goal).diagonal(diagonal))
    })
}
