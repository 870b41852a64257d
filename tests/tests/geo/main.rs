//! Positions, local frames, shapes, reference systems and the commands that use them.

mod coord;
mod crs;
mod field;
mod files;
mod fill;
mod local;
mod names;
mod plan;
mod position;
mod public_data;
mod python;
mod roads;
mod text;

use waypost::geo::LatLon;

fn around_zero(rng: &mut fastrand::Rng, reach: f64) -> f64 {
    (rng.f64() * 2.0 - 1.0) * reach
}

/// Often on or beside a whole degree, the equator, a pole or the 180° meridian.
fn anywhere(rng: &mut fastrand::Rng) -> LatLon {
    let mut angle = |limit: f64| {
        let nudge = around_zero(rng, 1.0) * 10f64.powi(-rng.i32(0..12));
        let base = [0.0, limit, -limit, around_zero(rng, limit).round(), around_zero(rng, limit)];
        (base[rng.usize(..5)] + nudge).clamp(-limit, limit)
    };
    LatLon::new(angle(90.0), angle(180.0)).unwrap()
}

/// `sample` with a few bytes changed, dropped or repeated.
fn damaged(rng: &mut fastrand::Rng, sample: &[u8]) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..rng.usize(1..4) {
        let (at, other) = (rng.usize(..bytes.len()), sample[rng.usize(..sample.len())]);
        match rng.u8(..5) {
            0 => bytes[at] = [0, 0x7f, 0x80, 0xff][rng.usize(..4)],
            1 => bytes[at] = other,
            2 => bytes.insert(at, other),
            3 => drop(bytes.drain(at.max(1)..(at + rng.usize(1..20)).min(bytes.len()))),
            _ => bytes[at] ^= 1 << rng.u8(..8),
        }
    }
    bytes
}

/// A transverse Mercator zone on WGS 84, with its unit in metres.
fn zone(meridian: f64, unit: f64) -> String {
    format!(
        r#"PROJCS["Test zone",{},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",{}],
        PARAMETER["Central_Meridian",{meridian}],PARAMETER["Scale_Factor",0.9996],UNIT["u",{unit}]]"#,
        waypost_std::geo::Crs::wgs84().wkt(),
        500_000.0 / unit,
    )
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, waypost_std::Error>, part: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(part), "no {part:?} in {message:?}");
}
