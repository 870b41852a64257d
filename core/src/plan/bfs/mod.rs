//! Breadth-first search in four directions, 64 cells at a time, from both ends where it can.
//!
//! The cells at one depth all have one colour of a chessboard, so a single plane holds a wave's
//! current front and its next. Four lists name the tiles of those fronts, for the two waves.
//!
//! ```text
//! | tiles | the lists, interleaved → |
//! ```

mod tiles;

use super::Error;
use super::job::{Job, Phase, Types};
use super::trail::Trail;
use crate::storage::claim;
use crate::storage::window::Rect;
use crate::{Cell, Cost, Observer};
use tiles::{EAST_COLUMN, EVEN_CELLS, Layer, TILE_WORDS, Tile, WEST_COLUMN, read, write};

const LISTS: usize = 4;
/// An expansion may add its own tile and the four around it to a list.
const MOST_ADDED: usize = 5;
/// A desktop loses more to a wrong guess at a branch than to needless work; a small CPU does not.
const IS_BRANCHLESS: bool = cfg!(target_pointer_width = "64");

pub(crate) const fn worst_words(width: u16, height: u16) -> usize {
    let window = tiles::window(width, height);
    let tiles = (window.columns * window.rows) as usize;
    tiles * TILE_WORDS
        + (tiles + MOST_ADDED) * LISTS
        + Trail::worst_words(width as usize * height as usize)
}

#[derive(Clone, Copy)]
struct Wave {
    origin: Cell,
    /// The depth of the front.
    depth: u32,
    /// The tiles in the front's list.
    tiles: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Waves {
    moving: Wave,
    waiting: Wave,
    goal_is_moving: bool,
    is_two_way: bool,
    /// The tiles of the moving front that are done, and those of its next front.
    done: usize,
    next: usize,
    /// The window holds every cell within this many steps of an origin.
    covered: u32,
}

impl Waves {
    const CALM: Wave = Wave { origin: Cell::new(0, 0), depth: 0, tiles: 0 };
    pub const NONE: Self = Self {
        moving: Self::CALM,
        waiting: Self::CALM,
        goal_is_moving: false,
        is_two_way: false,
        done: 0,
        next: 0,
        covered: 0,
    };

    fn swap(&mut self) {
        (self.moving, self.waiting) = (self.waiting, self.moving);
        self.goal_is_moving = !self.goal_is_moving;
    }

    /// The planes ahead of the moving wave and of the other.
    #[inline(always)]
    fn layers(&self) -> (Layer, Layer) {
        if self.goal_is_moving {
            (Layer::AheadOfGoal, Layer::AheadOfStart)
        } else {
            (Layer::AheadOfStart, Layer::AheadOfGoal)
        }
    }

    /// The list of the moving front.
    #[inline(always)]
    fn list(&self) -> usize {
        usize::from(self.goal_is_moving) * 2 + (self.moving.depth & 1) as usize
    }
}

/// Needs a single start and no walls between cells.
#[inline(always)]
pub(crate) fn advance<T: Types>(job: &mut Job<T>, words: &mut [u32]) -> Result<(), Error> {
    if job.run.phase == Phase::Fresh {
        return job.isolated(
            words,
            #[inline(always)]
            |job, words| lay_out(job, words),
        );
    }
    // Each part has a function of its own, so that their stack frames do not add up.
    if job.run.phase == Phase::Tracing {
        on_tiles(
            job,
            words,
            #[inline(always)]
            |job, tiles, body| trace(job, tiles, body),
        )
    } else if job.run.window.is_growing() || job.run.cursor == 0 {
        on_tiles(
            job,
            words,
            #[inline(always)]
            |job, tiles, body| prepare(job, tiles, body),
        )
    } else {
        on_tiles(
            job,
            words,
            #[inline(always)]
            |job, tiles, body| search(job, tiles, body),
        )
    }
}

#[inline(always)]
fn lay_out<T: Types>(job: &mut Job<T>, words: &[u32]) -> Result<(), Error> {
    let window = tiles::window(job.run.map.width, job.run.map.height);
    let start = job.query.starts().first().copied().unwrap_or_default();
    let goal = match job.query.goals() {
        [only] if !job.query.partial => Some(*only),
        _ => None,
    };
    job.run.window = window;
    job.run.waves = Waves { is_two_way: goal.is_some(), ..Waves::NONE };
    (job.run.waves.moving.origin, job.run.waves.waiting.origin) = (start, goal.unwrap_or(start));
    widen(job);
    job.lay_out(words, (window.columns * window.rows) as usize * TILE_WORDS)
}

#[inline(always)]
fn on_tiles<T: Types>(
    job: &mut Job<T>,
    words: &mut [u32],
    work: impl FnOnce(&mut Job<T>, &mut [Tile], &mut [u32]) -> Result<(), Error>,
) -> Result<(), Error> {
    job.isolated(
        words,
        #[inline(always)]
        |job, words| {
            let (tiles, body) =
                words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
            work(job, tiles.as_chunks_mut().0, body)
        },
    )
}

#[inline(always)]
fn prepare<T: Types>(job: &mut Job<T>, tiles: &mut [Tile], body: &mut [u32]) -> Result<(), Error> {
    while job.run.window.is_growing() && job.fuel > 0 {
        load_strip(job, tiles);
    }
    if job.fuel > 0 && job.next_start().is_some() {
        seed(job, tiles, body).ok_or(Error::WorkspaceFull)?;
    }
    Ok(())
}

#[inline(always)]
fn widen<T: Types>(job: &mut Job<T>) {
    let waves = &mut job.run.waves;
    waves.covered = waves.moving.depth + 8;
    let (a, b, reach) = (waves.moving.origin, waves.waiting.origin, waves.covered + 1);
    let span = |a: u16, b: u16| {
        (u32::from(a.min(b)).saturating_sub(reach) / 8, (u32::from(a.max(b)) + reach) / 8 + 1)
    };
    let ((left, right), (top, bottom)) = (span(a.x, b.x), span(a.y, b.y));
    job.run.window.include(Rect { left, right, top, bottom });
}

#[inline(always)]
fn load_strip<T: Types>(job: &mut Job<T>, tiles: &mut [Tile]) {
    let window = &mut job.run.window;
    // Fewer than a row and one more, so that a strip never runs into the next row.
    let strip = window.next_strip((job.fuel as u32).min(window.columns));
    let first = (strip.row * window.columns + strip.column) as usize;
    let tiles = tiles.get_mut(first..first + strip.len as usize).unwrap_or(&mut []);
    tiles::load(job.map, job.run.map, strip.row, strip.column, tiles);
    job.fuel -= strip.len.max(1) as i32;
}

#[inline(always)]
fn seed<T: Types>(job: &mut Job<T>, tiles: &mut [Tile], body: &mut [u32]) -> Option<()> {
    claim(body, &mut job.run.peak, LISTS)?;
    let waves = &mut job.run.waves;
    for _ in 0..2 {
        if waves.is_two_way || !waves.goal_is_moving {
            let (index, bit) = tiles::locate(&job.run.window, waves.moving.origin);
            let (tile, (ahead, _)) = (tiles.get_mut(index)?, waves.layers());
            write(tile, ahead, read(tile, ahead) & !tiles::only(bit));
            write(tile, Layer::Front, read(tile, Layer::Front) | tiles::only(bit));
            (*body.get_mut(waves.list())?, waves.moving.tiles) = (index as u32, 1);
            job.observer.opened(waves.moving.origin);
        }
        waves.swap();
    }
    Some(())
}

#[inline(always)]
fn search<T: Types>(job: &mut Job<T>, tiles: &mut [Tile], body: &mut [u32]) -> Result<(), Error> {
    while job.fuel > 0 && job.run.phase == Phase::Searching {
        let waves = &mut job.run.waves;
        if waves.done == waves.moving.tiles {
            (waves.moving.depth, waves.moving.tiles) = (waves.moving.depth + 1, waves.next);
            (waves.done, waves.next) = (0, 0);
            if waves.moving.tiles == 0 {
                return job.run.give_up();
            }
            if waves.is_two_way && waves.waiting.tiles < waves.moving.tiles {
                waves.swap();
            }
            if job.query.cost_limit.is_some_and(|limit| path_cost(job) > limit) {
                return job.run.give_up();
            }
            if job.run.waves.moving.depth >= job.run.waves.covered {
                widen(job);
                break;
            }
        }
        expand_front(job, tiles, body).ok_or(Error::WorkspaceFull)?;
    }
    Ok(())
}

/// The cost of a path on which the two fronts meet.
#[inline(always)]
fn path_cost<T: Types>(job: &Job<T>) -> Cost {
    Cost::steps(job.run.waves.moving.depth + job.run.waves.waiting.depth)
}

/// Expands tiles of the moving front until it or the fuel runs out, or the search ends.
#[inline(always)]
fn expand_front<T: Types>(job: &mut Job<T>, tiles: &mut [Tile], body: &mut [u32]) -> Option<()> {
    let Waves { moving, is_two_way, mut done, mut next, .. } = job.run.waves;
    let ((ahead, other), list) = (job.run.waves.layers(), job.run.waves.list());
    let is_odd = (u32::from(moving.origin.x ^ moving.origin.y) ^ moving.depth) & 1 == 1;
    let colour = if is_odd { !EVEN_CELLS } else { EVEN_CELLS };
    let phase = if moving.depth & 2 == 0 { 0 } else { u64::MAX };
    let columns = job.run.window.columns as usize;
    let end = moving.tiles.min(done + job.fuel as usize);
    job.fuel -= (end - done) as i32;
    while done < end {
        let index = *body.get(done * LISTS + list)? as usize;
        let tile = tiles.get_mut(index)?;
        let front = read(tile, Layer::Front) & colour & !read(tile, ahead);
        let met = front & !read(tile, other);
        if (met != 0 || !is_two_way)
            && job.isolated(
                &mut [],
                #[inline(always)]
                move |job, _| inspect(job, index, front, met),
            )
        {
            return Some(());
        }
        write(tile, Layer::Front, read(tile, Layer::Front) ^ front);
        write(tile, Layer::Phase, read(tile, Layer::Phase) | front & phase);
        job.run.expanded = job.run.expanded.wrapping_add(count_one_colour(front));
        report(job, index, front, Observer::closed);
        // The next list, from its end on, with room for all that this tile can add.
        let added: &mut [u32; MOST_ADDED * LISTS] =
            body.get_mut(next * LISTS..)?.first_chunk_mut()?;
        let mut slot = list ^ 1;
        job.run.peak = job.run.peak.max((next + MOST_ADDED) * LISTS);
        let mut spread = |index: usize, touched: u64| {
            let Some(tile) = tiles.get_mut(index).filter(|_| IS_BRANCHLESS || touched != 0) else {
                return;
            };
            let (unreached, queued) = (read(tile, ahead), read(tile, Layer::Front));
            let reached = touched & unreached;
            write(tile, ahead, unreached ^ reached);
            write(tile, Layer::Front, queued | reached);
            // Always written and kept only if new, which spares the CPU a hard branch.
            added.get_mut(slot).into_iter().for_each(|entry| *entry = index as u32);
            slot += LISTS * usize::from((reached != 0) & (queued & !(colour | unreached) == 0));
            report(job, index, reached, Observer::opened);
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
    (job.run.waves.done, job.run.waves.next) = (done, next);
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

#[inline(always)]
fn report<T: Types>(
    job: &mut Job<T>,
    index: usize,
    bits: u64,
    event: impl Fn(&mut T::Observer, Cell),
) {
    if job.observer.is_watching() {
        tiles::cells(&job.run.window, index, bits).for_each(|cell| event(job.observer, cell));
    }
}

/// Looks for an ending among the cells of a front, and says whether the search is over.
#[inline(always)]
fn inspect<T: Types>(job: &mut Job<T>, index: usize, front: u64, met: u64) -> bool {
    let (cost, is_two_way) = (path_cost(job).0, job.run.waves.is_two_way);
    for cell in tiles::cells(&job.run.window, index, if is_two_way { met } else { front }) {
        if is_two_way || job.query.is_goal(cell) {
            job.observer.closed(cell);
            job.run.arrive(cell, cost, 0);
            return true;
        }
        if job.query.partial {
            job.run.consider(job.query.goals(), cell, cost, job.run.waves.moving.depth);
        }
    }
    false
}

/// Descends from the ending to the start, and then to the goal if a wave came from there.
#[inline(always)]
fn trace<T: Types>(job: &mut Job<T>, tiles: &[Tile], body: &mut [u32]) -> Result<(), Error> {
    let (is_forward, waves) = (job.run.trail.is_forward(), &mut job.run.waves);
    if waves.goal_is_moving != is_forward {
        waves.swap();
    }
    if job.run.ending.miss != 0 && job.run.trail.steps == 0 {
        waves.moving.depth = job.run.ending.link;
    }
    let ((ahead, other), window) = (waves.layers(), job.run.window);
    let is_at = |cell: Cell, depth: u32| {
        let (index, bit) = tiles::locate(&window, cell);
        tiles.get(index).is_some_and(|tile| {
            let at = |layer| tiles::from_bit(tile, layer, bit);
            let is_expanded = !at(ahead) & at(other) & !at(Layer::Front);
            is_expanded & !(at(Layer::Phase) ^ depth >> 1) & 1 == 1
        })
    };
    while job.fuel > 0 {
        let (trail, depth) = (&job.run.trail, job.run.waves.moving.depth);
        if depth == 0 {
            if is_forward {
                job.finish()
            } else {
                job.run.trail.turn_round()
            }
            break;
        }
        let (cell, steps) = (if is_forward { trail.end } else { trail.start }, trail.steps);
        // The way to the origin is most often straight towards it.
        let [across, along, _] = cell.directions_to(job.run.waves.moving.origin);
        let mut sides = [across, along, across.opposite(), along.opposite()].into_iter();
        let down =
            sides.find(|&side| is_at(cell.moved(side, 1), depth - 1)).ok_or(Error::MapChanged)?;
        let mut count = 1;
        while count < depth.min(8) && is_at(cell.moved(down, count as u16 + 1), depth - count - 1) {
            count += 1;
        }
        job.lay(body, 0, (if is_forward { down } else { down.opposite() }, count))?;
        job.run.waves.moving.depth -= job.run.trail.steps - steps;
    }
    Ok(())
}
