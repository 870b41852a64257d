use crate::{roomy_planner, worlds};
use waypost::plan::{Turning, Unsupported};
use waypost::{Budget, Cell, Cost, Diagonal, Direction, Error, Map, PlannerIn, Query, grid};
use waypost_tests::oracle::OFFSETS;

fn eighths(from: Option<usize>, to: Option<usize>) -> u64 {
    from.zip(to).map_or(0, |(from, to)| from.abs_diff(to).min(8 - from.abs_diff(to)) as u64)
}

#[test]
fn turn_costs_agree_with_a_search_over_cells_and_headings() {
    let mut found = 0;
    for (world, rule, mut rng) in worlds(400) {
        let (map, start, goal) =
            (&*world.maps()[0], world.likely_free_cell(&mut rng), world.likely_free_cell(&mut rng));
        let [first, last] = [(); 2].map(|()| rng.bool().then(|| rng.usize(..8)));
        let price = [0, 300, 2378, 50_000][rng.usize(..4)];
        // `None` stands for having arrived and made the last turn.
        let successors = |state: &Option<(Cell, Option<usize>)>| {
            let (cell, heading) = state.unwrap();
            let drives = (0..8).filter_map(|way| {
                let (next, cost) = world.step(cell, OFFSETS[way], rule)?;
                Some((Some((next, Some(way))), cost + price * eighths(heading, Some(way))))
            });
            drives
                .chain((cell == goal).then(|| (None, price * eighths(heading, last))))
                .collect::<Vec<_>>()
        };
        let best =
            pathfinding::prelude::dijkstra(&Some((start, first)), successors, Option::is_none);
        let best = best.filter(|_| world.at(start) != 0).map(|(_, ticks)| Cost::from_ticks(ticks));

        let mut turning = Turning::new(Cost::from_ticks(price));
        turning = first.map_or(turning, |way| turning.start_heading(Direction::ALL[way]));
        turning = last.map_or(turning, |way| turning.goal_heading(Direction::ALL[way]));
        let mut words = vec![u32::MAX; Turning::workspace_words(world.width, world.height)];
        let mut planner = PlannerIn::with_workspace(&mut words[..]);
        let path = planner.begin(map, turning, Query::new(start, goal).diagonal(rule)).and_then(
            |search| {
                while planner.step(map, &search, Budget(40))?.is_pending() {}
                planner.path()
            },
        );
        assert_eq!(path.ok().map(|path| path.cost()), best);
        if let Ok(path) = path {
            let headings: Vec<_> = [first]
                .into_iter()
                .chain(path.directions().map(|it| Some(it as usize)))
                .chain([last])
                .collect();
            let turns: u64 = headings.windows(2).map(|pair| eighths(pair[0], pair[1])).sum();
            assert_eq!(world.walk(&path, rule) + Cost::from_ticks(turns * price), path.cost());
            found += 1;
        }
    }
    assert!(found > 250);
}

#[test]
fn of_two_equally_long_routes_the_one_with_fewer_turns_wins() {
    let map = grid!(
        "
        ..##
        ...#
        .#..
        ....
        "
    );
    let (query, mut planner) =
        (Query::new((0, 0), (3, 3)).diagonal(Diagonal::Never), roomy_planner());
    let path = planner.find(&map as &dyn Map, Turning::new(Cost::from_ticks(1)), query).unwrap();
    assert!(path.legs().eq([(Direction::South, 3), (Direction::East, 3)]));
}

#[test]
fn turning_refuses_what_it_cannot_keep_optimal() {
    let (map, query, mut planner) = (grid!(3, 3), Query::new((0, 0), (2, 2)), roomy_planner());
    assert_eq!(
        planner.find(&map as &dyn Map, Turning::new(Cost::steps(100_001)), query),
        Err(Error::Overflow)
    );
    assert_eq!(
        planner.find(&map as &dyn Map, Turning::new(Cost::steps(100_000)), query).unwrap().cost(),
        Cost::DIAGONAL * 2
    );
    let unproven = Turning::new(Cost::STRAIGHT).with(|_, _| Cost::ZERO);
    assert_eq!(planner.find(&map as &dyn Map, unproven, query), Err(Unsupported::Heuristic.into()));
}
