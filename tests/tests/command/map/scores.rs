//! Maps of real buildings, judged against a count of the beams that ended in or crossed each cell.

use super::{Built, FREE, OBSTACLE};
use std::collections::VecDeque;
use std::f64::consts::PI;
use std::io::Read;
use waypost_tests::{assert_at_least, data};

/// The squares of distances, in cells.
const BESIDE: isize = 2;
const NEARBY: isize = 8;
const BODY: isize = 9;

/// What the log says of each cell, worked out in floats and with none of waypost's code.
struct Tally {
    ended: Vec<u32>,
    crossed: Vec<u32>,
    /// The cell of each pose.
    track: Vec<usize>,
}

impl Tally {
    fn new(log: &str, map: &Built) -> Self {
        let zeros = vec![0; map.greys.len()];
        let mut tally = Self { ended: zeros.clone(), crossed: zeros, track: Vec::new() };
        for line in log.lines().filter_map(|line| line.strip_prefix("FLASER ")) {
            let mut numbers = line.split_whitespace().map(|word| word.parse::<f64>().unwrap());
            let count = numbers.next().unwrap() as usize;
            let ranges = Vec::from_iter(numbers.by_ref().take(count));
            let [x, y, heading] = [(); 3].map(|()| numbers.next().unwrap());
            tally.track.push(map.index(x, y));
            let increment = PI / (count / 2 * 2) as f64;
            for (nth, range) in ranges.into_iter().enumerate() {
                if (0.1..8.0).contains(&range) {
                    tally.add(map, (x, y), heading - PI / 2.0 + nth as f64 * increment, range);
                }
            }
        }
        tally
    }

    fn add(&mut self, map: &Built, (x, y): (f64, f64), direction: f64, range: f64) {
        let (sin, cos) = direction.sin_cos();
        let cell_after = |distance: f64| map.index(x + distance * cos, y + distance * sin);
        let end = cell_after(range);
        self.ended[end] += 1;
        let stride = map.resolution / 2.0;
        let mut previous = end;
        for step in 0..(range / stride) as u32 {
            let cell = cell_after(f64::from(step) * stride);
            self.crossed[cell] += u32::from(cell != end && cell != previous);
            previous = cell;
        }
    }

    /// The cells that stopped at least `least` beams, and that `share` of all that came to them.
    fn solid(&self, least: u32, share: f64) -> Vec<bool> {
        let is_solid = |(&ended, &crossed): (&u32, &u32)| {
            ended >= least && f64::from(ended) >= share * f64::from(ended + crossed)
        };
        self.ended.iter().zip(&self.crossed).map(is_solid).collect()
    }
}

fn shifted(map: &Built, cell: usize, (right, down): (isize, isize)) -> Option<usize> {
    let x = (cell % map.width).checked_add_signed(right).filter(|&x| x < map.width)?;
    let y = (cell / map.width).checked_add_signed(down).filter(|&y| y < map.height)?;
    Some(y * map.width + x)
}

fn marked(flags: &[bool]) -> impl Iterator<Item = usize> {
    (0..flags.len()).filter(|&cell| flags[cell])
}

/// The cells within a `squared` distance of a marked one.
fn grown(map: &Built, flags: &[bool], squared: isize) -> Vec<bool> {
    let square = (-3..=3).flat_map(|right| (-3..=3).map(move |down| (right, down)));
    let disc =
        Vec::from_iter(square.filter(|(right, down)| right * right + down * down <= squared));
    let mut grown = vec![false; flags.len()];
    for cell in marked(flags) {
        for near in disc.iter().filter_map(|&offset| shifted(map, cell, offset)) {
            grown[near] = true;
        }
    }
    grown
}

/// For each cell that `start` leads to over `open` ones, whether a shortest way there touches a wall.
fn flood(map: &Built, start: usize, open: &[bool], walls: &[bool]) -> Vec<Option<bool>> {
    let mut touched = vec![None; open.len()];
    touched[start] = Some(walls[start]);
    let mut queue = VecDeque::from([start]);
    while let Some(cell) = queue.pop_front() {
        let sides = [(1, 0), (0, -1), (-1, 0), (0, 1)];
        for next in sides.into_iter().filter_map(|side| shifted(map, cell, side)) {
            if open[next] && touched[next].is_none() {
                touched[next] = touched[cell].map(|so_far| so_far || walls[next]);
                queue.push_back(next);
            }
        }
    }
    touched
}

#[track_caller]
fn percent(flags: impl Iterator<Item = bool>) -> f64 {
    let flags = Vec::from_iter(flags);
    assert_at_least(flags.len(), 300, "cases to score");
    100.0 * marked(&flags).count() as f64 / flags.len() as f64
}

#[test]
#[ignore = "needs WAYPOST_DATA"]
fn real_logs_give_maps_that_a_robot_can_drive_on() {
    for name in ["belgioioso", "csail", "freiburg-079", "intel"] {
        let packed = std::fs::read(data(&format!("carmen/{name}.log.gz"))).unwrap();
        let map = Built::new(&packed, "--radius 0.15");
        let mut log = String::new();
        flate2::read::GzDecoder::new(&packed[..]).read_to_string(&mut log).unwrap();
        let tally = Tally::new(&log, &map);

        let obstacles = Vec::from_iter(map.greys.iter().map(|&grey| grey == OBSTACLE));
        let by_obstacle = grown(&map, &obstacles, BESIDE);
        let walls = percent(marked(&tally.solid(3, 0.25)).map(|cell| by_obstacle[cell]));
        let explained = grown(&map, &tally.solid(1, 0.25), NEARBY);
        let phantoms = percent(marked(&obstacles).map(|cell| !explained[cell]));
        let cramped = grown(&map, &obstacles, BODY);
        let track = percent(tally.track.iter().map(|&cell| !cramped[cell]));

        let is_open = |(&grey, &is_cramped): (&u8, &bool)| grey == FREE && !is_cramped;
        let open = Vec::from_iter(map.greys.iter().zip(&cramped).map(is_open));
        let stops = Vec::from_iter(tally.track.iter().copied().filter(|&cell| open[cell]));
        let stops = Vec::from_iter((0..20).map(|nth| stops[nth * stops.len() / 20]));
        let sure_walls = grown(&map, &tally.solid(5, 0.5), BESIDE);
        let mut routes = Vec::new();
        for &start in &stops {
            let touched = flood(&map, start, &open, &sure_walls);
            routes.extend(stops.iter().filter(|&&goal| goal != start).map(|&goal| touched[goal]));
        }
        let routed = percent(routes.iter().map(Option::is_some));
        let leaks = percent(routes.into_iter().flatten());

        let scores = format!(
            "{name}: walls {walls:.1}, phantoms {phantoms:.1}, track {track:.1}, \
             routed {routed:.1}, leaks {leaks:.1}"
        );
        println!("{scores}");
        assert!(walls >= 99.3 && phantoms <= 2.0 && track >= 99.3, "{scores}");
        assert!(routed == 100.0 && leaks <= 1.0, "{scores}");
    }
}
