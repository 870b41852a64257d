//! `waypost race`.

use crate::run_in;
use serde_json::json;
use waypost::robot::mouse::{Planner, Times};
use waypost::{Direction, Map};
use waypost_tests::command::Scratch;
use waypost_tests::oracle::World;
use waypost_tests::{assert_at_least, data, waypost};

const STAIRS: &str = "\
o---o---o---o
|       | G |
o---o---o   o
|           |
o   o---o---o
| S |       |
o---o---o---o
";

#[test]
fn it_takes_a_users_times_and_draws_the_run() {
    let folder = Scratch::default();
    folder.file("maze.txt", STAIRS);
    let mut times = json!({
        "FWD": [10, 15], "DIA": [7, 12, 16], "SD45": 20, "DS45": 21, "SS90": 30, "DD90": 31, "SD135": 40, "DS135": 41, "SS180": 50
    });
    let run = |times: &serde_json::Value, flags| {
        folder.file("mouse.json", times.to_string());
        run_in(&folder, &format!("race maze.txt --times mouse.json {flags}"))
    };
    let report = run(&times, "--json --out run.svg").json(0);
    assert_eq!((&report["time_ms"], &report["moves"]), (&json!(60), &json!(["SS90R", "SS90L"])));
    assert_eq!(report["path"], json!([[0, 0], [0, 1], [1, 1], [2, 1], [2, 2]]));
    let picture = std::fs::read_to_string(folder.path("run.svg")).unwrap();
    assert!(picture.contains("points=\"32,134 32,114 52,94 92,94 112,74 112,54 \""), "{picture}");
    assert!(run(&times, "").stdout.ends_with("found: 60 ms\nSS90R SS90L\n"));
    assert_eq!(run(&times, "--to 0,2 --json").json(1)["status"], "unreachable");
    times["FWD"] = json!([10]);
    run(&times, "").assert_refused(&["mouse.json", "no time", "2 times in FWD"]);
    times["SS900"] = json!(1);
    run(&times, "").assert_refused(&["mouse.json", "SS900"]);
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn every_contest_maze_has_its_published_time() {
    let rows = std::fs::read_to_string(data("micromouse/fastest.csv")).unwrap();
    for row in rows.lines().skip(1) {
        let [name, profile, time, _] = row.split(',').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let file = data(&format!("micromouse/{name}"));
        let maze = waypost_std::load(&file).unwrap();
        let report = waypost!("race", file, "--profile", profile, "--json").json(0);
        assert_eq!(report["time_ms"].to_string(), time, "{row}");

        let (times, start) =
            (if profile == "half" { Times::HALF } else { Times::CLASSIC }, maze.starts()[0]);
        let mut planner =
            Planner::with_storage(vec![0; Planner::words(maze.width(), maze.height())]);
        let run = planner.find(&*maze, &times, start, Direction::North, maze.goals()).unwrap();
        assert_eq!(
            report["moves"],
            json!(run.moves().map(|it| it.to_string()).collect::<Vec<_>>())
        );
        waypost_tests::mouse::judge(
            &World::of_maze(&*maze),
            &times,
            (start, Direction::North),
            maze.goals(),
            Some(run),
        );
    }
    assert_at_least(rows.lines().count() - 1, 16, "mazes");
}
