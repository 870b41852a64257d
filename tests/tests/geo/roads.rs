use crate::{assert_refused, zone};
use serde_json::{Value, json};
use std::fs;
use waypost_std::geo::{Crs, Layer};
use waypost_tests::command::Scratch;
use waypost_tests::{data, waypost};

/// The last line crosses the first without a shared vertex, as a bridge does.
const TOWN: &str = "LINESTRING(-0 0, 30 40, 30 40, 90 40)
    MULTILINESTRING((30 40, 30 90), (0 0, -50 0, -50 90, 30 90))
    LINESTRING(60 0, 60 80)";

#[test]
fn lines_join_at_shared_vertices_and_ends_snap_to_them() {
    let roads = Layer::from_wkt(TOWN).unwrap().to_roads().unwrap();
    assert_eq!((roads.network().node_count(), roads.network().edge_count()), (8, 7));
    assert_refused(roads.nearest((f64::NAN, 0.0)), "not a finite point");

    let scratch = Scratch::default();
    let town = scratch.file("town.txt", TOWN);
    for algo in waypost!("graph", "--algo", "?").choices() {
        let run =
            waypost!("graph", town, "--from", "28,95", "--to", "-1,-2", "--algo", algo, "--json");
        assert_eq!(run.json(0)["path"], json!([[30.0, 90.0], [30.0, 40.0], [0.0, 0.0]]));
        assert_eq!(run.json(0)["cost"], 100.0);
    }
    let run = waypost!("graph", town, "--from", "0,0", "--to", "60,80", "--json");
    assert_eq!(run.json(1)["status"], "unreachable");
    assert!(
        waypost!("graph", town, "--from", "0,0", "--to", "999,40").stderr.contains("909.0 from")
    );
    waypost!("graph", town, "--from", "dock", "--to", "0,0").assert_refused(&["--from", "X,Y"]);
}

#[test]
fn a_geographic_file_costs_metres_also_across_the_180th_meridian() {
    let scratch = Scratch::default();
    let road = scratch.file("road.wkt", "LINESTRING(179 0, 180 0) LINESTRING(-180 0, -179.5 0)");
    let run =
        waypost!("graph", road, "--units", "geo", "--from", "0N 179E", "--to", "0,-179", "--json");
    let equator = 6_378_137.0 * 1.5f64.to_radians();
    assert!((run.json(0)["cost"].as_f64().unwrap() - equator).abs() < 1e-6);
}

#[test]
fn a_route_on_a_projected_file_is_written_in_every_format() {
    let (scratch, crs) = (Scratch::default(), Crs::from_wkt(&zone(9.0, 0.5)).unwrap());
    let (road, line) = (scratch.path("road.shp"), "LINESTRING(1000000 0,1000300 400)\n");
    Layer::from_wkt(line).unwrap().with_crs(Some(crs.clone())).write(&road).unwrap();
    let go = |units, from, to, out| {
        waypost!(
            "graph",
            road,
            "--units",
            units,
            "--from",
            from,
            "--to",
            to,
            "--json",
            "--out",
            scratch.path(out)
        )
    };
    for out in ["a.shp", "b.wkt"] {
        assert_eq!(go("geo", "0,9", "0.002,9.001", out).json(0)["cost"], 500.0);
        let route = Layer::load(scratch.path(out)).unwrap();
        assert_eq!((&*route.to_wkt(), route.crs().unwrap().wkt()), (line, crs.wkt()));
    }
    assert_eq!(go("m", "500000,0", "500150,200", "c.geojson").json(0)["cost"], 500.0);
    let json: Value = fs::read_to_string(scratch.path("c.geojson")).unwrap().parse().unwrap();
    assert_eq!(json["features"][0]["geometry"]["coordinates"][0], json!([9.0, 0.0]));

    assert_eq!(go("geo", "0,9", "0,9", "still.shp").json(0)["cost"], 0.0);
    for input in ["road.shp", "road.SHP"] {
        go("geo", "0,9", "0,9", input).assert_refused(&["would replace"]);
    }
    fs::remove_file(scratch.path("road.prj")).unwrap();
    go("geo", "0,9", "0,9", "d.wkt").assert_refused(&["road.shp", "needs a reference system"]);
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn the_published_road_route_holds() {
    let name = "shapefile/pysal/streets.shp";
    let answers: Value = fs::read_to_string(data("answers.json")).unwrap().parse().unwrap();
    let (answer, layer) = (&answers[name], Layer::load(data(name)).unwrap());
    for units in ["file", "geo"] {
        let [from, to] = ["from", "to"].map(|end| {
            let (x, y): (f64, f64) = serde_json::from_value(answer[end].clone()).unwrap();
            let position = layer.crs().unwrap().to_lat_lon((x, y)).unwrap();
            if units == "geo" { position.to_string() } else { format!("{x},{y}") }
        });
        let run =
            waypost!("graph", data(name), "--units", units, "--from", from, "--to", to, "--json");
        let cost = run.json(0)["cost"].as_f64().unwrap();
        assert!((cost - answer["length_in_file_units"].as_f64().unwrap()).abs() < 0.001, "{cost}");
    }
}
