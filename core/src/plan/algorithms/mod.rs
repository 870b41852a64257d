//! The algorithms, as types, so that firmware links only those that it names.
//!
//! Each has a folder or file with its public type, its state and its search. A new one is added to
//! the list below.
#![allow(missing_debug_implementations, reason = "states cannot be named outside the crate")]

mod astar;
mod auto;
mod bfs;
mod choice;
mod compact;
mod hierarchy;
mod jps;
mod jump_table;
mod live;
mod sweeps;
mod turning;

pub use astar::{AStar, Dijkstra, Guided};
pub use auto::{AnyAlgorithm, Auto, workspace_words};
pub use bfs::Bfs;
pub use compact::Compact;
pub use hierarchy::Hierarchy;
pub use jps::Jps;
pub use jump_table::JumpTable;
pub use live::Live;
pub use sweeps::Sweep;
pub use turning::Turning;

use super::Heuristic;
use super::engine::{Holds, Method, Run, State};

/// A way to search a grid: [`Auto`], [`AStar`], [`Dijkstra`], [`Bfs`], [`Jps`], [`Guided`],
/// [`Compact`], [`Sweep`], [`Turning`], a [`Hierarchy`], a [`JumpTable`] or [`AnyAlgorithm`], and any of them [`Live`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a grid algorithm",
    note = "pass `waypost::Auto`, or parse a name into `waypost::plan::AnyAlgorithm`",
    note = "the algorithms in `waypost::graph` are for `graph::Planner`"
)]
pub trait Algorithm: Method<AnyState> {}

impl<S: AsRef<[u32]>> Algorithm for &Hierarchy<S> {}
impl<S: AsRef<[u32]>> Algorithm for &JumpTable<S> {}

macro_rules! list {
    (
        algorithms: $($algorithm:ident $(<$part:ident: $bound:path>)?),+;
        states: $($variant:ident($state:ty)),+;
    ) => {
        $(impl$(<$part: $bound>)? Algorithm for $algorithm$(<$part>)? {})+

        /// The state of whichever algorithm ran last. The explicit tag keeps a new planner all
        /// zeros, and the alignment lets firmware clear a state without `memcpy`.
        #[derive(Clone, Copy)]
        #[repr(u32, align(8))]
        pub enum AnyState {
            None,
            $($variant($state)),+
        }

        impl AnyState {
            /// See [`State::words_needed`].
            #[inline]
            pub(super) fn words_needed(&self, run: &Run) -> usize {
                match self {
                    // The direct way lays nothing out.
                    _ if run.fixed == 0 => run.peak,
                    Self::None => 0,
                    $(Self::$variant(state) => state.words_needed(run)),+
                }
            }
        }

        $(impl Holds<$state> for AnyState {
            #[inline]
            fn get(&mut self) -> Option<&mut $state> {
                if let Self::$variant(state) = self { Some(state) } else { None }
            }

            // Inlined, the new state would take stack for the whole search.
            #[inline(never)]
            fn reset(&mut self) {
                *self = Self::$variant(State::NEW);
            }
        })+
    };
}

list! {
    algorithms:
        AStar, AnyAlgorithm, Auto, Bfs, Compact<H: Heuristic>, Dijkstra, Guided<H: Heuristic>,
        Hierarchy<S: AsRef<[u32]>>, Jps, Live<A: Algorithm>, Sweep, Turning<H: Heuristic>;
    states:
        Uniform(astar::Uniform),
        Weighted(astar::Weighted),
        Wide(astar::Wide),
        Compact(compact::Frontier),
        Bfs(bfs::Frontiers),
        Hierarchy(hierarchy::Climb),
        Jps(jps::Jumps),
        Leaps(jump_table::Leaps),
        Sweeps(sweeps::Sweeps),
        Turning(turning::Headings);
}
