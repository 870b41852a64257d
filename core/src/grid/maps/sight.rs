use crate::grid::{Cell, Diagonal, Direction, Map, is_free, moves};

/// Whether the straight line between the centres of two cells meets no wall. It is exact, and
/// the same both ways.
///
/// Where the line runs through a corner, `diagonal` decides as it would for a step there, with
/// `Never` taken as `Strict`. On a map that [has a body](Map::has_body), the body must fit all the
/// way.
///
/// ```
/// use waypost::{Diagonal, grid};
///
/// let map = grid!("
///     ..#.
///     ....
/// ");
/// assert!(grid::line_of_sight(&map, (0, 0), (2, 1), Diagonal::Strict));
/// assert!(!grid::line_of_sight(&map, (0, 0), (3, 1), Diagonal::Strict)); // grazes the corner
/// ```
pub fn line_of_sight(
    map: &(impl Map + ?Sized),
    from: impl Into<Cell>,
    to: impl Into<Cell>,
    diagonal: Diagonal,
) -> bool {
    let (from, to) = (from.into(), to.into());
    heaviest_on_line(map, from, to, diagonal).is_some() && clears_body(map, from, to)
}

/// Whether the map's body, if it has one, fits everywhere on a line between two cells of the map.
/// It does if it fits at all four corners of each square of cell centres that the line crosses,
/// and no fence parts those corners.
pub(crate) fn clears_body(map: &(impl Map + ?Sized), from: Cell, to: Cell) -> bool {
    clears_body_beyond(map, from, to, 0)
}

/// The same, but for the first `passed` cells along the longer axis.
pub(crate) fn clears_body_beyond(
    map: &(impl Map + ?Sized),
    from: Cell,
    to: Cell,
    passed: u32,
) -> bool {
    if !map.has_body() {
        return true;
    }
    let [horizontal, vertical, _] = from.directions_to(to);
    let (across, down) = from.span(to);
    let (onwards, aside) =
        if across >= down { (horizontal, vertical) } else { (vertical, horizontal) };
    let length = across.max(down);
    let drift = across.min(down);
    // The line lies `offset / length` of a cell to the side of `cell`.
    let mut cell = from;
    let mut offset = 0;
    (0..length).all(|nth| {
        offset += drift;
        let mut lanes = 0..=u16::from(offset > 0) + u16::from(offset > length);
        let fits = nth < passed
            || lanes.all(|lane| {
                let beside = cell.moved(aside, lane);
                let ahead = beside.moved(onwards, 1);
                let is_fenced = || {
                    let is_parted = |cell| lane > 0 && map.is_walled(cell, aside.opposite());
                    map.is_walled(beside, onwards) || is_parted(beside) || is_parted(ahead)
                };
                is_free(map, beside)
                    && is_free(map, ahead)
                    && !(map.has_edge_walls() && is_fenced())
            });
        cell = cell.moved(onwards, 1);
        if offset >= length {
            cell = cell.moved(aside, 1);
            offset -= length;
        }
        fits
    })
}

/// The highest weight among the cells that a line passes through, or `None` if it meets a wall.
pub(crate) fn heaviest_on_line(
    map: &(impl Map + ?Sized),
    from: Cell,
    to: Cell,
    diagonal: Diagonal,
) -> Option<u16> {
    if !is_free(map, from) || !is_free(map, to) {
        return None;
    }
    let mut heaviest = map.weight(from);
    for (cell, step) in steps_of_line(from, to) {
        if !passes(map, cell, step, diagonal) {
            return None;
        }
        heaviest = heaviest.max(map.weight(cell.moved(step, 1)));
    }
    Some(heaviest)
}

/// Whether a line may go from `cell` to the next by `step`.
#[inline]
pub(crate) fn passes(
    map: &(impl Map + ?Sized),
    cell: Cell,
    step: Direction,
    diagonal: Diagonal,
) -> bool {
    let rule = if diagonal == Diagonal::Never { Diagonal::Strict } else { diagonal };
    moves(map, cell, rule).contains(step)
}

/// Each cell that the line between two centres leaves, and the side or corner by which it does.
#[inline]
pub(crate) fn steps_of_line(from: Cell, to: Cell) -> impl Iterator<Item = (Cell, Direction)> {
    let [horizontal, vertical, slanted] = from.directions_to(to);
    let (across, down) = from.span(to);
    // Negative if the line leaves the cell by its side, positive if by its top or bottom.
    let mut lead = down as i32 - across as i32;
    let mut next = from;
    core::iter::from_fn(move || {
        let cell = Some(next).filter(|&cell| cell != to)?;
        let (step, change): (Direction, i32) = match lead {
            ..0 => (horizontal, down as i32),
            0 => (slanted, down as i32 - across as i32),
            1.. => (vertical, -(across as i32)),
        };
        next = cell.moved(step, 1);
        lead += 2 * change;
        Some((cell, step))
    })
}
