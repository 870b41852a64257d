use crate::grid::baked::{BakedHeader, Header, Kind, check_storage, equal_by};
use crate::grid::drawing;
use crate::grid::revision::{self, revised, version_1};
use crate::grid::{Cell, Direction, Edge, Map, MapError, contains};
use core::fmt;

#[doc(hidden)]
pub const fn maze_words(width: u16, height: u16) -> usize {
    (width as usize * height as usize).div_ceil(8)
}

/// A map with walls between its cells, as in micromouse. Its border is always walled.
///
/// Searches take an unseen edge to be open, which suits exploring. For a run that must not meet
/// a surprise, search [`Maze::seen_only`].
///
/// ```
/// use waypost::grid::Edge;
/// use waypost::{Direction, Maze};
///
/// let mut maze = Maze::new(16, 16, [0; Maze::words(16, 16)])?;
/// maze.set_edge((0, 15), Direction::East, Edge::Wall)?;
/// assert_eq!(maze.edge((1, 15), Direction::West), Edge::Wall);
/// # Ok::<(), waypost::grid::MapError>(())
/// ```
#[derive(Clone, Copy)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Maze<S = &'static [u32]> {
    /// Four bits a cell, row by row: its east [`Edge`], then its south one.
    words: S,
    width: u16,
    height: u16,
    revision: u32,
    is_version_1: bool,
    unseen_is_wall: bool,
}

impl<S> Maze<S> {
    /// A maze of no cells until it is [`reset`](Self::reset). With words of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self { words, width: 0, height: 0, revision: 0, is_version_1: false, unseen_is_wall: false }
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }
}

impl Maze {
    /// The words that a [`Maze`] of this size needs.
    pub const fn words(width: u16, height: u16) -> usize {
        maze_words(width, height)
    }
}

equal_by!([S] Maze<S>, S, |map| (&map.words, map.width, map.height, map.unseen_is_wall));

impl<S> Maze<S> {
    /// A maze in `words` that are all zero.
    const fn unseen(width: u16, height: u16, words: S) -> Self {
        let revision = revision::initial(Kind::Maze);
        Self { words, width, height, revision, is_version_1: false, unseen_is_wall: false }
    }
}

impl<const WORDS: usize> Maze<[u32; WORDS]> {
    /// Like [`Maze::new`], in an array of its own, for a `const` or `static`.
    pub const fn in_array(width: u16, height: u16) -> Result<Self, MapError> {
        match check_storage(width, height, maze_words(width, height), WORDS) {
            Ok(()) => Ok(Self::unseen(width, height, [0; WORDS])),
            Err(error) => Err(error),
        }
    }
}

impl<'a> Maze<&'a [u32]> {
    /// Opens what [`Maze::to_baked`] gave, without reading the words.
    pub const fn from_baked(header: BakedHeader, words: &'a [u32]) -> Result<Self, MapError> {
        let Header { width, height, revision, is_version_1, extra } =
            match Header::unpack(header, Kind::Maze) {
                Ok(header) => header,
                Err(error) => return Err(error),
            };
        match check_storage(width, height, maze_words(width, height), words.len()) {
            Ok(()) => Ok(Self {
                words,
                width,
                height,
                revision,
                is_version_1,
                unseen_is_wall: extra != 0,
            }),
            Err(error) => Err(error),
        }
    }
}

impl<S: AsRef<[u32]>> Maze<S> {
    /// The edge on one `side` of `cell`. Diagonals, the border and all beyond it are walls.
    pub fn edge(&self, cell: impl Into<Cell>, side: Direction) -> Edge {
        let bits = self
            .locate(cell.into(), side)
            .and_then(|(index, shift)| Some(self.words.as_ref().get(index)? >> shift & 3));
        match bits {
            Some(0) => Edge::Unseen,
            Some(1) => Edge::Open,
            _ => Edge::Wall,
        }
    }

    /// The same maze, in which searches take every unseen edge to be a wall.
    pub fn seen_only(&self) -> Maze<&[u32]> {
        let Self { width, height, revision, is_version_1, .. } = *self;
        Maze {
            words: self.words.as_ref(),
            width,
            height,
            revision,
            is_version_1,
            unseen_is_wall: true,
        }
    }

    /// The header and words to store for [`Maze::from_baked`].
    pub fn to_baked(&self) -> (BakedHeader, &[u32]) {
        let Self { width, height, .. } = *self;
        let revision = if self.is_version_1 { self.other_revision() } else { self.revision };
        let extra = self.unseen_is_wall.into();
        (
            Header { width, height, revision, is_version_1: false, extra }.pack(Kind::Maze),
            self.used(),
        )
    }

    fn used(&self) -> &[u32] {
        self.words.as_ref().get(..maze_words(self.width, self.height)).unwrap_or(&[])
    }

    /// The revision in the format version that this map is not in.
    fn other_revision(&self) -> u32 {
        let words = self.used().iter().copied();
        let edges = |word: u32| (0..16).map(move |edge| (word >> (2 * edge) & 3) as u16);
        if self.is_version_1 {
            revision::of(Kind::Maze, words.flat_map(edges))
        } else {
            version_1::of_maze(words)
        }
    }

    /// The word and shift of an edge inside the maze.
    fn locate(&self, cell: Cell, side: Direction) -> Option<(usize, usize)> {
        let beyond = cell.moved(side, 1);
        if side.is_diagonal() || !contains(self, cell) || !contains(self, beyond) {
            return None;
        }
        let owner = cell.index(self.width).min(beyond.index(self.width));
        let edge = owner * 2 + usize::from(cell.x == beyond.x);
        Some((edge / 16, edge % 16 * 2))
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Maze<S> {
    /// A maze with every inner edge unseen, in `words` of at least [`Maze::words`].
    ///
    /// # Errors
    /// [`MapError::TooLarge`] or [`MapError::StorageTooSmall`].
    pub fn new(width: u16, height: u16, words: S) -> Result<Self, MapError> {
        let mut maze = Self::with_storage(words);
        maze.reset(width, height)?;
        Ok(maze)
    }

    /// Takes a new size and forgets every edge. It fails as [`Maze::new`] does, and then changes nothing.
    pub fn reset(&mut self, width: u16, height: u16) -> Result<(), MapError> {
        check_storage(width, height, maze_words(width, height), self.words.as_ref().len())?;
        self.words.as_mut().fill(0);
        self.width = width;
        self.height = height;
        self.revision = revision::initial(Kind::Maze);
        Ok(())
    }

    /// Records the edge on one `side` of `cell`, for both cells. Reporting the border as a wall
    /// is fine, so sensor readings can be passed on as they come.
    pub fn set_edge(
        &mut self,
        cell: impl Into<Cell>,
        side: Direction,
        edge: Edge,
    ) -> Result<(), MapError> {
        let cell = cell.into();
        if !contains(self, cell) {
            return Err(MapError::OffMap(cell));
        }
        let Some((index, shift)) = self.locate(cell, side) else {
            let is_border_wall = edge == Edge::Wall && !side.is_diagonal();
            return if is_border_wall { Ok(()) } else { Err(MapError::FixedEdge) };
        };
        let word = self.words.as_mut().get_mut(index).ok_or(MapError::OffMap(cell))?;
        let old = *word;
        *word = old & !(3 << shift) | (edge as u32) << shift;
        let place = index * 16 + shift / 2;
        let old = (old >> shift & 3) as u16;
        self.revision = revised(self.revision, place, old, edge as u16);
        Ok(())
    }
}

impl<S: AsRef<[u32]>> Map for Maze<S> {
    fn width(&self) -> u16 {
        self.width
    }
    fn height(&self) -> u16 {
        self.height
    }
    fn weight(&self, cell: Cell) -> u16 {
        contains(self, cell).into()
    }
    fn is_uniform(&self) -> bool {
        true
    }
    fn revision(&self) -> u32 {
        if self.unseen_is_wall { !self.revision } else { self.revision }
    }
    fn __is_version_1(&self) -> bool {
        self.is_version_1
    }
    fn __is_other_revision(&self, revision: u32) -> bool {
        self.other_revision() == if self.unseen_is_wall { !revision } else { revision }
    }
    fn has_edge_walls(&self) -> bool {
        true
    }
    fn is_walled(&self, cell: Cell, side: Direction) -> bool {
        match self.edge(cell, side) {
            Edge::Unseen => self.unseen_is_wall,
            Edge::Open => false,
            Edge::Wall => true,
        }
    }
}

/// Each cell shows its south edge and then its east one. A dot is an edge that has not been seen.
impl<S: fmt::Debug> fmt::Debug for Maze<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (width, height) = (usize::from(self.width), usize::from(self.height));
        let symbol = |edge: u32, is_border: bool, wall: char| match edge {
            0 if !is_border && !self.unseen_is_wall => '.',
            1 if !is_border => ' ',
            _ => wall,
        };
        drawing::begin(f, "Maze", (self.width, self.height))?;
        (0..width).try_for_each(|_| f.write_str(" _"))?;
        drawing::for_each_field(&self.words, (0, 4 * width * height, 4), &mut |place, edges| {
            let (x, y) = (place % width, place / width);
            f.write_str(if x == 0 { "\n|" } else { "" })?;
            write!(
                f,
                "{}{}",
                symbol(edges >> 2, y + 1 == height, '_'),
                symbol(edges & 3, x + 1 == width, '|')
            )
        })?;
        f.write_str("\n")
    }
}
