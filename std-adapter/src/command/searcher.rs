//! Running the search that the flags pick.
//!
//! Each mix of map, algorithm, query and observer is a copy of the search to compile. So only
//! plain queries, which `scen` times, run on the map's own type. All else shares one copy.

use super::guide::Guide;
use super::progress::Progress;
use super::search_args::{Algo, SearchArgs};
use crate::error::Result;
use crate::planner::words_in;
use crate::{LoadedMap, MapData, Planner};
use waypost::grid::Distance;
use waypost::plan::{
    Algorithm, AnyAlgorithm, AnyHeuristic, Hierarchy, JumpTable, Relaxed, Replanner, Sweep,
    Turning, Unsupported, replanner_words,
};
use waypost::{AStar, Auto, Budget, Cell, Diagonal, Error, Map, Observer, Path, Query, Stats};

pub(super) type AnyQuery<'a> = Query<&'a [Cell], Relaxed<&'a [Cell]>>;

pub(super) fn any_query<'a>(starts: &'a [Cell], goals: &'a [Cell], rule: Diagonal) -> AnyQuery<'a> {
    Query::between(starts, Relaxed::new(goals)).diagonal(rule)
}

/// What a search gave: whatever was read from its path, and its statistics.
pub(super) type Ending<T> = (Result<T, Error>, Stats);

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
    pub hierarchy: Option<Hierarchy<Vec<u32>>>,
    jump_table: Option<JumpTable<Vec<u32>>>,
    planner: Planner,
    replanner_words: Vec<u32>,
}

impl Searcher {
    pub fn new(args: &SearchArgs, map: &dyn Map, diagonal: Diagonal) -> Result<Self> {
        let hierarchy = match args.algo {
            Algo::Hierarchy if diagonal != Diagonal::Strict && !map.has_edge_walls() => {
                return Err(args.refusal(Unsupported::Diagonal.into()));
            }
            Algo::Hierarchy => Some(hierarchy_of(map).map_err(|it| it.about("--algo hierarchy"))?),
            _ => None,
        };
        let words = || vec![0; JumpTable::words(map.width(), map.height())];
        let jump_table = (args.algo == Algo::JumpTable).then(|| JumpTable::new(map, words()));
        let jump_table = jump_table.transpose().map_err(|error| args.refusal(error))?;
        let (planner, replanner_words) = match (args.algo, args.workspace) {
            (Algo::Dstar, bytes) => {
                let enough = replanner_words(map.width(), map.height()).saturating_mul(4);
                (Planner::new(), words_in(bytes.unwrap_or(enough))?)
            }
            (_, Some(bytes)) => (Planner::with_bytes(bytes)?, Vec::new()),
            (_, None) => (Planner::new(), Vec::new()),
        };
        Ok(Self {
            algo: args.algo,
            guide: args.guide(map, diagonal)?,
            hierarchy,
            jump_table,
            planner,
            replanner_words,
        })
    }

    /// The size of the table that was built first, if there is one.
    pub fn table_bytes(&self, map: &LoadedMap) -> Option<usize> {
        let of_jumps =
            self.jump_table.as_ref().map(|_| 4 * JumpTable::words(map.width(), map.height()));
        of_jumps.or(self.hierarchy.as_ref().map(|table| table.table_bytes()))
    }

    /// The bytes that suffice for any query on `map` from one of its starts.
    pub fn bound_bytes(&self, map: &LoadedMap) -> usize {
        let (width, height) = (map.width(), map.height());
        let for_one = match (&self.hierarchy, self.algo.of_planner()) {
            (Some(table), _) => return 4 * table.view().workspace_words(),
            (_, Some(it)) if map.is_uniform() => it.uniform_workspace_words(width, height),
            (_, Some(it)) => it.workspace_words(width, height),
            _ if self.jump_table.is_some() => JumpTable::workspace_words(width, height),
            (_, None) => replanner_words(width, height),
        };
        4 * (for_one + 2 * map.starts().len().saturating_sub(1))
    }

    /// What [`Searcher::run`] uses for `query`. `None` is D* Lite or a table.
    pub fn choice(&self, map: &LoadedMap, query: &AnyQuery) -> Option<AnyAlgorithm> {
        match self.algo {
            Algo::Auto if self.guide.is_some() => Some(AnyAlgorithm::AStar),
            Algo::Auto => Some(Auto::choice(map, query)),
            algo => algo.of_planner(),
        }
    }

    /// D* Lite takes only the first start.
    pub fn run<T>(
        &mut self,
        map: &LoadedMap,
        query: AnyQuery,
        watcher: Option<&mut dyn Watcher>,
        read: impl FnOnce(Path<'_>) -> T,
    ) -> Ending<T> {
        let ended = match (self.algo.of_planner(), &self.hierarchy, &self.jump_table) {
            (Some(algorithm), ..) => self.find(map, algorithm, query, watcher),
            (_, Some(table), _) => by_table(&mut self.planner, map, table, query, watcher),
            (.., Some(table)) => by_table(&mut self.planner, map, table, query, watcher),
            _ => return self.replan(map, &query, watcher.unwrap_or(&mut ()), read),
        };
        self.read(ended, read)
    }

    /// Like [`Searcher::run`], with A* or Dijkstra over headings too.
    pub fn run_turning<T>(
        &mut self,
        map: &LoadedMap,
        turning: Turning,
        query: AnyQuery,
        watcher: &mut dyn Watcher,
        read: impl FnOnce(Path<'_>) -> T,
    ) -> Ending<T> {
        let is_blind = self.algo == Algo::Dijkstra;
        let usual =
            Guide::Plain(if is_blind { AnyHeuristic::Zero } else { AnyHeuristic::OpenGround });
        let algorithm = turning.with(self.guide.as_ref().unwrap_or(&usual));
        let ended = watched(&mut self.planner, map, algorithm, query, watcher);
        self.read(ended, read)
    }

    fn read<T>(&self, ended: Result<(), Error>, read: impl FnOnce(Path<'_>) -> T) -> Ending<T> {
        (ended.and_then(|()| self.planner.path()).map(read), self.planner.stats())
    }

    fn find(
        &mut self,
        map: &LoadedMap,
        algorithm: AnyAlgorithm,
        query: AnyQuery,
        watcher: Option<&mut dyn Watcher>,
    ) -> Result<(), Error> {
        let planner = &mut self.planner;
        if let Some(query) = plain(&query, &watcher) {
            let guided = self.guide.as_ref().map(AStar::with);
            let is_chosen = algorithm == AnyAlgorithm::Auto && !map.is_uniform();
            let algorithm = if is_chosen { Auto::choice(map, &query) } else { algorithm };
            return match (map.data(), guided, algorithm) {
                (MapData::Grid(map), None, _) => planner.find(map, algorithm, query),
                (MapData::Grid(map), Some(guided), _) => planner.find(map, guided, query),
                (MapData::Weights8(map), None, AnyAlgorithm::AStar) => {
                    planner.find(map, AStar, query)
                }
                (MapData::Weights16(map), None, AnyAlgorithm::AStar) => {
                    planner.find(map, AStar, query)
                }
                (MapData::Weights8(map), None, AnyAlgorithm::Sweep) => {
                    planner.find(map, Sweep, query)
                }
                (MapData::Weights16(map), None, AnyAlgorithm::Sweep) => {
                    planner.find(map, Sweep, query)
                }
                (MapData::Maze(map), None, _) => planner.find(map, algorithm, query),
                (_, Some(guided), _) => planner.find(map, guided, query),
                (_, None, _) => planner.find(map, algorithm, query),
            }
            .map(drop);
        }
        let nobody = &mut ();
        let watcher = watcher.unwrap_or(nobody);
        match &self.guide {
            Some(guide) => watched(planner, map, AStar::with(guide), query, watcher),
            None => watched(planner, map, algorithm, query, watcher),
        }
    }

    fn replan<T>(
        &mut self,
        map: &LoadedMap,
        query: &AnyQuery,
        watcher: &mut dyn Watcher,
        read: impl FnOnce(Path<'_>) -> T,
    ) -> Ending<T> {
        let query = Query::between(query.starts()[0], query.goals())
            .diagonal(query.get_diagonal())
            .within(query.get_within())
            .free_start(query.get_free_start());
        let mut replanner = match Replanner::begin(map, query, &mut self.replanner_words[..]) {
            Ok(replanner) => replanner,
            Err(error) => return (Err(error), Stats::default()),
        };
        let ended = until_done(watcher, &mut |_| match map.data() {
            MapData::Grid(map) => replanner.step(map, SLICE),
            MapData::Weights8(map) => replanner.step(map, SLICE),
            MapData::Weights16(map) => replanner.step(map, SLICE),
            _ => replanner.step(map, SLICE),
        });
        (ended.and_then(|()| replanner.path()).map(read), replanner.stats())
    }
}

/// Builds a hierarchy, and shows the progress of a long run.
pub(super) fn hierarchy_of(map: &dyn Map) -> Result<Hierarchy<Vec<u32>>> {
    let progress = Progress::new(Some(100), "of the hierarchy");
    crate::build_hierarchy_with_progress(map, |share| progress.reach((share * 100.0) as usize))
}

/// The query as one of two cells, if it is no more than that and nobody watches.
fn plain(query: &AnyQuery, watcher: &Option<&mut dyn Watcher>) -> Option<Query> {
    let (None, &[start], &[goal]) = (watcher, query.starts(), query.goals()) else { return None };
    let plain = Query::new(start, goal).diagonal(query.get_diagonal()).partial(query.get_partial());
    (query.get_within() == Distance::ZERO && !query.get_free_start()).then_some(plain)
}

fn by_table(
    planner: &mut Planner,
    map: &LoadedMap,
    table: impl Algorithm,
    query: AnyQuery,
    watcher: Option<&mut dyn Watcher>,
) -> Result<(), Error> {
    match (map.grid(), plain(&query, &watcher)) {
        (Some(grid), Some(query)) => planner.find(grid, table, query).map(drop),
        _ => watched(planner, map, table, query, watcher.unwrap_or(&mut ())),
    }
}

fn watched(
    planner: &mut Planner,
    map: &LoadedMap,
    algorithm: impl Algorithm,
    query: AnyQuery,
    watcher: &mut dyn Watcher,
) -> Result<(), Error> {
    let search = planner.begin(map, algorithm, query)?;
    until_done(watcher, &mut |watcher| planner.step_observed(map, &search, SLICE, watcher))
}

type Step<'a> = dyn FnMut(&mut dyn Watcher) -> Result<waypost::Progress, Error> + 'a;

fn until_done(watcher: &mut dyn Watcher, step: &mut Step) -> Result<(), Error> {
    while step(watcher)?.is_pending() {
        watcher.still_searching();
    }
    Ok(())
}
