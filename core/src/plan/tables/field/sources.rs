//! A field's own record of its sources, which repairs need.
//!
//! ```text
//! | costs | open list →          | sources, by falling position |
//! ```

use super::super::{Cheapest, Dijkstra};
use crate::Cell;
use crate::Error;
use crate::grid::PackedCell;
use crate::storage::{heap::Heap, read, write};

/// Entries of a packed cell and its cost.
#[derive(Clone, Copy)]
pub(super) struct Record<'a>(pub &'a [u32]);

impl Record<'_> {
    pub fn cost_at(self, cell: Cell) -> Option<u32> {
        let (wanted, mut range) = (PackedCell::new(cell, 0).0, 0..self.0.len() / 2);
        while !range.is_empty() {
            let middle = range.start + range.len() / 2;
            match read(self.0, 2 * middle)? {
                [found, cost] if found == wanted => return Some(cost),
                [found, _] if found > wanted => range.start = middle + 1,
                _ => range.end = middle,
            }
        }
        None
    }

    pub fn get(self, nth: usize) -> Option<(Cell, u32)> {
        read(self.0, nth.wrapping_mul(2)).map(|[cell, cost]| (PackedCell(cell).cell(), cost))
    }
}

/// Calls its argument with each source, a cell of the map, and its cost.
pub(super) type Walk<'a> = &'a dyn Fn(&mut dyn FnMut(Cell, u32));

/// Queues the sources that are `usable`, each once at its least cost. If there is room, it also
/// records them all at the end of `words`, and gives how many words that took.
pub(super) fn add(
    search: &mut Dijkstra,
    words: &mut [u32],
    each: Walk,
    usable: &dyn Fn(Cell) -> bool,
) -> Result<Option<usize>, Error> {
    let (table, rest) =
        words.split_at_mut_checked(search.table_words()).ok_or(Error::WorkspaceFull)?;
    let width = search.map.width;
    let mut cheapest =
        Cheapest::new(table, &|visit| each(&mut |cell, cost| visit(cell.index(width), cost)));
    let length = Some(2 * cheapest.count).filter(|&length| length <= rest.len() / 2);
    let (queue, record) =
        rest.split_at_mut_checked(rest.len() - length.unwrap_or(0)).ok_or(Error::WorkspaceFull)?;
    let (mut sorter, mut result) = (<Heap>::EMPTY, Ok(()));
    each(&mut |cell, _| {
        if let Some(cost) = cheapest.take(cell.index(width)) {
            sorter.try_push(record, &mut 0, [PackedCell::new(cell, 0).0, cost]);
            result = result
                .and_then(|()| if usable(cell) { search.push(queue, cell, cost) } else { Ok(()) });
        }
    });
    while let Some(entry) = sorter.pop::<2>(record) {
        write(record, 2 * sorter.len, entry);
    }
    result.map(|()| length)
}
