//! Calls of every function in core, with inputs that the compiler cannot see. They are never run.
//!
//! The images `no-panic` and `no-panic-floats` link only if none of them can panic. `run.sh check`
//! also fails if core has a function that none of them reaches.

mod board;
mod convention;
mod crowd;
mod games;
mod geo;
mod graph;
mod grid;
mod plan;
mod robot;
mod route;

use core::fmt::{Display, Formatter};
use core::hash::{Hash, Hasher};
use core::hint::black_box;

/// The calls that must need no floating point.
pub fn whole_numbers() {
    grid::whole_numbers();
    plan::whole_numbers();
    board::whole_numbers();
    convention::whole_numbers();
    crowd::whole_numbers();
    games::whole_numbers();
    graph::whole_numbers();
    robot::whole_numbers();
    route::whole_numbers();
}

/// All the others.
pub fn floats_and_text() {
    grid::floats_and_text();
    plan::floats_and_text();
    board::floats_and_text();
    games::floats_and_text();
    graph::floats_and_text();
    robot::floats_and_text();
    route::floats_and_text();
    geo::floats_and_text();
}

/// A value that could be anything.
fn any<T>() -> T {
    // SAFETY: never executed.
    unsafe { black_box(core::ptr::dangling::<T>()).read_volatile() }
}

fn keep<T>(value: T) {
    black_box(&value);
}

/// Keeps each result by itself.
macro_rules! keep_all {
    ($($result:expr),+ $(,)?) => {{ $($crate::calls::keep($result);)+ }};
}
use keep_all;

/// Another value of the type of this one, for types that have no name.
fn any_like<T>(_: &T) -> T {
    any()
}

fn show(value: impl Display) {
    keep(value.fmt(any::<&mut Formatter>()));
}

fn compare_and_hash<T: PartialEq + Hash>() {
    keep(any::<T>() == any());
    any::<T>().hash(&mut any::<&mut dyn Hasher>());
}

fn drain(mut items: impl Iterator) {
    keep(items.size_hint());
    while let Some(item) = black_box(&mut items).next() {
        keep(item);
    }
}
