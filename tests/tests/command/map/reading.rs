//! The forms that a log may take, and what is noted about it.

use super::{Built, OBSTACLE, gzipped, room};

const ROWS: &str = "0.025,0.025,1.571,-1.571,1.5\n-1.025,0.025,0,1.571,0.75\n";

#[test]
fn a_table_means_the_same_however_it_is_written() {
    let header = "x,y,heading,bearing,range\n";
    for log in [
        ROWS.into(),
        format!("{header}{ROWS}"),
        format!("# {header}{ROWS}# the end"),
        format!("Booting\n{header}{}", ROWS.replacen('\n', &format!("\n{header}"), 1)),
        format!("\u{FEFF}X (m),Y (m),Yaw (rad),angle_rad,Distance\n{ROWS}").replace('\n', "\r\n"),
        format!("x,y,Kurs,Winkel,Weite\n{ROWS}"),
        ROWS.replace(',', ";").replace('.', ","),
        ROWS.replace(',', "\t"),
        ROWS.replace(',', " "),
        format!("# {header}{ROWS}# the range was set to 8").replace(',', " "),
        format!("# columns: {header}{ROWS}").replace(',', " "),
        "t_ms,range,bearing,heading,y,x\n7,1.5,-1.571,1.571,0.025,0.025\n8,0.75,1.571,0,0.025,-1.025"
            .into(),
    ] {
        let map = Built::new(&log, "");
        assert_eq!([map.at(1.525, 0.025), map.at(-1.025, 0.775)], [OBSTACLE; 2], "{log}");
        assert_eq!((map.count(OBSTACLE), map.width, map.height), (2, 54, 18), "{log}");
        assert!(map.notes.contains("in metres and anticlockwise radians"), "{}", map.notes);
    }
}

#[test]
fn a_carmen_log_means_the_same_however_it_is_written() {
    let log = room();
    let expected = Built::new(&log, "");
    let (first, second) = log.split_at(log.len() / 2);
    for bytes in [
        gzipped(&log),
        [gzipped(first), gzipped(second)].concat(),
        log.replace('\n', "\r\n").into(),
        log.replace(' ', "\t").into(),
        log.replace('.', ",").into(),
        log.replace(" 1.5 host 1.5", "").into(),
        log.replace(" 9 9 9 1.5 host 1.5", "").into(),
        log.replace("ODOM", "NEFF").into(),
    ] {
        let map = Built::new(bytes, "");
        assert!(map.greys == expected.greys);
        assert_eq!(map.report, expected.report);
    }
    assert_eq!(expected.report["format"], "carmen");
}

#[test]
fn doubts_are_noted() {
    for (log, note) in [
        (format!("Hall\n{ROWS}"), "line 1 is not data"),
        (format!("{ROWS}0,0,90,0,1"), "line 3 has an angle of over a turn"),
        (format!("{ROWS}0,0,0,0,NaN"), "NaN, as on line 3, is read as no return"),
        ("0,0,0,0,5\n0,0,0,0,500\n0,0,0,0,900".into(), "2 of 3 ranges are over 30 m"),
        ("0,0,0,0,9".into(), "the map has no obstacle"),
        (room() + "RLASER 1 1 0 0 0", "RLASER lines were passed over"),
        (format!("PARAM laser_front_laser_fov 4.71\n{}", room()), "line 1 describes another"),
        (format!("PARAM laser_front_laser_flipped 1\n{}", room()), "line 1 describes another"),
    ] {
        let notes = Built::new(log, "").notes;
        assert!(notes.contains(note), "no {note:?} in {notes:?}");
    }
}
