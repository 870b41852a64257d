use waypost::plan::AnyAlgorithm;
use waypost::{AStar, Auto, Cell, Cost, Diagonal, Error, Jps, Query, grid};
use waypost_std::testing::{Fault, Sketch, check_path, workspace_needed};
use waypost_std::{ErrorKind, OwnedPath, Planner, assert_path, generate};

fn failure(test: impl FnOnce() + std::panic::UnwindSafe) -> String {
    *std::panic::catch_unwind(test).expect_err("the assertion fails").downcast().unwrap()
}

#[test]
fn any_equally_cheap_path_passes_unless_exact() {
    const ABOVE: &str = "***\nS#G\n...";
    const BELOW: &str = "...\nS#G\n***";
    assert_path!(Jps, Diagonal::Strict, ABOVE);
    assert_path!(Jps, Diagonal::Strict, BELOW);
    let is_exact =
        |art| std::panic::catch_unwind(|| assert_path!(Jps, Diagonal::Strict, art, exact));
    assert_ne!(is_exact(ABOVE).is_ok(), is_exact(BELOW).is_ok());
}

#[test]
fn pictures_have_weights_several_goals_and_no_path() {
    assert_path!(AStar, Diagonal::Never, "S9G\n*b*", exact);
    assert_path!(Auto, Diagonal::Strict, "G..S*G", exact);
    assert_path!(Auto, Diagonal::Loose, "S#\n#G");
    assert_path!(Auto, Diagonal::Always, "S#\n#G");
}

#[test]
fn a_failure_shows_both_pictures() {
    assert_eq!(
        failure(|| assert_path!(AStar, Diagonal::Never, "S2G\n***")),
        "the path costs 3.000, but the drawn one 4.000\n\
         expected   actual\n\
         S2G        SbG\n\
         ***        ...\n"
    );
    for (art, cause) in [
        ("S.G", "no path was expected"),
        ("S*.G", "the marks are not one path"),
        ("S*#G", "the marks are not one path"),
        ("S2G\n***", "the search failed"),
    ] {
        let message = failure(|| assert_path!(Jps, Diagonal::Strict, art));
        assert!(message.starts_with(cause), "{message}");
    }
    let through_the_wall = [(0, 0), (1, 0), (2, 0)].map(Cell::from);
    assert!(failure(|| Sketch::new("S#G\n***").assert_cells(through_the_wall)).contains("S!G"));
}

#[test]
fn the_checker_names_each_fault() {
    let (map, query) = (grid!("...\n.#.\n..."), Query::new((0, 0), (2, 0)));
    let check = |query, cells: &[(u16, u16)], steps| {
        check_path(&map, query, cells.iter().map(|&it| it.into()), Cost::steps(steps))
    };
    let (cell, steps) = (Cell::new, Cost::steps);
    let straight = [(0, 0), (1, 0), (2, 0)];
    assert_eq!(check(query, &straight, 2), Ok(()));
    assert_eq!(check(query, &[], 0), Err(Fault::Empty));
    assert_eq!(check(query, &straight[1..], 1), Err(Fault::WrongStart(cell(1, 0))));
    assert_eq!(check(query, &straight[..2], 1), Err(Fault::WrongEnd(cell(1, 0))));
    assert_eq!(
        check(query, &straight, 3),
        Err(Fault::WrongCost { stated: steps(3), actual: steps(2) })
    );
    for to in [(2, 0), (1, 1), (0, 0)] {
        let fault = Fault::IllegalStep { from: cell(0, 0), to: to.into() };
        assert_eq!(check(query, &[(0, 0), to], 1), Err(fault));
    }
    let round = [(0, 0), (0, 1), (0, 2), (1, 2), (2, 2), (2, 1), (2, 0)];
    assert_eq!(check(query, &round, 6), Err(Fault::NotOptimal { cost: steps(6), best: steps(2) }));
    let limited = query.cost_limit(steps(1));
    assert_eq!(check(limited, &straight, 2), Err(Fault::Unexpected(Error::Unreachable)));
    let towards_the_wall = Query::new((0, 0), (1, 1)).partial(true);
    assert_eq!(check(towards_the_wall, &[(0, 0), (0, 1)], 1), Ok(()));
    assert_eq!(check(towards_the_wall, &[(0, 0)], 0), Err(Fault::WrongEnd(cell(0, 0))));
}

#[test]
fn the_workspace_needed_is_enough_and_a_word_less_is_not() {
    let map = generate::noise(70, 50, 0.25, 4);
    for &algorithm in AnyAlgorithm::ALL {
        let rule = if algorithm == AnyAlgorithm::Bfs { Diagonal::Never } else { Diagonal::Strict };
        let cell = |seed| generate::free_cell(&map, seed).unwrap();
        let queries: Vec<_> =
            (0..30).map(|n| Query::new(cell(n), cell(n + 99)).diagonal(rule)).collect();
        let need = workspace_needed(&map, algorithm, queries.iter().copied()).unwrap();
        let find =
            |mut planner: Planner, query| planner.find(&map, algorithm, query).map(OwnedPath::from);
        let fixed = |bytes| Planner::with_bytes(bytes).unwrap();
        for &query in &queries {
            assert_eq!(
                find(fixed(need.bytes()), query),
                find(Planner::new(), query),
                "{algorithm}"
            );
        }
        let worst = queries[need.worst_query.unwrap()];
        assert_eq!(find(fixed(need.bytes() - 1), worst), Err(Error::WorkspaceFull), "{algorithm}");
    }
    assert_eq!(Planner::with_bytes(usize::MAX).unwrap_err().kind(), ErrorKind::TooLarge);
}
