//! A robot's map, which its sensors edit.

mod bitmap;
mod evidence;
mod frontier;
mod header;
mod layers;
mod layout;
mod ray;
mod saved;
mod scan;
mod sensor;
mod world;

pub use evidence::Evidence;
pub use layout::Layout;
pub use scan::Scan;
pub use sensor::RangeSensor;

use super::{
    Block, Cell, Grid, Map, MapError, Strip, contains, drawing, has_fence, line, strip_by_cells,
    weight_at,
};
use core::fmt;
use core::num::NonZeroU32;
use evidence::Level;
use header::{Header, Layer};
use layers::Layers;
use ray::Ray;

/// What is known of a cell of a [`Costmap`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Occupancy {
    /// Not seen yet.
    #[default]
    Unknown,
    /// Seen to be empty.
    Free,
    /// Seen to hold something.
    Obstacle,
}

impl Occupancy {
    const fn is_obstacle(self) -> Option<bool> {
        match self {
            Self::Unknown => None,
            Self::Free => Some(false),
            Self::Obstacle => Some(true),
        }
    }
}

/// How a range sensor's beam ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Beam {
    /// It met an obstacle.
    Hit,
    /// It came to the end of the sensor's range.
    Miss,
}

/// Obstacles and unknown cells, as a [`Map`] of the places where a round robot fits.
///
/// Its weights are always those of [`Clearance::padded`](super::Clearance::padded) on its obstacles,
/// but an edit touches only the cells within the robot's margin of it. With a radius alone it is a
/// packed uniform map, as fast to search as a [`Grid`].
///
/// For a real sensor, make the layout [`sensed`](Layout::sensed) and call [`Costmap::add_beam`]. The map
/// then weighs the [`Evidence`], so that one stray beam does not undo a wall.
///
/// ```
/// use waypost::prelude::*;
///
/// const LAYOUT: Layout = Layout::new(32, 32).sensed(50).radius(Radius::cells(2));
/// let mut map = Costmap::new(LAYOUT, [0; LAYOUT.words()])?;
/// map.add_beam(&RangeSensor::new(2000), Pose::new(225, 775, Angle::ZERO), Angle::ZERO, 400)?;
/// assert!(!map.fits((11, 15)));
///
/// let mut planner = Planner::<256>::new();
/// let path = planner.find(&map, Auto, Query::new((4, 16), (20, 16)))?;
/// assert!(path.waypoints().count() > 2);
/// # Ok::<(), waypost::Error>(())
/// ```
#[derive(Clone)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Costmap<S> {
    header: Header,
    origin: (i32, i32),
    /// One more than the index of the cell around which the robot's body was last freed.
    stood_at: Option<NonZeroU32>,
    words: S,
}

impl<const WORDS: usize> Costmap<[u32; WORDS]> {
    #[doc(hidden)]
    pub const fn empty() -> Self {
        Self::with_storage([0; WORDS])
    }
}

impl<S> Costmap<S> {
    /// A map of no cells until it is [`reset`](Self::reset). With words of zero it is all zero bytes,
    /// so a `static` one takes no flash.
    pub const fn with_storage(words: S) -> Self {
        Self { header: Header::new(Layout::new(0, 0)), origin: (0, 0), stood_at: None, words }
    }

    /// The size and the robot.
    pub const fn layout(&self) -> Layout {
        self.header.layout
    }

    /// The columns and rows that the map has scrolled in all. Add them to a cell to get a place that
    /// does not move.
    pub const fn origin(&self) -> (i32, i32) {
        self.origin
    }

    /// Gives the words back.
    pub fn into_storage(self) -> S {
        self.words
    }

    fn place_at(&mut self, origin: (i32, i32)) {
        self.origin = origin;
        self.stood_at = None;
    }
}

impl<S: AsRef<[u32]>> Costmap<S> {
    /// Whether `cell` is on the map and the robot fits there.
    pub fn fits(&self, cell: impl Into<Cell>) -> bool {
        self.weight(cell.into()) != 0
    }

    /// What is known of `cell`. Nothing is of one that is off the map.
    pub fn occupancy(&self, cell: impl Into<Cell>) -> Occupancy {
        match self.header.is_obstacle(self.words.as_ref(), cell.into()) {
            Some(true) => Occupancy::Obstacle,
            Some(false) => Occupancy::Free,
            None => Occupancy::Unknown,
        }
    }

    /// Whether `cell` is an obstacle that no reading clears.
    pub fn is_permanent(&self, cell: impl Into<Cell>) -> bool {
        let cell = cell.into();
        contains(self, cell) && self.header.level(self.words.as_ref(), cell) == Level::PERMANENT
    }

    /// Each cell whose weight has changed since [`Costmap::forget_changes`], once, for
    /// [`Replanner::cells_changed`](crate::plan::Replanner::cells_changed).
    pub fn changes(&self) -> impl Iterator<Item = Cell> {
        let changed = self.header.read(self.words.as_ref(), Layer::Changed);
        let (first, end) = self.header.changed;
        let mut next = first;
        core::iter::from_fn(move || {
            while next.y < end.y {
                if let Some(x) = changed.first_in(next.y, next.x, end.x.saturating_sub(1)) {
                    next.x = x + 1;
                    return Some(Cell::new(x, next.y));
                }
                next = Cell::new(first.x, next.y + 1);
            }
            None
        })
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Costmap<S> {
    /// A map on which every cell is unknown, in `words` of at least [`Layout::words`].
    ///
    /// # Errors
    /// [`MapError::TooLarge`], [`MapError::RadiusTooLarge`], [`MapError::BadEvidence`] or
    /// [`MapError::StorageTooSmall`].
    pub fn new(layout: Layout, words: S) -> Result<Self, MapError> {
        let mut map = Self::with_storage(words);
        map.reset(layout).map(|()| map)
    }

    /// Takes a new layout and makes every cell unknown. It leaves no [`changes`](Self::changes), so
    /// restart any replanner.
    pub fn reset(&mut self, layout: Layout) -> Result<(), MapError> {
        self.reset_with(layout, |_| Occupancy::Unknown)
    }

    /// Like [`Costmap::reset`], with what is known of each cell. Readings can change any of it.
    pub fn reset_with(
        &mut self,
        layout: Layout,
        known: impl Fn(Cell) -> Occupancy,
    ) -> Result<(), MapError> {
        self.layers().reset(layout, &|cell| known(cell).is_obstacle())?;
        self.place_at((0, 0));
        Ok(())
    }

    /// Like [`Costmap::reset`], with the walls of a floor plan as obstacles and its other cells
    /// free. Cells beyond the plan are unknown. The plan's weights are left out, and its
    /// [body](Map::has_body) is kept.
    ///
    /// On a [`sensed`](Layout::sensed) map its walls are [permanent](Self::set_permanent). For a plan
    /// whose furniture may have moved, use [`Costmap::reset_with`].
    ///
    /// # Errors
    /// A costmap cannot hold walls between cells, so a plan that has one is [`MapError::EdgeWalls`].
    pub fn reset_from(
        &mut self,
        layout: Layout,
        plan: &(impl Map + ?Sized),
    ) -> Result<(), MapError> {
        if has_fence(plan) {
            return Err(MapError::EdgeWalls);
        }
        self.reset_with(layout, |cell| match weight_at(plan, cell) {
            0 if contains(plan, cell) => Occupancy::Obstacle,
            0 => Occupancy::Unknown,
            _ => Occupancy::Free,
        })?;
        self.header.has_body |= plan.has_body();
        for cell in self.header.size().cells() {
            if self.occupancy(cell) == Occupancy::Obstacle {
                self.layers().set_level(cell, Level::PERMANENT);
            }
        }
        Ok(())
    }

    /// Marks, clears or forgets `cell`, whatever the readings said and even if it is permanent. The
    /// work grows with the margins, and not with the map.
    pub fn set(&mut self, cell: impl Into<Cell>, occupancy: Occupancy) -> Result<(), MapError> {
        let cell = cell.into();
        self.header.size().index_of(cell).ok_or(MapError::OffMap(cell))?;
        self.layers().set(cell, occupancy.is_obstacle());
        Ok(())
    }

    /// Makes `cell` an obstacle that no reading clears: a keep-out zone, the top of the stairs, or
    /// something that the bumper found. It lasts until it is [`set`](Self::set), or scrolls off the map.
    ///
    /// # Errors
    /// [`MapError::OffMap`], or [`MapError::NotSensed`] unless the layout is [`sensed`](Layout::sensed).
    pub fn set_permanent(&mut self, cell: impl Into<Cell>) -> Result<(), MapError> {
        let cell = cell.into();
        if !self.layout().is_sensed() {
            return Err(MapError::NotSensed);
        }
        self.set(cell, Occupancy::Obstacle)?;
        self.layers().set_level(cell, Level::PERMANENT);
        Ok(())
    }

    /// Takes a beam along the [`line()`] from the `sensor`'s cell to its `end`. For a real sensor,
    /// [`Costmap::add_beam`] is the one to call.
    ///
    /// On a plain layout the cells become free, but for the end of a [`Beam::Hit`], which becomes an
    /// obstacle. That suits only readings that are never wrong and never graze a wall. On a
    /// [`sensed`](Layout::sensed) one the beam is weighed, and a hit on the sensor's own cell is dropped.
    ///
    /// The sensor must be on the map. Whatever of the beam is not is left out.
    pub fn add_reading(
        &mut self,
        sensor: impl Into<Cell>,
        end: (i32, i32),
        beam: Beam,
    ) -> Result<(), MapError> {
        let sensor = sensor.into();
        let size = self.header.size();
        size.index_of(sensor).ok_or(MapError::OffMap(sensor))?;
        if self.layout().is_sensed() {
            if end != (sensor.x.into(), sensor.y.into()) {
                self.weigh_whole(&mut Ray::new(sensor, end, beam));
            }
            return Ok(());
        }
        for cell in line(sensor, end).take_while(|&cell| size.index_of(cell).is_some()) {
            let is_hit = beam == Beam::Hit && (cell.x.into(), cell.y.into()) == end;
            self.layers().set(cell, Some(is_hit));
        }
        Ok(())
    }

    /// Empties [`Costmap::changes`].
    pub fn forget_changes(&mut self) {
        self.layers().forget_changes();
    }

    /// Moves the map over the ground by so many columns and rows, so that every place's cell is less
    /// by as much. What comes into view is unknown, and what leaves it is forgotten.
    ///
    /// It visits every cell. [`Costmap::cell_at`] and poses follow by themselves. Searches and replanners
    /// must begin again with the new cells. Give the same offset to a
    /// [`Navigator`](crate::robot::NavigatorIn::scroll), a [`KeptPath`](crate::plan::KeptPath::scroll) or a
    /// [`Frame`](crate::route::Frame::scroll).
    pub fn scroll(&mut self, (dx, dy): (i16, i16)) {
        if (dx, dy) != (0, 0) {
            self.layers().scroll((dx, dy));
            let (columns, rows) = self.origin;
            self.place_at((columns.wrapping_add(dx.into()), rows.wrapping_add(dy.into())));
        }
    }

    /// Scrolls so that `cell` becomes the middle one, and returns by how much.
    pub fn center_on(&mut self, cell: impl Into<Cell>) -> Result<(i16, i16), MapError> {
        let cell = cell.into();
        let size = self.header.size();
        size.index_of(cell).ok_or(MapError::OffMap(cell))?;
        let by = (
            cell.x.wrapping_sub(size.width / 2) as i16,
            cell.y.wrapping_sub(size.height / 2) as i16,
        );
        self.scroll(by);
        Ok(by)
    }

    /// Like [`Costmap::center_on`], once `cell` is more than `slack` columns or rows from the middle. Call it
    /// in every tick. With a slack of a few cells, a pose that wobbles scrolls nothing.
    pub fn keep_centered(
        &mut self,
        cell: impl Into<Cell>,
        slack: u16,
    ) -> Result<(i16, i16), MapError> {
        let (cell, size) = (cell.into(), self.header.size());
        let off = cell.x.abs_diff(size.width / 2).max(cell.y.abs_diff(size.height / 2));
        if off <= slack && contains(self, cell) { Ok((0, 0)) } else { self.center_on(cell) }
    }

    fn layers(&mut self) -> Layers<'_> {
        Layers { header: &mut self.header, words: self.words.as_mut() }
    }
}

impl<S: AsRef<[u32]>> Map for Costmap<S> {
    #[inline]
    fn width(&self) -> u16 {
        self.header.layout.width
    }
    #[inline]
    fn height(&self) -> u16 {
        self.header.layout.height
    }
    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        if contains(self, cell) { self.header.weight(self.words.as_ref(), cell) } else { 0 }
    }
    #[inline(always)]
    fn __block(&self, cell: Cell) -> Block {
        self.header.block(self.words.as_ref(), cell).unwrap_or(Block::WALLS)
    }
    #[inline]
    fn __has_strips(&self) -> bool {
        true
    }
    #[inline(always)]
    fn __strip(&self, first: Cell) -> Strip {
        self.header.strip(self.words.as_ref(), first).unwrap_or_else(|| strip_by_cells(self, first))
    }
    #[inline]
    fn is_uniform(&self) -> bool {
        self.header.margins.slope == 0
    }
    fn max_weight(&self) -> u16 {
        1 + self.header.margins.most_extra().min(254)
    }
    fn __known_max_weight(&self) -> Option<u16> {
        Some(self.max_weight())
    }
    #[inline]
    fn revision(&self) -> u32 {
        self.header.revision
    }
    #[inline]
    fn as_grid(&self) -> Option<Grid<&[u32]>> {
        self.header.grid(self.words.as_ref())
    }
    fn has_body(&self) -> bool {
        self.header.has_body
    }
    /// The robot fits at `cell`, and there it is at most a cell from touching an unknown one that borders
    /// on free ground, with no obstacle between.
    fn is_frontier(&self, cell: Cell) -> bool {
        self.fits(cell) && self.header.is_frontier(self.words.as_ref(), cell)
    }
    fn __room_in_margin(&self, cell: Cell) -> u16 {
        if !contains(self, cell) || self.fits(cell) {
            return 0;
        }
        self.header.room(self.words.as_ref(), cell, 0) as u16
    }
}

/// `#` is an obstacle, `+` its margin, `?` an unknown cell where the robot may go, and `.` a free one.
impl<S: AsRef<[u32]>> fmt::Debug for Costmap<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        drawing::begin(f, "Costmap", (self.width(), self.height()))?;
        self.header.size().cells().try_for_each(|cell| {
            f.write_str(match self.occupancy(cell) {
                Occupancy::Obstacle => "#",
                _ if !self.fits(cell) => "+",
                Occupancy::Unknown => "?",
                Occupancy::Free => ".",
            })?;
            f.write_str(if cell.x + 1 == self.width() { "\n" } else { "" })
        })
    }
}
