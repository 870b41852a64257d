//! A plain model of a map and a plain Dijkstra, sharing no logic with core.

use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use waypost::grid::{Edge, grid_words, maze_words};
use waypost::{Cell, Cost, Diagonal, Direction, FnMap, Grid, Map, Maze, Path, Weights};

/// Ticks in a straight step.
pub const STRAIGHT: u64 = 2378;
/// Ticks in a diagonal step.
pub const DIAGONAL: u64 = 3363;
/// The eight steps, clockwise from north.
pub const OFFSETS: [(i32, i32); 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

/// A map as plain data.
#[derive(Clone, Debug, PartialEq)]
pub struct World {
    pub width: u16,
    pub height: u16,
    /// Row by row; 0 is a wall.
    pub weights: Vec<u16>,
    /// Pairs of neighbours with a wall between them, the smaller first.
    pub edges: BTreeSet<(Cell, Cell)>,
}

impl World {
    /// A copy of the weights of any map.
    pub fn of(map: &(impl Map + ?Sized)) -> Self {
        let mut world = Self::open(map.width(), map.height());
        world.weights = world.cells().map(|cell| map.weight(cell)).collect();
        world
    }

    /// A copy of a map with walls between its cells.
    pub fn of_maze(map: &(impl Map + ?Sized)) -> Self {
        let mut world = Self::of(map);
        for (cell, side) in
            world.cells().flat_map(|it| [(it, Direction::East), (it, Direction::South)])
        {
            let next = world.shifted(cell, OFFSETS[side as usize]);
            world.edges.extend(next.filter(|_| map.is_walled(cell, side)).map(|next| (cell, next)));
        }
        world
    }

    pub fn open(width: u16, height: u16) -> Self {
        let weights = vec![1; usize::from(width) * usize::from(height)];
        Self { width, height, weights, edges: BTreeSet::new() }
    }

    /// A world of any kind. Sizes gather around word boundaries, and some are long and thin.
    pub fn random(rng: &mut Rng) -> Self {
        let (long, short) = match rng.u8(..12) {
            0 => (rng.u16(30..=34), rng.u16(1..20)),
            1 => (rng.u16(62..=66), rng.u16(1..12)),
            2 => (rng.u16(100..330), rng.u16(1..6)),
            3 => (rng.u16(30..70), rng.u16(30..50)),
            _ => (rng.u16(1..18), rng.u16(1..18)),
        };
        let mut world = if rng.bool() { Self::open(long, short) } else { Self::open(short, long) };
        match rng.u8(..8) {
            0 => world.add_edge_walls(rng),
            kind => {
                let heaviest = [3, 255, u16::MAX].get(usize::from(kind - 1)).copied().unwrap_or(1);
                let lightest = if rng.bool() { 1 } else { rng.u16(1..=heaviest) };
                world.weights.fill_with(|| rng.u16(lightest..=heaviest));
                world.add_walls(rng);
            }
        }
        world
    }

    fn add_walls(&mut self, rng: &mut Rng) {
        let percent = [0, 1, 5, 15, 25, 40][rng.usize(..6)];
        self.weights.iter_mut().filter(|_| rng.u8(..100) < percent).for_each(|weight| *weight = 0);
        for _ in 0..rng.u8(..4) {
            let (corner, step) = (self.any_cell(rng), OFFSETS[rng.usize(..8)]);
            for n in 0..rng.i32(1..40) {
                if let Some(cell) = self.shifted(corner, (step.0 * n, step.1 * n)) {
                    self.set(cell, 0);
                }
            }
        }
    }

    fn add_edge_walls(&mut self, rng: &mut Rng) {
        let percent = rng.u8(5..50);
        for cell in self.cells() {
            for next in
                [(1, 0), (0, 1)].map(|offset| self.shifted(cell, offset)).into_iter().flatten()
            {
                if rng.u8(..100) < percent {
                    self.edges.insert((cell, next));
                }
            }
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + Clone + use<> {
        let width = self.width;
        (0..self.height).flat_map(move |y| (0..width).map(move |x| Cell::new(x, y)))
    }

    pub fn walls(&self) -> Vec<Cell> {
        self.cells().filter(|&cell| self.at(cell) == 0).collect()
    }

    pub fn any_cell(&self, rng: &mut Rng) -> Cell {
        Cell::new(rng.u16(..self.width), rng.u16(..self.height))
    }

    /// A cell that is free unless a few tries find none.
    pub fn likely_free_cell(&self, rng: &mut Rng) -> Cell {
        let free = (0..3).map(|_| self.any_cell(rng)).find(|&cell| self.at(cell) != 0);
        free.unwrap_or_else(|| self.any_cell(rng))
    }

    pub fn index(&self, cell: Cell) -> usize {
        usize::from(cell.y) * usize::from(self.width) + usize::from(cell.x)
    }

    pub fn at(&self, cell: Cell) -> u16 {
        self.weights[self.index(cell)]
    }

    pub fn set(&mut self, cell: Cell, weight: u16) {
        let index = self.index(cell);
        self.weights[index] = weight;
    }

    pub fn is_uniform(&self) -> bool {
        self.weights.iter().all(|&weight| weight <= 1)
    }

    pub fn shifted(&self, cell: Cell, (dx, dy): (i32, i32)) -> Option<Cell> {
        let x = u16::try_from(i32::from(cell.x) + dx).ok().filter(|&x| x < self.width)?;
        let y = u16::try_from(i32::from(cell.y) + dy).ok().filter(|&y| y < self.height)?;
        Some(Cell::new(x, y))
    }

    /// Where a step leads and what it costs, if it is legal.
    pub fn step(&self, from: Cell, offset: (i32, i32), rule: Diagonal) -> Option<(Cell, u64)> {
        let to = self.shifted(from, offset).filter(|&to| self.at(to) != 0)?;
        let no_wall =
            |a: Cell, b: Cell| self.edges.is_empty() || !self.edges.contains(&(a.min(b), a.max(b)));
        if offset.0 == 0 || offset.1 == 0 {
            return no_wall(from, to).then_some((to, STRAIGHT * u64::from(self.at(to))));
        }
        let sides = [Cell::new(from.x, to.y), Cell::new(to.x, from.y)].into_iter();
        let open = sides.filter(|&side| no_wall(from, side) && no_wall(side, to));
        let allowed = match rule {
            Diagonal::Never => false,
            Diagonal::Strict => open.filter(|&side| self.at(side) != 0).count() == 2,
            Diagonal::Loose => open.filter(|&side| self.at(side) != 0).count() >= 1,
            Diagonal::Always => open.count() >= 1,
        };
        allowed.then_some((to, DIAGONAL * u64::from(self.at(to))))
    }

    pub fn steps(&self, from: Cell, rule: Diagonal) -> impl Iterator<Item = (Cell, u64)> {
        OFFSETS.into_iter().filter_map(move |offset| self.step(from, offset, rule))
    }

    /// The cost of reaching each cell from the nearest free start, in ticks.
    pub fn distances(&self, starts: &[Cell], rule: Diagonal) -> Vec<Option<u64>> {
        let (mut best, mut queue) = (vec![None; self.weights.len()], BinaryHeap::new());
        for &start in starts.iter().filter(|&&start| self.at(start) != 0) {
            best[self.index(start)] = Some(0);
            queue.push(Reverse((0, start)));
        }
        while let Some(Reverse((cost, cell))) = queue.pop() {
            if best[self.index(cell)] != Some(cost) {
                continue;
            }
            for (next, price) in self.steps(cell, rule) {
                let known = &mut best[self.index(next)];
                if known.is_none_or(|known| cost + price < known) {
                    *known = Some(cost + price);
                    queue.push(Reverse((cost + price, next)));
                }
            }
        }
        best
    }

    pub fn distance(&self, start: Cell, goal: Cell, rule: Diagonal) -> Option<Cost> {
        self.distances(&[start], rule)[self.index(goal)].map(Cost::from_ticks)
    }

    /// Checks each step of `path` and that its readings agree. Returns what the steps cost.
    pub fn walk(&self, path: &Path, rule: Diagonal) -> Cost {
        let cells: Vec<Cell> = path.cells().collect();
        assert_eq!(cells.len(), path.cells().len());
        assert_eq!((cells[0], cells[cells.len() - 1]), (path.start(), path.end()));
        assert_ne!(self.at(cells[0]), 0, "the path starts in a wall");
        let directions: Vec<Direction> = path.directions().collect();
        assert_eq!(directions.len() + 1, cells.len());
        let legs = directions.chunk_by(|a, b| a == b).map(|leg| (leg[0], leg.len() as u16));
        assert!(legs.eq(path.legs()));
        let is_corner = |i: usize| i == 0 || directions.get(i) != Some(&directions[i - 1]);
        assert!((0..cells.len()).filter(|&i| is_corner(i)).map(|i| cells[i]).eq(path.waypoints()));
        let prices = cells.windows(2).zip(directions).map(|(pair, direction)| {
            let step = self.step(pair[0], OFFSETS[direction as usize], rule);
            let (to, price) =
                step.unwrap_or_else(|| panic!("illegal step {direction} from {}", pair[0]));
            assert_eq!(to, pair[1]);
            price
        });
        Cost::from_ticks(prices.sum())
    }

    pub fn grid(&self) -> Grid<Vec<u32>> {
        let words = vec![u32::MAX; grid_words(self.width, self.height)];
        Grid::from_map(&FnMap::new(self.width, self.height, |cell| self.at(cell)), words).unwrap()
    }

    pub fn weighted(&self) -> Weights<u16, Vec<u16>> {
        Weights::new(self.width, self.height, self.weights.clone()).unwrap()
    }

    pub fn maze(&self) -> Maze<Vec<u32>> {
        let words = vec![u32::MAX; maze_words(self.width, self.height)];
        let mut maze = Maze::new(self.width, self.height, words).unwrap();
        for &(a, b) in &self.edges {
            maze.set_edge(a, a.direction_to(b).unwrap(), Edge::Wall).unwrap();
        }
        maze
    }

    /// This world as every kind of map that can hold it.
    pub fn maps(&self) -> Vec<Box<dyn Map + '_>> {
        if !self.edges.is_empty() {
            return vec![Box::new(self.maze())];
        }
        let (width, height) = (self.width, self.height);
        if self.is_uniform() {
            let closure = FnMap::new(width, height, |cell| self.at(cell) != 0);
            return vec![Box::new(self.grid()), Box::new(closure), Box::new(self.weighted())];
        }
        let closure = FnMap::new(width, height, |cell| self.at(cell));
        let mut maps: Vec<Box<dyn Map>> = vec![Box::new(self.weighted()), Box::new(closure)];
        if let Ok(bytes) =
            self.weights.iter().map(|&weight| u8::try_from(weight)).collect::<Result<Vec<_>, _>>()
        {
            maps.push(Box::new(Weights::new(width, height, bytes).unwrap()));
        }
        maps
    }
}

/// The least cost of each node that `ways` lead to from `sources`, which have costs of their own.
pub fn dijkstra<N: Copy + Ord>(
    sources: &[(N, u64)],
    ways: impl Fn(N) -> Vec<(N, u64)>,
) -> BTreeMap<N, u64> {
    let mut queue: BinaryHeap<_> =
        sources.iter().map(|&(node, cost)| Reverse((cost, node))).collect();
    let mut best = BTreeMap::new();
    while let Some(Reverse((cost, node))) = queue.pop() {
        if *best.entry(node).or_insert(u64::MAX) > cost {
            best.insert(node, cost);
            queue.extend(ways(node).into_iter().map(|(next, price)| Reverse((cost + price, next))));
        }
    }
    best
}
