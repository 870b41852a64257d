//! Which steps are legal. Sets of directions are bytes with bit `n` for direction `n`.

use crate::grid::{
    Block, Cell, Cost, Diagonal, Direction, Map, Moves, clockwise, contains, is_free, legal,
    weight_at,
};
use crate::target::HAS_MANY_REGISTERS;

/// The steps that may be taken from `cell`. Between free cells, every step can be taken back.
///
/// ```
/// use waypost::{Cell, Diagonal, Direction, grid};
///
/// let map = grid!(".#\n..");
/// assert!(grid::moves(&map, Cell::new(0, 0), Diagonal::Strict).eq([Direction::South]));
/// ```
#[inline]
pub fn moves(map: &(impl Map + ?Sized), cell: Cell, diagonal: Diagonal) -> Moves {
    if !contains(map, cell) {
        return Moves(0);
    }
    let steps = Moves(legal(free_around(map, cell, diagonal != Diagonal::Never), diagonal) as u8);
    if !map.has_edge_walls() {
        return steps;
    }
    let open = steps.filter(|&step| passes_edges(map, cell, step, diagonal));
    Moves(open.fold(0, |set, step| set | 1 << step as u8))
}

/// What the step from `cell` costs, or `None` if it is not one of its [`moves`].
pub fn step_cost(
    map: &(impl Map + ?Sized),
    cell: Cell,
    step: Direction,
    diagonal: Diagonal,
) -> Option<Cost> {
    let weight = u32::from(weight_at(map, cell.moved(step, 1)));
    let cost = Cost((Cost::step_ticks(step) * weight).into());
    moves(map, cell, diagonal).contains(step).then_some(cost)
}

/// Whether `step` from `cell` would be legal if the cell that it leads to were free.
#[inline(never)]
pub(crate) fn leads_into(
    map: &(impl Map + ?Sized),
    cell: Cell,
    step: Direction,
    rule: Diagonal,
) -> bool {
    let free = free_around(map, cell, true) | 1 << step as u8;
    let is_legal = legal(free, rule) >> step as u8 & 1 == 1;
    is_legal && (!map.has_edge_walls() || passes_edges(map, cell, step, rule))
}

/// The free neighbours of a cell on the map. The diagonal ones may be left out unless asked for.
#[inline(always)]
pub(crate) fn free_around(map: &(impl Map + ?Sized), cell: Cell, with_corners: bool) -> u32 {
    if let Some(grid) = map.as_grid() {
        return clockwise(grid.rows().block_around(cell));
    }
    if with_corners && HAS_MANY_REGISTERS {
        return weights_around(map, cell).free();
    }
    let free = |set: u32, side: Direction| {
        set | u32::from(is_free(map, cell.moved(side, 1))) << side as u8
    };
    let straight = Direction::STRAIGHT.into_iter().fold(0, free);
    if !with_corners {
        return straight;
    }
    Direction::STRAIGHT.into_iter().map(|side| side.turned(1)).fold(straight, free)
}

/// The weights around any cell. Everything off the map is a wall.
#[inline(always)]
pub(crate) fn weights_around(map: &(impl Map + ?Sized), cell: Cell) -> Block {
    #[inline(never)]
    fn at_border(map: &(impl Map + ?Sized), cell: Cell) -> Block {
        Block::of(cell, |cell| weight_at(map, cell))
    }
    let is_inside = cell.x.wrapping_sub(1) < map.width().saturating_sub(2)
        && cell.y.wrapping_sub(1) < map.height().saturating_sub(2);
    if is_inside { map.__block(cell) } else { at_border(map, cell) }
}

fn passes_edges(map: &(impl Map + ?Sized), cell: Cell, step: Direction, rule: Diagonal) -> bool {
    if !step.is_diagonal() {
        return !map.is_walled(cell, step);
    }
    let open_via = |turn: i8| {
        let (first, second) = (step.turned(turn), step.turned(-turn));
        let side = cell.moved(first, 1);
        (rule == Diagonal::Always || is_free(map, side))
            && !map.is_walled(cell, first)
            && !map.is_walled(side, second)
    };
    match rule {
        Diagonal::Strict => open_via(-1) && open_via(1),
        _ => open_via(-1) || open_via(1),
    }
}
