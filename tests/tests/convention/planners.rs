use std::fmt::Debug;
use waypost::graph::GridGraph;
use waypost::plan::{AnyAlgorithm, Replanner};
use waypost::prelude::*;

pub type Level = Grid<Vec<u32>>;

pub const START: Cell = Cell::new(0, 0);
pub const GOAL: Cell = Cell::new(11, 0);

/// A room with a wall across it, which has a gap at the bottom.
pub fn level() -> Level {
    let mut level = Grid::with_storage(vec![7; Grid::words(12, 9)]);
    level.reset(12, 9).unwrap();
    (0..8).for_each(|y| level.set_free((6, y), false).unwrap());
    level
}

/// What all planners have in common. Each method is the planner's own of that name.
trait AnyPlanner: Clone + Debug + Send + Sync {
    fn begin(&mut self, level: &Level, start: Cell) -> Result<(), Error>;
    fn step(&mut self, level: &Level, budget: Budget) -> Result<Progress, Error>;
    fn cancel(&mut self);
    fn cost(&mut self) -> Result<Cost, Error>;

    fn finish(&mut self, level: &Level, budget: Budget) -> Result<Cost, Error> {
        while self.step(level, budget)?.is_pending() {}
        self.cost()
    }
}

macro_rules! planner {
    ($type:ty, $begin:ident, |$level:ident| $map:expr, $query:path) => {
        impl AnyPlanner for $type {
            fn begin(&mut self, $level: &Level, start: Cell) -> Result<(), Error> {
                <$type>::$begin(self, $map, $query(start, GOAL)).map_err(Into::into)
            }
            fn step(&mut self, $level: &Level, budget: Budget) -> Result<Progress, Error> {
                <$type>::step(self, $map, budget).map_err(Into::into)
            }
            fn cancel(&mut self) {
                <$type>::cancel(self);
            }
            fn cost(&mut self) -> Result<Cost, Error> {
                Ok(self.path()?.cost())
            }
        }
    };
}

type OnGraph<const NODES: usize> =
    graph::Sliced<graph::Planner<Cell, Cost, NODES>, graph::Dijkstra, Cell>;

planner!(Sliced<PlannerIn<Storage<Vec<u32>>>, AnyAlgorithm>, begin, |level| level, Query::new);
planner!(board::PlannerIn<Vec<u32>>, begin, |level| &Board::new(level), board::Query::new);
planner!(OnGraph<108>, begin, |level| &GridGraph::new(level, Diagonal::Strict), graph::Query::new);
planner!(OnGraph<9>, begin, |level| &GridGraph::new(level, Diagonal::Strict), graph::Query::new);
planner!(Replanner<Vec<u32>>, reset, |level| level, Query::new);

/// Slices, cancels, clones and misleads a planner with room, and starves one without.
fn check(mut planner: impl AnyPlanner, mut starved: impl AnyPlanner) {
    let (mut level, best) = (level(), Ok(Cost::steps(9) + Cost::DIAGONAL * 9));
    assert_eq!(planner.step(&level, Budget(1)), Err(Error::NoSearch));
    assert_eq!(planner.begin(&level, Cell::new(12, 0)), Err(Error::StartOffMap));
    assert_eq!(planner.step(&level, Budget(1)), Err(Error::NoSearch));
    for budget in [1, 7, u32::MAX] {
        planner.begin(&level, START).unwrap();
        assert_eq!(planner.step(&level, Budget(0)), Ok(Progress::Pending));
        assert_eq!(planner.cost(), Err(Error::NoSearch));
        assert_eq!(planner.finish(&level, Budget(budget)), best, "{planner:?}");
        assert_eq!(planner.step(&level, Budget(1)), Ok(Progress::Found));
    }

    planner.begin(&level, START).unwrap();
    assert_eq!(planner.step(&level, Budget(5)), Ok(Progress::Pending));
    let mut twin = planner.clone();
    planner.cancel();
    assert_eq!(planner.finish(&level, Budget(5)), Err(Error::NoSearch));
    assert_eq!(twin.finish(&level, Budget(5)), best);
    twin.cancel();
    assert_eq!(twin.cost(), Err(Error::NoSearch));

    let outcome = starved.begin(&level, START).and_then(|()| starved.finish(&level, Budget(3)));
    assert_eq!(outcome, Err(Error::WorkspaceFull));
    starved.begin(&level, GOAL).unwrap();
    assert_eq!(starved.finish(&level, Budget(3)), Ok(Cost::ZERO), "{starved:?}");

    planner.begin(&level, START).unwrap();
    level.set_free((6, 0), true).unwrap();
    assert_eq!(planner.step(&level, Budget(1)), Err(Error::MapChanged));
    planner.begin(&level, START).unwrap();
    assert_eq!(planner.finish(&level, Budget(5)), Ok(Cost::steps(11)));
}

#[test]
fn every_planner_can_be_sliced_cancelled_starved_and_cloned() {
    let on_grid = |words, algorithm| PlannerIn::with_storage(vec![7; words]).sliced(algorithm);
    for (algorithm, few) in [(AnyAlgorithm::Auto, 8), (AnyAlgorithm::Compact, 24)] {
        check(on_grid(Planner::words(12, 9), algorithm), on_grid(few, algorithm));
    }
    let on_board = |words| board::PlannerIn::with_storage(vec![7; words]);
    let table = board::Planner::table_words(12, 9, 1);
    check(on_board(board::Planner::words(12, 9, 1, 0)), on_board(table + 4));
    check(
        graph::Planner::<_, _, 108>::new().sliced(graph::Dijkstra),
        graph::Planner::<_, _, 9>::new().sliced(graph::Dijkstra),
    );
    let replanner = |words| Replanner::with_storage(vec![7; words]);
    check(replanner(Replanner::words(12, 9)), replanner(108 + 16));
}

#[test]
fn a_planner_takes_any_words_and_gives_them_back() {
    fn round_trip<S: AsRef<[u32]> + AsMut<[u32]>>(words: S) {
        let (level, query) = (level(), Query::new(START, (5, 0)));
        let mut on_grid = PlannerIn::with_storage(words);
        assert_eq!(on_grid.find(&level, Jps, query).unwrap().cost(), Cost::steps(5));
        let mut on_board = board::PlannerIn::with_storage(on_grid.into_storage());
        let path = on_board.find(&Board::new(&level), board::Query::new(START, (5, 0)));
        assert_eq!(path.unwrap().cost(), Cost::steps(5));
        assert_eq!(on_board.into_storage().as_ref().len(), 256);
    }
    round_trip([0; 256]);
    round_trip(&mut [0; 256][..]);
    round_trip(vec![0; 256]);
    round_trip(vec![0; 256].into_boxed_slice());
}

#[test]
fn a_crowd_can_be_cancelled_and_its_clone_makes_the_same_moves() {
    let (level, config) = (level(), crowd::Config::new(12, 9, 6));
    let mut crowd = Crowd::with_storage(vec![7; config.words()]);
    crowd.reset(config).unwrap();
    let join = |y| crowd.join(&level, (y % 2 * 11, y), (11 - y % 2 * 11, y)).unwrap();
    let agents: Vec<_> = (0..6).map(join).collect();
    let cells = |crowd: &Crowd<_>| -> Vec<_> { agents.iter().map(|&it| crowd.cell(it)).collect() };
    let before = cells(&crowd);
    assert!(crowd.step(&level, Budget(20)).unwrap().is_pending());
    crowd.cancel();
    assert_eq!(cells(&crowd), before);
    let mut twin = crowd.clone();
    for _ in 0..60 {
        crowd.tick(&level).unwrap();
        while twin.step(&level, Budget(3)).unwrap().is_pending() {}
        assert_eq!(cells(&crowd), cells(&twin));
    }
    assert!(crowd.is_home());
}

#[test]
fn networks_and_walkers_can_be_cloned() {
    let mut network = graph::Network::<char, (), u8, 4, 4>::undirected();
    let [a, b] = ['a', 'b'].map(|name| network.add_node(name).unwrap());
    network.add_edge(a, b, 1, ()).unwrap();
    let twin = network.clone();
    network.remove_node(b);
    let mut walker = graph::Walker::<_, _, 4>::new().clone();
    assert_eq!(walker.breadth_first(&twin, a).count(), 2);
    assert_eq!(walker.breadth_first(&network, a).count(), 1);
}

#[test]
fn a_kept_path_on_a_board_works_as_on_a_grid() {
    let (level, mut planner) = (level(), board::Planner::<512>::new());
    let path = planner.find(&Board::new(&level), board::Query::new(START, (5, 0))).unwrap();
    let mut kept = board::KeptPath::<8>::from_path(&path).unwrap();
    assert!(kept.advance_to((2, 0)) && !kept.advance_to((1, 0)));
    assert_eq!((kept.start(), kept.end(), kept.steps()), ((2, 0).into(), (5, 0).into(), 3));
    assert_eq!(board::KeptPath::<8>::default().steps(), 0);
}
