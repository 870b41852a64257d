//! Repairs take work that follows what changed. The model checks that they are right.

use std::cell::Cell as Counter;
use waypost::plan::{Components, Field, FieldQuery, Landmarks, field_words, landmarks_words};
use waypost::{AStar, Cell, Cost, Diagonal, Error, FnMap, Map, Progress, Query, grid};
use waypost_tests::oracle::World;

/// Open ground with a closet of 3×3 in its corner, whose door is at (3, 1). It counts its reads.
fn hall(side: u16, is_open: bool, reads: &Counter<u32>) -> impl Map {
    let tile = move |Cell { x, y }| {
        reads.set(reads.get() + 1);
        x.max(y) != 3 || is_open && (x, y) == (3, 1)
    };
    FnMap::new(side, side, tile).with_revision(is_open.into())
}

#[test]
fn a_closets_door_costs_a_field_the_same_on_any_map() {
    let [small, large] = [128, 250].map(|side| {
        let reads = Counter::new(0);
        let [shut, open] = [false, true].map(|is_open| hall(side, is_open, &reads));
        let mut field =
            Field::new(&shut, FieldQuery::to((9, 1)), vec![0; field_words(side, side)]).unwrap();
        assert_eq!(field.cost_on(&open, (0, 1)), Err(Error::MapChanged));
        reads.set(0);
        field.repair(&open, [(3, 1)]).unwrap();
        assert_eq!(field.cost_on(&open, (0, 1)), Ok(Cost::steps(9)));
        field.repair(&shut, [(3, 1)]).unwrap();
        assert_eq!(field.cost_on(&shut, (0, 1)), Err(Error::Unreachable));
        assert_eq!(field.repair(&shut, [(side, 0)]), Err(Error::CellOffMap));
        reads.get()
    });
    assert_eq!(small, large);
}

#[test]
fn a_closets_door_needs_little_scratch_to_join_and_split_components() {
    let reads = Counter::new(0);
    let [shut, open] = [false, true].map(|is_open| hall(200, is_open, &reads));
    let mut components = Components::new(&shut, Diagonal::Strict, vec![0u32; 40_000]).unwrap();
    for (map, count) in [(&open, 1), (&shut, 2)].repeat(3) {
        assert_eq!(components.cells_changed(map, [(3, 1)], &mut [0; 64]), Ok(Progress::Found));
        assert_eq!(components.count(), count);
        let expected = if count == 1 { Ok(()) } else { Err(Error::Unreachable) };
        assert_eq!(components.check(map, &Query::new((0, 0), (199, 199))), expected);
    }
    assert_eq!(components.cells_changed(&open, [(3, 1)], &mut []), Ok(Progress::Pending));
}

#[test]
fn landmarks_outlive_a_closed_door_and_refuse_a_new_shortcut() {
    let mut map = World::of(&grid!("..#..\n..#..\n.....\n.....")).grid();
    let mut landmarks =
        Landmarks::new(&map, Diagonal::Strict, 2, [0; landmarks_words(5, 4, 2)]).unwrap();
    let (mut planner, query) = (waypost_std::Planner::new(), Query::new((1, 0), (3, 0)));
    for (cell, is_free, steps) in [
        ((2, 2), false, Ok(8)),
        ((2, 2), true, Ok(6)),
        ((2, 0), true, Err(Error::MapChanged)),
        ((2, 0), false, Ok(6)),
    ] {
        map.set_free(cell, is_free).unwrap();
        assert_eq!(landmarks.cells_changed(&map, [cell]), steps.map(drop));
        let found = planner.find(&map, AStar::with(&landmarks), query);
        assert_eq!(found.map(|path| path.cost()), steps.map(Cost::steps));
    }
}
