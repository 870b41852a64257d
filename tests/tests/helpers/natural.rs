//! Code that a user would write without looking anything up, and what its failures print.

use waypost::grid::{Edge, Terrain, maze_words};
use waypost::plan::{Field, FieldQuery, Where};
use waypost::route::Point;
use waypost::{AStar, Auto, Cell, Cost, Direction, Error, Map, Maze, Query, Weights, built, grid};
use waypost_std::testing::{Check, Fault, check_path, workspace_needed};
use waypost_std::{OwnedPath, Planner, generate};
use waypost_tests::assert_at_least;

#[test]
fn pairs_stand_for_cells() {
    let (map, mut planner) = (grid!(4, 1), Planner::new());
    let query = Query::between((0, 0), (3, 0));
    let path = planner.find(&map, Auto, query).unwrap();
    assert_eq!(check_path(&map, query, path.cells(), path.cost()), Ok(()));
    assert!(workspace_needed(&map, AStar, [query]).unwrap().words > 0);
    let edge = planner.find(&map, Auto, Query::between((0, 0), Where(|cell: Cell| cell.x == 2)));
    assert_eq!(edge.unwrap().end(), (2, 0).into());
    assert_eq!(
        Field::new(&map, FieldQuery::to((3, 0)), [0; 16]).unwrap().cost((0, 0)),
        Ok(Cost::steps(3))
    );
}

#[test]
fn released_code_still_infers_its_types() {
    let (map, query) = (grid!(2, 1), Query::between(Cell::new(0, 0), Cell::new(1, 0)));
    assert_eq!(check_path::<Cell, Cell>(&map, query, [], Cost::ZERO), Err(Fault::Empty));
    assert_eq!(check_path(&map, query, [(0, 0).into(), (1, 0).into()], Cost::STRAIGHT), Ok(()));
    let (x, y) = Planner::new().find::<Cell, Cell>(&map, Auto, query).unwrap().end().into();
    assert_eq!(
        Point::from(("1".parse().unwrap(), "0".parse().unwrap())),
        Point::new(x.into(), y.into())
    );
}

#[test]
fn cells_costs_and_points_convert_and_add() {
    assert_eq!(
        [(3, 4), (-1, 0), (0, 65_536)].map(Cell::from_i32),
        [Some(Cell::new(3, 4)), None, None]
    );
    assert_eq!(Cell::new(3, 4).to_i32(), (3, 4));
    let vector: mint::Vector2<i32> = Cell::new(3, 4).into();
    assert_eq!(Cell::try_from(vector), Ok(Cell::new(3, 4)));
    assert!(Cell::try_from(mint::Point2 { x: -1, y: 0 }).is_err());
    assert_eq!(
        [5, 1].map(|steps| Cost::steps(steps) - Cost::steps(2)),
        [Cost::steps(3), Cost::ZERO]
    );
    let sum = Point::from([1f32, 2.0]) + Point::from(mint::Point2 { x: 0.5f32, y: 0.0 }) * 2.0;
    assert_eq!(mint::Vector2::<f32>::from(sum - Point::from_f32(1.0, 1.0)), [1.0, 1.0].into());
}

#[test]
fn weights_can_be_const_and_become_uniform_again() {
    const SWAMP: Weights<u8, [u8; 3]> = built!(Weights::from_u8s(3, 1, [1, 5, 0]));
    let mut map = SWAMP;
    assert_eq!(map, Weights::new(3, 1, [1, 5, 0]).unwrap());
    assert_eq!([1, 2, 3].map(|x| map.is_free((x, 0))), [true, false, false]);
    map.set_weight((1, 0), 1).unwrap();
    assert!(map.is_uniform() && !SWAMP.is_uniform());
    assert!(Planner::new().find(&map, waypost::Jps, Query::new((0, 0), (1, 0))).is_ok());
}

#[test]
fn heavy_ground_is_not_searched_blind() {
    fn expanded(map: &impl Map) -> u32 {
        let mut planner = Planner::new();
        assert_eq!(
            planner.find(map, AStar, Query::new((20, 20), (39, 20))).unwrap().cost(),
            Cost::steps(190)
        );
        planner.stats().expanded
    }
    assert!(expanded(&[[10u8; 40]; 40]) <= 20);
    assert!(expanded(&Terrain::new(&[[1u8; 40]; 40], &[0, 10, 30])) <= 20);
}

#[test]
fn loaded_and_boxed_maps_can_be_searched() {
    use waypost_std::Find;
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("map.txt"), "..#\n...").unwrap();
    let loaded = waypost_std::load(folder.path().join("map.txt")).unwrap();
    let (boxed, shared): (Box<dyn Map>, _) =
        (Box::new((*loaded).clone()), std::rc::Rc::new(&*loaded));
    let (mut planner, query) = (Planner::new(), Query::new((0, 0), (2, 1)));
    let best = planner.find(&loaded, Auto, query).map(OwnedPath::from).unwrap();
    assert_eq!(planner.find(loaded.data(), Auto, query).unwrap().cost(), best.cost());
    assert_eq!(planner.find(&boxed, Auto, query).unwrap().cost(), best.cost());
    assert_eq!(planner.find(&shared, Auto, query).unwrap().cost(), best.cost());
}

#[test]
fn maps_print_as_art_and_costs_as_numbers() {
    assert_eq!(format!("{:?}", grid!("..#\n#..")), "Grid 3x2\n..#\n#..\n");
    assert_eq!(
        format!("{:#?}", Weights::new(3, 1, [1u8, 12, 0]).unwrap()),
        "Weights 3x1\n  . 12  #\n"
    );
    let mut maze = Maze::new(2, 1, [0; maze_words(2, 1)]).unwrap();
    maze.set_edge((0, 0), Direction::East, Edge::Wall).unwrap();
    assert_eq!(format!("{maze:?}"), "Maze 2x1\n _ _\n|_|_|\n");
    assert_eq!(format!("{:?}", [Cost::steps(3), Cost::DIAGONAL]), "[Cost(3), Cost(1.4142)]");
}

#[test]
fn a_check_passes_every_form_of_a_right_answer() {
    let mut paths = 0;
    let mut refusals = 0;
    let mut planner = Planner::new();
    for seed in 0..200 {
        let map = generate::weighted_noise(12, 9, 0.3, 1 + seed as u16 % 2 * 5, seed);
        let (start, goal) = (Cell::new(seed as u16 % 12, 0), Cell::new(11, 8));
        let rule = waypost::Diagonal::ALL[seed as usize % waypost::Diagonal::ALL.len()];
        let query =
            Query::new(start, goal).diagonal(rule).partial(seed % 3 == 0).free_start(seed % 5 == 0);
        let (check, found) = (Check::new(&map, query), planner.find(&map, Auto, query));
        assert_eq!(check.result(found), Ok(()));
        assert_eq!(check.no_path().is_ok(), found.is_err());
        let Ok(path) = found else {
            refusals += 1;
            continue;
        };
        paths += 1;
        assert_eq!(check.cells(OwnedPath::from(path).cells()), Ok(()));
        assert_eq!(check.waypoints(path.waypoints()), Ok(()));
        assert_eq!(check.smoothed(path.smoothed(&map, rule)), Ok(()));
    }
    assert_at_least(paths, 80, "paths");
    assert_at_least(refusals, 69, "queries with no path");
}

#[test]
fn a_check_names_what_is_wrong_in_every_form() {
    let map = grid!(".#.\n...\n...");
    let (check, best) = (Check::new(&map, Query::new((0, 0), (2, 0))), Cost::steps(4));
    let (from, to) = (Cell::new(0, 0), Cell::new(2, 0));
    let detour = [(0, 0), (0, 2), (2, 2), (2, 0)];
    assert_eq!(check.cells(Vec::<Cell>::new()), Err(Fault::Missed { best }));
    assert_eq!(check.result(Err(Error::Unreachable)), Err(Fault::Missed { best }));
    assert_eq!(check.waypoints(detour), Err(Fault::NotOptimal { cost: Cost::steps(6), best }));
    assert_eq!(check.smoothed(detour), Err(Fault::NotOptimal { cost: Cost::steps(6), best }));
    assert_eq!(check.smoothed([from, to]), Err(Fault::BlockedLine { from, to }));
    assert_eq!(check.smoothed([to]), Err(Fault::WrongStart(to)));
    assert_eq!(check.smoothed([from]), Err(Fault::WrongEnd(from)));
    assert_eq!(
        check.waypoints([(0, 0), (1, 2)]),
        Err(Fault::IllegalStep { from, to: Cell::new(1, 2) })
    );
    let (stated, actual) = (Error::Unreachable, Error::GoalBlocked);
    let wrong = Check::new(&map, Query::new(from, (1, 0))).result(Err(stated));
    assert_eq!(wrong, Err(Fault::WrongError { stated, actual }));
}
