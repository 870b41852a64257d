//! What readings and flags make of the map.

use super::{Built, FREE, OBSTACLE, UNKNOWN, flaser, room, run};
use serde_json::json;
use std::f64::consts::FRAC_PI_2;
use waypost::prelude::*;

#[test]
fn one_beam_frees_its_way_and_marks_its_end() {
    let map = Built::new("0.025,0.025,0,0,0.2", "");
    let row = [UNKNOWN, FREE, FREE, FREE, FREE, OBSTACLE, UNKNOWN];
    assert_eq!(map.greys, [[UNKNOWN; 7], row, [UNKNOWN; 7]].concat());
    let expected = json!({
        "status": "mapped", "format": "csv", "poses": 1, "beams": 1, "hits": 1,
        "width": 7, "height": 3, "resolution": 0.05, "origin": [-0.05, -0.05, 0.0],
        "free": 4, "blocked": 1, "unknown": 16,
        "peak_bytes": 4 * Layout::new(7, 3).sensed(50).words(),
    });
    assert_eq!(map.report, expected);
}

#[test]
fn a_room_has_its_walls_and_nothing_within_them() {
    let map = Built::new(room(), "--radius 0.15");
    assert_eq!((map.width, map.height, map.origin), (84, 44, (-2.1, -1.1)));
    let middle = |cell: i32| (f64::from(cell) + 0.5) * 0.05;
    for (x, y) in (-40..40).flat_map(|x| (-20..20).map(move |y| (middle(x), middle(y)))) {
        assert_eq!(map.at(x, y), FREE, "{x},{y}");
        let walls = [(x, 1.025), (x, -1.025), (2.025, y), (-2.025, y)];
        assert_eq!(walls.map(|(x, y)| map.at(x, y)), [OBSTACLE; 4], "{x},{y}");
    }
    assert_eq!(map.count(FREE), 80 * 40);
    assert_eq!([&map.report["poses"], &map.report["hits"]], [6, 6 * 361]);
    assert_eq!(map.notes, "");
}

#[test]
fn a_sweep_runs_from_right_to_left_and_an_even_one_stops_short() {
    let pose = (-2.975, 5.025, FRAC_PI_2);
    let odd = Built::new(flaser(pose, &[1.0, 2.0, 0.5]), "");
    let hits = [(-1.975, 5.025), (-2.975, 7.025), (-3.475, 5.025)];
    assert_eq!((hits.map(|(x, y)| odd.at(x, y)), odd.count(OBSTACLE)), ([OBSTACLE; 3], 3));

    let diagonal = 2f64.sqrt();
    let even = Built::new(flaser(pose, &[1.0, diagonal, 2.0, diagonal]), "");
    let hits = [(-1.975, 5.025), (-1.975, 6.025), (-2.975, 7.025), (-3.975, 6.025)];
    assert_eq!((hits.map(|(x, y)| even.at(x, y)), even.count(OBSTACLE)), ([OBSTACLE; 4], 4));
}

#[test]
fn a_long_range_only_clears_and_no_return_does_nothing() {
    let probe = |range: &str, flags: &str| {
        let log = format!("0.025,0.025,0,0,{range}\n50.025,0.025,0,0,1");
        let map = Built::new(log, flags);
        [1.025, 7.025, 9.025, 40.025].map(|x| map.at(x, 0.025))
    };
    assert_eq!(probe("7", ""), [FREE, OBSTACLE, UNKNOWN, UNKNOWN]);
    assert_eq!(probe("7", "--max-range 2"), [FREE, UNKNOWN, UNKNOWN, UNKNOWN]);
    assert_eq!(probe("30", ""), [FREE, FREE, UNKNOWN, UNKNOWN]);
    assert_eq!(probe("40", "--max-range 45"), [FREE, FREE, FREE, OBSTACLE]);
    // As 16 bits of millimetres, 66.536 m would be 1 m.
    for range in ["0", "30.01", "66.536", "81.91", "1e300", "inf", "nan"] {
        assert_eq!(probe(range, ""), [UNKNOWN; 4], "{range}");
    }
}

#[test]
fn the_body_is_free_and_echoes_beside_it_are_dropped() {
    let log = "0.025,0.025,0,0,0.1\n0.025,0.025,0,1.5708,0.34\n0.025,0.025,0,3.1416,0.36";
    assert_eq!(Built::new(log, "").count(OBSTACLE), 3);
    let map = Built::new(log, "--radius 0.3");
    assert_eq!((map.count(OBSTACLE), map.at(-0.335, 0.025)), (1, OBSTACLE));
    assert_eq!([map.at(0.025, -0.225), map.at(0.275, 0.275)], [FREE, UNKNOWN]);
    assert_eq!(map.report["hits"], 1);
}

#[test]
fn the_map_is_the_one_that_firmware_builds() {
    let mut rng = fastrand::Rng::with_seed(1);
    let beam = |_| {
        let [x, y, heading, bearing] = [(); 4].map(|()| rng.i32(-3000..3000));
        [x, y, heading, bearing, rng.i32(0..4000)].map(|it| f64::from(it) / 1000.0)
    };
    let beams = Vec::from_iter((0..2000).map(beam));
    let rows = beams.iter().map(|beam| beam.map(|value| value.to_string()).join(","));
    let built = Built::new(Vec::from_iter(rows).join("\n"), "--resolution 0.125 --max-range 3");

    let mm = |metres: f64| (metres * 1000.0).round() as i32;
    let layout = Layout::new(built.width as u16, built.height as u16).sensed(125);
    let layout = layout.corner(mm(built.origin.0), mm(built.origin.1));
    let mut map = Costmap::new(layout, vec![0; layout.words()]).unwrap();
    for [x, y, heading, bearing, range] in beams {
        let pose = Pose::new(mm(x), mm(y), Angle::from_radians(heading));
        let bearing = Angle::from_radians(bearing);
        map.add_beam(&RangeSensor::new(3000), pose, bearing, mm(range) as u16).unwrap();
    }
    for (index, &grey) in built.greys.iter().enumerate() {
        let expected = match grey {
            OBSTACLE => Occupancy::Obstacle,
            FREE => Occupancy::Free,
            _ => Occupancy::Unknown,
        };
        let cell = Cell::new((index % built.width) as u16, (index / built.width) as u16);
        assert_eq!(map.occupancy(cell), expected, "{cell}");
    }
    assert!([OBSTACLE, FREE, UNKNOWN].iter().all(|&grey| built.count(grey) > 100));
}

#[test]
fn what_core_cannot_hold_is_refused() {
    for (flags, cause) in [
        ("--resolution 0", "whole number of millimetres"),
        ("--resolution 0.0125", "whole number of millimetres"),
        ("--resolution 70", "the most is 65.534"),
        ("--max-range 8000", "the most is 65.534"),
        ("--max-range 0", "--max-range is 0 m"),
        ("--radius -1", "zero or more"),
        ("--radius 8", "over 8.05 m away"),
    ] {
        run("0,0,0,0,1", flags).0.assert_refused(&[cause]);
    }
    run("500000,5400000,0,0,1", "").0.assert_refused(&["line 1: y is over 2000 km"]);
    let far = Built::new("-1999999.975,1999999.025,0,0,1", "");
    assert_eq!(far.at(-1_999_998.975, 1_999_999.025), OBSTACLE);
}

#[test]
fn a_log_is_refused_at_the_line_that_makes_it_too_large() {
    for place in ["900,0", "500,500", "-2000000,2000000"] {
        let (run, folder) = run(format!("0,0,0,0,1\n{place},0,0,1\nnever read"), "");
        run.assert_refused(&["log: line 2: the log is too large", "--resolution"]);
        assert!(!folder.path("map.pgm").exists());
    }
    assert_eq!(Built::new("0,0,0,0,1\n900,0,0,0,1", "--resolution 0.5").width, 1805);
}
