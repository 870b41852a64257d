//! `waypost cover`.

use crate::run_in;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use waypost::{Cell, Map};
use waypost_tests::command::Scratch;
use waypost_tests::{data, waypost};

fn cells(list: &Value) -> Vec<Cell> {
    serde_json::from_value(list.clone()).unwrap()
}

fn number(report: &Value, key: &str) -> f64 {
    report[key].as_f64().unwrap()
}

/// Walks the path with four neighbours, and gives the cells that it visits.
fn walk(report: &Value, map: &dyn Map) -> usize {
    let path = cells(&report["path"]);
    let (mut heading, mut turns) = ((0, -1), 0);
    for pair in path.windows(2) {
        let ((x, y), (to_x, to_y)) = (pair[0].to_i32(), pair[1].to_i32());
        let step = (to_x - x, to_y - y);
        assert!(step.0.abs() + step.1.abs() == 1 && map.weight(pair[1]) != 0, "{pair:?}");
        turns += 1 - (heading.0 * step.0 + heading.1 * step.1);
        heading = step;
    }
    assert_eq!((&report["steps"], &report["turns"]), (&json!(path.len() - 1), &json!(turns)));
    path.iter().collect::<BTreeSet<_>>().len()
}

#[test]
fn it_visits_every_cell_that_can_be_reached_at_any_angle() {
    let folder = Scratch::default();
    let map = waypost_std::load(folder.file("map.txt", "......#.\n.##...#.\n......#.\n......##\n"))
        .unwrap();
    for flags in ["", "--angle 0", "--angle 45", "--angle -70"] {
        let report = run_in(&folder, &format!("cover map.txt --from 0,0 --json {flags}")).json(0);
        assert_eq!((walk(&report, &*map), &report["status"]), (22, &json!("covered")));
        assert_eq!([&report["covered"], &report["reachable"]], [22, 22]);
    }
}

#[test]
fn it_draws_its_lanes_and_names_each_mistake() {
    let folder = Scratch::default();
    folder.file("map.txt", "S...........\n............\n...........#\n");
    let run = |flags| run_in(&folder, &format!("cover map.txt {flags}"));
    assert!(
        run("--tool 2 --out a.png --out a.gif --out a.svg").stdout.contains("covered: 35 of 35")
    );
    for (name, start) in [("a.png", &b"\x89PNG"[..]), ("a.gif", b"GIF8"), ("a.svg", b"<svg")] {
        assert!(std::fs::read(folder.path(name)).unwrap().starts_with(start));
    }
    assert_eq!(run("--from 11,2 --json --out b.gif").json(1)["status"], "start-blocked");
    run("--tool 0").assert_refused(&["--tool", "no width"]);
    run("--tool 2 --overlap 2").assert_refused(&["no width"]);
    run("--angle nan").assert_refused(&["--angle"]);
    run("--from 12,0").assert_refused(&["off the map"]);
}

#[test]
fn a_mowers_waypoints_lie_inside_its_field() {
    let folder = Scratch::default();
    let ring =
        [[11.5, 48.25], [11.5004, 48.25], [11.5004, 48.2502], [11.5, 48.2502], [11.5, 48.25]];
    folder.file("lawn.geojson", json!({"type": "Polygon", "coordinates": [ring]}).to_string());
    let flags = "--resolution 0.1 --tool 0.5 --radius 0.3 --angle 90 --out mow.geojson --json";
    let run =
        run_in(&folder, &format!("cover lawn.geojson --units geo --from 48.2501,11.5001 {flags}"));
    let report = run.json(0);
    assert_eq!(report["covered"], report["reachable"]);
    assert!((1300.0..1500.0).contains(&number(&report, "length_m")), "{}", report["length_m"]);
    let route = std::fs::read_to_string(folder.path("mow.geojson")).unwrap();
    let route: Value = serde_json::from_str(&route).unwrap();
    let points: Vec<[f64; 2]> =
        serde_json::from_value(route["features"][0]["geometry"]["coordinates"].clone()).unwrap();
    assert_eq!(points.len(), cells(&report["waypoints"]).len());
    assert!(
        points.iter().all(|[x, y]| (11.5..11.5004).contains(x) && (48.25..48.2502).contains(y))
    );
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn its_walks_are_whole_and_cheaper_than_the_peers() {
    let rows = std::fs::read_to_string(data("coverage/reference.csv")).unwrap();
    let (mut costs, mut turns) = (Vec::new(), Vec::new());
    for row in rows.lines().skip(1) {
        let [name, x, y, count, peer_steps, peer_turns, ..] =
            row.split(',').collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        let [count, peer_steps, peer_turns] =
            [count, peer_steps, peer_turns].map(|it| it.parse::<f64>().unwrap());
        let file = data(&format!("coverage/{name}.map"));
        let map = waypost_std::load(&file).unwrap();
        let report = waypost!("cover", file, "--from", format!("{x},{y}"), "--json").json(0);
        assert_eq!(walk(&report, &*map) as f64, count, "{row}");
        let spare =
            number(&report, "peak_bytes") - f64::from(map.width()) * f64::from(map.height());
        assert!(spare < 2560.0, "{row}: {spare}");
        costs.push(
            (number(&report, "steps") + 2.0 * number(&report, "turns"))
                / (peer_steps + 2.0 * peer_turns),
        );
        turns.push(number(&report, "turns") / peer_turns);
    }
    let [cost, turns] = [costs, turns]
        .map(|all| (all.iter().sum::<f64>() / 20.0, all.into_iter().fold(0.0, f64::max)));
    println!("mean and worst over the peer's: cost {cost:.3?}, turns {turns:.3?}");
    assert!(cost.0 > 0.5 && cost.0 <= 0.85 && cost.1 <= 0.96 && turns.0 <= 0.55);
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn a_wide_tool_sweeps_the_ros_maps() {
    for (name, start, most) in [
        ("nav2_bringup/tb3_sandbox", "-1.5,-0.5", 1.8),
        ("turtlebot3_world/map", "-1.5,-0.5", 1.8),
        ("nav2_bringup/depot", "5,5", 1.3),
    ] {
        for rule in ["never", "loose"] {
            let file = data(&format!("ros/{name}.yaml"));
            let run = waypost!(
                "cover",
                file,
                "--units",
                "m",
                "--from",
                start,
                "--tool",
                "0.3",
                "--radius",
                "0.15",
                "--diagonal",
                rule,
                "--json"
            );
            let report = run.json(0);
            let distance = number(&report, "length") * 6.0 / number(&report, "reachable");
            println!("{name}, {rule}: {distance:.2} times the ideal distance");
            assert!(report["covered"] == report["reachable"] && (1.0..most).contains(&distance));
        }
    }
}
