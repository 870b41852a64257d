//! A map that is edited in place, beside the oracle's copy of it.

use crate::oracle::World;
use fastrand::Rng;
use waypost::grid::Edge;
use waypost::{Cell, Diagonal, Grid, Map, Maze, Weights};

enum Edited {
    Grid(Grid<Vec<u32>>),
    Weights(Weights<u16, Vec<u16>>),
    Maze(Maze<Vec<u32>>),
}

pub struct Scene {
    pub world: World,
    pub rule: Diagonal,
    /// The cells of some recent path, where edits matter most.
    pub route: Vec<Cell>,
    map: Edited,
    heaviest: u16,
}

impl Scene {
    pub fn new(world: World, rng: &mut Rng) -> Self {
        let map = match (world.edges.is_empty(), world.is_uniform()) {
            (false, _) => Edited::Maze(world.maze()),
            (true, true) => Edited::Grid(world.grid()),
            (true, false) => Edited::Weights(world.weighted()),
        };
        let heaviest = world.weights.iter().copied().max().unwrap_or(0).max(1);
        Self {
            world,
            rule: Diagonal::ALL[rng.usize(..Diagonal::ALL.len())],
            route: Vec::new(),
            map,
            heaviest,
        }
    }

    pub fn map(&self) -> &dyn Map {
        match &self.map {
            Edited::Grid(map) => map,
            Edited::Weights(map) => map,
            Edited::Maze(map) => map,
        }
    }

    /// A cell of the route half of the time.
    pub fn some_cell(&self, rng: &mut Rng) -> Cell {
        let on_route = rng.choice(&self.route).copied().filter(|_| rng.bool());
        on_route.unwrap_or_else(|| self.world.any_cell(rng))
    }

    /// One to three cells, which may be walls or repeats.
    pub fn some_ends(&self, rng: &mut Rng) -> Vec<Cell> {
        (0..[1, 1, 2, 3][rng.usize(..4)]).map(|_| self.world.likely_free_cell(rng)).collect()
    }

    /// Sets a cell, swaps two, or edits one and undoes that. Gives the cells.
    pub fn edit(&mut self, rng: &mut Rng) -> Vec<Cell> {
        let (a, b, offset) =
            (self.some_cell(rng), self.some_cell(rng), [(1, 0), (0, 1)][rng.usize(..2)]);
        let [old_a, old_b] = [a, b].map(|cell| self.value(cell, offset));
        let new = if rng.bool() { 0 } else { rng.u16(1..=self.heaviest) };
        let edits = match rng.u8(..4) {
            0 => vec![(a, old_b), (b, old_a)],
            1 => vec![(a, new), (a, old_a)],
            _ => vec![(a, new)],
        };
        edits.iter().for_each(|&(cell, value)| self.set(cell, offset, value));
        edits.into_iter().map(|(cell, _)| cell).collect()
    }

    /// The weight of a cell, or in a maze 0 if it has a wall towards `offset`.
    fn value(&self, cell: Cell, offset: (i32, i32)) -> u16 {
        let edge = self.world.shifted(cell, offset).map(|next| (cell, next));
        if edge.is_some_and(|edge| self.world.edges.contains(&edge)) {
            0
        } else {
            self.world.at(cell)
        }
    }

    fn set(&mut self, cell: Cell, offset: (i32, i32), value: u16) {
        match &mut self.map {
            Edited::Grid(map) => map.set_free(cell, value != 0).unwrap(),
            Edited::Weights(map) => map.set_weight(cell, value).unwrap(),
            Edited::Maze(map) => {
                let Some(next) = self.world.shifted(cell, offset) else { return };
                let edge = if value == 0 { Edge::Wall } else { Edge::Unseen };
                map.set_edge(cell, cell.direction_to(next).unwrap(), edge).unwrap();
                self.world.edges.remove(&(cell, next));
                return self.world.edges.extend((value == 0).then_some((cell, next)));
            }
        }
        self.world.set(cell, value);
    }
}
