use crate::path::step_between;
use crate::{OwnedPath, Planner};
use std::fmt;
use waypost::grid::{line, line_of_sight, step_cost};
use waypost::plan::{End, Goal, Relaxed, Where};
use waypost::{Cell, Cost, Diagonal, Dijkstra, Error, Map, Path, Query};

/// What is wrong with a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names of the fields say it all")]
pub enum Fault {
    /// It has no cells.
    Empty,
    /// It begins on a wall, off the map or on a cell that is not a start.
    WrongStart(Cell),
    /// It ends neither on a goal nor, where the query accepts that, as near one as possible.
    WrongEnd(Cell),
    /// Two cells are not neighbours, or a wall or the diagonal rule forbids the step.
    IllegalStep { from: Cell, to: Cell },
    /// Its steps do not add up to the cost given.
    WrongCost { stated: Cost, actual: Cost },
    /// A cheaper path exists.
    NotOptimal { cost: Cost, best: Cost },
    /// The reference search ends in this error, so there should be no path.
    Unexpected(Error),
    /// No path was given, but one exists at this cost.
    Missed { best: Cost },
    /// The search ended in one error, and the reference search in another.
    WrongError { stated: Error, actual: Error },
    /// The line between two waypoints meets a wall.
    BlockedLine { from: Cell, to: Cell },
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "the path has no cells"),
            Self::WrongStart(cell) => {
                write!(f, "the path begins at {cell}, which is no free start")
            }
            Self::WrongEnd(cell) => write!(f, "the path ends at {cell}, short of the goal"),
            Self::IllegalStep { from, to } => {
                write!(f, "the step from {from} to {to} is not legal")
            }
            Self::WrongCost { stated, actual } => {
                write!(f, "the stated cost is {stated:.3}, but the steps cost {actual:.3}")
            }
            Self::NotOptimal { cost, best } => {
                write!(f, "the path costs {cost:.3}, but the best costs {best:.3}")
            }
            Self::Unexpected(error) => write!(f, "there should be no path: {error}"),
            Self::Missed { best } => write!(f, "no path was given, but one costs {best:.3}"),
            Self::WrongError { stated, actual } => {
                write!(f, "the error is {stated:?}, but it should be {actual:?}")
            }
            Self::BlockedLine { from, to } => {
                write!(f, "the line from {from} to {to} meets a wall")
            }
        }
    }
}

impl std::error::Error for Fault {}

/// What it costs to walk `cells`, if every step is legal.
pub fn path_cost(
    map: &(impl Map + ?Sized),
    diagonal: Diagonal,
    cells: &[Cell],
) -> Result<Cost, Fault> {
    let &first = cells.first().ok_or(Fault::Empty)?;
    if first.x >= map.width() || first.y >= map.height() || map.weight(first) == 0 {
        return Err(Fault::WrongStart(first));
    }
    steps_cost(map, diagonal, cells)
}

fn steps_cost(
    map: &(impl Map + ?Sized),
    diagonal: Diagonal,
    cells: &[Cell],
) -> Result<Cost, Fault> {
    let step = |pair: &[Cell]| {
        let (from, to) = (pair[0], pair[1]);
        let cost = step_between(from, to).and_then(|step| step_cost(map, from, step, diagonal));
        cost.ok_or(Fault::IllegalStep { from, to })
    };
    cells.windows(2).map(step).sum()
}

/// Checks that `cells` answer `query` with legal steps, cost `cost`, and are as cheap as the
/// path of Dijkstra's algorithm. It knows nothing of turn costs; use [`path_cost`] with those.
/// [`Check`] takes paths in other forms.
///
/// ```
/// use waypost::{Cell, Cost, Query, grid};
/// use waypost_std::testing::{Fault, check_path};
///
/// let (map, query) = (grid!(2, 2), Query::new((0, 0), (1, 1)));
/// let detour = [(0, 0), (1, 0), (1, 1)].map(Cell::from);
/// let fault = Fault::NotOptimal { cost: Cost::steps(2), best: Cost::DIAGONAL };
/// assert_eq!(check_path(&map, query, detour, Cost::steps(2)), Err(fault));
/// ```
pub fn check_path<S: AsRef<[Cell]>, G: Goal>(
    map: &(impl Map + ?Sized),
    query: Query<impl End<S>, impl End<G>>,
    cells: impl IntoIterator<Item = Cell>,
    cost: Cost,
) -> Result<(), Fault> {
    let cells: Vec<_> = cells.into_iter().collect();
    Check::new(map, query).steps(&cells, Some(cost))
}

/// Judges answers to one query, in whatever form your code gives them, against Dijkstra's algorithm.
///
/// Each method takes cells or pairs, owned or borrowed. An empty list stands for "no path", which
/// passes if there is none. A partial path passes if the query accepts one.
///
/// ```
/// use waypost::{Query, grid};
/// use waypost_std::testing::Check;
///
/// let map = grid!("
///     ...#.
///     ...#.
/// ");
/// let check = Check::new(&map, Query::new((0, 0), (2, 1)));
/// check.cells(&[(0, 0), (1, 0), (2, 1)])?;
/// check.smoothed([(0, 0), (2, 1)])?;
/// Check::new(&map, Query::new((0, 0), (4, 0))).no_path()?;
/// # Ok::<(), waypost_std::testing::Fault>(())
/// ```
#[derive(Debug)]
pub struct Check<'a, M: ?Sized, S = Cell, G = Cell> {
    map: &'a M,
    query: Query<S, G>,
}

impl<'a, M: Map + ?Sized, S: AsRef<[Cell]>, G: Goal> Check<'a, M, S, G> {
    /// A judge of answers to `query` on `map`.
    pub fn new(map: &'a M, query: Query<impl End<S>, impl End<G>>) -> Self {
        Self { map, query: query.with_cells() }
    }

    /// Checks every cell of a path.
    pub fn cells(&self, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Result<(), Fault> {
        let cells = collect(cells);
        if cells.is_empty() { self.no_path() } else { self.steps(&cells, None) }
    }

    /// Checks a path's corners, between which it runs straight or diagonally.
    pub fn waypoints(
        &self,
        corners: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), Fault> {
        let corners = collect(corners);
        let mut cells = Vec::from_iter(corners.first().copied());
        for (&from, &to) in corners.iter().zip(corners.iter().skip(1)) {
            cells.extend(&run(from, to).ok_or(Fault::IllegalStep { from, to })?[1..]);
        }
        self.cells(cells)
    }

    /// Checks waypoints that are joined by lines at any angle. Each line must be clear, and their
    /// length, at the map's lowest weight, must cost no more than the best path of steps.
    pub fn smoothed(&self, points: impl IntoIterator<Item = impl Into<Cell>>) -> Result<(), Fault> {
        let points = collect(points);
        let Some(&last) = points.last() else { return self.no_path() };
        let rule = self.query.get_diagonal();
        let mut length = 0.0;
        self.start(points[0])?;
        for (&from, &to) in points.iter().zip(&points[1..]) {
            let is_walked =
                run(from, to).is_some_and(|run| steps_cost(self.map, rule, &run).is_ok());
            if !is_walked && !line_of_sight(self.map, from, to, rule) {
                return Err(Fault::BlockedLine { from, to });
            }
            length += f64::from(from.x.abs_diff(to.x)).hypot(from.y.abs_diff(to.y).into());
        }
        let least = Cost::STRAIGHT.ticks() as f64 * f64::from(self.map.min_weight());
        let cost = Cost::from_ticks((length * least) as u64);
        let best = self.best_to(last)?;
        if cost <= best { Ok(()) } else { Err(Fault::NotOptimal { cost, best }) }
    }

    /// Checks that there is indeed no path.
    pub fn no_path(&self) -> Result<(), Fault> {
        self.reference().map_or(Ok(()), |path| Err(Fault::Missed { best: path.cost() }))
    }

    /// Checks whatever a planner gave: a path and its cost, or the right error.
    pub fn result(&self, result: Result<Path<'_>, Error>) -> Result<(), Fault> {
        match result {
            Ok(path) => self.steps(&collect(path.cells()), Some(path.cost())),
            Err(stated) => match self.reference() {
                Err(actual) if actual != stated => Err(Fault::WrongError { stated, actual }),
                _ => self.no_path(),
            },
        }
    }

    fn steps(&self, cells: &[Cell], stated: Option<Cost>) -> Result<(), Fault> {
        let (&first, &last) = cells.first().zip(cells.last()).ok_or(Fault::Empty)?;
        let rule = self.query.get_diagonal();
        let cost = match self.query.get_free_start() {
            true => steps_cost(self.map, rule, cells)?,
            false => path_cost(self.map, rule, cells)?,
        };
        self.start(first)?;
        if let Some(stated) = stated.filter(|&stated| stated != cost) {
            return Err(Fault::WrongCost { stated, actual: cost });
        }
        let best = self.best_to(last)?;
        if cost == best { Ok(()) } else { Err(Fault::NotOptimal { cost, best }) }
    }

    fn start(&self, first: Cell) -> Result<(), Fault> {
        if self.query.starts().contains(&first) { Ok(()) } else { Err(Fault::WrongStart(first)) }
    }

    /// The least cost, if a path may end at `last`.
    fn best_to(&self, last: Cell) -> Result<Cost, Fault> {
        let miss = |cell: &Cell| {
            let squared = |a: u16, b: u16| u64::from(a.abs_diff(b)).pow(2);
            let goals = self.query.goals().iter();
            goals.map(|goal| squared(goal.x, cell.x) + squared(goal.y, cell.y)).min()
        };
        let best = self.reference().map_err(Fault::Unexpected)?;
        match (self.query.is_goal(last), best.is_partial()) {
            (true, false) => Ok(best.cost()),
            // Only a cost limit keeps the reference from a goal that legal steps reach.
            (true, true) => Err(Fault::Unexpected(Error::Unreachable)),
            (false, true) if miss(&last) == best.cells().last().and_then(miss) => Ok(best.cost()),
            (false, _) => Err(Fault::WrongEnd(last)),
        }
    }

    fn reference(&self) -> Result<OwnedPath, Error> {
        let asked = &self.query;
        let plain = Query::between(asked.starts(), asked.goals())
            .diagonal(asked.get_diagonal())
            .partial(asked.get_partial())
            .cost_limit(asked.get_cost_limit().unwrap_or(Cost::MAX))
            .within(asked.get_within())
            .free_start(asked.get_free_start());
        reference(&self.map, plain, &|cell| asked.is_goal(cell))
    }
}

/// Not generic, so that a user's tests do not compile the search again for each map and query.
fn reference(
    map: &dyn Map,
    query: Query<&[Cell], Relaxed<&[Cell]>>,
    is_goal: &dyn Fn(Cell) -> bool,
) -> Result<OwnedPath, Error> {
    let mut planner = Planner::new();
    if !query.goals().is_empty() {
        return planner.find(map, Dijkstra, query).map(OwnedPath::from);
    }
    let anywhere = Query::between(query.starts(), Where(is_goal))
        .diagonal(query.get_diagonal())
        .cost_limit(query.get_cost_limit().unwrap_or(Cost::MAX))
        .free_start(query.get_free_start());
    planner.find(map, Dijkstra, anywhere).map(OwnedPath::from)
}

fn collect(cells: impl IntoIterator<Item = impl Into<Cell>>) -> Vec<Cell> {
    cells.into_iter().map(Into::into).collect()
}

/// The cells from one to another, if they share a row, a column or a diagonal.
fn run(from: Cell, to: Cell) -> Option<Vec<Cell>> {
    (from == to || from.direction_to(to).is_some()).then(|| line(from, to.to_i32()).collect())
}
