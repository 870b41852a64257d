//! The plain best-first loop: take the best entry, close its node, and open what that leads to.
//!
//! A new search starts from this one. A loop of its own has to earn speed or flash, and say so.

use super::Fuel;
use core::ops::ControlFlow;

/// What an entry of the open list turns out to be.
pub(crate) enum Closed<N> {
    /// A node to expand.
    Node(N),
    /// A better way to its node was found first, or the node is not worth expanding.
    Dropped,
    /// The search is over, or must be laid out again. It has noted which.
    Last,
}

/// Why the loop stopped.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stop {
    /// The fuel ran out, or the search asked to stop.
    Paused,
    /// The open list is empty.
    Exhausted,
}

/// A search that says what its nodes are, and leaves the order of the work to [`BestFirst::run`].
pub(crate) trait BestFirst {
    type Entry;
    type Node;
    type Error;

    fn fuel(&mut self) -> &mut Fuel;

    /// Takes an entry with the least key.
    fn pop(&mut self) -> Option<Self::Entry>;

    fn close(&mut self, entry: Self::Entry) -> Result<Closed<Self::Node>, Self::Error>;

    /// Queues each neighbour to which `node` gives a better way. It breaks if the search cannot go on
    /// at once, as when more of a table must be cleared first.
    fn expand(&mut self, node: Self::Node) -> Result<ControlFlow<()>, Self::Error>;

    /// Takes an entry for each unit of fuel.
    #[inline(always)]
    fn run(&mut self) -> Result<Stop, Self::Error> {
        while self.fuel().is_left() {
            let Some(entry) = self.pop() else { return Ok(Stop::Exhausted) };
            self.fuel().spend(1);
            let node = match self.close(entry)? {
                Closed::Node(node) => node,
                Closed::Dropped => continue,
                Closed::Last => break,
            };
            if self.expand(node)?.is_break() {
                break;
            }
        }
        Ok(Stop::Paused)
    }
}
