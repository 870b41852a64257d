//! Two floors of 48×32 joined by stairs, against `pathfinding` with an estimate that knows of them.

use crate::peers::{Bordered, Place, STRAIGHT, octile, place};
use crate::timing::{rough, time};
use std::hint::black_box;
use waypost::board::{Board, Link, Planner, Query, Spot};
use waypost::{Cost, Map};
use waypost_std::generate;

type Node = (Place, u16);

fn node(spot: Spot) -> Node {
    (place(spot.cell()), spot.z)
}

fn measure(name: &str, floors: &[impl Map; 2]) {
    let spot = |seed: u64| {
        let cell = generate::free_cell(&floors[seed as usize % 2], seed).unwrap();
        Spot::new(cell.x, cell.y, seed as u16 % 2)
    };
    let stairs = [(spot(1000), spot(1001)), (spot(1002), spot(1003))];
    let links = stairs.map(|(down, up)| Link::both_ways(down, up, Cost::steps(2)));
    let (board, mut planner) =
        (Board::floors(floors).links(black_box(&links)), Planner::<9216>::new());
    let (mut rng, mut peak) = (fastrand::Rng::with_seed(1), 0);
    let is_joined = |&(start, goal): &(Spot, Spot)| {
        let is_found = planner.find(&board, Query::new(start, goal)).is_ok();
        peak = planner.stats().peak_bytes.max(peak);
        is_found
    };
    let pairs = std::iter::repeat_with(|| (spot(rng.u64(..999)), spot(rng.u64(..999))));
    let pairs: Vec<_> = pairs.filter(is_joined).take(300).collect();

    let mut buffer = Vec::new();
    let ours = time(&pairs, |(start, goal)| {
        let path = planner.find(black_box(&board), Query::new(start, goal)).unwrap();
        buffer.clear();
        buffer.extend(path.spots());
        black_box(&buffer);
        path.cost().ticks()
    });

    let arrays = floors.each_ref().map(|floor| Bordered::new(floor, |weight| weight != 0));
    let ways: Vec<_> =
        stairs.iter().flat_map(|&(a, b)| [(node(a), node(b)), (node(b), node(a))]).collect();
    let peer = time(&pairs, |(start, goal)| {
        let goal = node(goal);
        let successors = |&(at, z): &Node| {
            let steps =
                arrays[usize::from(z)].strict_steps(at).map(move |(next, cost)| ((next, z), cost));
            steps.chain(
                ways.iter().filter(move |way| way.0 == (at, z)).map(|way| (way.1, 2 * STRAIGHT)),
            )
        };
        let open = |from: Node, to: Node| (from.1 == to.1).then(|| octile(from.0, to.0));
        // The least cost to the goal on open ground, from the foot of each flight.
        let mut onward = [u32::MAX / 2; 4];
        let estimate = |from: Node, onward: &[u32; 4]| {
            let by_stairs =
                ways.iter().zip(onward).filter_map(|(way, rest)| Some(open(from, way.0)? + rest));
            by_stairs.chain(open(from, goal)).min().unwrap()
        };
        for nth in 0..12 {
            onward[nth % 4] = estimate(ways[nth % 4].1, &onward) + 2 * STRAIGHT;
        }
        let found = pathfinding::prelude::astar(
            &node(start),
            successors,
            |&it| estimate(it, &onward),
            |&it| it == goal,
        );
        black_box(found).unwrap().1.into()
    });
    let speed = rough(ours.speed_over(&peer));
    println!("{name:12}{speed:>6}× ({} µs){peak:8} B", rough(ours.micros));
}

pub fn compare() {
    println!(
        "Two floors of 48×32, 300 pairs: speed over `pathfinding`'s astar, and the most memory"
    );
    measure("rooms", &[1, 2].map(|seed| generate::rooms(48, 32, 7, seed)));
    measure("noise 20%", &[1, 2].map(|seed| generate::noise(48, 32, 0.2, seed)));
    measure("open", &[1, 2].map(|seed| generate::noise(48, 32, 0.0, seed)));
    println!();
}
