use crate::grid::{Cell, Map, contains, revision};

/// One unit type's view of a level, from what each kind of ground costs that type.
///
/// The level's [`Map::weight`] is read as the kind: a number that indexes `costs`. A cost of 0, or a
/// kind beyond the list, is a wall. The view knows its lowest weight, keeps the level's fences and
/// body, and follows its revision.
///
/// ```
/// use waypost::{Cell, Map, Weights, grid::Terrain};
///
/// let level = Weights::new(3, 1, [0u8, 1, 2])?; // grass, forest and water
/// let (horse, boat) = (Terrain::new(&level, &[2, 9, 0]), Terrain::new(&level, &[0, 0, 1]));
/// assert_eq!((horse.weight(Cell::new(1, 0)), horse.min_weight()), (9, 2));
/// assert!(boat.is_uniform());
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Terrain<'a, M: ?Sized> {
    costs: &'a [u16],
    min: u16,
    max: u16,
    settings: u32,
    level: &'a M,
}

impl<'a, M: Map + ?Sized> Terrain<'a, M> {
    /// The view of `level` with these `costs`.
    pub fn new(level: &'a M, costs: &'a [u16]) -> Self {
        let passable = costs.iter().copied().filter(|&cost| cost != 0);
        let min = passable.clone().min().unwrap_or(1);
        let max = passable.max().unwrap_or(1);
        let settings = revision::of(crate::grid::Kind::Weights, costs.iter().copied());
        Self { costs, min, max, settings, level }
    }
}

impl<M: Map + ?Sized> Map for Terrain<'_, M> {
    crate::__forward_map! {
        |view| view.level;
        weights: own, bitmap: none, fences: kept, body: kept, frontier: kept, revision: own,
    }

    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        let kind = contains(self, cell).then(|| usize::from(self.level.weight(cell)));
        kind.and_then(|kind| self.costs.get(kind)).copied().unwrap_or(0)
    }
    fn is_uniform(&self) -> bool {
        self.max == 1
    }
    fn min_weight(&self) -> u16 {
        self.min
    }
    fn max_weight(&self) -> u16 {
        self.max
    }
    fn __known_max_weight(&self) -> Option<u16> {
        Some(self.max_weight())
    }
    fn revision(&self) -> u32 {
        self.level.revision() ^ self.settings
    }
}

impl<M: ?Sized> Clone for Terrain<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: ?Sized> Copy for Terrain<'_, M> {}
