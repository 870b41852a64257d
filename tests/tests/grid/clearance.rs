use crate::{roomy_planner, worlds};
use waypost::grid::{Clearance, MapError, Radius, Squares, clearance_len};
use waypost::{Auto, Budget, Cell, Cost, Error, Grid, Map, Query, grid};
use waypost_tests::oracle::World;

/// The distance from the centre of `cell` to the nearest wall or border, by trying them all.
fn room(world: &World, walls: &[Cell], cell: Cell) -> f64 {
    let gap = |a: u16, b: u16| (f64::from(a.abs_diff(b)) - 0.5).max(0.0);
    let border = cell.x.min(cell.y).min(world.width - 1 - cell.x).min(world.height - 1 - cell.y);
    walls
        .iter()
        .map(|wall| gap(wall.x, cell.x).hypot(gap(wall.y, cell.y)))
        .fold(f64::from(border) + 0.5, f64::min)
}

fn measure(map: &impl Map) -> Clearance<Vec<u16>> {
    Clearance::new(map, vec![77; clearance_len(map.width(), map.height())]).unwrap()
}

#[test]
fn clearance_is_the_exact_distance_and_takes_linear_work() {
    for (world, _, mut rng) in worlds(120) {
        let map = world.weighted();
        let mut clearance =
            Clearance::begin(&map, vec![77; clearance_len(world.width, world.height)]).unwrap();
        assert_eq!(clearance.padded(&map, Radius::cells(1)).err(), Some(MapError::Unfinished));
        let units = std::iter::from_fn(|| {
            clearance.step(&map, Budget(1)).unwrap().is_pending().then_some(())
        })
        .count();
        assert!(units <= 7 * world.weights.len());
        let radius = f64::from(rng.u8(..16)) / 4.0;
        let padded = clearance.padded(&map, Radius::from_f64(radius).unwrap()).unwrap();
        let walls = world.walls();
        for cell in world.cells() {
            let exact = room(&world, &walls, cell);
            assert_eq!(
                clearance.at(cell).unwrap().to_f64(),
                (exact * 256.0).floor() / 256.0,
                "{cell}"
            );
            assert_eq!(padded.weight(cell), if exact >= radius { world.at(cell) } else { 0 });
        }
    }
}

#[test]
fn clearance_stops_at_its_range() {
    let clearance = measure(&World::open(600, 600).grid());
    assert_eq!(clearance.at((300, 300)), Some(Radius::MAX));
    assert_eq!(clearance.at((300, 126)), Radius::from_f64(126.5));
    assert_eq!(clearance.at((600, 0)), None);
    assert_eq!([-0.1, 127.1, f64::NAN].map(Radius::from_f64), [None; 3]);
    assert_eq!(Radius::from_f64(0.15 / 0.05 + 1e-12), Some(Radius::cells(3)));
}

#[test]
fn a_footprint_is_free_exactly_where_the_whole_square_is() {
    for (world, _, mut rng) in worlds(100) {
        let (map, side) = (world.weighted(), rng.u8(1..5));
        let squares = Squares::new(&map, vec![9; world.weights.len()]).unwrap();
        let footprint = squares.footprint(&map, side).unwrap();
        for cell in world.cells() {
            let mut covered =
                World::open(side.into(), side.into()).cells().map(|it| (it.x.into(), it.y.into()));
            let fits = covered
                .all(|offset| world.shifted(cell, offset).is_some_and(|cell| world.at(cell) != 0));
            assert_eq!(footprint.weight(cell), if fits { world.at(cell) } else { 0 });
        }
    }
}

const NARROW_AND_WIDE_DOORS: Grid = grid!(
    "
    .....#.....
    ...........
    .....#.....
    .....#.....
    ...........
    ...........
    ...........
    "
);

#[test]
fn a_robot_two_cells_wide_passes_by_a_one_cell_door() {
    let (map, mut planner, query) =
        (NARROW_AND_WIDE_DOORS, roomy_planner(), Query::new((1, 1), (9, 1)));
    let mut door_row = |map: &dyn Map| {
        planner.find(map, Auto, query).unwrap().cells().find(|cell| cell.x == 5).unwrap().y
    };
    assert_eq!(door_row(&map), 1);
    assert_eq!(door_row(&measure(&map).padded(&map, Radius::cells(1)).unwrap()), 5);
    assert_eq!(door_row(&Squares::new(&map, [0; 77]).unwrap().footprint(&map, 2).unwrap()), 4);
}

#[test]
fn graded_cost_falls_with_distance_and_keeps_paths_off_walls() {
    let (map, mut planner) = (grid!(20, 9), roomy_planner());
    let clearance = measure(&map);
    let graded =
        clearance.padded(&map, Radius::from_f64(0.5).unwrap()).unwrap().graded(Radius::cells(3), 7);
    assert_eq!([0, 1, 2, 3].map(|y| graded.weight(Cell::new(10, y))), [8, 7, 4, 1]);
    assert_eq!((graded.max_weight(), graded.is_uniform()), (8, false));
    let path = planner.find(&graded as &dyn Map, Auto, Query::new((3, 0), (16, 0))).unwrap();
    assert!(path.cells().any(|cell| cell == Cell::new(10, 3)));
}

#[test]
fn a_start_in_the_margin_is_led_out_by_the_shortest_safe_way() {
    let (map, mut planner, start) = (NARROW_AND_WIDE_DOORS, roomy_planner(), Cell::new(4, 2));
    let clearance = measure(&map);
    let padded = clearance.padded(&map, Radius::cells(2)).unwrap();
    assert_eq!(
        planner.find(&padded as &dyn Map, Auto, Query::new(start, (2, 4))),
        Err(Error::StartBlocked)
    );
    let out = planner
        .find(&padded.relaxed_for(start) as &dyn Map, Auto, Query::way_out(start, &padded))
        .unwrap();
    assert_eq!((out.end(), out.cost()), (Cell::new(2, 2), Cost::steps(2)));
}

#[test]
fn measurements_refuse_another_map_and_short_storage() {
    let mut map = grid!(3, 3);
    let (clearance, squares) = (measure(&map), Squares::new(&map, [0; 9]).unwrap());
    map.set_free((1, 1), false).unwrap();
    assert_eq!(clearance.padded(&map, Radius::cells(1)).err(), Some(MapError::MapChanged));
    assert_eq!(squares.footprint(&map, 1).err(), Some(MapError::MapChanged));
    assert_eq!(Squares::new(&map, [0; 8]).err(), Some(MapError::StorageTooSmall { needed: 9 }));
    assert_eq!(measure(&grid!(0, 4)).at((0, 0)), None);
}

#[test]
fn a_round_robot_fits_all_along_its_shortcuts() {
    let (mut planner, mut shortcuts) = (roomy_planner(), 0);
    for mut rng in (0..150).map(fastrand::Rng::with_seed) {
        let map = waypost_std::generate::noise(40, 30, 0.015, rng.u64(..));
        let (world, clearance, radius) = (World::of(&map), measure(&map), 0.3 + rng.f64() * 1.5);
        let padded = clearance.padded(&map, Radius::from_f64(radius).unwrap()).unwrap();
        let query = Query::new(world.any_cell(&mut rng), world.any_cell(&mut rng));
        let Ok(path) = planner.find(&padded as &dyn Map, Auto, query) else { continue };
        let roomy = padded.for_shortcuts();
        let points: Vec<Cell> =
            path.smoothed(&padded, waypost::Diagonal::Strict).within(&roomy).collect();
        for line in points.windows(2) {
            shortcuts += usize::from(line[0].direction_to(line[1]).is_none());
            for (wall, part) in world
                .cells()
                .filter(|&cell| world.at(cell) == 0)
                .flat_map(|wall| (0..=200).map(move |n| (wall, f64::from(n) / 200.0)))
            {
                let gap = |a: u16, b: u16, wall: u16| {
                    ((f64::from(a) * part + f64::from(b) * (1.0 - part) - f64::from(wall)).abs()
                        - 0.5)
                        .max(0.0)
                };
                assert!(
                    gap(line[0].x, line[1].x, wall.x).hypot(gap(line[0].y, line[1].y, wall.y))
                        >= radius
                );
            }
        }
    }
    assert!(shortcuts > 30, "only {shortcuts} shortcuts were taken");
}
