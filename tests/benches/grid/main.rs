//! Grid searches against their peers. Each figure is a ratio of times taken in the same run.
//!
//! `WAYPOST_DATA` names the public maps. Words after `--` choose sections, as in
//! `cargo bench --bench grid -- small weighted`.

mod boards;
mod costmaps;
mod crowds;
mod edits;
mod hierarchy;
mod jump_tables;
mod own_maps;
mod peers;
mod replanning;
mod scale;
mod timing;
mod uniform;
mod weighted;

use waypost::{Grid, Map};
use waypost_std::generate;

const SMALL: [&str; 11] = [
    "arena",
    "den312d",
    "lak104d",
    "den020d",
    "den009d",
    "random-32-32-20",
    "maze-32-32-2",
    "room-64-64-8",
    "random-64-64-20",
    "maze-128-128-2",
    "warehouse-10-20-10-2-1",
];
const LARGE: [&str; 9] = [
    "den520d",
    "lak303d",
    "brc202d",
    "Berlin_0_256",
    "AR0011SR",
    "IceFloes",
    "16room_000",
    "maze512-32-0",
    "random512-10-0",
];

type Pair = (waypost::Cell, waypost::Cell);

struct Case {
    name: String,
    map: Grid<Vec<u32>>,
    pairs: Vec<Pair>,
}

fn public(name: &str) -> Case {
    let (map, rows) = waypost_tests::movingai(name);
    let count = if u32::from(map.width()) * u32::from(map.height()) > 100_000 { 100 } else { 400 };
    let pairs = waypost_std::Scenario::sample(&rows, count)
        .iter()
        .map(|row| (row.start, row.goal))
        .collect();
    Case { name: name.into(), map, pairs }
}

/// A generated map with seeded pairs of cells that a path joins.
fn own(name: &str, map: Grid<Vec<u32>>) -> Case {
    let cell = |seed| generate::free_cell(&map, seed).unwrap();
    let mut planner = waypost_std::Planner::new();
    let is_joined =
        |&(a, b): &Pair| planner.find(&map, waypost::Auto, waypost::Query::new(a, b)).is_ok();
    let pairs = (0..).map(|seed| (cell(seed), cell(!seed))).filter(is_joined).take(100).collect();
    Case { name: name.into(), map, pairs }
}

fn own_cases() -> Vec<Case> {
    let noise = [0, 2, 5, 10, 20, 30].map(|walls| {
        own(&format!("noise {walls}%"), generate::noise(200, 200, f64::from(walls) / 100.0, 1))
    });
    let built =
        [own("rooms", generate::rooms(200, 200, 12, 1)), own("maze", generate::maze(127, 127, 1))];
    noise.into_iter().chain(built).collect()
}

fn main() {
    let chosen: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let wants = |section: &str| chosen.is_empty() || chosen.iter().any(|word| word == section);
    let has_data = std::env::var_os("WAYPOST_DATA").is_some();
    if !has_data {
        println!("NOT RUN: the sections on public maps, since WAYPOST_DATA is unset.\n");
    }
    for (section, names) in [("small", &SMALL[..]), ("large", &LARGE)] {
        if has_data && wants(section) {
            uniform::compare(section, &names.iter().copied().map(public).collect::<Vec<_>>());
        }
        if has_data && wants("jump-table") {
            jump_tables::compare(section, &names.iter().copied().map(public).collect::<Vec<_>>());
        }
        if has_data && wants("hierarchy") {
            hierarchy::compare(section, &names.iter().copied().map(public).collect::<Vec<_>>());
        }
    }
    if wants("own") {
        uniform::compare("own", &own_cases());
    }
    if has_data && wants("unpacked") {
        own_maps::compare(&SMALL.map(public));
    }
    if has_data && wants("costmaps") {
        costmaps::compare();
    }
    if has_data && wants("weighted") {
        weighted::compare();
    }
    if has_data && wants("replanning") {
        replanning::compare(&["den312d", "room-64-64-8"].map(public));
    }
    if wants("boards") {
        boards::compare();
    }
    if wants("crowds") {
        crowds::compare();
    }
    if wants("shifts") {
        crowds::shifts(has_data);
    }
    if wants("edits") {
        edits::compare();
    }
    if wants("scale") {
        scale::compare();
    }
}
