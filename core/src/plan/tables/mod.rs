//! Tables with an entry for every cell, each filled by spreading over the map.

mod breadth_first;
mod cheapest;
mod components;
mod dijkstra;
mod field;
mod flood;

pub use breadth_first::Slot;
pub use components::Components;
pub use field::{Field, FieldQuery, Priced, Sources, field_words};
pub use flood::Flood;

pub(crate) use cheapest::Cheapest;
pub(super) use components::Labelling;
pub(crate) use dijkstra::{Dijkstra, TOO_DEAR, UNREACHED, worst_queue_words};
