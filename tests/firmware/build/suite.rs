//! A map with queries and the host's answers, as the source of a `Suite` for Rust and of one for C.

use crate::Result;
use std::collections::VecDeque;
use std::fmt::Write;
use std::path::Path;
use waypost::{AStar, Bfs, Cell, Diagonal, Dijkstra, Grid, Jps, Map, Query};
use waypost_std::{Bake, LoadedMap, Loader, Planner, Scenario, build_hierarchy, generate};

/// Clippy runs no image, so it need not wait for every answer.
const ROWS: usize = if cfg!(clippy) { 2 } else { 100 };

/// The search whose paths are stored, and the most instructions that it may take on average.
#[derive(Clone, Copy)]
pub enum Search {
    /// The source is an expression.
    Jps(u32),
    /// The source is the baked constants and `SUITE`.
    Hierarchy(u32),
}

pub struct Sources {
    pub rust: String,
    /// The baked header and the rows, for `c/main.c`.
    pub c: String,
}

/// Evenly spaced rows of a Moving AI scenario, with their published lengths.
pub fn public(data: &Path, name: &str, search: Search) -> Result<Sources> {
    let map = waypost_std::load(data.join(format!("movingai/{name}.map")))?;
    let rows = Scenario::load_all(data.join(format!("movingai/{name}.map.scen")))?;
    let rows =
        Scenario::sample(&rows, ROWS).into_iter().map(|row| (row.start, row.goal, row.length));
    source(name, &map, rows, search)
}

/// Seeded queries on a map of our own, with lengths from Dijkstra's algorithm.
pub fn own(name: &str, grid: &Grid<Vec<u32>>, search: Search) -> Result<Sources> {
    let (mut planner, mut rows) = (Planner::new(), Vec::new());
    for seed in 0..ROWS as u64 {
        let [start, goal] =
            [seed, !seed].map(|seed| generate::free_cell(grid, seed).unwrap_or_default());
        rows.push((
            start,
            goal,
            planner.find(grid, Dijkstra, Query::new(start, goal))?.cost().to_f64(),
        ));
    }
    source(name, &loaded(grid)?, rows.into_iter(), search)
}

/// A knight's move and long crossings of an empty square.
pub fn empty(side: u16) -> Result<Sources> {
    let (last, middle) = (side - 1, side / 2);
    let ends = [
        ((middle, middle), (middle + 2, middle + 1)),
        ((0, 0), (last, middle)),
        ((last, middle), (0, middle)),
    ];
    let rows = ends.into_iter().map(|((x0, y0), (x1, y1))| {
        let (across, down) = (f64::from(x0.abs_diff(x1)), f64::from(y0.abs_diff(y1)));
        (Cell::new(x0, y0), Cell::new(x1, y1), across + down * (2f64.sqrt() - 1.0))
    });
    source("empty", &loaded(&generate::noise(side, side, 0.0, 0))?, rows, Search::Jps(0))
}

fn loaded(grid: &Grid<Vec<u32>>) -> Result<LoadedMap> {
    let symbol = |x, y| if grid.is_free((x, y)) { '.' } else { '#' };
    let art: String = (0..grid.height())
        .flat_map(|y| (0..grid.width()).map(move |x| symbol(x, y)).chain(['\n']))
        .collect();
    Ok(Loader::new().parse(art.as_bytes())?)
}

/// The reference for BFS: a plain one, which shares no code with core.
fn four_way_steps(map: &LoadedMap, start: Cell, goal: Cell) -> Option<u32> {
    let index = |cell: Cell| usize::from(cell.y) * usize::from(map.width()) + usize::from(cell.x);
    let (mut seen, mut queue) =
        (vec![false; index(Cell::new(0, map.height()))], VecDeque::from([(start, 0)]));
    while let Some((cell @ Cell { x, y }, steps)) = queue.pop_front() {
        if cell == goal {
            return Some(steps);
        }
        let around = [(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))];
        let new = around
            .map(Cell::from)
            .into_iter()
            .filter(|&it| map.weight(it) != 0 && !std::mem::replace(&mut seen[index(it)], true));
        queue.extend(new.map(|next| (next, steps + 1)));
    }
    None
}

fn source(
    name: &str,
    map: &LoadedMap,
    rows: impl Iterator<Item = (Cell, Cell, f64)>,
    search: Search,
) -> Result<Sources> {
    let (table, most_instructions, [before, between, after]) = match search {
        Search::Jps(most) => (None, most, ["{", "", "}"]),
        Search::Hierarchy(most) => {
            (Some(build_hierarchy(map)?), most, ["", "static SUITE: Suite =", ";"])
        }
    };
    let baked = table.iter().fold(Bake::new(map), Bake::hierarchy).to_source()?;
    let mut text = format!(
        "{before}\n{baked}\n{between} Suite {{ name: {name:?}, map: MAP, most_instructions: {most_instructions}, rows: &[\n"
    );
    let c_name = if table.is_some() { "LARGE" } else { "SMALL" };
    let mut c = table.iter().fold(Bake::new(map).name(c_name), Bake::hierarchy).to_c_header()?;
    writeln!(c, "#define {c_name}_NAME {name:?}\nstatic const row {c_name}_ROWS[] = {{")?;
    let mut planner = Planner::new();
    for (start, goal, length) in rows {
        let query = Query::new(start, goal);
        let ticks = planner.find(map, AStar, query)?.cost().ticks();
        let path = match &table {
            Some(table) => planner.find(map, table, query)?,
            None => planner.find(map, Jps, query)?,
        };
        if path.cost().ticks() != ticks || (path.cost().to_f64() - length).abs() > 0.01 {
            return Err(format!(
                "{name}: {start} to {goal} should cost {length}, not {}",
                path.cost()
            )
            .into());
        }
        let four_way = four_way_steps(map, start, goal).ok_or("no path with four neighbours")?;
        let legs: Vec<u16> =
            path.legs().map(|(direction, steps)| steps << 3 | direction as u16).collect();
        let digests = [
            digest(&path),
            digest(&planner.find(map, Jps, query)?),
            digest(&planner.find(map, AStar, query)?),
            digest(&planner.find(map, Bfs, query.diagonal(Diagonal::Never))?),
        ];
        let [from, to] = [start, goal].map(|Cell { x, y }| format!("{{{x}, {y}}}"));
        writeln!(
            c,
            "    {{{from}, {to}, {{{}}}}},",
            digests.map(|it| format!("{it}u")).join(", ")
        )?;
        let [start, goal] = [start, goal].map(<(u16, u16)>::from);
        writeln!(
            text,
            "Row {{ start: {start:?}, goal: {goal:?}, ticks: {ticks}, four_way_steps: {four_way}, legs: &{legs:?} }},"
        )?;
    }
    Ok(Sources { rust: text + "] }\n" + after, c: c + "};\n" })
}

/// The cost and the waypoints in one number, as the C firmware works it out.
fn digest(path: &waypost::Path) -> u32 {
    let cells = path.waypoints().map(|Cell { x, y }| u32::from(x) << 16 | u32::from(y));
    cells.fold(path.cost().ticks() as u32, |sum, cell| (sum ^ cell).wrapping_mul(16_777_619))
}
