use waypost::{Budget, Cell, Direction, Error};

/// Where the robot is and which way it faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pose {
    /// The cell under the robot.
    pub cell: Cell,
    /// The way ahead.
    pub heading: Direction,
}

/// What a [`Strategy`] wants next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// It needs another slice of time.
    Wait,
    /// Go one cell this way.
    Go(Direction),
    /// Go half a cell this way, which may be a diagonal from one gap to the next. It is at full speed and without
    /// sensing, since the way is known.
    Sprint(Direction),
    /// The job is done.
    Arrived,
}

/// The part of a robot that keeps a map and chooses the way.
pub trait Strategy {
    /// Takes in what a sensor says about one `side` of `cell`.
    fn observe(&mut self, cell: Cell, side: Direction, is_wall: bool);

    /// Plans for at most about `budget`.
    fn advise(&mut self, pose: Pose, budget: Budget) -> Result<Order, Error>;
}

impl<S: Strategy> Strategy for &mut S {
    fn observe(&mut self, cell: Cell, side: Direction, is_wall: bool) {
        S::observe(self, cell, side, is_wall);
    }

    fn advise(&mut self, pose: Pose, budget: Budget) -> Result<Order, Error> {
        S::advise(self, pose, budget)
    }
}
