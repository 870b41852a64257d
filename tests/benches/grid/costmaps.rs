//! Searches, fields and clearance on two of Nav2's maps, for a robot of radius 4 graded to 11.

use crate::Pair;
use crate::peers::Bordered;
use crate::timing::{Read, geometric_mean, ours, rough, time};
use waypost::grid::{Clearance, Costmap, Layout, Radius, clearance_len};
use waypost::plan::{Field, FieldQuery, field_words};
use waypost::{AStar, Auto, Cell, Diagonal::Strict, Grid, Map, Query};
use waypost_tests::oracle::World;

const RADIUS: Radius = Radius::cells(4);
const REACH: Radius = Radius::cells(11);
const COLUMNS: [&str; 7] =
    ["A*", "Weights", "Costmap", "Padded", "field", "radius only", "ns a cell"];

/// The pixels of a binary PGM that are lighter than 250.
fn floor(name: &str) -> Grid<Vec<u32>> {
    let path = waypost_tests::data(&format!("ros/nav2_bringup/{name}.yaml"));
    let (size, file) =
        (waypost_std::load(&path).unwrap(), std::fs::read(path.with_extension("pgm")).unwrap());
    let mut world = World::open(size.width(), size.height());
    world.weights =
        file[file.len() - world.weights.len()..].iter().map(|&grey| (grey > 250).into()).collect();
    world.grid()
}

fn field_speed(map: &impl Map, pairs: &[Pair]) -> f64 {
    let mut words = vec![0; field_words(map.width(), map.height())];
    let ours = time(pairs, |(start, goal)| {
        Field::new(map, FieldQuery::out_of(start), &mut words[..])
            .unwrap()
            .cost(goal)
            .unwrap()
            .ticks()
    });
    ours.speed_over(&Bordered::new(map, |weight| weight).pathfinding_field(pairs))
}

fn measure(name: &str) -> [f64; COLUMNS.len()] {
    let (floor, mut rng) = (floor(name), fastrand::Rng::with_seed(80));
    let (width, height) = (floor.width(), floor.height());
    let mut table = vec![0; clearance_len(width, height)];
    let transform = time(&[()], |()| Clearance::new(&floor, &mut table[..]).is_ok().into());
    let clearance = Clearance::new(&floor, table).unwrap();
    let padded = clearance.padded(&floor, RADIUS).unwrap();
    let graded = padded.graded(REACH, 8);
    let bytes: Vec<_> = World::of(&graded).weights.iter().map(|&weight| weight as u8).collect();
    let weights = waypost::Weights::new(width, height, bytes).unwrap();
    let layout = Layout::new(width, height).radius(RADIUS).graded(REACH, 8);
    let mut costmap = Costmap::new(layout, vec![0; layout.words()]).unwrap();
    costmap.reset_from(layout, &floor).unwrap();

    let (mut planner, mut cell) =
        (waypost_std::Planner::new(), || Cell::new(rng.u16(..width), rng.u16(..height)));
    let is_joined =
        |&(start, goal): &Pair| planner.find(&weights, AStar, Query::new(start, goal)).is_ok();
    let pairs: Vec<_> =
        std::iter::repeat_with(|| (cell(), cell())).filter(is_joined).take(60).collect();
    let peer = Bordered::new(&weights, |weight| weight).pathfinding_graded(&pairs);
    [
        ours(&weights, AStar, Strict, Read::Cells, &pairs).speed_over(&peer),
        ours(&weights, Auto, Strict, Read::Cells, &pairs).speed_over(&peer),
        ours(&costmap, Auto, Strict, Read::Cells, &pairs).speed_over(&peer),
        ours(&graded, Auto, Strict, Read::Cells, &pairs).speed_over(&peer),
        field_speed(&weights, &pairs[..4]),
        field_speed(&padded, &pairs[..4]),
        transform.micros * 1e3 / f64::from(width) / f64::from(height),
    ]
}

pub fn compare() {
    println!(
        "The costmap set: speed of A*, of Auto on three kinds of map, and of fields over `pathfinding`, and the time of Clearance"
    );
    println!("{:16}{}", "map", COLUMNS.map(|name| format!("{name:>12}")).concat());
    let print = |name: &str, row: [f64; COLUMNS.len()]| {
        println!("{name:16}{}", row.map(|it| format!("{:>12}", rough(it))).concat())
    };
    let table = ["tb3_sandbox", "depot"].map(|name| (name, measure(name)));
    table.iter().for_each(|&(name, row)| print(name, row));
    print(
        "geometric mean",
        std::array::from_fn(|column| geometric_mean(table.iter().map(|it| it.1[column]))),
    );
    println!();
}
