//! Logs that are broken, or in the wrong units.

use super::{flaser, gzipped, room, run};
use waypost_tests::assert_at_least;

#[test]
fn a_damaged_carmen_line_names_its_place() {
    let good = flaser((0.0, 0.0, 0.0), &[1.0; 3]);
    for (line, cause) in [
        ("FLASER", "\"\" is not a count"),
        ("FLASER 99999999999 1", "\"99999999999\" is not a count"),
        ("FLASER 3 1 1", "the line ends after 2 of its 3 ranges"),
        ("FLASER 3 1 1x 1 0 0 0", "range 2: \"1x\" is not a number"),
        ("FLASER 3 1 1 -1 0 0 0", "range 3: a range cannot be -1"),
        ("FLASER 3 nan 1 1 0 0 0", "range 1: a range cannot be NaN"),
        ("FLASER 3 1 1 1 0 0", "the line is cut off"),
        ("FLASER 3 1 1 0 0 0 0 0 0 1.5 host 1.5", "the line is cut off, or does not have 3"),
        ("FLASER 3 1 1 1 1 0 0 0 0 0 0 1.5 host 1.5", "the line is cut off, or does not have 3"),
        ("FLASER 5 1 1 0 0 0 0 0 0 1.5 host 1.5", "after the 5 ranges, \"host\" is not"),
        ("FLASER 3 1 1 1 0 0 inf", "heading cannot be inf"),
        ("1.5 1.5 0 0 0", "a line that begins with \"1.5\" is a broken record"),
        ("ODOM 0 0.FLASER 1 1 0 0 0", "a line that begins with \"ODOM\" is a broken record"),
    ] {
        let log = format!("# a log\n{good}\n{line}\n{good}");
        run(&log, "").0.assert_refused(&[&format!("log: line 4: {cause}")]);
        run(gzipped(&log), "").0.assert_refused(&["log: line 4: "]);
    }
}

#[test]
fn a_damaged_row_names_its_place_even_if_it_is_the_first() {
    for (row, cause) in [
        ("0,0,0,1", "the row has 4 values, not 5"),
        ("0,0,0,0,1,5", "the row has 6 values, not 5"),
        ("0,,0,0,1", "y: a number is missing"),
        ("o,0,0,0,1", "x: \"o\" is not a number"),
        ("#DIV/0!,0,0,0,1", "x: \"#DIV/0!\" is not a number"),
        ("nan,0,0,0,1", "x cannot be NaN"),
        ("0,0,0,0,-2", "a range cannot be -2"),
        ("0,0,0,90,1", "a bearing of 90 looks like degrees"),
    ] {
        run(format!("{row}\n0,0,0,0,1"), "").0.assert_refused(&[&format!("line 1: {cause}")]);
        run(format!("0,0,0,0,1\n{row}"), "").0.assert_refused(&[&format!("line 2: {cause}")]);
    }
}

#[test]
fn a_file_that_is_no_usable_log_is_told_why() {
    for (log, cause) in [
        ("", "there are no readings"),
        ("x,y,heading,bearing,range", "there are no readings"),
        ("ODOM 0 0 0", "has no FLASER lines;"),
        ("ROBOTLASER1 0 1\nRAWLASER1 0 1", "no FLASER lines, only RAWLASER1, ROBOTLASER1"),
        ("#ROSBAG V2.0", "this is a ROS bag"),
        ("0,0,0,0,1\nlow battery", "line 2: the row has"),
        ("0,0,0,0,1500\n20,0,0,0,1480", "line 1: the ranges look like millimetres"),
        ("x,y,heading,bearing,range_mm\n0,0,0,0,1", "line 1: \"range_mm\" must be converted"),
        ("x,y,heading (°),bearing,range\n0,0,0,0,1", "line 1: \"heading (°)\" must be converted"),
        ("x,y,range,a,b\n0,0,1,0,0", "line 1: range is not in its usual column"),
        ("x,y,heading,bearing,range,range\n0,0,0,0,1,2", "line 1: several columns may be range"),
    ] {
        run(log, "").0.assert_refused(&[cause]);
    }
    let packed = gzipped(&room());
    run(&packed[..packed.len() / 2], "").0.assert_refused(&["log: the gzip data is damaged"]);
}

#[test]
fn random_damage_gives_a_map_or_one_message() {
    let carmen = flaser((0.5, -1.0, 2.0), &[1.0, 2.5, 81.91, 0.3]).repeat(3);
    let table = format!("x,y,heading,bearing,range\n{}", "0.5,-1,2,0.25,1.5\n".repeat(3));
    let samples = [gzipped(&carmen), carmen.into(), table.into()];
    let pieces = ["", " ", "\n", ",", "\"", "#", "-", "0", "7", "e9", "nan", "\0", "é", "FLASER "];
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut built, mut refused) = (0, 0);
    for mut log in samples.iter().cycle().take(600).cloned() {
        for _ in 0..rng.usize(1..3) {
            let start = rng.usize(..log.len());
            let end = log.len().min(start + rng.usize(..3));
            log.splice(start..end, rng.choice(pieces).unwrap().bytes());
        }
        let (run, folder) = run(&log, "--resolution 0.5");
        assert_eq!(folder.path("map.yaml").exists(), run.code == 0, "{run:?}");
        if run.code == 0 {
            assert_eq!(run.json(0)["status"], "mapped");
            built += 1;
        } else {
            run.assert_refused(&["error: log: "]);
            assert_eq!(run.stderr.lines().count(), 1, "{run:?}");
            refused += 1;
        }
    }
    assert_at_least(built, 95, "maps");
    assert_at_least(refused, 350, "refusals");
}
