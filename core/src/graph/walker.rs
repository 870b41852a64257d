use super::{Edge, EdgeId, Measure, Node};
use crate::storage::fixed_store::Fixed;
use crate::storage::keyed_list::KeyedList;
use crate::storage::list_queue::ListQueue;
use crate::storage::store::{List, Store, clone_list};

/// The memory for walks over nodes `N` with costs `C`.
///
/// `NODES` is the most nodes that one walk may visit. `EDGES` is the most edges that may wait
/// at once: those of one node when breadth first, and those beside the current branch when
/// depth first. A walk over edges also remembers up to `EDGES` of them. Without repeat visits,
/// the graph's own counts always suffice, taking a two-way edge as two.
///
/// ```
/// use waypost::graph::{EdgeTable, Walker};
///
/// let pipes = EdgeTable::directed(&[('a', 'b', 2), ('a', 'c', 1), ('b', 'd', 5)]);
/// let mut walker = Walker::<char, u8, 4>::new();
/// let last = walker.breadth_first(&pipes, 'a').last().unwrap()?;
/// assert_eq!((last.node, last.depth, last.cost), ('d', 2, 7));
/// # Ok::<(), waypost::graph::Error<char, u8>>(())
/// ```
pub type Walker<N, C, const NODES: usize, const EDGES: usize = NODES> =
    WalkerIn<N, C, Fixed<NODES>, Fixed<EDGES>>;

/// A [`Walker`] with its nodes in the [`Store`] `SN` and its edges in `SE`.
pub struct WalkerIn<N, C, SN: Store, SE: Store = SN> {
    /// The nodes visited. The number serves `components`.
    pub(super) seen: KeyedList<N, u32, SN>,
    /// Nodes that a breadth-first walk has visited but not yet left.
    pub(super) queue: ListQueue<Stop<N, C>, SN>,
    /// Edges not yet followed, the next one last.
    pub(super) waiting: SE::List<Waiting<N, C>>,
    /// How many edges were given from one node to another and not yet met from the other side.
    pub(super) unpaired: KeyedList<(N, N, EdgeId), u32, SE>,
}

impl<N: Clone, C: Clone, SN: Store<Index: Clone>, SE: Store<Index: Clone>> Clone
    for WalkerIn<N, C, SN, SE>
{
    fn clone(&self) -> Self {
        Self {
            seen: self.seen.clone(),
            queue: self.queue.clone(),
            waiting: clone_list(&self.waiting),
            unpaired: self.unpaired.clone(),
        }
    }
}

format_as_name!(WalkerIn [N, C, SN: Store, SE: Store] [N, C, SN, SE]);

/// A node as a walk reached it.
#[derive(Clone, Copy)]
pub(super) struct Stop<N, C> {
    pub(super) node: N,
    pub(super) depth: u32,
    pub(super) cost: C,
}

/// An edge, with the depth and cost of the node that it leaves.
#[derive(Clone, Copy)]
pub(super) struct Waiting<N, C> {
    pub(super) edge: Edge<N, C>,
    pub(super) depth: u32,
    pub(super) cost: C,
}

impl<N: Node, C: Measure, SN: Store, SE: Store> Default for WalkerIn<N, C, SN, SE> {
    fn default() -> Self {
        Self::new()
    }
}

impl<N: Node, C: Measure, SN: Store, SE: Store> WalkerIn<N, C, SN, SE> {
    /// A walker that has not walked yet.
    pub const fn new() -> Self {
        Self {
            seen: KeyedList::EMPTY,
            queue: ListQueue::EMPTY,
            waiting: List::EMPTY,
            unpaired: KeyedList::EMPTY,
        }
    }

    pub(super) fn drop_waiting(&mut self) {
        self.queue.clear();
        self.waiting.truncate(0);
    }

    pub(super) fn forget(&mut self) {
        self.seen.clear();
        self.unpaired.clear();
    }
}
