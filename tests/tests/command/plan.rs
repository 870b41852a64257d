use crate::{assert_near, command, plan, run_in};
use serde_json::json;
use std::f64::consts::SQRT_2;
use std::process::Stdio;
use waypost_tests::command::{Run, Scratch};

#[test]
fn json_has_every_cell_and_the_true_cost() {
    let found = plan("S..\n...\n..G", "").json(0);
    assert_eq!(
        (&found["status"], &found["path"]),
        (&json!("found"), &json!([[0, 0], [1, 1], [2, 2]]))
    );
    assert_near(&found["cost"], 2.0 * SQRT_2, 1e-12);
    assert!(found["expanded"].is_u64() && found.get("length_m").is_none());
    let still = plan("S.G", "--to 0,0").json(0);
    assert_eq!((&still["cost"], &still["path"]), (&json!(0.0), &json!([[0, 0]])));
}

#[test]
fn each_ending_has_its_status_and_exit_code() {
    for (flags, status, code) in [
        ("", "unreachable", 1),
        ("--partial", "partial", 0),
        ("--from 2,0", "start-blocked", 1),
        ("--to 2,0", "goal-blocked", 1),
        ("--to 1,0 --workspace 3", "workspace-full", 1),
        ("--to 1,0 --turn-cost 1e9", "overflow", 1),
        ("--to 3,0 --to 1,0", "found", 0),
    ] {
        let answer = plan("S.#G", flags).json(code);
        assert_eq!(answer["status"], status, "{flags}");
        assert_eq!(answer["cost"], if code == 0 { json!(1.0) } else { json!(null) });
        assert_eq!(answer["path"], if code == 0 { json!([[0, 0], [1, 0]]) } else { json!([]) });
    }
}

#[test]
fn the_workspace_is_exact() {
    let folder = Scratch::default();
    for (algo, rule) in crate::algorithms() {
        let run = |more: String| run_in(&folder, &format!("plan --json {algo} {rule} {more}"));
        let free = run(String::new()).json(0);
        let bytes = free["peak_bytes"].as_u64().unwrap();
        assert_eq!(run(format!("--workspace {bytes}")).json(0)["path"], free["path"]);
        assert_eq!(run(format!("--workspace {}", bytes - 1)).json(1)["status"], "workspace-full");
    }
}

#[test]
fn diagonal_rules_and_weights_change_the_cost() {
    for (map, flags, cost) in [
        ("S.\n.G", "--diagonal never", 2.0),
        ("S#\n.G", "", 2.0),
        ("S#\n.G", "--diagonal LOOSE", SQRT_2),
        ("S#\n#G", "--diagonal always", SQRT_2),
        ("0.1,0.25\n9,0.2", "--from 0,0 --to 1,1 --diagonal never", 0.45),
        ("0,1;0,25\n9;0,2", "--from 0,0 --to 1,1 --count-start", 0.1 + 0.2 * SQRT_2),
        ("0,1,0\n0,0,0", "--from 0,0 --to 2,0 --wall 1", 4.0),
    ] {
        assert_near(&plan(map, flags).json(0)["cost"], cost, 1e-12);
    }
}

#[test]
fn every_heuristic_finds_the_same_cost() {
    let map = "1,9,9,2\n3,8,1,2\n2,2,7,4";
    for name in plan(map, "--heuristic ?").choices() {
        let flags = format!("--from 0,0 --to 3,2 --diagonal never --heuristic {name}");
        assert_eq!(plan(map, &flags).json(0)["cost"], 18.0, "{name}");
    }
}

#[test]
fn turns_and_headings_are_paid_for() {
    let drive =
        |flags| plan("S..\n...\n..G", &format!("--diagonal never --turn-cost {flags}")).json(0);
    assert_eq!(drive("0.1")["cost"], 4.2);
    assert_eq!(drive("1 --start-heading south")["path"][2], json!([0, 2]));
    assert_eq!(drive("1 --start-heading east --algo dijkstra")["path"][2], json!([2, 0]));
    assert_eq!(drive("1 --start-heading east --goal-heading north")["cost"], 10.0);
    // The weights are scaled by ten inside, and so must the turns be.
    let flags = "--from 0,0 --to 2,0 --diagonal never --turn-cost 0.5";
    assert_eq!(plan("0.5,2.5,0.5\n0.5,0.5,0.5", flags).json(0)["cost"], 3.0);
}

#[test]
fn mazes_and_ros_maps_count_from_the_bottom() {
    let maze = "o---o---o\n| G     |\no---o   o\n| S     |\no---o---o";
    assert_eq!(plan(maze, "").json(0)["path"], json!([[0, 0], [1, 0], [1, 1], [0, 1]]));
    assert_eq!(plan(maze, "--to 1,0").json(0)["cost"], 1.0);

    let folder = Scratch::default();
    folder.file("floor.pgm", "P2 3 2 255\n0 255 255\n255 255 255\n");
    folder.file(
        "floor.yaml",
        "image: floor.pgm\nresolution: 0.5\norigin: [-1, -2, 1.5707963267948966]\n\
         occupied_thresh: 0.65\nfree_thresh: 0.2",
    );
    for ends in ["--from 0,0 --to 2,1", "--units m --from -1.2,-1.8 --to -1.7,-0.7"] {
        let answer = run_in(&folder, &format!("plan floor.yaml --json --out r.csv {ends}")).json(0);
        assert_eq!(answer["path"], json!([[0, 0], [1, 0], [2, 1]]));
        assert_near(&answer["length_m"], 0.5 * (1.0 + SQRT_2), 1e-12);
        let route = std::fs::read_to_string(folder.path("r.csv")).unwrap();
        assert_eq!(route, "x,y,x_m,y_m\n0,0,-1.25,-1.75\n1,0,-1.25,-1.25\n2,1,-1.75,-0.75\n");
    }
    run_in(&folder, "plan floor.yaml --units m --from 0,0 --to 0,0")
        .assert_refused(&["off the map"]);
}

#[test]
fn a_wrong_call_gets_one_message() {
    for (map, flags, parts) in [
        ("Title\n..G", "", &["map.txt", "no S mark", "--from"][..]),
        ("S.G", "--to 3,0", &["--to", "3,0 is off the map"]),
        ("S.G", "--from -1,0", &["--from", "off the map"]),
        ("S.G", "--to 1.5,0", &["not a column and a row"]),
        ("S.G", "--units m --to 1,0", &["no scale"]),
        ("S.G\n.?.", "", &["map.txt: line 2: column 2"]),
        ("0,1\n1,1", "", &["map.txt", "--wall"]),
        ("S9G", "--algo jps", &["--algo jps", "weights"]),
        ("S.G", "--algo bfs", &["--algo bfs", "never"]),
        ("S.G", "--heuristic manhattan", &["--heuristic manhattan", "never"]),
        ("S.G", "--algo jps --turn-cost 1", &["--turn-cost does not go with --algo jps"]),
        ("S.G", "--out a.doc", &["a.doc", ".png"]),
        ("S.G", "--out nowhere/a.png", &["nowhere/a.png"]),
        ("S.G", "--workspace 18446744073709551615", &["no room"]),
    ] {
        let run = plan(map, flags);
        run.assert_refused(parts);
        assert_eq!(run.stderr.lines().count(), 1, "{run:?}");
    }
    plan("S.G", "--turn-cost -1").assert_refused(&["zero or more"]);
    plan("S.G", "--goal-heading north").assert_refused(&["--turn-cost"]);
}

#[test]
fn a_route_file_never_replaces_the_map() {
    let folder = Scratch::default();
    let map = folder.file("costs.csv", "2,3");
    let run =
        |out| run_in(&folder, &format!("plan costs.csv --from 0,0 --to 1,0 --json --out {out}"));
    run("./costs.csv").assert_refused(&["replace the input"]);
    assert_eq!(std::fs::read(map).unwrap(), b"2,3");
    let printed = run("route.JSON").stdout;
    assert_eq!(std::fs::read_to_string(folder.path("route.JSON")).unwrap(), printed);
}

#[test]
fn the_drawing_fits_and_has_colour_only_when_wanted() {
    let folder = Scratch::default();
    let small = folder.file("small.txt", "S.#.\n..#G\n....");
    let drawn = Run::of(command().arg("plan").arg(small).args(["--algo", "dijkstra"])).stdout;
    assert!(drawn.starts_with("S . ##\n. * ##G\n. * * *\n"), "{drawn}");

    for columns in [30, 60, 80] {
        let draw = |no_colour| {
            let width = columns.to_string();
            let sized = [("COLUMNS", &*width), ("LINES", "24"), ("CLICOLOR_FORCE", "1")];
            Run::of(command().arg("plan").envs(sized).env("NO_COLOR", no_colour)).stdout
        };
        let (plain, coloured) = (draw("1"), draw(""));
        assert!(!plain.contains('\x1B') && plain.contains("found") && coloured.contains("\x1B["));
        let pieces =
            coloured.split('\x1B').map(|it| it.split_once('m').map_or(it, |(_, text)| text));
        for text in [plain, pieces.collect()] {
            assert!(text.lines().count() < 24, "{text}");
            assert!(text.lines().all(|line| line.chars().count() <= columns), "{text}");
        }
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    for arguments in [&["plan"][..], &["plan", "--json"], &["completions", "zsh"], &["--help"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(command().args(arguments).stdout(writer).stderr(Stdio::piped()));
        assert_eq!((run.code, &*run.stderr), (0, ""));
    }
}
