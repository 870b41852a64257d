//! One search that steers every agent, a unit's range, and goals refused without a search.

use waypost::plan::{Components, Field, FieldQuery};
use waypost::{Cell, Cost, Diagonal, Error, Grid, Map, Query, grid};

const LEVEL: Grid = grid!(
    "
    G...#.....#..
    ....#.##..#..
    .......#..###
    ####...#....G
    "
);

fn main() -> Result<(), Error> {
    let mut words = [0; 128];
    let exits =
        Field::new(&LEVEL, FieldQuery::to([Cell::new(0, 0), Cell::new(12, 3)]), &mut words)?;
    for y in 0..LEVEL.height() {
        for x in 0..LEVEL.width() {
            let arrow = exits.next_step(&LEVEL, (x, y)).map(|step| {
                step.map_or('G', |step| ['↑', '↗', '→', '↘', '↓', '↙', '←', '↖'][step as usize])
            });
            print!("{}", arrow.unwrap_or(if LEVEL.is_free((x, y)) { '?' } else { '#' }));
        }
        println!();
    }

    let two_moves =
        FieldQuery::out_of(Cell::new(5, 2)).diagonal(Diagonal::Never).cost_limit(Cost::steps(2));
    assert_eq!(Field::new(&LEVEL, two_moves, &mut words)?.cells().count(), 9);

    let components = Components::new(&LEVEL, Diagonal::Strict, &mut words)?;
    assert_eq!(components.check(&LEVEL, &Query::new((0, 0), (12, 0))), Err(Error::Unreachable));
    Ok(())
}
