use crate::grid::{Around, Block, Strip, contains, is_bitmap, revision, strip_by_cells, weight_at};
use crate::grid::{Margins, Radius};
use crate::{Cell, Map};

/// A map in which a cell is free only if a round robot centred on it overlaps no wall.
/// From [`Clearance::padded`](super::Clearance::padded).
///
/// Under [`Diagonal::Strict`](crate::Diagonal) or `Never` the robot also fits between the centres.
/// To search it with whole-word JPS, copy it with [`Grid::from_map`](crate::Grid::from_map).
#[derive(Debug)]
#[must_use]
pub struct Padded<'a, M: ?Sized> {
    map: &'a M,
    room: &'a [u16],
    margins: Margins,
    /// From this much room on, the margins touch none of a cell's neighbours.
    open_room: u32,
    has_body: bool,
}

impl<'a, M: Map + ?Sized> Padded<'a, M> {
    pub(super) fn new(map: &'a M, room: &'a [u16], radius: Radius) -> Self {
        let has_body = radius > Radius::cells(0) || map.has_body();
        Self { map, room, margins: Margins::new(radius), open_room: 0, has_body }
            .with(Margins::new(radius))
    }

    fn with(self, margins: Margins) -> Self {
        // A diagonal step is just under three half cells, and the root is rounded down.
        let open_room = (u32::from(margins.needed.max(margins.comfortable).isqrt()) + 4).pow(2);
        Self { margins, open_room, ..self }
    }

    /// Adds weight near walls, so that paths keep their distance where they can: `extra` where the
    /// robot just fits, falling with the square of the distance to nothing at `reach`.
    pub fn graded(self, reach: Radius, extra: u16) -> Self {
        self.with(self.margins.graded(reach, extra))
    }

    /// Whether the robot fits at `cell`.
    #[inline]
    pub fn fits(&self, cell: Cell) -> bool {
        weight_at(self, cell) != 0
    }

    /// The map for a robot that is too near a wall at `start`: it may go wherever it is no nearer.
    /// [`Query::way_out`](crate::Query::way_out) has an example.
    pub fn relaxed_for(&self, start: Cell) -> Self {
        self.ungraded(self.margins.needed.min(self.room_at(start)))
    }

    /// The cells in which the robot fits wherever its centre is, for
    /// [`Smoothed::within`](crate::plan::Smoothed::within). Smoothing is safe without it too.
    pub fn for_shortcuts(&self) -> Self {
        let radius = Radius::from_squared_halves(self.margins.needed).anywhere_in_cell();
        // The wider margin keeps the body off walls, but knows nothing of fences.
        let has_body = if self.map.has_edge_walls() { self.has_body } else { self.map.has_body() };
        Self { has_body, ..self.ungraded(radius.squared_halves()) }
    }

    fn ungraded(&self, needed: u16) -> Self {
        self.with(Margins { needed, slope: 0, ..self.margins })
    }

    fn settings(&self) -> u32 {
        let Margins { needed, comfortable, slope } = self.margins;
        revision::of_settings(slope, u32::from(needed) << 16 | u32::from(comfortable))
    }

    #[inline]
    fn room_at(&self, cell: Cell) -> u16 {
        self.room
            .get(cell.index(self.map.width()))
            .copied()
            .filter(|_| contains(self.map, cell))
            .unwrap_or(0)
    }
}

impl<M: Map + ?Sized> Map for Padded<'_, M> {
    crate::__forward_map! {
        |view| view.map;
        weights: own, bitmap: none, fences: kept, body: own, frontier: kept, revision: mixed,
    }

    #[inline]
    fn weight(&self, cell: Cell) -> u16 {
        let Some(extra) = self.margins.extra(self.room_at(cell)) else { return 0 };
        match self.map.weight(cell) {
            0 => 0,
            weight => weight.saturating_add(extra),
        }
    }
    #[inline(always)]
    fn __block(&self, cell: Cell) -> Block {
        let index = cell.index(self.map.width());
        let width = self.map.width().into();
        if !is_bitmap(self.map) {
            return Block::of(
                cell,
                #[inline(always)]
                |cell| self.weight(cell),
            );
        }
        // A bitmap cannot have changed unseen, so the room alone says where its walls are.
        if self.room.get(index).is_some_and(|&room| u32::from(room) >= self.open_room) {
            return Block::OPEN;
        }
        let Some(rooms) = Around::new(self.room, index, width) else { return Block::WALLS };
        rooms.weights(
            #[inline(always)]
            |room| self.margins.extra(room).map_or(0, |extra| extra.saturating_add(1)),
        )
    }
    #[inline]
    fn __has_strips(&self) -> bool {
        is_bitmap(self.map) && self.margins.slope == 0
    }
    #[inline]
    fn __strip(&self, first: Cell) -> Strip {
        let rooms = self.room.get(first.index(self.map.width())..).and_then(<[u16]>::first_chunk);
        match rooms.filter(|_| is_bitmap(self.map)) {
            Some(rooms) => rooms
                .map(|room| self.margins.extra(room).map_or(0, |extra| extra.saturating_add(1))),
            None => strip_by_cells(self, first),
        }
    }
    fn is_uniform(&self) -> bool {
        self.map.is_uniform() && self.margins.slope == 0
    }
    fn min_weight(&self) -> u16 {
        self.map.min_weight()
    }
    fn max_weight(&self) -> u16 {
        self.map.max_weight().saturating_add(self.margins.most_extra())
    }
    fn __known_max_weight(&self) -> Option<u16> {
        self.map.__known_max_weight().map(|most| most.saturating_add(self.margins.most_extra()))
    }
    fn has_body(&self) -> bool {
        self.has_body
    }
    fn __room_in_margin(&self, cell: Cell) -> u16 {
        if self.fits(cell) { 0 } else { self.room_at(cell) }
    }
}

impl<M: ?Sized> Clone for Padded<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: ?Sized> Copy for Padded<'_, M> {}

#[cfg(feature = "defmt")]
impl<M: ?Sized> defmt::Format for Padded<'_, M> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Padded({})", Radius::from_squared_halves(self.margins.needed));
    }
}
