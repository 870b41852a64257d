//! Maps that change one thing about another.

mod fenced;
mod forward;
mod terrain;

pub use fenced::Fenced;
pub use terrain::Terrain;
