use crate::Pair;
use std::hint::black_box;
use std::time::{Duration, Instant};
use waypost::plan::Algorithm;
use waypost::{Diagonal, Map, PlannerIn, Query};

const TURNS: u32 = 3;
const LEAST_ROUNDS: u32 = 3;
const LEAST_TIME: Duration = Duration::from_millis(150);

/// The best round's mean time for a query, and the costs found in ticks.
pub struct Timing {
    pub micros: f64,
    pub costs: Vec<u64>,
}

impl Timing {
    /// How many times as fast as `peer` this is. Both must have found the same costs.
    pub fn speed_over(&self, peer: &Self) -> f64 {
        assert_eq!(self.costs, peer.costs, "the costs differ");
        peer.micros / self.micros
    }
}

pub fn time<Q: Copy>(pairs: &[Q], mut search: impl FnMut(Q) -> u64) -> Timing {
    let (began, mut best, mut rounds, mut costs) = (Instant::now(), Duration::MAX, 0, Vec::new());
    while rounds < LEAST_ROUNDS || began.elapsed() < LEAST_TIME {
        costs.clear();
        let round = Instant::now();
        costs.extend(pairs.iter().map(|&pair| search(black_box(pair))));
        (best, rounds) = (best.min(round.elapsed()), rounds + 1);
    }
    Timing { micros: best.as_secs_f64() * 1e6 / pairs.len() as f64, costs }
}

/// Each solver's best timing. They take turns, so that a slow spell of the machine meets them all.
pub fn take_turns<const N: usize>(solvers: [&dyn Fn() -> Timing; N]) -> [Timing; N] {
    let mut best = solvers.map(|solver| solver());
    for _ in 1..TURNS {
        for (solver, best) in solvers.iter().zip(&mut best) {
            let timing = solver();
            if timing.micros < best.micros {
                *best = timing;
            }
        }
    }
    best
}

/// A time or a ratio of times to two significant figures. Any more would be noise.
pub fn rough(value: f64) -> String {
    let rounded: f64 = format!("{value:.1e}").parse().unwrap();
    rounded.to_string()
}

/// What of a path is read out.
#[derive(Clone, Copy)]
pub enum Read {
    Cells,
    Waypoints,
}

/// Times one of our algorithms, reading each path out into a buffer.
pub fn ours(
    map: &impl Map,
    algorithm: impl Algorithm + Copy,
    rule: Diagonal,
    read: Read,
    pairs: &[Pair],
) -> Timing {
    let mut words =
        vec![0; (1 << 20).max(usize::from(map.width()) * usize::from(map.height()) / 4)];
    let (mut planner, mut buffer) = (PlannerIn::with_workspace(&mut words[..]), Vec::new());
    time(pairs, |(start, goal)| {
        let path = planner
            .find(map, algorithm, Query::new(start, goal).diagonal(black_box(rule)))
            .unwrap();
        buffer.clear();
        match read {
            Read::Cells => buffer.extend(path.cells()),
            Read::Waypoints => buffer.extend(path.waypoints()),
        }
        black_box(&buffer);
        path.cost().ticks()
    })
}

pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}
