//! Heavy weights and long lists of ends cost no more work than they must.

use std::cell::Cell as Counter;
use waypost::plan::{
    Algorithm, Field, FieldQuery, Replanner, Turning, field_words, replanner_words,
};
use waypost::{AStar, Budget, Cell, Cost, Error, Jps, Map, Query, Weights, grid};
use waypost_std::{Planner, generate};
use waypost_tests::assert_at_least;
use waypost_tests::oracle::World;

/// Scattered walls, and one weight everywhere else.
fn scaled(weight: u16) -> Weights<u16, Vec<u16>> {
    let mut world = World::of(&generate::noise(96, 96, 0.15, 1));
    [(0, 0), (0, 90), (95, 80)].into_iter().for_each(|cell| world.set(cell.into(), 1));
    world.weights.iter_mut().for_each(|it| *it *= weight);
    world.weighted()
}

fn assert_as_guided<A: Algorithm>(starts: &[Cell], algorithm: impl Fn(u32) -> A) {
    let [light, heavy @ ..] = [2, 1000, u16::MAX].map(|weight| {
        let (map, mut planner) = (scaled(weight), Planner::new());
        let query = Query::between(starts, const { &[Cell::new(95, 80)] }.as_slice());
        planner.find(&map as &dyn Map, algorithm(weight.into()), query).unwrap();
        planner.stats().expanded
    });
    assert_at_least(light as usize, 95, "expansions to cross 95 columns");
    assert!(heavy.iter().all(|&heavy| heavy <= light * 5 / 4), "{heavy:?} against {light}");
}

#[test]
fn heavy_weights_do_not_blind_the_estimate() {
    let starts = [Cell::new(0, 0), Cell::new(0, 90)];
    assert_as_guided(&starts[..1], |_| AStar::within_percent(50));
    assert_as_guided(&starts, |_| AStar::within_percent(0));
    assert_as_guided(&starts, |weight| Turning::new(Cost::steps(weight)));
    assert_as_guided(&starts[..1], |weight| {
        AStar::with(move |from: Cell, to: Cell| {
            Cost::steps(from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)).into()) * weight
        })
    });
}

#[test]
fn the_replanner_is_guided_up_to_its_highest_cost() {
    let [light, heavy] = [2, 7000].map(|weight| {
        let (map, words) = (scaled(weight), vec![0; replanner_words(96, 96)]);
        let mut replanner = Replanner::begin(&map, Query::new((0, 90), (95, 80)), words).unwrap();
        replanner.find(&map as &dyn Map).unwrap();
        replanner.stats().expanded
    });
    assert_at_least(light as usize, 95, "expansions to cross 95 columns");
    assert_eq!(heavy, light);
}

/// Goals that count how often the list is read.
struct Counted<'a>(&'a [Cell], &'a Counter<usize>);

impl AsRef<[Cell]> for Counted<'_> {
    fn as_ref(&self) -> &[Cell] {
        self.1.set(self.1.get() + 1);
        self.0
    }
}

#[test]
fn a_unit_of_jps_reads_the_goals_a_bounded_number_of_times() {
    let (map, mut planner, reads) = (grid!(200, 200), Planner::new(), Counter::new(0));
    let goals: Vec<_> = (0..200).map(|y| Cell::new(199, y)).collect();
    let query = Query::between(Cell::new(0, 99), Counted(&goals, &reads)).partial(true);
    let search = planner.begin(&map as &dyn Map, Jps, query).unwrap();
    let mut pauses = 0;
    let mut total = 0;
    while planner.step(&map as &dyn Map, &search, Budget(1)).unwrap().is_pending() {
        assert!(reads.get() < 30);
        total += reads.take();
        pauses += 1;
    }
    assert_at_least(pauses, 100, "pauses");
    assert_at_least(total, 1200, "reads of the goals");
    assert_eq!(planner.path().unwrap().cost(), Cost::steps(199));
}

#[test]
fn a_field_fits_its_promised_words_with_repeated_goals() {
    let goals = FieldQuery::to([Cell::new(0, 0); 99]);
    let field = Field::new(&grid!(2, 2) as &dyn Map, goals, vec![0; field_words(2, 2)]).unwrap();
    assert_eq!(field.cost((1, 1)), Ok(Cost::DIAGONAL));
}

#[test]
fn only_the_cells_that_are_too_dear_overflow_a_field() {
    let mut map = Weights::new(40, 1, vec![u16::MAX; 40]).unwrap();
    map.set_weight((38, 0), 0).unwrap();
    let goals = FieldQuery::to(Cell::new(0, 0));
    let field = Field::new(&map as &dyn Map, goals, vec![0; field_words(40, 1)]).unwrap();
    let costs = [27, 28, 37, 38, 39].map(|x| field.cost((x, 0)));
    let [too_dear, cut_off] = [Err(Error::Overflow), Err(Error::Unreachable)];
    assert_eq!(costs, [Ok(Cost::steps(27 * 65_535)), too_dear, too_dear, cut_off, cut_off]);
}
