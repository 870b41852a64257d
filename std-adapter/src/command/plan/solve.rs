//! From the flags to a path and its cost.

use super::problem::Problem;
use super::robot::Room;
use crate::command::progress::Progress;
use crate::command::report::{Status, tell};
use crate::command::search_args::Algo;
use crate::command::searcher::{Ending, Searcher, Watcher, any_query};
use crate::error::Result;
use crate::path::step_between;
use crate::{Explored, LoadedMap};
use std::f64::consts::{FRAC_PI_4, SQRT_2};
use waypost::plan::{AnyAlgorithm, Turning};
use waypost::{Cell, Cost, Direction, Grid, Map, Observer, Path, Stats, grid};

/// Cells count from the top left here.
pub(super) struct Answer {
    pub status: Status,
    /// In the units of the map's file.
    pub cost: Option<f64>,
    pub path: Vec<Cell>,
    pub algorithm: &'static str,
    pub stats: Stats,
    pub explored: Explored,
    /// Where a robot with a radius fits.
    pub passable: Option<LoadedMap>,
}

/// A path as it is reported.
struct Route {
    points: Vec<Cell>,
    /// The cost without turns.
    travel: f64,
    is_partial: bool,
}

struct Recorder {
    explored: Explored,
    is_on: bool,
    progress: Progress,
}

impl Observer for Recorder {
    fn started(&mut self) {
        self.explored.started();
    }

    fn closed(&mut self, cell: Cell) {
        if self.is_on {
            self.explored.closed(cell);
        }
    }

    fn is_watching(&self) -> bool {
        self.is_on
    }
}

impl Watcher for Recorder {
    fn still_searching(&mut self) {
        self.progress.advance(1);
    }
}

impl Problem<'_> {
    pub fn solve(&self) -> Result<Answer> {
        let (passable, roomy, way_out) = match self.room()? {
            Some(Room { passable, roomy, way_out }) => (passable, roomy, way_out),
            None => (None, None, None),
        };
        let (lead_in, lead_stats) = way_out.unwrap_or((Ok(Vec::new()), Stats::default()));
        let progress = Progress::new(None, "million units of work");
        let mut recorder = Recorder { explored: Explored::new(), is_on: self.is_watched, progress };
        let map = passable.as_ref().unwrap_or(&self.input.map);
        let (algorithm, (route, mut stats)) = match &lead_in {
            Ok(lead_in) => self.search(map, roomy.as_ref(), lead_in, &mut recorder)?,
            Err(error) => (Algo::Dijkstra.name(), (Err(*error), Stats::default())),
        };
        stats.expanded = stats.expanded.saturating_add(lead_stats.expanded);
        stats.peak_bytes = stats.peak_bytes.max(lead_stats.peak_bytes);
        let status = match &route {
            Ok(route) if route.is_partial => Status::Partial,
            Ok(_) => Status::Found,
            Err(error) => Status::of_error(*error)
                .ok_or_else(|| self.args.search.refusal(*error).in_file(&self.input.path))?,
        };
        let could_be_compact = !map.is_uniform() && self.args.turn_cost.is_none();
        if status == Status::WorkspaceFull && could_be_compact && algorithm != "compact" {
            tell("note", "on a weighted map, --algo compact takes far less workspace");
        }
        let cost = route.as_ref().ok().map(|route| self.cost(route));
        let path = route.map(|route| route.points).unwrap_or_default();
        Ok(Answer { status, cost, path, algorithm, stats, explored: recorder.explored, passable })
    }

    /// Searches from the end of `lead_in`, if it has cells, and names the algorithm used.
    fn search(
        &self,
        map: &LoadedMap,
        roomy: Option<&Grid<Vec<u32>>>,
        lead_in: &[Cell],
        recorder: &mut Recorder,
    ) -> Result<(&'static str, Ending<Route>)> {
        let starts = lead_in.last().map_or(&self.starts[..], std::slice::from_ref);
        let query = any_query(starts, &self.goals, self.diagonal).partial(self.args.partial);
        let query = query.within(self.within()?).free_start(self.args.free_start);
        let mut searcher = Searcher::new(&self.args.search, map, self.diagonal)
            .map_err(|error| error.in_file(&self.input.path))?;
        let read = |path: Path<'_>| self.route(map, roomy, lead_in, path);
        Ok(match (self.turning(lead_in), self.args.search.algo) {
            (Some(turning), algo) => {
                let algo = if algo == Algo::Auto { Algo::Astar } else { algo };
                (algo.name(), searcher.run_turning(map, turning, query, recorder, read))
            }
            (None, algo) => {
                let name = searcher.choice(map, &query).map_or(algo.name(), AnyAlgorithm::name);
                (name, searcher.run(map, query, Some(recorder), read))
            }
        })
    }

    fn turning(&self, lead_in: &[Cell]) -> Option<Turning> {
        let steps = self.args.turn_cost?;
        // However small the cost, it still breaks ties.
        let least = Cost::from_ticks((steps > 0.0).into());
        let turning =
            Turning::new(Cost::from_f64(steps * self.input.map.weight_scale())?.max(least));
        let heading = match *lead_in {
            [.., before, last] => step_between(before, last),
            _ => self.args.start_heading,
        };
        let turning = heading.into_iter().fold(turning, Turning::start_heading);
        Some(self.args.goal_heading.into_iter().fold(turning, Turning::goal_heading))
    }

    fn route(
        &self,
        map: &dyn Map,
        roomy: Option<&Grid<Vec<u32>>>,
        lead_in: &[Cell],
        path: Path<'_>,
    ) -> Route {
        let mut points: Vec<_> = path.cells().collect();
        let mut travel = self.step_costs(&points);
        if self.args.smooth {
            let lines = path.smoothed(map, self.diagonal);
            let lines = roomy.into_iter().fold(lines, |lines, roomy| lines.within(roomy));
            points = lines.clone().collect();
            let loaded = &self.input.map;
            travel = match map.min_weight() == map.max_weight() {
                true => length(&points) * loaded.native_weight(path.end()),
                false if self.args.keep_off.is_some() => {
                    points.windows(2).map(|line| self.line_cost(line)).sum()
                }
                // Core's ticks hold the square root of 2 a hair too high.
                false => travel.min(lines.cost().to_f64() / loaded.weight_scale()),
            };
        }
        points.splice(..0, lead_in[..lead_in.len().saturating_sub(1)].iter().copied());
        Route { points, travel: travel + self.step_costs(lead_in), is_partial: path.is_partial() }
    }

    /// With the true square root of 2 and the file's own weights.
    fn step_costs(&self, cells: &[Cell]) -> f64 {
        let (mut straight, mut diagonal) = (0.0, 0.0);
        for pair in cells.windows(2) {
            let is_diagonal = pair[0].x != pair[1].x && pair[0].y != pair[1].y;
            let sum = if is_diagonal { &mut diagonal } else { &mut straight };
            *sum += self.input.map.native_weight(pair[1]);
        }
        straight + diagonal * SQRT_2
    }

    /// The cost of a smoothed line by the file's own weights, without those that `--keep-off` adds.
    fn line_cost(&self, ends: &[Cell]) -> f64 {
        let cells: Vec<_> = grid::line(ends[0], (ends[1].x.into(), ends[1].y.into())).collect();
        let heaviest = cells.iter().map(|&it| self.input.map.native_weight(it)).fold(0.0, f64::max);
        self.step_costs(&cells).min(length(ends) * heaviest)
    }

    fn cost(&self, route: &Route) -> f64 {
        let args = self.args;
        let start = match self.input.map.native_weight(route.points[0]) {
            _ if !args.count_start => 0.0,
            0.0 => 1.0,
            weight => weight,
        };
        let eighths = |(x, y): (f64, f64)| y.atan2(x) / FRAC_PI_4;
        let facing = |way: Direction| eighths((way.offset().0.into(), way.offset().1.into()));
        let last = args.goal_heading.filter(|_| !route.is_partial).map(facing);
        let lines = route.points.windows(2).map(offset).map(eighths);
        let headings: Vec<_> =
            args.start_heading.map(facing).into_iter().chain(lines).chain(last).collect();
        let turn = |pair: &[f64]| 4.0 - ((pair[0] - pair[1]).abs() - 4.0).abs();
        let turns: f64 = headings.windows(2).map(turn).sum();
        start + route.travel + turns * args.turn_cost.unwrap_or(0.0)
    }
}

fn offset(pair: &[Cell]) -> (f64, f64) {
    (f64::from(pair[1].x) - f64::from(pair[0].x), f64::from(pair[1].y) - f64::from(pair[0].y))
}

/// The length of the line through `points`, in cells.
pub(super) fn length(points: &[Cell]) -> f64 {
    points.windows(2).map(offset).fold(0.0, |sum, (x, y)| sum + x.hypot(y))
}
