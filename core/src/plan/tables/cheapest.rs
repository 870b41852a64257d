//! Drops repeats from a list of sources. A table that is not cleared yet serves to find them.

use super::UNREACHED;

/// Calls its argument with each source's place in the table, and its cost.
type Sources<'a> = &'a dyn Fn(&mut dyn FnMut(usize, u32));

/// The least cost of each source.
pub(crate) struct Cheapest<'a> {
    table: &'a mut [u32],
    /// How many different sources there are.
    pub count: usize,
}

impl<'a> Cheapest<'a> {
    pub fn new(table: &'a mut [u32], each: Sources) -> Self {
        let mut all = Self { table, count: 0 };
        each(&mut |index, _| _ = all.take(index));
        each(&mut |index, cost| {
            if let Some(least) = all.table.get_mut(index) {
                all.count += usize::from(*least == UNREACHED);
                *least = cost.min(*least);
            }
        });
        all
    }

    /// The source's cost, but only the first time.
    pub fn take(&mut self, index: usize) -> Option<u32> {
        let least = core::mem::replace(self.table.get_mut(index)?, UNREACHED);
        (least != UNREACHED).then_some(least)
    }
}
