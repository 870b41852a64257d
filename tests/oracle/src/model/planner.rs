//! One planner, whose sliced searches are interrupted by edits, cancellations and new searches.

use super::{Player, Scene, some_budget, some_length};
use crate::oracle::World;
use crate::trial::{Ends, Trial, refusal, some_distance};
use fastrand::Rng;
use waypost::grid::grid_words;
use waypost::plan::{AnyAlgorithm, AnyHeuristic, Guided, Live, Relaxed, Search, workspace_words};
use waypost::{AStar, Cost, Error, Path, PlannerIn, Query};

enum Begun {
    Any(Search<AnyAlgorithm, Ends, Relaxed<Ends>>),
    Live(Search<Live<AnyAlgorithm>, Ends, Relaxed<Ends>>),
    Guided(Search<Guided<AnyHeuristic>, Ends, Relaxed<Ends>>, u16),
}

struct Attempt {
    search: Begun,
    query: Query<Ends, Relaxed<Ends>>,
    /// The map at the beginning and at each step since.
    worlds: Vec<World>,
    is_short: bool,
}

#[derive(Default)]
pub struct Sliced {
    words: Vec<u32>,
    planner: Option<PlannerIn<Words>>,
    attempt: Option<Attempt>,
}

struct Words(Vec<u32>);

impl waypost::Workspace for Words {
    fn words(&self) -> &[u32] {
        &self.0
    }
    fn words_mut(&mut self) -> &mut [u32] {
        &mut self.0
    }
}

impl Sliced {
    fn begin(&mut self, scene: &Scene, rng: &mut Rng) {
        let (map, world) = (scene.map(), scene.world.clone());
        let promised = workspace_words(world.width, world.height)
            + 2 * 8
            + grid_words(world.width, world.height);
        if self.planner.is_none() || rng.u8(..4) == 0 {
            // The next planner gets what this one left in the words.
            self.words = self.planner.take().map_or(Vec::new(), |it| it.into_workspace().0);
            self.words.resize(some_length(promised, rng), rng.u32(..));
            self.planner = Some(PlannerIn::with_workspace(Words(self.words.clone())));
        }
        let planner = self.planner.as_mut().unwrap();
        let mut query =
            Query::between(Ends::of(&scene.some_ends(rng)), Ends::of(&scene.some_ends(rng)))
                .within(some_distance(rng))
                .free_start(rng.u8(..4) == 0);
        query = query.diagonal(scene.rule).partial(rng.u8(..4) == 0);
        if rng.u8(..4) == 0 {
            query = query.cost_limit(Cost::steps(rng.u32(..20)) * map.max_weight().into());
        }
        let (&algorithm, extra) = (rng.choice(AnyAlgorithm::ALL).unwrap(), [0, 30][rng.usize(..2)]);
        let search = if refusal(algorithm, map, scene.rule).is_none() {
            // An edit can give weights back to a map, and these two then refuse it.
            let needs_uniform = matches!(algorithm, AnyAlgorithm::Bfs | AnyAlgorithm::Jps);
            let may_gain_weights = map.as_grid().is_none() && !map.has_edge_walls();
            match rng.bool() && !(needs_uniform && may_gain_weights) {
                true => planner.begin(map, Live(algorithm), query).map(Begun::Live),
                false => planner.begin(map, algorithm, query).map(Begun::Any),
            }
        } else {
            let guided = AStar::with(AnyHeuristic::OpenGround).within_percent(extra);
            planner.begin(map, guided, query).map(|search| Begun::Guided(search, extra))
        };
        if let Err(error) = search {
            Trial::new(&world, &query).judge(Err(error), 0, "begin");
        }
        let is_short = self.words.len() < promised;
        self.attempt =
            search.ok().map(|search| Attempt { search, query, worlds: vec![world], is_short });
    }
}

impl Player for Sliced {
    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        let Some(mut attempt) = self.attempt.take().filter(|_| rng.u8(..16) != 0) else {
            self.begin(scene, rng);
            return None;
        };
        let (planner, is_cancelled) = (self.planner.as_mut()?, rng.u8(..16) == 0);
        if is_cancelled {
            planner.cancel();
        }
        let (progress, extra) = match &attempt.search {
            Begun::Any(search) => (planner.step(scene.map(), search, some_budget(rng)), 0),
            Begun::Live(search) => (planner.step(scene.map(), search, some_budget(rng)), 0),
            Begun::Guided(search, extra) => {
                (planner.step(scene.map(), search, some_budget(rng)), *extra)
            }
        };
        attempt.worlds.push(scene.world.clone());
        attempt.worlds.dedup();
        let (was_edited, is_live) =
            (attempt.worlds.len() > 1, matches!(attempt.search, Begun::Live(_)));
        if is_cancelled || was_edited && !is_live {
            assert_eq!(
                progress,
                Err(if is_cancelled { Error::NoSearch } else { Error::MapChanged })
            );
            return Some("planner: stopped");
        }
        match progress {
            Ok(progress) if progress.is_pending() => self.attempt = Some(attempt),
            Err(Error::WorkspaceFull) if attempt.is_short => return Some("planner: full"),
            _ if was_edited => {
                attempt.judge_live(scene, planner.path());
                return Some("planner: live");
            }
            _ => {
                assert_eq!(progress.err(), planner.path().err());
                let trial = Trial::new(&scene.world, &attempt.query);
                let answer = planner.path().map(|path| {
                    assert_eq!(trial.world.walk(&path, scene.rule), path.cost());
                    (path.cost(), path.is_partial(), path.cells().collect())
                });
                trial.judge(answer, extra, "a sliced search");
                return Some("planner");
            }
        }
        None
    }
}

impl Attempt {
    /// Holds the answer of a search that went on through edits to what [`Live`] promises.
    fn judge_live(&self, scene: &Scene, path: Result<Path, Error>) {
        let query = &self.query;
        let best_on = |world| Trial::new(world, query).expected();
        let mut unedited = scene.world.clone();
        for world in &self.worlds {
            unedited.edges.extend(&world.edges);
            let edited = world.cells().filter(|&cell| world.at(cell) != scene.world.at(cell));
            edited.for_each(|cell| unedited.set(cell, 0));
        }
        let has_copy = scene.map().as_grid().is_some() && !scene.map().has_edge_walls();
        let Ok(path) = path else {
            let is_right = match has_copy {
                true => self.worlds.iter().any(|world| best_on(world).err() == path.err()),
                false => best_on(&unedited).is_err(),
            };
            return assert!(is_right, "{path:?} for {query:?} on {:?}", self.worlds);
        };
        assert_eq!(Trial::new(&scene.world, query).world.walk(&path, scene.rule), path.cost());
        assert!(query.starts().contains(&path.start()));
        assert_eq!(query.is_goal(path.end()), !path.is_partial());
        assert!(path.cost() <= query.get_cost_limit().unwrap_or(Cost::MAX));
        // The path may have become dearer since it was found, if a weight on it was edited.
        let cost = path.cost().ticks();
        let is_right = match has_copy {
            true => self.worlds.iter().any(|world| best_on(world).is_ok_and(|best| best.1 == cost)),
            false => {
                path.cells().any(|cell| unedited.at(cell) == 0)
                    || best_on(&unedited).ok().is_none_or(|(miss, best)| miss > 0 || cost <= best)
            }
        };
        assert!(is_right, "{path:?} for {query:?} on {:?}", self.worlds);
    }
}
