//! Every algorithm, with every heuristic, on a query that has some options on together.

use crate::guide::Guide;
use crate::oracle::World;
use crate::trial::{AnyQuery, Ends, Limits, Trial, refusal};
use crate::turns::Turns;
use fastrand::Rng;
use std::collections::BTreeMap;
use waypost::grid::{Distance, grid_words};
use waypost::plan::{
    Algorithm, AnyAlgorithm, AnyHeuristic, Compact, Crossings, Goal, Heuristic, Hierarchy,
    JumpTable, Landmarks, Live, Replanner, Turning, Unsupported, Where, crossings_words,
    landmarks_words, replanner_words, workspace_words,
};
use waypost::{AStar, Cell, Cost, Diagonal, Error, Map, Query};

/// How many answers were judged, for each algorithm with each heuristic. A refusal counts too.
pub type Tally = BTreeMap<(String, String), usize>;

/// The option that makes the goal a [`Where`].
const PREDICATE: &str = "predicate";

/// The names of a query's options. They are read from its fields, so a new one cannot be left out.
pub fn names() -> Vec<String> {
    let printed = format!("{:#?}", Query::new((0, 0), (0, 0)).free_start(false));
    let fields = printed.lines().filter_map(|line| Some(line.trim().split_once(':')?.0));
    // The `aimer` comes with `partial`.
    let parts_of_values = ["x", "y", "squared", "whole", "aimer"];
    let mut names: Vec<_> = fields.filter(|it| !parts_of_values.contains(it)).collect();
    names.dedup();
    names.into_iter().chain([PREDICATE]).map(String::from).collect()
}

/// A random query in which each of `options` makes a difference, as far as chance allows.
fn query_with(options: &[&str], world: &World, rule: Diagonal, rng: &mut Rng) -> AnyQuery {
    let walls = world.walls();
    let a_wall = |rng: &mut Rng| rng.choice(&walls).copied().filter(|_| rng.u8(..4) != 0);
    let mut starts = vec![world.likely_free_cell(rng)];
    let mut goals = vec![world.likely_free_cell(rng)];
    let (mut partial, mut free_start, mut has_limit) = (false, false, false);
    let mut within = Distance::ZERO;
    for &option in options {
        match option {
            "start" => starts.extend((0..rng.u8(1..4)).map(|_| world.any_cell(rng))),
            "goal" => goals.extend((0..rng.u8(1..4)).map(|_| world.any_cell(rng))),
            "partial" => partial = true,
            "cost_limit" => has_limit = true,
            "within" => within = Distance::from_squared([1, 2, 5, 30][rng.usize(..4)]),
            "free_start" => free_start = true,
            // The caller sees to these.
            "diagonal" | PREDICATE => {}
            _ => panic!("say here how to turn on `{option}`"),
        }
    }
    if free_start {
        starts[0] = a_wall(rng).unwrap_or(starts[0]);
    }
    if (partial || within != Distance::ZERO) && rng.bool() {
        goals[0] = a_wall(rng).unwrap_or(goals[0]);
    }
    let query = Query::between(Ends::of(&starts), Ends::of(&goals));
    let query = query.diagonal(rule).partial(partial).within(within).free_start(free_start);
    if !has_limit {
        return query;
    }
    let best = Trial::new(world, &query).expected().map_or(99_999, |(_, cost)| cost);
    let limit = [best, best.saturating_sub(1), best / 2, best + best / 8][rng.usize(..4)];
    query.cost_limit(Cost::from_ticks(limit))
}

/// A map, with the tables that were built for it.
#[derive(Clone, Copy)]
pub struct Stage<'a> {
    pub world: &'a World,
    pub map: &'a dyn Map,
    pub rule: Diagonal,
    pub hierarchy: Option<Hierarchy<&'a [u32]>>,
    /// The oracle for turns is slow on a large map.
    pub has_turning: bool,
}

impl Stage<'_> {
    /// Puts a query with each set of options to everything.
    pub fn play(&self, sets: &[Vec<&str>], rng: &mut Rng, tally: &mut Tally) {
        let Self { world, map, rule, .. } = *self;
        let (width, height, count) = (world.width, world.height, rng.u8(1..4));
        let storage = vec![7; landmarks_words(width, height, count)];
        let landmarks = Landmarks::new(map, rule, count, storage).unwrap();
        let crossings = Crossings::new(map, vec![7; crossings_words(width, height)]).unwrap();
        // Never too high between free cells, but zero at one cell in three.
        let patchy = |from: Cell, goal: Cell| {
            let steps = from.x.abs_diff(goal.x).max(from.y.abs_diff(goal.y));
            let is_known = !(from.x * 7 + from.y * 5).is_multiple_of(3);
            match world.at(from) {
                0 => Cost::MAX,
                _ => Cost::steps(steps.into()) * u32::from(is_known) * map.min_weight().into(),
            }
        };
        let guides = [
            ("Landmarks", Guide::Landmarks(&landmarks)),
            ("Crossings", Guide::Crossings(&crossings)),
            ("F", Guide::Closure(&patchy)),
        ];
        let mut words = Vec::new();
        for options in sets {
            let listed = query_with(options, world, rule, rng);
            let is_predicate = options.contains(&PREDICATE);
            let trial = Trial::new(world, &listed);
            let trial = if is_predicate { trial.by_predicate() } else { trial };
            let mut turns = Turns::random(rng);
            // A goal that is reached facing the wrong way is nearest, and yet no goal.
            turns.goal_heading = turns.goal_heading.filter(|_| !listed.get_partial());
            let turning = self.has_turning.then(|| (turns, trial.with_turns(world, turns)));
            let mut round = Round { stage: self, trial, turning, rng, words: &mut words, tally };
            if is_predicate {
                let is_goal = |cell| listed.is_goal(cell);
                let query =
                    Query::between(Ends::of(listed.starts()), Where(&is_goal as &dyn Fn(_) -> _));
                let query = listed.get_cost_limit().map_or(query, |limit| query.cost_limit(limit));
                let query = query.diagonal(rule).partial(listed.get_partial());
                round.put_to_all(query.free_start(listed.get_free_start()), &guides);
            } else {
                round.put_to_all(listed, &guides);
                round.put_to_others(listed, &guides);
            }
        }
    }
}

/// One query on its way through the algorithms.
struct Round<'a> {
    stage: &'a Stage<'a>,
    trial: Trial<'a>,
    turning: Option<(Turns, Trial<'a>)>,
    rng: &'a mut Rng,
    words: &'a mut Vec<u32>,
    tally: &'a mut Tally,
}

/// What an algorithm promises for one query.
#[derive(Clone, Copy)]
struct Promise {
    limits: Limits,
    extra_percent: u16,
    has_turns: bool,
    /// Any of these may be given. If there is none, the query must be answered.
    refusals: [Option<Unsupported>; 3],
}

impl Round<'_> {
    fn size(&self) -> (u16, u16) {
        (self.stage.world.width, self.stage.world.height)
    }

    /// For a bound that is stated for one start.
    fn promise(&self, words: usize, words_for_each_start: usize) -> Promise {
        let words = words + words_for_each_start * (self.trial.starts().len() - 1);
        let limits = Limits { words, work: u32::MAX, is_live: false };
        Promise { limits, extra_percent: 0, has_turns: false, refusals: [None; 3] }
    }

    fn promise_of(&self, algorithm: AnyAlgorithm, is_predicate: bool) -> Promise {
        let (Stage { map, rule, .. }, (width, height)) = (*self.stage, self.size());
        let words = match map.is_uniform() {
            true => algorithm.uniform_workspace_words(width, height),
            false => algorithm.workspace_words(width, height),
        };
        let needs_cells = is_predicate && algorithm == AnyAlgorithm::Jps;
        let refusals =
            [refusal(algorithm, map, rule), needs_cells.then_some(Unsupported::Predicate), None];
        Promise { refusals, ..self.promise(words, 8) }
    }

    fn put_to_all<G: Goal + Copy>(&mut self, query: Query<Ends, G>, guides: &[(&str, Guide)]) {
        let is_predicate = query.goals().is_empty();
        for &algorithm in AnyAlgorithm::ALL {
            let promise = self.promise_of(algorithm, is_predicate);
            self.put((&format!("{algorithm:?}"), ""), algorithm, query, promise);
        }
        for &heuristic in AnyHeuristic::ALL {
            self.put_with(&format!("{heuristic:?}"), heuristic, query);
        }
        for &(name, guide) in guides {
            self.put_with(name, guide, query);
        }
        let (width, height) = self.size();
        if let Ok(table) = JumpTable::new(self.stage.map, vec![7; JumpTable::words(width, height)])
        {
            let refusals = self.promise_of(AnyAlgorithm::Jps, is_predicate).refusals;
            let promise =
                Promise { refusals, ..self.promise(JumpTable::workspace_words(width, height), 8) };
            self.put(("JumpTable", ""), &table, query, promise);
        }
        if let Some(table) = self.stage.hierarchy {
            let mut promise = self.promise(table.workspace_words(), 0);
            promise.limits.work = table.most_work_for(&query);
            promise.refusals = [
                (self.stage.rule != Diagonal::Strict).then_some(Unsupported::Diagonal),
                is_predicate.then_some(Unsupported::Predicate),
                query.get_partial().then_some(Unsupported::Partial),
            ];
            self.put(("Hierarchy", ""), table, query, promise);
        }
    }

    /// The algorithms that take a heuristic.
    fn put_with<G: Goal + Copy>(
        &mut self,
        name: &str,
        heuristic: impl Heuristic + Copy,
        query: Query<Ends, G>,
    ) {
        let (width, height) = self.size();
        let needs_four_ways = name == "Manhattan" && self.stage.rule != Diagonal::Never;
        let by_rule = needs_four_ways.then_some(Unsupported::Diagonal);
        for extra_percent in [0, [10, 150][self.rng.usize(..2)]] {
            let promise = self.promise(workspace_words(width, height), 8);
            let promise = Promise { extra_percent, refusals: [by_rule, None, None], ..promise };
            let guided = AStar::with(heuristic).within_percent(extra_percent);
            self.put(("Guided", name), guided, query, promise);
        }
        let inconsistent = (!heuristic.is_consistent()).then_some(Unsupported::Heuristic);
        let refusals = [by_rule, inconsistent, None];
        let promise = Promise { refusals, ..self.promise_of(AnyAlgorithm::Compact, false) };
        self.put(("Compact", name), Compact::with(heuristic), query, promise);
        if let Some((turns, _)) = self.turning {
            let promise = self.promise(Turning::workspace_words(width, height), 24);
            let promise = Promise { refusals, has_turns: true, ..promise };
            self.put(("Turning", name), turns.algorithm().with(heuristic), query, promise);
        }
    }

    /// Those that treat a predicate no differently, or take none. Each takes long to compile.
    fn put_to_others(&mut self, query: AnyQuery, guides: &[(&str, Guide)]) {
        let (Stage { map, world, .. }, (width, height)) = (*self.stage, self.size());
        let live = |mut promise: Promise| {
            promise.limits.words += grid_words(width, height);
            promise.limits.is_live = true;
            promise
        };
        for &algorithm in AnyAlgorithm::ALL {
            let mut promise = live(self.promise_of(algorithm, false));
            let needs_a_copy = algorithm == AnyAlgorithm::Jps && map.as_grid().is_none();
            promise.refusals[2] = needs_a_copy.then_some(Unsupported::Edits);
            self.put(("Live", ""), Live(algorithm), query, promise);
        }
        for &(name, guide) in guides {
            let extra_percent = [0, 150][self.rng.usize(..2)];
            let promise = live(self.promise(workspace_words(width, height), 8));
            let algorithm = Live(AStar::with(guide).within_percent(extra_percent));
            self.put(("Live", name), algorithm, query, Promise { extra_percent, ..promise });
        }
        let &[start] = query.starts() else { return };
        let from_one = Query::between(start, Ends::of(query.goals())).diagonal(self.stage.rule);
        let from_one = query.get_cost_limit().map_or(from_one, |limit| from_one.cost_limit(limit));
        let from_one = from_one.partial(query.get_partial()).within(query.get_within());
        let from_one = from_one.free_start(query.get_free_start());
        let storage = vec![7; replanner_words(width, height)];
        let answer = Replanner::begin(map, from_one, storage)
            .and_then(|mut replanner| replanner.find(map).map(|path| self.trial.read(&path)));
        match answer {
            _ if query.get_partial() => assert_eq!(answer, Err(Unsupported::Partial.into())),
            Err(Error::Overflow) => assert!(world.weights.iter().any(|&weight| weight > 255)),
            _ => _ = self.trial.judge(answer, 0, "the replanner"),
        }
        *self.tally.entry(("Replanner".into(), String::new())).or_default() += 1;
    }

    fn put<G: Goal + Copy>(
        &mut self,
        (name, heuristic): (&str, &str),
        algorithm: impl Algorithm + Copy,
        query: Query<Ends, G>,
        promise: Promise,
    ) {
        let trial = match &self.turning {
            Some((_, with_turns)) if promise.has_turns => with_turns,
            _ => &self.trial,
        };
        let label = format!("{name} {heuristic} +{}%", promise.extra_percent);
        let map = self.stage.map;
        let answer =
            trial.run(map, algorithm, query, (&label, promise.limits), self.rng, self.words);
        let refusals: Vec<Error> =
            promise.refusals.into_iter().flatten().map(Error::from).collect();
        // The ends may be found wanting before the algorithm is.
        let is_refused = answer.as_ref().is_err_and(|error| {
            refusals.contains(error) || !refusals.is_empty() && trial.expected() == Err(*error)
        });
        if !is_refused {
            assert!(refusals.is_empty(), "{label} gave {answer:?}, and none of {refusals:?}");
            trial.judge(answer, promise.extra_percent, &label);
        }
        *self.tally.entry((name.into(), heuristic.into())).or_default() += 1;
    }
}
