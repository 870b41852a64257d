use crate::roomy_planner;
use fastrand::Rng;
use waypost::plan::{
    Algorithm, AnyAlgorithm, Crossings, Landmarks, crossings_words, landmarks_words,
};
use waypost::{AStar, Cell, Cost, Diagonal, Error, Map, Observer, PlannerIn, Query};
use waypost_std::{Scenario, load};
use waypost_tests::oracle::World;
use waypost_tests::trial::{find, refusal};
use waypost_tests::{assert_at_least, data, movingai};

/// With `WAYPOST_ALL_ROWS` set, nothing is sampled.
#[test]
#[ignore = "needs WAYPOST_DATA"]
fn every_scenario_has_its_published_length() {
    let mut compared = 0;
    let (mut planner, mut maps, mut skipped) = (roomy_planner(), 0, 0);
    let files =
        std::fs::read_dir(data("movingai")).unwrap().map(|entry| entry.unwrap().file_name());
    for name in files.filter_map(|file| Some(file.to_str()?.strip_suffix(".map")?.to_owned())) {
        let (map, rows) = movingai(&name);
        let is_large = usize::from(map.width()) * usize::from(map.height()) > 100_000;
        skipped += rows.iter().filter(|row| !map.is_free(row.start)).count();
        for &algorithm in
            AnyAlgorithm::ALL.iter().filter(|&&it| refusal(it, &map, Diagonal::Strict).is_none())
        {
            let count = match algorithm {
                _ if std::env::var_os("WAYPOST_ALL_ROWS").is_some() => rows.len(),
                // It is slow with a long open list.
                AnyAlgorithm::Compact => 10,
                _ if is_large => 100,
                _ => rows.len(),
            };
            for row in Scenario::sample(&rows, count) {
                match find(&mut planner, &map, algorithm, Query::new(row.start, row.goal)) {
                    Ok(path) => {
                        assert!(row.accepts(path.cost().to_f64()), "{name} {algorithm} {row:?}");
                        compared += 1;
                    }
                    Err(error) => {
                        assert_eq!((error, map.is_free(row.start)), (Error::StartBlocked, false))
                    }
                }
            }
        }
        maps += 1;
    }
    assert_eq!((maps, skipped), (25, 22));
    assert_at_least(compared, 44_102, "published lengths");
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn small_workspaces_pass_real_scenarios() {
    use AnyAlgorithm::{AStar, Jps};
    for (name, algorithm, bytes) in [
        ("den312d", AStar, 4096),
        ("den312d", Jps, 2048),
        ("AR0011SR", Jps, 4096),
        ("brc202d", Jps, 14_336),
    ] {
        let ((map, rows), mut words) = (movingai(name), vec![0; bytes / 4]);
        let mut planner = PlannerIn::with_workspace(&mut words[..]);
        assert_at_least(rows.len(), 320, "rows");
        for row in rows {
            let cost = planner
                .find(&map, algorithm, Query::new(row.start, row.goal))
                .map(|path| path.cost().to_f64());
            assert!(
                cost.is_ok_and(|cost| row.accepts(cost)),
                "{name} {algorithm} {row:?}: {cost:?}"
            );
        }
    }
}

struct ClosedOnce(std::collections::BTreeSet<Cell>);

impl ClosedOnce {
    /// Searches, and checks that every expansion was seen.
    fn cost(map: &dyn Map, algorithm: impl Algorithm, query: Query) -> Cost {
        let mut planner = roomy_planner();
        let mut observer = Self([].into());
        let path = planner.find_observed(map, algorithm, query, &mut observer).unwrap();
        assert!(path.cells().all(|cell| observer.0.contains(&cell)));
        let cost = path.cost();
        // The goal is closed, but not expanded.
        assert_eq!(observer.0.len(), planner.stats().expanded as usize + 1);
        cost
    }
}

impl Observer for ClosedOnce {
    fn closed(&mut self, cell: Cell) {
        assert!(self.0.insert(cell), "{cell} was expanded twice");
    }
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn the_euler_matrices_give_their_sums_with_no_cell_expanded_twice() {
    for (file, sum) in [("euler/matrix5.txt", 2297), ("euler/matrix80.txt", 425_185)] {
        let map = &*load(data(file)).unwrap();
        let (start, side) = (Cell::new(0, 0), map.width());
        let query = Query::new(start, (side - 1, side - 1)).diagonal(Diagonal::Never);
        let best = Cost::steps(sum - u32::from(map.weight(start)));
        for &algorithm in
            AnyAlgorithm::ALL.iter().filter(|&&it| refusal(it, map, Diagonal::Never).is_none())
        {
            assert_eq!(ClosedOnce::cost(map, algorithm, query), best, "{algorithm}");
        }
        let crossings = Crossings::new(map, vec![0; crossings_words(side, side)]).unwrap();
        assert_eq!(ClosedOnce::cost(map, AStar::with(&crossings), query), best);
    }
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn eight_landmarks_expand_at_most_400_cells_of_matrix80() {
    let map = &*load(data("euler/matrix80.txt")).unwrap();
    let landmarks =
        Landmarks::new(map, Diagonal::Never, 8, vec![0; landmarks_words(80, 80, 8)]).unwrap();
    let (world, mut planner, mut rng, mut expanded) =
        (World::of(map), roomy_planner(), Rng::with_seed(8), 0);
    for _ in 0..300 {
        let (start, goal) = (world.any_cell(&mut rng), world.any_cell(&mut rng));
        let path = planner.find(
            map,
            AStar::with(&landmarks),
            Query::new(start, goal).diagonal(Diagonal::Never),
        );
        assert_eq!(path.ok().map(|path| path.cost()), world.distance(start, goal, Diagonal::Never));
        expanded += planner.stats().expanded;
    }
    assert!((300..=400 * 300).contains(&expanded), "{} on average", expanded / 300);
}
