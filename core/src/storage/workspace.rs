/// A block of words that a planner works in. Its content between searches does not matter.
///
/// Arrays and slices, owned or mutably borrowed, are fixed workspaces, and so is any other
/// [`Storage`]. Implement this trait only for a workspace that can grow, as the adapter's does.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a workspace",
    note = "for a `Vec` or a `Box`, call `PlannerIn::with_storage`, which gives a `PlannerIn<Storage<..>>`"
)]
pub trait Workspace {
    /// The words.
    fn words(&self) -> &[u32];

    /// The same words, for writing.
    fn words_mut(&mut self) -> &mut [u32];

    /// Asked when a search runs out of room. If the workspace becomes `at_least` words long,
    /// it returns `true` and the search begins again. The content need not be kept.
    #[inline]
    fn grow(&mut self, at_least: usize) -> bool {
        let _ = at_least;
        false
    }
}

impl<const WORDS: usize> Workspace for [u32; WORDS] {
    #[inline]
    fn words(&self) -> &[u32] {
        self
    }
    #[inline]
    fn words_mut(&mut self) -> &mut [u32] {
        self
    }
}

impl Workspace for [u32] {
    #[inline]
    fn words(&self) -> &[u32] {
        self
    }
    #[inline]
    fn words_mut(&mut self) -> &mut [u32] {
        self
    }
}

impl<W: Workspace + ?Sized> Workspace for &mut W {
    #[inline]
    fn words(&self) -> &[u32] {
        W::words(self)
    }
    #[inline]
    fn words_mut(&mut self) -> &mut [u32] {
        W::words_mut(self)
    }
    #[inline]
    fn grow(&mut self, at_least: usize) -> bool {
        W::grow(self, at_least)
    }
}

/// Any words as a [`Workspace`]: an array, a slice, a `Vec` or a `Box`.
///
/// You name it only in the type of a planner from [`PlannerIn::with_storage`](crate::PlannerIn::with_storage).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Storage<S>(pub(crate) S);

impl<S: AsRef<[u32]> + AsMut<[u32]>> Workspace for Storage<S> {
    #[inline]
    fn words(&self) -> &[u32] {
        self.0.as_ref()
    }
    #[inline]
    fn words_mut(&mut self) -> &mut [u32] {
        self.0.as_mut()
    }
}
