//! Counts of the kinds of corner in a [`Grid`](crate::grid::Grid), kept up through every edit. They tell
//! scattered obstacles from rooms and mazes without reading the map.

/// The counts are the last words of a grid's storage.
pub(in crate::grid) const TEXTURE_WORDS: usize = 3;

#[derive(Clone, Copy)]
pub(crate) struct Texture {
    pub free_cells: u32,
    /// Squares of 2×2 cells with one wall: corners that a path can bend round.
    pub outer_corners: u32,
    /// Squares with three walls: corners that a path can get caught in.
    pub inner_corners: u32,
}

impl Texture {
    pub(in crate::grid) const fn of_open(width: u16, height: u16) -> Self {
        let free_cells = width as u32 * height as u32;
        Self { free_cells, outer_corners: 0, inner_corners: if free_cells == 0 { 0 } else { 4 } }
    }

    #[inline(always)]
    pub(in crate::grid) const fn read(words: &[u32]) -> Self {
        match *words {
            [free_cells, outer_corners, inner_corners, ..] => {
                Self { free_cells, outer_corners, inner_corners }
            }
            _ => Self::of_open(0, 0),
        }
    }

    pub(in crate::grid) const fn write(self, words: &mut [u32]) {
        if let [free, outer, inner, ..] = words {
            *free = self.free_cells;
            *outer = self.outer_corners;
            *inner = self.inner_corners;
        }
    }

    /// The texture once the middle of a `block` of 3×3 cells has been freed or blocked.
    pub(in crate::grid) const fn flipped(mut self, block: u32) -> Self {
        const MIDDLE: u32 = 1 << 4;
        let sign = if block & MIDDLE == 0 { 1 } else { -1 };
        self.free_cells = self.free_cells.wrapping_add_signed(sign);
        let mut squares: &[u32] = &[0o033, 0o066, 0o330, 0o660];
        while let [square, rest @ ..] = squares {
            // What freeing the middle does, by how many of the square's other cells are free.
            let (outer, inner) = match (block & !MIDDLE & *square).count_ones() {
                0 => (0, 1),
                1 => (0, -1),
                2 => (1, 0),
                _ => (-1, 0),
            };
            self.outer_corners = self.outer_corners.wrapping_add_signed(sign * outer);
            self.inner_corners = self.inner_corners.wrapping_add_signed(sign * inner);
            squares = rest;
        }
        self
    }
}
