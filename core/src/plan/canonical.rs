//! A* for uniform maps and consistent heuristics, in four bits a cell.
//!
//! Of the many equally short ways to a cell, only the one that takes its diagonals first is
//! followed. That leaves so few duplicates that no cost has to be kept per cell: it travels in the
//! queue. A cell whose key equals the current one is closed at once and skips the heap.
//!
//! ```text
//! | marks | heap →        ← stack |
//! ```

use super::job::{Job, Phase, Tagged, Types, Verdict};
use super::marks::{self, Interior, Marks, START, arrived};
use super::{Error, Heuristic};
use crate::grid::{Directions, free_around, legal, moves};
use crate::storage::claim;
use crate::{Cell, Cost, Diagonal, Map, Observer};

pub(crate) fn advance<T: Types>(
    job: &mut Job<T>,
    words: &mut [u32],
    heuristic: &impl Heuristic,
) -> Result<(), Error> {
    if job.run.phase == Phase::Fresh {
        job.run.window = marks::window(job.run.map);
        return job.lay_out(words, marks::blocks(job.run.map.width, job.run.map.height));
    }
    let (marks, body) = words.split_at_mut_checked(job.run.fixed).ok_or(Error::WorkspaceFull)?;
    let marks = Marks::new(marks, &job.run.window);
    if job.run.phase == Phase::Tracing {
        return job.trace_marks(&marks, body);
    }
    if job.run.window.is_growing() {
        job.clear_strip(marks.words, &mut []);
        return Ok(());
    }
    match job.next_start() {
        Some(Some(start)) => {
            marks::surround(&mut job.run.window, start);
            job.run.level = job.estimate(heuristic, start);
            let entry = [job.run.level as u32, Tagged::new(start, START).0];
            claim(body, &mut job.run.peak, 2 * job.run.heap.len + 2).ok_or(Error::WorkspaceFull)?;
            job.run.heap.push(body, entry);
            job.observer.opened(start);
            Ok(())
        }
        Some(None) => Ok(()),
        None => search(job, marks, body, heuristic),
    }
}

fn search<T: Types>(
    job: &mut Job<T>,
    mut marks: Marks,
    body: &mut [u32],
    heuristic: &impl Heuristic,
) -> Result<(), Error> {
    let interior = Interior::of(&job.run.window);
    let is_choosy = job.is_choosy();
    while job.fuel > 0 {
        job.fuel -= 1;
        let node = if let Some(&node) = body.get(body.len().wrapping_sub(job.run.stack)) {
            job.run.stack -= 1;
            Tagged(node)
        } else {
            let Some([key, node]) = job.run.heap.pop(body) else { return job.run.give_up() };
            let (node, index) = (Tagged(node), marks.index(Tagged(node).cell()));
            if marks.get(index) != 0 {
                continue;
            }
            marks.set(index, node.tag());
            job.run.reach(key);
            node
        };
        let (cell, level) = (node.cell(), job.run.level);
        let cost = level.wrapping_sub(job.estimate(heuristic, cell));
        let is_goal = job.query.is_goal(cell);
        if is_goal || is_choosy {
            match job.judge((cell, 0), is_goal, cost, level)? {
                Verdict::Expand => {}
                Verdict::Skip => continue,
                Verdict::Stop => break,
            }
        }
        job.expand(cell);
        for step in successors(job.map, cell, node.tag(), job.query.diagonal) {
            let next = cell.moved(step, 1);
            let index = marks.index(next);
            if marks.get(index) != 0 {
                continue;
            }
            let estimate = job.estimate(heuristic, next) as u32;
            let key = (cost as u32).wrapping_add(Cost::step_ticks(step)).wrapping_add(estimate);
            let child = Tagged::new(next, arrived(step));
            let run = &mut *job.run;
            claim(body, &mut run.peak, 2 * run.heap.len + run.stack + 2)
                .ok_or(Error::WorkspaceFull)?;
            if key == level as u32 {
                marks.set(index, child.tag());
                run.stack += 1;
                *body.get_mut(body.len() - run.stack).ok_or(Error::WorkspaceFull)? = child.0;
            } else {
                run.heap.push(body, [key, child.0]);
            }
            job.observer.opened(next);
        }
        if !interior.contains(cell) {
            marks::surround(&mut job.run.window, cell);
            break;
        }
    }
    Ok(())
}

#[inline(always)]
fn successors(map: &(impl Map + ?Sized), cell: Cell, mark: u32, diagonal: Diagonal) -> Directions {
    if map.has_edge_walls() {
        return moves(map, cell, diagonal);
    }
    let free = free_around(map, cell, true);
    Directions((legal(free, diagonal) & onward(free, mark, diagonal)) as u8)
}

/// The steps that no equally short path could take without this cell, given its `free` neighbours.
#[inline(always)]
pub(crate) fn onward(free: u32, mark: u32, diagonal: Diagonal) -> u32 {
    if mark == START {
        return 0xFF;
    }
    // Turned so that bit 0 is straight ahead, bit 2 to the right and bit 4 behind.
    let heading = mark & 7;
    let walls = !((free * 0x101) >> heading);
    let (behind_right, behind_left) = (walls >> 3 & 1, walls >> 5 & 1);
    let is_diagonal = heading & 1 == 1;
    let ahead = match diagonal {
        Diagonal::Strict if is_diagonal => 0x83,
        Diagonal::Strict => 1 | (behind_right * 0x06) | (behind_left * 0xC0),
        // Moves along a row take the place of diagonals.
        Diagonal::Never if heading & 2 == 2 => 0x45,
        Diagonal::Never => 1 | behind_right << 2 | behind_left << 6,
        _ if is_diagonal => 0x83 | behind_right << 2 | behind_left << 6,
        _ => 1 | walls >> 1 & 0x02 | walls << 1 & 0x80,
    };
    (ahead * 0x101) << heading >> 8
}
