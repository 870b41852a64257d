//! The grid's planner and replanner.

use crate::{Digest, Maps, SIDE, cells, count, halls, pairs};
use std::hint::black_box;
use waypost::grid::{Clearance, Costmap, Distance, Layout, Radius, clearance_len};
use waypost::plan::{
    Algorithm, Compact, Goal, Landmarks, Live, Replanner, Turning, landmarks_words, replanner_words,
};
use waypost::{
    AStar, Auto, Bfs, Budget, Cell, Cost, Diagonal, Dijkstra, Error, FnMap, Jps, Map, Path,
    PlannerIn, Query, Weights,
};

const WORDS: usize = 400_000;

fn read(path: Result<Path, Error>, digest: &mut Digest) {
    let turns =
        |path: Path| path.waypoints().fold(0u16, |sum, it| sum.rotate_left(1) ^ it.x ^ it.y);
    digest.add(path.ok().map(|path| (path.cost(), turns(path))));
}

fn search<S: AsRef<[Cell]>, G: Goal>(
    name: &str,
    map: &impl Map,
    algorithm: impl Algorithm + Copy,
    query: impl Fn(Cell, Cell) -> Query<S, G>,
) {
    let mut words = vec![0; WORDS];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    let pairs = pairs(map, 24);
    count(name, |digest| {
        for &(start, goal) in &pairs {
            read(planner.find(black_box(map), algorithm, query(start, goal)), digest);
            digest.add(planner.stats().expanded);
        }
    });
}

fn strict(start: Cell, goal: Cell) -> Query {
    Query::new(start, goal).diagonal(black_box(Diagonal::Strict))
}

fn four_way(start: Cell, goal: Cell) -> Query {
    Query::new(start, goal).diagonal(black_box(Diagonal::Never))
}

fn uniform(maps: &Maps) {
    for (name, map) in
        [("rooms", &maps.rooms), ("scattered", &maps.scattered), ("maze", &maps.maze)]
    {
        search(&format!("Auto, {name}"), map, Auto, strict);
        search(&format!("Jps, {name}"), map, Jps, strict);
        search(&format!("AStar, {name}"), map, AStar, strict);
        search(&format!("Bfs, {name}"), map, Bfs, four_way);
        search(&format!("AStar with four neighbours, {name}"), map, AStar, four_way);
        let table = waypost_std::build_hierarchy(map).unwrap();
        search(&format!("Hierarchy, {name}"), map, &table, strict);
    }
    let map = &maps.rooms;
    search("Dijkstra", map, Dijkstra, strict);
    search("Turning", map, Turning::new(Cost::steps(1)), strict);
    search("AStar to near a goal", map, AStar, |a, b| strict(a, b).within(Distance::cells(3)));
    let is_free: Vec<_> = cells().map(|cell| map.weight(cell) != 0).collect();
    let own = FnMap::new(SIDE, SIDE, |cell: Cell| is_free[usize::from(cell.y * SIDE + cell.x)]);
    search("Auto on an FnMap", &own, Auto, strict);
    search("Jps on an FnMap", &own, Jps, strict);
}

fn weighted(maps: &Maps) {
    for (name, map) in [("graded", &maps.graded), ("rough", &maps.rough)] {
        search(&format!("AStar, {name}"), map, AStar, strict);
        search(&format!("AStar with four neighbours, {name}"), map, AStar, four_way);
        search(&format!("AStar within 20%, {name}"), map, AStar::within_percent(20), strict);
        search(&format!("Compact, {name}"), map, Compact::new(), strict);
    }
    let map = &maps.rough;
    let words = vec![0; landmarks_words(SIDE, SIDE, 4)];
    let landmarks = Landmarks::new(map, Diagonal::Strict, 4, words).unwrap();
    search("AStar with landmarks", map, AStar::with(&landmarks), strict);

    let heavy = cells().map(|cell| map.weight(cell)).map(|it| it.min(1) * (60_000 + it));
    let heavy = Weights::new(SIDE, SIDE, heavy.collect::<Vec<u16>>()).unwrap();
    let far_apart = |a, b| Query::between([a, Cell::new(1, 1), Cell::new(94, 94)], b);
    search("AStar with wide keys", &heavy, AStar, far_apart);

    let (halls, reach) = (halls(), Radius::cells(4));
    let layout = Layout::new(SIDE, SIDE).graded(reach, 8);
    let mut costmap = Costmap::new(layout, vec![0; layout.words()]).unwrap();
    costmap.reset_from(layout, &halls).unwrap();
    search("AStar on a Costmap", &costmap, AStar, strict);
    let clearance = Clearance::new(&halls, vec![0; clearance_len(SIDE, SIDE)]).unwrap();
    let padded = clearance.padded(&halls, Radius::cells(0)).unwrap().graded(reach, 8);
    search("AStar on a Padded", &padded, AStar, strict);
}

fn sliced(name: &str, map: &impl Map, algorithm: impl Algorithm + Copy) {
    let mut words = vec![0; WORDS];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    let pairs = pairs(map, 24);
    count(name, |digest| {
        for &(start, goal) in &pairs {
            let search = planner.begin(map, algorithm, strict(start, goal)).unwrap();
            while planner.step(map, &search, Budget(20)).is_ok_and(|it| it.is_pending()) {}
            read(planner.path(), digest);
        }
    });
}

fn smoothing(map: &impl Map) {
    let mut words = vec![0; WORDS];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    let path = planner.find(map, Jps, strict(Cell::new(1, 1), Cell::new(93, 94))).unwrap();
    count("smoothing", |digest| {
        digest.add(path.smoothed(map, Diagonal::Strict).collect::<Vec<_>>());
    });
}

fn replanning(maps: &Maps) {
    let mut map = maps.rough.clone();
    let (start, goal) = pairs(&map, 1)[0];
    let mut words = vec![0; replanner_words(SIDE, SIDE)];
    count("Replanner", |digest| {
        let mut replanner = Replanner::begin(&map, strict(start, goal), &mut words).unwrap();
        for _ in 0..30 {
            let path = replanner.find(&map).unwrap();
            digest.add(path.cost());
            let cells: Vec<_> = path.cells().take(4).collect();
            let [_, next, _, ahead] = cells[..] else { break };
            map.set_weight(ahead, 9).unwrap();
            replanner.cell_changed(&map, ahead).unwrap();
            replanner.move_to(next).unwrap();
        }
    });
}

pub fn count_all(maps: &Maps) {
    uniform(maps);
    weighted(maps);
    sliced("Jps in slices", &maps.rooms, Jps);
    sliced("Live(AStar) in slices", &maps.rooms, Live(AStar));
    smoothing(&maps.rooms);
    replanning(maps);
}
