//! Our searches against a textbook A*, and on a large empty map. Both need more than 16 KB of RAM.
#![no_std]
#![no_main]

use heapless::binary_heap::{BinaryHeap, Min};
use heapless::index_map::FnvIndexMap;
use waypost::{AStar, Bfs, Cost, Diagonal, Grid, Jps};
use waypost_images as _;
use waypost_measuring::meter;
use waypost_measuring::suite::{Planner, Row, Suite};

static SMALL: Suite = include!(concat!(env!("OUT_DIR"), "/small.rs"));
static EMPTY: Suite = include!(concat!(env!("OUT_DIR"), "/empty.rs"));

type Place = (u16, u16);

struct Textbook {
    /// The estimate of the whole, the cost so far inverted to prefer deep nodes, and the place.
    open: BinaryHeap<(u32, u32, Place), Min, 2048>,
    /// The cost and the parent.
    best: FnvIndexMap<Place, (u32, Place), 8192>,
}

impl Textbook {
    fn cost(&mut self, map: &Grid, start: Place, goal: Place) -> Option<u32> {
        let [straight, diagonal] = [Cost::STRAIGHT, Cost::DIAGONAL].map(|cost| cost.ticks() as u32);
        let octile = |(x, y): Place| {
            let (across, down) = (u32::from(x.abs_diff(goal.0)), u32::from(y.abs_diff(goal.1)));
            across.max(down) * straight + across.min(down) * (diagonal - straight)
        };
        self.best.insert(start, (0, start)).ok()?;
        self.open.push((octile(start), !0, start)).ok()?;
        while let Some((_, inverted, here @ (x, y))) = self.open.pop() {
            let cost = !inverted;
            if here == goal {
                return Some(cost);
            }
            if cost > self.best.get(&here)?.0 {
                continue;
            }
            for (dx, dy) in [(0, -1), (1, 0), (0, 1), (-1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1)] {
                let next = (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
                let is_diagonal = dx != 0 && dy != 0;
                if !map.is_free(next)
                    || is_diagonal && !(map.is_free((next.0, y)) && map.is_free((x, next.1)))
                {
                    continue;
                }
                let cost = cost + if is_diagonal { diagonal } else { straight };
                if self.best.get(&next).is_none_or(|&(known, _)| cost < known) {
                    self.best.insert(next, (cost, here)).ok()?;
                    self.open.push((cost + octile(next), !cost, next)).ok()?;
                }
            }
        }
        None
    }
}

/// The textbook's mean instructions. It is spared clearing its tables and reading the path.
#[inline(never)]
fn textbook_mean() -> u32 {
    let (mut textbook, mut total) =
        (Textbook { open: BinaryHeap::new(), best: FnvIndexMap::new() }, 0);
    for row in SMALL.rows {
        let (ticks, count) = meter::instructions(|| textbook.cost(&SMALL.map, row.start, row.goal));
        defmt::assert_eq!(ticks, Some(row.ticks));
        total += u64::from(count);
        textbook.open.clear();
        textbook.best.clear();
    }
    (total / SMALL.rows.len() as u64) as u32
}

#[inline(never)]
fn our_means() -> [u32; 2] {
    let mut words = [0; 40_000];
    let mut planner = Planner::with_workspace(&mut words);
    let [means, _] = [&SMALL, &EMPTY].map(|suite| {
        suite.measure(&mut planner, "BFS", Bfs, Diagonal::Never);
        [
            suite.measure(&mut planner, "A*", AStar, Diagonal::Strict),
            suite.measure(&mut planner, "JPS", Jps, Diagonal::Strict),
        ]
    });
    means
}

#[cortex_m_rt::entry]
fn main() -> ! {
    meter::start();
    let (textbook, [astar, jps]) = (textbook_mean(), our_means());
    defmt::println!(
        "{=str} textbook A*: {} instructions a query, {}/10 times our A*, {}/10 times our JPS",
        SMALL.name,
        textbook,
        textbook * 10 / astar,
        textbook * 10 / jps
    );
    defmt::assert!(
        astar * 5 <= textbook && jps * 30 <= textbook,
        "A* must take 5 and JPS 30 times fewer"
    );
    semihosting::process::exit(0)
}
