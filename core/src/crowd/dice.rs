//! Seeded chance, for ties and for shaking a jam loose.

use super::record::{AgentRecord, IS_BACKING_UP, Record, STALLED};

/// The rules can send a few agents round the same moves for ever. So an agent that has made no progress
/// for this many ticks sometimes departs from them, though never from those that keep it safe.
const SHAKES_AFTER: u32 = 24;

/// The ways to depart, each with its chance in 256.
#[derive(Clone, Copy)]
pub(super) enum Shake {
    GoToTheBack = 6,
    JumpTheQueue = 8,
    BeginYielding = 12,
    PushWithoutLooking = 16,
    EndYielding = 24,
    IgnoreNeighbours = 64,
}

/// A linear congruential generator, of which only the high bits are used.
#[derive(Clone, Copy)]
pub(super) struct Dice(pub u32);

impl Dice {
    pub const fn new(seed: u32) -> Self {
        Self(seed.wrapping_mul(0x9E37_79B1).rotate_left(16))
    }

    /// A number of so many `bits`.
    #[inline]
    pub fn roll(&mut self, bits: u32) -> u32 {
        self.0 = self.0.wrapping_mul(747_796_405).wrapping_add(2_891_336_453);
        self.0 >> (32 - bits)
    }

    #[inline]
    pub fn shakes(&mut self, agent: &AgentRecord, shake: Shake) -> bool {
        // Backing up to a junction takes many ticks, and is of no use unless it is finished.
        let ends_retreat = || {
            matches!(shake, Shake::PushWithoutLooking | Shake::BeginYielding)
                && agent.has(IS_BACKING_UP)
        };
        agent.read(STALLED) > SHAKES_AFTER
            && self.roll(if ends_retreat() { 12 } else { 8 }) < shake as u32
    }
}
