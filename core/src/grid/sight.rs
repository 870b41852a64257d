use super::{Cell, Diagonal, Direction, Map, is_free, moves};

/// Whether the straight line between the centres of two cells meets no wall. It is exact, and
/// the same both ways.
///
/// Where the line runs through a corner, `diagonal` decides as it would for a step there, with
/// `Never` taken as `Strict`.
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
    heaviest_on_line(map, from.into(), to.into(), diagonal).is_some()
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
    let rule = if diagonal == Diagonal::Never { Diagonal::Strict } else { diagonal };
    let [horizontal, vertical, slanted] = from.directions_to(to);
    let (across, down) = from.span(to);
    // Negative if the line leaves the cell by its side, positive if by its top or bottom.
    let mut lead = down as i32 - across as i32;
    let (mut cell, mut heaviest) = (from, map.weight(from));
    while cell != to {
        let (step, change): (Direction, i32) = match lead {
            ..0 => (horizontal, down as i32),
            0 => (slanted, down as i32 - across as i32),
            1.. => (vertical, -(across as i32)),
        };
        if !moves(map, cell, rule).contains(step) {
            return None;
        }
        (cell, lead) = (cell.moved(step, 1), lead + 2 * change);
        heaviest = heaviest.max(map.weight(cell));
    }
    Some(heaviest)
}
