//! The best-first search that paths and fields share, and its words.
//!
//! ```text
//! | cost of each spot | parent of each spot | a bit for each spot with a link | open list → |
//! ```
//!
//! With no estimate it is Dijkstra's algorithm. The estimates are consistent, so a spot is expanded once.

use super::rules::Flow;
use super::{Board, Link, Rule, Spot};
use crate::error::{Error, Unsupported, require};
use crate::grid::{Around, Moves, ways_where};
use crate::plan::Cheapest;
use crate::storage::heap::{Heap, Whole};
use crate::{Map, Stats};

#[doc(hidden)]
pub const fn table_words(width: u16, height: u16, floors: u16) -> usize {
    let spots = (width as usize * height as usize).saturating_mul(floors as usize);
    spots.saturating_mul(2).saturating_add(spots.div_ceil(32))
}

#[doc(hidden)]
pub const fn worst_words(width: u16, height: u16, floors: u16, links: usize) -> usize {
    // An entry for each source, each link and each pair of neighbours, of which a voxel has 13.
    let per_floor =
        (width as usize * height as usize).saturating_mul(if floors > 1 { 14 } else { 5 });
    let entries = per_floor.saturating_mul(floors as usize).saturating_add(links);
    table_words(width, height, floors).saturating_add(entries.saturating_mul(2))
}

pub(super) const UNREACHED: u32 = u32::MAX;
/// The cost of a spot that has been reached only by ways that 32 bits cannot hold.
const TOO_DEAR: u32 = UNREACHED - 1;
/// The bit of a parent that says that the spot has been expanded.
const CLOSED: u32 = 1 << 31;
const CLEARED_PER_UNIT: usize = 64;
const LINKS_PER_UNIT: usize = 16;

/// A board's size and revision. A spot packs into a word, from which shifts get it back.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Extent {
    pub size: [u16; 2],
    pub floors: u16,
    y_shift: u8,
    z_shift: u8,
    revision: u32,
}

impl Extent {
    pub fn of(board: &Board<impl Map, impl Rule + ?Sized>) -> Result<Self, Error> {
        board.check()?;
        let size @ [width, height] = board.size();
        let floors = u16::try_from(board.floors.len()).map_err(|_| Unsupported::MapSize)?;
        let bits = |count: u16| (u16::BITS - count.saturating_sub(1).leading_zeros()) as u8;
        let (y_shift, z_shift) = (bits(width), bits(width) + bits(height));
        require(z_shift + bits(floors) <= 30, Unsupported::MapSize)?;
        Ok(Self { size, floors, y_shift, z_shift, revision: board.revision() })
    }

    pub fn check(&self, board: &Board<impl Map, impl Rule + ?Sized>) -> Result<(), Error> {
        if Self::of(board) == Ok(*self) { Ok(()) } else { Err(Error::MapChanged) }
    }

    #[inline(always)]
    fn spots(&self) -> usize {
        usize::from(self.size[0]) * usize::from(self.size[1]) * usize::from(self.floors)
    }

    pub fn contains(&self, Spot { x, y, z }: Spot) -> bool {
        x < self.size[0] && y < self.size[1] && z < self.floors
    }

    #[inline(always)]
    pub fn index(&self, Spot { x, y, z }: Spot) -> usize {
        let [width, height] = self.size.map(usize::from);
        (usize::from(z) * height + usize::from(y)).wrapping_mul(width).wrapping_add(x.into())
    }

    #[inline(always)]
    fn pack(&self, Spot { x, y, z }: Spot) -> u32 {
        u32::from(x)
            | u32::from(y).wrapping_shl(self.y_shift.into())
            | u32::from(z).wrapping_shl(self.z_shift.into())
    }

    #[inline(always)]
    fn unpack(&self, word: u32) -> Spot {
        let below = |shift: u8| word & !u32::MAX.wrapping_shl(shift.into());
        let y = below(self.z_shift).wrapping_shr(self.y_shift.into());
        Spot::new(
            below(self.y_shift) as u16,
            y as u16,
            (word & !CLOSED).wrapping_shr(self.z_shift.into()) as u16,
        )
    }

    /// The ticks at a spot of the board, if it has been reached.
    #[inline]
    pub fn cost(&self, words: &[u32], spot: Spot) -> Option<u32> {
        words.get(self.index(spot)).copied().filter(|&cost| cost < TOO_DEAR)
    }

    /// The spot from which a reached one was reached, unless it is a source.
    #[inline]
    pub fn parent(&self, words: &[u32], spot: Spot) -> Option<Spot> {
        let word = *words.get(self.spots().wrapping_add(self.index(spot)))?;
        Some(self.unpack(word)).filter(|&parent| parent != spot)
    }

    pub fn set_parent(&self, words: &mut [u32], spot: Spot, parent: Spot) {
        if let Some(word) = words.get_mut(self.spots().wrapping_add(self.index(spot))) {
            *word = self.pack(parent);
        }
    }

    #[inline]
    pub fn has_link(&self, words: &[u32], spot: Spot) -> bool {
        let index = self.index(spot);
        words.get(2 * self.spots() + index / 32).is_some_and(|bits| bits >> (index % 32) & 1 == 1)
    }

    /// The directions in which a neighbour costs no more than a step of these `lengths` from `at` would
    /// make it. Finding them all at once spares the CPU a hard branch for each.
    #[inline(always)]
    fn cheap_neighbours(
        &self,
        costs: &[u32],
        at: Spot,
        so_far: u64,
        [one, two, _]: [u32; 3],
    ) -> u32 {
        let [width, height] = self.size;
        let is_inside = at.x.wrapping_sub(1) < width.saturating_sub(2)
            && at.y.wrapping_sub(1) < height.saturating_sub(2);
        let known = Around::new(costs, self.index(at), width.into());
        let Some(known) = known.filter(|_| is_inside) else { return 0 };
        let [straight, diagonal] =
            [one, two].map(|length| (so_far + u64::from(length)).min(TOO_DEAR.into()) as u32);
        ways_where(
            #[inline(always)]
            |way| known.towards(way) <= if way.is_diagonal() { diagonal } else { straight },
        )
    }

    fn table_words(&self) -> usize {
        table_words(self.size[0], self.size[1], self.floors)
    }
}

/// What a search is after.
pub(super) trait Aim {
    /// The flow, if it is known when compiling.
    const FLOW: Option<Flow>;

    /// A consistent lower bound on the ticks from `spot` to the end; [`u64::MAX`] if none leads there.
    fn estimate(&self, spot: Spot) -> u64;

    fn is_end(&self, spot: Spot) -> bool;

    /// A weight that no free spot is below.
    fn min_weight(&self) -> u16;
}

/// All zero bytes before its first use.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Search {
    pub extent: Extent,
    pub flow: Flow,
    pub limit: u64,
    cleared: usize,
    links_marked: usize,
    open: Heap<Whole>,
    /// An entry that is as good as the last one taken, and so need not go through the heap.
    next: Option<[u32; 2]>,
    peak: usize,
    pub expanded: u32,
    /// How many spots are [`TOO_DEAR`].
    too_dear: usize,
}

impl Search {
    pub const NONE: Self = Self::new(
        Extent { size: [0; 2], floors: 0, y_shift: 0, z_shift: 0, revision: 0 },
        Flow::Outward,
        0,
    );

    pub const fn new(extent: Extent, flow: Flow, limit: u64) -> Self {
        let open = Heap::EMPTY;
        Self {
            extent,
            flow,
            limit,
            cleared: 0,
            links_marked: 0,
            open,
            next: None,
            peak: 0,
            expanded: 0,
            too_dear: 0,
        }
    }

    pub fn stats(&self, work: u32) -> Stats {
        let peak_bytes = self.extent.table_words().saturating_add(self.peak).saturating_mul(4);
        Stats { expanded: self.expanded, work, peak_bytes }
    }

    pub fn is_exhausted(&self) -> bool {
        self.open.len == 0 && self.next.is_none()
    }

    /// Whether some spot was left out because 32 bits could not hold its cost.
    pub fn has_overflowed(&self) -> bool {
        self.too_dear > 0
    }

    /// Queues each of `sources`, which are on the board, once and at its least cost.
    pub fn add_sources(
        &mut self,
        words: &mut [u32],
        sources: impl Iterator<Item = (Spot, u64)> + Clone,
    ) -> Result<(), Error> {
        let (extent, limit) = (self.extent, self.limit);
        let (table, queue) =
            words.split_at_mut_checked(extent.table_words()).ok_or(Error::WorkspaceFull)?;
        let sources = sources.filter(|&(_, cost)| cost <= limit);
        if sources.clone().any(|(_, cost)| cost >= TOO_DEAR.into()) {
            return Err(Error::Overflow);
        }
        let mut cheapest = Cheapest::new(table, &|visit| {
            sources.clone().for_each(|(spot, cost)| visit(extent.index(spot), cost as u32))
        });
        sources
            .filter_map(|(spot, _)| Some([cheapest.take(extent.index(spot))?, extent.pack(spot)]))
            .try_for_each(|entry| self.open.try_push(queue, &mut self.peak, entry))
            .ok_or(Error::WorkspaceFull)
    }

    /// Clears the table and marks the links while there is `fuel`, and says whether that is done.
    pub fn prepare(
        &mut self,
        links: &[Link],
        words: &mut [u32],
        fuel: &mut i64,
    ) -> Result<bool, Error> {
        let spots = self.extent.spots();
        while self.cleared < spots && *fuel > 0 {
            let (from, to) = (self.cleared, spots.min(self.cleared + CLEARED_PER_UNIT));
            words.get_mut(from..to).unwrap_or(&mut []).fill(UNREACHED);
            words
                .get_mut(2 * spots + from / 32..2 * spots + to.div_ceil(32))
                .unwrap_or(&mut [])
                .fill(0);
            (self.cleared, *fuel) = (to, *fuel - 1);
        }
        while let Some(link) = links.get(self.links_marked).filter(|_| *fuel > 0) {
            for end in [link.from, link.to] {
                let index = self
                    .extent
                    .contains(end)
                    .then(|| self.extent.index(end))
                    .ok_or(Error::CellOffMap)?;
                words
                    .get_mut(2 * spots + index / 32)
                    .into_iter()
                    .for_each(|bits| *bits |= 1 << (index % 32));
            }
            (self.links_marked, *fuel) = (self.links_marked + 1, *fuel - 1);
        }
        Ok(self.cleared >= spots && self.links_marked >= links.len())
    }

    /// Expands spots while there is `fuel`, and gives the first that is an end.
    #[inline(never)]
    pub fn run<A: Aim>(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        aim: &A,
        words: &mut [u32],
        fuel: &mut i64,
    ) -> Result<Option<Spot>, Error> {
        let (extent, flow) = (self.extent, A::FLOW.unwrap_or(self.flow));
        let (table, queue) =
            words.split_at_mut_checked(extent.table_words()).ok_or(Error::WorkspaceFull)?;
        let (costs, rest) =
            table.split_at_mut_checked(extent.spots()).ok_or(Error::WorkspaceFull)?;
        let (parents, linked) =
            rest.split_at_mut_checked(costs.len()).ok_or(Error::WorkspaceFull)?;
        let lengths @ [one, two, _] = board.lattice.lengths();
        let least = lengths.map(|length| length * u32::from(aim.min_weight()));
        while *fuel > 0
            && let Some(entry @ [lowest, packed]) =
                self.next.take().or_else(|| self.open.pop(queue))
        {
            *fuel -= 1;
            let (at, mut is_full) = (extent.unpack(packed), false);
            let index = extent.index(at);
            let Some((cost, parent)) = costs.get_mut(index).zip(parents.get_mut(index)) else {
                continue;
            };
            // Only a source has a key below its cost in the table.
            if lowest < *cost {
                self.too_dear -= usize::from(*cost == TOO_DEAR);
                (*cost, *parent) = (lowest, packed);
            } else if *parent & CLOSED != 0 {
                continue;
            }
            let so_far = u64::from(*cost);
            *parent |= CLOSED;
            if aim.is_end(at) {
                return Ok(Some(at));
            }
            self.expanded = self.expanded.wrapping_add(1);
            let has_link = linked.get(index / 32).is_some_and(|bits| bits >> (index % 32) & 1 == 1);
            let mut tables = Tables { costs, parents, queue };
            if let Some((floor, open)) = board.plain_steps(extent.size, at).filter(|_| !has_link) {
                let needless = extent.cheap_neighbours(tables.costs, at, so_far, least);
                for way in Moves((open & !needless) as u8) {
                    let cell = at.cell().moved(way, 1);
                    let (next, length) = (
                        Spot::new(cell.x, cell.y, at.z),
                        if way.is_diagonal() { two } else { one },
                    );
                    if let Some(weight) = board.weight_of_step(floor, (at, next, Some(way)), flow) {
                        let total = so_far + u64::from(length * u32::from(weight));
                        is_full |= self.relax(aim, &mut tables, entry, next, total).is_none();
                    }
                }
            } else {
                *fuel -= i64::from(has_link) * (board.links.len() / LINKS_PER_UNIT) as i64;
                is_full = self.relax_all(board, aim, tables, entry, (so_far, has_link)).is_none();
            }
            if is_full {
                return Err(Error::WorkspaceFull);
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn relax_all(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        aim: &impl Aim,
        mut tables: Tables,
        from: [u32; 2],
        (so_far, has_link): (u64, bool),
    ) -> Option<()> {
        let mut room = Some(());
        board.ways(self.extent.unpack(from[1]), self.flow, has_link, &mut |next, price| {
            room = room.and(self.relax(aim, &mut tables, from, next, so_far.saturating_add(price)));
        });
        room
    }

    /// Offers `next` the cost `total`, from the entry being expanded. `None` if the queue is full.
    #[inline(always)]
    fn relax(
        &mut self,
        aim: &impl Aim,
        tables: &mut Tables,
        [lowest, from]: [u32; 2],
        next: Spot,
        total: u64,
    ) -> Option<()> {
        let index = self.extent.index(next);
        let (cost, parent) = tables.costs.get_mut(index).zip(tables.parents.get_mut(index))?;
        if total >= u64::from(*cost) && *cost != UNREACHED {
            return Some(());
        }
        let rest = aim.estimate(next);
        let key = total.saturating_add(rest);
        if key > self.limit || rest == u64::MAX {
            return Some(());
        }
        self.too_dear -= usize::from(*cost == TOO_DEAR);
        if key >= TOO_DEAR.into() {
            *cost = TOO_DEAR;
            self.too_dear += 1;
            return Some(());
        }
        (*cost, *parent) = (total as u32, from);
        let entry = [key as u32, self.extent.pack(next)];
        let waiting = if entry[0] == lowest { self.next.replace(entry) } else { Some(entry) };
        waiting.map_or(Some(()), |it| self.open.try_push(tables.queue, &mut self.peak, it))
    }
}

struct Tables<'a> {
    costs: &'a mut [u32],
    parents: &'a mut [u32],
    queue: &'a mut [u32],
}
