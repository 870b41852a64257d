//! Queries, budgets, workspace sizes and edits against the oracle.
//!
//! The input is a width, a height, a kind of map and a seed, then two bits a cell, repeated.
#![no_main]

use fastrand::Rng;
use waypost::Diagonal;
use waypost_fuzz::oracle::World;
use waypost_fuzz::trial::{play, play_edits};

/// Small maps run often, and may still be long enough to span several words.
const MOST_CELLS: u16 = 600;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let &[width, height, kind, low, high, ref cells @ ..] = bytes else { return };
    let world = world(width, height, kind, cells);
    let mut rng = Rng::with_seed(u16::from_le_bytes([low, high]).into());
    if kind >= 224 {
        play_edits(world, Diagonal::ALL[rng.usize(..4)], &mut rng);
    } else {
        play(&world, &mut rng, &mut Vec::new());
    }
});

fn world(width: u8, height: u8, kind: u8, cells: &[u8]) -> World {
    let width = u16::from(width) + 1;
    let mut world = World::open(width, u16::from(height) % (MOST_CELLS / width) + 1);
    let codes = cells.iter().flat_map(|byte| [0, 2, 4, 6].map(|shift| byte >> shift & 3));
    let weights = match kind % 8 {
        0..4 => Some([1, 1, 1, 0]),
        4 => Some([1, 2, 3, 0]),
        5 => Some([7, 8, 255, 0]),
        6 => Some([u16::MAX, 1, 256, 0]),
        _ => None,
    };
    for (cell, code) in world.cells().zip(codes.cycle()) {
        if let Some(weights) = weights {
            world.set(cell, weights[usize::from(code)]);
            continue;
        }
        for (bit, offset) in [(1, (1, 0)), (2, (0, 1))] {
            if let Some(next) = world.shifted(cell, offset).filter(|_| code & bit != 0) {
                world.edges.insert((cell, next));
            }
        }
    }
    world
}
