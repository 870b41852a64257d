//! Following edits of the map: by a repair, or by a new fill if that is quicker.
//!
//! An edit never ends a fill. Its cell is noted, and repaired once the fill is over. Neither a repair nor
//! a new fill wipes out an old cost: it only sets that aside, so that units can go on walking by it.

use super::super::dijkstra::{STALE, TOO_DEAR, UNREACHED};
use super::repair::{self, Allowance, MOST_KEY};
use super::{Field, IDLE, Task, split};
use crate::grid::{PackedCell, is_free};
use crate::plan::sweep;
use crate::search::Fuel;
use crate::{Budget, Cell, Error, Map};

/// The share of the spare words that noted cells may take from the queue.
const NOTED_ONE_IN: usize = 16;

impl<S: AsRef<[u32]> + AsMut<[u32]>> Field<S> {
    /// Says that `cells` are now as in `map`, and that no others have changed. [`Field::step`] then
    /// repairs the costs that this bears on, and leaves the rest alone. If they are many, it fills the field
    /// again, so a repair takes at most twice as long as a new field, and a few instructions for each cell of the map.
    /// A fill that is under way is finished first.
    ///
    /// That needs two words for each source, and for each cell `within` reach of one, beyond [`Field::words`] or what the queue took at its
    /// longest. Without them this is [`Error::WorkspaceFull`], and the field must be made again. A cell off the map is
    /// [`Error::CellOffMap`], and the others still count.
    pub fn cells_changed(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), Error> {
        if self.task == IDLE {
            return Err(Error::NoSearch);
        }
        let stamp = self.search.map.revised_to(map)?;
        self.record.ok_or(Error::WorkspaceFull)?;
        self.search.map = stamp;
        if let Task::Failed(_) = self.task {
            self.restart(UNREACHED);
        }
        let mut result = Ok(());
        for cell in cells.into_iter().map(Into::into) {
            match stamp.index_of(cell) {
                Some(_) => self.cell_changed(map, cell),
                None => result = Err(Error::CellOffMap),
            }
        }
        result
    }

    /// [`Field::cells_changed`], and then all the work.
    pub fn repair(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Result<(), Error> {
        self.cells_changed(map, cells)?;
        while self.step(map, Budget::MAX)?.is_pending() {}
        Ok(())
    }

    fn cell_changed(&mut self, map: &(impl Map + ?Sized), cell: Cell) {
        // Sweeps keep their costs apart, so any cell may matter to them.
        let is_sweeping = matches!(self.task, Task::Sweeping(_));
        let Some(lowest) = self.costs().lowest_around(cell).or(is_sweeping.then_some(0)) else {
            return;
        };
        if self.task == Task::Done {
            self.begin_repair();
        }
        let (words, ..) = split(self.words.as_mut(), self.noted, self.record);
        let queue = words.get_mut(self.search.table_words()..).unwrap_or(&mut []);
        let used = match &mut self.task {
            Task::Seeding(0) => return,
            Task::Repairing(allowance) => {
                allowance.may_cut |=
                    !is_free(map, cell) || map.has_edge_walls() || self.search.limit < TOO_DEAR;
                return self
                    .search
                    .queue_around(queue, cell, lowest)
                    .unwrap_or_else(|| self.refill());
            }
            Task::Dialling(dial) => dial.words(),
            Task::Sweeping(_) => sweep::words(self.search.map.width, self.search.map.height),
            _ => 2 * self.search.open.len,
        };
        let has_room = self.noted < queue.len().saturating_sub(used) / NOTED_ONE_IN;
        match queue.last_mut().filter(|_| has_room) {
            Some(word) => {
                *word = PackedCell::new(cell, 0).0;
                self.noted += 1;
            }
            None => self.has_missed_edits = true,
        }
    }

    /// Whether some costs are so high that they could be taken for ones that were set aside.
    const fn is_dear(&self) -> bool {
        self.search.highest >= MOST_KEY
    }

    fn begin_repair(&mut self) {
        if self.is_dear() {
            return self.refill();
        }
        self.search.forgotten = STALE;
        self.task = Task::Repairing(Allowance::new(self.search.map.area()));
    }

    fn refill(&mut self) {
        self.restart(if self.is_dear() { UNREACHED } else { STALE });
    }

    pub(super) fn restart(&mut self, forgotten: u32) {
        self.search.restart();
        self.search.forgotten = forgotten;
        self.noted = 0;
        self.has_missed_edits = false;
        self.task = Task::Seeding(0);
    }

    /// Turns to what is left once a fill has ended with `result`.
    #[inline(never)]
    pub(super) fn end_fill(&mut self, result: Result<(), Error>) {
        let is_edited = self.noted > 0 || self.has_missed_edits;
        let is_muddled = self.search.forgotten == STALE && self.is_dear();
        match result {
            // The queue may have lacked only the words of the noted cells.
            Err(_) if is_edited => self.restart(UNREACHED),
            Err(error) => self.task = Task::Failed(error),
            Ok(()) if is_muddled && self.record.is_none() => {
                self.task = Task::Failed(Error::WorkspaceFull)
            }
            Ok(()) if is_muddled || self.has_missed_edits => self.refill(),
            Ok(()) if is_edited => self.begin_repair(),
            Ok(()) => self.task = Task::Done,
        }
    }

    /// Does a piece of a repair, or queues a source for a new fill.
    #[inline(never)]
    pub(super) fn mend(&mut self, map: &(impl Map + ?Sized), fuel: &mut Fuel) {
        let (words, noted, sources) = split(self.words.as_mut(), self.noted, self.record);
        let search = &mut self.search;
        let (table, queue) =
            words.split_at_mut_checked(search.map.area()).unwrap_or((&mut [], &mut []));
        match (&mut self.task, noted.first()) {
            (Task::Seeding(nth), _) => {
                fuel.spend(1);
                let Some((source, cost)) = sources.get(*nth) else {
                    return self.begin_filling(map);
                };
                *nth += 1;
                if (search.takes_wall(source) || is_free(map, source.cell()))
                    && let Err(error) = search.push_node(queue, source, cost)
                {
                    self.end_fill(Err(error));
                }
            }
            (Task::Repairing(_), Some(&cell)) => {
                fuel.spend(repair::UNITS_PER_STEP);
                self.noted -= 1;
                self.cell_changed(map, PackedCell(cell).cell());
            }
            (Task::Repairing(allowance), None) => {
                let Some([next_cost, _]) = search.open.top(queue) else {
                    return self.task = Task::Done;
                };
                let may_step = allowance.pay(table, next_cost, self.pace, fuel);
                let goes_on = may_step.and_then(|may_step| match may_step {
                    true => repair::advance(search, map, table, queue, sources),
                    false => Some(()),
                });
                goes_on.unwrap_or_else(|| self.refill());
            }
            _ => {}
        }
    }
}
