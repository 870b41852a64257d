use super::{Edge, EdgeId, EditError, Graph, Measure};
use crate::storage::fixed_store::Fixed;
use crate::storage::slots::{Handle, Slots};
use crate::storage::store::{SLOT_LIMIT, Store};

/// An editable graph of up to `NODES` nodes and `EDGES` edges. Each node holds a `V`, and each
/// edge an `E` and a cost `C`.
///
/// Handles carry a generation, so one to a removed node or edge never reaches whatever takes
/// its room. They mean nothing to another network. An edit that is refused changes nothing, so a
/// paused search goes on.
///
/// ```
/// use waypost::graph::{Dijkstra, Network, Planner, Query};
///
/// let mut site = Network::<&str, (), u32, 8, 16>::undirected();
/// let (dock, shed) = (site.add_node("dock")?, site.add_node("shed")?);
/// site.add_edge(dock, shed, 12, ())?;
///
/// let mut planner = Planner::<_, _, 8>::new();
/// assert_eq!(planner.find(&site, Dijkstra, Query::new(shed, dock))?.cost(), 12);
///
/// site.remove_node(shed);
/// site.add_node("barn")?;
/// assert_eq!(site.node(shed), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type Network<V, E, C, const NODES: usize, const EDGES: usize> =
    NetworkIn<V, E, C, Fixed<NODES>, Fixed<EDGES>>;

/// A [`Network`] with its nodes in the [`Store`] `SN` and its edges in `SE`.
pub struct NetworkIn<V, E, C, SN: Store, SE: Store = SN> {
    nodes: Slots<Junction<V>, SN>,
    links: Slots<Link<E, C>, SE>,
    directed: bool,
    revision: u32,
}

impl<V: Clone, E: Clone, C: Clone, SN: Store, SE: Store> Clone for NetworkIn<V, E, C, SN, SE> {
    fn clone(&self) -> Self {
        Self { nodes: self.nodes.clone(), links: self.links.clone(), ..*self }
    }
}

format_as_name!(NetworkIn [V, E, C, SN: Store, SE: Store] [V, E, C, SN, SE]);

/// A handle to a node of a [`Network`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NodeId(pub(super) Handle);

impl NodeId {
    /// A number below the network's capacity. A later node may be given the same one.
    pub const fn index(self) -> usize {
        self.0.slot as usize
    }
}

const END: u32 = SLOT_LIMIT;

/// One of a thing for each end of an edge.
#[derive(Clone, Copy)]
struct Ends<T> {
    tail: T,
    head: T,
}

#[derive(Clone, Copy)]
enum Side {
    Tail,
    Head,
}

impl<T> Ends<T> {
    fn at(&mut self, side: Side) -> &mut T {
        match side {
            Side::Tail => &mut self.tail,
            Side::Head => &mut self.head,
        }
    }
}

/// A node, with the lists of the edges whose tail and whose head it is.
#[derive(Clone)]
struct Junction<V> {
    first: Ends<u32>,
    last: Ends<u32>,
    data: V,
}

#[derive(Clone)]
struct Link<E, C> {
    nodes: Ends<NodeId>,
    next: Ends<u32>,
    cost: C,
    data: E,
}

impl<V, E, C: Measure, SN: Store, SE: Store> NetworkIn<V, E, C, SN, SE> {
    /// An empty network of one-way edges. Unlike an undirected one it is not all zero bytes, so a `static`
    /// one takes flash.
    pub const fn directed() -> Self {
        Self { nodes: Slots::EMPTY, links: Slots::EMPTY, directed: true, revision: 0 }
    }

    /// An empty network of two-way edges.
    pub const fn undirected() -> Self {
        Self { nodes: Slots::EMPTY, links: Slots::EMPTY, directed: false, revision: 0 }
    }

    /// Whether edges are one-way.
    pub const fn is_directed(&self) -> bool {
        self.directed
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The number of edges. A two-way edge is one.
    pub fn edge_count(&self) -> usize {
        self.links.len()
    }

    /// Adds a node.
    pub fn add_node(&mut self, data: V) -> Result<NodeId, EditError> {
        let none = Ends { tail: END, head: END };
        let junction = Junction { first: none, last: none, data };
        let handle = self.nodes.insert(junction).ok_or(EditError::Full)?;
        self.touch();
        Ok(NodeId(handle))
    }

    /// Adds an edge. Loops and parallel edges are allowed.
    pub fn add_edge(
        &mut self,
        from: NodeId,
        to: NodeId,
        cost: C,
        data: E,
    ) -> Result<EdgeId, EditError> {
        self.node(from).and(self.node(to)).ok_or(EditError::Removed)?;
        let nodes = Ends { tail: from, head: to };
        let next = Ends { tail: END, head: END };
        let handle = self.links.insert(Link { nodes, next, cost, data }).ok_or(EditError::Full)?;
        self.attach(from, Side::Tail, handle.slot);
        self.attach(to, Side::Head, handle.slot);
        self.touch();
        Ok(EdgeId(handle))
    }

    /// Removes a node and all its edges, and returns its data if it was there.
    pub fn remove_node(&mut self, node: NodeId) -> Option<V> {
        for side in [Side::Tail, Side::Head] {
            while let Some((edge, _)) = self.links.at(*self.nodes.get_mut(node.0)?.first.at(side)) {
                self.remove_edge(EdgeId(edge));
            }
        }
        self.touch();
        self.nodes.remove(node.0).map(|junction| junction.data)
    }

    /// Removes an edge, and returns its data if it was there. It takes time in proportion to
    /// the number of edges at its ends.
    pub fn remove_edge(&mut self, edge: EdgeId) -> Option<E> {
        let Link { nodes, next, data, .. } = self.links.remove(edge.0)?;
        self.detach(nodes.tail, Side::Tail, edge.0.slot, next.tail);
        self.detach(nodes.head, Side::Head, edge.0.slot, next.head);
        self.touch();
        Some(data)
    }

    /// Changes what an edge costs.
    pub fn set_cost(&mut self, edge: EdgeId, cost: C) -> Result<(), EditError> {
        self.links.get_mut(edge.0).ok_or(EditError::Removed)?.cost = cost;
        self.touch();
        Ok(())
    }

    /// A node's data.
    #[inline]
    pub fn node(&self, node: NodeId) -> Option<&V> {
        self.nodes.get(node.0).map(|junction| &junction.data)
    }

    /// A node's data, to change. Rules and costs may read it, so this counts as an edit.
    pub fn node_mut(&mut self, node: NodeId) -> Option<&mut V> {
        self.node(node)?;
        self.touch();
        self.nodes.get_mut(node.0).map(|junction| &mut junction.data)
    }

    /// An edge's ends and cost, in the direction in which it was added.
    pub fn edge(&self, edge: EdgeId) -> Option<Edge<NodeId, C>> {
        self.links.get(edge.0).map(|link| link.forward(edge.0))
    }

    /// An edge's data.
    pub fn edge_data(&self, edge: EdgeId) -> Option<&E> {
        self.links.get(edge.0).map(|link| &link.data)
    }

    /// An edge's data, to change. Rules may read it, so this counts as an edit.
    pub fn edge_data_mut(&mut self, edge: EdgeId) -> Option<&mut E> {
        self.edge_data(edge)?;
        self.touch();
        self.links.get_mut(edge.0).map(|link| &mut link.data)
    }

    /// Every node.
    pub fn node_ids(&self) -> impl Iterator<Item = NodeId> {
        self.nodes.iter().map(|(handle, _)| NodeId(handle))
    }

    /// Every edge.
    pub fn edge_ids(&self) -> impl Iterator<Item = EdgeId> {
        self.links.iter().map(|(handle, _)| EdgeId(handle))
    }

    fn touch(&mut self) {
        self.revision = self.revision.wrapping_add(1);
    }

    /// Appends the edge in `slot` to one of the lists of `node`.
    fn attach(&mut self, node: NodeId, side: Side, slot: u32) {
        let Some(junction) = self.nodes.get_mut(node.0) else { return };
        match self.links.at_mut(core::mem::replace(junction.last.at(side), slot)) {
            Some(previous) => *previous.next.at(side) = slot,
            None => *junction.first.at(side) = slot,
        }
    }

    /// Makes one of the lists of `node` skip from before `slot` to `next`.
    fn detach(&mut self, node: NodeId, side: Side, slot: u32, next: u32) {
        let Some(junction) = self.nodes.get_mut(node.0) else { return };
        let mut previous = END;
        let mut pointer = junction.first.at(side);
        while *pointer != slot {
            previous = *pointer;
            let Some(link) = self.links.at_mut(previous) else { return };
            pointer = link.next.at(side);
        }
        *pointer = next;
        if next == END {
            *junction.last.at(side) = previous;
        }
    }

    /// The edges added from `node` and then, if asked, those added to it, turned round.
    /// Each comes with its data and whether it was turned.
    #[inline]
    pub(super) fn incident(
        &self,
        node: NodeId,
        with_incoming: bool,
    ) -> impl Iterator<Item = (Edge<NodeId, C>, &E, bool)> {
        let first = self.nodes.get(node.0).map(|junction| junction.first);
        let mut outgoing = first.map_or(END, |first| first.tail);
        let mut incoming = first.filter(|_| with_incoming).map_or(END, |first| first.head);
        core::iter::from_fn(move || {
            if let Some((handle, link)) = self.links.at(outgoing) {
                outgoing = link.next.tail;
                return Some((link.forward(handle), &link.data, false));
            }
            let (handle, link) = self.links.at(incoming)?;
            incoming = link.next.head;
            Some((Edge::new(EdgeId(handle), node, link.nodes.tail, link.cost), &link.data, true))
        })
    }
}

impl<E, C: Copy> Link<E, C> {
    #[inline]
    fn forward(&self, handle: Handle) -> Edge<NodeId, C> {
        Edge::new(EdgeId(handle), self.nodes.tail, self.nodes.head, self.cost)
    }
}

impl<V, E, C: Measure, SN: Store, SE: Store> Graph<NodeId> for NetworkIn<V, E, C, SN, SE> {
    type Cost = C;

    #[inline]
    fn edges(&self, node: NodeId) -> impl Iterator<Item = Edge<NodeId, C>> {
        // A loop is in both of its node's lists, and is given once.
        let edges = self.incident(node, !self.directed);
        edges.filter_map(move |(edge, _, turned)| (!turned || edge.to != node).then_some(edge))
    }
    #[inline]
    fn dense_index(&self, node: NodeId) -> Option<u32> {
        Some(node.0.slot)
    }
    fn contains(&self, node: NodeId) -> bool {
        self.node(node).is_some()
    }
    fn revision(&self) -> u32 {
        self.revision
    }
}
