//! Measuring the longest path to unpack, and writing the words that `docs/formats.md` specifies.

use super::contract::Graph;
use super::effort::{Effort, unsuited};
use super::floor::{Floor, Id, legs, open_cost};
use super::slots::{Climber, Slots};
use super::witness::Edge;
use crate::error::{Error, Result};
use waypost::{Cell, Direction};

const SLOT_BITS: u32 = 12;
const MOST_EDGES: usize = (1 << (32 - SLOT_BITS)) - 1;
const LONGEST_RUN: u32 = 31;
/// Two climbs of this cost and their links add up to less than 2³¹ ticks.
const MOST_COST: u64 = 1_000_000_000;

/// How an edge is walked, from its lower corner.
#[derive(Clone, Copy)]
enum Via {
    Corner(Id),
    /// Two bytes, each a number of steps above three bits of direction.
    Runs([u32; 2]),
    Legs {
        is_diagonal_first: bool,
    },
}

/// What unpacking an edge takes.
#[derive(Clone, Copy)]
struct Unpacked {
    via: Via,
    depth: u32,
    runs: u32,
}

pub(super) fn write(
    floor: &Floor,
    graph: &Graph,
    slots: &Slots,
    effort: &mut Effort,
) -> Result<Vec<u32>> {
    let corners = floor.corners.len();
    let edges = graph.up.iter().map(Vec::len).sum::<usize>();
    if edges > MOST_EDGES {
        return Err(unsuited(corners));
    }
    let unpacked = unpack(floor, graph);
    let depth = unpacked.iter().flatten().map(|edge| edge.depth).max().unwrap_or(0);
    let mut words = vec![corners as u32, edges as u32, slots.count as u32, depth];
    words.push(most_runs(graph, slots, &unpacked, effort)?);
    words.extend(slots.above.map(|count| count as u32));
    words.extend(floor.sight().map(|cells| u32::try_from(cells).unwrap_or(u32::MAX)));
    words.extend(
        (0..=floor.height).map(|y| floor.corners.partition_point(|cell| cell.y < y) as u32),
    );
    let mut first_edge = 0;
    for (id, cell) in floor.corners.iter().enumerate() {
        let place = u32::from(cell.x) | u32::from(cell.y) << 14;
        words.extend([place, slots.of_corner[id] as u32 | first_edge << SLOT_BITS]);
        first_edge += graph.up[id].len() as u32;
    }
    words.extend([0, first_edge << SLOT_BITS]);
    for (edge, unpacked) in graph.up.iter().flatten().zip(unpacked.iter().flatten()) {
        let (kind, detail) = match unpacked.via {
            Via::Corner(middle) => (0, middle as u32),
            Via::Runs([first, second]) => (1, first | second << 8),
            Via::Legs { is_diagonal_first } => (if is_diagonal_first { 2 } else { 3 }, 0),
        };
        words.extend([kind | (edge.cost as u32) << 2, edge.to as u32 | detail << 16]);
    }
    Ok(words)
}

/// A shortcut that can be walked in two legs is stored as those, which leaves less to unpack.
fn unpack(floor: &Floor, graph: &Graph) -> Vec<Vec<Unpacked>> {
    let mut all: Vec<Vec<Unpacked>> = vec![Vec::new(); graph.up.len()];
    for &id in &graph.order {
        let one = |edge: &Edge| {
            let (below, above) = (floor.corners[id], floor.corners[edge.to]);
            let is_open = |from, to| edge.cost == open_cost(from, to) && floor.is_open(from, to);
            match edge.via.filter(|_| !is_open(below, above)) {
                None => in_two_legs(below, above, true),
                Some(_) if is_open(above, below) => in_two_legs(below, above, false),
                Some(middle) => {
                    let half = |end: Id| {
                        all[middle][graph.up[middle].partition_point(|edge| edge.to < end)]
                    };
                    let (first, second) = (half(id), half(edge.to));
                    let depth = 1 + first.depth.max(second.depth);
                    Unpacked { via: Via::Corner(middle), depth, runs: first.runs + second.runs }
                }
            }
        };
        all[id] = graph.up[id].iter().map(one).collect();
    }
    all
}

fn in_two_legs(from: Cell, to: Cell, is_diagonal_first: bool) -> Unpacked {
    let [diagonal, straight] = legs(from, to);
    let slanted = |start: u16, end: u16| {
        if end > start { start + diagonal as u16 } else { start - diagonal as u16 }
    };
    let turn = Cell::new(slanted(from.x, to.x), slanted(from.y, to.y));
    let run = |way: Option<Direction>, steps: u32| way.map_or(0, |way| steps << 3 | way as u32);
    let first = run(from.direction_to(turn), diagonal);
    let second = run(turn.direction_to(to), straight);
    let via = match diagonal.max(straight) <= LONGEST_RUN {
        true => Via::Runs(if is_diagonal_first { [first, second] } else { [second, first] }),
        false => Via::Legs { is_diagonal_first },
    };
    Unpacked {
        via,
        depth: 0,
        runs: diagonal.div_ceil(LONGEST_RUN) + straight.div_ceil(LONGEST_RUN),
    }
}

/// The most runs on a cheapest way up from one corner to another.
fn most_runs(
    graph: &Graph,
    slots: &Slots,
    unpacked: &[Vec<Unpacked>],
    effort: &mut Effort,
) -> Result<u32> {
    let mut climber = Climber::new(graph);
    let mut best = vec![(0, 0); slots.count];
    let mut most = 0;
    let slot = |id: Id| slots.of_corner[id];
    for bottom in 0..graph.up.len() {
        let (_, edges) = climber.climb([bottom].into_iter());
        climber.members.sort_unstable_by_key(|&id| slot(id));
        climber
            .members
            .iter()
            .for_each(|&id| best[slot(id)] = (if id == bottom { 0 } else { u64::MAX }, 0));
        for &id in &climber.members {
            let (cost, runs) = best[slot(id)];
            for (edge, unpacked) in graph.up[id].iter().zip(&unpacked[id]) {
                let known = &mut best[slot(edge.to)];
                let offer = (cost + edge.cost, runs + unpacked.runs);
                if offer.0 > MOST_COST {
                    return Err(Error::too_large(
                        "this map does not suit a hierarchy: its paths are too long. Search it with auto",
                    ));
                } else if offer.0 < known.0 || offer.0 == known.0 && offer.1 > known.1 {
                    *known = offer;
                }
            }
            most = most.max(runs);
        }
        effort.spend(2 * edges)?;
        effort.reach(95..100, bottom, graph.up.len());
    }
    Ok(most)
}
