//! The moves of a binary min-heap, wherever its entries lie.

/// The places of a heap. The children of place `n` are `2n + 1` and `2n + 2`.
///
/// Each provided method fills a `hole` with an entry, and gives `None` if a place was out of range.
pub(crate) trait Sift {
    type Entry: Copy;

    /// Whether an entry rises past its equals, so that a search follows its newest lead across a plateau.
    const PASSES_EQUALS: bool = true;

    /// The entry at `place`, unless the heap ends before that.
    fn get(&self, place: usize) -> Option<Self::Entry>;

    /// Stores an entry. A heap that can find its entries also notes where it now is.
    fn put(&mut self, place: usize, entry: Self::Entry) -> Option<()>;

    fn precedes(&self, a: &Self::Entry, b: &Self::Entry) -> bool;

    /// Moves the hole up to where `entry` belongs.
    #[inline(always)]
    fn rise(&mut self, mut hole: usize, entry: Self::Entry) -> Option<()> {
        while hole > 0
            && let Some(parent) = self.get((hole - 1) / 2)
            && self.passes(&entry, &parent)
        {
            self.put(hole, parent)?;
            hole = (hole - 1) / 2;
        }
        self.put(hole, entry)
    }

    /// Moves the hole down to where `entry` belongs.
    #[inline(always)]
    fn sink(&mut self, mut hole: usize, entry: Self::Entry) -> Option<()> {
        while let Some((place, child)) = self.lesser_child(hole)
            && self.precedes(&child, &entry)
        {
            self.put(hole, child)?;
            hole = place;
        }
        self.put(hole, entry)
    }

    /// Moves the hole either way, for an entry whose key may have risen or fallen.
    #[inline]
    fn settle(&mut self, hole: usize, entry: Self::Entry) -> Option<()> {
        let parent = hole.checked_sub(1).and_then(|before| self.get(before / 2));
        match parent {
            Some(parent) if self.passes(&entry, &parent) => self.rise(hole, entry),
            _ => self.sink(hole, entry),
        }
    }

    #[inline(always)]
    fn passes(&self, entry: &Self::Entry, parent: &Self::Entry) -> bool {
        if Self::PASSES_EQUALS {
            !self.precedes(parent, entry)
        } else {
            self.precedes(entry, parent)
        }
    }

    #[inline(always)]
    fn lesser_child(&self, parent: usize) -> Option<(usize, Self::Entry)> {
        let left = self.get(2 * parent + 1)?;
        let right = self.get(2 * parent + 2);
        let is_right = right.is_some_and(|right| self.precedes(&right, &left));
        // Reading it again takes no branch, where choosing between two entries would.
        let place = 2 * parent + 1 + usize::from(is_right);
        Some((place, self.get(place)?))
    }
}
