//! Searches and walks over any graph, with no allocator.
//!
//! ```
//! use waypost::graph::{Dijkstra, EdgeTable, Planner, Query};
//!
//! const TRACK: EdgeTable<char, u16> =
//!     EdgeTable::undirected(&[('a', 'b', 4), ('b', 'c', 3), ('a', 'c', 9)]);
//!
//! let mut planner = Planner::<_, _, 8>::new();
//! let path = planner.find(&TRACK, Dijkstra, Query::new('a', 'c'))?;
//! assert_eq!(path.cost(), 7);
//! assert!(path.nodes().eq(['a', 'b', 'c']));
//! # Ok::<(), waypost::graph::Error<char, u16>>(())
//! ```
//!
//! A [`Graph`] may be a closure, an [`EdgeTable`] in flash, or a [`Network`] that changes.
//! `docs/graphs.md` compares all the kinds.
//!
//! A [`Planner`] finds shortest paths with [`Bfs`], [`Dijkstra`], [`AStar`] or [`BellmanFord`].
//! A [`Walker`] visits nodes or edges one at a time, and answers what is connected to what.

/// Gives a type that holds closures or a store a `Debug` and `Format` that write its name.
macro_rules! format_as_name {
    ($type:ident [$($generics:tt)*] [$($arguments:tt)*]) => {
        impl<$($generics)*> core::fmt::Debug for $type<$($arguments)*> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($type)).finish_non_exhaustive()
            }
        }

        #[cfg(feature = "defmt")]
        impl<$($generics)*> defmt::Format for $type<$($arguments)*> {
            fn format(&self, f: defmt::Formatter<'_>) {
                defmt::write!(f, "{=str} {{ .. }}", stringify!($type));
            }
        }
    };
}

mod bellman_ford;
mod best_first;
mod breadth_first;
mod connectivity;
mod edge;
mod edge_table;
mod engine;
mod error;
mod grid_graph;
mod height;
mod measure;
mod network;
mod path;
mod planner;
mod query;
mod reading;
mod side_table;
mod sliced;
mod source;
mod walk;
mod walker;
mod ways;

pub use crate::search::Where;
pub use bellman_ford::BellmanFord;
pub use best_first::{AStar, Dijkstra};
pub use breadth_first::Bfs;
pub use connectivity::Components;
pub use edge::{Edge, EdgeId};
pub use edge_table::EdgeTable;
pub use engine::Algorithm;
pub use error::{EditError, Error};
pub use grid_graph::GridGraph;
pub use height::{TreeError, tree_height};
pub use measure::Measure;
pub use network::{Network, NetworkIn, NodeId};
pub use path::Path;
pub use planner::{Planner, PlannerIn, Search};
pub use query::{GoalTest, Query};
pub use side_table::{SideTable, SideTableIn};
pub use sliced::Sliced;
pub use source::{Graph, Node};
pub use walk::{EdgeVisit, Visit, Walk};
pub use walker::{Walker, WalkerIn};
pub use ways::Way;

/// Where graph types keep their data. You need this only to write a store of your own.
pub mod store {
    pub use crate::storage::fixed_store::Fixed;
    pub use crate::storage::store::{Index, Key, List, Store};
}
