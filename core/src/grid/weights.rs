use super::baked::{BakedHeader, Header, Kind, check_storage, revised, revision_share};
use super::{Cell, Map, MapError, contains};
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Weights<W: Weight, S = &'static [W]> {
    cells: S,
    width: u16,
    height: u16,
    /// Bounds on the free cells. Edits only widen them.
    min: u16,
    max: u16,
    revision: u32,
    weight: PhantomData<W>,
}

impl<'a, W: Weight> Weights<W, &'a [W]> {
    /// Opens what [`Weights::to_baked`] gave, without reading the cells.
    pub const fn from_baked(header: BakedHeader, cells: &'a [W]) -> Result<Self, MapError> {
        let Header { width, height, revision, extra } = match Header::unpack(header, Kind::Weights)
        {
            Ok(header) => header,
            Err(error) => return Err(error),
        };
        let (min, max) = (extra as u16, (extra >> 16) as u16);
        match check_storage(width, height, width as usize * height as usize, cells.len()) {
            Ok(()) => Ok(Self { cells, width, height, min, max, revision, weight: PhantomData }),
            Err(error) => Err(error),
        }
    }
}

impl<W: Weight, S: AsRef<[W]>> Weights<W, S> {
    /// A map over the first `width` × `height` of `cells`, which it reads once.
    pub fn new(width: u16, height: u16, cells: S) -> Result<Self, MapError> {
        let count = usize::from(width) * usize::from(height);
        check_storage(width, height, count, cells.as_ref().len())?;
        let (mut min, mut max, mut revision) = (u16::MAX, 1, 0u32);
        for (index, &weight) in cells.as_ref().iter().take(count).enumerate() {
            let weight: u16 = weight.into();
            revision = revision.wrapping_add(revision_share(index, weight.into()));
            if weight != 0 {
                (min, max) = (min.min(weight), max.max(weight));
            }
        }
        Ok(Self { cells, width, height, min: min.min(max), max, revision, weight: PhantomData })
    }

    /// The weights, row by row.
    pub fn cells(&self) -> &[W] {
        let count = usize::from(self.width) * usize::from(self.height);
        self.cells.as_ref().get(..count).unwrap_or(&[])
    }

    /// The header and cells to store for [`Weights::from_baked`].
    pub fn to_baked(&self) -> (BakedHeader, &[W]) {
        let Self { width, height, revision, .. } = *self;
        let extra = u32::from(self.min) | u32::from(self.max) << 16;
        (Header { width, height, revision, extra }.pack(Kind::Weights), self.cells())
    }
}

impl<W: Weight, S: AsRef<[W]> + AsMut<[W]>> Weights<W, S> {
    /// Changes the weight of `cell`; 0 blocks it.
    pub fn set_weight(&mut self, cell: impl Into<Cell>, weight: W) -> Result<(), MapError> {
        let cell = cell.into();
        let (index, on_map) = (cell.index(self.width), contains(self, cell));
        let slot = self.cells.as_mut().get_mut(index).filter(|_| on_map);
        let old: u16 = core::mem::replace(slot.ok_or(MapError::OffMap(cell))?, weight).into();
        let new: u16 = weight.into();
        self.revision = revised(self.revision, index, old.into(), new.into());
        if new != 0 {
            (self.min, self.max) = (self.min.min(new), self.max.max(new));
        }
        Ok(())
    }
}

impl<W: Weight, S: AsRef<[W]>> Map for Weights<W, S> {
    #[inline(always)]
    fn width(&self) -> u16 {
        self.width
    }
    #[inline(always)]
    fn height(&self) -> u16 {
        self.height
    }
    #[inline(always)]
    fn weight(&self, cell: Cell) -> u16 {
        let weight = self.cells.as_ref().get(cell.index(self.width));
        weight.filter(|_| contains(self, cell)).map_or(0, |&weight| weight.into())
    }
    #[inline]
    fn min_weight(&self) -> u16 {
        self.min
    }
    #[inline]
    fn max_weight(&self) -> u16 {
        self.max
    }
    #[inline]
    fn revision(&self) -> u32 {
        self.revision
    }
}
