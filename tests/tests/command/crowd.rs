use crate::pictures::{decode_gif, decode_png};
use crate::run_in;
use serde_json::{Value, json};
use waypost::{Cell, Diagonal};
use waypost_std::Scenario;
use waypost_std::testing::check_tick;
use waypost_tests::command::Scratch;
use waypost_tests::{data, waypost};

/// A folder with a map of 3×2, and a scenario of these `x y x y` rows.
fn folder(map: &str, rows: &[&str]) -> Scratch {
    let folder = Scratch::default();
    folder.file("m.txt", map);
    folder.file(
        "s.scen",
        rows.iter()
            .fold("version 1\n".to_owned(), |text, row| text + &format!("0 m 3 2 {row} 0\n")),
    );
    folder
}

/// Checks every tick of a report, and that its figures are those of its paths.
fn check(report: &Value, agents: usize, map: &std::path::Path, scen: &std::path::Path) {
    let (map, rows) = (waypost_std::load(map).unwrap(), Scenario::load_all(scen).unwrap());
    let paths: Vec<Vec<Cell>> = serde_json::from_value(report["paths"].clone()).unwrap();
    assert!(paths.len() == agents && agents <= rows.len(), "{} paths", paths.len());
    let (makespan, at) =
        (paths[0].len() - 1, |tick: usize| paths.iter().map(move |path| path[tick]));
    for tick in 0..makespan {
        assert_eq!(check_tick(&*map, Diagonal::Never, at(tick), at(tick + 1)), Ok(()));
    }
    assert!(at(0).zip(&rows).all(|(cell, row)| cell == row.start));
    let is_solved = at(makespan).zip(&rows).all(|(cell, row)| cell == row.goal);
    let rests = paths.iter().zip(&rows).map(|(path, row)| {
        path[..makespan]
            .iter()
            .rev()
            .take_while(|&&it| it == row.goal && path[makespan] == it)
            .count()
    });
    let expected = json!([
        if is_solved { "solved" } else { "stuck" },
        makespan,
        makespan * paths.len() - rests.sum::<usize>()
    ]);
    assert_eq!(json!([report["status"], report["makespan"], report["sum_of_costs"]]), expected);
}

#[test]
fn two_agents_pass_each_other_and_every_file_shows_it() {
    for map in ["...\n#.#", "131\n010"] {
        let folder = folder(map, &["0 0 2 0", "2 0 0 0", "1 1 1 1"]);
        let report = run_in(
            &folder,
            "crowd m.txt s.scen --agents 2 --json --out a.gif --out a.png --out a.csv",
        )
        .json(0);
        check(&report, 2, &folder.path("m.txt"), &folder.path("s.scen"));
        assert_eq!(report["lower_bound"], 4);
        let (read, ticks) = (
            |name| std::fs::read(folder.path(name)).unwrap(),
            report["makespan"].as_u64().unwrap(),
        );
        assert!(
            read("a.csv").starts_with(b"agent,tick,x,y\n0,0,0,0\n")
                && read("a.csv").ends_with(format!("1,{ticks},0,0\n").as_bytes())
        );
        assert_eq!(decode_gif(&read("a.gif")).len() as u64, 2 * ticks + 1);
        assert!(decode_png(&read("a.png")).1.contains(&[230, 159, 0, 255]));
    }
}

#[test]
fn a_hopeless_crowd_is_stuck_and_bad_input_is_refused() {
    let folder = folder(".#.\n.#.", &["0 0 2 0", "0 1 0 1", "0 0 0 1"]);
    let run = |flags: &str| run_in(&folder, &format!("crowd m.txt s.scen {flags}"));
    let stuck = run("--agents 2 --ticks 5 --json");
    check(&stuck.json(1), 2, &folder.path("m.txt"), &folder.path("s.scen"));
    assert!(
        stuck.json(1)["makespan"] == 5 && stuck.stderr.contains("line 2, no path"),
        "{stuck:?}"
    );
    run("--agents 3").assert_refused(&["s.scen", "line 4", "another agent"]);
    run("--agents 4").assert_refused(&["only 3 rows"]);
    run("--agents 0").assert_refused(&["--agents"]);
    run("--out a.svg").assert_refused(&[".gif, .png or .csv"]);
    run("--out s.scen").assert_refused(&["replace the input"]);
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn every_public_instance_is_solved_about_as_cheaply_as_by_lacam() {
    let table = std::fs::read_to_string(data("mapf/lacam.csv")).unwrap();
    let logs = table.lines().skip(1).map(|line| {
        let row: Vec<_> = line.split(',').collect();
        let (map, scen) = (
            data(&format!("mapf/{}.map", row[0])),
            data(&format!("mapf/{}-random-{}.scen", row[0], row[1])),
        );
        let report = waypost!("crowd", map, scen, "--agents", row[2], "--json").json(0);
        check(&report, row[2].parse().unwrap(), &map, &scen);
        assert_eq!(report["lower_bound"].to_string(), row[3]);
        assert!(report["peak_bytes"].as_u64().unwrap() <= 640_000);
        (report["sum_of_costs"].as_f64().unwrap() / row[4].parse::<f64>().unwrap()).ln()
    });
    let logs: Vec<_> = logs.collect();
    let mean = (logs.iter().sum::<f64>() / 69.0).exp();
    assert!(logs.len() == 69 && mean <= 1.02, "{mean}");
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn the_tight_puzzles_are_solved() {
    for (name, agents) in [
        ("connector", 6),
        ("corners", 4),
        ("loop-chain", 7),
        ("string", 5),
        ("tree", 3),
        ("tunnel", 4),
    ] {
        let [map, scen] = ["map", "scen"].map(|kind| data(&format!("mapf/tight/{name}.{kind}")));
        let report = waypost!("crowd", map, scen, "--json").json(0);
        assert_eq!(report["status"], "solved", "{name}");
        check(&report, agents, &map, &scen);
    }
}
