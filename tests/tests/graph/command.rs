//! `waypost graph` on edge lists.

use serde_json::json;
use waypost_tests::command::{Run, Scratch};

const ROADS: &str = "from,to,weight\na,b,0.1\nb,c,0.2\na,c,1\nc,d,4\n";
const SLOPES: &str = "a,c,1\na,b,3\nb,c,-5\n";

fn graph(rows: &str, options: &str) -> Run {
    let scratch = Scratch::default();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_waypost-under-test"));
    Run::of(command.arg("graph").arg(scratch.file("edges.csv", rows)).args(options.split(' ')))
}

#[test]
fn every_weighted_algorithm_gives_the_exact_decimal_cost() {
    let names = graph(ROADS, "--algo ?").choices();
    let weighted = names.iter().map(String::as_str).filter(|&name| name != "bfs");
    for algo in weighted.chain(["a-star", "Bellman-Ford"]) {
        let report = graph(ROADS, &format!("--from a --to d --to c --json --algo {algo}")).json(0);
        assert_eq!([&report["status"], &report["cost"]], [&json!("found"), &json!(0.3)]);
        assert_eq!(report["path"], json!(["a", "b", "c"]));
        assert!(report["expanded"].as_u64().unwrap() >= 2);
    }
}

#[test]
fn text_shows_the_cost_and_the_path() {
    let run = graph(ROADS, "--from a --to c");
    assert_eq!(run.stdout, "found: cost 0.3, edges 2, expanded 2\na -> b -> c\n");
    assert_eq!((run.code, &*run.stderr), (0, ""));
    assert!(graph("a,\x1b[2J,1\n\x1b[2J,c,1", "--from a --to c").stdout.contains("\\u{1b}[2J"));
}

#[test]
fn bfs_counts_edges_and_says_so() {
    let run = graph(ROADS, "--from a --to c --algo bfs --json");
    assert_eq!(run.json(0)["path"], json!(["a", "c"]));
    assert!(run.stderr.contains("fewest edges"));
}

#[test]
fn edges_are_directed_unless_told_otherwise() {
    let report = graph(ROADS, "--from d --to a --json").json(1);
    assert_eq!([&report["status"], &report["cost"]], [&json!("unreachable"), &json!(null)]);
    assert_eq!(graph(ROADS, "--from d --to a --json --undirected").json(0)["cost"], 4.3);
}

#[test]
fn a_negative_weight_picks_bellman_ford_or_is_refused() {
    assert_eq!(graph(SLOPES, "--from a --to c --json").json(0)["cost"], -2.0);
    for algo in ["dijkstra", "astar"] {
        graph(SLOPES, &format!("--from a --to c --algo {algo}")).assert_refused(&[
            "edges.csv: line 3",
            "from \"b\" to \"c\"",
            "-5",
        ]);
    }
}

#[test]
fn a_negative_cycle_is_listed_and_a_zero_one_is_harmless() {
    let report = graph("a,b,1\nb,c,-2\nc,b,1", "--from a --to c --json").json(1);
    assert_eq!(report["status"], "negative-cycle");
    assert!([json!(["b", "c"]), json!(["c", "b"])].contains(&report["cycle"]));
    let level = "a,b,0.3\nb,c,-0.1\nc,a,-0.2";
    assert_eq!(graph(level, "--from a --to c --json").json(0)["cost"], 0.2);
}

#[test]
fn overflow_and_a_full_workspace_have_their_statuses() {
    let huge = graph("a,b,1e308\nb,c,1e308", "--from a --to c --json");
    assert_eq!(huge.json(1)["status"], "overflow");
    let peak = graph(ROADS, "--from a --to d --json").json(0)["peak_bytes"].as_u64().unwrap();
    let within = |bytes| graph(ROADS, &format!("--from a --to d --json --workspace {bytes}"));
    assert_eq!(within(peak).json(0)["cost"], 4.3);
    assert_eq!(within(peak - 1).json(1)["status"], "workspace-full");
    assert_eq!(within(0).json(1)["status"], "workspace-full");
}

#[test]
fn names_may_be_negative_numbers() {
    assert_eq!(graph("-1,-2,5", "--from -1 --to -2 --json").json(0)["path"], json!(["-1", "-2"]));
}

#[test]
fn bad_input_names_the_file_and_the_cause() {
    graph(ROADS, "--from A --to c").assert_refused(&["edges.csv", "--from", "did you mean \"a\""]);
    graph(ROADS, "--from a --to z").assert_refused(&["edges.csv", "--to", "\"z\""]);
    graph("a,b,1\nb,c,nan", "--from a --to c").assert_refused(&["edges.csv: line 2", "\"nan\""]);
}

#[test]
fn the_route_is_written_as_text_and_never_over_the_input() {
    let scratch = Scratch::default();
    let edges = scratch.file("edges.csv", "a,=SUM(A1),1\n=SUM(A1),\"x,y\",2");
    let write = |name| {
        let out = scratch.path(name);
        waypost_tests::waypost!("graph", edges, "--from", "a", "--to", "x,y", "--out", out)
    };
    let read = |name| std::fs::read_to_string(scratch.path(name)).unwrap();
    assert_eq!((write("route.csv").code, write("route.json").code), (0, 0));
    assert_eq!(read("route.csv"), "node\na\n'=SUM(A1)\n\"x,y\"\n");
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&read("route.json")).unwrap()["cost"],
        3.0
    );
    write("edges.csv").assert_refused(&["replace the input"]);
    write("route.png").assert_refused(&[".csv"]);
}
