use crate::{Cell, Direction};
use core::fmt;

/// What a [`Navigator`](super::Navigator) says in one tick. For all but `Go`, stand still.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[must_use]
pub enum Advice {
    /// Head this way. Every step to `to` is open on the map as it is now.
    #[non_exhaustive]
    Go {
        /// The next step.
        direction: Direction,
        /// The farthest cell to drive to in that direction, at most eight steps away.
        to: Cell,
    },
    /// It needs more ticks to find a way.
    Planning,
    /// The traveller is at its goal.
    Arrived,
    /// No frontier is left that the explorer can reach and has not stood at.
    Explored,
    /// There is no way for now. The navigator tries again when the map changes, and says this
    /// meanwhile unless that search gets much farther.
    NoWay(Hindrance),
}

/// Why a navigator has no way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Hindrance {
    /// The traveller cannot leave a margin, is shut into no more cells than its goal is, or is an
    /// explorer that is cut off from where it set out.
    BoxedIn,
    /// The goal is shut into fewer cells than the traveller is.
    GoalWalledIn,
    /// The traveller fits nowhere near enough to the goal.
    GoalBlocked,
}

impl fmt::Display for Hindrance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BoxedIn => "the traveller is boxed in",
            Self::GoalWalledIn => "the goal is walled in",
            Self::GoalBlocked => "the goal is blocked",
        })
    }
}
