//! Crowds that run for long, among edits, held agents and groups.

use fastrand::Rng;
use waypost::crowd::{Agent, Config, Crowd, Guide, State};
use waypost::{Budget, Cell, Cost, Diagonal, Error, Map, grid};
use waypost_std::testing::path_cost;
use waypost_tests::assert_at_least;
use waypost_tests::oracle::World;
use waypost_tests::shifts::{self, Shift, floor};

type Owned<G> = Crowd<Vec<u32>, G>;

fn crowd<G: Guide>(config: Config<G>) -> Owned<G> {
    Crowd::new(config, vec![0xDEAD_BEEF; config.words()]).unwrap()
}

fn run<G: Guide>(crowd: &mut Owned<G>, map: &dyn Map, ticks: u32) {
    (0..ticks).for_each(|_| crowd.tick(map).unwrap());
}

/// Runs a tick, and gives its units of work, to the next ten.
fn work<G: Guide>(crowd: &mut Owned<G>, map: &dyn Map) -> usize {
    10 * (1..).find(|_| !crowd.step(map, Budget(10)).unwrap().is_pending()).unwrap()
}

fn any_cell(side: u16, rng: &mut Rng) -> Cell {
    Cell::new(rng.u16(..side), rng.u16(..side))
}

#[test]
fn fleets_keep_their_pace_and_nobody_starves() {
    let fishbone = floor(41, 21, |x, y| x / 2 == 10 || y % 2 == 0);
    let tree = floor(31, 21, |x, y| x < 4 || y % 10 == 5 || x % 3 == 0 && y % 10 != 0);
    for (map, robots) in [(shifts::depot(), 20), (shifts::aisles(), 40), (fishbone, 40), (tree, 10)]
    {
        let shift = Shift::run(&map, robots, &[]);
        assert!(shift.keeps_its_pace() && shift.longest_trip <= 8 * shift.median_trip, "{shift:?}");
    }
}

#[test]
fn two_streams_pass_a_door_between_rooms_of_about_one_size() {
    for (width, seed) in (11..15).flat_map(|width| (0..4).map(move |seed| (width, seed))) {
        let map = floor(width, 9, |x, y| x != 6 || y == 8);
        let mut crowd = crowd(Config::new(width, 9, 6).seed(seed));
        for y in 0..6 {
            let x = y % 2 * (width - 1);
            crowd.join(&map, (x, y), (width - 1 - x, y)).unwrap();
        }
        run(&mut crowd, &map, 45);
        assert!(crowd.is_home(), "{width} wide, seed {seed}");
    }
}

#[test]
fn walls_that_come_and_go_do_not_jam_dead_ends() {
    let closets =
        floor(30, 15, |x, y| x < 12 || y % 5 == 2 || x >= 27 && (1..4).contains(&(y % 5)));
    let [calm, busy] = [0, 3].map(|walls| Shift::among_walls(&closets, 40, &[], walls));
    assert!(busy.arrivals.iter().all(|&count| 2 * count > calm.arrivals[0]), "{busy:?} {calm:?}");
}

#[test]
fn a_visitor_gets_past_one_that_is_at_home_deep_in_a_dead_end() {
    // The hall has shorter walls than the corridor, so it is the hall that counts as a dead end.
    let (map, mut crowd) = (floor(26, 7, |x, y| x < 6 || y == 3), crowd(Config::new(26, 7, 2)));
    crowd.join(&map, (24, 3), (24, 3)).unwrap();
    crowd.join(&map, (0, 0), (25, 3)).unwrap();
    run(&mut crowd, &map, 300);
    assert!(crowd.is_home());
}

#[test]
fn a_narrow_door_does_not_choke_a_crowded_floor() {
    for seed in 0..3 {
        let shift = Shift::run(&shifts::clutter(seed), 100, &[]);
        let [least, most] =
            [shift.arrivals.iter().min(), shift.arrivals.iter().max()].map(Option::unwrap);
        assert!(shift.keeps_its_pace() && 4 * least >= 3 * most, "{shift:?}");
    }
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn a_fleet_keeps_its_pace_in_the_public_warehouse() {
    let shift = Shift::run(&shifts::warehouse(), 100, &[]);
    assert!(shift.keeps_its_pace() && shift.longest_trip <= 8 * shift.median_trip, "{shift:?}");
}

#[test]
fn robots_take_turns_at_a_station_in_a_dead_end() {
    let map = floor(12, 3, |x, y| x < 7 || y == 1);
    let [alone, six] = [1, 6].map(|robots| Shift::run(&map, robots, &[Cell::new(11, 1)]));
    assert!(six.arrivals[9] > alone.arrivals[9], "{six:?} {alone:?}");
    // A turn at the station takes about 12 ticks.
    assert!(six.longest_trip <= 2 * 6 * 12, "{six:?}");
}

fn check_held<G: Guide>(config: Config<G>) {
    let mut map = floor(9, 5, |x, y| x != 4 || y % 4 == 0 || y == 2);
    let mut crowd = crowd(config);
    let broken = crowd.join(&map, (4, 2), (4, 2)).unwrap();
    crowd.hold(broken, true).unwrap();
    let other = crowd.join(&map, (0, 2), (8, 2)).unwrap();
    run(&mut crowd, &map, 20);
    assert_eq!(crowd.state(other), Ok(State::Home));

    [0, 4].into_iter().for_each(|y| map.set_free((4, y), false).unwrap());
    crowd.set_goal(other, (0, 2)).unwrap();
    run(&mut crowd, &map, 80);
    assert_eq!(crowd.state(other), Ok(State::Stuck));
    map.set_free((2, 2), false).unwrap();
    let mut walled = crowd.clone();
    let shut = floor(9, 5, |x, y| x != 2 && map.weight(Cell::new(x, y)) != 0);
    run(&mut walled, &shut, 1);
    assert_eq!(walled.state(other), Ok(State::Unreachable));
    crowd.hold(broken, false).unwrap();
    run(&mut crowd, &map, 20);
    assert!(crowd.is_home());
}

#[test]
fn an_agent_goes_round_one_that_is_held_or_is_stuck_behind_it() {
    check_held(Config::new(9, 5, 2));
    check_held(Config::new(9, 5, 2).fields(Diagonal::Strict));
}

#[test]
fn sliced_ticks_end_while_a_sensor_marks_other_cells_before_each_call() {
    let (mut map, mut rng) = (grid!(40, 40), Rng::with_seed(1));
    let mut crowd = crowd(Config::new(40, 40, 200).fields(Diagonal::Strict).refreshes_per_tick(1));
    while crowd.agents().count() < 200 {
        _ = crowd.join(&map, any_cell(40, &mut rng), any_cell(40, &mut rng));
    }
    crowd.tick(&map).unwrap();
    let (mut ghosts, mut ticks) = (Vec::new(), 0);
    for _ in 0..3000 {
        ghosts.drain(..).for_each(|cell| map.set_free(cell, true).unwrap());
        ghosts.extend((0..48).map(|_| any_cell(40, &mut rng)));
        ghosts.iter().for_each(|&cell| map.set_free(cell, false).unwrap());
        ticks += usize::from(!crowd.step(&map, Budget(200)).unwrap().is_pending());
    }
    assert_at_least(ticks, 25, "ticks");
}

#[test]
fn an_agent_whose_cell_becomes_a_wall_in_mid_tick_stays_and_so_does_its_follower() {
    for slices in 0.. {
        let (mut map, mut crowd) = (grid!(5, 1), crowd(Config::new(5, 1, 2).goals(1)));
        let agents = [1, 0].map(|x| crowd.join(&map, (x, 0), (4, 0)).unwrap());
        if !(0..slices).all(|_| crowd.step(&map, Budget(1)).unwrap().is_pending()) {
            return assert_at_least(slices, 5, "slices");
        }
        map.set_free((1, 0), false).unwrap();
        crowd.tick(&map).unwrap();
        assert_eq!(agents.map(|it| crowd.cell(it).unwrap().x), [1, 0], "after {slices} slices");
        assert_eq!(crowd.state(agents[0]), Ok(State::InWall));
    }
}

#[test]
fn a_wall_that_comes_and_goes_within_a_tick_leaves_no_trace() {
    for slices in 0..30 {
        let (mut map, mut crowd) = (grid!(5, 1), crowd(Config::new(5, 1, 1)));
        crowd.join(&map, (0, 0), (4, 0)).unwrap();
        (0..slices).for_each(|_| _ = crowd.step(&map, Budget(1)).unwrap());
        map.set_free((1, 0), false).unwrap();
        crowd.tick(&map).unwrap();
        map.set_free((1, 0), true).unwrap();
        run(&mut crowd, &map, 4);
        assert!(crowd.is_home(), "after {slices} slices: {crowd:?}");
    }
}

#[test]
fn an_agent_that_a_new_wall_sends_far_round_is_moving() {
    let mut map = floor(100, 3, |x, y| y != 1 || x % 99 == 0);
    let mut crowd = crowd(Config::new(100, 3, 2).fields(Diagonal::Never));
    let weak = crowd.join(&map, (90, 0), (99, 0)).unwrap();
    let strong = crowd.join(&map, (91, 0), (2, 0)).unwrap();
    crowd.set_priority(strong, 1).unwrap();
    run(&mut crowd, &map, 80);
    crowd.leave(strong).unwrap();
    map.set_free((crowd.cell(weak).unwrap().x + 1, 0), false).unwrap();
    run(&mut crowd, &map, 60);
    assert_eq!((crowd.cell(weak).unwrap().y, crowd.state(weak)), (2, Ok(State::Moving)));
}

#[test]
fn a_goal_too_dear_for_a_table_is_an_error_once_and_then_a_state() {
    let map = [[u16::MAX; 40]];
    let mut crowd = crowd(Config::new(40, 1, 1).fields(Diagonal::Strict));
    let agent = crowd.join(&map, (0, 0), (39, 0)).unwrap();
    assert_eq!([crowd.tick(&map), crowd.tick(&map)], [Err(Error::Overflow), Ok(())]);
    assert_eq!(crowd.state(agent), Ok(State::TooFar));
    crowd.set_goal(agent, (3, 0)).unwrap();
    run(&mut crowd, &map, 3);
    assert!(crowd.is_home());
}

fn check_group<G: Guide>(config: Config<G>, farthest: u32) {
    let (map, spot) = (floor(256, 256, |_, _| true), Cell::new(200, 200));
    let mut crowd = crowd(config);
    assert!(config.words() * 4 < 4_000_000);
    for nth in 0..500 {
        let unit = crowd.join(&map, (20 + nth % 25 * 2, 20 + nth / 25 * 2), spot).unwrap();
        crowd.gather(unit, spot).unwrap();
    }
    let is_at_rest = |crowd: &Owned<G>| {
        crowd.is_home() && crowd.agents().all(|unit| crowd.last_step(unit) == Ok(None))
    };
    run(&mut crowd, &map, farthest * 5 / 4);
    assert!(is_at_rest(&crowd));
    let off = |unit: Agent| crowd.cell(unit).map(|it| it.x.abs_diff(200).max(it.y.abs_diff(200)));
    assert!(crowd.agents().all(|unit| off(unit).unwrap() <= 22));

    let passer = crowd.join(&map, (170, 200), (230, 200)).unwrap();
    run(&mut crowd, &map, 60);
    assert_eq!(crowd.state(passer), Ok(State::Home));
    run(&mut crowd, &map, 60);
    assert!(is_at_rest(&crowd));
}

#[test]
fn five_hundred_units_come_to_rest_round_a_spot_and_let_another_through() {
    let config = Config::new(256, 256, 501).goals(2);
    check_group(config, 360);
    check_group(config.fields(Diagonal::Strict), 180);
}

#[test]
fn a_group_comes_to_rest_when_its_spot_is_at_the_end_of_a_dead_end() {
    let map = floor(20, 20, |x, y| x != 1 || y > 3);
    for seed in 0..5 {
        let mut crowd = crowd(Config::new(20, 20, 50).goals(1).seed(seed));
        for nth in 0..50 {
            let unit = crowd.join(&map, (10 + nth % 10, 15 + nth / 10), (0, 0)).unwrap();
            crowd.gather(unit, (0, 0)).unwrap();
        }
        run(&mut crowd, &map, 70);
        assert!(crowd.is_home(), "{seed}: {crowd:?}");
    }
}

/// After each edit, a copy of the crowd must lead an agent home from some cell by a best path.
fn check_mending<G: Guide>(config: Config<G>, rule: Diagonal, seed: u64) -> usize {
    let mut rng = Rng::with_seed(seed);
    let (mut map, mut crowd) = (floor(24, 24, |_, _| true), crowd(config));
    let goal = any_cell(24, &mut rng);
    let keeper = crowd.join(&map, goal, goal).unwrap();
    let mut arrivals = 0;
    for _ in 0..500 {
        let cell = any_cell(24, &mut rng);
        map.set_free(cell, cell == goal || rng.u8(..10) > 3).unwrap();
        work(&mut crowd, &map);

        let (mut copy, start) = (crowd.clone(), any_cell(24, &mut rng));
        let Ok(agent) = copy.join(&map, start, goal) else { continue };
        copy.leave(keeper).unwrap();
        let mut path = vec![start];
        while copy.state(agent) == Ok(State::Moving) {
            copy.tick(&map).unwrap();
            path.extend(copy.last_step(agent).unwrap().and(copy.cell(agent).ok()));
        }
        let best = World::of(&map).distance(start, goal, rule);
        let state = if best.is_some() { State::Home } else { State::Unreachable };
        assert_eq!(copy.state(agent), Ok(state), "seed {seed}");
        assert_eq!(path_cost(&map, rule, &path), Ok(best.unwrap_or(Cost::ZERO)), "seed {seed}");
        arrivals += usize::from(best.is_some());
    }
    arrivals
}

#[test]
fn a_mended_table_gives_the_best_path() {
    let config = Config::new(24, 24, 2).goals(1);
    let arrivals = (0..12).map(|seed| {
        let rule = Diagonal::ALL[seed as usize % Diagonal::ALL.len()];
        check_mending(config, Diagonal::Never, seed)
            + check_mending(config.fields(rule), rule, seed)
    });
    assert_at_least(arrivals.sum(), 6000, "arrivals");
}

fn check_edit_work<G: Guide>(config: Config<G>) {
    // A room of 9×9 in the corner, with a door at (9, 4).
    let mut map = floor(128, 128, |x, y| x.max(y) != 9 || y == 4);
    let mut crowd = crowd(config);
    for nth in 0..20 {
        crowd.join(&map, (20, 20 + nth), (120, 20 + 5 * nth)).unwrap();
    }
    let filling = work(&mut crowd, &map);
    for (cell, is_free) in [((9, 4), false), ((3, 3), false), ((9, 4), true), ((60, 3), false)] {
        map.set_free(cell, is_free).unwrap();
        let mending = work(&mut crowd, &map);
        assert!(mending * 20 < filling, "{cell:?} took {mending} units, and filling {filling}");
    }
}

#[test]
fn an_edit_that_changes_little_takes_little_work() {
    check_edit_work(Config::new(128, 128, 20));
    check_edit_work(Config::new(128, 128, 20).fields(Diagonal::Strict));
}

#[test]
fn a_crowd_with_no_room_for_a_copy_of_the_map_still_learns_of_edits() {
    let (mut map, config) = (grid!(32, 3), Config::new(32, 3, 1));
    let mut crowd = Crowd::new(config, vec![0; config.words() - 3]).unwrap();
    crowd.join(&map, (0, 0), (31, 0)).unwrap();
    run(&mut crowd, &map, 1);
    [0, 1].into_iter().for_each(|y| map.set_free((9, y), false).unwrap());
    run(&mut crowd, &map, 34);
    assert!(crowd.is_home());
}

#[test]
fn a_clone_makes_the_same_moves_from_any_point_of_a_tick() {
    let (mut map, mut rng) = (shifts::aisles(), Rng::with_seed(1));
    let mut crowd = crowd(Config::new(33, 25, 30));
    while crowd.agents().count() < 30 {
        _ = crowd.join(&map, any_cell(25, &mut rng), any_cell(25, &mut rng));
    }
    for _ in 0..60 {
        map.set_free(any_cell(25, &mut rng), true).unwrap();
        _ = crowd.step(&map, Budget(rng.u32(1..300))).unwrap();
        let mut copy = crowd.clone();
        run(&mut crowd, &map, 2);
        run(&mut copy, &map, 2);
        assert_eq!(format!("{copy:?}"), format!("{crowd:?}"));
    }
}
