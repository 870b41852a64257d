use super::texture::{TEXTURE_WORDS, Texture};
use crate::grid::baked::{BakedHeader, Header, Kind, check_storage, equal_by};
use crate::grid::revision::{self, revised, version_1};
use crate::grid::{Cell, Direction, MapError, Plane, all_cells, drawing};
use core::fmt;

#[doc(hidden)]
pub const fn grid_words(width: u16, height: u16) -> usize {
    texture_start(width, height) + TEXTURE_WORDS
}

/// The rows come first, then the columns, then the texture.
#[inline]
const fn texture_start(width: u16, height: u16) -> usize {
    plane_words(width, height) + plane_words(height, width)
}

/// The words in a line of `length` cells with a wall at each end.
#[inline]
const fn stride(length: u16) -> usize {
    (length as usize + 2).div_ceil(32)
}

/// A wall line on each side, and a spare word at each end so that any cell can be read with
/// its 31 neighbours either way.
#[inline]
const fn plane_words(length: u16, lines: u16) -> usize {
    stride(length) * (lines as usize + 2) + 2
}

/// A map of free and blocked cells, packed into words.
///
/// It keeps its rows and also its columns, so Jump Point Search reads 32 cells at a time in any
/// direction. `S` is the storage: a slice in flash, an array, or a `Vec` on a desktop.
///
/// ```
/// use waypost::{Grid, grid};
///
/// const FLOOR: Grid = grid!("
///     ..#.
///     ....
/// ");
/// assert!(!FLOOR.is_free((2, 0)));
///
/// let mut seen = grid!(32, 32); // editable, all free
/// seen.set_free((3, 4), false)?;
/// # Ok::<(), waypost::grid::MapError>(())
/// ```
#[derive(Clone, Copy)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Grid<S = &'static [u32]> {
    words: S,
    pub(in crate::grid) width: u16,
    pub(in crate::grid) height: u16,
    pub(in crate::grid) revision: u32,
    pub(in crate::grid) is_version_1: bool,
    pub(in crate::grid) has_body: bool,
}

impl<S> Grid<S> {
    /// A map of no cells until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self::held_in(words, 0, 0, 0)
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

impl Grid {
    /// The words that a [`Grid`] of this size needs.
    pub const fn words(width: u16, height: u16) -> usize {
        grid_words(width, height)
    }
}

equal_by!([S] Grid<S>, S, |map| (&map.words, map.width, map.height));

/// The revision counts the walls, of which a new grid has none.
const OPEN: u32 = revision::initial(Kind::Grid);

impl<S> Grid<S> {
    /// The grid that `words` already hold.
    #[inline]
    pub(crate) const fn held_in(words: S, width: u16, height: u16, revision: u32) -> Self {
        Self { words, width, height, revision, is_version_1: false, has_body: false }
    }

    /// Says whether its free cells are the places where a body fits; see [`Map::has_body`](crate::Map::has_body).
    /// [`Grid::from_map`] takes that over by itself.
    #[must_use]
    pub const fn with_body(mut self, has_body: bool) -> Self {
        self.has_body = has_body;
        self
    }

    #[inline]
    const fn contains(&self, cell: Cell) -> bool {
        cell.x < self.width && cell.y < self.height
    }

    /// The same map in other `words`.
    #[inline]
    const fn over<T>(&self, words: T) -> Grid<T> {
        let Self { width, height, revision, is_version_1, has_body, .. } = *self;
        Grid { words, width, height, revision, is_version_1, has_body }
    }
}

impl<const WORDS: usize> Grid<[u32; WORDS]> {
    /// Like [`Grid::new`], in an array of its own, for a `const` or `static`.
    /// [`grid!`](crate::grid!) works out the length for you.
    pub const fn in_array(width: u16, height: u16) -> Result<Self, MapError> {
        let mut words = [0; WORDS];
        match fill_open(&mut words, width, height) {
            Ok(()) => Ok(Self::held_in(words, width, height, OPEN)),
            Err(error) => Err(error),
        }
    }

    /// [`Grid::view`] in a `const`, for `grid!` alone.
    #[doc(hidden)]
    pub const fn __view(&self) -> Grid<&[u32]> {
        self.over(self.words.as_slice())
    }

    pub(in crate::grid) const fn block(&mut self, cell: Cell) {
        self.revision = write(&mut self.words, self.width, self.height, self.revision, cell, false);
    }
}

impl<'a> Grid<&'a [u32]> {
    /// Opens what [`Grid::to_baked`] gave, without reading the words.
    #[inline(always)]
    pub const fn from_baked(header: BakedHeader, words: &'a [u32]) -> Result<Self, MapError> {
        let Header { width, height, revision, is_version_1, extra } =
            match Header::unpack(header, Kind::Grid) {
                Ok(header) => header,
                Err(error) => return Err(error),
            };
        let has_body = extra != 0;
        match check_storage(width, height, grid_words(width, height), words.len()) {
            Ok(()) => Ok(Self { words, width, height, revision, is_version_1, has_body }),
            Err(error) => Err(error),
        }
    }

    #[inline]
    pub(crate) fn rows(&self) -> Plane<'a> {
        Plane { words: self.words, stride: stride(self.width) }
    }

    /// The 32 cells ahead of a cell of the map in a straight direction, and those to their right. The nearest is
    /// the lowest bit, and a free one is set.
    #[inline]
    pub(crate) fn ahead(&self, cell: Cell, way: Direction) -> [u32; 2] {
        let is_along_row = matches!(way, Direction::East | Direction::West);
        let (plane, line, along) = if is_along_row {
            (self.rows(), cell.y, cell.x)
        } else {
            (self.columns(), cell.x, cell.y)
        };
        let own = plane.bit_before(line, along) + 1;
        let is_rising = matches!(way, Direction::East | Direction::South);
        let [before, free, after] = plane.windows(if is_rising { own + 1 } else { own - 32 });
        let lines = [free, if is_along_row == is_rising { after } else { before }];
        if is_rising { lines } else { lines.map(u32::reverse_bits) }
    }

    /// How many cells in a row are free, from the one after `cell` in a straight direction.
    pub(crate) fn free_run(&self, cell: Cell, way: Direction) -> u16 {
        let mut run = 0;
        loop {
            let [free, _] = self.ahead(cell.moved(way, run), way);
            run = run.wrapping_add(free.trailing_ones() as u16);
            if free != u32::MAX {
                return run;
            }
        }
    }

    #[inline]
    pub(crate) fn texture(&self) -> Texture {
        Texture::read(self.words.get(texture_start(self.width, self.height)..).unwrap_or(&[]))
    }

    #[inline]
    pub(crate) fn columns(&self) -> Plane<'a> {
        let words = self.words.get(plane_words(self.width, self.height)..).unwrap_or(&[]);
        Plane { words, stride: stride(self.height) }
    }
}

impl<S: AsRef<[u32]>> Grid<S> {
    /// Whether `cell` is on the map and free.
    #[inline]
    pub fn is_free(&self, cell: impl Into<Cell>) -> bool {
        let cell = cell.into();
        let (index, bit) = locate(stride(self.width), cell.x, cell.y);
        self.contains(cell) && self.words.as_ref().get(index).is_some_and(|word| word & bit != 0)
    }

    /// The same map, borrowed.
    #[inline]
    pub fn view(&self) -> Grid<&[u32]> {
        self.over(self.words.as_ref())
    }

    /// The header and words to store for [`Grid::from_baked`]. They are the same on every host.
    pub fn to_baked(&self) -> (BakedHeader, &[u32]) {
        let Self { width, height, has_body, .. } = *self;
        let revision = if self.is_version_1 { self.other_revision() } else { self.revision };
        let words = self.words.as_ref().get(..grid_words(width, height)).unwrap_or(&[]);
        let header =
            Header { width, height, revision, is_version_1: false, extra: has_body.into() };
        (header.pack(Kind::Grid), words)
    }

    /// What `revision` becomes when `cell` changes to `free` from the opposite.
    pub(crate) const fn revision_after(&self, revision: u32, cell: Cell, free: bool) -> u32 {
        revised(revision, cell.index(self.width), free as u16, !free as u16)
    }

    /// The revision in the format version that this map is not in.
    pub(in crate::grid) fn other_revision(&self) -> u32 {
        let Self { width, height, .. } = *self;
        if self.is_version_1 {
            let cells = all_cells(width, height);
            return revision::of(Kind::Grid, cells.map(|cell| (!self.is_free(cell)).into()));
        }
        let rows = self.words.as_ref().get(1..plane_words(width, height)).unwrap_or(&[]);
        version_1::of_grid(rows.iter().copied())
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Grid<S> {
    /// An editable map with every cell free, in `words` of at least [`Grid::words`].
    ///
    /// # Errors
    /// [`MapError::TooLarge`] or [`MapError::StorageTooSmall`].
    pub fn new(width: u16, height: u16, mut words: S) -> Result<Self, MapError> {
        fill_open(words.as_mut(), width, height)?;
        Ok(Self::held_in(words, width, height, OPEN))
    }

    /// Takes a new size and frees every cell. It fails as [`Grid::new`] does, and then changes nothing.
    pub fn reset(&mut self, width: u16, height: u16) -> Result<(), MapError> {
        fill_open(self.words.as_mut(), width, height)?;
        self.width = width;
        self.height = height;
        self.revision = OPEN;
        self.has_body = false;
        Ok(())
    }

    /// Frees or blocks `cell`.
    pub fn set_free(&mut self, cell: impl Into<Cell>, free: bool) -> Result<(), MapError> {
        let cell = cell.into();
        if !self.contains(cell) {
            return Err(MapError::OffMap(cell));
        }
        let words = self.words.as_mut();
        self.revision = write(words, self.width, self.height, self.revision, cell, free);
        Ok(())
    }
}

/// The word and the bit of cell `along` in `line`.
#[inline]
const fn locate(stride: usize, along: u16, line: u16) -> (usize, u32) {
    let bit = along as usize + 1;
    (1 + (line as usize + 1) * stride + bit / 32, 1 << (bit % 32))
}

/// Sets or clears `bit` and returns the word before and after.
const fn write_bit(words: &mut [u32], index: usize, bit: u32, set: bool) -> (u32, u32) {
    let Some((_, [word, ..])) = words.split_at_mut_checked(index) else { return (0, 0) };
    let old = *word;
    *word = if set { old | bit } else { old & !bit };
    (old, *word)
}

/// Writes a cell to both planes and returns the new revision.
const fn write(
    words: &mut [u32],
    width: u16,
    height: u16,
    revision: u32,
    cell: Cell,
    free: bool,
) -> u32 {
    let (index, bit) = locate(stride(height), cell.y, cell.x);
    write_bit(words, plane_words(width, height) + index, bit, free);
    let (index, bit) = locate(stride(width), cell.x, cell.y);
    let block = Plane { words, stride: stride(width) }.block_around(cell);
    let (old, new) = write_bit(words, index, bit, free);
    if old == new {
        return revision;
    }
    if let Some((_, texture)) = words.split_at_mut_checked(texture_start(width, height)) {
        Texture::read(texture).flipped(block).write(texture);
    }
    revised(revision, cell.index(width), free as u16, !free as u16)
}

/// Frees every cell.
const fn fill_open(words: &mut [u32], width: u16, height: u16) -> Result<(), MapError> {
    if let Err(error) = check_storage(width, height, grid_words(width, height), words.len()) {
        return Err(error);
    }
    let Some((rows, columns)) = words.split_at_mut_checked(plane_words(width, height)) else {
        return Err(MapError::TooLarge);
    };
    fill_plane(columns, height, width);
    if let Some((_, texture)) = columns.split_at_mut_checked(plane_words(height, width)) {
        Texture::of_open(width, height).write(texture);
    }
    fill_plane(rows, width, height);
    Ok(())
}

const fn fill_plane(words: &mut [u32], length: u16, lines: u16) {
    let [spare, words @ ..] = words else { return };
    *spare = 0;
    let mut words = words;
    let mut line = 0;
    let mut first_bit = 0;
    while let [word, rest @ ..] = words {
        let bits_left = (length as usize + 1).saturating_sub(first_bit);
        let inside = if bits_left >= 32 { u32::MAX } else { (1 << bits_left) - 1 };
        let border = (first_bit == 0) as u32;
        *word = if line == 0 || line > lines as usize { 0 } else { inside & !border };
        first_bit += 32;
        if first_bit == stride(length) * 32 {
            line += 1;
            first_bit = 0;
        }
        words = rest;
    }
}

impl<S: fmt::Debug> fmt::Debug for Grid<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = usize::from(self.width);
        let line = 32 * stride(self.width);
        let first = 32 + line + 1;
        drawing::begin(f, "Grid", (self.width, self.height))?;
        let rows = (first, first + line * usize::from(self.height), 1);
        drawing::for_each_field(&self.words, rows, &mut |place, is_free| match place % line {
            x if x < width => f.write_str(if is_free == 1 { "." } else { "#" }),
            x => f.write_str(if x == width { "\n" } else { "" }),
        })
    }
}
