use super::measure::is_nan;
use super::reading::{check_ends, cost_after, keys, open_edges, price};
use super::walker::{Stop, Waiting};
use super::{Edge, Error, Graph, Measure, Node, WalkerIn};
use crate::storage::store::{Key, List, Store, pop};

/// A node on a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Visit<N, C> {
    /// The node.
    pub node: N,
    /// The number of edges that the walk took from the source to here.
    pub depth: u32,
    /// The offset, and the cost of those edges and the nodes that they enter.
    pub cost: C,
    /// The edge that it came by. The source has none.
    pub via: Option<Edge<N, C>>,
}

/// An edge on a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct EdgeVisit<N, C> {
    /// The edge, which says where it came from.
    pub edge: Edge<N, C>,
    /// The number of edges that the walk took from the source, this one included.
    pub depth: u32,
    /// The cost at the edge's far end.
    pub cost: C,
}

#[derive(Clone, Copy, PartialEq)]
enum Order {
    BreadthFirst,
    DepthFirst,
}

struct Rules<C> {
    order: Order,
    limit: Option<C>,
    offset: C,
    repeats: bool,
    both_ways: bool,
}

/// A lazy walk from a [`Walker`](super::Walker), over nodes or, after [`edges`](Self::edges),
/// over edges. It ends after its first error.
///
/// A node's edges are read only once the walk has moved on from it, so it can be steered
/// between items. To keep it out of some nodes or edges, walk [`Graph::filter_edges`].
///
/// ```
/// use waypost::graph::Walker;
///
/// let tree = |n: u32| [(2 * n, 1), (2 * n + 1, 1)];
/// let mut walker = Walker::<u32, u8, 8>::new();
/// let mut walk = walker.depth_first(&tree, 1).cost_limit(2);
/// let mut nodes = Vec::new();
/// while let Some(visit) = walk.next().transpose()? {
///     nodes.push(visit.node);
///     if visit.node == 2 {
///         walk.prune();
///     }
/// }
/// assert_eq!(nodes, [1, 2, 3, 6, 7]);
/// # Ok::<(), waypost::graph::Error<u32, u8>>(())
/// ```
#[must_use = "a walk does nothing until it is iterated"]
pub struct Walk<'a, N: Node, G: Graph<N>, SN: Store, SE: Store, const OVER_EDGES: bool = false> {
    walker: &'a mut WalkerIn<N, G::Cost, SN, SE>,
    graph: &'a G,
    rules: Rules<G::Cost>,
    /// The source, until it has been visited.
    source: Option<N>,
    /// The node that the last item entered, unless it was pruned.
    last: Option<Stop<N, G::Cost>>,
}

format_as_name!(Walk
    [N: Node, G: Graph<N>, SN: Store, SE: Store, const OVER_EDGES: bool]
    ['_, N, G, SN, SE, OVER_EDGES]);

impl<N: Node, C: Measure, SN: Store, SE: Store> WalkerIn<N, C, SN, SE> {
    /// Visits `source`, then the nodes one edge away, then two, and so on.
    pub fn breadth_first<'a, G: Graph<N, Cost = C>>(
        &'a mut self,
        graph: &'a G,
        source: N,
    ) -> Walk<'a, N, G, SN, SE> {
        Walk::new(self, graph, source, Order::BreadthFirst)
    }

    /// Visits `source`, then all that lies below its first edge, then its second, and so on.
    pub fn depth_first<'a, G: Graph<N, Cost = C>>(
        &'a mut self,
        graph: &'a G,
        source: N,
    ) -> Walk<'a, N, G, SN, SE> {
        Walk::new(self, graph, source, Order::DepthFirst)
    }
}

type Next<N, C> = Result<Option<Visit<N, C>>, Error<N, C>>;

impl<'a, N: Node, C: Measure, G: Graph<N, Cost = C>, SN: Store, SE: Store> Walk<'a, N, G, SN, SE> {
    fn new(walker: &'a mut WalkerIn<N, C, SN, SE>, graph: &'a G, source: N, order: Order) -> Self {
        let rules = Rules { order, limit: None, offset: C::ZERO, repeats: false, both_ways: false };
        let mut walk = Self { walker, graph, rules, source: None, last: None };
        walk.restart(source);
        walk
    }

    /// Gives every edge instead of every node, also those that lead to a visited node.
    pub fn edges(self) -> Walk<'a, N, G, SN, SE, true> {
        let Self { walker, graph, rules, source, last } = self;
        Walk { walker, graph, rules, source, last }
    }
}

impl<N: Node, G: Graph<N>, SN: Store, SE: Store, const OVER_EDGES: bool>
    Walk<'_, N, G, SN, SE, OVER_EDGES>
{
    /// Leaves out whatever costs more to reach than `limit`.
    ///
    /// That is the cost along the walk, which need not be the lowest.
    pub fn cost_limit(mut self, limit: G::Cost) -> Self {
        self.set_cost_limit(Some(limit));
        self
    }

    /// Changes or lifts the [`cost_limit`](Self::cost_limit) for the items to come. What the walk has
    /// already passed over stays out.
    pub fn set_cost_limit(&mut self, limit: Option<G::Cost>) {
        self.rules.limit = limit;
    }

    /// Sets the cost at the source.
    pub fn offset(mut self, cost: G::Cost) -> Self {
        self.rules.offset = cost;
        self
    }

    /// Whether a node is entered again by every way that leads to it. Off by default.
    ///
    /// On a graph with a loop or a two-way edge, only a limit or pruning ends such a walk.
    pub fn repeats(mut self, allow: bool) -> Self {
        self.rules.repeats = allow;
        self
    }

    /// Skips what lies below the last item. Those nodes may still be reached by other ways.
    pub fn prune(&mut self) {
        self.last = None;
    }

    /// Starts again from `source` with the same options, as if nothing had been visited.
    pub fn restart(&mut self, source: N) {
        self.walker.forget();
        self.continue_from(source);
    }

    /// Starts again from `source`, but leaves out what has been visited so far.
    pub fn continue_from(&mut self, source: N) {
        self.walker.drop_waiting();
        self.source = Some(source);
        self.last = None;
    }

    fn next_visit(&mut self) -> Next<N, G::Cost> {
        let next = self.advance();
        if next.is_err() {
            self.walker.drop_waiting();
            self.last = None;
        }
        next
    }

    fn advance(&mut self) -> Next<N, G::Cost> {
        if let Some(node) = self.source.take() {
            check_ends(self.graph, Some(node), None)?;
            let cost = self.rules.offset;
            if is_nan(cost) || self.rules.limit.is_some_and(is_nan) {
                return Err(Error::NotANumber { from: node, to: node });
            }
            if self.is_within_limit(cost) && self.enter(node, 0, cost)? && !OVER_EDGES {
                return Ok(Some(Visit { node, depth: 0, cost, via: None }));
            }
        }
        match (self.last.take(), self.rules.order) {
            (Some(stop), Order::DepthFirst) => self.expand(stop)?,
            (Some(stop), _) => self.walker.queue.push(stop).ok_or(Error::WorkspaceFull)?,
            (None, _) => {}
        }
        loop {
            if let Some(waiting) = pop(&mut self.walker.waiting) {
                if let Some(visit) = self.follow(waiting)? {
                    return Ok(Some(visit));
                }
            } else if let Some(stop) = self.walker.queue.pop() {
                self.expand(stop)?;
            } else {
                return Ok(None);
            }
        }
    }

    /// Stacks the edges of a node so that its first is on top.
    fn expand(&mut self, stop: Stop<N, G::Cost>) -> Result<(), Error<N, G::Cost>> {
        let below = self.walker.waiting.items().len();
        for edge in open_edges(self.graph, stop.node) {
            if OVER_EDGES || !self.is_spent(edge.to) {
                let waiting = Waiting { edge, depth: stop.depth, cost: stop.cost };
                self.walker.waiting.push(waiting).map_err(|_| Error::WorkspaceFull)?;
            }
        }
        self.walker.waiting.items_mut().get_mut(below..).unwrap_or_default().reverse();
        Ok(())
    }

    /// The item that an edge gives, if any.
    fn follow(&mut self, waiting: Waiting<N, G::Cost>) -> Next<N, G::Cost> {
        let edge = waiting.edge;
        let is_repeat = if OVER_EDGES { self.pair_up(&edge) } else { self.is_spent(edge.to) };
        if is_repeat {
            return Ok(None);
        }
        let price = price(self.graph, &edge)?;
        let cost = match cost_after(self.graph, waiting.cost, &edge, price) {
            Some(cost) if self.is_within_limit(cost) => cost,
            Some(_) => return Ok(None),
            // A cost too high to hold is past any limit.
            None if self.rules.limit.is_some() && price.is_none_or(|it| it > G::Cost::ZERO) => {
                return Ok(None);
            }
            None => return Err(Error::Overflow),
        };
        let depth = waiting.depth.checked_add(1).ok_or(Error::Overflow)?;
        if OVER_EDGES {
            self.await_reverse(&edge).ok_or(Error::WorkspaceFull)?;
        }
        self.enter(edge.to, depth, cost)?;
        Ok(Some(Visit { node: edge.to, depth, cost, via: Some(edge) }))
    }

    /// Makes `node` the one to go on from, unless it may not be visited again.
    fn enter(&mut self, node: N, depth: u32, cost: G::Cost) -> Result<bool, Error<N, G::Cost>> {
        if self.is_spent(node) {
            return Ok(false);
        }
        if !self.rules.repeats {
            self.walker.seen.push(node, 0, keys(self.graph)).ok_or(Error::WorkspaceFull)?;
        }
        self.last = Some(Stop { node, depth, cost });
        Ok(true)
    }

    fn is_spent(&self, node: N) -> bool {
        !self.rules.repeats && self.walker.seen.find(node, keys(self.graph)).is_some()
    }

    fn is_within_limit(&self, cost: G::Cost) -> bool {
        self.rules.limit.is_none_or(|limit| cost <= limit)
    }

    /// Whether `edge` is the other direction of one already given, which it then uses up.
    fn pair_up(&mut self, edge: &Edge<N, G::Cost>) -> bool {
        let unpaired = &mut self.walker.unpaired;
        let slot = unpaired.find((edge.to, edge.from, edge.id.either_way()), Key::hashed);
        let count = slot.and_then(|slot| unpaired.value_mut(slot)).filter(|count| **count > 0);
        count.map(|count| *count -= 1).is_some()
    }

    fn await_reverse(&mut self, edge: &Edge<N, G::Cost>) -> Option<()> {
        if !self.rules.both_ways && !self.rules.repeats && edge.from != edge.to {
            let name = (edge.from, edge.to, edge.id.either_way());
            let slot = self.walker.unpaired.find_or_push(name, 0, Key::hashed)?;
            let count = self.walker.unpaired.value_mut(slot)?;
            *count = count.checked_add(1)?;
        }
        Some(())
    }
}

impl<N: Node, G: Graph<N>, SN: Store, SE: Store> Walk<'_, N, G, SN, SE, true> {
    /// Whether the two directions of an edge count as two edges. By default they are one, and
    /// only the first to be met is given. With [`repeats`](Self::repeats), both always are.
    pub fn both_ways(mut self, count_both: bool) -> Self {
        self.rules.both_ways = count_both;
        self
    }
}

impl<N: Node, G: Graph<N>, SN: Store, SE: Store> Iterator for Walk<'_, N, G, SN, SE> {
    type Item = Result<Visit<N, G::Cost>, Error<N, G::Cost>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_visit().transpose()
    }
}

impl<N: Node, G: Graph<N>, SN: Store, SE: Store> Iterator for Walk<'_, N, G, SN, SE, true> {
    type Item = Result<EdgeVisit<N, G::Cost>, Error<N, G::Cost>>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.next_visit().transpose()? {
            Ok(Visit { via, depth, cost, .. }) => Ok(EdgeVisit { edge: via?, depth, cost }),
            Err(error) => Err(error),
        })
    }
}
