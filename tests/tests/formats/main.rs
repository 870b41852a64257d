//! Map files: what they mean, however they were saved, and what a broken one is told.

mod bake;
mod cache;
mod code;
mod damage;
mod images;
mod ldtk;
mod mazes;
mod public_data;
mod rasters;
mod ros;
mod saved;
mod text;
mod tiled;

use waypost::{Cell, Map};
use waypost_std::{LoadedMap, Loader};

#[track_caller]
fn parse(bytes: impl AsRef<[u8]>) -> LoadedMap {
    let text = String::from_utf8_lossy(bytes.as_ref());
    Loader::new().parse(bytes.as_ref()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let text = String::from_utf8_lossy(bytes.as_ref());
    Loader::new().parse(bytes.as_ref()).expect_err(&text).to_string()
}

/// Checks that each text is refused with a message that begins as given.
#[track_caller]
fn assert_refusals(cases: &[(&str, &str)]) {
    for (text, message) in cases {
        let refusal = refusal(text);
        assert!(refusal.starts_with(message), "{refusal}\n{text}");
    }
}

fn weights(map: &LoadedMap) -> Vec<Vec<f64>> {
    let row = |y| (0..map.width()).map(|x| map.native_weight(Cell::new(x, y))).collect();
    (0..map.height()).map(row).collect()
}

/// The map as rows of `.` and `#`, parted by `/`.
fn walls(map: &impl Map) -> String {
    let symbol = |x, y| if map.weight(Cell::new(x, y)) == 0 { '#' } else { '.' };
    let row = |y| (0..map.width()).map(|x| symbol(x, y)).collect::<String>();
    (0..map.height()).map(row).collect::<Vec<_>>().join("/")
}

/// `text` as different programs save it.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
    };
    vec![
        text.into(),
        text.trim_end().into(),
        format!("\u{FEFF}{text}").into(),
        format!("```text\n{text}```\n").into(),
        format!("\n\n{text}\n \n").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n\n").into(),
        [b"Plan der K\xFCche\n", text.as_bytes()].concat(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ]
}
