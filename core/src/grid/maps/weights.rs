use crate::grid::baked::{BakedHeader, Header, Kind, check_storage, equal_by};
use crate::grid::revision::{self, revised, version_1};
use crate::grid::{Around, Block, STRIP, Strip, drawing, strip_by_cells, widened};
use crate::grid::{Cell, Map, MapError, contains};
use core::fmt;
use core::marker::PhantomData;

mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u16 {}
}

/// What [`Weights`] keeps for a cell: `u8` or `u16`.
pub trait Weight: Copy + Into<u16> + sealed::Sealed + 'static {}
impl Weight for u8 {}
impl Weight for u16 {}

/// A map with a weight for each cell, row by row. Weight 0 is a wall.
///
/// `S` is the storage: a slice (borrowed, not copied), an array, or a `Vec` on a desktop.
///
/// ```
/// use waypost::{Map, Weights};
///
/// let mut map = Weights::new(3, 2, [
///     2u8, 9, 2,
///     2,   0, 2,
/// ])?;
/// map.set_weight((1, 1), 1)?;
/// assert_eq!(map.min_weight(), 1);
/// # Ok::<(), waypost::grid::MapError>(())
/// ```
#[derive(Clone, Copy)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Weights<W: Weight, S = &'static [W]> {
    cells: S,
    width: u16,
    height: u16,
    /// Bounds on the free cells. Edits only widen them.
    min: u16,
    max: u16,
    /// How many cells weigh more than 1. Of a baked map, it tells only whether any does.
    heavy: u32,
    revision: u32,
    is_version_1: bool,
    has_body: bool,
    weight: PhantomData<W>,
}

impl<W: Weight, S> Weights<W, S> {
    /// A map of no cells until it is [`reset`](Self::reset). With cells of zero it is all zero bytes, so a
    /// `static` one takes no flash.
    pub const fn with_storage(cells: S) -> Self {
        Tally { min: 0, max: 0, revision: 0, ..Tally::NONE }.map(0, 0, cells)
    }

    /// Gives the cells back.
    pub fn into_storage(self) -> S {
        self.cells
    }
}

impl Weights<u8> {
    /// The [`Weight`]s that it needs for a map of this size: one a cell.
    pub const fn words(width: u16, height: u16) -> usize {
        width as usize * height as usize
    }
}

equal_by!([W: Weight, S] Weights<W, S>, S, |map| (&map.cells, map.width, map.height));

const fn baked_kind(has_body: bool) -> Kind {
    if has_body { Kind::WeightsWithBody } else { Kind::Weights }
}

/// What reading the cells, one after another, has shown.
struct Tally {
    count: usize,
    min: u16,
    max: u16,
    heavy: u32,
    revision: u32,
}

impl Tally {
    const NONE: Self = Self {
        count: 0,
        min: u16::MAX,
        max: 1,
        heavy: 0,
        revision: revision::initial(Kind::Weights),
    };

    #[inline]
    const fn add(&mut self, weight: u16) {
        self.revision = revised(self.revision, self.count, 0, weight);
        self.count += 1;
        self.heavy += (weight > 1) as u32;
        self.min = if weight != 0 && weight < self.min { weight } else { self.min };
        self.max = if weight > self.max { weight } else { self.max };
    }

    const fn map<W: Weight, S>(self, width: u16, height: u16, cells: S) -> Weights<W, S> {
        let Self { min, max, heavy, revision, .. } = self;
        let min = if min < max { min } else { max };
        let weight = PhantomData;
        Weights {
            cells,
            width,
            height,
            min,
            max,
            heavy,
            revision,
            is_version_1: false,
            has_body: false,
            weight,
        }
    }
}

// A `const fn` cannot call a trait's methods, so each width of weight has its own.
macro_rules! const_constructor {
    ($name:ident: $weight:ty) => {
        impl<const CELLS: usize> Weights<$weight, [$weight; CELLS]> {
            /// Like [`Weights::new`], for a `const` or `static`; see [`built!`](crate::built!).
            pub const fn $name(
                width: u16,
                height: u16,
                cells: [$weight; CELLS],
            ) -> Result<Self, MapError> {
                let count = width as usize * height as usize;
                let mut tally = Tally::NONE;
                let mut rest = cells.as_slice();
                if let Err(error) = check_storage(width, height, count, CELLS) {
                    return Err(error);
                }
                while tally.count < count
                    && let [weight, others @ ..] = rest
                {
                    tally.add(*weight as u16);
                    rest = others;
                }
                Ok(tally.map(width, height, cells))
            }
        }
    };
}
const_constructor!(from_u8s: u8);
const_constructor!(from_u16s: u16);

impl<W: Weight, S> Weights<W, S> {
    /// Says whether its free cells are the places where a body fits; see [`Map::has_body`]. Set it
    /// on a copy of the weights of such a map.
    #[must_use]
    pub const fn with_body(mut self, has_body: bool) -> Self {
        self.has_body = has_body;
        self
    }
}

impl<'a, W: Weight> Weights<W, &'a [W]> {
    /// Opens what [`Weights::to_baked`] gave, without reading the cells.
    pub const fn from_baked(header: BakedHeader, cells: &'a [W]) -> Result<Self, MapError> {
        let has_body = Header::unpack(header, Kind::WeightsWithBody).is_ok();
        let Header { width, height, revision, is_version_1, extra } =
            match Header::unpack(header, baked_kind(has_body)) {
                Ok(header) => header,
                Err(error) => return Err(error),
            };
        let min = extra as u16;
        let max = (extra >> 16) as u16;
        let weight = PhantomData;
        let heavy = (max > 1) as u32;
        match check_storage(width, height, width as usize * height as usize, cells.len()) {
            Ok(()) => Ok(Self {
                cells,
                width,
                height,
                min,
                max,
                heavy,
                revision,
                is_version_1,
                has_body,
                weight,
            }),
            Err(error) => Err(error),
        }
    }
}

impl<W: Weight, S: AsRef<[W]>> Weights<W, S> {
    /// A map over the first `width` × `height` of `cells`, which it reads once.
    ///
    /// # Errors
    /// [`MapError::TooLarge`] or [`MapError::StorageTooSmall`].
    pub fn new(width: u16, height: u16, cells: S) -> Result<Self, MapError> {
        let count = usize::from(width) * usize::from(height);
        check_storage(width, height, count, cells.as_ref().len())?;
        let mut tally = Tally::NONE;
        cells.as_ref().iter().take(count).for_each(|&weight| tally.add(weight.into()));
        Ok(tally.map(width, height, cells))
    }

    /// Takes a new size, and reads the cells that the storage holds. It fails as [`Weights::new`]
    /// does, and then changes nothing.
    pub fn reset(&mut self, width: u16, height: u16) -> Result<(), MapError> {
        let Weights { min, max, heavy, revision, .. } =
            Weights::<W, _>::new(width, height, self.cells.as_ref())?;
        self.width = width;
        self.height = height;
        self.min = min;
        self.max = max;
        self.heavy = heavy;
        self.revision = revision;
        self.is_version_1 = false;
        self.has_body = false;
        Ok(())
    }

    /// Whether `cell` is on the map and no wall.
    pub fn is_free(&self, cell: impl Into<Cell>) -> bool {
        self.weight(cell.into()) != 0
    }

    /// The weights, row by row.
    pub fn cells(&self) -> &[W] {
        let count = usize::from(self.width) * usize::from(self.height);
        self.cells.as_ref().get(..count).unwrap_or(&[])
    }

    /// The header and cells to store for [`Weights::from_baked`].
    pub fn to_baked(&self) -> (BakedHeader, &[W]) {
        let Self { width, height, has_body, .. } = *self;
        let revision = if self.is_version_1 { self.other_revision() } else { self.revision };
        let extra = u32::from(self.min_weight()) | u32::from(self.max_weight()) << 16;
        let header = Header { width, height, revision, is_version_1: false, extra };
        (header.pack(baked_kind(has_body)), self.cells())
    }

    /// The revision in the format version that this map is not in.
    fn other_revision(&self) -> u32 {
        let weights = self.cells().iter().map(|&weight| weight.into());
        if self.is_version_1 {
            revision::of(Kind::Weights, weights)
        } else {
            version_1::of_weights(weights)
        }
    }
}

impl<W: Weight, S: AsRef<[W]> + AsMut<[W]>> Weights<W, S> {
    /// Changes the weight of `cell`; 0 blocks it.
    pub fn set_weight(&mut self, cell: impl Into<Cell>, weight: W) -> Result<(), MapError> {
        let cell = cell.into();
        let index = cell.index(self.width);
        let on_map = contains(self, cell);
        let slot = self.cells.as_mut().get_mut(index).filter(|_| on_map);
        let old: u16 = core::mem::replace(slot.ok_or(MapError::OffMap(cell))?, weight).into();
        let new: u16 = weight.into();
        self.revision = revised(self.revision, index, old, new);
        self.heavy = (self.heavy + u32::from(new > 1)).saturating_sub((old > 1).into());
        if new != 0 {
            self.min = self.min.min(new);
            self.max = self.max.max(new);
        }
        Ok(())
    }
}

impl<W: Weight, S: AsRef<[W]>> Map for Weights<W, S> {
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
        let weight = self.cells.as_ref().get(cell.index(self.width));
        weight.filter(|_| contains(self, cell)).map_or(0, |&weight| weight.into())
    }
    #[inline(always)]
    fn __block(&self, cell: Cell) -> Block {
        let block = Around::new(self.cells.as_ref(), cell.index(self.width), self.width.into());
        let Some(block) = block else { return Block::WALLS };
        block.weights(Into::into)
    }
    #[inline]
    fn __has_strips(&self) -> bool {
        true
    }
    #[inline(always)]
    fn __strip(&self, first: Cell) -> Strip {
        let cells = self.cells.as_ref().get(first.index(self.width)..).and_then(<[W]>::first_chunk);
        match cells {
            Some::<&[W; STRIP]>(cells) => widened(cells),
            None => strip_by_cells(self, first),
        }
    }
    #[inline]
    fn is_uniform(&self) -> bool {
        self.heavy == 0
    }
    #[inline]
    fn min_weight(&self) -> u16 {
        if self.is_uniform() { 1 } else { self.min }
    }
    #[inline]
    fn max_weight(&self) -> u16 {
        if self.is_uniform() { 1 } else { self.max }
    }
    fn __known_max_weight(&self) -> Option<u16> {
        Some(self.max_weight())
    }
    fn has_body(&self) -> bool {
        self.has_body
    }
    #[inline]
    fn revision(&self) -> u32 {
        self.revision
    }
    #[inline]
    fn __is_version_1(&self) -> bool {
        self.is_version_1
    }
    fn __is_other_revision(&self, revision: u32) -> bool {
        revision == self.other_revision()
    }
}

impl<W: Weight, S: fmt::Debug> fmt::Debug for Weights<W, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut x = 0;
        let mut y = 0;
        let digits = self.max.checked_ilog10().unwrap_or(0) as usize + 1;
        // Numbers of several digits need a space between them.
        let column = digits + usize::from(digits > 1);
        drawing::begin(f, "Weights", (self.width, self.height))?;
        drawing::for_each_number(&self.cells, &mut |weight| {
            if y == self.height || self.width == 0 {
                return Ok(());
            }
            match weight {
                0 => write!(f, "{:>column$}", '#')?,
                1 => write!(f, "{:>column$}", '.')?,
                _ => write!(f, "{weight:>column$}")?,
            }
            (x, y) = if x + 1 < self.width { (x + 1, y) } else { (0, y + 1) };
            f.write_str(if x == 0 { "\n" } else { "" })
        })
    }
}
