//! Many agents that never collide. Once a tick, a [`Crowd`] gives each its next cell.
//!
//! No two agents ever share a cell, swap places or cross diagonally. Their paths are safe, not
//! optimal, and in a tight place they can get [stuck](State::Stuck). `docs/crowds.md` says when.
//!
//! ```
//! use waypost::crowd::{Config, Crowd, State};
//! use waypost::grid;
//!
//! const TWO: Config = Config::new(5, 2, 2);
//! let corridor = grid!("
//!     .....
//!     @@.@@
//! ");
//! let mut crowd = Crowd::new(TWO, [0; TWO.words()])?;
//! let ann = crowd.join(&corridor, (0, 0), (4, 0))?;
//! crowd.join(&corridor, (4, 0), (0, 0))?;
//! for _ in 0..10 {
//!     crowd.tick(&corridor)?;
//! }
//! assert_eq!((crowd.cell(ann)?, crowd.state(ann)?), ((4, 0).into(), State::Home));
//! # Ok::<(), waypost::Error>(())
//! ```

// Each of these uses only those above it.
mod guide;
mod record;

mod parity;
mod snapshot;

mod pocket;

mod flips;

mod bits;
mod fields;

mod config;
mod dice;

mod floor;

mod dead_end;
mod edits;
mod group;
mod queue;
mod tables;

mod survey;
mod swap;

mod choice;

mod agents;

mod state;
mod tick;

pub use agents::{Agent, Crowd};
pub use bits::Bits;
pub use config::Config;
pub use fields::Fields;
pub use guide::Guide;
pub use state::State;
