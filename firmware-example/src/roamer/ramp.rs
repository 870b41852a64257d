//! A stepper stalls if its speed jumps, so each move speeds up and slows down evenly.

/// Speeds are in 256ths of a pulse a tick.
const FULL: u16 = 256;
/// The most that the speed changes in a tick.
const RAMP: u16 = 8;
/// The pulses in which the wheels stop from full speed, with two to spare.
const BRAKING: u16 = FULL / RAMP / 2 + 2;

#[derive(Default)]
pub(super) struct Ramp {
    /// The pulses to the end of the move. Adding some makes the move go on without slowing.
    pub left: u16,
    speed: u16,
    /// The part of the next pulse that is covered.
    covered: u16,
}

impl Ramp {
    /// Whether the wheels are about to slow down, unless the move is made longer.
    pub fn is_ending(&self) -> bool {
        self.left <= BRAKING
    }

    /// Whether to pulse in this tick.
    pub fn tick(&mut self) -> bool {
        if self.left == 0 {
            self.speed = 0;
            self.covered = 0;
            return false;
        }
        // Stopping takes the square of the speed over twice the deceleration.
        let room = 2 * u32::from(RAMP * FULL) * u32::from(self.left - 1);
        self.speed = match u32::from(self.speed).pow(2) > room {
            true => (self.speed - RAMP).max(4 * RAMP),
            false => (self.speed + RAMP).min(FULL),
        };
        self.covered += self.speed;
        let pulses = self.covered / FULL;
        self.left -= pulses;
        self.covered %= FULL;
        pulses > 0
    }
}
