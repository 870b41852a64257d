//! A two-wheeled robot that learns its surroundings as it drives, over embedded-hal 1.0.
//!
//! A [`Robot`] joins a [`Chassis`] to a [`Strategy`]: a [`Rover`] on a floor of blocked cells, or a
//! [`Mouse`] in a maze. A [`roamer::Roamer`] has a body and a range sensor, and shares its floor with
//! things that move, as a [`scout::Scout`] or a [`vacuum::Vacuum`]. The worlds of [`sim`] stand behind the same pins in tests and under QEMU.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod roamer;
pub mod scout;
pub mod sim;
pub mod vacuum;

mod chassis;
mod motor;
mod mouse;
mod robot;
mod rover;
mod strategy;

pub use chassis::{Chassis, Gearing};
pub use motor::{Motor, PinFault};
pub use mouse::Mouse;
pub use robot::{Fault, Robot, Status};
pub use rover::Rover;
pub use strategy::{Order, Pose, Strategy};
