use std::path::PathBuf;
use waypost::Map;
use waypost_std::{Scenario, load};
use waypost_tests::{assert_at_least, data};

/// The files under `folder` that have one of `extensions`, of which each must occur.
fn files(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let (mut folders, mut files) = (vec![data(folder)], Vec::new());
    while let Some(folder) = folders.pop() {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if extensions.iter().any(|it| path.extension() == Some(it.as_ref())) {
                files.push(path);
            }
        }
    }
    for extension in extensions {
        let occurs = files.iter().any(|path| path.extension() == Some(extension.as_ref()));
        assert!(occurs, "no .{extension} file in {folder}");
    }
    files
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn every_moving_ai_map_fits_its_scenarios() {
    let mut total = 0;
    for path in files("movingai", &["map"]) {
        let map = load(&path).unwrap();
        let file = path.with_extension("map.scen");
        let rows = Scenario::load_all(&file).unwrap();
        assert_eq!(rows.len(), std::fs::read_to_string(file).unwrap().matches(".map").count());
        assert!(rows.iter().all(|row| (row.width, row.height) == (map.width(), map.height())));
        total += rows.len();
    }
    assert_at_least(total, 38_039, "published rows");
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn every_maze_opens_and_its_formats_agree() {
    for path in files("micromouse", &["txt", "maz", "num", "map"]) {
        let map = load(&path).unwrap();
        assert!(map.maze().is_some() && [16, 21, 32].contains(&map.width()), "{path:?}");
    }
    let maze = |name| load(data("micromouse").join(name)).unwrap().maze().cloned();
    assert_eq!(maze("maz_binary/apec2018.maz"), maze("text_mazetool/apec2018.txt"));
    assert_eq!(maze("maz_binary/apec2013.maz"), maze("classic/apec2013.txt"));
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn the_euler_matrices_open() {
    for (name, side) in [("euler/matrix5.txt", 5), ("euler/matrix80.txt", 80)] {
        let map = load(data(name)).unwrap();
        assert_eq!((map.width(), map.height(), map.weight_scale()), (side, side, 1.0));
    }
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn every_ros_map_and_image_opens() {
    for path in files("ros", &["yaml", "pgm", "png", "bmp"]) {
        let is_described = path.extension() == Some("yaml".as_ref());
        assert_eq!(load(&path).unwrap().frame().is_some(), is_described, "{path:?}");
    }
    let grid = |kind| load(data("ros/nav2_testmap/testmap").with_extension(kind)).unwrap();
    for kind in ["pgm", "png", "bmp"] {
        assert_eq!(grid(kind).data(), grid("yaml").data(), "{kind}");
    }
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn every_tiled_map_opens_without_a_hint() {
    for path in files("tiled", &["tmx", "tmj", "json"]) {
        let counts = load(&path).unwrap().counts();
        assert!(counts.free > 0 && counts.blocked > 0, "{path:?}");
    }
    let town = |kind| load(data("tiled/tuxemon/tuxemon-town").with_extension(kind)).unwrap();
    assert_eq!(town("tmx").data(), town("json").data());
}
