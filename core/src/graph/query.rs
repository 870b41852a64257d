use super::Node;
use crate::search::Where;

/// Where a search starts and what it looks for. It has no cost limit, but a
/// [`Walk`](super::Walk) does.
#[derive(Clone, Copy)]
pub struct Query<N, T = ()> {
    pub(super) start: N,
    pub(super) goal: Option<N>,
    test: T,
}

format_as_name!(Query [N, T] [N, T]);

impl<N: Node> Query<N> {
    /// From `start` to `goal`.
    pub const fn new(start: N, goal: N) -> Self {
        Self { start, goal: Some(goal), test: () }
    }

    /// From `start` to everything that can be reached. Read the results with
    /// [`cost_to`](super::PlannerIn::cost_to), [`path_to`](super::PlannerIn::path_to) and
    /// [`costs`](super::PlannerIn::costs); the search's own path is just `start`.
    pub const fn all(start: N) -> Self {
        Self { start, goal: None, test: () }
    }
}

impl<N: Node, T: Fn(N) -> bool> Query<N, T> {
    /// From `start` to the cheapest node for which the closure is true.
    ///
    /// ```
    /// use waypost::graph::{Dijkstra, EdgeTable, Planner, Query, Where};
    ///
    /// let roads = EdgeTable::directed(&[(0, 1, 9), (0, 2, 4)]);
    /// let chargers = [1, 2];
    /// let query = Query::between(0, Where(|node| chargers.contains(&node)));
    /// let mut planner = Planner::<u8, u8, 4>::new();
    /// assert!(planner.find(&roads, Dijkstra, query).unwrap().nodes().eq([0, 2]));
    /// ```
    pub fn between(start: N, goal: Where<T>) -> Self {
        Self::until(start, goal.0)
    }

    #[doc(hidden)]
    pub const fn until(start: N, is_goal: T) -> Self {
        Self { start, goal: None, test: is_goal }
    }
}

impl<N: Node, T: GoalTest<N>> Query<N, T> {
    #[inline]
    pub(super) fn is_goal(&self, node: N) -> bool {
        self.goal == Some(node) || self.test.accepts(node)
    }

    pub(super) fn wants_all(&self) -> bool {
        self.goal.is_none() && !T::IS_SET
    }
}

/// The predicate of a [`Query`]: a closure, or `()` for none.
pub trait GoalTest<N>: sealed::Test<N> {}

impl<N, T: sealed::Test<N>> GoalTest<N> for T {}

mod sealed {
    pub trait Test<N> {
        const IS_SET: bool;

        fn accepts(&self, node: N) -> bool;
    }

    impl<N> Test<N> for () {
        const IS_SET: bool = false;

        #[inline]
        fn accepts(&self, _: N) -> bool {
            false
        }
    }

    impl<N, F: Fn(N) -> bool> Test<N> for F {
        const IS_SET: bool = true;

        #[inline]
        fn accepts(&self, node: N) -> bool {
            self(node)
        }
    }
}
