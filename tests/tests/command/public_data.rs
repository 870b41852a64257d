use crate::{assert_near, command};
use serde_json::Value;
use waypost_tests::{assert_at_least, command::Run, data};

/// Runs `arguments` in the data folder and expects success.
#[track_caller]
fn json(arguments: &str) -> Value {
    Run::of(command().current_dir(data("")).args(arguments.split(' ')).arg("--json")).json(0)
}

fn answers(folder: &str, least: usize) -> Vec<(String, Value)> {
    let all: Value = serde_json::from_slice(&std::fs::read(data("answers.json")).unwrap()).unwrap();
    let all = all.as_object().unwrap().clone().into_iter();
    let answers: Vec<_> = all.filter(|(file, _)| file.starts_with(folder)).collect();
    assert_at_least(answers.len(), least, "answers");
    answers
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn ros_maps_have_their_counts_and_routes() {
    let mut routes = 0;
    for (file, answer) in answers("ros/", 11) {
        let info = json(&format!("info {file}"));
        for key in ["width", "height", "free", "blocked", "unknown"] {
            assert_eq!(info[key], answer[key], "{key} of {file}");
        }
        if let Some(length) = answer["length_m"].as_f64() {
            let [from, to] =
                ["from_m", "to_m"].map(|key| format!("{},{}", answer[key][0], answer[key][1]));
            let route = json(&format!("plan {file} --units m --from {from} --to {to}"));
            assert_near(&route["length_m"], length, 1e-4);
            routes += 1;
        }
    }
    assert_at_least(routes, 9, "routes");
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn mazes_have_their_step_counts() {
    for (file, answer) in answers("micromouse/", 16) {
        for algo in ["auto", "bfs"] {
            let route = json(&format!("plan {file} --algo {algo}"));
            assert_eq!(route["cost"].as_f64(), answer["steps"].as_f64(), "{file}");
        }
    }
    assert_eq!(json("plan micromouse/maz_binary/apec2018.maz")["cost"], 86.0);
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn tiled_maps_have_their_walls() {
    for (file, answer) in answers("tiled/", 1) {
        for hint in [String::new(), format!(" --layer {}", answer["layer"].as_str().unwrap())] {
            let info = json(&format!("info {file}{hint}"));
            assert_eq!((&info["width"], &info["blocked"]), (&answer["width"], &answer["blocked"]));
        }
    }
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn the_euler_matrices_have_their_sums() {
    for (side, sum) in [(5, 2297.0), (80, 425_185.0)] {
        let ends = format!("--from 0,0 --to {0},{0}", side - 1);
        let route =
            json(&format!("plan euler/matrix{side}.txt {ends} --diagonal never --count-start"));
        assert_eq!(route["cost"], sum);
        assert!(route["expanded"].as_u64().unwrap() <= side * side);
    }
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn scenarios_pass_in_the_workspaces_that_firmware_has() {
    let scen = |name, flags: &str| {
        json(&format!("scen movingai/{name}.map movingai/{name}.map.scen {flags}"))
    };
    for (name, algo, bytes) in [
        ("den312d", "astar", 4096),
        ("den312d", "jps", 2048),
        ("AR0011SR", "jps", 4096),
        ("brc202d", "jps", 14_336),
    ] {
        assert_eq!(
            scen(name, &format!("--sample 100 --algo {algo} --workspace {bytes}"))["passed"],
            100
        );
    }
    for flags in ["--algo dstar", "--landmarks 8"] {
        assert_eq!(scen("den312d", flags)["passed"], 320);
    }
    assert_eq!(scen("gnollwood", "--algo auto")["skipped"], 22);
}
