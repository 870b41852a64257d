//! From the flags to one of core's searches.

use super::args::{Algo, Args, HeuristicName, word};
use crate::command::map_args::Input;
use crate::command::progress::Progress;
use crate::command::report::Status;
use crate::error::Result;
use crate::path::step_between;
use crate::testing::path_cost;
use crate::{Explored, OwnedPath, Planner};
use waypost::plan::{
    Algorithm, AnyAlgorithm, AnyHeuristic, Crossings, Ground, Heuristic, Turning, crossings_words,
};
use waypost::{AStar, Auto, Budget, Cell, Cost, Diagonal, Error, Map, Observer, Query, Stats};

pub(super) struct Problem<'a> {
    pub args: &'a Args,
    pub input: &'a Input,
    pub starts: Vec<Cell>,
    pub goals: Vec<Cell>,
    pub diagonal: Diagonal,
    /// Whether the explored cells will be drawn.
    pub is_watched: bool,
}

/// Cells count from the top left here.
pub(super) struct Answer {
    pub status: Status,
    /// In the units of the map's file.
    pub cost: Option<f64>,
    pub path: Vec<Cell>,
    pub algorithm: &'static str,
    pub stats: Stats,
    pub explored: Explored,
}

/// How a search ended.
struct Ending {
    path: Result<OwnedPath, Error>,
    stats: Stats,
}

/// Every heuristic in one type, so that each search is compiled once for them all.
enum Guide {
    Plain(AnyHeuristic),
    Crossings(Crossings<Vec<u32>>),
}

impl Heuristic for &Guide {
    fn estimate(&self, from: Cell, goal: Cell, ground: Ground) -> Cost {
        match self {
            Guide::Plain(plain) => plain.estimate(from, goal, ground),
            Guide::Crossings(table) => table.estimate(from, goal, ground),
        }
    }

    fn is_consistent(&self) -> bool {
        match self {
            Guide::Plain(plain) => plain.is_consistent(),
            Guide::Crossings(table) => table.is_consistent(),
        }
    }

    fn check(&self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> Result<(), Error> {
        match self {
            Guide::Plain(plain) => plain.check(map, diagonal),
            Guide::Crossings(table) => table.check(map, diagonal),
        }
    }
}

impl Problem<'_> {
    pub fn solve(&self, map: &impl Map) -> Result<Answer> {
        let (args, mut explored) = (self.args, Explored::new());
        let observer: &mut dyn Observer = if self.is_watched { &mut explored } else { &mut () };
        let query = Query::between(&self.starts[..], &self.goals[..]);
        let query = query.diagonal(self.diagonal).partial(args.partial);
        let guide = self.guide(map).map_err(|error| self.refusal(error))?;
        let algorithm = match args.algo {
            Algo::Auto if guide.is_none() && args.turn_cost.is_none() => Auto::choice(map, &query),
            Algo::Auto | Algo::Astar => AnyAlgorithm::AStar,
            Algo::Dijkstra => AnyAlgorithm::Dijkstra,
            Algo::Bfs => AnyAlgorithm::Bfs,
            Algo::Jps => AnyAlgorithm::Jps,
        };
        let Ending { path, stats } = match (self.turning(), guide) {
            (Some(turning), guide) => {
                let usual = if args.algo == Algo::Dijkstra {
                    AnyHeuristic::Zero
                } else {
                    AnyHeuristic::OpenGround
                };
                self.search(
                    map,
                    turning.with(&guide.unwrap_or(Guide::Plain(usual))),
                    query,
                    observer,
                )
            }
            (None, Some(guide)) => self.search(map, AStar::with(&guide), query, observer),
            (None, None) => self.search(map, algorithm, query, observer),
        }?;
        let status = match &path {
            Ok(path) if path.is_partial() => Status::Partial,
            Ok(_) => Status::Found,
            Err(Error::Unreachable) => Status::Unreachable,
            Err(Error::StartBlocked) => Status::StartBlocked,
            Err(Error::GoalBlocked) => Status::GoalBlocked,
            Err(Error::WorkspaceFull) => Status::WorkspaceFull,
            Err(Error::Overflow) => Status::Overflow,
            Err(error) => return Err(self.refusal(*error)),
        };
        let cost = path.as_ref().ok().map(|path| self.cost(map, path));
        let path = path.map(OwnedPath::into_cells).unwrap_or_default();
        Ok(Answer { status, cost, path, algorithm: algorithm.name(), stats, explored })
    }

    fn refusal(&self, error: Error) -> crate::Error {
        self.input.error(match self.args.heuristic {
            Some(name) => format!("--heuristic {}: {error}", word(name)),
            None => format!("--algo {}: {error}", word(self.args.algo)),
        })
    }

    fn guide(&self, map: &impl Map) -> Result<Option<Guide>, Error> {
        let Some(name) = self.args.heuristic else { return Ok(None) };
        Ok(Some(Guide::Plain(match name {
            HeuristicName::OpenGround => AnyHeuristic::OpenGround,
            HeuristicName::Zero => AnyHeuristic::Zero,
            HeuristicName::Manhattan => AnyHeuristic::Manhattan,
            HeuristicName::Octile => AnyHeuristic::Octile,
            HeuristicName::Euclidean => AnyHeuristic::Euclidean,
            HeuristicName::Crossings => {
                let words = vec![0; crossings_words(map.width(), map.height())];
                return Ok(Some(Guide::Crossings(Crossings::new(map, words)?)));
            }
        })))
    }

    /// What 45 degrees cost, in the scale of the map's weights. It never rounds to nothing.
    fn turn_ticks(&self) -> Option<Cost> {
        let steps = self.args.turn_cost?;
        let least = Cost::from_ticks((steps > 0.0).into());
        Some(Cost::from_f64(steps * self.input.map.weight_scale())?.max(least))
    }

    fn turning(&self) -> Option<Turning> {
        let turning = Turning::new(self.turn_ticks()?);
        let turning = self.args.start_heading.into_iter().fold(turning, Turning::start_heading);
        Some(self.args.goal_heading.into_iter().fold(turning, Turning::goal_heading))
    }

    fn search(
        &self,
        map: &impl Map,
        algorithm: impl Algorithm,
        query: Query<&[Cell], &[Cell]>,
        observer: &mut dyn Observer,
    ) -> Result<Ending> {
        let mut planner = self.args.workspace.map_or(Ok(Planner::new()), Planner::with_bytes)?;
        let progress = Progress::new(None, "million units of work");
        let path = planner.begin(map, algorithm, query).and_then(|search| {
            while planner.step_observed(map, &search, Budget(1_000_000), observer)?.is_pending() {
                progress.advance(1);
            }
            planner.path().map(OwnedPath::from)
        });
        Ok(Ending { path, stats: planner.stats() })
    }

    /// The cost with the true square root of 2 and the file's own weights.
    fn cost(&self, map: &impl Map, path: &OwnedPath) -> f64 {
        let (loaded, cells) = (&self.input.map, path.cells());
        let (mut straight, mut diagonal) = (0.0, 0.0);
        for pair in cells.windows(2) {
            let is_diagonal = step_between(pair[0], pair[1]).is_some_and(|step| step.is_diagonal());
            *if is_diagonal { &mut diagonal } else { &mut straight } +=
                loaded.native_weight(pair[1]);
        }
        // Whatever the search charged beyond the steps was for turns.
        let travel = path_cost(map, self.diagonal, cells).unwrap_or(path.cost());
        let turn_ticks = self.turn_ticks().unwrap_or_default().ticks();
        let turns = path.cost().ticks().saturating_sub(travel.ticks()).checked_div(turn_ticks);
        let turning = turns.unwrap_or(0) as f64 * self.args.turn_cost.unwrap_or(0.0);
        let start = if self.args.count_start { loaded.native_weight(cells[0]) } else { 0.0 };
        start + straight + turning + diagonal * std::f64::consts::SQRT_2
    }
}
