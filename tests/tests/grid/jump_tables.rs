//! Jump tables on maps that are wider than a word. The model and the trials have the small ones.

use fastrand::Rng;
use waypost::plan::JumpTable;
use waypost::prelude::*;
use waypost_std::generate;

fn table(map: &Grid<Vec<u32>>) -> JumpTable<Vec<u32>> {
    JumpTable::new(map, vec![7; JumpTable::words(map.width(), map.height())]).unwrap()
}

#[test]
fn an_edited_table_is_the_one_that_would_be_built_and_finds_the_paths_of_jps() {
    let mut planner = crate::roomy_planner();
    for ((width, height), seed) in
        [(600, 400), (33, 130), (130, 31), (64, 64), (1, 70), (70, 1)].into_iter().zip(0..)
    {
        let (mut map, mut rng) = (
            generate::noise(width, height, [0.0005, 0.05, 0.2][seed as usize % 3], seed),
            Rng::with_seed(seed),
        );
        let mut edited = table(&map);
        let mut cell = || Cell::new(rng.u16(..width), rng.u16(..height));
        for _ in 0..100 {
            let (wall, query) = (cell(), Query::new(cell(), cell()));
            map.set_free(wall, !map.is_free(wall)).unwrap();
            assert_eq!(planner.find(&map, &edited, query).err(), Some(Error::MapChanged));
            edited.cells_changed(&map, [wall]).unwrap();
            let best = planner.find(&map, Jps, query).map(|path| path.cost());
            assert_eq!(planner.find(&map, &edited, query).map(|path| path.cost()), best);
        }
        assert!(edited.into_storage() == table(&map).into_storage(), "{width}×{height}");
    }
}

#[test]
fn a_path_too_dear_for_its_keys_is_left_to_jps() {
    let map = waypost_tests::shifts::floor(2048, 1000, |x, y| {
        y % 2 == 0 || x == if y % 4 == 1 { 2047 } else { 0 }
    });
    let (mut planner, query) = (crate::roomy_planner(), Query::new((0, 0), (0, 998)));
    let best = planner.find(&map, Jps, query).unwrap().cost();
    assert!(best.ticks() > 1 << 31);
    assert_eq!(planner.find(&map, &table(&map), query).unwrap().cost(), best);
}

#[test]
fn a_later_report_does_not_hide_an_edit_that_was_left_out() {
    let (mut map, mut planner) = (waypost::grid!(16, 16), waypost::Planner::<2048>::new());
    let mut table = JumpTable::new(&map, [0; JumpTable::words(16, 16)]).unwrap();
    let query = Query::new((0, 0), (15, 15));
    for (is_free, longer) in [(false, true), (true, false)] {
        for cell in [(7, 7), (2, 12)] {
            map.set_free(cell, is_free).unwrap();
        }
        table.cells_changed(&map, [(2, 12), (2, 12), (3, 3)]).unwrap();
        assert_eq!(planner.find(&map, &table, query).err(), Some(waypost::Error::MapChanged));
        table.cells_changed(&map, [(7, 7)]).unwrap();
        let cost = planner.find(&map, &table, query).unwrap().cost();
        assert_eq!(cost > waypost::Cost::DIAGONAL * 15, longer);
    }
}
