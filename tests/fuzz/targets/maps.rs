//! Every map format. The input is a map, then optionally `<<>>` and the file that it names.
#![no_main]

use waypost::{Cell, Map};
use waypost_fuzz::accepted;
use waypost_std::{Format, LoadedMap, Loader, Unknown, Wall};

const DIVIDER: &[u8] = b"<<>>";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (file, beside) = match bytes.windows(DIVIDER.len()).position(|part| part == DIVIDER) {
        Some(at) => (&bytes[..at], &bytes[at + DIVIDER.len()..]),
        None => (bytes, &b"P2 2 2 255 0 100 200 255\n"[..]),
    };
    // The options come from the length, so that any real file is a seed as it stands.
    let forced = Loader::new().format(Format::ALL[bytes.len() / 4 % Format::ALL.len()]);
    let other = match bytes.len() % 4 {
        0 => forced,
        1 => Loader::new().wall(Wall::One).header_rows(1).layer("walls").cost_property("cost"),
        2 if bytes.len() % 8 == 2 => {
            Loader::new().wall_values([100.0]).property("collision-shapes")
        }
        2 => Loader::new().wall(Wall::Zero).property("solid=1").class("wall").uniform(true),
        _ => forced.unknown(Unknown::Free),
    };
    for loader in [Loader::new(), other] {
        if let Some(map) = accepted(loader.parse_with(file, |_| Ok(beside.into()))) {
            check(&map);
        }
    }
});

fn check(map: &LoadedMap) {
    let (width, height) = (map.width(), map.height());
    assert!(width > 0 && height > 0);
    assert!(map.starts().iter().chain(map.goals()).all(|cell| cell.x < width && cell.y < height));
    assert!(map.weight_scale().is_finite() && map.weight_scale() > 0.0);
    for cell in (0..height).flat_map(|y| (0..width).map(move |x| Cell::new(x, y))).take(1000) {
        let (weight, native) = (map.weight(cell), map.native_weight(cell));
        assert!(native.is_finite() && (weight == 0) == (native == 0.0), "{weight} for {native}");
        assert!(weight == 0 || weight >= map.min_weight());
    }
}
