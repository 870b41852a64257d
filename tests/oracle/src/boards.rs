//! A plain model of a board and a plain Dijkstra on it, sharing no logic with core.

use crate::oracle::{DIAGONAL, STRAIGHT, World, dijkstra};
use fastrand::Rng;
use std::collections::BTreeMap;
use waypost::board::{Board, DiagonalCost, Hex, Link, Spot, Step};
use waypost::{Cost, Diagonal, Weights};

pub type Floor = Weights<u16, Vec<u16>>;

/// A board as plain data.
#[derive(Clone, Debug, PartialEq)]
pub struct Tower {
    pub floors: Vec<World>,
    pub hex: Option<Hex>,
    pub rule: Diagonal,
    pub diagonal_cost: DiagonalCost,
    pub wraps: [bool; 2],
    pub is_voxels: bool,
    /// Each has its ends, its ticks and whether it is two-way.
    pub links: Vec<(Spot, Spot, u64, bool)>,
    /// Chooses the fifth of the steps that are forbidden. 0 forbids none.
    pub one_way_seed: u32,
    /// Chooses the third of the steps that cost more. 0 chooses none.
    pub toll_seed: u32,
}

impl Tower {
    /// Any mixture of the rules, on a few small floors.
    pub fn random(rng: &mut Rng) -> Self {
        let layouts = [Hex::Axial, Hex::OddRows, Hex::EvenRows, Hex::OddColumns, Hex::EvenColumns];
        let hex = layouts.get(rng.usize(..10)).copied();
        let wraps = [rng.u8(..3) == 0, rng.u8(..3) == 0];
        let mut side = |is_paired: bool| rng.u16(1..10).next_multiple_of(1 + u16::from(is_paired));
        let width = side(wraps[0] && matches!(hex, Some(Hex::OddColumns | Hex::EvenColumns)));
        let height = side(wraps[1] && matches!(hex, Some(Hex::OddRows | Hex::EvenRows)));
        let (walls, heaviest) = (rng.u8(..45), [1, 1, 3, 200][rng.usize(..4)]);
        let lightest = rng.u16(1..=heaviest);
        let mut floors = vec![World::open(width, height); rng.usize(1..4)];
        for weight in floors.iter_mut().flat_map(|floor| &mut floor.weights) {
            *weight = if rng.u8(..100) < walls { 0 } else { rng.u16(lightest..=heaviest) };
        }
        let costs = [DiagonalCost::True, DiagonalCost::One, DiagonalCost::OneAndAHalf];
        let mut tower = Self {
            floors,
            hex,
            rule: Diagonal::ALL[rng.usize(..Diagonal::ALL.len())],
            diagonal_cost: costs[rng.usize(..3)],
            wraps,
            is_voxels: rng.u8(..3) == 0,
            links: Vec::new(),
            one_way_seed: if rng.u8(..3) == 0 { rng.u32(1..) } else { 0 },
            toll_seed: if rng.u8(..3) == 0 { rng.u32(1..) } else { 0 },
        };
        // Links that all cost something for their length leave the estimate some use.
        let least = rng.u64(..3) * rng.u64(..STRAIGHT * u64::from(heaviest));
        for _ in 0..[0, 1, 4, 30, 40][rng.usize(..5)] {
            let (from, to) = (tower.any_spot(rng), tower.any_spot(rng));
            let length = u64::from(from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)));
            let ticks = least * length + rng.u64(..4) * rng.u64(..STRAIGHT * u64::from(heaviest));
            tower.links.push((from, to, ticks, rng.bool()));
        }
        tower
    }

    pub fn size(&self) -> (u16, u16, u16) {
        (self.floors[0].width, self.floors[0].height, self.floors.len() as u16)
    }

    pub fn any_spot(&self, rng: &mut Rng) -> Spot {
        let (width, height, floors) = self.size();
        Spot::new(rng.u16(..width), rng.u16(..height), rng.u16(..floors))
    }

    pub fn spots(&self) -> impl Iterator<Item = Spot> {
        let floors = self.floors.iter().zip(0..);
        floors.flat_map(|(floor, z)| floor.cells().map(move |cell| Spot::new(cell.x, cell.y, z)))
    }

    pub fn at(&self, spot: Spot) -> u16 {
        self.floors[usize::from(spot.z)].at(spot.cell())
    }

    /// Runs `work` on core's board for the same rules.
    pub fn with_board<T>(&self, work: impl FnOnce(&Board<Floor>) -> T) -> T {
        let floors: Vec<_> = self.floors.iter().map(World::weighted).collect();
        let link = |&(from, to, ticks, is_two_way): &(Spot, Spot, u64, bool)| {
            [Link::one_way, Link::both_ways][usize::from(is_two_way)](
                from,
                to,
                Cost::from_ticks(ticks),
            )
        };
        let links: Vec<_> = self.links.iter().map(link).collect();
        let allows = |step: Step| {
            let (dx, dy) = step.direction.map_or((0, 0), |direction| direction.offset());
            let level = self.shifted(step.from, [dx.into(), dy.into(), 0]).unwrap();
            assert_eq!(level.cell(), step.to.cell(), "{step:?}");
            self.allows(step.from, step.to)
        };
        let toll = |step: Step| Cost::from_ticks(self.toll(step.from, step.to));
        let mut board = Board::floors(&floors)
            .diagonal(self.rule)
            .diagonal_cost(self.diagonal_cost)
            .wrap(self.wraps[0], self.wraps[1])
            .links(&links);
        board = self.hex.map_or(board, |layout| board.hex(layout));
        board = if self.is_voxels { board.voxels() } else { board };
        if self.one_way_seed != 0 {
            board = board.allow(&allows).with_revision(self.one_way_seed);
        }
        work(&if self.toll_seed == 0 { board } else { board.extra_cost(&toll) })
    }

    fn dice(seed: u32, from: Spot, to: Spot) -> Rng {
        let parts = [from.x, from.y, from.z, to.x, to.y, to.z].map(u64::from);
        Rng::with_seed(parts.iter().fold(seed.into(), |seed, part| seed * 16 + part))
    }

    fn allows(&self, from: Spot, to: Spot) -> bool {
        self.one_way_seed == 0 || Self::dice(self.one_way_seed, from, to).u8(..5) != 0
    }

    fn toll(&self, from: Spot, to: Spot) -> u64 {
        let mut dice = Self::dice(self.toll_seed, from, to);
        if self.toll_seed != 0 && dice.u8(..3) == 0 { dice.u64(..4) * STRAIGHT } else { 0 }
    }

    fn shifted(&self, spot: Spot, [dx, dy, dz]: [i32; 3]) -> Option<Spot> {
        let (width, height, floors) = self.size();
        let along = |at: u16, by: i32, side: u16, wraps: bool| {
            let (at, side) = (i32::from(at) + by, i32::from(side));
            (wraps || (0..side).contains(&at)).then(|| at.rem_euclid(side) as u16)
        };
        let (x, y) =
            (along(spot.x, dx, width, self.wraps[0]), along(spot.y, dy, height, self.wraps[1]));
        Some(Spot::new(x?, y?, along(spot.z, dz, floors, false)?))
    }

    /// How the coordinates change in a step from `spot` to each neighbour.
    fn offsets(&self, spot: Spot) -> Vec<[i32; 3]> {
        let mut offsets: Vec<_> = (0..27).map(|n| [n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1]).collect();
        offsets.retain(|&[dx, dy, dz]| {
            // Twice the position along a line of hexagons, and the line.
            let centre = |x: i32, y: i32| match self.hex {
                Some(Hex::Axial) => (2 * x + y, y),
                Some(Hex::OddRows) => (2 * x + (y & 1), y),
                Some(Hex::EvenRows) => (2 * x - (y & 1), y),
                Some(Hex::OddColumns) => (2 * y + (x & 1), x),
                _ => (2 * y - (x & 1), x),
            };
            let (x, y) = (i32::from(spot.x), i32::from(spot.y));
            let (here, there) = (centre(x, y), centre(x + dx, y + dy));
            let touches =
                matches!((here.0.abs_diff(there.0), here.1.abs_diff(there.1)), (2, 0) | (1, 1));
            let is_step = match dx.abs() + dy.abs() + dz.abs() {
                0 => false,
                axes if self.hex.is_some() => {
                    if dz == 0 {
                        touches
                    } else {
                        axes == 1
                    }
                }
                axes => axes == 1 || self.rule != Diagonal::Never,
            };
            is_step && (dz == 0 || self.is_voxels)
        });
        offsets
    }

    /// Whether the diagonal rule lets a step pass the cells beside it.
    fn passes(&self, from: Spot, offset: [i32; 3]) -> bool {
        let axes = (0..3).filter(|&axis| offset[axis] != 0);
        let mut parts = axes.clone().map(|axis| {
            let mut part = offset;
            part[axis] = 0;
            self.shifted(from, part).is_some_and(|to| self.at(to) != 0) && self.passes(from, part)
        });
        match self.rule {
            _ if self.hex.is_some() || axes.count() == 1 => true,
            Diagonal::Strict => parts.all(|is_open| is_open),
            Diagonal::Loose => parts.any(|is_open| is_open),
            _ => true,
        }
    }

    /// Each step and link from `from`, with its ticks, also into walls, which count as weight 1.
    fn ways_and_walls(&self, from: Spot) -> Vec<(Spot, u64)> {
        let lengths = match self.diagonal_cost {
            _ if self.hex.is_some() => [STRAIGHT; 3],
            DiagonalCost::True => {
                [STRAIGHT, DIAGONAL, (3f64.sqrt() * STRAIGHT as f64).round() as u64]
            }
            DiagonalCost::One => [STRAIGHT; 3],
            _ => [STRAIGHT, STRAIGHT * 3 / 2, STRAIGHT * 2],
        };
        let steps = self.offsets(from).into_iter().filter_map(|offset| {
            let to = self.shifted(from, offset)?;
            let length = lengths[offset.iter().filter(|&&by| by != 0).count() - 1];
            (self.passes(from, offset) && self.allows(from, to))
                .then(|| (to, length * u64::from(self.at(to).max(1)) + self.toll(from, to)))
        });
        let links = self.links.iter().flat_map(|&(a, b, ticks, is_two_way)| {
            [(a == from).then_some((b, ticks)), (is_two_way && b == from).then_some((a, ticks))]
        });
        steps.chain(links.flatten()).collect()
    }

    pub fn ways(&self, from: Spot) -> Vec<(Spot, u64)> {
        self.ways_and_walls(from).into_iter().filter(|&(to, _)| self.at(to) != 0).collect()
    }

    /// The ticks of the cheapest step or link between two spots.
    pub fn price(&self, from: Spot, to: Spot) -> Option<u64> {
        self.ways_and_walls(from).into_iter().filter(|way| way.0 == to).map(|way| way.1).min()
    }

    /// The ticks from `start`, which may be a wall, to each spot that it reaches.
    pub fn costs_from(&self, start: Spot) -> BTreeMap<Spot, u64> {
        dijkstra(&[(start, 0)], |spot| self.ways(spot))
    }

    /// The ticks from each spot to the cheapest of `goals`, which may be walls.
    pub fn costs_to(&self, goals: &[(Spot, u64)]) -> BTreeMap<Spot, u64> {
        let mut inward = BTreeMap::<_, Vec<_>>::new();
        for from in self.spots().filter(|&from| self.at(from) != 0) {
            for (to, ticks) in self.ways_and_walls(from) {
                inward.entry(to).or_default().push((from, ticks));
            }
        }
        dijkstra(goals, |spot| inward.get(&spot).cloned().unwrap_or_default())
    }

    /// The fewest steps from `start` to each spot if there were no walls, links or one-way steps.
    pub fn steps_from(&self, start: Spot) -> BTreeMap<Spot, u64> {
        dijkstra(&[(start, 0)], |spot| {
            self.offsets(spot)
                .into_iter()
                .filter_map(|by| Some((self.shifted(spot, by)?, 1)))
                .collect()
        })
    }
}
