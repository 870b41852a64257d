//! Positions as text. Whatever is read must survive being written and read again.
#![no_main]

use waypost::geo::{LatLon, Notation, Position};
use waypost_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Some(position) = accepted(text.parse::<LatLon>()) {
        assert!(position.latitude().abs() <= 90.0 && position.longitude().abs() <= 180.0);
        for notation in [Notation::Dd, Notation::Ddm, Notation::Dms] {
            let back: LatLon = position.display(notation).to_string().parse().unwrap();
            let east = (back.longitude() - position.longitude()).abs();
            assert!((back.latitude() - position.latitude()).abs() < 1e-4);
            assert!(east.min(360.0 - east) < 1e-4);
        }
    }
    round_trip::<2>(&text);
    round_trip::<3>(&text);
    round_trip::<4>(&text);
});

fn round_trip<const N: usize>(text: &str) {
    if let Some(position) = accepted(text.parse::<Position<N>>()) {
        assert_eq!(position.wkt().unwrap().to_string().parse(), Ok(position));
    }
}
