//! Users keep this JSON in files, so it must be read and written the same for ever.

use serde_json::{from_str, to_string};
use waypost::board::Spot;
use waypost::grid::Distance;
use waypost::plan::Relaxed;
use waypost::{Auto, Cell, Cost, Diagonal, Query, Stats, grid};
use waypost_std::{OwnedPath, Planner};

#[test]
fn a_path_is_stored_as_cells_ticks_and_a_flag() {
    let stored = r#"{"cells":[[0,0],[1,1],[2,1]],"cost":5741,"partial":true}"#;
    let query = Query::new((0, 0), (3, 1)).partial(true);
    let path = OwnedPath::from(Planner::new().find(&grid!("..##\n...#"), Auto, query).unwrap());
    assert_eq!(to_string(&path).unwrap(), stored);
    assert_eq!(from_str::<OwnedPath>(stored).unwrap(), path);
    for cells in ["[]", "[[0,0],[2,0]]"] {
        let error = from_str::<OwnedPath>(&format!(r#"{{"cells":{cells},"cost":0}}"#)).unwrap_err();
        assert!(error.to_string().starts_with("a path is one or more cells"), "{error}");
    }
}

#[test]
fn queries_and_statistics_are_stored_by_name() {
    let stored =
        r#"{"start":[1,2],"goal":[3,4],"diagonal":"never","partial":false,"cost_limit":2378}"#;
    let query = Query::new((1, 2), (3, 4));
    let limited = query.diagonal(Diagonal::Never).cost_limit(Cost::STRAIGHT);
    assert_eq!(to_string(&limited).unwrap(), stored);
    assert_eq!(from_str::<Query>(stored).unwrap(), limited);
    assert_eq!(from_str::<Query>(r#"{"start":[1,2],"goal":[3,4]}"#).unwrap(), query);

    let stored = r#"{"goal":[3,4],"within":{"squared":2},"free_start":true}"#;
    let relaxed = query.within(Distance::BESIDE).free_start(true);
    assert!(to_string(&relaxed).unwrap().contains(stored));
    assert_eq!(from_str(&format!(r#"{{"start":[1,2],"goal":{stored}}}"#)).ok(), Some(relaxed));

    let stored = r#"{"expanded":1,"work":2,"peak_bytes":3}"#;
    assert_eq!(to_string(&from_str::<Stats>(stored).unwrap()).unwrap(), stored);
}

#[test]
fn a_relaxed_goal_is_stored_with_its_options() {
    let stored = r#"{"goal":[3,4],"within":{"squared":2},"free_start":true}"#;
    let plain = Relaxed::new(Cell::new(3, 4));
    let relaxed = plain.within(Distance::BESIDE).free_start(true);
    assert_eq!(to_string(&relaxed).unwrap(), stored);
    assert_eq!(from_str::<Relaxed>(stored).unwrap(), relaxed);
    assert_eq!(from_str::<Relaxed>(r#"{"goal":[3,4]}"#).unwrap(), plain);
}

#[test]
fn a_distance_is_stored_as_its_square() {
    let stored = r#"{"squared":9}"#;
    assert_eq!(to_string(&Distance::cells(3)).unwrap(), stored);
    assert_eq!(from_str::<Distance>(stored).unwrap(), Distance::cells(3));
}

#[test]
fn a_spot_is_stored_by_its_axes() {
    let stored = r#"{"x":1,"y":2,"z":3}"#;
    assert_eq!(to_string(&Spot::new(1, 2, 3)).unwrap(), stored);
    assert_eq!(from_str::<Spot>(stored).unwrap(), Spot::new(1, 2, 3));
}
