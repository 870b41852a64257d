//! What a game does while buildings go up, on levels of 128×128.

use crate::{count, pairs};
use std::hint::black_box;
use waypost::graph::EdgeTable;
use waypost::plan::would_cut;
use waypost::prelude::*;
use waypost_std::generate;
use waypost_std::graph::Growing;
use waypost_tests::shifts::{floor, serpentine};

type Level = Grid<Vec<u32>>;

/// Free cells for towers: some anywhere, and as many on the route.
fn sites(map: &Level, field: &Field<Vec<u32>>, spawn: Cell) -> Vec<Cell> {
    let next = |&cell: &Cell| cell.neighbor(field.next_step(map, cell).unwrap()?);
    let route: Vec<_> = std::iter::successors(Some(spawn), next).collect();
    let on_route = (1..=30).map(|nth| route[nth * (route.len() - 2) / 30]);
    pairs(map, 30).into_iter().map(|pair| pair.0).chain(on_route).collect()
}

fn towers(name: &str, map: &Level, (spawn, exit): (Cell, Cell)) {
    let mut words = vec![0; Field::words(128, 128) + 2];
    count(&format!("new field, {name}"), |_| {
        Field::new(black_box(map), FieldQuery::to(exit), &mut words).unwrap();
    });
    let field = Field::new(map, FieldQuery::to(exit), words).unwrap();
    let sites = sites(map, &field, spawn);
    for &tower in &sites {
        let (mut map, mut field) = (map.clone(), field.clone());
        map.set_free(tower, false).unwrap();
        count(&format!("repair for a tower, {name}"), |_| field.repair(&map, [tower]).unwrap());
    }
    for &Cell { x, y } in &sites {
        let (x, y) = (x.min(126), y.min(126));
        let tower = [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)];
        count(&format!("would a 2×2 tower cut the route, {name}"), |_| {
            black_box(would_cut(black_box(map), tower, spawn, exit, Diagonal::Strict).unwrap());
        });
    }
}

fn searches(name: &str, map: &impl Map, queries: &[Query]) {
    let mut planner = PlannerIn::with_storage(vec![0; 1 << 16]);
    count(name, |digest| {
        for &query in queries {
            digest.add(planner.find(black_box(map), Auto, query).map(|path| path.cost()));
        }
    });
}

fn clicks(name: &str, map: &Level) {
    let mut rng = fastrand::Rng::with_seed(1);
    let cells = std::iter::repeat_with(|| Cell::new(rng.u16(..128), rng.u16(..128)));
    let clicks = cells.filter(|&cell| !map.is_free(cell)).zip(pairs(map, 30));
    let on_walls: Vec<_> =
        clicks.map(|(wall, (start, _))| Query::new(start, wall).partial(true)).collect();
    let mut planner = waypost_std::Planner::new();
    let mut to_end = |query: &Query| {
        Query::new(query.starts()[0], planner.find(map, Auto, *query).unwrap().end())
    };
    let beside: Vec<_> = on_walls.iter().map(&mut to_end).collect();
    searches(&format!("30 clicks on walls, {name}"), map, &on_walls);
    searches(&format!("30 clicks on the free cells nearest those, {name}"), map, &beside);
}

fn large_unit(map: &Level) {
    let mut tanks = LargeUnit::new(map, 2, vec![0; LargeUnit::words(128, 128)]).unwrap();
    count("an edit for a 2×2 unit", |_| tanks.cells_changed(map, [(60, 60)]).unwrap());
    let view = tanks.on(map).unwrap();
    let queries: Vec<_> =
        pairs(&view, 30).into_iter().map(|(from, to)| Query::new(from, to)).collect();
    searches("30 searches for a 2×2 unit", &view, &queries);
    searches(
        "the same on a Grid",
        &Grid::from_map(&view, vec![0; Grid::words(128, 128)]).unwrap(),
        &queries,
    );
}

fn on_board(name: &str, board: &Board<Level>, pairs: &[(Cell, Cell)]) {
    let mut planner = board::PlannerIn::with_storage(vec![0; 1 << 18]);
    count(name, |digest| {
        for &(start, goal) in pairs {
            digest.add(
                planner
                    .find(black_box(board), board::Query::new(start, goal))
                    .ok()
                    .map(|it| it.cost()),
            );
        }
    });
}

fn slopes(map: &Level) {
    let height = |Spot { x, y, .. }| u32::from((x % 40).abs_diff(20) + (y % 30).abs_diff(15)) / 4;
    let heights: Vec<_> =
        (0..128 * 128).map(|nth| height(Spot::new(nth % 128, nth / 128, 0))).collect();
    let height = |spot: Spot| heights[usize::from(spot.y * 128 + spot.x)];
    let climb = |step: board::Step| Cost::steps(height(step.to).saturating_sub(height(step.from)));
    on_board("30 searches of a board", &Board::new(map), &pairs(map, 30));
    on_board("the same with slopes", &Board::new(map).extra_cost(&climb), &pairs(map, 30));
}

/// Ledges of seven cells on every fourth row, with jumps between those that are near.
fn platformer() {
    let map = floor(128, 128, |x, y| y % 4 == 0 && x % 8 != 0);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut ledge = || Cell::new(rng.u16(..16) * 8 + rng.u16(1..8), rng.u16(..32) * 4);
    let ends = std::iter::repeat_with(|| (ledge(), ledge()));
    let near = ends.filter(|(a, b)| a.x.abs_diff(b.x).max(a.y.abs_diff(b.y)) < 11);
    let jumps: Vec<_> = near
        .map(|(a, b)| (a, b, 2 + u32::from(a.x.abs_diff(b.x) + a.y.abs_diff(b.y))))
        .take(9000)
        .collect();
    let links: Vec<_> = jumps
        .iter()
        .map(|&(a, b, steps)| Link::one_way(a.into(), b.into(), Cost::steps(steps)))
        .collect();
    let queries = pairs(&map, 30);
    on_board(
        &format!("30 searches with {} links", links.len()),
        &Board::new(&map).diagonal(Diagonal::Never).links(&links),
        &queries,
    );

    let node = |cell: Cell| cell.y * 128 + cell.x;
    let mut rows: Vec<_> = jumps.iter().map(|&(a, b, steps)| (node(a), node(b), steps)).collect();
    for left in (0..128 * 128 - 1)
        .filter(|nth| (0..2).all(|by| map.is_free(((nth + by) % 128, (nth + by) / 128))))
    {
        rows.extend([(left, left + 1, 1), (left + 1, left, 1)]);
    }
    rows.sort_unstable();
    let (table, mut planner) =
        (EdgeTable::sorted(&rows).unwrap(), graph::PlannerIn::<u16, u32, Growing>::new());
    count("the same by the graph planner", |digest| {
        for &(start, goal) in &queries {
            let estimate =
                |at: u16| u32::from((at % 128).abs_diff(goal.x) + (at / 128).abs_diff(goal.y));
            let path = planner.find(
                &table,
                graph::AStar::with(estimate),
                graph::Query::new(node(start), node(goal)),
            );
            digest.add(path.ok().map(|path| Cost::steps(path.cost())));
        }
    });
}

pub fn count_all() {
    let (rooms, scattered) = (generate::rooms(128, 128, 12, 1), generate::noise(128, 128, 0.2, 1));
    towers("one long corridor", &serpentine(), (Cell::new(0, 0), Cell::new(127, 126)));
    for (name, map) in [("rooms", &rooms), ("scattered walls", &scattered)] {
        towers(name, map, pairs(map, 1)[0]);
        clicks(name, map);
    }
    clicks(
        "lakes",
        &floor(128, 128, |x, y| (x % 32).abs_diff(16).pow(2) + (y % 32).abs_diff(16).pow(2) > 70),
    );
    large_unit(&generate::noise(128, 128, 0.04, 1));
    slopes(&rooms);
    platformer();
}
