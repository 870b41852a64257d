//! The search that reads a jump table.
//!
//! ```text
//! | chain heads | first entry of each bucket | entries →        ← nodes |
//! ```
//!
//! The table makes a node so cheap that sorting would be most of the work. So a bucket is taken in any order, a node that then
//! improves is expanded again, and the search ends only with the bucket of its best path. No scan looks for the goal:
//! instead each node asks whether a diagonal and then a straight line lead there.

use super::super::jps::fan;
use super::super::jps::nodes::{self, Nodes};
use super::planes::{Planes, clear_bits, window};
use crate::grid::{MAX_SIDE, PackedCell};
use crate::plan::Error;
use crate::plan::engine::marks::{START, arrived};
use crate::plan::engine::pruning::successors;
use crate::plan::engine::{Inputs, Job, Phase, Run, State};
use crate::storage::claim;
use crate::storage::ring::{Ring, RingParts};
use crate::{Cell, Cost, Diagonal, Direction, Map, Observer};

const BUCKETS: usize = 256;
/// A bucket is just under a step wide.
const BUCKET_SHIFT: u32 = 11;
/// A node's fourth word is its cost. An entry is a node, its cell with its mark, and the cost that it had.
const NODE_WORDS: usize = 4;
/// What an expansion may take beyond the words that `Jps` would need at worst.
pub(super) const SPARE_WORDS: usize =
    BUCKETS + 8 * 4 * (MOST_CHILDREN as usize + 2 * CELLS_PER_LOOK as usize);

const CELLS_PER_LOOK: u32 = 16;
/// A ray that has found so many, or come so far, is queued as a node itself.
const MOST_CHILDREN: u32 = 8;
const LONGEST_RAY: u32 = 256;
const CHILDREN_PER_UNIT: u32 = 4;
/// Costs from here on are left to `Jps`, whose keys may wrap.
const TOO_DEAR: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub struct Leaps {
    open: Ring<BUCKETS, 3>,
    waiting: u32,
    /// The number of nodes, and what their chain heads count from.
    nodes: u32,
    head_base: u32,
    /// The free cells beyond the goal in each straight direction.
    reach: [u16; 4],
    /// The cost of the best path so far, and the last node on it.
    best: u32,
    way_back: u32,
}

impl State for Leaps {
    const NEW: Self = Self {
        open: Ring::with_shift(BUCKET_SHIFT),
        waiting: 0,
        nodes: 0,
        head_base: 0,
        reach: [0; 4],
        best: u32::MAX,
        way_back: 0,
    };

    const IS_REUSED: bool = true;

    fn words_needed(&self, run: &Run) -> usize {
        nodes::words_with_heads(run.peak + BUCKETS, run.map.area())
    }
}

struct Search<'a, 'j, T: Inputs> {
    job: &'a mut Job<'j, T>,
    state: Leaps,
    nodes: Nodes<'a, NODE_WORDS>,
    firsts: &'a mut [u32; BUCKETS],
    planes: &'a Planes,
    table: &'a [u32],
    goal: Cell,
}

#[inline(always)]
pub(super) fn advance<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Leaps,
    words: &mut [u32],
    planes: &Planes,
    table: &[u32],
) -> Result<(), Error> {
    if job.run.is_fresh() {
        *state = Leaps {
            head_base: state.head_base.wrapping_add(state.nodes).wrapping_add(1),
            ..Leaps::NEW
        };
        job.lay_out(words, nodes::heads_in(words.len(), job.run.map.area()) + BUCKETS)?;
    }
    let (fixed, body) = words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
    let (heads, firsts) = fixed.split_last_chunk_mut().ok_or(Error::WorkspaceFull)?;
    let mut nodes = Nodes { heads, body, base: state.head_base };
    if job.run.phase == Phase::Tracing {
        return nodes.trace(job, &mut state.way_back, state.nodes);
    }
    let goal = job.run.aim.cell;
    let mut search = Search { job, state: *state, nodes, firsts, planes, table, goal };
    let result = search.run();
    *state = search.state;
    result
}

impl<T: Inputs> Search<'_, '_, T> {
    #[inline(always)]
    fn run(&mut self) -> Result<(), Error> {
        if let Some(Some(start)) = self.job.next_start() {
            self.begin(start).ok_or(Error::WorkspaceFull)?;
        }
        while self.job.fuel.take_unit() {
            let Some([id, node, g]) = self.pop() else {
                if self.state.best == u32::MAX {
                    return Err(Error::Unreachable);
                }
                self.job.observer.opened(self.goal);
                self.job.observer.closed(self.goal);
                self.job.run.arrive(self.goal, self.state.best.into());
                break;
            };
            let cell = PackedCell(node).cell();
            let f = g.wrapping_add(Cost::open_ticks(cell, self.goal, Diagonal::Strict));
            if self.nodes.words_of(id).is_none_or(|&mut [.., known]| known != g)
                || f >= self.state.best
            {
                continue;
            }
            if g >= TOO_DEAR || self.state.waiting as usize > 2 * self.job.run.map.area() {
                (self.job.run.phase, self.job.run.direct_tries) = (Phase::Fresh, 0);
                break;
            }
            self.job.note_expansion(cell);
            if self.sees_goal(cell) {
                (self.state.best, self.state.way_back) = (f, id);
            } else {
                self.expand(id, PackedCell(node), g).ok_or(Error::WorkspaceFull)?;
            }
        }
        Ok(())
    }

    fn begin(&mut self, start: Cell) -> Option<()> {
        let grid = self.job.map.as_grid()?;
        self.firsts.fill(0);
        self.state.reach = Direction::STRAIGHT.map(|way| grid.free_run(self.goal, way));
        self.state.open.base = Cost::open_ticks(start, self.goal, Diagonal::Strict);
        self.job
            .fuel
            .spend(1 + self.state.reach.iter().map(|&cells| u32::from(cells) / 1024).sum::<u32>());
        self.offer(0, start, START, 0)
    }

    /// An entry of the lowest bucket, unless none can beat the best path.
    #[inline(always)]
    fn pop(&mut self) -> Option<[u32; 3]> {
        let ring = &mut RingParts { firsts: self.firsts, entries: self.nodes.body };
        self.state.waiting = self.state.waiting.checked_sub(1)?;
        while self.state.open.base < self.state.best {
            if let Some(entry) = self.state.open.pop(ring) {
                return Some(entry);
            }
            self.state.open.turn(ring)?;
        }
        None
    }

    #[inline(always)]
    fn sees_goal(&self, cell: Cell) -> bool {
        let (across, down) = cell.span(self.goal);
        let [horizontal, vertical, slanted] = cell.directions_to(self.goal);
        let last_leg = if across > down { horizontal } else { vertical };
        let reach = self.state.reach.get(last_leg.opposite() as usize / 2).copied().unwrap_or(0);
        let diagonals = across.min(down);
        across.abs_diff(down) <= reach.into()
            && clear_bits(self.table, self.planes.bit(cell, slanted), diagonals) >= diagonals
    }

    #[inline(always)]
    fn expand(&mut self, id: u32, node: PackedCell, g: u32) -> Option<()> {
        let mut untaken = successors(self.job.map, node.cell(), node.tag(), Diagonal::Strict).set();
        while untaken != 0 {
            // Diagonals first, since they take the scans beside them along.
            let heading = (untaken & 0xAA | untaken << 8).trailing_zeros() & 7 | 1;
            let ways = untaken & fan(heading);
            untaken ^= ways;
            self.follow(id, (node.cell(), g), Direction::from_bits(heading), ways)?;
        }
        Some(())
    }

    /// Offers what the scans from each cell of a diagonal find. From its first cell it takes only these `ways`.
    #[inline(always)]
    fn follow(
        &mut self,
        id: u32,
        (origin, g): (Cell, u32),
        heading: Direction,
        ways: u32,
    ) -> Option<()> {
        let has = |way: Direction| ways >> way as u8 & 1;
        let first = self.planes.bit(origin, heading);
        let length = if has(heading) == 1 { clear_bits(self.table, first, LONGEST_RAY) } else { 0 };
        let mut wanted = u32::MAX << 2 | has(heading.turned(1)) << 1 | has(heading.turned(-1));
        let (mut passed, mut children) = (0, 0);
        while passed <= length {
            if children >= MOST_CHILDREN || passed >= LONGEST_RAY {
                let cost = g.wrapping_add(passed * Cost::DIAGONAL_TICKS);
                self.offer(id, origin.moved(heading, passed as u16), arrived(heading), cost)?;
                break;
            }
            let on_ray = u32::MAX >> (2 * (CELLS_PER_LOOK - 1).saturating_sub(length - passed));
            let mut hits = window(self.table, first.wrapping_add(passed).wrapping_mul(2)) as u32
                & on_ray
                & wanted;
            while hits != 0 {
                let hit = hits.trailing_zeros();
                hits &= hits - 1;
                let (diagonals, way) = (passed + hit / 2, heading.turned(2 * (hit % 2) as i8 - 1));
                let turn = origin.moved(heading, diagonals as u16);
                let steps = 1 + clear_bits(
                    self.table,
                    self.planes.bit(turn, way).wrapping_add(1),
                    MAX_SIDE.into(),
                );
                let cost =
                    g.wrapping_add(diagonals * Cost::DIAGONAL_TICKS + steps * Cost::STRAIGHT_TICKS);
                self.offer(id, turn.moved(way, steps as u16), arrived(way), cost)?;
                children += 1;
            }
            passed += CELLS_PER_LOOK;
            wanted = u32::MAX;
        }
        self.job.fuel.spend(children / CHILDREN_PER_UNIT);
        Some(())
    }

    /// Queues `cell` as a child of `parent`, unless it has been reached as cheaply. `None` if there is no room.
    #[inline(always)]
    fn offer(&mut self, parent: u32, cell: Cell, mark: u32, g: u32) -> Option<()> {
        let (node, state) = (PackedCell::new(cell, mark), &mut self.state);
        let found = self.nodes.chain_without(node, state.nodes);
        if let Err(id) = found
            && self.nodes.words_of(id).is_none_or(|&mut [.., known]| known <= g)
        {
            return Some(());
        }
        // One more entry and one more node must fit, whether they are new or not.
        claim(
            self.nodes.body,
            &mut self.job.run.peak,
            state.open.made as usize + 4 + (state.nodes as usize + 1) * NODE_WORDS,
        )?;
        let id = match found {
            Ok(chain) => {
                state.nodes += 1;
                self.nodes.insert(chain, state.nodes, node, parent)?;
                state.nodes
            }
            Err(id) => id,
        };
        let [_, known_parent, _, known] = self.nodes.words_of(id)?;
        (*known_parent, *known) = (parent, g);
        let f = g.wrapping_add(Cost::open_ticks(cell, self.goal, Diagonal::Strict));
        // A key beyond the ring goes into its last bucket, and is merely expanded too soon.
        let ahead = state.open.widths(f.saturating_sub(state.open.base)).min(BUCKETS as u32 - 1);
        state.waiting += 1;
        self.job.observer.opened(cell);
        state.open.push_ahead(
            &mut RingParts { firsts: self.firsts, entries: self.nodes.body },
            ahead,
            [id, node.0, g],
        )
    }
}
