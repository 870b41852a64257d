//! Each file in `faults/` says something that is easy to misread. It must be honoured, noted or refused.

use crate::{assert_near, command};
use serde_json::json;
use waypost_tests::command::{Run, Scratch};

fn run(arguments: &str, out: Option<&std::path::Path>) -> Run {
    let mut command = command();
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/faults"));
    Run::of(
        command
            .args(arguments.split_whitespace())
            .arg("--json")
            .args(out.map(|out| ["--out".as_ref(), out]).into_iter().flatten()),
    )
}

/// A command, a key of its JSON with the right value, and a part of its note.
const ANSWERS: &[(&str, &str, &str, &str)] = &[
    ("graph reverse-cost.csv --from 1 --to 3", "cost", "8.0", ""),
    ("graph reverse-cost.csv --from 3 --to 2", "cost", "4.0", ""),
    ("graph undirected.csv --from c --to a", "cost", "12.0", ""),
    ("graph oneway.shp --from 100,0 --to 0,0", "cost", "100.0", "--one-way oneway"),
    ("graph oneway.shp --from 100,0 --to 0,0 --one-way oneway", "cost", "300.0", ""),
    ("graph deleted.shp --from 100,0 --to 0,0", "cost", "300.0", "deleted"),
    ("graph shrunk.shp --from 100,0 --to 0,0", "cost", "100.0", ""),
    ("graph roads.gr --from 1 --to 3", "cost", "12.0", ""),
    ("graph epsg2100.wkt --from 475260,4203345 --to 475360,4203345", "cost", "100.0", "datum"),
    ("graph postgis-3d.wkt --from 11.5,48.25 --to 11.501,48.25", "status", "\"found\"", "heights"),
    ("plan nodata.asc --from 0,0 --to 2,0", "status", "\"unreachable\"", ""),
    ("plan nodata.asc --from 0,0 --to 2,0 --unknown free", "length_m", "60.0", ""),
    ("plan fence.wkt --resolution 1 --from 0,4 --to 8,4", "cost", "8.0", "lines (1) are left out"),
    ("plan fence.tmx --from 0,0 --to 3,0", "cost", "3.0", ""),
    ("plan fence.tmx --from 1,0 --to 1,1", "cost", "3.0", ""),
    ("plan fence.tmx --from 0,0 --to 0,1 --keep-off 1", "cost", "1.0", "both its sides"),
    (
        "plan fence-end.tmx --from 0,1 --to 8,2 --smooth --radius 0.4",
        "path",
        "[[0,1],[1,2],[8,2]]",
        "",
    ),
    ("plan fence-end.tmx --from 3,1 --to 4,1 --smooth --radius 0.4", "cost", "3.0", ""),
    ("plan tileoffset.tmx --from 1,1 --to 0,0", "status", "\"start-blocked\"", ""),
    ("plan iso-tile-object.tmx --from 2,2 --to 0,0", "status", "\"start-blocked\"", ""),
    ("plan occupancy.csv --wall 100 --from 0,0 --to 4,0 --diagonal never", "cost", "8.0", ""),
    ("plan occupancy.csv --from 0,0 --to 4,0", "status", "\"start-blocked\"", "--wall 100"),
    ("plan tile-numbers.csv --wall 1 --from 0,0 --to 2,0", "status", "\"unreachable\"", ""),
    ("plan tile-numbers.csv --wall -1,0 --uniform --from 0,0 --to 2,0", "cost", "2.0", ""),
    ("plan walkable.tmx --property walkable=false --from 0,0 --to 2,0", "cost", "4.0", ""),
    ("plan grey.yaml --from 0,0 --to 2,0", "cost", "2.0", "free_thresh"),
    ("plan warehouse.map --from 0,0 --to 2,0", "cost", "4.0", ""),
    ("plan level.ldtk --from 0,0 --to 2,0", "cost", "4.0", ""),
    ("plan array.h --wall 1 --from 0,0 --to 2,0", "cost", "4.0", ""),
    ("plan unseen.maze", "status", "\"unreachable\"", "--unknown free"),
    ("plan unseen.maze --unknown free", "cost", "1.0", ""),
    ("plan --layer walls", "status", "\"found\"", "--layer does not apply"),
    ("info template-tile-property.tmx", "blocked", "1", ""),
    ("info fence.tmx", "fences", "2", ""),
    ("info capsule.tmx", "free", "12", ""),
    ("info tileoffset.tmx", "blocked", "1", ""),
    ("info iso-tile-object.tmx", "blocked", "1", ""),
    ("info infinite-objects.tmx", "blocked", "8", "tile -4,-4"),
    ("info infinite-far.tmx", "width", "16", "tile 10000,10000"),
    ("info oblique.tmx", "blocked", "1", ""),
    ("info class-prop.tmx --property collision.solid", "blocked", "1", ""),
    ("info class-prop.tmj --property collision.solid", "blocked", "0", "no wall"),
    ("info tile-class.tmx --class Wall", "blocked", "1", ""),
    ("info walkable.tmx --property walkable", "blocked", "5", "walkable=false"),
    ("info colour.yaml", "blocked", "1", "Nav2"),
    ("info nan-yaw.yaml", "origin", "[0.0,0.0,0.0]", "yaw"),
    ("info moved.yaml", "free", "3", "beside"),
    ("info negate-off.yaml", "blocked", "1", ""),
    ("info field.geojson --wall 1", "format", "\"geojson\"", "--wall does not apply"),
];

#[test]
fn each_file_gives_what_its_author_meant() {
    for &(arguments, key, value, note) in ANSWERS {
        let run = run(arguments, None);
        assert!(run.code < 2 && run.stderr.contains(note), "{arguments}: {run:?}");
        assert_eq!(run.json(run.code)[key].to_string(), value, "{arguments}");
    }
}

#[test]
fn what_cannot_be_honoured_is_named() {
    for (arguments, cause) in [
        ("info class-prop.tmx --property collision", "collision.solid"),
        ("info class-prop.tmj --property collision", "collision.solid"),
        ("info infinite-floor.tmx", "say where the walls are"),
        ("info walkable.tmx", "walkable=false"),
        ("info many-shapes.tmj", "too large to draw"),
        ("info props.tsx", "a Tiled tileset"),
        ("info roads.gr", "waypost graph"),
        ("graph epsg5513.wkt --from 1043898,743101 --to 1043998,743101", "south or west"),
        ("graph oneway.shp --from 0,0 --to 1,1 --one-way way", "\"oneway\""),
    ] {
        run(arguments, None).assert_refused(&[cause]);
    }
}

#[test]
fn a_route_on_the_earth_has_its_true_length_and_is_cut_at_180_degrees() {
    let report =
        run("graph mercator.wkt --units geo --from 59.91,10.75 --to 59.91,10.76", None).json(0);
    assert_near(&report["cost"], 1113.2, 0.1);
    assert_near(&report["length_m"], 559.5, 0.1);

    let folder = Scratch::default();
    let out = folder.path("route.geojson");
    run("graph antimeridian.wkt --units geo --from -16.8,179.999 --to -16.8,-179.999", Some(&out))
        .json(0);
    let route: serde_json::Value = serde_json::from_slice(&std::fs::read(&out).unwrap()).unwrap();
    let pieces = json!([[[179.999, -16.8], [180.0, -16.8]], [[-180.0, -16.8], [-179.999, -16.8]]]);
    assert_eq!(route["features"][0]["geometry"]["coordinates"], pieces);
    let again = crate::run_in(
        &folder,
        "graph route.geojson --from 179.999,-16.8 --to -179.999,-16.8 --json",
    );
    assert_near(&again.json(0)["cost"], 213.2, 0.1);
}

#[test]
fn names_stay_text() {
    let folder = Scratch::default();
    let run = run("graph escapes.csv --from =1+1 --to end", Some(&folder.path("route.csv")));
    assert_eq!(run.json(0)["path"][2], "\u{1b}[31mred\u{9b}31m");
    let csv = std::fs::read_to_string(folder.path("route.csv")).unwrap();
    assert!(!format!("{csv}{}", run.stdout).contains(['\u{1b}', '\u{9b}']));
    assert!(
        ["'=1+1", "'@SUM(A1)", "'-inf", "'+1e5"]
            .iter()
            .all(|name| csv.lines().any(|line| line == *name))
    );
}

#[test]
fn every_flag_is_in_the_manual() {
    let (manual, folder) = (include_str!("../../../docs/command.md"), Scratch::default());
    let mut flags = 0;
    for name in crate::subcommands() {
        let help = crate::run_in(&folder, &format!("{name} -h")).stdout;
        assert!(help.contains(&format!("Usage: waypost {name}")), "{help}");
        for flag in help
            .lines()
            .filter_map(|line| line.split_whitespace().next())
            .filter(|word| word.starts_with("--"))
        {
            assert!(
                [' ', '`'].iter().any(|end| manual.contains(&format!("`{flag}{end}"))),
                "{name} {flag}"
            );
            flags += 1;
        }
    }
    assert!(flags > 100);
}
