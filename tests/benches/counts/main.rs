//! The instructions that each kind of work takes, by callgrind, and a digest of its answers.
//!
//! `cargo bench --bench counts`. Unlike times, counts are the same in every run, so two commits can be
//! compared to a percent. The maps are generated. With `-- games`, only those rows are run.

mod games;
mod others;
mod searches;
mod tables;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;
use waypost::grid::{Clearance, Radius, clearance_len};
use waypost::{Cell, Grid, Map, Weights};
use waypost_std::generate;

const SIDE: u16 = 96;
const UNDER_CALLGRIND: &str = "--under-callgrind";

/// What the work answered, so that a changed result shows.
#[derive(Default)]
struct Digest(DefaultHasher);

impl Digest {
    fn add(&mut self, answer: impl Hash) {
        answer.hash(&mut self.0);
    }
}

/// Callgrind counts only inside this function, and writes a file each time that it returns.
#[inline(never)]
#[unsafe(no_mangle)]
fn counted_work(work: &mut dyn FnMut()) {
    work();
    // The call must return here, and not be a jump.
    std::hint::black_box(());
}

fn count(name: &str, mut work: impl FnMut(&mut Digest)) {
    let mut digest = Digest::default();
    counted_work(&mut || work(&mut digest));
    println!("{:08x}  {name}", digest.0.finish() as u32);
}

struct Maps {
    rooms: Grid<Vec<u32>>,
    scattered: Grid<Vec<u32>>,
    maze: Grid<Vec<u32>>,
    /// Rooms that are dearer near their walls.
    graded: Weights<u8, Vec<u8>>,
    /// A random weight for each cell.
    rough: Weights<u8, Vec<u8>>,
}

impl Maps {
    fn new() -> Self {
        let halls = halls();
        let clearance = Clearance::new(&halls, vec![0; clearance_len(SIDE, SIDE)]).unwrap();
        let padded = clearance.padded(&halls, Radius::cells(0)).unwrap();
        let graded = padded.graded(Radius::cells(4), 8);
        let mut rng = fastrand::Rng::with_seed(1);
        Self {
            rooms: generate::rooms(SIDE, SIDE, 12, 1),
            scattered: generate::noise(SIDE, SIDE, 0.2, 1),
            maze: generate::maze(SIDE - 1, SIDE - 1, 1),
            graded: weights(|cell| graded.weight(cell) as u8),
            rough: weights(|_| rng.u8(0..10)),
        }
    }
}

fn halls() -> Grid<Vec<u32>> {
    generate::rooms(SIDE, SIDE, 23, 2)
}

fn cells() -> impl Iterator<Item = Cell> {
    (0..SIDE).flat_map(|y| (0..SIDE).map(move |x| Cell::new(x, y)))
}

fn weights(weight: impl FnMut(Cell) -> u8) -> Weights<u8, Vec<u8>> {
    Weights::new(SIDE, SIDE, cells().map(weight).collect()).unwrap()
}

fn pairs(map: &dyn Map, count: u64) -> Vec<(Cell, Cell)> {
    let cell = |seed| generate::free_cell(map, seed).unwrap();
    (0..count).map(|seed| (cell(seed), cell(!seed))).collect()
}

fn main() {
    let has_word = |wanted: &str| std::env::args().any(|word| word == wanted);
    if has_word(UNDER_CALLGRIND) && has_word("games") {
        return games::count_all();
    } else if has_word(UNDER_CALLGRIND) {
        let maps = Maps::new();
        searches::count_all(&maps);
        tables::count_all(&maps);
        others::count_all(&maps);
        return games::count_all();
    }
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("counts");
    std::fs::create_dir_all(&folder).unwrap();
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=counted_work", "--dump-after=counted_work"])
        .arg(format!("--callgrind-out-file={}/part", folder.display()))
        .arg(std::env::current_exe().unwrap())
        .arg(UNDER_CALLGRIND)
        .args(std::env::args().skip(1))
        .output();
    let Ok(output) = output else {
        return println!("NOT RUN: the counts of instructions, since valgrind is not installed");
    };
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    println!("Instructions  Answers   Work");
    let stdout = String::from_utf8(output.stdout).unwrap();
    let row = |(line, part): (_, u32)| {
        let profile = std::fs::read_to_string(folder.join(format!("part.{part}"))).unwrap();
        let total = profile.lines().find_map(|line| line.strip_prefix("totals: ")).unwrap();
        (line, total.parse::<usize>().unwrap())
    };
    let rows: Vec<(&str, _)> = stdout.lines().zip(1..).map(row).collect();
    for same in rows.chunk_by(|a, b| a.0 == b.0) {
        let (line, totals) = (same[0].0, same.iter().map(|row| row.1));
        let mean = totals.clone().sum::<usize>() / same.len();
        match same.len() {
            1 => println!("{mean:>12}  {line}"),
            count => {
                println!("{mean:>12}  {line}: mean of {count}, at worst {}", totals.max().unwrap())
            }
        }
    }
}
