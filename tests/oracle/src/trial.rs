//! One random query, put to every algorithm and judged by the oracle.
//!
//! The property tests, the soak test and the fuzzer all run this.

use crate::oracle::World;
use crate::turns::Turns;
use fastrand::Rng;
use std::borrow::Cow;
use waypost::grid::{Distance, grid_words};
use waypost::plan::{Algorithm, AnyAlgorithm, Goal, Hierarchy, Relaxed, Unsupported};
use waypost::{Budget, Cell, Cost, Diagonal, Error, Map, Path, PlannerIn, Query};

/// What a search gave, detached from its planner.
pub type Answer = Result<(Cost, bool, Vec<Cell>), Error>;

/// A query with what the oracle says about it.
pub struct Trial<'a> {
    /// The map, with the starts made free if the query asks for that.
    pub world: Cow<'a, World>,
    query: AnyQuery,
    distances: Vec<Option<u64>>,
    /// Whether the search is given the goals as a predicate.
    is_predicate: bool,
    turns: Option<Turns>,
}

/// What a search says that it stays within.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub words: usize,
    pub work: u32,
    /// Whether its first step copies the map, and its last walks the path.
    pub is_live: bool,
}

impl Limits {
    fn words(words: usize) -> Self {
        Self { words, work: u32::MAX, is_live: false }
    }
}

/// How far a step on a grid may go beyond its budget, as [`Budget`] says.
const LARGEST_PIECE: u32 = 40;

/// Plays a random query on `world` and returns how many searches were judged.
pub fn play(world: &World, rng: &mut Rng, words: &mut Vec<u32>) -> usize {
    with_random_query(world, rng, &mut |query, rng| {
        let maps = world.maps();
        let map = &*maps[if rng.bool() { 0 } else { rng.usize(..maps.len()) }];
        Trial::new(world, &query).put_to_all(map, rng, words)
    })
}

/// Plays a random query on the hierarchy of a uniform `world`, in the workspace that it promises.
pub fn play_hierarchy(world: &World, table: Hierarchy<&[u32]>, rng: &mut Rng) -> usize {
    with_random_query(world, rng, &mut |query, rng| {
        let query = query.diagonal(Diagonal::Strict).partial(false);
        let (trial, name) = (Trial::new(world, &query), "a hierarchy");
        let limits =
            Limits { work: table.most_work_for(&query), ..Limits::words(table.workspace_words()) };
        let answer = trial.run(&world.grid(), table, query, (name, limits), rng, &mut Vec::new());
        trial.judge(answer, 0, name)
    })
}

/// Plays queries of the one kind that sweeps take.
pub fn play_sweeps(world: &World, rng: &mut Rng, words: &mut Vec<u32>) -> usize {
    let (map, name) = (world.weighted(), "sweeps");
    let limits = Limits::words(AnyAlgorithm::Sweep.workspace_words(world.width, world.height));
    let play = |_| {
        let query = Query::new(world.likely_free_cell(rng), world.likely_free_cell(rng));
        let trial = Trial::new(world, &query);
        trial.judge(
            trial.run(&map, AnyAlgorithm::Sweep, trial.query, (name, limits), rng, words),
            0,
            name,
        )
    };
    (0..6).map(play).sum()
}

/// Puts every pair of free cells to a hierarchy, in the workspace and the work that it promises. Gives
/// the most of each that was used.
pub fn all_pairs(world: &World, table: Hierarchy<&[u32]>) -> (usize, u32) {
    let (map, mut words, mut most) = (world.grid(), vec![0; table.workspace_words()], (0, 0));
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    let free = world.cells().filter(|&cell| world.at(cell) != 0);
    for start in free.clone() {
        let distances = world.distances(&[start], Diagonal::Strict);
        for goal in free.clone() {
            let search = planner.begin(&map, table, Query::new(start, goal)).unwrap();
            let ending = planner.step(&map, &search, Budget(table.most_work()));
            let cost = ending.and_then(|_| planner.path()).map(|path| {
                assert_eq!((path.start(), path.end()), (start, goal));
                assert_eq!(world.walk(&path, Diagonal::Strict), path.cost());
                path.cost().ticks()
            });
            assert_eq!(
                cost,
                distances[world.index(goal)].ok_or(Error::Unreachable),
                "{start} {goal} {world:?}"
            );
            most = (most.0.max(planner.stats().peak_words()), most.1.max(planner.stats().work));
        }
    }
    most
}

/// The one type of query that this crate compiles the searches for.
pub(crate) type AnyQuery = Query<Ends, Relaxed<Ends>>;

/// Up to four cells, which a search can own and copy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends([Cell; 4], usize);

impl Ends {
    pub fn of(cells: &[Cell]) -> Self {
        let mut ends = Self(Default::default(), cells.len());
        ends.0[..cells.len()].copy_from_slice(cells);
        ends
    }
}

impl AsRef<[Cell]> for Ends {
    fn as_ref(&self) -> &[Cell] {
        &self.0[..self.1]
    }
}

fn with_random_query(
    world: &World,
    rng: &mut Rng,
    put: &mut dyn FnMut(AnyQuery, &mut Rng) -> usize,
) -> usize {
    let mut some_cells = || -> Vec<Cell> {
        let count = if rng.u8(..4) == 0 { rng.u8(2..5) } else { 1 };
        (0..count).map(|_| world.likely_free_cell(rng)).collect()
    };
    let (starts, goals) = (some_cells(), some_cells());
    let rule = [Diagonal::Strict, Diagonal::ALL[rng.usize(..Diagonal::ALL.len())]][rng.usize(..2)];
    let mut query = Query::between(Ends::of(&starts), Ends::of(&goals))
        .diagonal(rule)
        .partial(rng.u8(..4) == 0);
    let distances = world.distances(&starts, rule);
    if rng.u8(..4) == 0 {
        // Limits on and just below a real cost find the off-by-one faults.
        let cell = if rng.bool() { goals[0] } else { world.any_cell(rng) };
        let limit = distances[world.index(cell)].unwrap_or(9999).saturating_sub(rng.u64(..2));
        query = query.cost_limit(Cost::from_ticks(limit));
    }
    let query = query.within(some_distance(rng)).free_start(rng.u8(..4) == 0);
    put(query, rng)
}

/// A whole search with the optimised code of this crate, for tests that run long ones.
pub fn find<'a>(
    planner: &'a mut PlannerIn<&mut [u32]>,
    map: &dyn Map,
    algorithm: AnyAlgorithm,
    query: Query,
) -> Result<Path<'a>, Error> {
    let lists = Query::between(Ends::of(query.starts()), Relaxed::new(Ends::of(query.goals())));
    planner.find(map, algorithm, lists.diagonal(query.get_diagonal()).partial(query.get_partial()))
}

/// A tolerance for a goal, which is usually none.
pub fn some_distance(rng: &mut Rng) -> Distance {
    let most = [0, 0, 0, 0, 0, 3, 30, 900][rng.usize(..8)];
    Distance::from_squared(rng.u32(..=most))
}

impl<'a> Trial<'a> {
    pub fn new(world: &'a World, asked: &Query<impl AsRef<[Cell]>, impl Goal>) -> Self {
        let query = Query::between(Ends::of(asked.starts()), Ends::of(asked.goals()))
            .diagonal(asked.get_diagonal())
            .partial(asked.get_partial())
            .within(asked.get_within())
            .free_start(asked.get_free_start());
        let query = asked.get_cost_limit().map_or(query, |limit| query.cost_limit(limit));
        let mut world = Cow::Borrowed(world);
        for &start in query.starts().iter().filter(|_| query.get_free_start()) {
            let weight = world.at(start).max(1);
            world.to_mut().set(start, weight);
        }
        let distances = world.distances(query.starts(), query.get_diagonal());
        Self { world, query, distances, is_predicate: false, turns: None }
    }

    pub(crate) fn by_predicate(self) -> Self {
        Self { is_predicate: true, ..self }
    }

    /// The same query with turn costs. `world` is the map as it is, with no start made free.
    pub(crate) fn with_turns(&self, world: &World, turns: Turns) -> Self {
        let Self { query, is_predicate, .. } = *self;
        let starts = query.starts().iter().copied().filter(|&start| self.world.at(start) != 0);
        let starts: Vec<_> = starts.collect();
        let distances =
            turns.distances(world, &starts, query.get_diagonal(), |cell| query.is_goal(cell));
        Self { world: self.world.clone(), query, distances, is_predicate, turns: Some(turns) }
    }

    pub(crate) fn starts(&self) -> &[Cell] {
        self.query.starts()
    }

    fn put_to_all(&self, map: &dyn Map, rng: &mut Rng, words: &mut Vec<u32>) -> usize {
        let (query, (width, height)) = (self.query, (map.width(), map.height()));
        let for_starts = 8 * (query.starts().len() - 1);
        let mut judged = 0;
        for &algorithm in AnyAlgorithm::ALL {
            let enough = if map.is_uniform() {
                algorithm.uniform_workspace_words(width, height)
            } else {
                algorithm.workspace_words(width, height)
            };
            let limits = (algorithm.name(), Limits::words(enough + for_starts));
            let answer = self.run(map, algorithm, query, limits, rng, words);
            match refusal(algorithm, map, query.get_diagonal()) {
                Some(cause) => assert_eq!(answer, Err(cause.into())),
                None => judged += self.judge(answer, 0, algorithm.name()),
            }
        }
        judged
    }

    /// Checks each step of `path` and its cost.
    pub(crate) fn read(&self, path: &Path) -> (Cost, bool, Vec<Cell>) {
        let turns = self.turns.map_or(Cost::ZERO, |turns| turns.cost_of(path));
        assert_eq!(self.world.walk(path, self.query.get_diagonal()) + turns, path.cost());
        (path.cost(), path.is_partial(), path.cells().collect())
    }

    /// Searches whole, in slices in exactly the peak memory, and in less, all in used `words`.
    pub(crate) fn run<G: Goal + Copy>(
        &self,
        map: &dyn Map,
        algorithm: impl Algorithm + Copy,
        query: Query<Ends, G>,
        (name, limits): (&str, Limits),
        rng: &mut Rng,
        words: &mut Vec<u32>,
    ) -> Answer {
        let context = || format!("{name} for {:?} on {:?}", self.query, self.world);
        words.resize(words.len().max(limits.words), rng.u32(..40));
        let mut search_in = |size: usize, budget: Budget| {
            let mut planner = PlannerIn::with_workspace(&mut words[..size]);
            let mut largest_step = 0;
            let path = planner.begin(map, algorithm, query).and_then(|search| {
                loop {
                    let before = planner.stats().work;
                    let progress = planner.step(map, &search, budget);
                    largest_step = largest_step.max(planner.stats().work - before);
                    if !progress?.is_pending() {
                        return planner.path();
                    }
                }
            });
            (path.map(|path| self.read(&path)), planner.stats(), largest_step)
        };
        let (answer, stats, _) = search_in(limits.words, Budget::MAX);
        assert_ne!(answer, Err(Error::WorkspaceFull), "the bound must suffice: {}", context());
        assert!(stats.work <= limits.work, "{stats:?}: {}", context());

        let (peak, budget) = (stats.peak_words(), [1, 2, 7, 60][rng.usize(..4)]);
        let (sliced, sliced_stats, largest_step) = search_in(peak, Budget(budget));
        assert_eq!((&sliced, sliced_stats.expanded), (&answer, stats.expanded), "{}", context());
        let copy = grid_words(map.width(), map.height()) / 32;
        let walk = answer.as_ref().map_or(0, |(.., cells)| cells.len());
        let beyond = LARGEST_PIECE + if limits.is_live { (copy + walk) as u32 } else { 0 };
        let is_within = map.as_grid().is_none() || largest_step <= budget + beyond;
        assert!(is_within, "a step of {largest_step} units: {}", context());

        if peak > 0 {
            let less = if rng.bool() { peak - 1 } else { rng.usize(..peak) };
            assert_eq!(search_in(less, Budget::MAX).0, Err(Error::WorkspaceFull), "{}", context());
        }
        answer
    }

    /// The squared distance from the end to a goal, and the cost.
    pub fn expected(&self) -> Result<(u64, u64), Error> {
        let (world, query) = (&*self.world, self.query);
        let all_blocked = |cells: &[Cell]| cells.iter().all(|&cell| world.at(cell) == 0);
        if all_blocked(query.starts()) {
            return Err(Error::StartBlocked);
        }
        let is_partial = query.get_partial() && !self.is_predicate;
        if all_blocked(query.goals())
            && !is_partial
            && !self.is_predicate
            && query.get_within() == Distance::ZERO
        {
            return Err(Error::GoalBlocked);
        }
        let limit = query.get_cost_limit().unwrap_or(Cost::MAX).ticks();
        let endings = world.cells().zip(&self.distances).filter_map(|(cell, &cost)| {
            Some((self.miss(cell), cost.filter(|&cost| cost <= limit)?))
        });
        endings.min().filter(|&(miss, _)| miss == 0 || is_partial).ok_or(Error::Unreachable)
    }

    fn miss(&self, cell: Cell) -> u64 {
        let square = |a: u16, b: u16| u64::from(a.abs_diff(b)).pow(2);
        let gaps = self.query.goals().iter().map(|it| square(it.x, cell.x) + square(it.y, cell.y));
        let gap = gaps.min().unwrap();
        if Distance::from_squared(gap as u32) <= self.query.get_within() { 0 } else { gap }
    }

    pub fn judge(&self, answer: Answer, extra_percent: u16, name: &str) -> usize {
        let context = || format!("{name} gave {answer:?} for {:?} on {:?}", self.query, self.world);
        match (&answer, self.expected()) {
            (Ok((cost, is_partial, cells)), Ok((miss, best))) => {
                assert!(self.query.starts().contains(&cells[0]), "{}", context());
                assert_eq!(
                    (self.miss(cells[cells.len() - 1]), *is_partial),
                    (miss, miss != 0),
                    "{}",
                    context()
                );
                let most = best * (100 + u64::from(extra_percent)) / 100;
                let most = most.min(self.query.get_cost_limit().unwrap_or(Cost::MAX).ticks());
                assert!(
                    (best..=most).contains(&cost.ticks()),
                    "the best is {best}, but {}",
                    context()
                );
            }
            (answer, expected) => {
                assert_eq!(answer.as_ref().err(), expected.as_ref().err(), "{}", context())
            }
        }
        1
    }
}

/// Why `algorithm` must refuse, if it must.
pub fn refusal(algorithm: AnyAlgorithm, map: &dyn Map, rule: Diagonal) -> Option<Unsupported> {
    match algorithm {
        AnyAlgorithm::Bfs | AnyAlgorithm::Jps if !map.is_uniform() => Some(Unsupported::Weights),
        AnyAlgorithm::Jps if map.has_edge_walls() => Some(Unsupported::EdgeWalls),
        AnyAlgorithm::Jps if rule != Diagonal::Strict => Some(Unsupported::Diagonal),
        AnyAlgorithm::Bfs if rule != Diagonal::Never => Some(Unsupported::Diagonal),
        _ => None,
    }
}
