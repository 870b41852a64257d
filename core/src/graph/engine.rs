//! The state and the steps that all four algorithms share.

use super::reading::{keys, open_edges, price};
use super::{Edge, Error, GoalTest, Graph, Measure, Node, Query};
use crate::storage::indexed_heap::IndexedHeap;
use crate::storage::keyed_list::KeyedList;
use crate::storage::store::{List, SLOT_LIMIT, Store};
use crate::{Observer, Stats};

/// The start's parent, and the end of the first-in, first-out queue.
pub(super) const NO_SLOT: u32 = SLOT_LIMIT;
/// The place of a node that has been expanded.
pub(super) const CLOSED: u32 = SLOT_LIMIT + 1;
/// The place of a node that is in no queue, because every way to it so far overflows.
pub(super) const UNPRICED: u32 = SLOT_LIMIT + 2;

/// The best known way to a node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Record<C> {
    pub(super) cost: C,
    pub(super) parent: u32,
    /// The index of the edge from the parent.
    pub(super) edge: u32,
    /// A position in the heap, the next slot in the queue, or one of the marks above.
    pub(super) place: u32,
}

/// What the next unit of work is. The explicit tag keeps a new planner all zeros.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(super) enum Phase {
    Seed,
    Expand,
    /// Following parents from `slot`: if they never lead to the start, they form a cycle.
    Trace {
        slot: u32,
        steps_left: u32,
        underflowed: bool,
    },
    /// An edge from `parent` gains so little that it may be rounding. If `slot`, which is following
    /// parents, comes to the edge's far end, the edge closes a loop.
    Doubt {
        parent: u32,
        nth_edge: u32,
        target: u32,
        slot: u32,
        steps_left: u32,
    },
    /// Going on with the edges of `parent` from one that was in doubt.
    Resume {
        parent: u32,
        nth_edge: u32,
        is_real: bool,
    },
    /// Making sure that the parents of `first` lead to the start, as those of all before it do.
    Audit {
        first: u32,
        slot: u32,
    },
    /// The queue is empty, and the records are being read for the answer.
    Scan {
        slot: u32,
        best: Option<u32>,
    },
}

/// The slot at which the path ends, or `None` if there is more to do.
pub(super) type Outcome<N, C> = Result<Option<u32>, Error<N, C>>;

pub struct Engine<N, C, S: Store> {
    pub(super) records: KeyedList<N, Record<C>, S>,
    pub(super) heap: IndexedHeap<C, S>,
    /// The ends of the queue that is linked through `Record::place`.
    pub(super) front: u32,
    pub(super) back: u32,
    /// Expansions since the last look for a negative cycle.
    pub(super) since_trace: u32,
    /// In a breadth-first search, the first slot that is deeper than the node being expanded.
    pub(super) next_depth: u32,
    /// All the rounding that the search may have done, and that on a loop in doubt.
    pub(super) all_rounding: C,
    pub(super) loop_rounding: C,
    pub(super) met_negative_edge: bool,
    /// A slot on the negative cycle, once one is found.
    pub(super) cycle: u32,
    pub(super) overflowed: bool,
    pub(super) phase: Phase,
    pub(super) stats: Stats,
}

impl<N: Clone, C: Copy, S: Store<Index: Clone>> Clone for Engine<N, C, S> {
    fn clone(&self) -> Self {
        Self { records: self.records.clone(), heap: self.heap.clone(), ..*self }
    }
}

format_as_name!(Engine [N, C, S: Store] [N, C, S]);

/// A way to search a graph: [`Bfs`](super::Bfs), [`Dijkstra`](super::Dijkstra),
/// [`AStar`](super::AStar) or [`BellmanFord`](super::BellmanFord).
pub trait Algorithm<N: Node, C: Measure>: Advance<N, C> {}

/// Seals [`Algorithm`].
pub trait Advance<N: Node, C: Measure> {
    /// Does one unit of work.
    fn advance<S: Store>(
        &self,
        engine: &mut Engine<N, C, S>,
        graph: &impl Graph<N, Cost = C>,
        query: &Query<N, impl GoalTest<N>>,
        observer: &mut impl Observer<N>,
    ) -> Outcome<N, C>;
}

impl<N: Node, C: Measure, S: Store> Engine<N, C, S> {
    pub(super) const EMPTY: Self = Self {
        records: KeyedList::EMPTY,
        heap: IndexedHeap::EMPTY,
        front: 0,
        back: 0,
        since_trace: 0,
        next_depth: 0,
        all_rounding: C::ZERO,
        loop_rounding: C::ZERO,
        met_negative_edge: false,
        cycle: 0,
        overflowed: false,
        phase: Phase::Seed,
        stats: Stats::ZERO,
    };

    pub(super) fn reset(&mut self) {
        self.records.clear();
        self.heap.entries.truncate(0);
        self.front = NO_SLOT;
        self.since_trace = 0;
        self.overflowed = false;
        self.next_depth = 0;
        self.all_rounding = C::ZERO;
        self.met_negative_edge = false;
        self.phase = Phase::Seed;
        self.stats = Stats::ZERO;
    }

    /// Records the start, in slot 0. The caller queues it.
    pub(super) fn seed(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        start: N,
        observer: &mut impl Observer<N>,
    ) -> Result<u32, Error<N, C>> {
        observer.started();
        let slot = self.add(graph, start)?;
        observer.opened(start);
        self.phase = Phase::Expand;
        Ok(slot)
    }

    /// The slot and record of `node`. One that is new is `UNPRICED`.
    #[inline(always)]
    pub(super) fn meet(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        node: N,
    ) -> Result<(u32, Record<C>), Error<N, C>> {
        match self.records.find(node, keys(graph)) {
            Some(slot) => Ok((slot, self.record(slot)?.1)),
            None => Ok((self.add(graph, node)?, Self::UNSEEN)),
        }
    }

    const UNSEEN: Record<C> = Record { cost: C::ZERO, parent: NO_SLOT, edge: 0, place: UNPRICED };

    #[inline(always)]
    fn add(&mut self, graph: &impl Graph<N, Cost = C>, node: N) -> Result<u32, Error<N, C>> {
        self.records.push(node, Self::UNSEEN, keys(graph)).ok_or(Error::WorkspaceFull)
    }

    /// Only the engine gives out slots, so the error stands in for a panic that cannot happen.
    #[inline(always)]
    pub(super) fn record(&self, slot: u32) -> Result<(N, Record<C>), Error<N, C>> {
        self.records.get(slot).copied().ok_or(Error::NoSearch)
    }

    /// Makes `edge`, which leaves the node in `parent`, the way to the node in `slot`.
    #[inline(always)]
    pub(super) fn reroute(&mut self, slot: u32, parent: u32, edge: &Edge<N, C>, cost: C) {
        if let Some(record) = self.records.value_mut(slot) {
            *record = Record { cost, parent, edge: edge.id.index() as u32, ..*record };
        }
    }

    #[inline]
    pub(super) fn set_place(&mut self, slot: u32, place: u32) {
        placer(&mut self.records)(slot, place);
    }

    /// Closes the node in `slot`, and returns it with its cost.
    #[inline(always)]
    pub(super) fn close(
        &mut self,
        slot: u32,
        observer: &mut impl Observer<N>,
    ) -> Result<(N, C), Error<N, C>> {
        let (node, record) = self.record(slot)?;
        self.set_place(slot, CLOSED);
        observer.closed(node);
        Ok((node, record.cost))
    }

    #[inline]
    pub(super) fn count_expansion(&mut self) {
        self.stats.expanded = self.stats.expanded.saturating_add(1);
    }

    /// The queue ran empty and no goal was closed.
    pub(super) fn exhausted(&mut self, wants_all: bool) -> Outcome<N, C> {
        if self.overflowed {
            self.phase = Phase::Scan { slot: 0, best: None };
            return Ok(None);
        }
        if wants_all { Ok(Some(0)) } else { Err(Error::Unreachable) }
    }

    /// Reads one record, to find the cheapest goal and whether an overflow mattered.
    ///
    /// It mattered if a goal lies only beyond it, or a negative edge might make up for it.
    /// Unless the scan `compares_goals`, none has a price, and the first one settles the matter.
    pub(super) fn scan(
        &mut self,
        graph: &impl Graph<N, Cost = C>,
        query: &Query<N, impl GoalTest<N>>,
        slot: u32,
        mut best: Option<u32>,
        compares_goals: bool,
    ) -> Outcome<N, C> {
        let Some(&(node, record)) = self.records.get(slot) else {
            return match best {
                _ if query.wants_all() => Ok(Some(0)),
                None => Err(Error::Unreachable),
                Some(goal) if self.record(goal)?.1.place == UNPRICED => Err(Error::Overflow),
                Some(goal) => Ok(Some(goal)),
            };
        };
        if query.is_goal(node) {
            if record.place == UNPRICED && !compares_goals {
                return Err(Error::Overflow);
            }
            let rival = best.and_then(|rival| self.records.get(rival));
            let priced = rival.filter(|(_, rival)| rival.place != UNPRICED);
            if priced.is_none_or(|(_, rival)| record.place != UNPRICED && record.cost < rival.cost)
            {
                best = Some(slot);
            }
        }
        if record.place == UNPRICED {
            if query.wants_all() {
                return Err(Error::Overflow);
            }
            for edge in open_edges(graph, node) {
                if price(graph, &edge)?.is_some_and(|price| price < C::ZERO) {
                    return Err(Error::Overflow);
                }
                self.meet(graph, edge.to)?;
            }
        }
        self.phase = Phase::Scan { slot: slot + 1, best };
        Ok(None)
    }
}

/// The first-in, first-out queue.
impl<N: Node, C: Measure, S: Store> Engine<N, C, S> {
    #[inline(always)]
    pub(super) fn enqueue(&mut self, slot: u32) {
        match self.front {
            NO_SLOT => self.front = slot,
            _ => self.set_place(self.back, slot),
        }
        self.set_place(slot, NO_SLOT);
        self.back = slot;
    }

    #[inline]
    pub(super) fn dequeue(&mut self) -> Option<u32> {
        let slot = self.front;
        self.front = self.records.get(slot)?.1.place;
        Some(slot)
    }
}

/// Notes a node's place in its record.
#[inline(always)]
pub(super) fn placer<N: Node, C, S: Store>(
    records: &mut KeyedList<N, Record<C>, S>,
) -> impl FnMut(u32, u32) {
    |slot, place| {
        if let Some(record) = records.value_mut(slot) {
            record.place = place;
        }
    }
}
