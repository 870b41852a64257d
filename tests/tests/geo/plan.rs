use crate::zone;
use serde_json::{Value, json};
use std::fs;
use waypost::geo::LatLon;
use waypost_std::geo::{Crs, Layer};
use waypost_tests::command::Scratch;
use waypost_tests::{data, waypost};

const YARD: &str = "POLYGON((0 0, 10 0, 10 6, 0 6, 0 0), (4 1, 6 1, 6 6, 4 6, 4 1))";
const MEADOW: &str = "POLYGON((11.5 48.25, 11.501 48.25, 11.501 48.251, 11.5 48.251, 11.5 48.25))";

fn last(list: &Value) -> Value {
    list.as_array().unwrap().last().unwrap().clone()
}

#[test]
fn info_follows_the_resolution_and_the_inside() {
    let scratch = Scratch::default();
    let yard = scratch.file("yard", YARD);
    let size =
        |facts: Value| json!([facts["format"], facts["width"], facts["height"], facts["free"]]);
    assert_eq!(size(waypost!("info", yard, "--json").json(0)), json!(["wkt", 500, 300, 125_000]));
    assert_eq!(waypost_std::load(&yard).unwrap().counts().free, 125_000);
    for word in ["obstacle", "obstacles", "blocked"] {
        let run =
            waypost!("info", yard, "--resolution", "1", "--inside", word, "--margin=2", "--json");
        assert_eq!(size(run.json(0)), json!(["wkt", 14, 10, 90]), "{word}");
    }
    for side in ["1e-9", "-1", "0", "nan"] {
        waypost!("info", yard, "--resolution", side).assert_refused(&["yard", "resolution"]);
    }
    let run =
        waypost!("info", scratch.file("a.wkt", "$y"), "--define", format!("y={YARD}"), "--json");
    assert_eq!(run.json(0)["free"], 125_000);
}

#[test]
fn a_plan_goes_round_the_hole_and_is_written_in_the_files_coordinates() {
    let scratch = Scratch::default();
    let (yard, out) = (scratch.file("yard.wkt", YARD), scratch.path("route.wkt"));
    let go = |to, out| {
        waypost!(
            "plan",
            yard,
            "--resolution=1",
            "--units=file",
            "--from=3.2,1.9",
            "--to",
            to,
            "--json",
            "--out",
            out
        )
    };
    assert_eq!(go("6.5,1.5", &out).json(0)["length_m"], 5.0);
    let line = "LINESTRING(3.5 1.5,3.5 0.5,4.5 0.5,5.5 0.5,6.5 0.5,6.5 1.5)\n";
    assert_eq!(go("5,3", &out).json(1)["status"], "goal-blocked");
    assert_eq!(fs::read_to_string(&out).unwrap(), line);
    go("11,1", &out).assert_refused(&["--to", "off the map"]);
    go("6.5,1.5", &yard).assert_refused(&["would replace"]);

    assert_eq!(waypost!("plan", scratch.file("art.txt", "S.G"), "--out", out).code, 0);
    assert_eq!(fs::read_to_string(&out).unwrap(), "LINESTRING(0 0,1 0,2 0)\n");
}

#[test]
fn gps_positions_work_on_a_projected_shapefile_in_feet() {
    let (scratch, crs) = (Scratch::default(), Crs::from_wkt(&zone(9.0, 0.3048)).unwrap());
    let plot = "POLYGON((2300000 17000000, 2300900 17000000, 2300900 17000300, 2300000 17000300))";
    let (shp, out) = (scratch.path("plot.shp"), scratch.path("route.shp"));
    Layer::from_wkt(plot).unwrap().with_crs(Some(crs.clone())).write(&shp).unwrap();
    let [from, to] = [2_300_050.0, 2_300_850.0].map(|x| crs.to_lat_lon((x, 17_000_100.0)).unwrap());
    let [from_text, to_text] = [from, to].map(|it| it.to_string());
    let run = waypost!(
        "plan",
        shp,
        "--resolution=0.25",
        "--units=geo",
        "--from",
        from_text,
        "--to",
        to_text,
        "--json",
        "--out",
        out
    );
    let answer = run.json(0);
    assert!((answer["length_m"].as_f64().unwrap() - 800.0 * 0.3048).abs() < 0.3);

    let (latitude, longitude) = serde_json::from_value(last(&answer["path_geo"])).unwrap();
    let route = Layer::load(&out).unwrap();
    let written = route.shapes()[0].parts()[0].last().unwrap().point();
    for end in [crs.to_point(LatLon::new(latitude, longitude).unwrap()).unwrap(), written] {
        assert!(end.distance_to((2_300_850.0, 17_000_100.0).into()) < 0.6, "{end}");
    }
    assert_eq!(route.crs().unwrap().wkt(), crs.wkt());
    assert_eq!(waypost!("info", shp, "--json").json(0)["crs"], "Test zone");
    assert_eq!(waypost_std::load(&shp).unwrap().frame().unwrap().resolution(), 1.0);

    scratch.file("plot.prj", zone(9.0, 1.0).replace("Transverse_Mercator", "Fuller"));
    waypost!("info", shp).assert_refused(&["plot.prj", "Fuller", "not supported"]);
    assert_eq!(waypost!("info", shp, "--crs", "none", "--json").json(0)["width"], 450);
}

#[test]
fn degrees_without_a_prj_are_recognised_and_baked_with_their_local_frame() {
    let scratch = Scratch::default();
    let meadow = scratch.file("meadow.wkt", MEADOW);
    let run = waypost!("bake", meadow, "--resolution", "2");
    assert!(run.stderr.contains("read as WGS 84"), "{run:?}");
    assert!(
        run.stdout.contains("38 x 56 cells")
            && run.stdout.contains("from_e7(482505000, 115005000)")
    );
    assert!(!waypost!("bake", meadow, "--crs", "none").stdout.contains("LOCAL_FRAME"));
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn routes_cross_a_state_and_a_continent() {
    for (file, from, to, least) in [
        ("sf/nc.shp", "35.6,-82.55", "35.78,-78.64", 350e3),
        ("naturalearth/ne_110m_admin_0_scale_rank.shp", "40.4N 3.7W", "39.9N 116.4E", 9e6),
    ] {
        let map = data("shapefile").join(file);
        let run = waypost!("plan", map, "--units=geo", "--from", from, "--to", to, "--json");
        let length = run.json(0)["length_m"].as_f64().unwrap();
        assert!((least..least * 1.7).contains(&length), "{file}: {length}");
    }
}
