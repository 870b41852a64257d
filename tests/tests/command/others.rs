use crate::run_in;
use serde_json::{Value, json};
use waypost_tests::command::Scratch;

fn room() -> Scratch {
    let folder = Scratch::default();
    folder.file("room.map", "type octile\nheight 2\nwidth 3\nmap\n..@\n...\n");
    let rows =
        ["0 0 2 1 2.41421", "1 1 1 1 0", "2 0 2 0 0"].map(|it| format!("0 room.map 3 2 {it}\n"));
    folder.file("room.scen", format!("version 1\n{}", rows.concat()));
    folder
}

fn tally(report: &Value) -> Value {
    ["queries", "passed", "failed", "skipped"].map(|key| report[key].clone()).into()
}

#[test]
fn scen_counts_passes_failures_and_blocked_rows() {
    let folder = room();
    let scen = |flags| run_in(&folder, &format!("scen room.map room.scen --json {flags}"));
    let report = scen("").json(0);
    assert_eq!(tally(&report), json!([3, 2, 0, 1]));
    assert!(report["mean_us"].as_f64().unwrap() > 0.0);
    assert_eq!(tally(&scen("--sample 1").json(0)), json!([1, 1, 0, 0]));
    assert_eq!(tally(&scen("--workspace 0").json(1)), json!([3, 0, 2, 1]));
    let longer = scen("--diagonal never").json(1);
    assert_eq!((tally(&longer), &longer["failures"][0]["line"]), (json!([3, 1, 1, 1]), &json!(2)));
    scen("--algo bfs").assert_refused(&["--algo bfs"]);

    folder.file("room.scen", "version 1\n0 room.map 3 2 2 0 2 0 0");
    assert_eq!(tally(&scen("").json(1)), json!([1, 0, 0, 1]));
    folder.file("room.scen", "version 1\n0 other.map 9 9 0 0 1 1 1.41");
    scen("").assert_refused(&["room.scen: line 2", "9 x 9", "3 x 2"]);
}

#[test]
fn info_describes_a_map() {
    let info = run_in(&room(), "info room.map --json").json(0);
    let facts = ["format", "width", "height", "free", "blocked", "unknown"].map(|key| &info[key]);
    assert_eq!(json!(facts), json!(["movingai", 3, 2, 5, 1, 0]));
    assert!(run_in(&room(), "info room.map").stdout.contains("blocked      1\n"));
    run_in(&room(), "info none.map").assert_refused(&["none.map"]);
    run_in(&room(), "info room.map --format matrix").assert_refused(&["room.map"]);
}

#[test]
fn size_gives_what_scen_needs() {
    let folder = room();
    let sizes = run_in(&folder, "size room.map room.scen --diagonal strict --json").json(0);
    let needs = sizes["algorithms"].as_array().unwrap();
    assert!(needs.len() >= 4);
    for need in needs {
        let (name, bytes) =
            (need["algorithm"].as_str().unwrap(), need["needed_bytes"].as_u64().unwrap());
        let scen = |bytes| {
            run_in(&folder, &format!("scen room.map room.scen --algo {name} --workspace {bytes}"))
        };
        assert_eq!((scen(bytes).code, scen(bytes - 1).code), (0, 1), "{name}");
        assert!(bytes <= need["bound_bytes"].as_u64().unwrap());
    }
    assert!(run_in(&folder, "size room.map").stdout.contains("dstar"));
}

#[test]
fn all_pairs_gives_the_exact_worst_case() {
    let folder = room();
    folder.file("pocket.txt", "....#.\n.##.#.\n....#.\n");
    let sizes = run_in(&folder, "size pocket.txt --all-pairs --json").json(0);
    assert_eq!(sizes["queries"], 13 * 13);
    let map = waypost_std::load(folder.path("pocket.txt")).unwrap();
    let cells = || (0..18).map(|index| (index % 6, index / 6));
    let queries =
        cells().flat_map(|start| cells().map(move |goal| waypost::Query::new(start, goal)));
    let need =
        waypost_std::testing::workspace_needed(map.grid().unwrap(), waypost::Jps, queries).unwrap();
    let of = |name: &str| {
        sizes["algorithms"].as_array().unwrap().iter().find(|it| it["algorithm"] == name).unwrap()
    };
    assert_eq!(of("jps")["needed_bytes"], need.bytes());
    assert!(
        of("hierarchy")["needed_work"].as_u64().unwrap()
            <= of("hierarchy")["bound_work"].as_u64().unwrap()
    );
    run_in(&folder, "size room.map room.scen --all-pairs").assert_refused(&["--all-pairs"]);
    folder.file("wide.txt", format!("{}\n", ".".repeat(200)).repeat(200));
    run_in(&folder, "size wide.txt --all-pairs").assert_refused(&["40000", "hierarchy"]);
}

#[test]
fn a_hierarchy_is_planned_on_measured_and_baked_with_a_radius() {
    let folder = room();
    let report = run_in(&folder, "scen room.map room.scen --algo hierarchy --json").json(0);
    assert!(report["peak_bytes"].as_u64().unwrap() <= report["bound_bytes"].as_u64().unwrap());
    assert!(report["table_bytes"].as_u64().unwrap() > 40);

    folder.file("post.txt", format!("{0}{0}{0}....#....\n{0}{0}{0}", ".........\n"));
    let plan =
        |flags: &str| run_in(&folder, &format!("plan post.txt --from 1,3 --to 7,3 --json {flags}"));
    for flags in ["", "--radius 1", "--within 1.5 --from 0,0"] {
        let [ours, plain] =
            ["hierarchy", "astar"].map(|algo| plan(&format!("{flags} --algo {algo}")).json(0));
        assert_eq!(
            (&ours["cost"], ours["algorithm"].as_str()),
            (&plain["cost"], Some("hierarchy"))
        );
    }
    for (flags, cause) in
        [("--partial", "--partial"), ("--diagonal never", "strict"), ("--keep-off 2", "--keep-off")]
    {
        plan(&format!("--algo hierarchy {flags}")).assert_refused(&[cause]);
    }

    let map = waypost_std::load(folder.path("post.txt"))
        .unwrap()
        .padded(waypost::grid::Radius::cells(1))
        .unwrap();
    let table = waypost_std::build_hierarchy(&map).unwrap();
    let source = waypost_std::Bake::new(&map).hierarchy(&table).to_source().unwrap();
    assert_eq!(run_in(&folder, "bake post.txt --radius 1 --hierarchy").stdout, source);
    assert_eq!(map.counts().free, 7 * 5 - 9);
    folder.file("costs.csv", "1,2\n3,4\n");
    run_in(&folder, "bake costs.csv --hierarchy").assert_refused(&["costs.csv", "weights"]);
    run_in(&folder, "bake post.txt --radius 1 --units m").assert_refused(&["no scale"]);
}

#[test]
fn bake_writes_what_the_library_does() {
    let folder = room();
    assert_eq!(run_in(&folder, "bake room.map --name ROOM --out room.rs").code, 0);
    let map = waypost_std::load(folder.path("room.map")).unwrap();
    let source = waypost_std::Bake::new(&map).name("ROOM").to_source().unwrap();
    let guided =
        waypost_std::Bake::new(&map).landmarks(2, waypost::Diagonal::Never).to_source().unwrap();
    assert_eq!(run_in(&folder, "bake room.map --landmarks 2 --diagonal never").stdout, guided);
    run_in(&folder, "bake room.map --name fn --out room.rs").assert_refused(&["\"fn\""]);
    run_in(&folder, "bake room.map --out room.scen").assert_refused(&[".rs"]);
    assert_eq!(std::fs::read_to_string(folder.path("room.rs")).unwrap(), source);
}

#[test]
fn every_subcommand_has_examples_and_completions() {
    let folder = Scratch::default();
    let script = |shell: &str| run_in(&folder, &format!("completions {shell}")).stdout;
    let shells = run_in(&folder, "completions ?").choices();
    let scripts: Vec<_> = shells.iter().map(|shell| script(shell)).collect();
    for name in crate::subcommands() {
        let help = run_in(&folder, &format!("{name} --help")).stdout;
        let (_, examples) = help.split_once("\nExample").expect(&help);
        assert!(examples.contains(&format!("waypost {name} ")), "{help}");
        for script in &scripts {
            assert!(script.contains(&name), "{name}");
        }
    }
    assert!(script("bash").contains("never strict loose always"));
}
