//! What a real sensor and real wheels get wrong.

use crate::roamer::scanner::MAX_MM;

/// Of a hundred readings, so many are false echoes, and so many more are dropouts.
const FAULTS_PER_HUNDRED: u32 = 2;
const RANGE_ERROR_MM: i32 = 10;
/// The robot's true place wanders up to this far from the one that it believes, along each axis.
const MOST_DRIFT_MM: i32 = 25;

pub(super) struct Noise {
    state: u32,
    pub drift: (i32, i32),
}

impl Noise {
    pub const fn new(seed: u32) -> Self {
        Self { state: seed.wrapping_mul(0x9E37_79B9) | 1, drift: (0, 0) }
    }

    /// A number below `count`, by xorshift.
    fn below(&mut self, count: u32) -> u32 {
        self.state ^= self.state << 13;
        self.state ^= self.state >> 17;
        self.state ^= self.state << 5;
        (self.state >> 8) % count
    }

    fn up_to(&mut self, most: i32) -> i32 {
        self.below(2 * most as u32 + 1) as i32 - most
    }

    /// What the sensor says of a true `range`.
    pub fn reading(&mut self, range: u16) -> u16 {
        match self.below(100) / FAULTS_PER_HUNDRED {
            0 => 1 + self.below(range.clamp(1, MAX_MM).into()) as u16,
            1 => 0,
            _ => range.saturating_add_signed(self.up_to(RANGE_ERROR_MM) as i16),
        }
    }

    /// Lets the wheels slip a little, as they do in each move.
    pub fn slip(&mut self) {
        let (x, y) = self.drift;
        let x = (x + self.up_to(4)).clamp(-MOST_DRIFT_MM, MOST_DRIFT_MM);
        let y = (y + self.up_to(4)).clamp(-MOST_DRIFT_MM, MOST_DRIFT_MM);
        self.drift = (x, y);
    }
}
