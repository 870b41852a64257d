use crate::planners::{GOAL, Level, START, level};
use std::fmt::Debug;
use waypost::grid::{Clearance, Squares};
use waypost::plan::Crossings;
use waypost::prelude::*;

/// What all tables have in common. Each method but `read` is the table's own of that name.
trait AnyTable: Clone + Debug + Send + Sync {
    const WORDS: usize;
    fn with_storage(length: usize) -> Self;
    fn reset(&mut self, level: &Level) -> Result<(), Error>;
    fn step(&mut self, level: &Level, budget: Budget) -> Result<Progress, Error>;
    fn cancel(&mut self);
    fn into_storage_length(self) -> usize;
    /// Some number from the table, by a read that takes the map.
    fn read(&self, level: &Level) -> Result<u64, Error>;

    fn finish(&mut self, level: &Level, budget: Budget) -> Result<u64, Error> {
        while self.step(level, budget)?.is_pending() {}
        self.read(level)
    }
}

macro_rules! table {
    ($type:ty, $words:expr, |$table:ident, $level:ident| ($map:expr $(, $argument:expr)*) => $read:expr) => {
        impl AnyTable for $type {
            const WORDS: usize = $words;
            fn with_storage(length: usize) -> Self {
                <$type>::with_storage(vec![7; length])
            }
            fn reset(&mut self, $level: &Level) -> Result<(), Error> {
                <$type>::reset(self, $map $(, $argument)*).map_err(Into::into)
            }
            fn step(&mut self, $level: &Level, budget: Budget) -> Result<Progress, Error> {
                <$type>::step(self, $map, budget).map_err(Into::into)
            }
            fn cancel(&mut self) {
                <$type>::cancel(self);
            }
            fn into_storage_length(self) -> usize {
                self.into_storage().len()
            }
            fn read(&self, $level: &Level) -> Result<u64, Error> {
                let $table = self;
                Ok($read)
            }
        }
    };
}

fn cost_with(level: &Level, heuristic: impl plan::Heuristic) -> Result<u64, Error> {
    let (mut planner, query) = (Planner::<512>::new(), Query::new(START, GOAL));
    Ok(planner.find(level, Compact::with(heuristic), query)?.cost().ticks())
}

table!(Field<Vec<u32>>, Field::words(12, 9), |field, level|
    (level, FieldQuery::to(GOAL)) => field.cost_on(level, START)?.ticks());
table!(board::Field<Vec<u32>>, board::Field::words(12, 9, 1, 0), |field, level|
    (&Board::new(level), board::FieldQuery::to(GOAL)) => field.cost_on(&Board::new(level), START)?.ticks());
table!(Flood<u16, Vec<u16>>, Flood::words(12, 9), |flood, level|
    (level, GOAL) => flood.next_step(level, START, Direction::South).and(flood.steps(START))?.into());
table!(Components<u16, Vec<u16>>, Components::words(12, 9), |parts, level|
    (level, Diagonal::Strict) => parts.check(level, &Query::new(START, GOAL)).map(|()| parts.count() as u64)?);
table!(Landmarks<Vec<u32>>, Landmarks::words(12, 9, 2), |landmarks, level|
    (level, Diagonal::Strict, 2) => cost_with(level, landmarks)?);
table!(Crossings<Vec<u32>>, Crossings::words(12, 9), |crossings, level|
    (level) => cost_with(level, crossings)?);
table!(Clearance<Vec<u16>>, Clearance::words(12, 9), |clearance, level|
    (level) => clearance.padded(level, Radius::cells(2))?.weight(Cell::new(3, 3)).into());
table!(LargeUnit<Vec<u32>>, LargeUnit::words(12, 9), |tanks, level|
    (level, 2) => tanks.on(level)?.weight(Cell::new(3, 3)).into());
table!(plan::JumpTable<Vec<u32>>, plan::JumpTable::words(12, 9), |table, level|
    (level) => Planner::<1024>::new().find(level, table, Query::new(START, GOAL))?.cost().ticks());
table!(Squares<Vec<u8>>, Squares::words(12, 9), |squares, level|
    (level) => squares.footprint(level, 6)?.weight(START).into());

/// Slices, cancels, clones, misleads and starves a table. Gives its name.
fn check<T: AnyTable>(answer: u64) -> String {
    let (mut level, mut table) = (level(), T::with_storage(T::WORDS));
    let name = format!("{table:?}").split(' ').next().unwrap().to_string();
    let assert_idle = |table: &mut T, level: &Level| {
        assert_eq!(table.step(level, Budget(1)), Err(Error::NoSearch), "{name}");
        assert_eq!(table.read(level), Err(Error::NoSearch), "{name}");
    };
    assert_idle(&mut table, &level);
    for budget in [1, 7, u32::MAX] {
        table.reset(&level).unwrap();
        assert_eq!(table.step(&level, Budget(0)), Ok(Progress::Pending), "{name}");
        assert_eq!(table.read(&level), Err(Error::NoSearch), "{name}");
        assert_eq!(table.finish(&level, Budget(budget)), Ok(answer), "{name}");
    }

    table.reset(&level).unwrap();
    assert_eq!(table.step(&level, Budget(20)), Ok(Progress::Pending), "{name}");
    let mut twin = table.clone();
    table.cancel();
    assert_idle(&mut table, &level);
    assert_eq!(twin.finish(&level, Budget(5)), Ok(answer), "{name}");

    level.set_free((11, 8), false).unwrap();
    assert_eq!(twin.read(&level), Err(Error::MapChanged), "{name}");
    assert_eq!(twin.step(&level, Budget(1)), Err(Error::MapChanged), "{name}");
    twin.reset(&level).unwrap();
    assert_eq!(twin.finish(&level, Budget(5)), Ok(answer), "{name}");
    twin.cancel();
    assert_idle(&mut twin, &level);

    for length in (0..T::WORDS).step_by(3) {
        let mut starved = T::with_storage(length);
        let outcome = starved.reset(&level).and_then(|()| starved.finish(&level, Budget::MAX));
        let is_short = matches!(outcome, Err(Error::WorkspaceFull | Error::StorageTooSmall));
        assert!(is_short || length > 0 && outcome == Ok(answer), "{name} in {length}: {outcome:?}");
        assert_eq!(starved.into_storage_length(), length);
    }
    name
}

#[test]
fn every_table_can_be_sliced_cancelled_starved_and_cloned() {
    let best = (Cost::steps(9) + Cost::DIAGONAL * 9).ticks();
    let checked = [
        check::<Field<_>>(best),
        check::<board::Field<_>>(best),
        check::<Flood<_, _>>(27),
        check::<Components<_, _>>(1),
        check::<Landmarks<Vec<u32>>>(best),
        check::<Crossings<_>>(best),
        check::<Clearance<_>>(1),
        check::<Squares<_>>(1),
        check::<LargeUnit<_>>(1),
        check::<plan::JumpTable<_>>(best),
    ];
    assert_eq!(waypost_tests::implementors("Fill"), checked.into());
}

#[test]
fn every_map_is_set_up_in_its_storage_and_a_refusal_changes_nothing() {
    let mut grid = Grid::with_storage(vec![7; Grid::words(3, 2)]);
    let mut maze = Maze::with_storage(vec![7; Maze::words(3, 2)]);
    let mut weights = Weights::with_storage(vec![7u8; Weights::words(3, 2)]);
    assert_eq!([grid.width(), maze.width(), weights.width()], [0; 3]);
    assert_eq!([grid.reset(3, 2), maze.reset(3, 2), weights.reset(3, 2)], [Ok(()); 3]);
    let refusals = [grid.reset(99, 2), maze.reset(99, 2), weights.reset(99, 2)];
    assert_eq!(refusals.map(|it| it.map_err(Error::from)), [Err(Error::StorageTooSmall); 3]);
    assert_eq!(grid.to_baked(), grid!(3, 2).to_baked());
    assert_eq!(maze.to_baked(), Maze::new(3, 2, [0]).unwrap().to_baked());
    assert_eq!(weights.to_baked(), Weights::new(3, 2, [7u8; 6]).unwrap().to_baked());
    assert_eq!((maze.into_storage(), weights.into_storage()), (vec![0], vec![7; 6]));
    assert_eq!(grid.into_storage().len(), Grid::words(3, 2));
}

#[test]
fn the_options_of_a_field_mean_the_same_on_a_board() {
    let (level, wall) = (level(), Cell::new(6, 3));
    let (board, words) = (Board::new(&level), || vec![0; 2000]);
    let mut compared = 0;
    for (source, free_start, free_goal) in
        [(GOAL, true, false), (wall, false, true), (wall, true, false), (wall, false, false)]
    {
        for (on_grid, on_board) in [
            (FieldQuery::to(source), board::FieldQuery::to(source)),
            (FieldQuery::out_of(source), board::FieldQuery::out_of(source)),
        ] {
            let on_grid = on_grid.free_start(free_start).free_goal(free_goal);
            let on_board = on_board.free_start(free_start).free_goal(free_goal);
            let on_grid = Field::new(&level, on_grid, words());
            let on_board = board::Field::new(&board, on_board, words());
            assert_eq!(on_grid.as_ref().err(), on_board.as_ref().err());
            let (Ok(on_grid), Ok(on_board)) = (on_grid, on_board) else { continue };
            for cell in (0..12).flat_map(|x| (0..9).map(move |y| Cell::new(x, y))) {
                assert_eq!(on_grid.cost_on(&level, cell), on_board.cost_on(&board, cell), "{cell}");
                let has_step = on_grid.next_step(&level, cell).map(|step| step.is_some());
                assert_eq!(has_step, on_board.next_step(&board, cell).map(|spot| spot.is_some()));
            }
            compared += 1;
        }
    }
    assert_eq!(compared, 4);
}
