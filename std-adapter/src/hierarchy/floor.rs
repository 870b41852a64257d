//! The corners of a map, and what sees them.
//!
//! A corner is a free cell diagonal to a wall, with both cells between them free. A path can bend there
//! only if the wall lies to its side. A cell sees such a corner if the parallelogram of the shortest
//! ways between them holds no wall and no other such corner.

use super::effort::{Effort, unsuited};
use crate::error::Result;
use waypost::{Cell, Cost, Grid, Map};

/// The number of a corner, row by row.
pub(super) type Id = usize;

/// The two highest numbers of 16 bits have another meaning in the table.
const MOST_CORNERS: usize = 0xFFFE;

/// A wall, or a bit for each of the four diagonals along which the cell is a corner with its wall to
/// the side.
type Ground = u8;
const WALL: Ground = 0xFF;

#[derive(Clone, Copy, PartialEq)]
enum Sight {
    /// A search from this cell links the corner.
    Cell,
    /// An edge joins this corner to the other.
    Corner,
}

pub(super) struct Floor {
    pub height: u16,
    pub corners: Vec<Cell>,
    /// With a border of walls.
    cells: Vec<Ground>,
    pitch: usize,
}

/// The steps of the two legs between two cells: diagonal, and straight.
pub(super) fn legs(from: Cell, to: Cell) -> [u32; 2] {
    let (across, down) = (from.x.abs_diff(to.x), from.y.abs_diff(to.y));
    [across.min(down).into(), across.abs_diff(down).into()]
}

/// The cost between two cells on open ground, in ticks.
pub(super) fn open_cost(from: Cell, to: Cell) -> u64 {
    let [diagonal, straight] = legs(from, to).map(u64::from);
    diagonal * Cost::DIAGONAL.ticks() + straight * Cost::STRAIGHT.ticks()
}

impl Floor {
    pub fn new(grid: Grid<&[u32]>) -> Result<Self> {
        let pitch = usize::from(grid.width()) + 2;
        let cells = vec![WALL; pitch * (usize::from(grid.height()) + 2)];
        let mut floor = Self { height: grid.height(), corners: Vec::new(), cells, pitch };
        for cell in crate::all_cells(&grid).filter(|&cell| grid.is_free(cell)) {
            let index = floor.index(cell);
            floor.cells[index] = 0;
        }
        for cell in crate::all_cells(&grid) {
            let index = floor.index(cell);
            for (nth, (across, down)) in floor.quadrants().into_iter().enumerate() {
                let is_free = |offset| floor.at(index, offset) != WALL;
                if is_free(0) && !is_free(across + down) && is_free(across) && is_free(down) {
                    // The first and last quadrants lie on one diagonal, and the wall is beside the other.
                    floor.cells[index] |= if nth % 3 == 0 { 0b0110 } else { 0b1001 };
                }
            }
            if !matches!(floor.cells[index], 0 | WALL) {
                floor.corners.push(cell);
            }
        }
        match floor.corners.len() {
            count if count > MOST_CORNERS => Err(unsuited(count)),
            _ => Ok(floor),
        }
    }

    /// Whether most walls are small obstacles.
    pub fn is_scattered(&self) -> bool {
        self.corners.len() > self.cells.iter().filter(|&&ground| ground == WALL).count() / 2
    }

    fn index(&self, cell: Cell) -> usize {
        (usize::from(cell.y) + 1) * self.pitch + usize::from(cell.x) + 1
    }

    fn at(&self, index: usize, offset: isize) -> Ground {
        self.cells[index.wrapping_add_signed(offset)]
    }

    /// The offsets along a row and along a column that make up each diagonal.
    fn quadrants(&self) -> [(isize, isize); 4] {
        let down = self.pitch as isize;
        [(-1, -down), (1, -down), (-1, down), (1, down)]
    }

    fn can_step(&self, index: usize, (across, down): (isize, isize)) -> bool {
        [across, down, across + down].iter().all(|&offset| self.at(index, offset) != WALL)
    }

    /// Whether the way that takes all its diagonal steps first is open.
    pub fn is_open(&self, from: Cell, to: Cell) -> bool {
        let [diagonal, straight] = legs(from, to);
        let mut index = self.index(from);
        let across = to.x.cmp(&from.x) as isize;
        let down = to.y.cmp(&from.y) as isize * self.pitch as isize;
        let is_wide = from.x.abs_diff(to.x) > from.y.abs_diff(to.y);
        (0..diagonal + straight).all(|step| {
            let (x, y) = (step < diagonal || is_wide, step < diagonal || !is_wide);
            let offsets = (across * isize::from(x), down * isize::from(y));
            let is_open = self.can_step(index, offsets);
            index = index.wrapping_add_signed(offsets.0 + offsets.1);
            is_open
        })
    }

    /// Gives each cell and corner that sees the corner at `origin`, some twice. It
    /// must agree with the search's own scans.
    fn for_each_seen(&self, origin: usize, mut visit: impl FnMut(usize, Sight)) {
        for (nth, quadrant @ (across, down)) in self.quadrants().into_iter().enumerate() {
            let stops = |index: usize| self.cells[index] >> nth & 1 == 1;
            let mut report = |index| match stops(index) {
                true => visit(index, Sight::Corner),
                false if stops(origin) => visit(index, Sight::Cell),
                false => {}
            };
            let mut index = origin;
            let mut reach = [usize::MAX; 2];
            loop {
                for (offset, reach) in [across, down].into_iter().zip(&mut reach) {
                    let mut next = index;
                    let mut clear = 0;
                    while clear < *reach && self.at(next, offset) != WALL {
                        next = next.wrapping_add_signed(offset);
                        report(next);
                        if stops(next) {
                            break;
                        }
                        clear += 1;
                    }
                    *reach = clear;
                }
                // A path may leave any corner along a row or column.
                if !stops(origin) || !self.can_step(index, quadrant) {
                    break;
                }
                index = index.wrapping_add_signed(across + down);
                report(index);
                if stops(index) {
                    break;
                }
            }
        }
    }

    /// The corners that each corner sees, and every set of corners that a search may begin with.
    pub fn survey(&self, effort: &mut Effort) -> Result<(Vec<Vec<Id>>, Views)> {
        let indexes: Vec<usize> = self.corners.iter().map(|&cell| self.index(cell)).collect();
        let mut views =
            Views { sets: vec![Set { rest: 0, corner: u32::MAX, extended: 0, cells: 0 }] };
        let mut view_of = vec![0; self.cells.len()];
        let mut neighbours = vec![Vec::new(); indexes.len()];
        for (id, &origin) in indexes.iter().enumerate() {
            let mut steps = 0;
            view_of[origin] = views.add(view_of[origin], id);
            self.for_each_seen(origin, |index, sight| {
                steps += 1;
                if sight == Sight::Cell {
                    view_of[index] = views.add(view_of[index], id);
                } else if let Ok(other) = indexes.binary_search(&index) {
                    neighbours[id].push(other);
                    neighbours[other].push(id);
                }
            });
            // A cell is seldom in the cache.
            effort.spend(4 * steps)?;
            effort.reach(0..10, id, indexes.len());
        }
        for seen in &mut neighbours {
            seen.sort_unstable();
            seen.dedup();
        }
        Ok((neighbours, views))
    }

    /// Bounds on the cells that one cell's rays pass: on the diagonals, and on the lines from them.
    pub fn sight(&self) -> [u64; 2] {
        let rows = || self.cells.chunks(self.pitch);
        let [north, south] = [self.sight_back(&mut rows()), self.sight_back(&mut rows().rev())];
        [north[0] + south[0], north[1] + south[1]]
    }

    /// The same for the two rays that head for the earlier of the `rows`.
    fn sight_back(&self, rows: &mut dyn Iterator<Item = &[Ground]>) -> [u64; 2] {
        // The open cells from each cell on: up its column, and up the diagonals to the left and right.
        let mut above = vec![[0u64; 3]; self.pitch];
        let mut most = [4, 0];
        let mut here = above.clone();
        for row in rows {
            let mut x = 0;
            for run in row.split(|&ground| ground == WALL) {
                for (left, x) in (x..x + run.len()).enumerate() {
                    here[x] = [above[x][0] + 1, above[x - 1][1] + 1, above[x + 1][2] + 1];
                    let [up, to_left, to_right] = here[x];
                    let lines = to_left * (up + left as u64 + 1)
                        + to_right * (up + (run.len() - left) as u64);
                    most = [most[0].max(to_left + to_right + 2), most[1].max(lines)];
                }
                x += run.len() + 1;
            }
            std::mem::swap(&mut above, &mut here);
            here.fill([0; 3]);
        }
        most
    }
}

/// Sets of corners, each made of an earlier set and one more. Cells that see the same share one.
pub(super) struct Views {
    sets: Vec<Set>,
}

struct Set {
    rest: u32,
    corner: u32,
    /// The set that was last made from this one.
    extended: u32,
    cells: u32,
}

impl Views {
    /// Moves a cell to the set that also has `corner`. Corners must come in order.
    fn add(&mut self, set: u32, corner: Id) -> u32 {
        let corner = corner as u32;
        let old = &self.sets[set as usize];
        if old.corner == corner {
            return set;
        }
        let mut new = old.extended;
        if self.sets[new as usize].corner != corner {
            new = self.sets.len() as u32;
            self.sets.push(Set { rest: set, corner, extended: 0, cells: 0 });
        }
        let old = &mut self.sets[set as usize];
        old.extended = new;
        old.cells = old.cells.saturating_sub(1);
        self.sets[new as usize].cells += 1;
        new
    }

    /// The sets that some cell has.
    pub fn used(&self) -> impl Iterator<Item = impl Iterator<Item = Id>> {
        self.sets.iter().filter(|set| set.cells > 0).map(|set| {
            let rest = |set: &&Set| (set.rest != 0).then(|| &self.sets[set.rest as usize]);
            std::iter::successors(Some(set), rest).map(|set| set.corner as Id)
        })
    }
}
