//! Helpers for testing your own firmware or game on the host. They need no feature.
//!
//! | Helper | Use it to |
//! |---|---|
//! | [`assert_path!`](crate::assert_path!) | check a search against an ASCII picture |
//! | [`Sketch`] | check your own code's path against one |
//! | [`check_path`] | check that a path is legal, costs what it says and is optimal |
//! | [`Check`] | do so for borrowed cells, pairs, waypoints, a smoothed path or "no path" |
//! | [`check_board_path`] | do so on a board, by its own rules |
//! | [`check_tick`] | check that no two agents of a fleet collide |
//! | [`workspace_needed`] | size a fixed planner for your queries |
//! | [`generate`](crate::generate) | make seeded maps |
//! | `strategies` (feature `proptest`) | make maps and queries that shrink |

mod board;
mod check;
mod fleet;
mod size;
mod sketch;
#[cfg(feature = "proptest")]
pub mod strategies;

pub use board::{BoardFault, check_board_path};
pub use check::{Check, Fault, check_path, path_cost};
pub use fleet::{Collision, check_tick};
pub use size::{WorkspaceNeed, workspace_needed};
pub use sketch::Sketch;

/// Searches the map in a [`Sketch`](crate::testing::Sketch) and compares the path with the one
/// drawn. Any equally cheap path passes, unless `exact` comes last.
///
/// ```
/// use waypost::{AStar, Diagonal};
/// use waypost_std::assert_path;
///
/// assert_path!(AStar, Diagonal::Strict, "
///     S.#..
///     *.#.G
///     .***.
/// ");
/// assert_path!(AStar, Diagonal::Never, "S*G", exact);
/// assert_path!(AStar, Diagonal::Always, "S#G"); // no path is drawn, so none may be found
/// ```
///
/// # Panics
/// If the result differs, with the two pictures side by side.
#[macro_export]
macro_rules! assert_path {
    ($algorithm:expr, $diagonal:expr, $art:expr $(,)?) => {
        $crate::testing::Sketch::new($art).diagonal($diagonal).assert_search($algorithm)
    };
    ($algorithm:expr, $diagonal:expr, $art:expr, exact $(,)?) => {
        $crate::testing::Sketch::new($art).diagonal($diagonal).exact().assert_search($algorithm)
    };
}
