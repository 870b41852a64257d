//! A field's own record of its sources, which repairs need.
//!
//! ```text
//! | costs | open list →          | sources, by falling position |
//! ```

use super::super::dijkstra::Origin;
use super::super::{Cheapest, Dijkstra};
use crate::Cell;
use crate::Error;
use crate::grid::PackedCell;
use crate::storage::{heap::Heap, read, write};

/// Entries of a cell, tagged with its [`Origin`], and its cost.
#[derive(Clone, Copy)]
pub(super) struct Record<'a>(pub &'a [u32]);

impl Record<'_> {
    pub fn cost_at(self, cell: Cell, origin: Origin) -> Option<u32> {
        let wanted = origin.tag(cell).0;
        let mut range = 0..self.0.len() / 2;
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

    pub fn get(self, nth: usize) -> Option<(PackedCell, u32)> {
        read(self.0, nth.wrapping_mul(2)).map(|[cell, cost]| (PackedCell(cell), cost))
    }
}

/// Calls its second argument with each source of an origin, a cell of the map, and its cost.
pub(super) type Walk<'a> = &'a dyn Fn(Origin, &mut dyn FnMut(Cell, u32));

/// Queues the sources that can be used, each once at its least cost. If there is room, it also
/// records them all at the end of `words`, and gives how many words that took.
pub(super) fn add(
    search: &mut Dijkstra,
    words: &mut [u32],
    each: Walk,
    is_free: &dyn Fn(Cell) -> bool,
) -> Result<Option<usize>, Error> {
    let (table, rest) =
        words.split_at_mut_checked(search.table_words()).ok_or(Error::WorkspaceFull)?;
    let width = search.map.width;
    // The named ones are counted last and queued first, which saves finding their costs twice.
    let nearby_count = least_costs(table, width, each, Origin::Nearby).count;
    let mut cheapest = least_costs(table, width, each, Origin::Named);
    let length = Some(2 * (cheapest.count + nearby_count));
    let length = length.filter(|&length| length <= rest.len() / 2);
    let (queue, record) =
        rest.split_at_mut_checked(rest.len() - length.unwrap_or(0)).ok_or(Error::WorkspaceFull)?;

    let mut sorter = <Heap>::EMPTY;
    let mut result = Ok(());
    let mut queue_all = |cheapest: &mut Cheapest, origin: Origin| {
        each(origin, &mut |cell, _| {
            let Some(cost) = cheapest.take(cell.index(width)) else { return };
            let source = origin.tag(cell);
            sorter.try_push(record, &mut 0, [source.0, cost]);
            if result.is_ok() && (search.takes_wall(source) || is_free(cell)) {
                result = search.push_node(queue, source, cost);
            }
        });
    };
    queue_all(&mut cheapest, Origin::Named);
    queue_all(&mut least_costs(table, width, each, Origin::Nearby), Origin::Nearby);
    while let Some(entry) = sorter.pop::<2>(record) {
        write(record, 2 * sorter.len, entry);
    }
    debug_assert!(record.as_chunks::<2>().0.is_sorted_by(|a, b| a > b), "lookups bisect it");
    result.map(|()| length)
}

fn least_costs<'a>(table: &'a mut [u32], width: u16, each: Walk, origin: Origin) -> Cheapest<'a> {
    Cheapest::new(table, &|visit| each(origin, &mut |cell, cost| visit(cell.index(width), cost)))
}
