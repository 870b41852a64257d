use fastrand::Rng;
use waypost::crowd::{Agent, Config, Crowd, Guide, State};
use waypost::plan::Unsupported;
use waypost::{Budget, Cell, Cost, Diagonal, Direction, Error, Map, grid};
use waypost_std::generate;
use waypost_std::testing::{Collision, check_tick, path_cost};
use waypost_tests::oracle::World;

type Owned<G = waypost::crowd::Bits> = Crowd<Vec<u32>, G>;

fn crowd<G: Guide>(config: Config<G>) -> Owned<G> {
    Crowd::new(config, vec![0xDEAD_BEEF; config.words()]).unwrap()
}

fn cells<G: Guide>(crowd: &Owned<G>) -> Vec<Cell> {
    crowd.agents().map(|agent| crowd.cell(agent).unwrap()).collect()
}

/// Runs checked ticks until all are home, and gives how many that took.
fn run<G: Guide>(crowd: &mut Owned<G>, map: &dyn Map, rule: Diagonal, most: u32) -> Option<u32> {
    (0..most).find(|_| {
        let (was_home, before) = (crowd.is_home(), cells(crowd));
        crowd.tick(map).unwrap();
        assert_eq!(check_tick(map, rule, before, cells(crowd)), Ok(()));
        was_home
    })
}

/// Agents with different starts and different goals.
fn populate<G: Guide>(
    crowd: &mut Owned<G>,
    map: &dyn Map,
    count: usize,
    rng: &mut Rng,
) -> Vec<Agent> {
    let free = World::of(map).cells().filter(|&cell| map.weight(cell) != 0);
    let [mut starts, mut goals]: [Vec<_>; 2] = [(); 2].map(|()| free.clone().collect());
    rng.shuffle(&mut starts);
    rng.shuffle(&mut goals);
    starts
        .iter()
        .zip(goals)
        .take(count)
        .map(|(start, goal)| crowd.join(map, start, goal).unwrap())
        .collect()
}

#[test]
fn dense_crowds_get_home_through_doors_and_corridors() {
    for (seed, mut rng) in (0..8).map(|seed| (seed, Rng::with_seed(seed))) {
        let (rooms, maze) = (generate::rooms(19, 19, 4, seed), generate::maze(15, 15, seed));
        let maps: [(&dyn Map, _); 3] =
            [(&rooms, 70), (&maze, 5), (&generate::wall_maze(8, 8, seed), 4)];
        for (map, count) in maps {
            let config = Config::new(map.width(), map.height(), 70);
            let (mut plain, mut slanting) = (crowd(config), crowd(config.fields(Diagonal::Strict)));
            populate(&mut plain, map, count, &mut rng);
            populate(&mut slanting, map, count, &mut rng);
            assert!(run(&mut plain, map, Diagonal::Never, 900).is_some(), "{seed}: {plain:?}");
            assert!(
                run(&mut slanting, map, Diagonal::Strict, 900).is_some(),
                "{seed}: {slanting:?}"
            );
        }
    }
}

/// Gives the steps that were taken.
fn check_alone<G: Guide>(config: Config<G>, world: &World, rule: Diagonal, rng: &mut Rng) -> usize {
    let (map, mut crowd) = (&*world.maps()[0], crowd(config));
    let (start, goal) = (world.likely_free_cell(rng), world.likely_free_cell(rng));
    let Ok(agent) = crowd.join(map, start, goal) else {
        assert_eq!(world.at(start), 0);
        return 0;
    };
    let mut path = vec![start];
    while crowd.state(agent) == Ok(State::Moving) {
        if crowd.tick(map) == Err(Error::Overflow) {
            assert!(!world.is_uniform() && crowd.state(agent) == Ok(State::TooFar));
            return 0;
        }
        path.extend(crowd.last_step(agent).unwrap().and(crowd.cell(agent).ok()));
    }
    match world.distance(start, goal, rule) {
        Some(best) if best >= Cost::from_ticks(u32::MAX.into()) => {}
        Some(best) => {
            assert_eq!((path.last(), path_cost(map, rule, &path)), (Some(&goal), Ok(best)))
        }
        None => assert_eq!((crowd.state(agent), path.len()), (Ok(State::Unreachable), 1)),
    }
    path.len() - 1
}

#[test]
fn an_agent_alone_takes_the_best_path() {
    let mut steps = [0; 2];
    for (world, rule, mut rng) in crate::worlds(400) {
        let config = Config::new(world.width, world.height, 1);
        steps[0] += check_alone(config.fields(rule), &world, rule, &mut rng);
        if world.is_uniform() {
            steps[1] += check_alone(config, &world, Diagonal::Never, &mut rng);
        }
    }
    assert!(steps.iter().all(|&steps| steps > 1000), "{steps:?}");
}

#[test]
fn the_seed_alone_fixes_the_moves_however_they_are_sliced() {
    let map = generate::rooms(19, 19, 4, 1);
    let play = |seed, budget| {
        let mut crowd = crowd(Config::new(19, 19, 60).seed(seed));
        populate(&mut crowd, &map, 60, &mut Rng::with_seed(1));
        for _ in 0..40 {
            while crowd.step(&map, Budget(budget)).unwrap().is_pending() {}
        }
        cells(&crowd)
    };
    assert_eq!([play(1, 1), play(1, 17)], [play(1, u32::MAX), play(1, u32::MAX)]);
    assert_ne!(play(1, u32::MAX), play(2, u32::MAX));
}

#[test]
fn a_unit_of_budget_reads_little_of_the_map_even_in_a_long_corridor() {
    let reads = std::cell::Cell::new(0);
    let map = waypost::FnMap::new(400, 2, |cell: Cell| {
        reads.set(reads.get() + 1);
        cell.y == 0 || cell.x == 5
    });
    let mut crowd = crowd(Config::new(400, 2, 2));
    crowd.join(&map, (200, 0), (399, 0)).and(crowd.join(&map, (201, 0), (0, 0))).unwrap();
    while !crowd.is_home() {
        reads.set(0);
        _ = crowd.step(&map, Budget(1)).unwrap();
        assert!(reads.get() <= 40, "{}", reads.get());
    }
}

#[test]
fn ticks_end_while_a_wall_flickers_between_all_slices() {
    let (mut map, mut crowd) = (grid!(12, 12), crowd(Config::new(12, 12, 6)));
    for y in 0..6 {
        crowd.join(&map, (0, y), (8, 5 - y)).unwrap();
    }
    let has_arrived = (0..5000).any(|slice| {
        map.set_free((11, 11), slice % 2 == 0).unwrap();
        !crowd.step(&map, Budget(10)).unwrap().is_pending() && crowd.is_home()
    });
    assert!(has_arrived);
}

#[test]
fn priority_decides_who_gets_a_shared_goal_and_a_held_agent_never_yields() {
    let map = grid!(3, 1);
    for favourite in 0..2 {
        let mut crowd = crowd(Config::new(3, 1, 2).goals(1));
        let agents = [0, 2].map(|x| crowd.join(&map, (x, 0), (1, 0)).unwrap());
        crowd.set_priority(agents[favourite], 7).unwrap();
        crowd.tick(&map).unwrap();
        assert_eq!(crowd.agent_at((1, 0)), Some(agents[favourite]));
        crowd.hold(agents[favourite], true).unwrap();
        assert_eq!(run(&mut crowd, &map, Diagonal::Never, 70), None);
        assert_eq!(crowd.cell(agents[favourite]), Ok(Cell::new(1, 0)));
        assert_eq!(
            [favourite, 1 - favourite].map(|nth| crowd.state(agents[nth])),
            [Ok(State::Held), Ok(State::Stuck)]
        );
    }
}

#[test]
fn agents_that_push_each_other_off_their_goals_are_reported_stuck() {
    let (map, mut crowd) = (grid!(4, 1), crowd(Config::new(4, 1, 2).patience(10)));
    let agents = [(0, 2), (3, 1)].map(|(from, to)| crowd.join(&map, (from, 0), (to, 0)).unwrap());
    assert_eq!(run(&mut crowd, &map, Diagonal::Never, 40), None);
    assert!(agents.iter().any(|&agent| crowd.state(agent) == Ok(State::Stuck)));
}

#[test]
fn bad_input_is_named_and_the_others_go_on() {
    let mut map = World::of(&grid!("....#.\n....#.")).grid();
    let config = Config::new(6, 2, 3).goals(2);
    assert_eq!(Crowd::new(config, vec![0; config.words() - 2]).err(), Some(Error::StorageTooSmall));
    let mut crowd = crowd(config);
    let walker = crowd.join(&map, (0, 0), (3, 0)).unwrap();
    let outcast = crowd.join(&map, (1, 0), (5, 0)).unwrap();
    for (start, goal, error) in [
        ((0, 0), (3, 0), Error::Occupied),
        ((4, 0), (3, 0), Error::StartBlocked),
        ((6, 0), (3, 0), Error::StartOffMap),
        ((0, 1), (0, 2), Error::GoalOffMap),
        ((0, 1), (1, 1), Error::TooManyGoals),
    ] {
        assert_eq!(crowd.join(&map, start, goal), Err(error));
    }
    let gone = crowd.join(&map, (0, 1), (3, 0)).unwrap();
    assert_eq!(crowd.join(&map, (2, 1), (3, 0)), Err(Error::TooManyAgents));
    assert_eq!(crowd.set_goal(gone, (1, 1)), Err(Error::TooManyGoals));
    crowd.leave(gone).unwrap();
    let buried = crowd.join(&map, (0, 1), (3, 0)).unwrap();
    assert_eq!((buried.index(), crowd.leave(gone)), (gone.index(), Err(Error::NoSuchAgent)));
    assert_eq!(crowd.tick(&grid!(2, 2)), Err(Error::MapChanged));
    assert_eq!(crowd.tick(&[[2u8; 6]; 2]), Err(Unsupported::CrowdWeights.into()));
    assert_eq!(crowd.reset(Config::new(6, 2, 40_000)), Err(Error::TooManyAgents));

    map.set_free((0, 1), false).unwrap();
    run(&mut crowd, &map, Diagonal::Never, 5);
    assert_eq!(
        [walker, outcast, buried].map(|agent| crowd.state(agent).unwrap()),
        [State::Home, State::Unreachable, State::InWall]
    );
    crowd.reset(Config::new(0, 0, 0)).and_then(|()| crowd.tick(&grid!(0, 0))).unwrap();
    assert_eq!(crowd.cell(walker), Err(Error::NoSuchAgent));
}

/// Makes each call that a crowd with two goals and room for one more agent must refuse.
fn refuse_everything<G: Guide>(
    crowd: &mut Owned<G>,
    map: &dyn Map,
    config: Config<G>,
    gone: Agent,
) {
    let agent = crowd.agents().next().unwrap();
    let (taken, goal) = (crowd.cell(agent).unwrap(), crowd.goal(agent).unwrap());
    let mut free = World::of(map).cells().filter(|&cell| map.weight(cell) != 0);
    let vacant = free.find(|&cell| crowd.agent_at(cell).is_none()).unwrap();
    let (wall, beyond, new_goal) = (Cell::new(2, 0), Cell::new(5, 0), Cell::new(2, 1));
    for (start, goal, error) in [
        (taken, goal, Error::Occupied),
        (wall, goal, Error::StartBlocked),
        (beyond, goal, Error::StartOffMap),
        (vacant, beyond, Error::GoalOffMap),
        (vacant, new_goal, Error::TooManyGoals),
    ] {
        assert_eq!(crowd.join(map, start, goal), Err(error));
    }
    assert_eq!(crowd.join(&grid!(9, 9), vacant, goal), Err(Error::MapChanged));
    assert_eq!(crowd.step(&grid!(9, 9), Budget(9)), Err(Error::MapChanged));
    assert_eq!(crowd.set_goal(agent, beyond), Err(Error::GoalOffMap));
    assert_eq!(crowd.set_goal(agent, new_goal), Err(Error::TooManyGoals));
    assert_eq!(crowd.set_goal(gone, goal), Err(Error::NoSuchAgent));
    assert_eq!(crowd.leave(gone), Err(Error::NoSuchAgent));
    assert_eq!(crowd.hold(gone, true), Err(Error::NoSuchAgent));
    assert_eq!(crowd.set_priority(gone, 9), Err(Error::NoSuchAgent));
    assert_eq!(crowd.reset(config.goals(3).seed(99)), Err(Error::StorageTooSmall));
}

/// Everything that can be seen of a crowd in so many slices, and its words after them. `meddle` is
/// called before each slice and at the end, with the handle of an agent that has left.
fn history<G: Guide>(
    config: Config<G>,
    slices: usize,
    meddle: impl Fn(&mut Owned<G>, &dyn Map, Agent),
) -> (Vec<String>, Vec<u32>) {
    let map = grid!("..#..\n.....\n..#..");
    let mut crowd = crowd(config);
    let gone = crowd.join(&map, (0, 0), (4, 0)).unwrap();
    crowd.leave(gone).unwrap();
    for (start, goal) in [((0, 0), (4, 0)), ((0, 2), (4, 0)), ((4, 1), (0, 1))] {
        crowd.join(&map, start, goal).unwrap();
    }
    let mut seen = Vec::new();
    for _ in 0..slices {
        meddle(&mut crowd, &map, gone);
        let progress = crowd.step(&map, Budget(2));
        seen.push(format!("{progress:?} {crowd:?}"));
    }
    meddle(&mut crowd, &map, gone);
    seen.push(format!("{:?}", crowd.join(&map, (1, 2), (4, 0))));
    (seen, crowd.into_storage())
}

#[test]
fn a_refused_call_changes_nothing_at_any_point_of_a_tick() {
    let bits = Config::new(5, 3, 4).goals(2);
    let fields = bits.fields(Diagonal::Strict);
    for slices in 0..80 {
        let refused = history(bits, slices, |crowd, map, gone| {
            refuse_everything(crowd, map, bits, gone);
            assert_eq!(crowd.tick(&[[2u8; 5]; 3]), Err(Unsupported::CrowdWeights.into()));
            assert_eq!(crowd.reset(Config::new(5, 3, 40_000)), Err(Error::TooManyAgents));
            assert!(crowd.reset(Config::new(u16::MAX, 3, 4)).is_err());
        });
        assert_eq!(refused, history(bits, slices, |_, _, _| ()));

        let refused =
            history(fields, slices, |crowd, map, gone| refuse_everything(crowd, map, fields, gone));
        assert_eq!(refused, history(fields, slices, |_, _, _| ()));

        let full = Config::new(5, 3, 3);
        let refused = history(full, slices, |crowd, map, _| {
            let mut left = [(0, 0), (1, 0), (0, 2), (1, 2)].into_iter();
            let vacant = left.find(|&cell| crowd.agent_at(cell).is_none()).unwrap();
            assert_eq!(crowd.join(map, vacant, (2, 1)), Err(Error::TooManyAgents));
        });
        assert_eq!(refused, history(full, slices, |_, _, _| ()));
    }
    let (seen, _) = history(bits, 79, |_, _, _| ());
    assert!(seen.iter().filter(|it| it.starts_with("Ok(Found)")).count() > 2, "{seen:?}");
}

#[test]
fn a_crowd_that_is_reset_in_mid_tick_moves_as_a_new_one_and_refuses_old_handles() {
    let map = generate::rooms(11, 11, 4, 1);
    let config = Config::new(11, 11, 20).goals(20).seed(3);
    let play = |crowd: &mut Owned| {
        populate(crowd, &map, 20, &mut Rng::with_seed(1));
        let slice = |_| (crowd.step(&map, Budget(60)).unwrap(), format!("{crowd:?}"));
        (0..80).map(slice).collect::<Vec<_>>()
    };
    let as_new = play(&mut crowd(config));
    for budget in (0..2400).step_by(61) {
        let mut used = crowd(config.seed(4));
        let old = populate(&mut used, &map, 20, &mut Rng::with_seed(2));
        for _ in 0..budget {
            _ = used.step(&map, Budget(1)).unwrap();
        }
        used.reset(config).unwrap();
        assert_eq!(play(&mut used), as_new, "after {budget} slices");
        assert!(old.iter().all(|&agent| used.cell(agent) == Err(Error::NoSuchAgent)));
    }
}

#[test]
fn every_table_learns_of_a_new_door_in_turn() {
    let (mut map, mut crowd) =
        ([[true, false, true]; 4], crowd(Config::new(3, 4, 4).refreshes_per_tick(1)));
    let agents = [0, 1, 2, 3].map(|y| crowd.join(&map, (0, y), (2, y)).unwrap());
    crowd.tick(&map).unwrap();
    map = [[true; 3]; 4];
    for _ in 0..5 {
        crowd.map_changed();
        crowd.tick(&map).unwrap();
    }
    assert!(crowd.is_home());
    assert_eq!(crowd.last_step(agents[3]), Ok(Some(Direction::East)));
}

#[test]
fn the_checker_names_each_kind_of_collision() {
    let (map, before) = (grid!("..#\n..."), [(0, 0), (1, 0)]);
    for (after, collision) in [
        (&[(0, 0)][..], Collision::Miscounted),
        (&[(0, 0), (2, 0)], Collision::IllegalStep(1)),
        (&[(2, 1), (1, 0)], Collision::IllegalStep(0)),
        (&[(1, 0), (1, 0)], Collision::SameCell(0, 1)),
        (&[(1, 0), (0, 0)], Collision::Swap(0, 1)),
        (&[(1, 1), (0, 1)], Collision::Crossing(0, 1)),
    ] {
        assert_eq!(check_tick(&map, Diagonal::Strict, before, after), Err(collision));
    }
}
