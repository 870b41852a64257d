use super::Stats;

/// Watches a search over nodes of type `N`. `()` watches nothing and costs nothing.
#[allow(unused_variables)]
pub trait Observer<N = crate::Cell> {
    /// The search begins, or begins again with more room: forget earlier events.
    fn started(&mut self) {}
    /// A way to `node` was queued. The same node may be queued more than once.
    fn opened(&mut self, node: N) {}
    /// `node` was taken from the queue to be expanded.
    fn closed(&mut self, node: N) {}
    /// A cheaper way to a closed `node` was queued.
    fn reopened(&mut self, node: N) {}
    /// A whole or partial path that ends at `end` can be read.
    fn path_found(&mut self, end: N) {}
    /// The search is over, with or without a path.
    fn finished(&mut self, stats: Stats) {}
    /// Whether the events matter. If not, a search may skip the work of describing them.
    #[inline]
    fn is_watching(&self) -> bool {
        true
    }
}

impl<N> Observer<N> for () {
    #[inline]
    fn is_watching(&self) -> bool {
        false
    }
}
