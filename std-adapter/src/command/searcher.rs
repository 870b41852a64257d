//! The flags that pick a grid search, and running the one they pick.

use crate::error::{Error, Result};
use crate::planner::{landmarks, words_in};
use crate::{LoadedMap, Planner};
use clap::ValueEnum;
use waypost::plan::{
    Algorithm, AnyAlgorithm, AnyHeuristic, Crossings, Ground, Heuristic, Landmarks, Replanner,
    Turning, crossings_words, replanner_words,
};
use waypost::{AStar, Auto, Budget, Cell, Cost, Diagonal, Map, Observer, Path, Query, Stats};

/// Which search to run.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[command(next_help_heading = "Search")]
pub(super) struct SearchArgs {
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true)]
    pub algo: Algo,
    /// What guides A* [default: open-ground]
    #[arg(long, ignore_case = true, conflicts_with = "landmarks")]
    pub heuristic: Option<HeuristicName>,
    /// Guide A* with a table of costs to N landmarks; it is not part of the workspace
    #[arg(long, value_name = "N")]
    pub landmarks: Option<u8>,
    /// Use exactly this much memory, as firmware would [default: as much as needed]
    #[arg(long, value_name = "BYTES")]
    pub workspace: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Algo {
    /// The fastest optimal one for the map and the flags
    #[default]
    Auto,
    /// A*
    Astar,
    /// A* with no heuristic
    Dijkstra,
    /// Breadth-first search: no weights, and --diagonal never
    Bfs,
    /// Jump Point Search: no weights, and --diagonal strict
    Jps,
    /// The first search of D* Lite, the replanner
    Dstar,
}

impl Algo {
    /// `None` for D* Lite, which is not a planner's algorithm.
    pub fn of_planner(self) -> Option<AnyAlgorithm> {
        Some(match self {
            Self::Auto => AnyAlgorithm::Auto,
            Self::Astar => AnyAlgorithm::AStar,
            Self::Dijkstra => AnyAlgorithm::Dijkstra,
            Self::Bfs => AnyAlgorithm::Bfs,
            Self::Jps => AnyAlgorithm::Jps,
            Self::Dstar => return None,
        })
    }

    pub fn name(self) -> &'static str {
        self.of_planner().map_or("dstar", AnyAlgorithm::name)
    }

    /// The words that always suffice on `map` for one start.
    pub fn bound_words(self, map: &LoadedMap) -> usize {
        let (width, height) = (map.width(), map.height());
        match self.of_planner() {
            Some(it) if map.is_uniform() => it.uniform_workspace_words(width, height),
            Some(it) => it.workspace_words(width, height),
            None => replanner_words(width, height),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum HeuristicName {
    /// Manhattan without diagonals, octile with them
    OpenGround,
    /// None
    Zero,
    /// Columns plus rows; needs --diagonal never
    Manhattan,
    /// The shortest walk in eight directions
    Octile,
    /// The straight line
    Euclidean,
    /// The cheapest cell of each row, column and diagonal on the way; for weighted maps
    Crossings,
}

impl SearchArgs {
    /// Refuses `flag`, if it `is_given`, with any algorithm but those `allowed`.
    pub fn allow(&self, flag: &str, is_given: bool, allowed: &[Algo]) -> Result<()> {
        if !is_given || self.algo == Algo::Auto || allowed.contains(&self.algo) {
            return Ok(());
        }
        let names: Vec<_> = allowed.iter().map(|algo| algo.name()).collect();
        let (own, names) = (self.algo.name(), names.join(", "));
        Err(Error::invalid(format!(
            "{flag} does not go with --algo {own}, only with auto, {names}"
        )))
    }

    pub fn check(&self) -> Result<()> {
        self.allow("--heuristic", self.heuristic.is_some(), &[Algo::Astar])?;
        self.allow("--landmarks", self.landmarks.is_some(), &[Algo::Astar])
    }

    /// Blames the flag that made core refuse a search.
    pub fn refusal(&self, error: waypost::Error) -> Error {
        Error::invalid(error).about(match self.heuristic.and_then(|it| it.to_possible_value()) {
            Some(value) => format!("--heuristic {}", value.get_name()),
            None => format!("--algo {}", self.algo.name()),
        })
    }

    fn guide(&self, map: &dyn Map, diagonal: Diagonal) -> Result<Option<Guide>> {
        if let Some(count) = self.landmarks {
            return Ok(Some(Guide::Landmarks(landmarks(map, diagonal, count)?)));
        }
        let Some(name) = self.heuristic else { return Ok(None) };
        Ok(Some(Guide::Plain(match name {
            HeuristicName::OpenGround => AnyHeuristic::OpenGround,
            HeuristicName::Zero => AnyHeuristic::Zero,
            HeuristicName::Manhattan => AnyHeuristic::Manhattan,
            HeuristicName::Octile => AnyHeuristic::Octile,
            HeuristicName::Euclidean => AnyHeuristic::Euclidean,
            HeuristicName::Crossings => {
                let table =
                    Crossings::new(map, vec![0; crossings_words(map.width(), map.height())]);
                return Ok(Some(Guide::Crossings(table.map_err(|error| self.refusal(error))?)));
            }
        })))
    }
}

/// Every heuristic in one type, so that each search is compiled once for them all.
enum Guide {
    Plain(AnyHeuristic),
    Crossings(Crossings<Vec<u32>>),
    Landmarks(Landmarks<Vec<u32>>),
}

macro_rules! with_guide {
    ($guide:expr, $inner:ident => $body:expr) => {
        match $guide {
            Guide::Plain($inner) => $body,
            Guide::Crossings($inner) => $body,
            Guide::Landmarks($inner) => $body,
        }
    };
}

impl Heuristic for &Guide {
    #[inline]
    fn estimate(&self, from: Cell, goal: Cell, ground: Ground) -> Cost {
        with_guide!(self, inner => inner.estimate(from, goal, ground))
    }

    fn is_consistent(&self) -> bool {
        with_guide!(self, inner => inner.is_consistent())
    }

    fn check(&self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> Result<(), waypost::Error> {
        with_guide!(self, inner => inner.check(map, diagonal))
    }
}

/// What a search gave: whatever was read from its path, and its statistics.
pub(super) type Ending<T> = (Result<T, waypost::Error>, Stats);

/// An observer that is also told when a slice of [`SLICE`] has not ended the search.
pub(super) trait Watcher: Observer {
    fn still_searching(&mut self) {}
}

impl Watcher for () {}

const SLICE: Budget = Budget(1_000_000);

/// The chosen search with its memory and tables, ready for any number of queries on one map.
pub(super) struct Searcher {
    algo: Algo,
    guide: Option<Guide>,
    planner: Planner,
    replanner_words: Vec<u32>,
}

impl Searcher {
    pub fn new(args: &SearchArgs, map: &dyn Map, diagonal: Diagonal) -> Result<Self> {
        let (planner, replanner_words) = match (args.algo, args.workspace) {
            (Algo::Dstar, bytes) => {
                let enough = replanner_words(map.width(), map.height()).saturating_mul(4);
                (Planner::new(), words_in(bytes.unwrap_or(enough))?)
            }
            (_, Some(bytes)) => (Planner::with_bytes(bytes)?, Vec::new()),
            (_, None) => (Planner::new(), Vec::new()),
        };
        Ok(Self { algo: args.algo, guide: args.guide(map, diagonal)?, planner, replanner_words })
    }

    /// What [`Searcher::run`] uses for `query`. `None` is D* Lite.
    pub fn choice<S: AsRef<[Cell]>>(
        &self,
        map: &impl Map,
        query: &Query<S, S>,
    ) -> Option<AnyAlgorithm> {
        match self.algo {
            Algo::Auto if self.guide.is_some() => Some(AnyAlgorithm::AStar),
            Algo::Auto => Some(Auto::choice(map, query)),
            algo => algo.of_planner(),
        }
    }

    /// D* Lite takes only the first start.
    pub fn run<S: AsRef<[Cell]>, T>(
        &mut self,
        map: &impl Map,
        query: Query<S, S>,
        watcher: &mut impl Watcher,
        read: impl FnOnce(Path<'_>) -> T,
    ) -> Ending<T> {
        match (&self.guide, self.choice(map, &query)) {
            (Some(guide), _) => find(&mut self.planner, map, AStar::with(guide), query, watcher),
            (None, Some(algorithm)) => find(&mut self.planner, map, algorithm, query, watcher),
            (None, None) => return self.replan(map, &query, watcher, read),
        }
        .read(&self.planner, read)
    }

    /// Like [`Searcher::run`], with A* or Dijkstra over headings too.
    pub fn run_turning<S: AsRef<[Cell]>, T>(
        &mut self,
        map: &impl Map,
        turning: Turning,
        query: Query<S, S>,
        watcher: &mut impl Watcher,
        read: impl FnOnce(Path<'_>) -> T,
    ) -> Ending<T> {
        let is_blind = self.algo == Algo::Dijkstra;
        let usual =
            Guide::Plain(if is_blind { AnyHeuristic::Zero } else { AnyHeuristic::OpenGround });
        let algorithm = turning.with(self.guide.as_ref().unwrap_or(&usual));
        find(&mut self.planner, map, algorithm, query, watcher).read(&self.planner, read)
    }

    fn replan<S: AsRef<[Cell]>, T>(
        &mut self,
        map: &impl Map,
        query: &Query<S, S>,
        watcher: &mut impl Watcher,
        read: impl FnOnce(Path<'_>) -> T,
    ) -> Ending<T> {
        let query = Query::between(query.starts()[0], query.goals()).diagonal(query.get_diagonal());
        let mut replanner = match Replanner::begin(map, query, &mut self.replanner_words[..]) {
            Ok(replanner) => replanner,
            Err(error) => return (Err(error), Stats::default()),
        };
        let ended = until_done(watcher, |_| replanner.step(map, SLICE));
        (ended.and_then(|()| replanner.path()).map(read), replanner.stats())
    }
}

/// How a planner's search ended. It is apart from the reading, so that each search is compiled
/// once whatever reads its path.
struct Found(Result<(), waypost::Error>);

impl Found {
    fn read<T>(self, planner: &Planner, read: impl FnOnce(Path<'_>) -> T) -> Ending<T> {
        (self.0.and_then(|()| planner.path()).map(read), planner.stats())
    }
}

fn find<S: AsRef<[Cell]>>(
    planner: &mut Planner,
    map: &impl Map,
    algorithm: impl Algorithm,
    query: Query<S, S>,
    watcher: &mut impl Watcher,
) -> Found {
    Found(planner.begin(map, algorithm, query).and_then(|search| {
        until_done(watcher, |watcher| planner.step_observed(map, &search, SLICE, watcher))
    }))
}

fn until_done<W: Watcher>(
    watcher: &mut W,
    mut step: impl FnMut(&mut W) -> Result<waypost::Progress, waypost::Error>,
) -> Result<(), waypost::Error> {
    while step(watcher)?.is_pending() {
        watcher.still_searching();
    }
    Ok(())
}
