use crate::{around_zero, assert_refused, damaged, zone};
use serde_json::{Value, json};
use std::fs;
use waypost_std::geo::{Crs, FieldOptions, Layer, Shape, Vertex, regenerate_shx, shx_for};
use waypost_tests::assert_at_least;
use waypost_tests::command::Scratch;

/// Shapes of one sort, with or without heights and measures, some of which are missing.
pub fn any_layer(rng: &mut fastrand::Rng) -> Layer {
    let (sort, heights, measures, count) = (rng.u8(..4), rng.bool(), rng.bool(), rng.usize(..4));
    let shapes = (0..count).map(|_| {
        let (middle, length) = (around_zero(rng, 1e6), rng.usize(3..7));
        // Corners in order round a circle. A negative `way` runs clockwise, as an outline does.
        let mut ring = |radius: f64, way: f64| -> Vec<_> {
            let corner = |index| {
                let (sin, cos) = (way * 6.0 * index as f64 / length as f64).sin_cos();
                let (z, m) =
                    (heights.then(|| rng.f64()), (measures && rng.bool()).then(|| rng.f64()));
                Vertex { x: middle + radius * cos, y: radius * sin, z, m }
            };
            (0..length).map(corner).collect()
        };
        match sort {
            0 => Shape::Points(ring(1.0, 1.0)[..1].to_vec()),
            1 => Shape::Points(ring(1.0, 1.0)),
            2 => Shape::Lines((0..length / 2).map(|_| ring(5.0, 1.0)).collect()),
            _ => {
                let nested = [(900.0, -1.0), (200.0, 1.0), (50.0, -1.0), (9.0, 1.0)];
                Shape::Polygon(nested[..length - 2].iter().map(|it| ring(it.0, it.1)).collect())
            }
        }
    });
    Layer::new(shapes).unwrap()
}

fn parts(layer: &Layer) -> Vec<&Vec<Vertex>> {
    layer.shapes().iter().flat_map(Shape::parts).collect()
}

fn shp_of(wkt: &str) -> Vec<u8> {
    let scratch = Scratch::default();
    Layer::from_wkt(wkt).unwrap().write(scratch.path("a.shp")).unwrap();
    fs::read(scratch.path("a.shp")).unwrap()
}

#[test]
fn shapefiles_and_wkt_round_trip_exactly() {
    let mut shapes = 0;
    let (mut rng, scratch) = (fastrand::Rng::with_seed(9), Scratch::default());
    let crs = Crs::from_wkt(&zone(9.0, 1.0)).unwrap();
    for _ in 0..150 {
        let layer = any_layer(&mut rng).with_crs(Some(crs.clone()));
        assert_eq!(parts(&Layer::from_wkt(&layer.to_wkt()).unwrap()), parts(&layer));

        let (shp, shx) = (scratch.path("a.shp"), scratch.path("a.shx"));
        shapes += layer.shapes().len();
        layer.write(&shp).unwrap();
        let index = fs::read(&shx).unwrap();
        fs::remove_file(&shx).unwrap();
        let back = Layer::load(&shp).unwrap();
        assert_eq!((back.shapes(), back.crs().unwrap().wkt()), (layer.shapes(), crs.wkt()));
        regenerate_shx(&shp).unwrap();
        assert_eq!(fs::read(&shx).unwrap(), index);
    }
    assert_at_least(shapes, 160, "shapes");
}

#[test]
fn geojson_holds_every_vertex() {
    let mut numbers = 0;
    fn positions(value: &Value) -> Vec<Vec<f64>> {
        let members = value.as_array().unwrap();
        match members[0].is_number() {
            true => vec![members.iter().map(|it| it.as_f64().unwrap()).collect()],
            false => members.iter().flat_map(positions).collect(),
        }
    }
    let mut rng = fastrand::Rng::with_seed(10);
    for _ in 0..200 {
        let layer = any_layer(&mut rng);
        let json: Value = layer.to_geojson().unwrap().parse().unwrap();
        assert_eq!(json["features"].as_array().unwrap().len(), layer.shapes().len());
        for (index, shape) in layer.shapes().iter().enumerate() {
            let mut parts = shape.parts().to_vec();
            if matches!(shape, Shape::Polygon(_)) {
                parts.iter_mut().for_each(|ring| ring.reverse());
            }
            let expected =
                parts.iter().flatten().flat_map(|it| [it.x, it.y].into_iter().chain(it.z));
            let read = positions(&json["features"][index]["geometry"]["coordinates"]).concat();
            assert_eq!(read.len(), expected.clone().count());
            numbers += read.len();
            assert!(read.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9));
        }
    }
    let crs = Crs::from_wkt(&zone(0.0, 1.0)).ok();
    let json = Layer::from_wkt("POINT(500000 0)").unwrap().with_crs(crs).to_geojson().unwrap();
    let geometry = json!({ "type": "Point", "coordinates": [0.0, 0.0] });
    assert_eq!(json.parse::<Value>().unwrap()["features"][0]["geometry"], geometry);
    assert_at_least(numbers, 4100, "coordinates");
}

#[test]
fn no_data_is_none_and_is_written_back_as_no_data() {
    let shp = shp_of("LINESTRING M (0 0 -2e38, 1 1 -1e300)");
    let layer = Layer::from_shp(&shp).unwrap();
    assert_eq!(parts(&layer), [&vec![Vertex::new(0.0, 0.0), Vertex::new(1.0, 1.0)]]);
    assert_eq!(shp_of(&layer.to_wkt()), shp);
    assert_eq!((shp[32], f64::from_le_bytes(*shp.last_chunk().unwrap())), (23, -1e39));
}

#[test]
fn wkt_files_hold_many_geometries_and_name_the_line_at_fault() {
    let text =
        "# yard\nSRID=4326;point(1 2),POLYGON EMPTY\n\"GEOMETRYCOLLECTION(\nLINESTRING(0 0,1 1))\"";
    let layer = Layer::from_wkt(text).unwrap();
    assert_eq!(layer.to_wkt(), "POINT(1 2)\nLINESTRING(0 0,1 1)\n");
    assert!(layer.crs().unwrap().is_geographic());
    for (text, cause) in [
        ("POINT(1 2)\nPOINT(1 2) x", "line 2: \"x\" is not a WKT geometry"),
        ("\n\nPOLYGON((0 0, 1 0", "line 3: \"POLYGON((0 0, 1 0\" is cut short"),
        ("POINT(NaN 1)", "not a WKT geometry"),
        ("POINT(1e999 -nan)", "NaN or infinite"),
        ("SRID=25832;POINT(1 2)", "SRID \"25832\" is not built in"),
        (&"GEOMETRYCOLLECTION(".repeat(100_000), "over 32 deep"),
    ] {
        assert_refused(Layer::from_wkt(text), cause);
    }
}

#[test]
fn truncated_and_lying_shapefiles_are_refused() {
    let shp = shp_of("MULTILINESTRING((0 0, 1 1), (2 2, 3 3))");
    for length in 0..shp.len() {
        let cause = if length < 4 { "not a shapefile" } else { "cut short" };
        assert_refused(Layer::from_shp(&shp[..length]), cause);
        assert_refused(shx_for(&shp[..length]), cause);
    }
    for (at, bytes, cause) in [
        (24, &[0x7f; 4][..], "cut short"),
        (32, &[31], "MultiPatch"),
        (104, &[0xff; 4], "record 1: its length"),
        (104, &[0; 4], "record 1: its length"),
        (108, &[99], "99 is not a shape type"),
        (144, &i32::MAX.to_le_bytes(), "claims 2147483647 parts"),
        (148, &[0xff; 4], "4294967295 points"),
        (156, &i32::MAX.to_le_bytes(), "do not divide its points"),
        (160, &f64::NAN.to_le_bytes(), "record 1: a coordinate is NaN"),
    ] {
        let mut lying = shp.clone();
        lying[at..][..bytes.len()].copy_from_slice(bytes);
        assert_refused(Layer::from_shp(&lying), cause);
    }
}

#[test]
fn damaged_files_never_panic() {
    let mut rng = fastrand::Rng::with_seed(11);
    let mut shapefiles = 0;
    let mut texts = 0;
    for _ in 0..60 {
        let wkt = any_layer(&mut rng).to_wkt() + "POINT EMPTY";
        let shp = shp_of(&wkt);
        for _ in 0..60 {
            let text = String::from_utf8_lossy(&damaged(&mut rng, wkt.as_bytes())).into_owned();
            let layers = [Layer::from_shp(&damaged(&mut rng, &shp)), Layer::from_wkt(&text)];
            shapefiles += usize::from(layers[0].is_ok());
            texts += usize::from(layers[1].is_ok());
            for layer in layers.into_iter().flatten() {
                assert!(Layer::from_wkt(&layer.to_wkt()).is_ok() && layer.to_geojson().is_ok());
                let _ = layer.to_field(FieldOptions::new().resolution(100.0));
            }
        }
    }
    assert_at_least(shapefiles, 1200, "readable shapefiles");
    assert_at_least(texts, 500, "readable texts");
}

#[test]
fn a_refused_save_leaves_the_old_files() {
    let scratch = Scratch::default();
    let (shp, line) =
        (scratch.file("a.shp", "old"), Layer::from_wkt("LINESTRING(0 0,1 1)").unwrap());
    let mixed = Layer::from_wkt("POINT(0 0) LINESTRING(0 0,1 1)").unwrap();
    assert_refused(mixed.write(&shp), "both points and lines");
    assert_refused(line.write(scratch.path("a.kml")), ".geojson, .wkt or .shp");
    fs::create_dir(scratch.path("a.dbf")).unwrap();
    assert_refused(line.write(&shp), "a.dbf");
    scratch.file("a.prj", zone(9.0, 1.0));
    assert_refused(line.write(scratch.path("a.wkt")), "a.prj: it describes another file's");
    assert_eq!((fs::read(&shp).unwrap(), scratch.path("a.shx").exists()), (b"old".into(), false));
}

#[test]
fn saving_again_replaces_or_removes_the_old_prj() {
    let (scratch, line) = (Scratch::default(), Layer::from_wkt("LINESTRING(0 0,1 1)").unwrap());
    for crs in [Some(Crs::wgs84()), Some(Crs::from_wkt(&zone(9.0, 1.0)).unwrap()), None] {
        line.clone().with_crs(crs.clone()).write(scratch.path("a.shp")).unwrap();
        let back = Layer::load(scratch.path("a.shp")).unwrap();
        assert_eq!(back.crs().map(Crs::wkt), crs.as_ref().map(Crs::wkt));
    }
}

#[test]
fn geojson_is_read_with_its_holes_and_its_one_way_roads() {
    let polygon =
        r#"{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,0]],[[2,1],[3,1],[3,2],[2,1]]]}"#;
    let layer = Layer::from_geojson(polygon).unwrap();
    assert_eq!(layer.to_wkt(), "POLYGON((0 0,4 0,4 4,0 0),(2 1,3 2,3 1,2 1))\n");
    assert_eq!(Layer::from_geojson(&layer.to_geojson().unwrap()).unwrap().shapes(), layer.shapes());

    let road = |way: &str, x| {
        format!(
            r#"{{"type":"Feature","properties":{{"oneway":{way}}},"geometry":{{"type":"LineString","coordinates":[[0,500],[{x},500]]}}}}"#
        )
    };
    let layer =
        Layer::from_geojson(&[road("\"-1\"", 1), road("true", 2), road("null", 3)].join("\n"))
            .unwrap();
    assert!(layer.crs().is_none() && layer.notes()[0].contains("plain lengths"));
    let network = layer.to_one_way_roads("ONEWAY").unwrap().into_network();
    let x = |node| network.node(node).unwrap().point().x;
    let edges: Vec<_> = network
        .edge_ids()
        .filter_map(|id| network.edge(id))
        .map(|it| (x(it.from), x(it.to)))
        .collect();
    assert_eq!(edges, [(1.0, 0.0), (0.0, 2.0), (0.0, 3.0), (3.0, 0.0)]);

    let tidal = Layer::from_geojson(&road("\"reversible\"", 1)).unwrap().to_one_way_roads("oneway");
    assert!(tidal.unwrap_err().to_string().contains("\"reversible\" is no direction"));
    let other =
        r#"{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:3857"}},"features":[]}"#;
    assert!(Layer::from_geojson(other).unwrap_err().to_string().contains("--crs"));
}
