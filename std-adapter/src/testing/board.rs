use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::fmt;
use waypost::board::{Board, Query, Rule, Spot};
use waypost::{Cost, Map};

/// What is wrong with a path on a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names of the fields say it all")]
pub enum BoardFault {
    /// It does not begin at the start, or that is a wall.
    WrongStart(Spot),
    /// It does not end at the goal, or within reach of it.
    WrongEnd(Spot),
    /// No step or link of the board leads from one spot to the other.
    IllegalStep { from: Spot, to: Spot },
    /// Its steps do not add up to the cost given.
    WrongCost { stated: Cost, actual: Cost },
    /// A cheaper path exists.
    NotOptimal { cost: Cost, best: Cost },
    /// It costs more than the query's limit.
    OverLimit { cost: Cost },
    /// No path was given, but one exists at this cost.
    Missed { best: Cost },
}

impl fmt::Display for BoardFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongStart(spot) => write!(f, "the path may not begin at {spot}"),
            Self::WrongEnd(spot) => write!(f, "the path may not end at {spot}"),
            Self::IllegalStep { from, to } => {
                write!(f, "no step or link leads from {from} to {to}")
            }
            Self::WrongCost { stated, actual } => {
                write!(f, "the path costs {actual:.3}, not {stated:.3}")
            }
            Self::NotOptimal { cost, best } => {
                write!(f, "a path of {best:.3} beats this one of {cost:.3}")
            }
            Self::OverLimit { cost } => {
                write!(f, "the path costs {cost:.3}, which is over the limit")
            }
            Self::Missed { best } => write!(f, "there is a path after all, of {best:.3}"),
        }
    }
}

impl std::error::Error for BoardFault {}

/// Checks that `spots` answer `query` by the board's own steps, links and costs, that they cost `cost`, and
/// that no path is cheaper. No spots stand for "no path", which passes if there is none. It shares no search with
/// `waypost::board`.
///
/// ```
/// use waypost::prelude::*;
/// use waypost_std::testing::{BoardFault, check_board_path};
///
/// let (map, query) = (grid!(2, 2), board::Query::new((0, 0), (1, 1)));
/// let hexagons = Board::new(&map).hex(Hex::Axial);
/// check_board_path(&hexagons, query, [(0, 0), (1, 0), (1, 1)], Cost::steps(2))?;
/// assert!(check_board_path(&hexagons, query, [(0, 0), (1, 1)], Cost::steps(1)).is_err());
/// # Ok::<(), BoardFault>(())
/// ```
pub fn check_board_path(
    board: &Board<impl Map, impl Rule + ?Sized>,
    query: Query,
    spots: impl IntoIterator<Item = impl Into<Spot>>,
    cost: Cost,
) -> Result<(), BoardFault> {
    let spots: Vec<Spot> = spots.into_iter().map(Into::into).collect();
    let may_start = board.weight(query.start()) != 0 || query.get_free_start();
    let is_end = |spot| {
        board.distance(spot, query.goal()).is_some_and(|steps| steps <= query.get_within().into())
    };
    let best = may_start.then(|| least_cost(board, query.start(), is_end)).flatten();
    let best = best.filter(|&best| query.get_cost_limit().is_none_or(|limit| best <= limit));
    let Some((&first, &last)) = spots.first().zip(spots.last()) else {
        return best.map_or(Ok(()), |best| Err(BoardFault::Missed { best }));
    };
    if first != query.start() || !may_start {
        return Err(BoardFault::WrongStart(first));
    }
    let step = |(&from, &to)| board.step_cost(from, to).ok_or(BoardFault::IllegalStep { from, to });
    let actual = spots.iter().zip(&spots[1..]).map(step).sum::<Result<Cost, _>>()?;
    match best {
        _ if !is_end(last) => Err(BoardFault::WrongEnd(last)),
        _ if actual != cost => Err(BoardFault::WrongCost { stated: cost, actual }),
        Some(best) if best < cost => Err(BoardFault::NotOptimal { cost, best }),
        Some(_) => Ok(()),
        None => Err(BoardFault::OverLimit { cost }),
    }
}

fn least_cost(
    board: &Board<impl Map, impl Rule + ?Sized>,
    start: Spot,
    is_end: impl Fn(Spot) -> bool,
) -> Option<Cost> {
    let mut open = BinaryHeap::from([Reverse((Cost::ZERO, start))]);
    let mut closed = HashSet::new();
    while let Some(Reverse((cost, spot))) = open.pop() {
        if is_end(spot) {
            return Some(cost);
        } else if closed.insert(spot) {
            board.for_each_step(spot, |next, price| open.push(Reverse((cost + price, next))));
        }
    }
    None
}
