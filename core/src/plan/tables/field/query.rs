use crate::grid::Distance;
use crate::plan::End;
use crate::plan::goal::sealed;
use crate::{Cell, Cost, Diagonal};

/// What a [`Field`](super::Field) measures. `S` is a [`Cell`], a pair, a list of cells, or
/// [`Priced`] goals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct FieldQuery<S = Cell> {
    pub(super) sources: S,
    pub(super) is_inward: bool,
    pub(super) diagonal: Diagonal,
    pub(super) cost_limit: Cost,
    pub(super) within: Distance,
    pub(super) free_start: bool,
    pub(super) free_goal: bool,
}

impl<I: IntoIterator<Item = (Cell, Cost)> + Clone> FieldQuery<Priced<I>> {
    /// The least cost from each cell to one of `goals`, with that goal's own cost added. So a goal
    /// that costs 5 less draws an agent from 5 steps farther. Each may cost up to 450,000 steps.
    pub const fn to_cheapest(goals: I) -> Self {
        Self::new(Priced(goals), true)
    }
}

impl<S> FieldQuery<S> {
    /// The cost from each cell to the nearest of `goals`.
    pub const fn to<A: AsRef<[Cell]>>(goals: S) -> Self
    where
        S: End<A>,
    {
        Self::new(goals, true)
    }

    /// The cost from the nearest of `starts` to each cell. It differs only on weighted maps.
    pub const fn out_of<A: AsRef<[Cell]>>(starts: S) -> Self
    where
        S: End<A>,
    {
        Self::new(starts, false)
    }

    const fn new(sources: S, is_inward: bool) -> Self {
        let diagonal = Diagonal::Strict;
        let cost_limit = Cost::MAX;
        Self {
            sources,
            is_inward,
            diagonal,
            cost_limit,
            within: Distance::ZERO,
            free_start: false,
            free_goal: false,
        }
    }

    /// Sets when diagonal steps are allowed; the default is [`Diagonal::Strict`].
    pub const fn diagonal(mut self, rule: Diagonal) -> Self {
        self.diagonal = rule;
        self
    }

    /// Makes a goal, or a start, of every free cell within `distance` of one. That cell itself may
    /// be a wall.
    pub const fn within(mut self, distance: Distance) -> Self {
        self.within = distance;
        self
    }

    /// Lets a path begin on a blocked cell. In a field [`to`](Self::to) goals, each wall beside a
    /// cell that is reached then has a cost and a next step too.
    pub const fn free_start(mut self, allow: bool) -> Self {
        self.free_start = allow;
        self
    }

    /// In a field [`to`](Self::to) goals, lets one be a blocked cell, such as the one that a target
    /// occupies. It then weighs 1, and the last step leads into it. Other walls
    /// [`within`](Self::within) reach of it stay closed.
    pub const fn free_goal(mut self, allow: bool) -> Self {
        self.free_goal = allow;
        self
    }

    /// Leaves cells that cost more than `limit` unreached.
    pub const fn cost_limit(mut self, limit: Cost) -> Self {
        self.cost_limit = limit;
        self
    }
}

/// Goals that each have a cost of their own, from [`FieldQuery::to_cheapest`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Priced<I>(I);

/// What a field spreads from: a [`Cell`], a list of cells, or [`Priced`] goals.
pub trait Sources: List {}
impl<T: List> Sources for T {}

pub trait List {
    const IS_PRICED: bool;
    fn entries(&self) -> impl Iterator<Item = (Cell, Cost)>;
}

impl<T: AsRef<[Cell]>> List for T {
    const IS_PRICED: bool = false;

    fn entries(&self) -> impl Iterator<Item = (Cell, Cost)> {
        self.as_ref().iter().map(|&cell| (cell, Cost::ZERO))
    }
}

impl<I: IntoIterator<Item = (Cell, Cost)> + Clone> List for Priced<I> {
    const IS_PRICED: bool = true;

    fn entries(&self) -> impl Iterator<Item = (Cell, Cost)> {
        self.0.clone().into_iter()
    }
}

impl<I> sealed::End<Self> for Priced<I> {
    fn into_end(self) -> Self {
        self
    }
}
