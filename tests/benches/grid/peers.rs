//! Other crates, used well: integer nodes and costs, a padded array, and no allocation per node.

use crate::Pair;
use crate::timing::{Timing, time};
use grid_util::{grid::ValueGrid, point::Point};
use petgraph::graph::{NodeIndex, UnGraph};
use std::hint::black_box;
use waypost::{Cell, Map};
use waypost_tests::oracle::World;

pub const STRAIGHT: u32 = waypost_tests::oracle::STRAIGHT as u32;
const DIAGONAL: u32 = waypost_tests::oracle::DIAGONAL as u32;
const SIDES: [(i16, i16); 4] = [(0, -1), (1, 0), (0, 1), (-1, 0)];
const AROUND: [(i16, i16); 8] =
    [(0, -1), (1, 0), (0, 1), (-1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1)];

/// A cell's coordinates plus one.
pub type Place = (u16, u16);

pub fn place(cell: Cell) -> Place {
    (cell.x + 1, cell.y + 1)
}

pub fn octile(a: Place, b: Place) -> u32 {
    let (across, down) = (u32::from(a.0.abs_diff(b.0)), u32::from(a.1.abs_diff(b.1)));
    across.max(down) * STRAIGHT + across.min(down) * (DIAGONAL - STRAIGHT)
}

/// A map with a border of walls, so that no neighbour needs a range check.
pub struct Bordered<T> {
    cells: Vec<T>,
    stride: usize,
}

impl<T: Copy + Default> Bordered<T> {
    pub fn new(map: &impl Map, convert: impl Fn(u16) -> T) -> Self {
        let stride = usize::from(map.width()) + 2;
        let mut bordered =
            Self { cells: vec![T::default(); stride * (usize::from(map.height()) + 2)], stride };
        for cell in World::of(map).cells() {
            let index = bordered.index(place(cell));
            bordered.cells[index] = convert(map.weight(cell));
        }
        bordered
    }

    fn index(&self, (x, y): Place) -> usize {
        usize::from(y) * self.stride + usize::from(x)
    }

    fn at(&self, place: Place) -> T {
        self.cells[self.index(place)]
    }
}

impl Bordered<bool> {
    pub fn strict_steps(&self, (x, y): Place) -> impl Iterator<Item = (Place, u32)> {
        AROUND.into_iter().filter_map(move |(dx, dy)| {
            let next = (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
            let is_straight = dx == 0 || dy == 0;
            let is_legal =
                self.at(next) && (is_straight || self.at((next.0, y)) && self.at((x, next.1)));
            is_legal.then_some((next, if is_straight { STRAIGHT } else { DIAGONAL }))
        })
    }

    pub fn pathfinding_astar(&self, pairs: &[Pair]) -> Timing {
        time(pairs, |(start, goal)| {
            let goal = place(goal);
            let found = pathfinding::prelude::astar(
                &place(start),
                |&it| self.strict_steps(it),
                |&it| octile(it, goal),
                |&it| it == goal,
            );
            black_box(found).unwrap().1.into()
        })
    }

    pub fn pathfinding_bfs(&self, pairs: &[Pair]) -> Timing {
        let stride = self.stride as u32;
        time(pairs, |(start, goal)| {
            let [start, goal] = [start, goal].map(|cell| self.index(place(cell)) as u32);
            let sides = |&it: &u32| {
                [it - stride, it + 1, it + stride, it - 1]
                    .into_iter()
                    .filter(|&next| self.cells[next as usize])
            };
            let path =
                black_box(pathfinding::prelude::bfs(&start, sides, |&it| it == goal)).unwrap();
            (path.len() as u64 - 1) * u64::from(STRAIGHT)
        })
    }

    /// The graph is built before the clock starts.
    pub fn petgraph_astar(&self, pairs: &[Pair]) -> Timing {
        let mut graph = UnGraph::<Place, u32>::default();
        let places = (0..self.cells.len())
            .map(|index| ((index % self.stride) as u16, (index / self.stride) as u16));
        places.clone().for_each(|place| _ = graph.add_node(place));
        let node = |place| NodeIndex::new(self.index(place));
        for here in places.filter(|&here| self.at(here)) {
            for (next, cost) in self.strict_steps(here).filter(|&(next, _)| next > here) {
                graph.add_edge(node(here), node(next), cost);
            }
        }
        time(pairs, |(start, goal)| {
            let (from, to) = (node(place(start)), node(place(goal)));
            let found = petgraph::algo::astar(
                &graph,
                from,
                |it| it == to,
                |edge| *edge.weight(),
                |it| octile(graph[it], place(goal)),
            );
            black_box(found).unwrap().0.into()
        })
    }
}

impl Bordered<u16> {
    fn weighted_steps(&self, (x, y): Place) -> impl Iterator<Item = (Place, u32)> {
        AROUND.into_iter().filter_map(move |(dx, dy)| {
            let next = (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
            let (weight, is_straight) = (u32::from(self.at(next)), dx == 0 || dy == 0);
            let is_legal = weight != 0
                && (is_straight || self.at((next.0, y)) != 0 && self.at((x, next.1)) != 0);
            is_legal.then_some((next, weight * if is_straight { STRAIGHT } else { DIAGONAL }))
        })
    }

    /// Strict diagonals, on a map whose lightest weight is 1.
    pub fn pathfinding_graded(&self, pairs: &[Pair]) -> Timing {
        time(pairs, |(start, goal)| {
            let (start, goal) = (place(start), place(goal));
            let found = pathfinding::prelude::astar(
                &start,
                |&it| self.weighted_steps(it),
                |&it| octile(it, goal),
                |&it| it == goal,
            );
            black_box(found).unwrap().1.into()
        })
    }

    /// The costs from each start to every cell.
    pub fn pathfinding_field(&self, pairs: &[Pair]) -> Timing {
        time(pairs, |(start, goal)| {
            let all =
                pathfinding::prelude::dijkstra_all(&place(start), |&it| self.weighted_steps(it));
            all.get(&place(goal)).map_or(0, |&(_, cost)| cost.into())
        })
    }

    /// Four neighbours, with the Manhattan distance times the `lightest` weight.
    pub fn pathfinding_weighted(&self, lightest: u16, pairs: &[Pair]) -> Timing {
        time(pairs, |(start, goal)| {
            let goal = place(goal);
            let steps = |&(x, y): &Place| {
                let sides = SIDES
                    .into_iter()
                    .map(move |(dx, dy)| (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy)));
                sides
                    .map(|next| (next, u32::from(self.at(next))))
                    .filter(|&(_, weight)| weight != 0)
            };
            let estimate = |&(x, y): &Place| {
                u32::from(x.abs_diff(goal.0) + y.abs_diff(goal.1)) * u32::from(lightest)
            };
            let found =
                pathfinding::prelude::astar(&place(start), steps, estimate, |&it| it == goal);
            u64::from(black_box(found).unwrap().1) * u64::from(STRAIGHT)
        })
    }
}

/// `grid_pathfinding`'s JPS. It cuts corners, so it gives counts of waypoints in place of costs.
/// Its tables are built before the clock starts.
pub fn grid_pathfinding(map: &impl Map, pairs: &[Pair]) -> Timing {
    let mut grid =
        grid_pathfinding::PathingGrid::new(map.width().into(), map.height().into(), true);
    for cell in World::of(map).cells() {
        grid.set(cell.x.into(), cell.y.into(), map.weight(cell) == 0);
    }
    grid.initialize();
    grid.generate_components();
    let point = |cell: Cell| Point::new(cell.x.into(), cell.y.into());
    time(pairs, |(start, goal)| {
        grid.get_waypoints_single_goal(point(start), point(goal), false).unwrap().len() as u64
    })
}
