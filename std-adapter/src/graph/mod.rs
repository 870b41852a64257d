//! [`waypost::graph`] with no capacity to choose, edge-list files, and petgraph's graphs.
//!
//! These are the core's own types in a store that grows, so they give the same results.
//!
//! ```
//! use waypost::graph::{Bfs, Query};
//! use waypost_std::graph::Planner;
//!
//! let sums = |n: u64| [(n + 1, 1), (n * 2, 1)];
//! let mut planner = Planner::new();
//! assert_eq!(planner.find(&sums, Bfs, Query::new(1, 1000)).unwrap().cost(), 14);
//! ```

#[cfg(feature = "files")]
mod columns;
#[cfg(feature = "files")]
mod dialects;
#[cfg(feature = "files")]
mod edge_list;
mod growing;
#[cfg(feature = "files")]
mod names;
#[cfg(feature = "petgraph")]
mod petgraph;
#[cfg(feature = "files")]
pub(crate) mod way;

#[cfg(feature = "petgraph")]
pub use self::petgraph::Petgraph;
#[cfg(feature = "files")]
pub use edge_list::{EdgeList, EdgeListReader, MAX_EDGES};
pub use growing::Growing;

#[cfg(feature = "files")]
pub(crate) use dialects::is_dialect;

/// A [`waypost::graph::Planner`] that grows as needed.
pub type Planner<N, C> = waypost::graph::PlannerIn<N, C, Growing>;

/// A [`waypost::graph::Walker`] that grows as needed.
pub type Walker<N, C> = waypost::graph::WalkerIn<N, C, Growing>;

/// A [`waypost::graph::Network`] that grows as needed.
pub type Network<V, E, C> = waypost::graph::NetworkIn<V, E, C, Growing>;

/// A [`waypost::graph::SideTable`] that grows as needed.
pub type SideTable<T> = waypost::graph::SideTableIn<T, Growing>;
