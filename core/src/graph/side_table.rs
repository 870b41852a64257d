use super::{EditError, Graph, NodeId};
use crate::storage::fixed_store::Fixed;
use crate::storage::keyed_list::KeyedList;
use crate::storage::store::{Key, Store};

/// Values for up to `CAPACITY` nodes of a [`Network`](super::Network), kept outside it.
///
/// The entry of a removed node is absent at once. It is dropped when an insertion needs its
/// room, or by [`purge`](SideTableIn::purge).
///
/// ```
/// use waypost::graph::{Network, SideTable};
///
/// let mut site = Network::<(), (), u8, 4, 4>::directed();
/// let shed = site.add_node(())?;
/// let mut routes_home = SideTable::<&str, 2>::new();
/// routes_home.insert(&site, shed, "left, left, right")?;
///
/// site.remove_node(shed);
/// assert_eq!(routes_home.get(&site, shed), None);
/// assert_eq!(routes_home.purge(&site), 1);
/// # Ok::<(), waypost::graph::EditError>(())
/// ```
pub type SideTable<T, const CAPACITY: usize> = SideTableIn<T, Fixed<CAPACITY>>;

/// A [`SideTable`] in any [`Store`].
pub struct SideTableIn<T, S: Store> {
    /// Keyed by slot alone, so a node takes over the entry of the one whose slot it has.
    entries: KeyedList<u32, Option<(NodeId, T)>, S>,
}

impl<T: Clone, S: Store<Index: Clone>> Clone for SideTableIn<T, S> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone() }
    }
}

format_as_name!(SideTableIn [T, S: Store] [T, S]);

impl<T, S: Store> Default for SideTableIn<T, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, S: Store> SideTableIn<T, S> {
    /// An empty table.
    pub const fn new() -> Self {
        Self { entries: KeyedList::EMPTY }
    }

    /// Sets the value of `node`, and returns the one that it had.
    pub fn insert(
        &mut self,
        network: &impl Graph<NodeId>,
        node: NodeId,
        value: T,
    ) -> Result<Option<T>, EditError> {
        if !network.contains(node) {
            return Err(EditError::Removed);
        }
        if self.entry(node).is_none() && !self.add_entry(node) {
            self.purge(network);
            self.add_entry(node);
        }
        let old = self.entry(node).ok_or(EditError::Full)?.replace((node, value));
        Ok(old.and_then(|(owner, old)| (owner == node).then_some(old)))
    }

    /// The value of `node`, unless the node has been removed.
    pub fn get(&self, network: &impl Graph<NodeId>, node: NodeId) -> Option<&T> {
        let (_, entry) = self.entries.get(self.entries.find(node.0.slot, Key::dense)?)?;
        let (owner, value) = entry.as_ref()?;
        (*owner == node && network.contains(node)).then_some(value)
    }

    /// The value of `node` to change, unless the node has been removed.
    pub fn get_mut(&mut self, network: &impl Graph<NodeId>, node: NodeId) -> Option<&mut T> {
        self.get(network, node)?;
        self.entry(node)?.as_mut().map(|(_, value)| value)
    }

    /// Takes out the value of `node`, unless the node has been removed.
    pub fn remove(&mut self, network: &impl Graph<NodeId>, node: NodeId) -> Option<T> {
        self.get(network, node)?;
        self.entry(node)?.take().map(|(_, value)| value)
    }

    /// The nodes that are still there, with their values.
    pub fn iter(&self, network: &impl Graph<NodeId>) -> impl Iterator<Item = (NodeId, &T)> {
        self.held().filter(|&(node, _)| network.contains(node))
    }

    /// Drops the values of all removed nodes, and returns how many there were.
    pub fn purge(&mut self, network: &impl Graph<NodeId>) -> usize {
        let dead = self.held().filter(|&(node, _)| !network.contains(node)).count();
        self.entries.retain(
            |entry| entry.as_ref().is_some_and(|&(node, _)| network.contains(node)),
            Key::dense,
        );
        dead
    }

    fn held(&self) -> impl Iterator<Item = (NodeId, &T)> {
        let held = self.entries.entries().iter().filter_map(|(_, entry)| entry.as_ref());
        held.map(|(node, value)| (*node, value))
    }

    fn entry(&mut self, node: NodeId) -> Option<&mut Option<(NodeId, T)>> {
        self.entries.value_mut(self.entries.find(node.0.slot, Key::dense)?)
    }

    fn add_entry(&mut self, node: NodeId) -> bool {
        self.entries.push(node.0.slot, None, Key::dense).is_some()
    }
}
