//! The colours, few enough for a GIF.

/// An index into the palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ink(pub u8);

/// Levels of weight, from the lightest.
pub(super) const SHADES: u8 = 10;
/// Levels of the order of exploration, from the first.
pub(super) const HUES: u8 = 23;

/// The colours of the constants of [`Ink`]. Path and marks differ in shape as well as colour.
const FIXED: [[u8; 3]; 8] = [
    [255, 255, 255],
    [38, 44, 58],
    [160, 166, 172],
    [244, 204, 200],
    [214, 32, 78],
    [0, 140, 84],
    [32, 84, 226],
    [0, 0, 0],
];

/// The colours of agents, which follow the floors and fill the palette.
const AGENTS: [[u8; 3]; 8] = [
    [0, 114, 178],
    [230, 159, 0],
    [0, 158, 115],
    [213, 94, 0],
    [86, 180, 233],
    [204, 121, 167],
    [112, 66, 180],
    [130, 140, 30],
];
const FIRST_AGENT: u8 = Ink::floor(SHADES - 1, HUES).0 + 1;

impl Ink {
    pub const PAGE: Self = Self(0);
    pub const WALL: Self = Self(1);
    pub const UNKNOWN: Self = Self(2);
    pub const MARGIN: Self = Self(3);
    pub const PATH: Self = Self(4);
    pub const START: Self = Self(5);
    pub const GOAL: Self = Self(6);
    /// In a frame of a GIF, shows the frame before.
    pub const UNCHANGED: Self = Self(7);

    /// A free cell. `hue` is 0 if it was not explored, and otherwise from 1 to [`HUES`].
    pub const fn floor(shade: u8, hue: u8) -> Self {
        Self(FIXED.len() as u8 + hue * SHADES + shade)
    }

    #[cfg(feature = "cli")]
    pub const fn agent(nth: usize) -> Self {
        Self(FIRST_AGENT + (nth % AGENTS.len()) as u8)
    }

    /// The shade and hue of a [`Ink::floor`].
    pub fn as_floor(self) -> Option<(u8, u8)> {
        self.0.checked_sub(FIXED.len() as u8).map(|index| (index % SHADES, index / SHADES))
    }

    pub fn rgb(self) -> [u8; 3] {
        let Some((shade, hue)) = self.as_floor() else { return FIXED[usize::from(self.0)] };
        let first = [140.0, 196.0, 250.0];
        let middle = [160.0, 228.0, 196.0];
        let last = [255.0, 222.0, 110.0];
        let base = match 2.0 * (f32::from(hue) - 1.0) / f32::from(HUES - 1) {
            ..0.0 => [244.0, 243.0, 238.0],
            share @ ..1.0 => mix(first, middle, share),
            share => mix(middle, last, share - 1.0),
        };
        mix(base, [60.0, 56.0, 52.0], 0.62 * f32::from(shade) / f32::from(SHADES - 1))
            .map(|it| it as u8)
    }
}

fn mix(from: [f32; 3], to: [f32; 3], share: f32) -> [f32; 3] {
    std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * share)
}

/// Red, green and blue of every ink in turn.
pub(super) fn table() -> Vec<u8> {
    (0..FIRST_AGENT).map(|index| Ink(index).rgb()).chain(AGENTS).flatten().collect()
}
