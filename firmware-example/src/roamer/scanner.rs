//! A range sensor on an I²C bus, which looks along any of [`BEAMS`] beams.
//!
//! The protocol is this example's own: write a beam's number, and read the millimetres in two bytes,
//! the high one first. To use a real sensor, replace [`Scanner::range`].

use crate::PinFault;
use embedded_hal::i2c::I2c;

/// The sensor's address.
pub const ADDRESS: u8 = 0x29;
/// The beams are evenly spaced, anticlockwise from straight ahead.
pub const BEAMS: u8 = 128;
/// A reading above this means that the beam met nothing so near. One of 0 means that no echo came back.
pub const MAX_MM: u16 = 1200;

/// The sensor, with its bus.
pub struct Scanner<B>(pub B);

impl<B: I2c> Scanner<B> {
    /// The millimetres to whatever `beam` meets.
    pub fn range(&mut self, beam: u8) -> Result<u16, PinFault> {
        let mut bytes = [0; 2];
        self.0.write_read(ADDRESS, &[beam], &mut bytes).map_err(|_| PinFault::Sensor)?;
        Ok(u16::from_be_bytes(bytes))
    }
}
