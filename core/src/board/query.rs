use super::extent::Extent;
use super::{Board, Rule, Spot};
use crate::{Cost, Error, Map};

/// What to search a board for. For the nearest of several goals, use a [`Field`](super::Field).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Query {
    pub(super) start: Spot,
    pub(super) goal: Spot,
    pub(super) within: u16,
    pub(super) free_start: bool,
    pub(super) cost_limit: Cost,
}

impl Query {
    /// The cheapest path from one spot to another. A board has no partial paths, and for several goals
    /// there is its [`Field`](super::Field).
    pub fn new(start: impl Into<Spot>, goal: impl Into<Spot>) -> Self {
        let (start, goal) = (start.into(), goal.into());
        Self { start, goal, within: 0, free_start: false, cost_limit: Cost::MAX }
    }

    /// Ends at the cheapest free spot whose [`Board::distance`] from the goal is at most `steps`. The
    /// goal itself may be a wall, and 1 stops beside it.
    ///
    /// It counts steps, since a board may have no straight lines; a grid's
    /// [`within`](crate::Query::within) measures as the crow flies.
    pub const fn within(mut self, steps: u16) -> Self {
        self.within = steps;
        self
    }

    /// Lets the path begin on a blocked spot, such as the one that the unit itself occupies.
    pub const fn free_start(mut self, allow: bool) -> Self {
        self.free_start = allow;
        self
    }

    /// Treats whatever costs more than `limit` to reach as unreachable.
    pub const fn cost_limit(mut self, limit: Cost) -> Self {
        self.cost_limit = limit;
        self
    }

    /// The start.
    pub const fn start(&self) -> Spot {
        self.start
    }

    /// The goal.
    pub const fn goal(&self) -> Spot {
        self.goal
    }

    /// What [`Query::within`] set.
    pub const fn get_within(&self) -> u16 {
        self.within
    }

    /// What [`Query::free_start`] set.
    pub const fn get_free_start(&self) -> bool {
        self.free_start
    }

    /// What [`Query::cost_limit`] set.
    pub fn get_cost_limit(&self) -> Option<Cost> {
        Some(self.cost_limit).filter(|&limit| limit != Cost::MAX)
    }

    pub(super) fn check(
        &self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        extent: &Extent,
    ) -> Result<(), Error> {
        let is_free = |spot| board.weight(spot) != 0 || self.free_start && spot == self.start;
        if !extent.contains(self.start) {
            Err(Error::StartOffMap)
        } else if !extent.contains(self.goal) {
            Err(Error::GoalOffMap)
        } else if !is_free(self.start) {
            Err(Error::StartBlocked)
        } else if self.within == 0 && !is_free(self.goal) {
            Err(Error::GoalBlocked)
        } else {
            Ok(())
        }
    }
}
