//! The flags of `plan` that describe a robot or pick a search, alone and together.

use crate::{assert_near, plan, run_in};
use serde_json::{Value, json};
use std::f64::consts::SQRT_2;
use waypost_tests::command::Scratch;

/// A door of one cell on the straight way, and one of three below it.
const DOORS: &str = "\
    ....#....
    .S.....G.
    ....#....
    ....#....
    .........
    .........
    .........";

const DOORS_FLAGS: [&str; 4] =
    ["", "--radius 1", "--radius 1 --from 0,1 --leave-margin", "--to 8,6"];

fn doors(flags: &str) -> crate::Run {
    plan(&DOORS.replace(' ', ""), flags)
}

fn visits(answer: &Value, cell: [u16; 2]) -> bool {
    answer["path"].as_array().unwrap().contains(&json!(cell))
}

#[test]
fn a_wide_robot_takes_the_wide_door() {
    assert_eq!(doors("--radius 0.5").json(0)["cost"], 6.0);
    assert!(visits(&doors("--radius 1").json(0), [4, 5]));
    assert_eq!(doors("--radius 1.6 --from 2,4 --to 6,4").json(1)["status"], "start-blocked");
    doors("--radius 200").assert_refused(&["127"]);
    plan("o---o---o\n| S   G |\no---o---o", "--radius 1").assert_refused(&["maze"]);
}

#[test]
fn a_radius_is_in_the_units_of_the_places() {
    let folder = Scratch::default();
    let pixels = DOORS.replace(' ', "").replace('#', "0 ").replace(['.', 'S', 'G'], "255 ");
    folder.file("doors.pgm", format!("P2 9 7 255\n{pixels}\n"));
    let yaml = "resolution: 0.1\norigin: [0, 0, 0]\noccupied_thresh: 0.65\nfree_thresh: 0.2";
    folder.file("doors.yaml", format!("image: doors.pgm\n{yaml}"));
    let flags = "--json --units m --from 0.15,0.55 --to 0.75,0.55 --radius 0.1";
    let in_metres = run_in(&folder, &format!("plan doors.yaml {flags}")).json(0);
    assert_eq!(in_metres["cost"], doors("--radius 1").json(0)["cost"]);
}

#[test]
fn a_start_in_the_margin_is_led_out_only_when_asked() {
    let stuck = doors("--radius 1 --from 0,1");
    assert_eq!(stuck.json(1)["status"], "start-blocked");
    assert!(stuck.stderr.contains("--leave-margin"));
    let (inside, led) = (doors("--radius 1").json(0), doors(DOORS_FLAGS[2]).json(0));
    assert_eq!((&led["path"][0], &led["path"][1]), (&json!([0, 1]), &json!([1, 1])));
    assert_near(&led["cost"], inside["cost"].as_f64().unwrap() + 1.0, 1e-9);
    assert_eq!(doors("--radius 1 --leave-margin").json(0)["path"], inside["path"]);
    assert_eq!(doors("--radius 1 --leave-margin --from 4,0").json(1)["status"], "start-blocked");
}

#[test]
fn every_search_agrees_under_every_robot_flag() {
    for flags in DOORS_FLAGS {
        let others = ["--landmarks 3", "--turn-cost 0"].map(|search| (search.to_owned(), ""));
        for (search, rule) in crate::algorithms().into_iter().chain(others) {
            let flags = format!("{flags} {rule}");
            let cost = doors(&flags).json(0)["cost"].as_f64().unwrap();
            assert_near(&doors(&format!("{flags} {search}")).json(0)["cost"], cost, 1e-9);
            let smooth = doors(&format!("{flags} {search} --smooth")).json(0);
            assert!(smooth["cost"].as_f64().unwrap() <= cost, "{flags} {search}");
        }
        let turning =
            |more| doors(&format!("{flags} --turn-cost 2 {more}")).json(0)["cost"].clone();
        assert_eq!(turning("--landmarks 3"), turning("--algo dijkstra"));
    }
}

#[test]
fn smoothing_lists_waypoints_and_keeps_off_heavy_cells() {
    let open = plan("S....\n.....\n.....\n....G", "--smooth").json(0);
    assert_eq!((&open["path"], &open["cost"]), (&json!([[0, 0], [4, 3]]), &json!(5.0)));
    let heavy = plan("S9G\n...", "--smooth").json(0);
    assert_eq!(heavy["path"], json!([[0, 0], [1, 1], [2, 0]]));
    assert_near(&heavy["cost"], 2.0 * SQRT_2, 1e-12);
    // The shortcut leaves east at atan(1/2), which is so many eighths of a circle.
    let turned = plan("S..\n..G", "--smooth --turn-cost 1 --start-heading east").json(0);
    assert_near(&turned["cost"], 5f64.sqrt() + 0.5f64.atan().to_degrees() / 45.0, 1e-12);
}

#[test]
fn dstar_has_the_statuses_and_an_exact_workspace() {
    assert_eq!(plan("S#G", "--algo dstar").json(1)["status"], "unreachable");
    assert_eq!(plan("S#G", "--algo dstar --to 1,0").json(1)["status"], "goal-blocked");
    let bytes = doors("--algo dstar").json(0)["peak_bytes"].as_u64().unwrap();
    let status = |bytes, code| {
        doors(&format!("--algo dstar --workspace {bytes}")).json(code)["status"].clone()
    };
    assert_eq!([status(bytes, 0), status(bytes - 1, 1)], ["found", "workspace-full"]);
}

#[test]
fn flags_that_cannot_work_together_are_refused() {
    for (flags, parts) in [
        ("--algo dstar --partial", ["--partial", "dstar"]),
        ("--algo dstar --turn-cost 1", ["--turn-cost", "dstar"]),
        ("--algo dstar --from 0,0 --from 1,0", ["more than one start", "dstar"]),
        ("--algo jps --landmarks 2", ["--landmarks", "jps"]),
        ("--algo dijkstra --heuristic octile", ["--heuristic", "dijkstra"]),
        ("--landmarks 2 --heuristic octile", ["--landmarks", "--heuristic"]),
        ("--leave-margin", ["--leave-margin", "--radius"]),
        ("--radius 1 --leave-margin --from 0,0 --from 1,0", ["--leave-margin", "one start"]),
    ] {
        doors(flags).assert_refused(&parts);
    }
}

#[test]
fn a_radius_alone_is_searched_by_jumps() {
    assert_eq!(doors("--radius 1").json(0)["algorithm"], "jps");
}

/// Every algorithm, and the flags that bring a search of their own.
fn searches() -> Vec<String> {
    let named = crate::algorithms().into_iter().map(|(algo, rule)| format!("{algo} {rule}"));
    named.chain(["--landmarks 2", "--turn-cost 1"].map(String::from)).collect()
}

#[test]
fn within_stops_near_a_goal_that_may_be_a_wall() {
    for search in searches() {
        let beside = plan("S....#", &format!("--to 5,0 --within 1.5 {search}")).json(0);
        assert_eq!((&beside["status"], &beside["cost"]), (&json!("found"), &json!(4.0)));
        let too_near = plan("S...##", &format!("--to 5,0 --within 1.5 {search}")).json(1);
        assert_eq!(too_near["status"], "unreachable");
    }
    doors("--within -1").assert_refused(&["--within", "zero or more"]);
}

#[test]
fn a_free_start_may_be_a_wall_and_weighs_one() {
    for search in searches() {
        let flags = format!("--from 0,0 --count-start --smooth {search}");
        assert_eq!(plan("#..G", &flags).json(1)["status"], "start-blocked");
        assert_eq!(plan("#..G", &format!("{flags} --free-start")).json(0)["cost"], 4.0);
    }
}

#[test]
fn keep_off_takes_the_middle_where_it_can_and_costs_only_the_steps() {
    let hall = ["S.........G"].into_iter().chain(["..........."; 6]).collect::<Vec<_>>().join("\n");
    let kept_off = plan(&hall, "--keep-off 3").json(0);
    assert!(visits(&kept_off, [5, 3]));
    assert_near(&kept_off["cost"], 4.0 + 6.0 * SQRT_2, 1e-9);
    let smooth = plan(&hall, "--keep-off 3 --smooth").json(0)["cost"].as_f64().unwrap();
    assert!(10.5 < smooth && smooth < 4.001 + 6.0 * SQRT_2, "{smooth}");
    assert_eq!(plan("S.G", "--keep-off 3").json(0)["cost"], 2.0);
    doors("--keep-off 2 --algo jps").assert_refused(&["--keep-off", "jps"]);
    doors("--keep-off 200").assert_refused(&["--keep-off", "127"]);
    plan("o---o---o\n| S   G |\no---o---o", "--keep-off 1").assert_refused(&["maze"]);
}
