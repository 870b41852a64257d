use super::moves::{Move, Pose};
use super::table::{SIDES, Table};
use crate::grid::{Edge, Stamp};
use crate::{Cell, Direction, Maze};
use core::fmt;

/// The fastest run through a maze as it was when that was planned. It lasts until the planner's next `begin`.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub(super) table: Table<&'a [u32]>,
    pub(super) map: Stamp,
    pub(super) start: Pose,
    pub(super) time: u32,
}

impl<'a> Run<'a> {
    /// The sum of its moves' times.
    pub const fn time(&self) -> u32 {
        self.time
    }

    /// Each move, with the pose in which it begins.
    fn legs(&self) -> impl Iterator<Item = (Pose, Move)> + Clone + use<'a> {
        let (table, mut pose) = (self.table, self.start);
        core::iter::from_fn(move || {
            let leg = (pose, table.move_from(pose)?);
            pose = pose.along(leg.1).last()?;
            Some(leg)
        })
    }

    /// Its moves, from the centre of the start to that of a goal.
    pub fn moves(&self) -> impl Iterator<Item = Move> + Clone + use<'a> {
        self.legs().map(|(_, the_move)| the_move)
    }

    /// Each cell that it leaves, and the side by which it does.
    pub fn steps(&self) -> impl Iterator<Item = (Cell, Direction)> + Clone + use<'a> {
        let entries = self.legs().flat_map(|(pose, the_move)| pose.along(the_move));
        entries.map(|pose| (pose.cell.moved(pose.way.opposite(), 1), pose.way))
    }

    /// Every cell from the start to the goal, both included.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + Clone + use<'a> {
        [self.start.cell].into_iter().chain(self.steps().map(|(cell, side)| cell.moved(side, 1)))
    }

    /// Its [`steps`](Self::steps) through edges that have not been seen: the walls on which it still depends.
    pub fn unseen<'m, S: AsRef<[u32]>>(
        &self,
        maze: &'m Maze<S>,
    ) -> impl Iterator<Item = (Cell, Direction)> + use<'a, 'm, S> {
        self.steps().filter(|&(cell, side)| maze.edge(cell, side) == Edge::Unseen)
    }

    /// Whether it must be planned again: a wall has turned up across it, or one that it was planned with has been taken off the maze.
    pub fn is_stale<S: AsRef<[u32]>>(&self, maze: &Maze<S>) -> bool {
        let is_wall = |cell, side| maze.edge(cell, side) == Edge::Wall;
        let has_gone = |cell| {
            SIDES.into_iter().any(|side| self.table.had_wall(cell, side) && !is_wall(cell, side))
        };
        self.steps().any(|(cell, side)| is_wall(cell, side)) || self.map.cells().any(has_gone)
    }

    /// Whether no run can be faster, whatever the unseen edges are: it is not stale, and depends on none of them.
    pub fn is_proved<S: AsRef<[u32]>>(&self, maze: &Maze<S>) -> bool {
        self.unseen(maze).next().is_none() && !self.is_stale(maze)
    }
}

impl fmt::Debug for Run<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Run({}:", self.time)?;
        self.moves().try_for_each(|the_move| write!(f, " {the_move}"))?;
        f.write_str(")")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Run<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Run({} in {} moves)", self.time, self.moves().count());
    }
}
