//! The search that paths and fields share.
//!
//! With no estimate it is Dijkstra's algorithm. The estimates are consistent, so a spot is expanded once.

use super::extent::{CLOSED, Extent, TOO_DEAR, UNREACHED, table_words};
use super::links::{Cursor, Links, index_words};
use super::steps::Flow;
use super::{Board, Rule, Spot};
use crate::grid::Moves;
use crate::plan::Cheapest;
use crate::search::{BestFirst, Closed, Fuel};
use crate::storage::heap::{Heap, Whole};
use crate::{Error, Map, Stats};
use core::ops::ControlFlow;

const CLEARED_PER_UNIT: usize = 64;

#[doc(hidden)]
pub const fn worst_words(width: u16, height: u16, floors: u16, links: usize) -> usize {
    // An entry for each source, each link and each pair of neighbours, of which a voxel has 13.
    let per_floor =
        (width as usize * height as usize).saturating_mul(if floors > 1 { 14 } else { 5 });
    let entries = per_floor.saturating_mul(floors as usize).saturating_add(links);
    let queue = entries.saturating_mul(2).saturating_add(index_words(links));
    table_words(width, height, floors).saturating_add(queue)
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
    pub links: Links,
    open: Heap<Whole>,
    /// An entry that is as good as the last one taken, and so need not go through the heap.
    next: Option<[u32; 2]>,
    peak: usize,
    pub expanded: u32,
    /// How many spots are [`TOO_DEAR`].
    too_dear: usize,
}

impl Search {
    pub const NONE: Self = Self::new(Extent::NONE, Flow::Outward, 0);

    pub const fn new(extent: Extent, flow: Flow, limit: u64) -> Self {
        let open = Heap::EMPTY;
        Self {
            extent,
            flow,
            limit,
            cleared: 0,
            links: Links::NONE,
            open,
            next: None,
            peak: 0,
            expanded: 0,
            too_dear: 0,
        }
    }

    /// Drops the search, and keeps what the words hold about links.
    pub fn restart(&mut self, extent: Extent, flow: Flow, limit: u64) {
        self.links.check(self.peak);
        *self = Self { links: self.links, ..Self::new(extent, flow, limit) };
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
        board: &Board<impl Map, impl Rule + ?Sized>,
        words: &mut [u32],
        sources: impl Iterator<Item = (Spot, u64)> + Clone,
    ) -> Result<(), Error> {
        let extent = self.extent;
        let limit = self.limit;
        let (table, queue) =
            words.split_at_mut_checked(extent.table_words()).ok_or(Error::WorkspaceFull)?;
        self.links.renew(board, &extent, queue.len());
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
        board: &Board<impl Map, impl Rule + ?Sized>,
        words: &mut [u32],
        fuel: &mut Fuel,
    ) -> Result<bool, Error> {
        let spots = self.extent.spots();
        while self.cleared < spots && fuel.is_left() {
            let (from, to) = (self.cleared, spots.min(self.cleared + CLEARED_PER_UNIT));
            words.get_mut(from..to).unwrap_or(&mut []).fill(UNREACHED);
            self.cleared = to;
            fuel.spend(1);
        }
        self.links.check(self.peak);
        Ok(self.cleared >= spots && self.links.prepare(board, &self.extent, words, fuel)?)
    }

    /// Expands spots while there is `fuel`, and gives the first that is an end.
    #[inline(never)]
    pub fn run<A: Aim>(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        aim: &A,
        words: &mut [u32],
        fuel: &mut Fuel,
    ) -> Result<Option<Spot>, Error> {
        let extent = self.extent;
        let (table, queue) =
            words.split_at_mut_checked(extent.table_words()).ok_or(Error::WorkspaceFull)?;
        let (costs, rest) =
            table.split_at_mut_checked(extent.spots()).ok_or(Error::WorkspaceFull)?;
        let (parents, linked) =
            rest.split_at_mut_checked(costs.len()).ok_or(Error::WorkspaceFull)?;
        let lengths = board.lattice.lengths();
        let mut slice = Slice {
            flow: A::FLOW.unwrap_or(self.flow),
            search: self,
            board,
            aim,
            extent,
            parts: Parts { costs, parents, queue },
            linked,
            lengths,
            least_prices: lengths.map(|length| length * u32::from(aim.min_weight())),
            fuel,
            end: None,
        };
        let result = slice.run().map(|_| slice.end);
        self.links.check(self.peak);
        result
    }

    #[inline(never)]
    fn relax_steps(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        aim: &impl Aim,
        mut parts: Parts,
        &Expansion { entry, at, so_far, .. }: &Expansion,
    ) -> Option<()> {
        let mut room = Some(());
        board.steps(None, at, self.flow, &mut |next, price| {
            room = room.and(self.relax(aim, &mut parts, entry, next, so_far.saturating_add(price)));
        });
        room
    }

    #[inline(never)]
    fn relax_links(
        &mut self,
        board: &Board<impl Map, impl Rule + ?Sized>,
        aim: &impl Aim,
        mut parts: Parts,
        &Expansion { entry, at, index, so_far }: &Expansion,
        fuel: &mut Fuel,
    ) -> Option<()> {
        let mut room = Some(());
        let mut follow = |search: &mut Self, parts: &mut Parts, link| {
            board.follow(link, None, at, search.flow, &mut |next, price| {
                room =
                    room.and(search.relax(aim, parts, entry, next, so_far.saturating_add(price)));
            });
        };
        self.links.check(self.peak);
        if let Cursor::Chain(mut end) = self.links.first(parts.queue, index) {
            while let Some((nth, next)) = self.links.next(parts.queue, end) {
                follow(self, &mut parts, board.links.get(nth)?);
                self.links.check(self.peak);
                end = next;
                fuel.spend(1);
            }
        }
        // If the queue has just overwritten the chain, following a link twice does no harm.
        if !self.links.is_indexed() {
            fuel.spend(self.links.units_to_read());
            let links = board.links.iter().filter(|link| link.from == at || link.to == at);
            links.for_each(|link| follow(self, &mut parts, link));
        }
        room
    }

    /// Offers `next` the cost `total`, from the entry being expanded. `None` if the queue is full.
    #[inline(always)]
    fn relax(
        &mut self,
        aim: &impl Aim,
        parts: &mut Parts,
        [lowest, from]: [u32; 2],
        next: Spot,
        total: u64,
    ) -> Option<()> {
        let index = self.extent.index(next);
        let (cost, parent) = parts.costs.get_mut(index).zip(parts.parents.get_mut(index))?;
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
        *cost = total as u32;
        *parent = from;
        let entry = [key as u32, self.extent.pack(next)];
        let waiting = if entry[0] == lowest { self.next.replace(entry) } else { Some(entry) };
        waiting.map_or(Some(()), |it| self.open.try_push(parts.queue, &mut self.peak, it))
    }
}

/// The words that an expansion writes.
struct Parts<'a> {
    costs: &'a mut [u32],
    parents: &'a mut [u32],
    queue: &'a mut [u32],
}

impl Parts<'_> {
    /// Passing a copy lets the caller keep its own in registers.
    #[inline]
    fn lent(&mut self) -> Parts<'_> {
        Parts { costs: self.costs, parents: self.parents, queue: self.queue }
    }
}

/// What one slice of the search works with.
struct Slice<'a, 'b, M, R: ?Sized, A> {
    search: &'a mut Search,
    board: &'a Board<'b, M, R>,
    aim: &'a A,
    extent: Extent,
    flow: Flow,
    parts: Parts<'a>,
    linked: &'a [u32],
    /// The ticks of a step along one, two and three axes, and the least that each can cost.
    lengths: [u32; 3],
    least_prices: [u32; 3],
    fuel: &'a mut Fuel,
    end: Option<Spot>,
}

struct Expansion {
    entry: [u32; 2],
    at: Spot,
    index: usize,
    so_far: u64,
}

impl<M: Map, R: Rule + ?Sized, A: Aim> BestFirst for Slice<'_, '_, M, R, A> {
    type Entry = [u32; 2];
    type Node = Expansion;
    type Error = Error;

    fn fuel(&mut self) -> &mut Fuel {
        self.fuel
    }

    #[inline]
    fn pop(&mut self) -> Option<Self::Entry> {
        self.search.next.take().or_else(|| self.search.open.pop(self.parts.queue))
    }

    #[inline(always)]
    fn close(&mut self, entry @ [key, packed]: Self::Entry) -> Result<Closed<Expansion>, Error> {
        let at = self.extent.unpack(packed);
        let index = self.extent.index(at);
        let Parts { costs, parents, .. } = &mut self.parts;
        let Some((cost, parent)) = costs.get_mut(index).zip(parents.get_mut(index)) else {
            return Ok(Closed::Dropped);
        };
        // Only a source has a key below its cost in the table.
        if key < *cost {
            self.search.too_dear -= usize::from(*cost == TOO_DEAR);
            *cost = key;
            *parent = packed;
        } else if *parent & CLOSED != 0 {
            return Ok(Closed::Dropped);
        }
        *parent |= CLOSED;
        if self.aim.is_end(at) {
            self.end = Some(at);
            return Ok(Closed::Last);
        }
        Ok(Closed::Node(Expansion { entry, at, index, so_far: (*cost).into() }))
    }

    #[inline(always)]
    fn expand(&mut self, node: Expansion) -> Result<ControlFlow<()>, Error> {
        let Expansion { entry, at, index, so_far } = node;
        let Self { board, aim, extent, flow, lengths: [one, two, _], .. } = *self;
        let Self { search, parts, .. } = self;
        search.expanded = search.expanded.wrapping_add(1);
        let has_link =
            self.linked.get(index / 32).is_some_and(|bits| bits >> (index % 32) & 1 == 1);
        let mut is_full = false;
        if let Some((floor, open)) = board.plain_steps(extent.size, at) {
            let needless = extent.cheap_neighbours(parts.costs, at, so_far, self.least_prices);
            for way in Moves((open & !needless) as u8) {
                let cell = at.cell().moved(way, 1);
                let next = Spot::new(cell.x, cell.y, at.z);
                let length = if way.is_diagonal() { two } else { one };
                if let Some(price) = board.price(floor, (at, next, Some(way)), length, flow) {
                    is_full |= search
                        .relax(aim, parts, entry, next, so_far.saturating_add(price))
                        .is_none();
                }
            }
        } else {
            is_full = search.relax_steps(board, aim, parts.lent(), &node).is_none();
        }
        if has_link {
            is_full |= search.relax_links(board, aim, parts.lent(), &node, self.fuel).is_none();
        }
        if is_full { Err(Error::WorkspaceFull) } else { Ok(ControlFlow::Continue(())) }
    }
}
