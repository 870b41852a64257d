/// What a search has used so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Stats {
    /// Nodes whose successors were generated. Sweeps count every cell of the chunks that they worked on.
    pub expanded: u32,
    /// Units of [`Budget`](crate::Budget) spent.
    pub work: u32,
    /// The most workspace in use at once, in bytes.
    pub peak_bytes: usize,
}

impl Stats {
    pub(crate) const ZERO: Self = Self { expanded: 0, work: 0, peak_bytes: 0 };

    /// [`Stats::peak_bytes`] in the 32-bit words that size a grid [`Planner`](crate::Planner).
    pub const fn peak_words(&self) -> usize {
        self.peak_bytes.div_ceil(4)
    }
}
