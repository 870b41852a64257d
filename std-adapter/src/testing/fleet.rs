use crate::path::step_between;
use std::collections::HashMap;
use std::fmt;
use waypost::grid::moves;
use waypost::{Cell, Diagonal, Map};

/// What is wrong with one tick of a fleet. Agents are named by their places in the lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Collision {
    /// The two lists differ in length.
    Miscounted,
    /// The agent jumps, or takes a step that a wall or the diagonal rule forbids.
    IllegalStep(usize),
    /// The two end on one cell.
    SameCell(usize, usize),
    /// The two change places.
    Swap(usize, usize),
    /// The diagonal steps of the two cross.
    Crossing(usize, usize),
}

impl fmt::Display for Collision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Miscounted => write!(f, "there are not as many agents after the tick as before"),
            Self::IllegalStep(agent) => write!(f, "the step of agent {agent} is not legal"),
            Self::SameCell(a, b) => write!(f, "agents {a} and {b} end on one cell"),
            Self::Swap(a, b) => write!(f, "agents {a} and {b} swap places"),
            Self::Crossing(a, b) => write!(f, "agents {a} and {b} cross diagonally"),
        }
    }
}

impl std::error::Error for Collision {}

/// Checks one tick of any fleet, from each agent's cell `before` and `after` it. An agent may stay
/// where it is, even on a cell that has become a wall. This shares no code with `waypost::crowd`.
///
/// ```
/// use waypost::{Diagonal, grid};
/// use waypost_std::testing::{Collision, check_tick};
///
/// let (map, before) = (grid!(3, 1), [(0, 0), (1, 0)]);
/// assert_eq!(check_tick(&map, Diagonal::Never, before, [(1, 0), (2, 0)]), Ok(()));
/// assert_eq!(check_tick(&map, Diagonal::Never, before, [(1, 0), (0, 0)]), Err(Collision::Swap(0, 1)));
/// ```
pub fn check_tick(
    map: &(impl Map + ?Sized),
    diagonal: Diagonal,
    before: impl IntoIterator<Item = impl Into<Cell>>,
    after: impl IntoIterator<Item = impl Into<Cell>>,
) -> Result<(), Collision> {
    let before: Vec<_> = before.into_iter().map(Into::into).collect();
    check(&map, diagonal, &before, &after.into_iter().map(Into::into).collect::<Vec<_>>())
}

fn check(
    map: &dyn Map,
    diagonal: Diagonal,
    before: &[Cell],
    after: &[Cell],
) -> Result<(), Collision> {
    if before.len() != after.len() {
        return Err(Collision::Miscounted);
    }
    let mut ends = HashMap::new();
    let mut middles = HashMap::new();
    for (agent, (&from, &to)) in before.iter().zip(after).enumerate() {
        let is_legal =
            step_between(from, to).is_some_and(|step| moves(map, from, diagonal).contains(step));
        if from != to && !is_legal {
            return Err(Collision::IllegalStep(agent));
        }
        if let Some(other) = ends.insert(to, agent) {
            return Err(Collision::SameCell(other, agent));
        }
        // Two steps meet on the way exactly if they have the same middle.
        let middle = [(from.x, to.x), (from.y, to.y)].map(|(a, b)| u32::from(a) + u32::from(b));
        if let Some(other) = middles.insert(middle, agent) {
            return Err(if before[other] == to { Collision::Swap } else { Collision::Crossing }(
                other, agent,
            ));
        }
    }
    Ok(())
}
