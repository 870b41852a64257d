//! Giving each tile the axis with which the lanes are fewest.
//!
//! A lane ends at each wall across its axis, and wherever two tiles differ, so that is a minimum cut. Neighbours are joined with a capacity
//! of 1. Each blocked east or west side is a source of 1, and each blocked north or south side a sink. Flow is pushed from one
//! source at a time, and the tiles that a source can then still reach run north and south.

use super::floor::Floor;
use super::frontier::{Patch, Queue};
use super::table::IS_UPRIGHT;
use crate::grid::PackedCell;
use crate::search::Fuel;
use crate::{Cell, Direction, Map};

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// It has nothing to cover.
    Absent,
    Unseen,
    Upright,
    Reached(Direction),
}

/// A tile's mark, and the flows out of it, which are -1, 0 or 1. Together they take 63 of a note's 64 values.
#[derive(Clone, Copy)]
struct Node {
    mark: Mark,
    east: i32,
    south: i32,
}

impl Node {
    fn from_note(note: u32) -> Self {
        let mark = match note / 9 {
            0 => Mark::Absent,
            1 => Mark::Unseen,
            2 => Mark::Upright,
            way => Mark::Reached(Direction::from_bits((way - 3) * 2)),
        };
        Self { mark, east: (note / 3 % 3) as i32 - 1, south: (note % 3) as i32 - 1 }
    }

    fn note(self) -> u32 {
        let mark = match self.mark {
            Mark::Absent => 0,
            Mark::Unseen => 1,
            Mark::Upright => 2,
            Mark::Reached(way) => 3 + way as u32 / 2,
        };
        mark * 9 + ((self.east + 1) * 3 + self.south + 1) as u32
    }
}

/// Each phase has the tile that it has come to, counted in tiles.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
enum Phase {
    Listing(Cell),
    FindingSource,
    Spreading,
    Pushing(Cell),
    /// And whether the search met no sink.
    Wiping(Cell, bool),
    Writing(Cell),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Axes {
    phase: Phase,
    source: Cell,
    queue: Queue,
    reached: Patch,
}

const FIRST: Cell = Cell::new(0, 0);

impl Axes {
    /// It goes by the marks of a search that has been everywhere.
    pub const NEW: Self = Self {
        phase: Phase::Listing(FIRST),
        source: FIRST,
        queue: Queue::EMPTY,
        reached: Patch::at(FIRST),
    };

    /// Works while there is `fuel`, and says whether all tiles have their axes.
    pub fn advance(&mut self, floor: &mut Floor<impl Map + ?Sized>, fuel: &mut Fuel) -> bool {
        let last = |side: u16| side.saturating_sub(1).checked_div(floor.lattice.tile).unwrap_or(0);
        let last = Cell::new(last(floor.config.width), last(floor.config.height));
        let tiles = Patch { first: FIRST, last };
        while fuel.take_unit() {
            self.phase = match self.phase {
                Phase::Listing(tile) => {
                    fuel.spend(u32::from(floor.lattice.tile).pow(2) / 8);
                    floor.list(tile);
                    tiles.after(tile).map_or(Phase::FindingSource, Phase::Listing)
                }
                Phase::FindingSource => self.find_source(floor, tiles),
                Phase::Spreading => {
                    fuel.spend(1);
                    self.spread(floor)
                }
                Phase::Pushing(tile) => match floor.node(tile).mark {
                    Mark::Reached(way) if tile != self.source => {
                        let before = tile.moved(way.opposite(), 1);
                        floor.add_flow(before, way);
                        Phase::Pushing(before)
                    }
                    _ => Phase::Wiping(self.reached.first, false),
                },
                Phase::Wiping(next, is_cut_off) => {
                    let mark = if is_cut_off { Mark::Upright } else { Mark::Unseen };
                    let next = self.reached.visit_some(next, |tile| {
                        if matches!(floor.node(tile).mark, Mark::Reached(_)) {
                            floor.set_mark(tile, mark);
                        }
                    });
                    fuel.spend(1);
                    next.map_or(Phase::FindingSource, |next| Phase::Wiping(next, is_cut_off))
                }
                Phase::Writing(tile) => {
                    let note = if floor.node(tile).mark == Mark::Upright { IS_UPRIGHT } else { 0 };
                    floor.table.set_note(floor.first_cell(tile), note);
                    let Some(next) = tiles.after(tile) else { return true };
                    Phase::Writing(next)
                }
            };
        }
        false
    }

    fn find_source(&mut self, floor: &mut Floor<impl Map + ?Sized>, tiles: Patch) -> Phase {
        let source = self.source;
        if floor.node(source).mark == Mark::Unseen && surplus(floor.flows(source)) > 0 {
            (self.queue, self.reached) = (Queue::EMPTY, Patch::at(source));
            self.reach(floor, source, Direction::North);
            return Phase::Spreading;
        }
        let Some(next) = tiles.after(source) else { return Phase::Writing(FIRST) };
        self.source = next;
        Phase::FindingSource
    }

    fn spread(&mut self, floor: &mut Floor<impl Map + ?Sized>) -> Phase {
        let Some(tile) = self.queue.pop(floor.queue).map(PackedCell::cell) else {
            return Phase::Wiping(self.reached.first, true);
        };
        let flows = floor.flows(tile);
        if surplus(flows) < 0 && tile != self.source {
            return Phase::Pushing(tile);
        }
        for (way, flow) in Direction::STRAIGHT.into_iter().zip(flows) {
            let next = tile.moved(way, 1);
            if flow.is_some_and(|flow| flow < 1) && floor.node(next).mark == Mark::Unseen {
                self.reach(floor, next, way);
            }
        }
        Phase::Spreading
    }

    /// A tile that the queue has no room for is left out, which at worst costs a few more lanes.
    fn reach(&mut self, floor: &mut Floor<impl Map + ?Sized>, tile: Cell, way: Direction) {
        if self.queue.push(floor.queue, PackedCell::new(tile, 0)) {
            floor.set_mark(tile, Mark::Reached(way));
            self.reached.include(tile);
        }
    }
}

/// What a tile's sources give, less what its sinks take and what flows out of it.
fn surplus([north, east, south, west]: [Option<i32>; 4]) -> i32 {
    -(north.unwrap_or(1) + south.unwrap_or(1) + east.unwrap_or(-1) + west.unwrap_or(-1))
}

impl<M: Map + ?Sized> Floor<'_, M> {
    /// The cell whose note is the tile's.
    fn first_cell(&self, tile: Cell) -> Cell {
        let side = self.lattice.tile;
        Cell::new(tile.x.saturating_mul(side), tile.y.saturating_mul(side))
    }

    fn list(&mut self, tile: Cell) {
        let first = self.first_cell(tile);
        let last = first.moved(Direction::SouthEast, self.lattice.tile.saturating_sub(1));
        let is_due = |cell| self.table.mark(cell).is_some() && self.is_open(cell);
        let mark =
            if (Patch { first, last }).cells().any(is_due) { Mark::Unseen } else { Mark::Absent };
        self.set_node(tile, Node { mark, east: 0, south: 0 });
    }

    fn node(&self, tile: Cell) -> Node {
        Node::from_note(self.table.note(self.first_cell(tile)))
    }

    fn set_node(&mut self, tile: Cell, node: Node) {
        self.table.set_note(self.first_cell(tile), node.note());
    }

    fn set_mark(&mut self, tile: Cell, mark: Mark) {
        self.set_node(tile, Node { mark, ..self.node(tile) });
    }

    /// The flow out of each side, clockwise from north, or `None` where that is blocked.
    fn flows(&self, tile: Cell) -> [Option<i32>; 4] {
        let own = self.node(tile);
        Direction::STRAIGHT.map(|way| {
            let next = self.node(tile.moved(way, 1));
            let is_blocked =
                next.mark == Mark::Absent || self.lattice.tile == 1 && self.is_fenced(tile, way);
            (!is_blocked).then_some(match way {
                Direction::North => -next.south,
                Direction::East => own.east,
                Direction::South => own.south,
                _ => -next.east,
            })
        })
    }

    fn add_flow(&mut self, tile: Cell, way: Direction) {
        let (dx, dy) = way.offset();
        let owner = if dx + dy > 0 { tile } else { tile.moved(way, 1) };
        let Node { mark, east, south } = self.node(owner);
        let (east, south) = (east + i32::from(dx), south + i32::from(dy));
        self.set_node(owner, Node { mark, east, south });
    }
}
