//! A [`Grid`] as a [`Map`], and a grid of any map.

use crate::grid::{Cell, Grid, Map, MapError, Strip, check_size, has_fence};

impl<S: AsRef<[u32]>> Map for Grid<S> {
    #[inline]
    fn width(&self) -> u16 {
        self.width
    }
    #[inline]
    fn height(&self) -> u16 {
        self.height
    }
    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        self.is_free(cell).into()
    }
    #[inline]
    fn __has_strips(&self) -> bool {
        true
    }
    #[inline]
    fn __strip(&self, first: Cell) -> Strip {
        let [_, bits, _] =
            self.view().rows().windows(self.view().rows().bit_before(first.y, first.x) + 1);
        core::array::from_fn(|by| (bits as u16 & 1 << by != 0).into())
    }
    #[inline]
    fn is_uniform(&self) -> bool {
        true
    }
    #[inline]
    fn revision(&self) -> u32 {
        self.revision
    }
    #[inline]
    fn as_grid(&self) -> Option<Grid<&[u32]>> {
        Some(self.view())
    }
    #[inline]
    fn has_body(&self) -> bool {
        self.has_body
    }
    #[inline]
    fn __is_version_1(&self) -> bool {
        self.is_version_1
    }
    fn __is_other_revision(&self, revision: u32) -> bool {
        revision == self.other_revision()
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Grid<S> {
    /// An editable copy of the free and blocked cells of any map. It keeps the map's
    /// [body](Map::has_body), and leaves out its weights.
    ///
    /// # Errors
    /// A grid cannot hold walls between cells, so a map that has one is [`MapError::EdgeWalls`]. Copy
    /// the [`cells`](crate::grid::Fenced::cells) of a fenced map, and fence the copy. Otherwise it fails
    /// as [`Grid::new`] does.
    pub fn from_map(map: &(impl Map + ?Sized), words: S) -> Result<Self, MapError> {
        let (width, height) = (map.width(), map.height());
        check_size(width, height)?;
        if has_fence(map) {
            return Err(MapError::EdgeWalls);
        }
        let mut grid = Self::new(width, height, words)?.with_body(map.has_body());
        for y in 0..height {
            for x in 0..width {
                let cell = Cell { x, y };
                if map.weight(cell) == 0 {
                    grid.set_free(cell, false)?;
                }
            }
        }
        Ok(grid)
    }
}
