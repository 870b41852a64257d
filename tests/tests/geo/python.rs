//! Comparisons with pyproj and pyshp. They fail if Python or a package is missing.

use crate::{files::any_layer, public_data::files};
use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde_json::Value;
use std::{fs, path::PathBuf, process::Command};
use waypost::geo::LatLon;
use waypost_std::geo::{Crs, Layer, Shape};
use waypost_tests::command::{Run, Scratch};
use waypost_tests::{assert_at_least, data};

/// Runs a script that prints one JSON value for each path.
fn python(script: &str, paths: &[PathBuf]) -> Vec<Value> {
    let python = std::env::var_os("WAYPOST_PYTHON").unwrap_or("python3".into());
    let answers = Run::of(Command::new(python).args(["-c", script]).args(paths)).json(0);
    let answers = answers.as_array().unwrap().clone();
    assert_eq!(answers.len(), paths.len());
    answers
}

/// Rows of longitude, latitude, x and y, on a lattice around the system's own origin.
const PYPROJ: &str = "
import json, sys, pyproj
def rows(path):
    crs = pyproj.CRS.from_wkt(open(path).read())
    forward = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    params = crs.coordinate_operation.params if crs.is_projected else []
    first = lambda word: next((p.value for p in params if p.name.startswith(word) and p.value), 20)
    steps = [-2.9, -1.1, 0, 0.7, 2.3]
    places = [(first('Longitude') + a, first('Latitude') + 4 * b) for a in steps for b in steps]
    return [[*place, *forward.transform(*place, errcheck=True)] for place in places]
print(json.dumps([rows(path) for path in sys.argv[1:]]))
";

#[test]
#[ignore = "needs WAYPOST_DATA and pyproj"]
fn projections_agree_with_pyproj_to_a_centimetre() {
    let (paths, earth, mut worst) = (files(data("crs"), "prj"), Geodesic::wgs84(), 0f64);
    assert!(paths.len() >= 12);
    for (path, rows) in paths.iter().zip(python(PYPROJ, &paths)) {
        let crs = Crs::from_wkt(&fs::read_to_string(path).unwrap()).unwrap();
        let rows: [[f64; 4]; 25] = serde_json::from_value(rows).unwrap();
        for [lon, lat, x, y] in rows {
            let point = crs.to_point(LatLon::new(lat, lon).unwrap()).unwrap();
            // No projected unit here is longer than a metre.
            let out =
                point.distance_to((x, y).into()) * if crs.is_geographic() { 112e3 } else { 1.0 };
            let position = crs.to_lat_lon((x, y)).unwrap();
            let back: f64 = earth.inverse(lat, lon, position.latitude(), position.longitude());
            assert!(out < 0.01 && back < 0.01, "{path:?} at {lat}, {lon}: {out} m, {back} m");
            worst = worst.max(out).max(back);
        }
    }
    println!("worst difference: {worst} m");
}

/// For each EPSG projected system in both wordings: its code, its text, and rows of latitude, longitude, x
/// and y across its area. Unless all are wanted, it takes one in 25 and those that were ever wrong.
const EPSG: &str = "
import json, math, os, pyproj
def rows(crs):
    base, area = crs.geodetic_crs, crs.area_of_use
    forward = pyproj.Transformer.from_crs(base, crs, always_xy=True)
    meridian = math.degrees(base.prime_meridian.longitude * base.prime_meridian.unit_conversion_factor)
    unit, across = math.degrees(base.axis_info[0].unit_conversion_factor), (area.east - area.west) % 360 or 360
    for east, north in (.5, .5), (.1, .1), (.9, .9), (.1, .9), (.9, .1):
        lon, lat = (area.west + east * across + 180) % 360 - 180, area.south + north * (area.north - area.south)
        yield [lat, lon, *forward.transform((lon - meridian) / unit, lat / unit)]
hard, systems = [2065, 5513, 5514, 6201, 6202, 6966, 8044, 8045, 8352, 9311, 27500], []
for code in map(int, pyproj.get_codes('EPSG', 'PROJECTED_CRS')):
    for wording in ['WKT1_ESRI', 'WKT1_GDAL'] * (code % 25 == 0 or code in hard or 'WAYPOST_ALL_ROWS' in os.environ):
        try:
            crs = pyproj.CRS.from_epsg(code)
            systems.append([code, crs.to_wkt(wording), [row for row in rows(crs) if math.isfinite(row[2])]])
        except pyproj.exceptions.ProjError:
            pass
print(json.dumps([systems]))
";

#[test]
#[ignore = "needs pyproj"]
fn every_epsg_system_is_within_5_cm_or_refused() {
    let mut projected = 0;
    let mut located = 0;
    let systems = python(EPSG, &["".into()]).remove(0);
    let (mut right, mut refused, earth) = (0, 0, Geodesic::wgs84());
    for (code, wkt, rows) in
        serde_json::from_value::<Vec<(u32, String, Vec<[f64; 4]>)>>(systems).unwrap()
    {
        let Ok(crs) = Crs::from_wkt(&wkt) else {
            refused += 1;
            continue;
        };
        for [lat, lon, x, y] in rows {
            let out = crs
                .to_point(LatLon::new(lat, lon).unwrap())
                .map(|it| it.distance_to((x, y).into()));
            let back = crs
                .to_lat_lon((x, y))
                .map(|it| earth.inverse(lat, lon, it.latitude(), it.longitude()));
            projected += usize::from(out.is_ok());
            located += usize::from(back.is_ok());
            assert!(
                [out, back].into_iter().flatten().all(|error: f64| error < 0.05),
                "EPSG:{code} {wkt}"
            );
        }
        right += 1;
    }
    println!("{right} definitions are right, and {refused} refused");
    assert!(right > 400 && right > 20 * refused);
    assert_at_least(projected, 2000, "projected points");
    assert_at_least(located, 2000, "points projected back");
}

/// For each file, the count of records in its table and every vertex as x, y, z and m.
const PYSHP: &str = "
import json, sys, shapefile
def vertices(shape):
    column = lambda name: list(getattr(shape, name, None) or []) or [None] * len(shape.points)
    return [[*p[:2], z, m] for p, z, m in zip(shape.points, column('z'), column('m'))]
def read(path):
    with shapefile.Reader(path) as file:
        shapes = [file.shape(index) for index in range(len(file))]
        return [len(file.records()), [it for shape in shapes for it in vertices(shape)]]
print(json.dumps([read(path) for path in sys.argv[1:]]))
";

/// Gives the number of vertices that were compared.
fn read_with_pyshp(layers: &[Layer]) -> usize {
    let mut vertices = 0;
    let scratch = Scratch::default();
    let paths: Vec<_> = (0..layers.len()).map(|it| scratch.path(&format!("{it}.shp"))).collect();
    layers.iter().zip(&paths).for_each(|(layer, path)| layer.write(path).unwrap());
    for (layer, read) in layers.iter().zip(python(PYSHP, &paths)) {
        let (records, read): (usize, Vec<[Option<f64>; 4]>) = serde_json::from_value(read).unwrap();
        let ours: Vec<_> = layer.shapes().iter().flat_map(Shape::parts).flatten().collect();
        assert_eq!((records, read.len()), (layer.shapes().len(), ours.len()));
        let rounded = |all: [Option<f64>; 4]| all.map(|it| it.map(|it| it as f32));
        let mut ours: Vec<_> =
            ours.iter().map(|it| rounded([Some(it.x), Some(it.y), it.z, it.m])).collect();
        let mut read: Vec<_> = read.into_iter().map(rounded).collect();
        // A ring that winds the wrong way is turned round as it is written.
        if matches!(layer.shapes(), [Shape::Polygon(_), ..]) {
            for all in [&mut ours, &mut read] {
                all.sort_by(|a, b| a.partial_cmp(b).unwrap());
            }
        }
        assert_eq!(read, ours);
        vertices += read.len();
    }
    vertices
}

#[test]
#[ignore = "needs pyshp"]
fn pyshp_reads_what_we_write() {
    let mut rng = fastrand::Rng::with_seed(12);
    let layers: Vec<_> = (0..80).map(|_| any_layer(&mut rng)).collect();
    assert_at_least(read_with_pyshp(&layers), 630, "vertices");
}

#[test]
#[ignore = "needs WAYPOST_DATA and pyshp"]
fn pyshp_reads_our_copies_of_the_public_shapefiles() {
    let paths = files(data("shapefile"), "shp");
    let paths = paths.iter().filter(|path| !path.ends_with("multipatch.shp"));
    let layers: Vec<_> = paths.map(|path| Layer::load(path).unwrap()).collect();
    assert_at_least(read_with_pyshp(&layers), 20_648, "published vertices");
}
