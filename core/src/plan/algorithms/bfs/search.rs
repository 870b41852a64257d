//! Spreading the frontiers, and tracing the path from where they end.

use super::frontiers::Frontiers;
use super::tiles::{
    self, EAST_COLUMN, EVEN_CELLS, Layer, TILE_WORDS, Tile, WEST_COLUMN, read, write,
};
use crate::Error;
use crate::plan::engine::{Inputs, Job, Phase};
use crate::plan::path::PackedPath;
use crate::storage::claim;
use crate::storage::window::Rect;
use crate::target::AVOIDS_BRANCHES;
use crate::{Cell, Cost, Observer};

const LISTS: usize = 4;
/// An expansion may add its own tile and the four around it to a list.
const MOST_ADDED: usize = 5;

pub(crate) const fn worst_words(width: u16, height: u16) -> usize {
    let window = tiles::window(width, height);
    let tiles = (window.columns * window.rows) as usize;
    tiles * TILE_WORDS
        + (tiles + MOST_ADDED) * LISTS
        + PackedPath::worst_words(width as usize * height as usize)
}

/// Needs a single start and no walls between cells.
#[inline]
pub(crate) fn advance<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Frontiers,
    words: &mut [u32],
) -> Result<(), Error> {
    if job.run.is_fresh() {
        return job.isolated(
            state,
            words,
            #[inline(always)]
            |job, state, words| lay_out(job, state, words),
        );
    }
    // Each part has a function of its own, so that their stack frames do not add up.
    if job.run.phase == Phase::Tracing {
        on_tiles(
            job,
            state,
            words,
            #[inline(always)]
            |job, state, tiles, body| trace(job, state, tiles, body),
        )
    } else if state.window.is_growing() || job.run.starts_queued == 0 {
        on_tiles(
            job,
            state,
            words,
            #[inline(always)]
            |job, state, tiles, body| prepare(job, state, tiles, body),
        )
    } else {
        on_tiles(
            job,
            state,
            words,
            #[inline(always)]
            |job, state, tiles, body| search(job, state, tiles, body),
        )
    }
}

#[inline]
fn lay_out<T: Inputs>(job: &mut Job<T>, state: &mut Frontiers, words: &[u32]) -> Result<(), Error> {
    let window = tiles::window(job.run.map.width, job.run.map.height);
    let start = job.query.starts().first().copied().unwrap_or_default();
    let goal = job.query.only_goal().filter(|_| !job.query.partial);
    state.is_two_way = goal.is_some();
    state.window = window;
    state.moving.origin = start;
    state.waiting.origin = goal.unwrap_or(start);
    widen(state);
    job.lay_out(words, (window.columns * window.rows) as usize * TILE_WORDS)
}

#[inline(always)]
fn on_tiles<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Frontiers,
    words: &mut [u32],
    work: impl FnOnce(&mut Job<T>, &mut Frontiers, &mut [Tile], &mut [u32]) -> Result<(), Error>,
) -> Result<(), Error> {
    job.isolated(
        state,
        words,
        #[inline(always)]
        |job, state, words| {
            let (tiles, body) =
                words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
            work(job, state, tiles.as_chunks_mut().0, body)
        },
    )
}

#[inline(always)]
fn prepare<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Frontiers,
    tiles: &mut [Tile],
    body: &mut [u32],
) -> Result<(), Error> {
    while state.window.is_growing() && job.fuel.is_left() {
        load_strip(job, state, tiles);
    }
    if job.fuel.is_left() && job.next_start().is_some() {
        seed(job, state, tiles, body).ok_or(Error::WorkspaceFull)?;
    }
    Ok(())
}

#[inline]
fn widen(state: &mut Frontiers) {
    state.covered = state.moving.depth + 8;
    let a = state.moving.origin;
    let b = state.waiting.origin;
    let reach = state.covered + 1;
    let span = |a: u16, b: u16| {
        (u32::from(a.min(b)).saturating_sub(reach) / 8, (u32::from(a.max(b)) + reach) / 8 + 1)
    };
    let (left, right) = span(a.x, b.x);
    let (top, bottom) = span(a.y, b.y);
    state.window.include(Rect { left, right, top, bottom });
}

#[inline(always)]
fn load_strip<T: Inputs>(job: &mut Job<T>, state: &mut Frontiers, tiles: &mut [Tile]) {
    let window = &mut state.window;
    // Fewer than a row and one more, so that a strip never runs into the next row.
    let strip = window.next_strip(job.fuel.units().min(window.columns));
    let first = (strip.row * window.columns + strip.column) as usize;
    let tiles = tiles.get_mut(first..first + strip.len as usize).unwrap_or(&mut []);
    tiles::load(job.map, job.run.map, strip.row, strip.column, tiles);
    job.fuel.spend(strip.len.max(1));
}

#[inline(always)]
fn seed<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Frontiers,
    tiles: &mut [Tile],
    body: &mut [u32],
) -> Option<()> {
    claim(body, &mut job.run.peak, LISTS)?;
    if job.query.get_free_start() {
        let (index, bit) = tiles::locate(&state.window, state.moving.origin);
        let tile = tiles.get_mut(index)?;
        write(tile, Layer::AheadOfGoal, read(tile, Layer::AheadOfGoal) | tiles::only(bit));
    }
    for _ in 0..2 {
        if state.is_two_way || !state.goal_is_moving {
            let (index, bit) = tiles::locate(&state.window, state.moving.origin);
            let tile = tiles.get_mut(index)?;
            let (ahead, _) = state.layers();
            write(tile, ahead, read(tile, ahead) & !tiles::only(bit));
            write(tile, Layer::Front, read(tile, Layer::Front) | tiles::only(bit));
            *body.get_mut(state.list())? = index as u32;
            state.moving.tiles = 1;
            job.observer.opened(state.moving.origin);
        }
        state.swap();
    }
    Some(())
}

#[inline(always)]
fn search<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Frontiers,
    tiles: &mut [Tile],
    body: &mut [u32],
) -> Result<(), Error> {
    while job.fuel.is_left() && job.run.phase == Phase::Searching {
        if state.done == state.moving.tiles {
            state.moving.depth += 1;
            state.moving.tiles = state.next;
            state.done = 0;
            state.next = 0;
            if state.moving.tiles == 0 {
                return job.run.give_up();
            }
            if state.is_two_way && state.waiting.tiles < state.moving.tiles {
                state.swap();
            }
            if job.query.cost_limit.is_some_and(|limit| path_cost(state) > limit) {
                return job.run.give_up();
            }
            if state.moving.depth >= state.covered {
                widen(state);
                break;
            }
        }
        expand_front(job, state, tiles, body).ok_or(Error::WorkspaceFull)?;
    }
    Ok(())
}

/// The cost of a path on which the two fronts meet.
#[inline]
fn path_cost(state: &Frontiers) -> Cost {
    Cost::steps(state.moving.depth + state.waiting.depth)
}

/// Expands tiles of the moving front until it or the fuel runs out, or the search ends.
#[inline(always)]
fn expand_front<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Frontiers,
    tiles: &mut [Tile],
    body: &mut [u32],
) -> Option<()> {
    let Frontiers { moving, is_two_way, mut done, mut next, .. } = *state;
    let (ahead, other) = state.layers();
    let list = state.list();
    let is_odd = (u32::from(moving.origin.x ^ moving.origin.y) ^ moving.depth) & 1 == 1;
    let colour = if is_odd { !EVEN_CELLS } else { EVEN_CELLS };
    let phase = if moving.depth & 2 == 0 { 0 } else { u64::MAX };
    let columns = state.window.columns as usize;
    let end = moving.tiles.min(done + job.fuel.units() as usize);
    job.fuel.spend((end - done) as u32);
    while done < end {
        let index = *body.get(done * LISTS + list)? as usize;
        let tile = tiles.get_mut(index)?;
        let front = read(tile, Layer::Front) & colour & !read(tile, ahead);
        let met = front & !read(tile, other);
        if (met != 0 || !is_two_way)
            && job.isolated(state, &mut [], move |job, state, _| {
                inspect(job, state, index, front, met)
            })
        {
            return Some(());
        }
        write(tile, Layer::Front, read(tile, Layer::Front) ^ front);
        write(tile, Layer::Phase, read(tile, Layer::Phase) | front & phase);
        job.run.expanded = job.run.expanded.wrapping_add(count_one_colour(front));
        report(job, state, index, front, Observer::closed);
        // The next list, from its end on, with room for all that this tile can add.
        let added: &mut [u32; MOST_ADDED * LISTS] =
            body.get_mut(next * LISTS..)?.first_chunk_mut()?;
        let mut slot = list ^ 1;
        job.run.peak = job.run.peak.max((next + MOST_ADDED) * LISTS);
        let mut spread = |index: usize, touched: u64| {
            let Some(tile) = tiles.get_mut(index).filter(|_| AVOIDS_BRANCHES || touched != 0)
            else {
                return;
            };
            let unreached = read(tile, ahead);
            let queued = read(tile, Layer::Front);
            let reached = touched & unreached;
            write(tile, ahead, unreached ^ reached);
            write(tile, Layer::Front, queued | reached);
            // Always written and kept only if new, which spares the CPU a hard branch.
            if let Some(entry) = added.get_mut(slot) {
                *entry = index as u32;
            }
            slot += LISTS * usize::from((reached != 0) & (queued & !(colour | unreached) == 0));
            report(job, state, index, reached, Observer::opened);
        };
        spread(
            index,
            (front & !EAST_COLUMN) << 1 | (front & !WEST_COLUMN) >> 1 | front << 8 | front >> 8,
        );
        spread(index + 1, (front & EAST_COLUMN) >> 7);
        spread(index.wrapping_sub(1), (front & WEST_COLUMN) << 7);
        spread(index + columns, front >> 56);
        spread(index.wrapping_sub(columns), front << 56);
        next += slot / LISTS;
        done += 1;
    }
    state.done = done;
    state.next = next;
    Some(())
}

/// Counts cells of one colour, which come to at most one in each pair of bits.
#[inline(always)]
fn count_one_colour(bits: u64) -> u32 {
    let pairs = (bits | bits >> 1) & 0x5555_5555_5555_5555;
    let twos = pairs as u32 + (pairs >> 32) as u32;
    let fours = (twos & 0x3333_3333) + (twos >> 2 & 0x3333_3333);
    ((fours + (fours >> 4)) & 0x0F0F_0F0F).wrapping_mul(0x0101_0101) >> 24
}

#[inline]
fn report<T: Inputs>(
    job: &mut Job<T>,
    state: &Frontiers,
    index: usize,
    bits: u64,
    event: impl Fn(&mut T::Observer, Cell),
) {
    if job.observer.is_watching() {
        tiles::cells(&state.window, index, bits).for_each(|cell| event(job.observer, cell));
    }
}

/// Looks for an ending among the cells of a front, and says whether the search is over.
#[inline]
fn inspect<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Frontiers,
    index: usize,
    front: u64,
    met: u64,
) -> bool {
    let cost = path_cost(state).0;
    let is_two_way = state.is_two_way;
    for cell in tiles::cells(&state.window, index, if is_two_way { met } else { front }) {
        if is_two_way || job.is_goal(cell) {
            job.observer.closed(cell);
            job.run.arrive(cell, cost);
            return true;
        }
        if job.query.partial && job.run.consider(&job.query.goal, cell, cost) {
            state.nearest_depth = state.moving.depth;
            if job.run.is_as_near_as_can_be() {
                return job.run.give_up().is_ok();
            }
        }
    }
    false
}

/// Descends from the ending to the start, and then to the goal if a frontier came from there.
#[inline]
fn trace<T: Inputs>(
    job: &mut Job<T>,
    state: &mut Frontiers,
    tiles: &[Tile],
    body: &mut [u32],
) -> Result<(), Error> {
    let is_forward = job.run.path.is_forward();
    if state.goal_is_moving != is_forward {
        state.swap();
    }
    if job.run.ending.is_partial() && job.run.path.steps == 0 {
        state.moving.depth = state.nearest_depth;
    }
    let (ahead, other) = state.layers();
    let window = state.window;
    let is_at = |cell: Cell, depth: u32| {
        let (index, bit) = tiles::locate(&window, cell);
        tiles.get(index).is_some_and(|tile| {
            let at = |layer| tiles::from_bit(tile, layer, bit);
            let is_expanded = !at(ahead) & at(other) & !at(Layer::Front);
            is_expanded & !(at(Layer::Phase) ^ depth >> 1) & 1 == 1
        })
    };
    while job.fuel.is_left() {
        let path = &job.run.path;
        let depth = state.moving.depth;
        if depth == 0 {
            if is_forward {
                job.finish_tracing()
            } else {
                job.run.path.turn_round()
            }
            break;
        }
        let cell = if is_forward { path.end } else { path.start };
        let steps = path.steps;
        // The way to the origin is most often straight towards it.
        let [across, along, _] = cell.directions_to(state.moving.origin);
        let mut sides = [across, along, across.opposite(), along.opposite()].into_iter();
        let down =
            sides.find(|&side| is_at(cell.moved(side, 1), depth - 1)).ok_or(Error::MapChanged)?;
        let mut count = 1;
        while count < depth.min(8) && is_at(cell.moved(down, count as u16 + 1), depth - count - 1) {
            count += 1;
        }
        job.add_steps(body, 0, (if is_forward { down } else { down.opposite() }, count))?;
        state.moving.depth -= job.run.path.steps - steps;
    }
    Ok(())
}
