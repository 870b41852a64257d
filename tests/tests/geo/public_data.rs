use std::{fs, path::PathBuf};
use waypost::geo::{LatLon, LocalFrame};
use waypost_std::geo::{FieldOptions, Layer, Shape, shx_for};
use waypost_tests::{assert_at_least, data};

/// The files with this extension in a folder of the public data, and in its folders.
pub fn files(folder: PathBuf, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|it| if it.is_dir() { files(it, extension) } else { vec![it] });
    all.filter(|path| path.extension().is_some_and(|it| it == extension)).collect()
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn every_shapefile_is_a_map_or_says_why_not() {
    let mut indexes = 0;
    let mut maps = 0;
    let all = files(data("shapefile"), "shp");
    assert!(all.len() >= 21);
    for path in all {
        if let Ok(shx) = fs::read(path.with_extension("shx")) {
            assert_eq!(shx_for(&fs::read(&path).unwrap()).unwrap()[100..], shx[100..], "{path:?}");
            indexes += 1;
        }
        let made = Layer::load(&path).and_then(|layer| match layer.shapes().first() {
            Some(Shape::Lines(_)) => layer.to_roads().map(drop),
            _ => layer.to_field(FieldOptions::new()).map(drop),
        });
        let name = path.file_name().unwrap().to_string_lossy();
        match ["point", "multipatch", "null", "empty"].iter().any(|it| name.contains(it)) {
            true => crate::assert_refused(made, "cannot be a map"),
            false => {
                made.unwrap();
                maps += 1;
            }
        }
    }
    assert_at_least(indexes, 11, ".shx files");
    assert_at_least(maps, 15, "published maps");
}

/// The lines are thousands of kilometres long, so only their bearings can be compared.
#[test]
#[ignore = "needs WAYPOST_DATA"]
fn local_frames_point_along_published_geodesics() {
    let mut compared = 0;
    for line in fs::read_to_string(data("crs/GeodTest-100.dat")).unwrap().lines() {
        let row: Vec<f64> = line.split_whitespace().map(|it| it.parse().unwrap()).collect();
        let local = LocalFrame::new(LatLon::new(row[0], row[1]).unwrap());
        if row[6] < 5e6 {
            let point = local.to_point(LatLon::new(row[3], row[4]).unwrap()).unwrap();
            assert!((point.x.atan2(point.y).to_degrees() - row[2]).abs() < 0.03, "{line}");
            compared += 1;
        }
    }
    assert!(compared > 5);
}
