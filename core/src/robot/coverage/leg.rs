use crate::Cell;
use crate::grid::steps_of_line;

/// What a [`Coverage`](super::Coverage) says in one tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[must_use]
pub enum Next {
    /// Drive along this leg. It is the answer until the robot is on the leg's last cell, has strayed from it, or finds it blocked.
    Go(Leg),
    /// Stand still. It needs more ticks.
    Planning,
    /// Nothing is left that the robot can get to. When the map changes it looks again, and says this meanwhile.
    Finished,
}

/// A straight line between the centres of two cells. They are the same cell if the tool only has to work where the robot stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Leg {
    /// Where it begins.
    pub from: Cell,
    /// Where it ends.
    pub to: Cell,
    /// Whether the tool must be on. If not, the leg is only travel, and nothing on it counts as covered.
    pub is_work: bool,
}

impl Leg {
    /// Each cell that the line enters, in order. It takes a diagonal step only where it runs exactly through a corner.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        cells_after(self.from, self.to)
    }
}

pub(super) fn cells_after(from: Cell, to: Cell) -> impl Iterator<Item = Cell> {
    steps_of_line(from, to).map(|(cell, step)| cell.moved(step, 1))
}
