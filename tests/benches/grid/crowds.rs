//! The time for one agent's tick, as the crowd and its floor grow together, and a fleet's pace over a long shift.

use crate::timing::rough;
use std::time::Instant;
use waypost::crowd::{Config, Crowd};
use waypost::{Cell, Map};
use waypost_std::generate;
use waypost_tests::shifts::{self, Shift};

const TICKS: u32 = 50;

/// The microseconds for each agent that is under way in a tick, and for each cell of a table.
fn measure(agents: u16, seed: u64) -> (f64, f64) {
    let side = (f64::from(agents) * 16.0).sqrt() as u16 / 8 * 8 + 7;
    let (map, mut rng) = (generate::rooms(side, side, 7, 1), fastrand::Rng::with_seed(seed));
    let cells = (0..side).flat_map(|y| (0..side).map(move |x| Cell::new(x, y)));
    let mut ends: Vec<_> = cells.filter(|&cell| map.weight(cell) != 0).collect();
    rng.shuffle(&mut ends);
    let config = Config::new(side, side, agents);
    let mut crowd = Crowd::new(config, vec![0; config.words()]).unwrap();
    for pair in ends.chunks(2).take(agents.into()) {
        crowd.join(&map, pair[0], pair[1]).unwrap();
    }
    let mut tick = || {
        let away = crowd.agents().filter(|&agent| crowd.cell(agent) != crowd.goal(agent)).count();
        let began = Instant::now();
        crowd.tick(&map).unwrap();
        (began.elapsed().as_secs_f64() * 1e6, away as f64)
    };
    let tables = tick().0 / f64::from(agents) / ends.len() as f64;
    let (micros, moves) =
        (0..TICKS).map(|_| tick()).fold((0.0, 0.0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
    (micros / moves, tables)
}

pub fn compare() {
    println!("A crowd in rooms, 16 cells to an agent: an agent's tick, and a free cell of a table");
    let mut times = [100, 400, 1000, 4000].map(|agents| (agents, (f64::MAX, f64::MAX)));
    for _ in 0..3 {
        for (agents, best) in &mut times {
            // As many agents in all for each size, or the CPU would learn a small crowd's branches.
            let rounds: Vec<_> =
                (0..4000 / *agents).map(|seed| measure(*agents, seed.into())).collect();
            let mean = |part: fn(&(f64, f64)) -> f64| {
                rounds.iter().map(part).sum::<f64>() / rounds.len() as f64
            };
            *best = (best.0.min(mean(|it| it.0)), best.1.min(mean(|it| it.1)));
        }
    }
    for (agents, (tick, cell)) in times {
        println!(
            "{agents:6}{:>8} µs, {:>4}× that of 100{:>8} ns",
            rough(tick),
            rough(tick / times[0].1.0),
            rough(cell * 1e3)
        );
    }
    println!();
}

pub fn shifts(has_data: bool) {
    println!("{} ticks with a new goal at each arrival", shifts::TICKS);
    println!("floor     robots  arrivals a tick: all, first 1,000, last  trip: median, longest");
    let warehouse = has_data.then(|| ("warehouse", shifts::warehouse(), 400));
    let own = [("depot", shifts::depot(), 20), ("aisles", shifts::aisles(), 40)];
    for (name, map, robots) in own.into_iter().chain(warehouse) {
        let Shift { arrivals, median_trip, longest_trip } = Shift::run(&map, robots, &[]);
        let all = arrivals.iter().sum::<usize>() as f64 / shifts::TICKS as f64;
        let [first, last] = [arrivals[0], arrivals[9]].map(|count| count as f64 / 1000.0);
        println!(
            "{name:10}{robots:6}{all:22.2}{first:13.2}{last:6.2}{median_trip:14}{longest_trip:9}"
        );
    }
    println!();
}
