/// What is known of the edge between two cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Edge {
    /// Not looked at yet.
    #[default]
    Unseen = 0,
    /// Seen to be open.
    Open = 1,
    /// Seen to be a wall.
    Wall = 2,
}
