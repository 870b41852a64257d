//! Frames, routes, commands and zones, each against a slow and obvious oracle.

mod frame;

fn between(rng: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + rng.f64() * (high - low)
}
