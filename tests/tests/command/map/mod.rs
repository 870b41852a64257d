//! `waypost map`.

mod building;
mod damage;
mod files;
mod reading;
mod scores;

use crate::run_in;
use serde_json::Value;
use std::f64::consts::PI;
use std::io::Read;
use waypost_tests::command::{Run, Scratch};

const OBSTACLE: u8 = 0;
const FREE: u8 = 254;
const UNKNOWN: u8 = 205;

/// Runs `map --json --out map.yaml` on a log with this content.
fn run(log: impl AsRef<[u8]>, flags: &str) -> (Run, Scratch) {
    let folder = Scratch::default();
    folder.file("log", log);
    (run_in(&folder, &format!("map log --json --out map.yaml {flags}")), folder)
}

/// A map that was written, read without waypost's own loader.
struct Built {
    report: Value,
    notes: String,
    width: usize,
    height: usize,
    resolution: f64,
    origin: (f64, f64),
    /// Row by row, from the north.
    greys: Vec<u8>,
}

impl Built {
    #[track_caller]
    fn new(log: impl AsRef<[u8]>, flags: &str) -> Self {
        let (run, folder) = run(log, flags);
        let report = run.json(0);
        let yaml = std::fs::read_to_string(folder.path("map.yaml")).unwrap();
        let value = |key: &str| -> Value {
            let text = yaml.lines().find_map(|line| line.strip_prefix(key)).unwrap();
            serde_json::from_str(text).unwrap()
        };
        let origin = value("origin:");
        assert_eq!(origin, report["origin"]);

        let [width, height] = ["width", "height"].map(|key| report[key].as_u64().unwrap() as usize);
        let image = std::fs::read(folder.path("map.pgm")).unwrap();
        let greys = image.strip_prefix(format!("P5\n{width} {height}\n255\n").as_bytes()).unwrap();
        assert_eq!(greys.len(), width * height);
        Self {
            report,
            notes: run.stderr,
            width,
            height,
            resolution: value("resolution:").as_f64().unwrap(),
            origin: (origin[0].as_f64().unwrap(), origin[1].as_f64().unwrap()),
            greys: greys.to_vec(),
        }
    }

    /// The index of the cell that holds a place, which must be on the map.
    #[track_caller]
    fn index(&self, x: f64, y: f64) -> usize {
        let column = (x - self.origin.0) / self.resolution;
        let rows_below = (y - self.origin.1) / self.resolution;
        let is_within = |at: f64, count: usize| (0.0..count as f64).contains(&at);
        assert!(is_within(column, self.width) && is_within(rows_below, self.height), "{x},{y}");
        (self.height - 1 - rows_below as usize) * self.width + column as usize
    }

    #[track_caller]
    fn at(&self, x: f64, y: f64) -> u8 {
        self.greys[self.index(x, y)]
    }

    fn count(&self, grey: u8) -> usize {
        self.greys.iter().filter(|&&own| own == grey).count()
    }
}

/// A CARMEN line with every field.
fn flaser((x, y, heading): (f64, f64, f64), ranges: &[f64]) -> String {
    let words: Vec<_> = ranges.iter().map(|range| format!("{range:.3}")).collect();
    format!("FLASER {} {} {x} {y} {heading} 9 9 9 1.5 host 1.5\n", ranges.len(), words.join(" "))
}

/// A robot that looks all round from three places in a room, whose walls are 2.025 m east and west
/// of 0,0 and 1.025 m north and south.
fn room() -> String {
    let mut log = String::from("# CARMEN Logfile\nPARAM robot_width 0.3 nohost 0\n");
    for (x, y) in [(-1.01, 0.02), (0.01, 0.31), (1.01, -0.22)] {
        for heading in [0.3, 0.3 - PI] {
            let range = |nth: i32| {
                let (sin, cos) = (heading + f64::from(nth - 180) * PI / 360.0).sin_cos();
                f64::min((2.025f64.copysign(cos) - x) / cos, (1.025f64.copysign(sin) - y) / sin)
            };
            log += "ODOM 9 9 9 0 0 0 1.5 host 1.5\n";
            log += &flaser((x, y, heading), &Vec::from_iter((0..361).map(range)));
        }
    }
    log
}

fn gzipped(text: &str) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(text.as_bytes(), flate2::Compression::fast());
    encoder.read_to_end(&mut packed).unwrap();
    packed
}
