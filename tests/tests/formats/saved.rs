//! Saved costmaps. Robots keep these words in flash, so the samples must never change.

use waypost::grid::MapError;
use waypost::prelude::*;

type Stored = Costmap<Vec<u32>>;

const HEAD_WORDS: usize = 11;

#[rustfmt::skip]
const SENSED: &[u32] = &[
    // Version and kind, size, margins, flags, cell
    0x0007_0001, 0x0006_0008, 0x0200_0100, 0x0000_0208, 0x0000_0032,
    // Evidence, corner, scroll
    0x0BFD_0104, 0x0002_0300, 0xFFFF_FF38, 0x0000_0064, 0x0000_0001, 0xFFFF_FFFF,
    // The head's checksum
    0x12AB_4F70,
    // Walls
    0x0000_0000, 0x0000_0000, 0x0000_0020, 0x0000_0000, 0x0000_0020, 0x0000_0000,
    // Seen
    0x0000_0000, 0x0000_0000, 0x0000_0020, 0x0000_0000, 0x0000_003F, 0x0000_0000,
    // Levels
    0x3333_3333, 0x3333_3333, 0x33F3_3333, 0x3333_3333, 0x3372_2220, 0x3333_3333,
    // The cells' checksum
    0xE3B6_BABB,
];

#[rustfmt::skip]
const PLAIN: &[u32] = &[
    // Version and kind, size, margins, flags, cell
    0x0007_0001, 0x0002_0022, 0x0000_0000, 0x0000_0100, 0x0000_0000,
    // Evidence, corner, scroll
    0x0000_0000, 0x0000_0000, 0x0000_0000, 0x0000_0000, 0x0000_0000, 0x0000_0000,
    // The head's checksum
    0x0182_FA50,
    // Walls
    0xFFFF_FFFE, 0x0000_0003, 0xFFFF_FFFF, 0x0000_0002,
    // Seen
    0x0000_0001, 0x0000_0002, 0x0000_0000, 0x0000_0001,
    // The cells' checksum
    0x60E4_D64A,
];

fn blank(layout: Layout) -> Stored {
    Costmap::new(layout, vec![0; 256]).unwrap()
}

fn sensed() -> Stored {
    let layout = Layout::new(8, 6).radius(Radius::cells(1)).graded(Radius::cells(2), 8);
    let mut map = blank(layout.sensed(50).corner(-200, 100).evidence(Evidence::DEFAULT.hit(4)));
    map.set_permanent((6, 1)).unwrap();
    let pose = Pose::new(-125, 225, Angle::ZERO);
    map.add_beam(&RangeSensor::new(1000), pose, Angle::ZERO, 250).unwrap();
    map.scroll((1, -1));
    map
}

/// Its rows take two words each.
fn plain() -> Stored {
    let mut map = blank(Layout::new(34, 2).unknown_is_blocked(true));
    map.set((0, 0), Occupancy::Free).unwrap();
    map.set((33, 0), Occupancy::Obstacle).unwrap();
    map.set((32, 1), Occupancy::Free).unwrap();
    map
}

/// A map in use, which is like neither sample.
fn other() -> Stored {
    let mut map = blank(Layout::new(5, 9).sensed(20));
    map.set_permanent((2, 3)).unwrap();
    map.scroll((0, 2));
    map
}

#[track_caller]
fn assert_same(map: &Stored, expected: &Stored) {
    let whole = |map: &Stored| (map.layout(), map.origin(), map.has_body(), map.revision());
    assert_eq!(whole(map), whole(expected));
    assert!(map.saved().eq(expected.saved()));
    for y in 0..map.height() {
        for cell in (0..map.width()).map(|x| Cell::new(x, y)) {
            let known =
                |map: &Stored| (map.occupancy(cell), map.is_permanent(cell), map.weight(cell));
            assert_eq!(known(map), known(expected), "{cell}");
        }
    }
}

#[track_caller]
fn refusal(words: &[u32]) -> MapError {
    let mut map = other();
    let error = map.restore(words).unwrap_err();
    assert_same(&map, &other());
    assert!(map.into_storage() == other().into_storage());
    error
}

#[test]
fn maps_are_saved_as_the_samples() {
    for (map, sample) in [(sensed(), SENSED), (plain(), PLAIN)] {
        assert_eq!(Vec::from_iter(map.saved()), sample);
        assert_eq!(map.layout().saved_words(), sample.len());
    }
}

#[test]
fn the_samples_restore_whole_even_before_erased_flash() {
    for (expected, sample) in [(sensed(), SENSED), (plain(), PLAIN)] {
        for words in [sample, &[sample, &[u32::MAX; 4]].concat()] {
            let mut map = other();
            map.restore(words).unwrap();
            assert_same(&map, &expected);
        }
    }
    let mut map = other();
    map.restore(SENSED).unwrap();
    assert!(map.is_permanent((5, 2)) && !map.is_permanent((5, 4)));
    assert_eq!(map.cell_at((125, 225)), Some(Cell::new(5, 4)));
    assert_eq!(map.occupancy((5, 4)), Occupancy::Obstacle);
}

#[test]
fn the_checksums_are_those_of_zlib() {
    for map in [sensed(), plain(), other()] {
        let words = Vec::from_iter(map.saved());
        let (head, cells) = words.split_at(HEAD_WORDS + 1);
        for part in [head, cells] {
            let (&checksum, content) = part.split_last().unwrap();
            let mut crc = flate2::Crc::new();
            content.iter().for_each(|word| crc.update(&word.to_le_bytes()));
            assert_eq!(checksum, crc.sum());
        }
    }
}

#[test]
fn every_flipped_bit_is_refused_and_changes_nothing() {
    for sample in [SENSED, PLAIN] {
        for bit in 0..32 * sample.len() {
            let mut words = sample.to_vec();
            words[bit / 32] ^= 1 << (bit % 32);
            let expected = if bit < 32 { MapError::BakedFormat } else { MapError::Damaged };
            assert_eq!(refusal(&words), expected, "bit {bit}");
        }
    }
}

#[test]
fn every_cut_is_refused_and_changes_nothing() {
    for sample in [SENSED, PLAIN] {
        for length in 0..sample.len() {
            assert_eq!(refusal(&sample[..length]), MapError::CutOff, "{length} words");
        }
    }
    assert_eq!(refusal(&[u32::MAX; 64]), MapError::BakedFormat);
}

#[test]
fn a_map_with_too_few_words_stays_as_it_was() {
    let layout = Layout::new(2, 2);
    let mut map = Costmap::new(layout, vec![0; layout.words()]).unwrap();
    assert!(matches!(map.restore(SENSED), Err(MapError::StorageTooSmall { .. })));
    assert_same(&map, &blank(layout));
}
