//! A rule for which way each edge of a network may be travelled.

use super::source::same_nodes;
use super::{Edge, Graph, Measure, NetworkIn, NodeId};
use crate::storage::store::Store;

/// Which way an edge may be travelled, compared with the way in which it was added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Way {
    /// From its first node to its second.
    Forward,
    /// From its second node to its first.
    Backward,
    /// Either way.
    Both,
    /// Not at all.
    Neither,
}

impl<V, E, C: Measure, SN: Store, SE: Store> NetworkIn<V, E, C, SN, SE> {
    /// This network with each edge open the [`Way`] that `rule` reads from its data, whether
    /// the network is directed or not.
    ///
    /// ```
    /// use waypost::graph::{Graph, Network, Way};
    ///
    /// let mut town = Network::<(), bool, u8, 2, 1>::directed();
    /// let (a, b) = (town.add_node(())?, town.add_node(())?);
    /// town.add_edge(a, b, 5, true)?;
    ///
    /// let by_car = town.with_ways(|&one_way| if one_way { Way::Forward } else { Way::Both });
    /// let on_foot = town.with_ways(|_| Way::Both);
    /// assert_eq!((by_car.edges(b).count(), on_foot.edges(b).count()), (0, 1));
    /// # Ok::<(), waypost::graph::EditError>(())
    /// ```
    pub fn with_ways(&self, rule: impl Fn(&E) -> Way) -> impl Graph<NodeId, Cost = C> {
        Ruled { graph: self, rule }
    }
}

struct Ruled<'a, G, R> {
    graph: &'a G,
    rule: R,
}

impl<V, E, C: Measure, SN: Store, SE: Store, R: Fn(&E) -> Way> Graph<NodeId>
    for Ruled<'_, NetworkIn<V, E, C, SN, SE>, R>
{
    type Cost = C;

    #[inline]
    fn edges(&self, node: NodeId) -> impl Iterator<Item = Edge<NodeId, C>> {
        self.graph.incident(node, true).filter_map(move |(edge, data, turned)| {
            let is_open = match (self.rule)(data) {
                Way::Forward => !turned,
                Way::Backward => turned,
                Way::Both => !turned || edge.to != node,
                Way::Neither => false,
            };
            is_open.then_some(edge)
        })
    }
    same_nodes!(NodeId);
}
