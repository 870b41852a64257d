//! The caller's memory.
//!
//! Only C can make these pointer types, by passing an argument. The header's contract is then what
//! each `unsafe` block rests on: a pointer is null, misaligned, or valid for what it is declared as,
//! and nothing that a call may write overlaps anything else that it is given.

mod buffer;
mod object;
mod pointers;

pub use buffer::{Buffer, CellList, stored_view};
pub use object::{Content, Object, Zeroable};
pub use pointers::{Char, In, Kept, Out};
